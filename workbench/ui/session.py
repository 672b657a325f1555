"""The Session: the current Scene, its history, and what else the tabs share."""

import gc
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication

from workbench.astro.earth.site import Site
from workbench.compute.examples import Visit
from workbench.errors import Caution, InputError
from workbench.model.scene import Scene
from workbench.model.star_list import StarList
from workbench.ui.theme import Theme
from workbench.ui.widgets.options import Options

_HISTORY = 200
_MERGE_WITHIN_S = 1.5


class _State(NamedTuple):
    scene: Scene
    off: frozenset[str]
    example: Visit | None = None
    is_live: bool = False


def _collect_garbage() -> None:
    """By Python's own rule: the young objects often, and all of them seldom, since that takes 0.1 s."""
    counts = zip(gc.get_count(), gc.get_threshold(), strict=True)
    due = [generation for generation, (count, threshold) in enumerate(counts) if count > threshold]
    gc.collect(max(due, default=0))


class Session(QObject):
    scene_changed = Signal()
    ticked = Signal()  # the real clock has moved the scene's time, and nothing else has changed
    live_changed = Signal()
    site_chosen = Signal(str)  # by the user; with the gesture
    picture_wanted = Signal()  # what is usually put off is to be finished now
    theme_changed = Signal()
    sites_changed = Signal()
    list_added = Signal()
    # A page asks the window for a dialog that belongs to the window.
    old_entry_wanted = Signal()
    eop_file_wanted = Signal()
    message = Signal(object)  # a list of remarks on the last action, shown until the next one

    def __init__(self, scene: Scene, theme: Theme, sites: list[Site], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.scene = scene
        self.theme = theme
        self.sites = sites
        self.site_zones: dict[str, str] = {}  # those that the user has chosen, by `site_key`
        self.example: Visit | None = None  # while a worked example has replaced the user's own scene
        self.worker = ThreadPoolExecutor(1, "reports")
        # The ledger's switches are no part of the scene, but undo covers them too.
        self.switches = Options({"off": frozenset()}, parent=self)
        self.switches.changed.connect(lambda: self.set_scene(self.scene))
        self._present = _State(scene, frozenset())
        self._past: list[_State] = []
        self._future: list[_State] = []
        self._gesture = ""
        self._changed_at = 0.0
        # A collection that ran on the worker could destroy Qt objects there, which crashes.
        gc.disable()
        self._collector = QTimer(self, interval=2000)
        self._collector.timeout.connect(_collect_garbage)
        self._collector.start()
        self._clock = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._clock.timeout.connect(self.tick)

    @property
    def is_live(self) -> bool:
        """Whether the time follows the real clock. Any other change of the time ends that."""
        return self._present.is_live

    def set_live(self, on: bool) -> None:
        """Pausing changes no result, so it is not a step to be undone."""
        if on:
            self._record(
                _State(self.scene.at(self.scene.now()), self.switches["off"], self.example, True), ""
            )
        else:
            self._become(self._present._replace(is_live=False))

    def tick(self) -> None:
        if not self.is_live:
            return
        self._wind_clock()
        if QApplication.activeModalWidget():  # what is being saved or printed must hold still
            return
        try:
            self.scene = self.scene.at(self.scene.now())
        except InputError as error:
            self.set_live(False)
            self.say([Caution(error)])
            return
        self._present = self._present._replace(scene=self.scene)
        self.ticked.emit()

    def _wind_clock(self) -> None:
        """To just after the next whole second."""
        self._clock.start(1005 - int(time.time() % 1 * 1000))

    def _become(self, state: _State) -> None:
        was_live = self.is_live
        self._present = state
        self.scene = state.scene
        self.example = state.example
        if state.is_live:
            self._wind_clock()
        else:
            self._clock.stop()
        if state.is_live != was_live:
            self.live_changed.emit()

    def change(self, gesture: str = "", **fields: Any) -> None:
        """Raises InputError, and changes nothing, if the result would not be a valid scene."""
        self.set_scene(replace(self.scene, **fields), gesture)

    def set_scene(self, scene: Scene, gesture: str = "") -> None:
        """Changes that follow quickly under one `gesture`, such as a drag, are undone as one."""
        is_live = self.is_live and scene.time == self.scene.time
        self._record(_State(scene, self.switches["off"], self.example, is_live), gesture)

    def _record(self, state: _State, gesture: str) -> None:
        if state == self._present:
            # Equal targets can differ in the name by which they were asked for.
            if state.scene.target is not self.scene.target:
                self._become(state)
                self.scene_changed.emit()
            return
        now = time.monotonic()
        if not gesture or gesture != self._gesture or now - self._changed_at > _MERGE_WITHIN_S:
            self._past = [*self._past[-_HISTORY:], self._present]
        self._gesture = gesture
        self._changed_at = now
        self._future = []
        self._become(state)
        self.scene_changed.emit()

    @property
    def own_scene(self) -> Scene:
        """Without what a worked example has set."""
        return self.example.undone(self.scene) if self.example else self.scene

    def enter_example(self, scene: Scene) -> None:
        self.example = Visit(self.own_scene, scene)
        self.set_scene(scene)

    def leave_example(self, keep: bool = False) -> None:
        scene = self.scene if keep else self.own_scene
        self.example = None
        self.set_scene(scene)

    def add_list(self, stars: StarList) -> None:
        self.change(star_lists=(stars, *(other for other in self.scene.star_lists if other is not stars)))
        self.list_added.emit()

    def say(self, notes: list[str]) -> None:
        self.message.emit(list(notes))

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def undo(self) -> None:
        self._travel(self._past, self._future)

    def redo(self) -> None:
        self._travel(self._future, self._past)

    def _travel(self, source: list[_State], destination: list[_State]) -> None:
        if source:
            destination.append(self._present)
            self._become(source.pop())
            self._gesture = ""
            self.switches.set(off=self._present.off)
            self.scene_changed.emit()

    def suspend_history(self) -> Callable[[], None]:
        """Returns what brings it back. All that changed in between is then undone as one."""
        past = self._past
        future = self._future
        before = self._present

        def resume() -> None:
            self._past, self._future = (past, future) if self._present == before else ([*past, before], [])
            self._gesture = ""
            self.scene_changed.emit()

        return resume

    def forget_history(self) -> None:
        self._past = []
        self._future = []
        self.scene_changed.emit()

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        theme.apply()
        self.theme_changed.emit()

    def set_sites(self, sites: list[Site]) -> None:
        self.sites = sites
        self.sites_changed.emit()

    def close(self) -> None:
        self._clock.stop()
        self._collector.stop()
        self.worker.shutdown(cancel_futures=True)
