"""The widget that shows a Drawing, and lets it be turned."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QGuiApplication,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.reports.drawing import Drawing, View
from workbench.ui import theme
from workbench.ui.drawing.likeness import look_alike
from workbench.ui.drawing.painting import Picture
from workbench.ui.paint_faults import contained
from workbench.ui.theme import Theme
from workbench.ui.widgets.picture_menu import show_picture_menu

_DEG_PER_PX = 0.35
_KEY_STEP_DEG = 5.0
_TURNS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
_ZOOMS = {Qt.Key.Key_Plus: 1.25, Qt.Key.Key_Equal: 1.25, Qt.Key.Key_Minus: 0.8}


def usual_type_px(widget: QWidget) -> int:
    return round(theme.font().pointSizeF() * widget.logicalDpiY() / 72 * 1.1)


class DrawingView(QWidget):
    export_wanted = Signal()

    def __init__(self, colours: Theme) -> None:
        super().__init__()
        self.colours = colours
        self.magnification = 1.0  # of type and lines
        self.titled = True
        self.drawing: Drawing | None = None
        self._picture: Picture | None = None
        self._turned: View | None = None  # by the user, or held from the first drawing
        self._is_turned_by_hand = False
        self._zoom = 1.0
        self._grabbed_at = QPointF()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(260, 220)

    def sizeHint(self) -> QSize:
        return QSize(320, 240)

    def set_theme(self, colours: Theme) -> None:
        self.colours = colours
        self.update()

    def show_drawing(self, drawing: Drawing) -> None:
        """The user's own view is kept for as long as the title stays the same."""
        if drawing is self.drawing:
            return
        if self.drawing is None or self.drawing.title != drawing.title:
            self.reset_view()
            self.setAccessibleName(drawing.title)
        if self.drawing is None or self.drawing.turns != drawing.turns:
            self.setCursor(Qt.CursorShape.OpenHandCursor if drawing.turns else Qt.CursorShape.ArrowCursor)
        self.drawing = drawing
        if self._picture and look_alike(self._picture.drawing, drawing):
            return
        self._picture = None
        if drawing.holds_view:
            self._turned = self._turned or drawing.view
        self.setAccessibleDescription("; ".join(f"{name} {value}" for name, value, _c in drawing.readings))
        self.update()

    @property
    def picture(self) -> Picture | None:
        """Made when it is first painted: a covered view then costs nothing."""
        if self.drawing and not self._picture:
            self._picture = Picture(self.drawing)
        return self._picture

    @property
    def as_seen(self) -> Drawing | None:
        """The drawing, turned and zoomed as it is on screen."""
        drawing = self.drawing
        if drawing is None:
            return None
        half_width, half_height = drawing.reach
        reach = half_width / self._zoom, half_height / self._zoom
        return replace(drawing, view=self._turned or drawing.view, reach=reach)

    @property
    def is_moved(self) -> bool:
        """By the user."""
        return self._is_turned_by_hand or self._zoom != 1

    def turn(self, right_deg: float, down_deg: float) -> None:
        """The near side moves that way."""
        if self.drawing and self.drawing.turns:
            longitude_deg, latitude_deg = self._turned or self.drawing.view
            self._turned = View(longitude_deg - right_deg, min(max(latitude_deg + down_deg, -90), 90))
            self._is_turned_by_hand = True
            self.update()

    def magnify(self, factor: float) -> None:
        self._zoom = min(max(self._zoom * factor, 0.5), 8.0)
        self.update()

    def reset_view(self) -> None:
        self._turned = None
        self._is_turned_by_hand = False
        self._zoom = 1.0
        self.update()

    def copy(self) -> None:
        QGuiApplication.clipboard().setPixmap(self.grab())

    @contained
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self.picture is None:
                painter.fillRect(self.rect(), self.colours.colour("base"))
                return
            type_px = usual_type_px(self) * self.magnification
            box = QRectF(self.rect())
            self.picture.paint(
                painter, box, self.colours, type_px, self.titled, self._turned, self._zoom, is_screen=True
            )
        if self.hasFocus():
            theme.outline(self, self.rect(), theme.HEADING)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grabbed_at = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved = event.position() - self._grabbed_at
        self._grabbed_at = event.position()
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.turn(moved.x() * _DEG_PER_PX, moved.y() * _DEG_PER_PX)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset_view()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.magnify(1.15 ** (event.angleDelta().y() / 120))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _TURNS:
            right, down = _TURNS[key]
            self.turn(right * _KEY_STEP_DEG, down * _KEY_STEP_DEG)
        elif key in _ZOOMS:
            self.magnify(_ZOOMS[key])
        elif key == Qt.Key.Key_Home:
            self.reset_view()
        else:
            event.ignore()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        show_picture_menu(
            self, event.globalPos(), reset=self.reset_view, copy=self.copy, export=self.export_wanted.emit
        )
