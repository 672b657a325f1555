"""Text fields that apply themselves as one types, and explain what they cannot take."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QModelIndex, QPoint, QStringListModel, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QKeySequence, QMouseEvent, QPaintEvent
from PySide6.QtWidgets import QCompleter, QLabel, QLineEdit, QListView

from workbench.errors import InputError
from workbench.ui import theme
from workbench.ui.widgets.labels import label

TYPING_PAUSE_MS = 350
_HINT_WIDTH = 380
_ROW_GAP_PX = 2


class Field(QLineEdit):
    """If `apply` raises InputError, the field is marked and the last good value stands."""

    def __init__(
        self, name: str, apply: Callable[[str], object], *, placeholder: str = "", live: bool = True
    ) -> None:
        super().__init__(placeholderText=placeholder, maxLength=200)
        self.setAccessibleName(name)
        self.setFont(theme.font())
        self.error = ""
        self.selects_on_click = False  # so that typing replaces the text; a second click places the cursor
        self._has_been_clicked = False
        self._apply = apply
        self._value_text = ""
        self._applying = False
        self._hint: QLabel | None = None
        self._pause = QTimer(self, singleShot=True, interval=TYPING_PAUSE_MS)
        self._pause.timeout.connect(self._try)
        self.textEdited.connect(self._pause.start if live else self._clear_error)
        self.editingFinished.connect(self.commit)

    def show_value(self, text: str) -> None:
        """The model's value. It does not interrupt typing, and an unrelated change leaves a marked entry."""
        changed = text != self._value_text
        self._value_text = text
        if not self._applying and (changed or not self.isModified()):
            self.revert()

    def follow_value(self, text: str) -> None:
        """For a value that runs by itself. Typing, the cursor and the selection are left alone."""
        self._value_text = text
        if self.isModified():
            return
        end = self.cursorPosition()
        start = end
        if self.hasSelectedText():
            start = self.selectionStart() if self.selectionStart() != end else self.selectionEnd()
        self.setText(text)
        self.setSelection(start, end - start)

    def revert(self) -> None:
        self._pause.stop()
        if self.isModified():
            self._has_been_clicked = False
        if self.text() != self._value_text:
            self.setText(self._value_text)
            self.setCursorPosition(0)
        self.setModified(False)
        self._clear_error()

    def commit(self) -> None:
        self._pause.stop()
        if self.isModified() and self._try():
            self.revert()

    def _try(self) -> bool:
        self._applying = True
        try:
            self._apply(self.text().strip())
        except InputError as error:
            self.set_error(str(error))
            return False
        finally:
            self._applying = False
        self._clear_error()
        return True

    def _clear_error(self) -> None:
        if self.error:
            self.error = ""
            self.update()
            self._show_hint()

    def set_error(self, message: str) -> None:
        self.error = message
        self.update()
        self._show_hint()

    def _show_hint(self, wanted: bool = True) -> None:
        if self._hint:
            self._hint.hide()
            self._hint.deleteLater()
            self._hint = None
        if not (wanted and self.error and self.isVisible()):
            return
        window = self.window()
        self._hint = hint = label(self.error, theme.ERROR, wrap=True)
        hint.setParent(window)
        hint.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        hint.setAutoFillBackground(True)
        hint.setBackgroundRole(theme.Role.Base)
        hint.setFrameShape(QLabel.Shape.Box)
        hint.setMargin(6)
        width = min(_HINT_WIDTH, window.width(), hint.fontMetrics().horizontalAdvance(self.error) + 24)
        hint.resize(width, hint.heightForWidth(width))
        below = self.mapTo(window, QPoint(0, self.height() + 2))
        top = (
            below.y()
            if below.y() + hint.height() < window.height()
            else below.y() - self.height() - hint.height() - 4
        )
        hint.move(min(below.x(), window.width() - width), top)
        hint.show()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        role = theme.ERROR if self.error else theme.HEADING if self.hasFocus() else theme.Role.Mid
        theme.outline(self, self.rect(), role, 2 if self.error else 1, radius=5)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._show_hint()
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._has_been_clicked = False

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self.selects_on_click and not (
            self._has_been_clicked or self.isModified() or self.hasSelectedText()
        ):
            self.selectAll()
        self._has_been_clicked = True

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._show_hint(wanted=False)

    def hideEvent(self, event: QHideEvent) -> None:
        self._show_hint(wanted=False)

    def event(self, event: QEvent) -> bool:
        # With nothing typed to take back, undo and redo belong to the scene.
        keys = QKeySequence.StandardKey
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and not self.isModified()
            and (event.matches(keys.Undo) or event.matches(keys.Redo))
        ):
            return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.isModified():
            self.revert()
        else:
            super().keyPressEvent(event)


Suggestion = tuple[str, Callable[[], object]]  # what the list shows, and what choosing it does


def _roomy_list() -> QListView:
    view = QListView()
    view.setSpacing(_ROW_GAP_PX)
    view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    view.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
    return view


class SearchField(Field):
    """Offers a list as one types. Down opens the list without typing."""

    def __init__(
        self,
        name: str,
        apply: Callable[[str], object],
        suggest: Callable[[str], Sequence[Suggestion]],
        placeholder: str,
    ) -> None:
        super().__init__(name, apply, placeholder=placeholder, live=False)
        self.selects_on_click = True
        self._suggest = suggest
        self._offered: Sequence[Suggestion] = ()
        self._list = QStringListModel(self)
        self.popup_completer = QCompleter(self._list, self)
        self.popup_completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.popup_completer.setMaxVisibleItems(12)
        self.popup_completer.setWidget(self)
        self.popup_completer.setPopup(_roomy_list())
        self.popup_completer.activated[QModelIndex].connect(self._choose)  # type: ignore[index]
        self.textEdited.connect(self.offer)

    def offer(self, text: str = "") -> None:
        self._offered = self._suggest(text)
        self._list.setStringList([shown for shown, _choose in self._offered])
        popup = self.popup_completer.popup()
        assert popup is not None
        if not self._offered:
            popup.hide()
            return
        # As a window of its own, the list is out of the reach of the theme's style sheet.
        popup.setStyleSheet(f"QListView {{ border: 1px solid {self.palette().color(theme.MUTED).name()}; }}")
        area = self.rect()
        area.setWidth(max(self.width(), min(popup.sizeHintForColumn(0) + 30, 520)))
        if self._hint:  # under the complaint, and not over it
            area.setHeight(area.height() + self._hint.height() + 4)
        self.popup_completer.complete(area)
        rows = min(len(self._offered), self.popup_completer.maxVisibleItems())
        popup.resize(popup.width(), rows * (popup.sizeHintForRow(0) + 2 * _ROW_GAP_PX) + 6)
        popup.setCurrentIndex(QModelIndex())

    def _choose(self, index: QModelIndex) -> None:
        try:
            self._offered[index.row()][1]()
        except InputError as error:
            self.set_error(str(error))
        else:
            self.revert()
            self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self.popup_completer.popup()
        is_open = popup is not None and popup.isVisible()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if popup and is_open and popup.currentIndex().isValid():
                event.ignore()  # the list takes it
                return
            if popup:
                popup.hide()
            self.commit()
            self.selectAll()
            if self.error:  # what it could have meant
                self.offer(self.text())
        elif event.key() == Qt.Key.Key_Escape and popup and is_open:
            popup.hide()  # or it would swallow the next click
            self.revert()
        elif event.key() == Qt.Key.Key_Down and not is_open:
            self.offer(self.text() if self.isModified() else "")
        else:
            super().keyPressEvent(event)
