"""A plot's title, and its legend, which doubles as the cursor's read-out."""

import pyqtgraph as pg
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from workbench.reports.plot import Curve, Plot
from workbench.ui import theme
from workbench.ui.paint_faults import contained
from workbench.ui.theme import Theme
from workbench.ui.widgets.plot.curves import line_pen
from workbench.ui.widgets.plot.symbols import paint_symbol

_SAMPLE_PX = 24
_GAP_PX = 12
_LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
_WRAPPED = _LEFT | int(Qt.TextFlag.TextWordWrap)


class Legend(pg.GraphicsWidget):
    """It sits above the plot and wraps, so it never hides data."""

    def __init__(self, colours: Theme) -> None:
        super().__init__()
        self.colours = colours
        self.title = ""
        self.position_text = ""
        self.remark = ""
        self._on_paper = False
        self._with_entries = True
        self._at_cursor = True
        self.values: dict[str, str] = {}  # by curve label
        self._entries: list[tuple[Curve, bool]] = []  # and whether it stands for the faint style
        self._with_values = False
        self._boxes: list[QRectF] = []
        self._remark_box = QRectF()
        self.set_theme(colours)

    def set_theme(self, colours: Theme) -> None:
        self.colours = colours
        self._font = theme.font(0.92)
        self._title_font = theme.font(bold=True)
        self._metrics = QFontMetricsF(self._font)
        self._arrange()

    def set_for_paper(self, with_entries: bool) -> None:
        """A figure sets the titles itself, and does not repeat a legend."""
        self._on_paper = True
        self._with_entries = with_entries

    def describe(self, plot: Plot) -> None:
        before = self._look()
        on_screen = f"{plot.title} · {plot.hint}" if plot.hint else plot.title
        self.title = "" if self._on_paper else on_screen
        self._with_values = plot.is_of_x and not (self._on_paper and plot.cursor_x is None)
        self._entries = [(curve, False) for curve in plot.curves if curve.label]
        if any(curve.faint is not None and curve.faint.any() for curve in plot.curves):
            self._entries.append((Curve(plot.faint_label, [], [], "muted"), True))
        if not self._with_entries:
            self._entries = []
        if self._look() != before:
            self._arrange()

    def _look(self) -> object:
        samples = [
            (curve.label, curve.kind, curve.colour, curve.dash, curve.kind == "line" and curve.weight)
            for curve, _is_faint in self._entries
        ]
        return self.title, self._with_values, samples

    def set_remark(self, remark: str) -> None:
        if remark != self.remark:
            self.remark = remark
            self._arrange()

    def set_readout(self, position_text: str, values: dict[str, str], at_cursor: bool = False) -> None:
        """The position is written in the colour of the line that stands there."""
        if (position_text, values, at_cursor) != (self.position_text, self.values, self._at_cursor):
            self._at_cursor = at_cursor
            self.position_text = position_text
            self.values = values
            self.update()

    def resizeEvent(self, event: object) -> None:
        self._arrange()

    def _arrange(self) -> None:
        line = self._metrics.height() + 1
        has_heading = not self._on_paper or self._with_values
        # Each text, and the room that goes before it for a sample.
        texts = []
        for curve, faint in self._entries:
            room = "  −00000.0" if self._with_values and curve.kind != "band" and not faint else ""
            texts.append((curve.label + room, _SAMPLE_PX + 4))
        if self.remark:
            texts.append((self.remark, 0))
        x = 0.0
        y = bottom = line + 3 if has_heading else 0.0
        self._boxes = []
        for text, indent in texts:
            width = indent + self._metrics.horizontalAdvance(text)
            height = line
            if x and x + width > self.size().width():
                x = 0.0
                y = bottom
            if width > self.size().width() > 4 * _SAMPLE_PX:
                width = self.size().width()
                height = self._metrics.boundingRect(QRectF(0, 0, width - indent, 0), _WRAPPED, text).height()
            self._boxes.append(QRectF(x, y, width + 1, height))
            x += width + _GAP_PX
            bottom = y + height
        if self.remark:
            self._remark_box = self._boxes.pop()
        if bottom + 3 != self.maximumHeight():
            self.setFixedHeight(bottom + 3)
        self.update()

    @contained
    def paint(self, painter: QPainter, *_options: object) -> None:
        colours = self.colours
        top = QRectF(0, 0, self.size().width(), self._metrics.height() + 2)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        room = top.width() - self._metrics.horizontalAdvance(self.position_text) - 8
        painter.setFont(self._title_font)
        painter.setPen(colours.colour("heading"))
        painter.drawText(
            top,
            _LEFT,
            QFontMetricsF(self._title_font).elidedText(self.title, Qt.TextElideMode.ElideRight, room),
        )
        painter.setFont(self._font)
        readout_colour = colours.colour("accent" if self._at_cursor else "muted")
        painter.setPen(readout_colour)
        painter.drawText(top, _RIGHT, self.position_text)
        for (curve, faint), box in zip(self._entries, self._boxes, strict=True):
            self._paint_sample(painter, curve, faint, QRectF(box.x(), box.y(), _SAMPLE_PX, box.height()))
            painter.setPen(colours.colour("text"))
            value = self.values.get(curve.label, "")
            words = box.adjusted(_SAMPLE_PX + 4, 0, 0, 0)
            if box.height() > 1.5 * self._metrics.height():
                painter.drawText(words, _WRAPPED, f"{curve.label}  {value}")
                continue
            painter.drawText(words.adjusted(0, 0, _GAP_PX, 0), _LEFT, curve.label)
            if value:  # in its own colour, or "IERS 2010  95" would read as one name
                painter.setPen(readout_colour)
                label_px = self._metrics.horizontalAdvance(curve.label + "  ")
                painter.drawText(words.adjusted(label_px, 0, 2 * _GAP_PX, 0), _LEFT, value)
        if self.remark:
            painter.setPen(colours.colour("muted"))
            painter.drawText(self._remark_box, _WRAPPED, self.remark)

    def _paint_sample(self, painter: QPainter, curve: Curve, faint: bool, box: QRectF) -> None:
        if curve.kind == "line":
            pen = line_pen(curve, self.colours, faint)
            if period_px := sum(pen.dashPattern()) * pen.widthF():
                # One whole period and the next dash must fit, or the sample looks solid.
                shrink = min(1, 0.6 * box.width() / period_px)
                pen.setDashPattern([length * shrink for length in pen.dashPattern()])
            painter.setPen(pen)
            painter.drawLine(QLineF(box.left(), box.center().y(), box.right(), box.center().y()))
        elif curve.kind in ("bars", "band", "shading"):
            painter.fillRect(
                box.adjusted(4, 3, -4, -3),
                self.colours.colour(curve.colour, 0.3 if curve.kind == "band" else 1),
            )
        else:
            paint_symbol(painter, curve, self.colours, box.center(), 10 if curve.kind == "marker" else 8)
