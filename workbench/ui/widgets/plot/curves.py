"""Paints one Curve, on the screen or as vectors for paper."""

from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPainterPath, QPen, QTransform

from workbench.astro.units import Array
from workbench.reports.plot import Curve
from workbench.ui.polylines import polygon, runs, worth_drawing
from workbench.ui.theme import Theme
from workbench.ui.widgets.plot.symbols import paint_marker, paint_symbol, sizes_px, stamp_points

_DASHES = ((), (5, 2), (8, 2, 1.5, 2), (2.5, 1.5), (10, 3), (5, 2, 1, 2, 1, 2))
_BAND_OPACITY = 0.09
_BAR_HALF_HEIGHT = 0.31  # of a row
_DARKEST_SHADE = 200  # of 255
_PAPER_SHADES = 24
_FEWEST_STAMPED = 8
_MOST_POLYLINES = 8  # a line in more pieces than this is quicker as one path


class Surface(NamedTuple):
    """What curves are painted on. They go in its pixels, since few SVG readers can transform a line."""

    painter: QPainter
    area: QRectF
    to_px: QTransform
    colours: Theme
    is_screen: bool

    def x_px(self, x: Array) -> Array:
        return x * self.to_px.m11() + self.to_px.dx()

    def xy_px(self, x: Array, y: Array) -> Array:
        xy = np.empty((len(x), 2))
        xy[:, 0] = self.x_px(x)
        xy[:, 1] = y * self.to_px.m22() + self.to_px.dy()
        return xy


def line_pen(curve: Curve, colours: Theme, faint: bool = False) -> QPen:
    # Qt strokes a one-pixel line many times faster than any other, which dense curves need.
    thin = faint or curve.colour in ("grid", "muted") or curve.weight < (0.75 if curve.is_dense else 0.6)
    width = 1.0 if thin else 1.7 * max(curve.weight, 0.85)
    is_thick = colours.scale > 1 and curve.colour != "grid"
    pen = QPen(colours.colour(curve.colour), width * 1.4 * colours.scale if is_thick else width)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    if pattern := (2, 3) if faint else _DASHES[curve.dash % len(_DASHES)]:
        pen.setDashPattern(pattern)
    return pen


def _grown(mask: Array) -> Array:
    """Take in each neighbour too, so that the faint part of a line joins the solid part."""
    grown = mask.copy()
    grown[:-1] |= mask[1:]
    grown[1:] |= mask[:-1]
    return grown


def _stroke(surface: Surface, xy: Array, chosen: Array, pen: QPen) -> None:
    """Through the chosen points."""
    pieces = runs(chosen)
    surface.painter.setPen(pen)
    if len(pieces) > _MOST_POLYLINES:
        surface.painter.setBrush(Qt.BrushStyle.NoBrush)
        surface.painter.drawPath(pg.arrayToQPath(xy[:, 0], np.where(chosen, xy[:, 1], np.nan), "finite"))
        return
    is_slow = surface.is_screen and pen.widthF() > 1
    for start, end in pieces:
        piece = xy[start:end]
        surface.painter.drawPolyline(polygon(piece[worth_drawing(piece)] if is_slow else piece))


def _paint_line(surface: Surface, curve: Curve, x: Array, y: Array) -> None:
    xy = surface.xy_px(x, y)
    known = np.isfinite(x + y)
    parts = {False: known}  # by whether it is faint
    if curve.faint is not None:
        parts = {False: known & ~curve.faint, True: known & _grown(curve.faint)}
    for is_faint, chosen in parts.items():
        if not chosen.any():
            continue
        pen = line_pen(curve, surface.colours, is_faint)
        # A cosmetic pen counts the screen's own pixels, so the line stays quick on a fine screen.
        pen.setCosmetic(surface.is_screen and curve.is_dense and pen.widthF() == 1)
        _stroke(surface, xy, chosen, pen)


