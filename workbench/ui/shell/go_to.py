"""Go to: one box that finds pages, lessons, targets and sites."""

import re
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEvent, QModelIndex, QObject, QPersistentModelIndex, QPoint, QSize, Qt
from PySide6.QtGui import QFontMetrics, QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)
from shiboken6 import isValid

from workbench.documents import lessons
from workbench.errors import Caution, InputError
from workbench.i18n import _
from workbench.reports.page_guide import entry_of, place_of
from workbench.reports.page_search import in_every_language, page_texts, search
from workbench.ui import theme
from workbench.ui.session import Session
from workbench.ui.shell import sites
from workbench.ui.shell.target_box import TargetBox
from workbench.ui.widgets.labels import label
from workbench.ui.widgets.layouts import column

_DETAIL = Qt.ItemDataRole.UserRole
_Index = QModelIndex | QPersistentModelIndex
_MOST_OF_A_KIND = 5
_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class Destination(NamedTuple):
    title: str
    detail: str
    go: Callable[[], object]


@cache
def _built_in_lessons() -> dict[Path, list[str]]:
    return {path: _lesson_texts(path) for path in lessons.built_in()}


def _lesson_texts(path: Path) -> list[str]:
    return [in_every_language([lessons.title_of(path)]), in_every_language([_("Lesson"), _("Lessons")])]


def prepare() -> None:
    page_texts()
    _built_in_lessons()


class _Rows(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        # Of a text, since Chinese comes from a taller font than the one that is asked for.
        return QSize(0, 2 * QFontMetrics(theme.font()).size(0, _("Lesson")).height() + 12)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(option.palette.highlight())
            painter.drawRoundedRect(option.rect, 5, 5)
        box = option.rect.adjusted(theme.GAP, 5, -theme.GAP, -5)
        painter.setFont(theme.font(bold=True))
        painter.setPen(option.palette.color(theme.Role.Text))
        painter.drawText(box, Qt.AlignmentFlag.AlignTop, index.data())
        painter.setFont(theme.font())
        painter.setPen(option.palette.color(theme.MUTED))
        painter.drawText(box, Qt.AlignmentFlag.AlignBottom, index.data(_DETAIL))
        painter.restore()


class GoTo(QFrame):
    """A panel over the window, and not a pop-up, which would keep an input method from typing Chinese."""

    def __init__(
        self,
        window: QWidget,
        session: Session,
        target: TargetBox,
        open_page: Callable[[str], object],
        open_lesson: Callable[[Path], object],
    ) -> None:
        super().__init__(window)
        self.setObjectName("go_to")
        self._session = session
        self._target = target
        self._open_page = open_page
        self._open_lesson = open_lesson
        self._focus_before: QWidget | None = None
        self.found: list[Destination] = []
        self.box = QLineEdit(placeholderText=_("A page, lesson, target or site: sunset, Vega, Paris…"))
        self.box.setAccessibleName(_("Go to…"))
        self.box.setMaxLength(100)
        self.box.setFont(theme.font(theme.TITLE))
        self.box.textChanged.connect(self._search)
        self.box.installEventFilter(self)
        self.list = QListWidget()
        self.list.setItemDelegate(_Rows(self))
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.itemClicked.connect(self._go)
        self.hint = label(role=theme.MUTED)
        self.setLayout(column(self.box, (self.list, 1), self.hint))
        self.hide()

    def open(self) -> None:
        window = self.window()
        if self.isHidden():
            self._focus_before = window.focusWidget()
        wanted = QSize(self.fontMetrics().horizontalAdvance("0" * 80), self.fontMetrics().height() * 32)
        self.resize(wanted.boundedTo(window.size() - QSize(40, 120)))
        self.move(QPoint((window.width() - self.width()) // 2, 90))
        self.box.clear()
        self._search("")
        self.show()
        self.raise_()
        self.box.setFocus()

    def _destinations(self, text: str) -> list[Destination]:
        pages = [
            Destination(place_of(path), entry_of(path).summary, partial(self._open_page, path))
            for path in search(text, page_texts())
        ]
        if not text:
            return pages
        known = _built_in_lessons() | {path: _lesson_texts(path) for path in lessons.own()}
        taught = [
            Destination(lessons.title_of(path), _("Lesson"), partial(self._open_lesson, path))
            for path in search(text, known)
        ]
        targets = [Destination(name, _("Target"), go) for name, go in self._target.suggestions(text)]
        places = [Destination(name, _("Site"), go) for name, go in sites.suggestions(self._session, text, 8)]
        named = [*targets[:_MOST_OF_A_KIND], *places[:_MOST_OF_A_KIND]]
        # Targets' suggestions include near misses, which come after all that holds the very words.
        holding = [each for each in named if text.casefold() in each.title.casefold()]
        holding.sort(key=lambda each: not _begins_with_word(each.title, text))
        others = [each for each in named if each not in holding]
        is_target = bool(targets) and _begins_with_word(targets[0].title, text)
        first = targets[:1] if is_target else []
        ordered = [*first, *pages[:_MOST_OF_A_KIND], *taught, *holding, *pages[_MOST_OF_A_KIND:], *others]
        return list(dict.fromkeys(ordered))

    def _search(self, text: str) -> None:
        self.found = self._destinations(text.strip())
        self.list.clear()
        for each in self.found:
            QListWidgetItem(each.title, self.list).setData(_DETAIL, each.detail)
        self.list.setCurrentRow(0)
        self.hint.setText(
            _("↑ ↓ choose · Enter goes · Esc closes")
            if self.found
            else _("Nothing matches. Try fewer words.")
        )

    def _leave(self) -> None:
        self.hide()
        if self._focus_before and isValid(self._focus_before):
            self._focus_before.setFocus()

    def _go(self) -> None:
        if not self.found:
            return
        self._leave()
        try:
            self.found[self.list.currentRow()].go()
        except InputError as error:
            self._session.say([Caution(error)])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut and QApplication.focusWidget() not in (None, self.box):
            self.hide()
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress:
            return False
        if event.key() in _LIST_KEYS:
            QApplication.sendEvent(self.list, event)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._go()
        elif event.key() == Qt.Key.Key_Escape:
            self._leave()
        else:
            return False
        return True


def _begins_with_word(title: str, text: str) -> bool:
    return re.match(rf"{re.escape(text)}\b", title, re.IGNORECASE) is not None
