"""The graphics items that draw one Curve."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from workbench.astro.units import Array
from workbench.reports.plot import Curve
from workbench.ui import theme
from workbench.ui.theme import Theme

_DASHES = ((), (5, 2), (8, 2, 1.5, 2), (2.5, 1.5), (10, 3), (5, 2, 1, 2, 1, 2))
SYMBOLS = ("o", "s", "d", "+", "t1", "x", "t", "star")
_POINT_PX, _MARKER_PX = 5.5, 11.0
_FAR = 1e4


def line_pen(curve: Curve, colours: Theme, faint: bool = False) -> QPen:
    # Qt strokes a one-pixel line many times faster than any other, which dense curves need.
    width = 1.0 if faint or curve.weight < 0.75 or curve.colour in ("grid", "muted") else 1.7 * curve.weight
    pen = QPen(colours.colour(curve.colour, 0.75 if faint else 1.0), width)
    pen.setCosmetic(True)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    if pattern := (2, 3) if faint else _DASHES[curve.dash % len(_DASHES)]:
        pen.setDashPattern(pattern)
    return pen


def point_style(curve: Curve, colours: Theme) -> dict[str, Any]:
    if curve.kind == "marker":
        outline = pg.mkPen(colours.colour("base"), width=1.5)
        return {"symbol": "o", "size": _MARKER_PX, "brush": colours.colour(curve.colour), "pen": outline}
    symbol = SYMBOLS[curve.dash % len(SYMBOLS)]
    return {
        "symbol": symbol,
        "size": _POINT_PX * curve.weight,
        "brush": colours.colour(curve.colour),
        "pen": None,
    }


class Texts(pg.GraphicsObject):
    """Every point's text, each put on whichever side of its point is free."""

    def __init__(self, view: pg.ViewBox) -> None:
        super().__init__()
        self._view, self._font = view, theme.font(0.92)
        self.entries: list[tuple[float, float, str, QColor]] = []
        self.backing = QColor()
        self.setParentItem(view)
        self.setZValue(50)
        view.sigResized.connect(self._resized)

    def _resized(self) -> None:
        self.prepareGeometryChange()

    def boundingRect(self) -> QRectF:
        return self._view.rect()

    def paint(self, painter: QPainter, *_options: object) -> None:
        painter.setFont(self._font)
        metrics, area = QFontMetricsF(self._font), self.boundingRect()
        taken: list[QRectF] = []
        for x, y, text, colour in self.entries:
            at = self._view.mapFromView(QPointF(x, y))
            if not area.contains(at):
                continue
            width, height = metrics.horizontalAdvance(text) + 2, metrics.height()
            sides = ((6, -height), (6, 0), (-width - 6, -height), (-width - 6, 0))
            for dx, dy in sides:
                box = QRectF(at.x() + dx, at.y() + dy, width, height)
                if area.contains(box) and not any(box.intersects(other) for other in taken):
                    taken.append(box)
                    painter.fillRect(box.adjusted(0, 2, 0, -2), self.backing)
                    painter.setPen(colour)
                    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
                    break


def _grown(mask: Array) -> Array:
    """Take in each neighbour too, so that the faint part of a line joins the solid part."""
    return mask | np.append(mask[1:], False) | np.append(False, mask[:-1])


def items_for(curve: Curve, x: Array, y: Array, colours: Theme) -> list[Any]:
    """`x` and `y` are already in the coordinates that are drawn."""
    if curve.kind == "band":
        brush = colours.colour(curve.colour, 0.09)
        return (
            [pg.BarGraphItem(x0=x[::2], x1=x[1::2], y0=-_FAR, y1=_FAR, brush=brush, pen=pg.mkPen(None))]
            if len(x)
            else []
        )
    known = np.isfinite(x + y)
    if not known.any():
        return []
    if curve.kind == "bars":
        brush = colours.colour(curve.colour)
        return [
            pg.BarGraphItem(x0=-100, x1=x[known], y=y[known], height=0.62, brush=brush, pen=pg.mkPen(None))
        ]
    if curve.kind != "line":
        style = point_style(curve, colours)
        style["size"] = style["size"][known] if np.ndim(style["size"]) else style["size"]
        return [pg.ScatterPlotItem(x[known], y[known], **style)] if np.any(style["size"]) else []
    faint = np.zeros(len(x), bool) if curve.faint is None else curve.faint
    return [
        pg.PlotCurveItem(
            x,
            np.where(part, y, np.nan),
            pen=line_pen(curve, colours, is_faint),
            connect="finite",
            antialias=True,
        )
        for part, is_faint in ((~faint & known, False), (_grown(faint) & known, True))
        if part.any()
    ]
