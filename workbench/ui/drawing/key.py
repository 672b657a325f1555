"""The words round a drawing: its title, its key of readings, and its note on scale."""

from functools import lru_cache

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from workbench.reports.drawing import Drawing
from workbench.ui.drawing.lettering import font, typeset
from workbench.ui.theme import Theme

_MARGIN_PX = 9
_ROW_PX = 21
_SWATCH_PX = 16
_GAP_PX = 14
_STEP_PX = 20  # columns widen in steps, so that changing digits do not shake the picture
_WRAP = Qt.TextFlag.TextWordWrap


@lru_cache(maxsize=32)
def _wrapped_height(text: str, width: float, small: bool, bold: bool) -> float:
    if not text:
        return 0.0
    return QFontMetricsF(font(small, bold)).boundingRect(QRectF(0, 0, width, 1e4), _WRAP, text).height() + 3


class Key:
    """The readings stand beside the picture or under it, whichever leaves it larger."""

    def __init__(self, drawing: Drawing, size: QSizeF, titled: bool) -> None:
        self._drawing = drawing
        self._title = drawing.title if titled else ""
        self._whole = QRectF(0, 0, size.width(), size.height()).adjusted(_MARGIN_PX, 5, -_MARGIN_PX, -4)
        room = self._whole
        above = _wrapped_height(self._title, room.width(), small=False, bold=True)
        below = _wrapped_height(drawing.note, room.width(), small=True, bold=False)
        self.frame = room.adjusted(0, above, 0, -below)  # what is left for the picture
        self._cells: list[QRectF] = []
        if drawing.readings:
            self.frame, self._cells = max(self._beside(), self._under(), key=lambda way: self.fit(way[0]))
        self.frame.setSize(self.frame.size().expandedTo(QSizeF(1, 1)))  # the words may leave no room

    def fit(self, frame: QRectF) -> float:
        """Pixels to one unit of the drawing."""
        half_width, half_height = self._drawing.reach
        return max(min(frame.width() / half_width, frame.height() / half_height) / 2, 1e-3)

    def _widths(self) -> list[float]:
        return [
            _SWATCH_PX + typeset(name).width + _GAP_PX / 2 + typeset(value, bold=True).width
            for name, value, _colour in self._drawing.readings
        ]

    def _beside(self) -> tuple[QRectF, list[QRectF]]:
        widths = self._widths()
        width = _STEP_PX * (max(widths) // _STEP_PX + 1)
        frame = self.frame.adjusted(0, 0, -width - _GAP_PX, 0)
        spare = max(frame.width() - 2.3 * self.fit(frame) * self._drawing.reach[0], 0) / 2
        frame.adjust(spare, 0, -spare, 0)
        top = frame.center().y() - _ROW_PX * len(widths) / 2
        left = frame.right() + _GAP_PX
        return frame, [QRectF(left, top + row * _ROW_PX, width, _ROW_PX) for row in range(len(widths))]

    def _under(self) -> tuple[QRectF, list[QRectF]]:
        """In as few rows as will fit."""
        widths = [_STEP_PX * (width // _STEP_PX + 1) for width in self._widths()]
        for rows in range(1, len(widths) + 1):
            columns = [max(widths[first : first + rows]) for first in range(0, len(widths), rows)]
            total = sum(columns) + 2 * _GAP_PX * (len(columns) - 1)
            if total <= self.frame.width():
                break
        frame = self.frame.adjusted(0, 0, 0, -rows * _ROW_PX - 4)
        left = max(frame.center().x() - total / 2, frame.left())
        cells = []
        for width in columns:
            width = min(width, frame.width())
            cells += [QRectF(left, frame.bottom() + 4 + row * _ROW_PX, width, _ROW_PX) for row in range(rows)]
            left += width + 2 * _GAP_PX
        return frame, cells[: len(widths)]

    def paint(self, painter: QPainter, colours: Theme) -> None:
        painter.setPen(colours.colour("text"))
        painter.setFont(font(bold=True))
        painter.drawText(self._whole, _WRAP, self._title)
        for (name, value, colour), cell in zip(self._drawing.readings, self._cells, strict=True):
            painter.fillRect(QRectF(cell.left(), cell.top() + 7, _SWATCH_PX - 5, 4), colours.colour(colour))
            typeset(name).paint(painter, cell.left() + _SWATCH_PX, cell.top())
            figure = typeset(value, bold=True)
            figure.paint(painter, cell.right() - figure.width, cell.top())
        painter.setPen(colours.colour("muted"))
        painter.setFont(font(small=True))
        painter.drawText(self._whole, _WRAP | Qt.AlignmentFlag.AlignBottom, self._drawing.note)
