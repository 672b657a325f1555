"""Tabs whose contents are built when they are first shown."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QVBoxLayout, QWidget

from workbench.reports.page_guide import entry_of
from workbench.reports.tabs import tab_kind
from workbench.ui import theme
from workbench.ui.session import Session
from workbench.ui.widgets.labels import Readout
from workbench.ui.widgets.layouts import row
from workbench.ui.widgets.options import Options
from workbench.ui.widgets.page import Page, PageSetup


class PageHeading(QWidget):
    """The page's name, and its line on what it shows."""

    def __init__(self, path: str) -> None:
        super().__init__()
        entry = entry_of(path)
        self.title = Readout(scale=theme.TITLE, bold=True, hugs_text=True)
        self.title.setText(entry.title)
        self.summary = Readout(role=theme.MUTED)
        self.summary.setText(entry.summary)
        layout = row(self.title, (self.summary, 1))
        layout.setAlignment(self.summary, Qt.AlignmentFlag.AlignBottom)
        layout.setContentsMargins(theme.MARGIN, theme.GAP, theme.MARGIN, 0)
        self.setLayout(layout)


class _Slot(QWidget):
    def __init__(self, make: Callable[[], QWidget], built: Callable[[QWidget], None], path: str) -> None:
        super().__init__()
        self._path = path
        self._make = make
        self._announce = built
        self.built: QWidget | None = None
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(0)

    @property
    def content(self) -> QWidget:
        if self.built is None:
            self.built = self._make()
            self._announce(self.built)
            if self._path:
                self._layout.addWidget(PageHeading(self._path))
            self._layout.addWidget(self.built, 1)
        return self.built

    def empty(self) -> None:
        self.built = None
        while item := self._layout.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()

    def showEvent(self, event: QShowEvent) -> None:
        self.content.show()


class LazyTabs(QStackedWidget):
    """Holds pages, or widgets that hold further LazyTabs. The window's navigation chooses among them."""

    page_updated = Signal()  # another page is showing, or has a new report

    def __init__(self, contents: Mapping[str, Callable[[], QWidget]], tab: str = "") -> None:
        """With a `tab`, the contents are its pages, and each gets its heading."""
        super().__init__()
        self.keys = list(contents)
        for key, make in contents.items():
            self.addWidget(_Slot(make, self._connect, f"{tab}/{key}" if tab else ""))
        self.currentChanged.connect(self.page_updated)

    def _connect(self, content: QWidget) -> None:
        if isinstance(content, Page):
            content.notes_changed.connect(self.page_updated)
        else:
            _inner(content).page_updated.connect(self.page_updated)

    def _slot(self, index: int) -> _Slot:
        slot = self.widget(index)
        assert isinstance(slot, _Slot)
        return slot

    def _content(self) -> QWidget:
        return self._slot(self.currentIndex()).content

    def current_page(self) -> Page:
        content = self._content()
        return content if isinstance(content, Page) else _inner(content).current_page()

    def current_path(self) -> list[str]:
        content = self._content()
        return [
            self.keys[self.currentIndex()],
            *([] if isinstance(content, Page) else _inner(content).current_path()),
        ]

    @property
    def page_name(self) -> str:
        """As workspaces, lessons and help write it."""
        return "/".join(self.current_path())

    def built_pages(self) -> dict[str, Page]:
        """Those that have been opened, by path."""
        pages = {}
        for index, key in enumerate(self.keys):
            if isinstance(content := self._slot(index).built, Page):
                pages[key] = content
            elif content:
                pages |= {f"{key}/{path}": page for path, page in _inner(content).built_pages().items()}
        return pages

    def page_at(self, path: list[str]) -> Page | None:
        """Builds it, without showing it."""
        if not path or path[0] not in self.keys:
            return None
        content = self._slot(self.keys.index(path[0])).content
        return content if isinstance(content, Page) else _inner(content).page_at(path[1:])

    def open(self, path: list[str]) -> None:
        """Keys from here inwards. Unknown ones are passed over."""
        if not path or path[0] not in self.keys:
            return
        index = self.keys.index(path[0])
        # Inwards first, or the tab's former page would be shown, and start to compute, on the way.
        if path[1:] and not isinstance(content := self._slot(index).content, Page):
            _inner(content).open(path[1:])
        self.setCurrentIndex(index)


def _inner(content: QWidget) -> LazyTabs:
    found = content if isinstance(content, LazyTabs) else content.findChild(LazyTabs)
    assert found is not None
    return found


def page_tabs(
    session: Session,
    tab: str,
    layouts: Mapping[str, Callable[[PageSetup], Page]],
    shared: Options | None = None,
) -> LazyTabs:
    """The pages that `reports.tabs` lists for a tab, each laid out by the function of its key."""
    kind = tab_kind(tab)
    own = shared or Options(kind.shared_defaults)
    tabs = LazyTabs(
        {key: partial(layouts[key], PageSetup(session, page, own)) for key, page in kind.pages.items()}, tab
    )
    if not own.parent():
        own.setParent(tabs)
    return tabs


def discard(page: Page) -> None:
    """It will be built again when it is next wanted."""
    slot = page.parentWidget()
    assert isinstance(slot, _Slot)
    slot.empty()
