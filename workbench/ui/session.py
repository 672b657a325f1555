"""The Session: the current Scene, its history, and what else the tabs share."""

import gc
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from workbench.astro.earth.site import Site
from workbench.model.lists.star_list import StarList
from workbench.model.scene import Scene
from workbench.ui.theme import Theme
from workbench.ui.widgets.options import Options

_HISTORY = 200
_MERGE_WITHIN_S = 1.5


class _State(NamedTuple):
    scene: Scene
    off: frozenset[str]


class Session(QObject):
    scene_changed = Signal()
    theme_changed = Signal()
    sites_changed = Signal()
    list_added = Signal()
    # A page asks the window for a dialog that belongs to the window.
    old_entry_wanted = Signal()
    eop_file_wanted = Signal()
    message = Signal(str)  # a remark on the last action, shown until the next one

    def __init__(self, scene: Scene, theme: Theme, sites: list[Site], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.scene, self.theme, self.sites = scene, theme, sites
        self.worker = ThreadPoolExecutor(1, "reports")
        # The ledger's switches are no part of the scene, but undo covers them too.
        self.switches = Options({"off": frozenset()}, parent=self)
        self.switches.changed.connect(lambda: self.set_scene(self.scene))
        self._present = _State(scene, frozenset())
        self._past: list[_State] = []
        self._future: list[_State] = []
        self._gesture, self._changed_at = "", 0.0
        # A collection that ran on the worker could destroy Qt objects there, which crashes.
        gc.disable()
        self._collector = QTimer(self, interval=2000)
        self._collector.timeout.connect(gc.collect)
        self._collector.start()

    def change(self, gesture: str = "", **fields: Any) -> None:
        """Raises InputError, and changes nothing, if the result would not be a valid scene."""
        self.set_scene(replace(self.scene, **fields), gesture)

    def set_scene(self, scene: Scene, gesture: str = "") -> None:
        """Changes that follow quickly under one `gesture`, such as a drag, are undone as one."""
        if (state := _State(scene, self.switches["off"])) == self._present:
            return
        now = time.monotonic()
        if not gesture or gesture != self._gesture or now - self._changed_at > _MERGE_WITHIN_S:
            self._past = [*self._past[-_HISTORY:], self._present]
        self._gesture, self._changed_at, self._future = gesture, now, []
        self.scene, self._present = scene, state
        self.scene_changed.emit()

    def add_list(self, stars: StarList) -> None:
        self.change(star_lists=(stars, *(other for other in self.scene.star_lists if other is not stars)))
        self.list_added.emit()

    def say(self, notes: list[str]) -> None:
        self.message.emit(" ".join(notes))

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
            self._present, self._gesture = source.pop(), ""
            self.scene = self._present.scene
            self.switches.set(off=self._present.off)
            self.scene_changed.emit()

    def suspend_history(self) -> Callable[[], None]:
        """Returns what brings it back. All that changed in between is then undone as one."""
        past, future, before = self._past, self._future, self._present

        def resume() -> None:
            self._past, self._future = (past, future) if self._present == before else ([*past, before], [])
            self._gesture = ""
            self.scene_changed.emit()

        return resume

    def forget_history(self) -> None:
        self._past, self._future = [], []
        self.scene_changed.emit()

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        theme.apply()
        self.theme_changed.emit()

    def set_sites(self, sites: list[Site]) -> None:
        self.sites = sites
        self.sites_changed.emit()

    def close(self) -> None:
        self._collector.stop()
        self.worker.shutdown(cancel_futures=True)
