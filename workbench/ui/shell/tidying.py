"""Keeps the window small however many pages are visited: each holds about 2 MB of widgets."""

import ctypes
import sys
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer

from workbench.files.mapped import release_maps
from workbench.ui.widgets.lazy_tabs import LazyTabs, discard

_READY_PAGES = 5  # the most recent, which come back at once


def _return_free_memory() -> None:
    """GNU's C library would keep it for the process. Other systems have no such call, and need none."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


class Tidier(QObject):
    """Discards the pages that were only looked at, once some others have been opened since."""

    def __init__(self, tabs: LazyTabs, is_in_lesson: Callable[[], bool]) -> None:
        """A lesson has set the user's options aside, which makes every page look as new."""
        super().__init__(tabs)
        self._tabs = tabs
        self._is_in_lesson = is_in_lesson
        self._recent = [tabs.page_name]
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._tidy)
        tabs.page_updated.connect(self._follow)

    def stop(self) -> None:
        self._soon.stop()

    def _follow(self) -> None:
        path = self._tabs.page_name
        if path != self._recent[-1]:
            self._recent = [*(other for other in self._recent if other != path), path][-_READY_PAGES:]
            self._soon.start()

    def _tidy(self) -> None:
        if self._is_in_lesson():
            return
        for path, page in self._tabs.built_pages().items():
            is_needed = path in self._recent or page.is_permanent or page.is_busy
            if not is_needed and page.is_as_new:
                discard(page)
        release_maps()
        _return_free_memory()