def _paint_points(surface: Surface, curve: Curve, x: Array, y: Array) -> None:
    xy = surface.xy_px(x, y)
    if surface.is_screen and curve.kind == "points" and len(xy) >= _FEWEST_STAMPED:
        stamp_points(surface.painter, curve, xy, surface.area, surface.colours)
        return
    for (left, top), size_px in zip(xy.tolist(), sizes_px(curve, surface.colours).tolist(), strict=True):
        if not size_px or not np.isfinite(left + top):
            continue
        if curve.kind == "marker":
            paint_marker(surface.painter, curve, surface.colours, QPointF(left, top))
        else:
            paint_symbol(surface.painter, curve, surface.colours, QPointF(left, top), size_px)


def _paint_bands(surface: Surface, curve: Curve, x: Array, _y: Array) -> None:
    area = surface.area
    colour = surface.colours.colour(curve.colour, _BAND_OPACITY)
    edges = surface.x_px(x).tolist()
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        band = QRectF(start, area.top(), end - start, area.height()).normalized()
        surface.painter.fillRect(band.intersected(area), colour)


def _paint_bars(surface: Surface, curve: Curve, x: Array, y: Array) -> None:
    """From the left edge."""
    area = surface.area
    colour = surface.colours.colour(curve.colour)
    half_px = abs(_BAR_HALF_HEIGHT * surface.to_px.m22())
    for end, middle in surface.xy_px(x, y)[np.isfinite(x)].tolist():
        bar = QRectF(area.left(), middle - half_px, max(end - area.left(), 0), 2 * half_px)
        surface.painter.fillRect(bar.intersected(area), colour)


def _shading_image(curve: Curve, colours: Theme) -> QImage:
    alpha = (np.clip(curve.weight, 0, 1) * _DARKEST_SHADE).astype(np.uint32)
    pixels = np.ascontiguousarray(alpha << 24 | colours.colour(curve.colour).rgb() & 0xFFFFFF)
    return QImage(pixels.data, pixels.shape[1], pixels.shape[0], QImage.Format.Format_ARGB32).copy()


def _paint_veils(painter: QPainter, curve: Curve, box: QRectF, colours: Theme) -> None:
    """As vectors. Each shade is a veil over all that is at least so dark, which leaves no seams."""
    shades = np.round(np.clip(curve.weight, 0, 1) * _PAPER_SHADES)[::-1]
    cell_width = box.width() / shades.shape[1]
    cell_height = box.height() / shades.shape[0]
    step = _DARKEST_SHADE / 255 / _PAPER_SHADES
    for shade in range(_PAPER_SHADES):
        veiled = np.pad(shades > shade, ((0, 0), (1, 1)))
        rows, edges = np.nonzero(np.diff(veiled))
        veil = QPainterPath()
        for row, start, end in zip(rows[::2], edges[::2], edges[1::2], strict=True):
            left = box.left() + start * cell_width
            veil.addRect(left, box.top() + row * cell_height, (end - start) * cell_width, cell_height)
        painter.fillPath(veil, colours.colour(curve.colour, step / (1 - shade * step)))


def _paint_shading(surface: Surface, curve: Curve, x: Array, y: Array) -> None:
    painter = surface.painter
    box = QRectF(QPointF(x[0], y[0]), QPointF(x[1], y[1]))
    if not surface.is_screen:
        _paint_veils(painter, curve, surface.to_px.mapRect(box), surface.colours)
        return
    painter.save()
    painter.setTransform(surface.to_px, combine=True)
    painter.drawImage(box, _shading_image(curve, surface.colours))
    painter.restore()


_PAINTERS = {
    "line": _paint_line,
    "points": _paint_points,
    "marker": _paint_points,
    "band": _paint_bands,
    "bars": _paint_bars,
    "shading": _paint_shading,
}


def paint_curve(surface: Surface, curve: Curve, x: Array, y: Array) -> None:
    """`x` and `y` are already in the coordinates that are drawn."""
    _PAINTERS[curve.kind](surface, curve, x, y)
