"""Linear, logarithmic and symmetric-logarithmic axes."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from workbench.astro.units import Array
from workbench.reports.plot import Axis
from workbench.ui import theme
from workbench.ui.paint_faults import contained

RIGHT_MARGIN_PX = 16
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
_CENTRED = int(Qt.AlignmentFlag.AlignCenter)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def to_view(axis: Axis, values: Any) -> Array:
    """Data to the coordinate that is drawn. What cannot be drawn becomes NaN."""
    values = np.asarray(values, float)
    values = np.where(np.isfinite(values), values, np.nan)
    if axis.scale == "log":
        return np.log10(np.where(values > 0, values, np.nan))
    return np.arcsinh(values / axis.linear_within) / math.log(10) if axis.scale == "symlog" else values


def from_view(axis: Axis, value: float) -> float:
    if axis.scale == "linear":
        return value
    value = min(max(value, -300), 300)
    return 10**value if axis.scale == "log" else axis.linear_within * math.sinh(value * math.log(10))


def number_text(value: float, figures: int = 10) -> str:
    text = f"{value:z.{figures}g}"
    if 1 <= abs(value) < 1e6 and "e" in text:
        text = f"{value:.0f}"
    mantissa, _e, exponent = text.partition("e")
    power = "10" + str(int(exponent)).translate(_SUPERSCRIPTS) if exponent else ""
    mantissa = (
        mantissa.removesuffix("1") if power and mantissa in ("1", "-1") else mantissa + ("×" if power else "")
    )
    return mantissa.replace("-", "−") + power


def _round_values(low: float, high: float, count: float) -> list[float]:
    rough = (high - low) / max(count, 1.5)
    power = 10.0 ** math.floor(math.log10(rough))
    steps = [power * factor for factor in (0.5, 1, 2, 5, 10)]
    first = next(index for index, step in enumerate(steps) if step >= rough * 0.9)
    for step in steps[first::-1]:  # one tick alone gives no scale
        if len(values := range(math.ceil(low / step), math.floor(high / step) + 1)) > 1:
            break
    return [step * i for i in values]


def ticks(axis: Axis, low: float, high: float, count: float) -> list[tuple[float, str]]:
    """About `count` labelled positions between two drawn coordinates."""
    if not high > low:
        return []
    if axis.ticker:
        return axis.ticker(low, high, count)
    if axis.ticks:
        given, texts = zip(*axis.ticks, strict=True)
        return list(zip(to_view(axis, given).tolist(), texts, strict=True))
    first = from_view(axis, low)
    last = from_view(axis, high)
    figures = 10
    if axis.scale == "linear" or high - low < 1.5:
        values = _round_values(first, last, count) if last > first else []
    else:
        smallest = first if axis.scale == "log" else axis.linear_within
        powers = range(
            math.floor(math.log10(max(abs(first), last))), math.floor(math.log10(smallest)) - 1, -1
        )
        stride = math.ceil((high - low) / max(count, 2))
        # From the largest down, and stopping short of zero's own label.
        values = [10.0**power for power in powers[::stride]]
        if axis.scale == "symlog":
            values = [value for value in values if to_view(axis, value) > 0.7 * (high - low) / max(count, 2)]
            values += [0.0, *(-value for value in values)]
        figures = 1
    positions = to_view(axis, values).tolist()
    return [
        (at, number_text(value % axis.period if axis.period else value, figures))
        for at, value in zip(positions, values, strict=True)
        if low <= at <= high
    ]


class AxisItem(pg.GraphicsWidget):
    """Draws its ticks and heading. pyqtgraph's own axis takes several times as long, and parses HTML."""

    def __init__(self, vertical: bool, view: pg.ViewBox, grid: "Grid") -> None:
        super().__init__()
        self.vertical = vertical
        self._view = view
        self._grid = grid
        self.axis = Axis()
        self.colour = QColor()
        self.marks: list[tuple[float, str]] = []  # pixels along the axis, and text
        self._thickness = -1.0
        self._shown: object = None
        self.set_colour(self.colour)

    def set_colour(self, colour: QColor) -> None:
        """And the font, which changes with the theme too."""
        self.colour = colour
        self.text_font = theme.font(0.92)
        self._metrics = QFontMetricsF(self.text_font)
        self._made_for: object = None
        self.update()

    def refresh(self) -> None:
        axis = self.axis
        low, high = self._view.viewRange()[self.vertical]
        length = self._view.height() if self.vertical else self._view.width()
        if (wanted := (axis, low, high, self._view.size())) == self._made_for:
            return
        self._made_for = wanted
        line = self._metrics.height()
        spacing = 2.4 if self.vertical else 5  # in lines of type
        if self.vertical and axis.scale == "symlog" and high - low >= 1.5:
            spacing = 1.3  # nobody can read between its decades, so it labels as many as fit
        found = [] if axis.hidden else ticks(axis, low, high, length / (line * spacing))
        flipped = axis.inverted != self.vertical
        fractions = [((at - low) / (high - low), text) for at, text in found if low <= at <= high]
        self.marks = [
            (length * (1 - fraction if flipped else fraction), text) for fraction, text in fractions
        ]
        if axis.ticks and not self.vertical:  # given ticks do not know the width
            self.marks = self._uncrowded(self.marks)
        thickness = 0.0 if axis.hidden else line * bool(axis.heading) + 6
        if self.vertical and not axis.hidden:
            # In coarse steps, so that a zoom does not keep moving the plot's edge.
            widest = max((self._metrics.horizontalAdvance(text) for _at, text in self.marks), default=0)
            thickness += max(math.ceil(widest / line), 3) * line
        elif not axis.hidden:
            thickness += line
        if thickness != self._thickness:
            self._thickness = thickness
            (self.setFixedWidth if self.vertical else self.setFixedHeight)(thickness)
        self._grid.set_lines(self.vertical, [at for at, _text in self.marks])
        if (self.marks, axis.heading) != self._shown:
            self._shown = self.marks, axis.heading
            self.update()

    def _uncrowded(self, marks: list[tuple[float, str]]) -> list[tuple[float, str]]:
        advance = self._metrics.horizontalAdvance
        space = self._metrics.height() / 2
        pairs = pairwise(marks)
        touch = any(
            abs(b - a) < (advance(one) + advance(other)) / 2 + space for (a, one), (b, other) in pairs
        )
        return self._uncrowded(marks[::2]) if touch else marks

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, self.size().width(), self.size().height()).adjusted(-30, -10, 30, 10)

    @contained
    def paint(self, painter: QPainter, *_options: object) -> None:
        width = self.size().width()
        height = self.size().height()
        line = self._metrics.height()
        painter.setFont(self.text_font)
        painter.setPen(self.colour)
        for at, text in self.marks:
            if self.vertical:
                top = min(max(at - line / 2, -line / 5), height - 0.8 * line)  # clear of the other texts
                painter.drawText(QRectF(0, top, width - 4, line), _RIGHT, text)
            else:
                room = self._metrics.horizontalAdvance(text) + 2
                left = min(at - room / 2, width + RIGHT_MARGIN_PX - room - 1)
                painter.drawText(QRectF(left, 2, room, line), _CENTRED, text)
        if self.axis.hidden:
            return
        if self.vertical:
            painter.rotate(-90)
        box = (
            QRectF(-height - 10, 0, height + 20, line) if self.vertical else QRectF(0, line + 3, width, line)
        )
        painter.drawText(box, _CENTRED, self.axis.heading)


class Grid(pg.GraphicsWidget):
    """Lies behind the curves, in the view's pixels."""

    def __init__(self, view: pg.ViewBox) -> None:
        super().__init__(view)
        self._view = view
        self.colour = QColor()
        self.framed = True
        self._lines: dict[bool, list[float]] = {False: [], True: []}
        self.setZValue(-1000)

    def set_lines(self, vertical_axis: bool, positions: list[float]) -> None:
        """An update repaints every curve, so none is made for nothing."""
        self.resize(self._view.size())
        if positions != self._lines[vertical_axis]:
            self._lines[vertical_axis] = positions
            self.update()

    @contained
    def paint(self, painter: QPainter, *_options: object) -> None:
        width = self.size().width()
        height = self.size().height()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(self.colour)
        if self.framed:
            painter.drawRect(QRectF(1, 1, width - 2, height - 2))
        faint = QColor(self.colour)
        faint.setAlphaF(0.5)
        painter.setPen(faint)
        lines = [QLineF(x, 0, x, height) for x in self._lines[False]]
        lines += [QLineF(0, y, width, y) for y in self._lines[True]]
        if lines:  # an empty path is an error in a PDF
            painter.drawLines(lines)
