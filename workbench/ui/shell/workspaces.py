"""Saving and opening workspaces, and keeping what was not saved."""

import os
import time
from collections.abc import Callable, Collection
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from uuid import uuid4

from PySide6.QtCore import QLockFile, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QMenu, QMessageBox, QWidget

from workbench.errors import InputError
from workbench.i18n import _
from workbench.model import workspace
from workbench.model.workspace import Workspace
from workbench.progress import Cancelled, Monitor, watched
from workbench.ui.session import Session
from workbench.ui.widgets import saving
from workbench.ui.widgets.lazy_tabs import LazyTabs
from workbench.ui.widgets.waiting import with_progress

_MOST_RECENT, _MOST_UNSAVED, _AUTOSAVE_MS = 8, 5, 3000
_Button = QMessageBox.StandardButton
KEPT = _("Your earlier unsaved work is kept under File ▸ Recent workspaces.")


class Workspaces(QObject):
    """In `folder`, a window keeps running-*.json beside its lock. One with no live lock is a crash's."""

    changed = Signal()  # the current file, or the recent ones
    opening = Signal()

    def __init__(
        self, window: QWidget, session: Session, tabs: LazyTabs, folder: Path, recent: object
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._tabs, self._folder = window, session, tabs, folder
        self.recent = [name for name in recent if isinstance(name, str)] if isinstance(recent, list) else []
        self.path: Path | None = None
        self._aside: Workspace | None = None
        self._hidden: Collection[str] = ()
        self._saved = self._autosaved = self.current()
        self._own = folder / f"running-{uuid4().hex[:12]}.json"
        self._lock = _lock_of(self._own)
        self._writer, self._monitor = ThreadPoolExecutor(1, "autosave"), Monitor()
        self._writing: Future[float] | None = None
        self._has_warned = self.has_kept = False
        self._timer = QTimer(self, interval=_AUTOSAVE_MS)
        self._timer.timeout.connect(self.autosave)
        self._timer.start()

    def set_aside(self, hidden: Collection[str]) -> None:
        """While a lesson has the window, it is still the user's own work that is saved.

        Lists and observations stay at hand, but for those of the `hidden` methods.
        """
        self._aside, self._hidden = self.current(), hidden

    def take_back(self) -> None:
        own, self._aside = self.current(), None
        self.show(own)

    def current(self) -> Workspace:
        if own := self._aside:
            now = self._session.scene
            entered = {s.method: s for s in now.observations if not s.truth}
            before = {s.method: s for s in own.scene.observations if s.truth or s.method in self._hidden}
            kept = entered | {
                key: s
                for key, s in before.items()
                if key not in entered or (key in self._hidden and not s.truth)
            }
            order = dict.fromkeys(s.method for s in (*own.scene.observations, *now.observations))
            observations = tuple(kept[key] for key in order if key in kept)
            return replace(
                own, scene=replace(own.scene, star_lists=now.star_lists, observations=observations)
            )
        options = {
            path: changed
            for path, page in self._tabs.built_pages().items()
            if (changed := page.options.changes())
        }
        return Workspace(self._session.scene, options, self._tabs.page_name)

    def _wait(self, text: str, failure: str, job: Callable[[], object]) -> object:
        with saving.complaining(self._window, failure):
            return with_progress(self._window, text, job) or True
        return None

    def _note_file(self, path: Path | None) -> None:
        self.path, self._saved = path, self.current()
        if path:
            self.recent = list(dict.fromkeys([str(path.resolve()), *self.recent]))[:_MOST_RECENT]
        self._window.setWindowModified(False)
        self.changed.emit()

    def save(self, ask: bool = False) -> None:
        path = self.path
        if ask or not path:
            path = saving.choose_path(
                self._window, path.name if path else _("workspace"), {_("Workspace (*.json)"): ".json"}
            )
        if path and self._wait(
            _("Writing {}…").format(path.name), _("Not saved"), partial(workspace.save, self.current(), path)
        ):
            self._note_file(path)
            self._session.say([_("Saved as {}.").format(path)])

    def ask_and_open(self) -> None:
        if path := saving.choose_file(
            self._window, _("Open a workspace"), _("Workspaces (*.json);;All files (*)")
        ):
            self.open(path)

    def open(self, path: Path) -> None:
        loaded = self._wait(
            _("Reading {}…").format(path.name), _("Not opened"), partial(workspace.load, path)
        )
        if not isinstance(loaded, tuple) or not self.keep_unsaved():
            return
        stored, problems = loaded
        self.opening.emit()
        problems += self.show(stored)
        self._note_file(None if path.parent == self._folder else path)
        done = (
            _("Opened {}.").format(path.name)
            if self.path
            else _("The unsaved work is back. Save it to give it a name.")
        )
        self._session.say([done, *[KEPT] * self.has_kept, *problems])

    def show(self, stored: Workspace) -> list[str]:
        """Returns what could not be used."""
        problems = []
        self._session.set_scene(stored.scene)
        for page in self._tabs.built_pages().values():
            page.options.set(**page.options.defaults)
        for name, values in stored.options.items():
            found = self._tabs.page_at(name.split("/"))
            if refused := found.options.restore(values) if found else list(values):
                problems.append(
                    _("These options of the page {} could not be used: {}.").format(name, ", ".join(refused))
                )
        self._tabs.open(stored.page.split("/"))
        return problems

    def _unsaved_files(self) -> list[Path]:
        return sorted(self._folder.glob("unsaved-*.json"), reverse=True)

    def _new_unsaved_path(self, seconds: float) -> Path:
        return (
            self._folder
            / f"unsaved-{time.strftime('%Y-%m-%d-%H%M%S', time.localtime(seconds))}-{uuid4().hex[:4]}.json"
        )

    @property
    def is_modified(self) -> bool:
        now = self.current()
        has_changed = replace(now, page="") != replace(self._saved, page="")
        return has_changed and bool(now.scene.star_lists or now.scene.observations or self.path)

    def keep_unsaved(self) -> bool:
        """Before data, or changes to a workspace, go out of sight. False if the user would rather stay."""
        now, self.has_kept = self.current(), False
        if not self.is_modified:
            return True
        try:
            with_progress(
                self._window,
                _("Keeping unsaved work…"),
                partial(self._write, now, self._new_unsaved_path(time.time())),
            )
        except Cancelled:
            return False
        except InputError as error:
            text = _(
                "Unsaved work could not be kept. {} Cancel, and save the workspace somewhere else, or "
                "discard it."
            ).format(error)
            box = QMessageBox(
                QMessageBox.Icon.Warning,
                _("Unsaved work"),
                text,
                _Button.Discard | _Button.Cancel,
                self._window,
            )
            box.setTextFormat(Qt.TextFormat.PlainText)
            box.setDefaultButton(_Button.Cancel)
            return box.exec() == _Button.Discard
        self.has_kept = True
        for old in self._unsaved_files()[_MOST_UNSAVED:]:
            with suppress(OSError):
                old.unlink()
        return True

    def _write(self, content: Workspace, path: Path) -> None:
        with suppress(OSError):  # writing will say why
            self._folder.mkdir(parents=True, exist_ok=True)
        workspace.save(content, path, check_old=False)

    def autosave(self) -> None:
        self._window.setWindowModified(self.is_modified)
        if self._writing:
            if not self._writing.done():
                return
            writing, self._writing = self._writing, None
            if not (error := writing.exception()):
                self._timer.setInterval(
                    max(_AUTOSAVE_MS, int(20_000 * writing.result()))
                )  # at most a twentieth of the time
            elif not self._has_warned:
                self._has_warned = True
                self._session.say([_("Work cannot be recovered after a crash. {}").format(error)])
        if (now := self.current()) != self._autosaved:
            self._autosaved = now
            with suppress(OSError):
                self._folder.mkdir(parents=True, exist_ok=True)
            self._lock.isLocked() or self._lock.tryLock(0)
            self._writing = self._writer.submit(self._timed_write, now)

    def _timed_write(self, content: Workspace) -> float:
        start = time.monotonic()
        with watched(self._monitor):
            self._write(content, self._own)
        return time.monotonic() - start

    def offer_recovery(self) -> None:
        found = []
        for path in self._folder.glob("running-*.json"):
            if path != self._own and (lock := _lock_of(path)).tryLock(0):
                with suppress(OSError):
                    found.append(path.rename(self._new_unsaved_path(path.stat().st_mtime)))
                lock.unlock()
        if not found:
            return
        text = _(
            "Almanac Workbench did not close properly last time. Restore that work? It also stays under "
            "File ▸ Recent workspaces."
        )
        box = QMessageBox(
            QMessageBox.Icon.Question, _("Restore"), text, _Button.Yes | _Button.No, self._window
        )
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.button(_Button.Yes).clicked.connect(
            lambda: QTimer.singleShot(0, self, partial(self.open, max(found)))
        )
        box.open()

    def fill_menu(self, menu: QMenu) -> None:
        menu.clear()
        for name in self.recent:
            menu.addAction(name.replace("&", "&&"), partial(self.open, Path(name)))
        menu.addSeparator()
        for path in self._unsaved_files():
            stamp = path.stem.removeprefix("unsaved-")
            menu.addAction(
                _("Unsaved work of {} {}:{}").format(stamp[:10], stamp[11:13], stamp[13:15]),
                partial(self.open, path),
            )
        if not self.recent and not self._unsaved_files():
            menu.addAction(_("None yet")).setEnabled(False)

    def close(self) -> None:
        self._timer.stop()
        self._monitor.cancelled = True
        self._writer.shutdown()
        with suppress(OSError):
            os.unlink(self._own)
        self._lock.unlock()


def _lock_of(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone
    return lock
