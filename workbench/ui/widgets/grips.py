"""Splitters for pages that are made of plain rows and columns.

A grip lies over the gap beside a picture. Dragging it changes the shares of the layout, so a page needs no
other structure, and what it hides still takes no room.
"""

from collections.abc import Collection, Iterator
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject, QRect, QRectF, Qt, QTimer
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QLayout, QLayoutItem, QTableView, QWidget

from workbench.i18n import _
from workbench.ui import theme

_SMALLEST_PX = 90
_MARK_PX = 32


def _items(layout: QLayout) -> list[QLayoutItem]:
    return [item for index in range(layout.count()) if (item := layout.itemAt(index))]


def _widgets(item: QLayoutItem) -> list[QWidget]:
    """All that an item holds, at any depth."""
    if widget := item.widget():
        return [widget, *widget.findChildren(QWidget)]
    layout = item.layout()
    return [widget for inner in _items(layout) for widget in _widgets(inner)] if layout else []


class Grip(QWidget):
    def __init__(self, layout: QBoxLayout, before: QLayoutItem, after: QLayoutItem) -> None:
        holder = layout.parentWidget()
        assert holder is not None
        super().__init__(holder)
        self._box = layout
        # By place and not by item, since a layout deletes an item when its widget is moved.
        self._indexes = layout.indexOf(before), layout.indexOf(after)
        self._is_in_row = layout.direction() == QBoxLayout.Direction.LeftToRight
        self._shares = [layout.stretch(index) for index in range(layout.count())]
        self._freed: list[QTableView] = []
        self.setCursor(Qt.CursorShape.SplitHCursor if self._is_in_row else Qt.CursorShape.SplitVCursor)
        self.setToolTip(_("Drag to share the room. Double-click to put it back."))
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._place)
        self.hide()
        holder.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Resize, QEvent.Type.Show):
            self._soon.start()
        return False

    @property
    def is_moved(self) -> bool:
        return any(self._box.stretch(index) != share for index, share in enumerate(self._shares))

    def _sides(self) -> list[QLayoutItem]:
        items = _items(self._box)
        return [items[index] for index in self._indexes]

    def _place(self) -> None:
        before, after = self._sides()
        self.setVisible(not before.isEmpty() and not after.isEmpty())
        gap = self._box.spacing()
        whole = self._box.geometry()
        if self._is_in_row:
            self.setGeometry(QRect(after.geometry().left() - gap, whole.top(), gap, whole.height()))
        else:
            self.setGeometry(QRect(whole.left(), after.geometry().top() - gap, whole.width(), gap))

    def move_by(self, pixels: int) -> None:
        boxes = [item.geometry() for item in _items(self._box)]
        sizes = [box.width() if self._is_in_row else box.height() for box in boxes]
        first, second = self._indexes
        pixels = min(max(pixels, _SMALLEST_PX - sizes[first]), sizes[second] - _SMALLEST_PX)
        sizes[first] += pixels
        sizes[second] -= pixels
        self._freed = [w for side in self._sides() for w in _widgets(side) if isinstance(w, QTableView)]
        self._let_tables_shrink_to(_SMALLEST_PX // 2)
        for index, size in enumerate(sizes):
            if index in self._indexes or self._shares[index]:
                self._box.setStretch(index, max(size, 1))

    def _let_tables_shrink_to(self, pixels: int) -> None:
        """Zero gives them back their own minimum."""
        for table in self._freed:
            if self._is_in_row:
                table.setMinimumWidth(pixels)
            else:
                table.setMinimumHeight(pixels)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        event.accept()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            offset = event.position().toPoint() - self.rect().center()
            self.move_by(offset.x() if self._is_in_row else offset.y())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._let_tables_shrink_to(0)
        for index, share in enumerate(self._shares):
            self._box.setStretch(index, share)

    def paintEvent(self, event: QPaintEvent) -> None:
        mark = QRectF(0, 0, 3, _MARK_PX) if self._is_in_row else QRectF(0, 0, _MARK_PX, 3)
        mark.moveCenter(QRectF(self.rect()).center())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self.palette().color(theme.HEADING if self.underMouse() else theme.Role.Mid))
            painter.drawRoundedRect(mark, 1.5, 1.5)


def add_grips(layout: QLayout, pictures: Collection[QWidget]) -> Iterator[Grip]:
    """Wherever a picture lies next to a table or to another picture."""
    items = _items(layout)
    contents = [_widgets(item) for item in items]
    has_picture = [any(widget in pictures for widget in widgets) for widgets in contents]
    has_table = [any(isinstance(widget, QTableView) for widget in widgets) for widgets in contents]
    for first, second in pairwise(range(len(items))):
        are_results = all(has_picture[index] or has_table[index] for index in (first, second))
        if isinstance(layout, QBoxLayout) and are_results and (has_picture[first] or has_picture[second]):
            yield Grip(layout, items[first], items[second])
    for item, widgets, holds_picture in zip(items, contents, has_picture, strict=True):
        if holds_picture and not (item.widget() and widgets[0] in pictures):
            inner = widgets[0].layout() if item.widget() else item.layout()
            if inner:
                yield from add_grips(inner, pictures)
