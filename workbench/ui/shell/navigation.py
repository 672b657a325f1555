"""Finding one's way: the strip of tabs, and the grouped list of a tab's pages."""

from PySide6.QtCore import QModelIndex, QObject, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QAction, QFontMetrics, QKeySequence, QPainter
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTabBar,
)

from workbench.i18n import _
from workbench.reports.page_guide import entry_of, groups_of, home_of, paths_of
from workbench.reports.tabs import TAB_TITLES
from workbench.ui import theme
from workbench.ui.session import Session
from workbench.ui.widgets.icons import IconButton
from workbench.ui.widgets.layouts import row
from workbench.ui.widgets.lazy_tabs import LazyTabs

_PATH = Qt.ItemDataRole.UserRole
_Index = QModelIndex | QPersistentModelIndex
_LIST_CHARACTERS = 24
_TABS = list(TAB_TITLES)


class _Rows(QStyledItemDelegate):
    """A group's name is small and quiet; the current page is a rounded band."""

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        line = QFontMetrics(theme.font()).height()
        return QSize(0, round(line * (1.65 if index.data(_PATH) else 2.0)))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        palette = option.palette
        band = option.rect.adjusted(6, 1, -6, -1)
        words = band.adjusted(8, 0, -2, 0)
        painter.save()
        if not index.data(_PATH):
            painter.setFont(theme.font(theme.SMALL, bold=True))
            painter.setPen(palette.color(theme.MUTED))
            painter.drawText(words.adjusted(0, 0, 0, -2), Qt.AlignmentFlag.AlignBottom, index.data().upper())
            painter.restore()
            return
        is_current = bool(option.state & QStyle.StateFlag.State_Selected)
        if is_current or option.state & QStyle.StateFlag.State_MouseOver:
            has_focus = option.state & QStyle.StateFlag.State_HasFocus
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(palette.color(theme.HEADING) if has_focus else Qt.GlobalColor.transparent)
            painter.setBrush(palette.highlight() if is_current else palette.mid())
            painter.drawRoundedRect(band, 5, 5)
        painter.setFont(theme.font())
        painter.setPen(palette.color(theme.Role.Text))
        title = painter.fontMetrics().elidedText(index.data(), Qt.TextElideMode.ElideRight, words.width())
        painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, title)
        painter.restore()


class PageList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("page_list")
        self.setAccessibleName(_("Pages"))
        self.setItemDelegate(_Rows(self))
        self.setMouseTracking(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Expanding)
        self.items_by_path: dict[str, QListWidgetItem] = {}

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("0" * _LIST_CHARACTERS), 0)

    def show_page(self, path: str) -> None:
        if path not in self.items_by_path:
            self._fill(home_of(path))
        self.setCurrentItem(self.items_by_path[path])

    def _fill(self, tab: str) -> None:
        self.clear()
        self.items_by_path = {}
        for group in groups_of(tab):
            QListWidgetItem(group.title, self).setFlags(Qt.ItemFlag.NoItemFlags)
            for path in group.paths:
                entry = entry_of(path)
                item = QListWidgetItem(entry.title, self)
                item.setData(_PATH, path)
                item.setToolTip(entry.summary)
                self.items_by_path[path] = item


class Navigation(QObject):
    """Keeps the strip and the list in step with the page that is showing, however it was reached."""

    page_turned = Signal()  # by the user

    def __init__(self, session: Session, tabs: LazyTabs) -> None:
        super().__init__(tabs)
        self._tabs = tabs
        self._shown = ""
        self._last_pages: dict[str, str] = {}
        self._was_listing = True
        self._crowded_by: set[str] = set()
        self.page_list = PageList()
        self.page_list.currentItemChanged.connect(self._item_chosen)
        self.tab_bar = QTabBar(drawBase=False, expanding=False)
        self.tab_bar.setFont(theme.font(1.05, bold=True))
        self.tab_bar.setAccessibleName(_("Tabs"))
        for title in TAB_TITLES.values():
            self.tab_bar.addTab(title.replace("&", "&&"))
        self.tab_bar.currentChanged.connect(self._tab_chosen)
        self.listing = QAction(_("L&ist of pages"), self, checkable=True, checked=True)
        self.listing.setShortcut(QKeySequence("F8"))
        self.listing.toggled.connect(self.page_list.setVisible)
        fold = IconButton("list", tip=_("Hide or show the list of pages (F8)")).follow(self.listing)
        fold.setProperty("quiet", True)
        self.go_to = IconButton("search", _("Go to…") + "   Ctrl+K", _("Find a page, lesson, target or site"))
        self.go_to.setProperty("outlined", True)
        self.strip = QFrame()
        self.strip.setObjectName("tab_strip")
        layout = row(fold, (self.tab_bar, 1), self.go_to)
        layout.setContentsMargins(theme.GAP, 0, theme.MARGIN, 0)
        self.strip.setLayout(layout)
        tabs.page_updated.connect(self.follow)
        session.theme_changed.connect(self.page_list.doItemsLayout)

    def follow(self) -> None:
        path = self._tabs.page_name
        if path == self._shown:
            return
        self._shown = path
        self._last_pages[home_of(path)] = path
        self.tab_bar.setCurrentIndex(_TABS.index(home_of(path)))
        self.page_list.blockSignals(True)
        self.page_list.show_page(path)
        self.page_list.blockSignals(False)

    def open(self, path: str) -> None:
        self.page_turned.emit()
        self._tabs.open(path.split("/"))

    def open_tab(self, tab: str) -> None:
        """At the page where the user left it."""
        self.open(self._last_pages.get(tab) or paths_of(tab)[0])

    def turn_page(self, count: int) -> None:
        paths = paths_of(home_of(self._shown))
        self.open(paths[(paths.index(self._shown) + count) % len(paths)])

    def give_way(self, to: str, wanted: bool) -> None:
        """The list folds while something else needs the room, and is afterwards as the user had it."""
        before = self._crowded_by
        self._crowded_by = before | {to} if wanted else before - {to}
        if self._crowded_by and not before:
            self._was_listing = self.listing.isChecked()
            self.listing.setChecked(False)
        elif before and not self._crowded_by:
            self.listing.setChecked(self._was_listing or self.listing.isChecked())

    def _tab_chosen(self, index: int) -> None:
        if _TABS[index] != home_of(self._shown):
            self.give_way("settings", False)  # whoever picks a tab wants to see its pages
            self.open_tab(_TABS[index])

    def _item_chosen(self, item: QListWidgetItem | None) -> None:
        if item and item.data(_PATH):
            self.open(item.data(_PATH))
