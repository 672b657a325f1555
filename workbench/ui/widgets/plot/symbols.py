"""The symbols of a curve's points."""

from functools import lru_cache
from math import ceil

import numpy as np
from pyqtgraph.graphicsItems.ScatterPlotItem import drawSymbol
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen, QPixmap

from workbench.astro.units import Array
from workbench.reports.plot import Curve
from workbench.ui.theme import Theme

_SYMBOLS = ("o", "s", "d", "+", "t1", "x", "t", "star")
_POINT_PX = 5.5
MARKER_PX = 11.0
_NO_PEN = QPen(Qt.PenStyle.NoPen)


def _symbol_of(curve: Curve) -> str:
    return "o" if curve.kind == "marker" else _SYMBOLS[curve.dash % len(_SYMBOLS)]


def sizes_px(curve: Curve, colours: Theme) -> Array:
    """One for each point."""
    size = MARKER_PX if curve.kind == "marker" else _POINT_PX * curve.weight
    return np.full(len(curve.x), colours.scale) * size


def paint_symbol(painter: QPainter, curve: Curve, colours: Theme, at: QPointF, size_px: float) -> None:
    painter.save()
    painter.translate(at)
    drawSymbol(painter, _symbol_of(curve), size_px, _NO_PEN, QBrush(colours.colour(curve.colour)))
    painter.restore()


def paint_marker(painter: QPainter, curve: Curve, colours: Theme, at: QPointF) -> None:
    """Its rim parts it from the curve that it stands on."""
    radius_px = MARKER_PX * colours.scale / 2
    painter.setPen(QPen(colours.colour("base"), 1.5))
    painter.setBrush(colours.colour(curve.colour))
    painter.drawEllipse(at, radius_px, radius_px)


@lru_cache(maxsize=256)
def _stamp(symbol: str, size_px: float, rgba: int) -> QPixmap:
    side = ceil(size_px) + 1
    stamp = QPixmap(side, side)
    stamp.fill(Qt.GlobalColor.transparent)
    with QPainter(stamp) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(side / 2, side / 2)
        drawSymbol(painter, symbol, size_px, _NO_PEN, QBrush(QColor.fromRgba(rgba)))
    return stamp


def stamp_points(painter: QPainter, curve: Curve, xy_px: Array, area: QRectF, colours: Theme) -> None:
    """For the screen: each size is drawn once, and copied to the nearest of the screen's own pixels."""
    ratio = painter.device().devicePixelRatio()
    sizes = sizes_px(curve, colours)
    reach = np.array([area.width(), area.height()]) / 2 + sizes.max(initial=0)
    shown = (sizes > 0) & (np.abs(xy_px - area.center().toTuple()) < reach).all(axis=1)
    sizes = (sizes[shown] * ratio).round(1)
    origin = painter.transform().map(QPointF()).toTuple()
    corners = (xy_px[shown] + origin) * ratio - (np.ceil(sizes)[:, None] + 1) / 2
    symbol = _symbol_of(curve)
    rgba = colours.colour(curve.colour).rgba()
    stamps = {size: _stamp(symbol, size, rgba) for size in set(sizes.tolist())}
    painter.save()
    painter.resetTransform()
    painter.scale(1 / ratio, 1 / ratio)
    for left, top, size in zip(*np.rint(corners).astype(int).T.tolist(), sizes.tolist(), strict=True):
        painter.drawPixmap(left, top, stamps[size])
    painter.restore()
