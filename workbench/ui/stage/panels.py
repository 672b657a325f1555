"""A plot or a table, large enough for the back of a room."""

from collections.abc import Collection
from typing import Any

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.reports.table import Table
from workbench.ui.drawing.lettering import font
from workbench.ui.paint_faults import contained
from workbench.ui.theme import Theme
from workbench.ui.widgets.plot.view import PlotView

_MOST_ROWS = 14
_LEAST_COLUMNS = 4
_ROW_PX = 23
_GAP_PX = 22


class LargePlot(PlotView):
    """Laid out small and then magnified, so that its type, lines and margins all grow together."""

    magnification = 1.0

    def resizeEvent(self, event: Any) -> None:
        self.autoPixelRange = False
        self.range = QRectF(0, 0, self.width() / self.magnification, self.height() / self.magnification)
        super().resizeEvent(event)


class LargeTable(QWidget):
    """Scaled to fit, with the cells that the caption quotes picked out."""

    def __init__(self, colours: Theme) -> None:
        super().__init__()
        self.colours = colours
        self.magnification = 1.0
        self._title = ""
        self._headed = False
        self.rows: list[list[str]] = []
        self.picked: set[tuple[int, int]] = set()
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def set_theme(self, colours: Theme) -> None:
        self.colours = colours
        self.update()

    def show_table(self, table: Table, quoted: Collection[tuple[int, str]]) -> None:
        """Of a large table, the rows from the first that is quoted, and the columns up to the last."""
        first = min((row for row, _column in quoted), default=0)
        first = max(min(first, len(table) - _MOST_ROWS), 0)
        keys = [column.key for column in table.shown_columns]
        wanted = [keys.index(key) + 1 for _row, key in quoted if key in keys]
        columns = table.shown_columns[: max(_LEAST_COLUMNS, *wanted) if wanted else None]
        self._title = table.title
        self._headed = table.headed
        self.rows = [[column.heading for column in columns]] if table.headed else []
        self.picked = {
            (row - first + len(self.rows), place)
            for row, key in quoted
            for place, column in enumerate(columns)
            if column.key == key
        }
        self.rows += [cells[: len(columns)] for cells in table.text_rows(slice(first, first + _MOST_ROWS))]
        if first + _MOST_ROWS < len(table):
            self.rows.append(["…"] + [""] * (len(columns) - 1))
        self.setAccessibleName(table.title)
        self.update()

    @contained
    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.rows:
            return
        metrics = QFontMetricsF(font(bold=True))
        widths = [
            max(map(metrics.horizontalAdvance, column)) + _GAP_PX for column in zip(*self.rows, strict=True)
        ]
        width = max(sum(widths), metrics.horizontalAdvance(self._title) + _GAP_PX)
        height = _ROW_PX * (len(self.rows) + 1.3)
        scale = min(self.width() / width, self.height() / height, 1.7 * self.magnification)
        with QPainter(self) as painter:
            painter.translate((self.width() - scale * width) / 2, (self.height() - scale * height) / 2)
            painter.scale(scale, scale)
            painter.setFont(font(bold=True))
            painter.setPen(self.colours.colour("heading"))
            painter.drawText(QRectF(_GAP_PX / 2, 0, width, _ROW_PX), self._title)
            for number, cells in enumerate(self.rows):
                line = QRectF(0, _ROW_PX * (number + 1.2), width, _ROW_PX)
                if number % 2:
                    painter.fillRect(line, self.colours.colour("stripe"))
                for place, text in enumerate(cells):
                    line.setWidth(widths[place])
                    self._paint_cell(painter, line, text, number, place)
                    line.translate(widths[place], 0)

    def _paint_cell(self, painter: QPainter, box: QRectF, text: str, row: int, place: int) -> None:
        picked = (row, place) in self.picked
        if picked:
            painter.fillRect(box, self.colours.colour("accent", 0.12))
        plain = "muted" if self._headed and row == 0 else "text"
        painter.setPen(self.colours.colour("accent" if picked else plain))
        painter.setFont(font(bold=picked))
        side = Qt.AlignmentFlag.AlignRight if place else Qt.AlignmentFlag.AlignLeft
        painter.drawText(
            box.adjusted(_GAP_PX / 2, 0, -_GAP_PX / 2, 0), side | Qt.AlignmentFlag.AlignVCenter, text
        )
