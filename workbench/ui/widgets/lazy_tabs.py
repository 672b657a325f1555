"""Tabs whose contents are built when they are first shown."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from workbench.ui.widgets.page import Page


class _Slot(QWidget):
    def __init__(self, make: Callable[[], QWidget], built: Callable[[QWidget], None]) -> None:
        super().__init__()
        self._make, self._built = make, built
        self._content: QWidget | None = None

    @property
    def content(self) -> QWidget:
        if self._content is None:
            self._content = self._make()
            self._built(self._content)
            layout = QVBoxLayout(self)
            layout.setContentsMargins(0, 0, 0, 0)
            layout.addWidget(self._content)
        return self._content

    def showEvent(self, event: QShowEvent) -> None:
        self.content.show()


class LazyTabs(QTabWidget):
    """Holds pages, or widgets that hold further LazyTabs."""

    page_updated = Signal()  # another page is showing, or has a new report

    def __init__(self, contents: Mapping[str, tuple[str, Callable[[], QWidget]]]) -> None:
        super().__init__(documentMode=True)
        self.keys = list(contents)
        for title, make in contents.values():
            self.addTab(_Slot(make, self._connect), title.replace("&", "&&"))
        self.currentChanged.connect(self.page_updated)

    def _connect(self, content: QWidget) -> None:
        (content.notes_changed if isinstance(content, Page) else _inner(content).page_updated).connect(
            self.page_updated
        )

    def _content(self) -> QWidget:
        slot = self.currentWidget()
        assert isinstance(slot, _Slot)
        return slot.content

    def current_page(self) -> Page:
        content = self._content()
        return content if isinstance(content, Page) else _inner(content).current_page()

    def current_path(self) -> list[str]:
        content = self._content()
        return [
            self.keys[self.currentIndex()],
            *([] if isinstance(content, Page) else _inner(content).current_path()),
        ]

    def turn_page(self, count: int) -> None:
        """In the innermost tabs."""
        if isinstance(content := self._content(), Page):
            self.setCurrentIndex((self.currentIndex() + count) % self.count())
        else:
            _inner(content).turn_page(count)

    def open(self, path: list[str]) -> None:
        """Keys from here inwards. Unknown ones are passed over."""
        if path and path[0] in self.keys:
            self.setCurrentIndex(self.keys.index(path[0]))
            if path[1:] and not isinstance(content := self._content(), Page):
                _inner(content).open(path[1:])


def _inner(content: QWidget) -> LazyTabs:
    found = content if isinstance(content, LazyTabs) else content.findChild(LazyTabs)
    assert found is not None
    return found
