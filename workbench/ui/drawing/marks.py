"""How each kind of shape is painted, once its points are on the page."""

from functools import lru_cache
from math import ceil

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap, QRadialGradient

from workbench.astro.units import TURN, Array
from workbench.reports.drawing import Ball, Dots, Line
from workbench.reports.plot import Colour
from workbench.ui.polylines import polygon
from workbench.ui.theme import Theme

FAR_OPACITY = 0.33
_LINE_PX = 1.4
_LARGEST_STAMPED_PX = 600  # a radius
_STAR_ANGLES = np.arange(10) * TURN / 10
_STAR = np.column_stack([np.sin(_STAR_ANGLES), -np.cos(_STAR_ANGLES)]) * np.tile([0.62, 0.27], 5)[:, None]


def tint(colours: Theme, colour: Colour, strength: float) -> QColor:
    """Mixed with the background. It is opaque, so strokes may overlap and any printer can show it."""
    ink = colours.colour(colour)
    paper = colours.colour("base")
    return QColor(
        round(paper.red() + strength * (ink.red() - paper.red())),
        round(paper.green() + strength * (ink.green() - paper.green())),
        round(paper.blue() + strength * (ink.blue() - paper.blue())),
    )


def line_pen(colours: Theme, line: Line, far: bool, lit: bool) -> QPen:
    width = _LINE_PX * line.weight * (1.7 if lit else 1.0)
    opacity = line.opacity * (FAR_OPACITY if far else 1.0)
    if far:
        width = max(min(width, 1.0), 0.6 * width)
    pen = QPen(colours.colour(line.colour, opacity), width)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    if line.dashed:
        pen.setDashPattern([5 / width, 4 / width])
    return pen


def paint_arrowhead(painter: QPainter, xy: Array, pen: QPen) -> None:
    lengths = np.hypot(*(xy - xy[-1]).T)
    size = min(6 + 2.2 * pen.widthF(), 0.7 * np.nanmax(lengths))
    if not size > 2:
        return
    tail = np.flatnonzero(lengths >= size)[-1]
    along = (xy[-1] - xy[tail]) / lengths[tail]
    across = 0.4 * np.array([-along[1], along[0]])
    tip = xy[-1] + along * pen.widthF()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(pen.color())
    painter.drawPolygon(polygon(tip - size * np.array([0 * along, along + across, along - across])))


def paint_glow(painter: QPainter, colours: Theme, colour: Colour, centre: QPointF, radius: float) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colours.colour(colour, 0.11))
    for reach in (1.25, 1.55, 1.9):
        painter.drawEllipse(centre, radius * reach, radius * reach)


def sizes_of(dots: Dots, count: int) -> list[float]:
    return (np.zeros(count) + dots.size).tolist()


def paint_dots(painter: QPainter, colours: Theme, dots: Dots, xy: Array, far: Array) -> None:
    inks = colours.colour(dots.colour), colours.colour(dots.colour, 0.2 if dots.minor else 0.6)
    painter.setPen(Qt.PenStyle.NoPen)
    for (x, y), size, is_far in zip(xy.tolist(), sizes_of(dots, len(xy)), far.tolist(), strict=True):
        if x != x:  # NaN
            continue
        centre = QPointF(x, y)
        if dots.symbol in ("sun", "star"):
            paint_glow(painter, colours, dots.colour, centre, size * (0.5 if dots.symbol == "sun" else 0.36))
        if dots.symbol == "ring":
            painter.setPen(QPen(inks[is_far], 1.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
        else:
            painter.setBrush(inks[is_far])
        if dots.symbol == "star":
            painter.drawPolygon(polygon(_STAR * size + (x, y)))
        else:
            painter.drawEllipse(centre, size / 2, size / 2)


def paint_ball(painter: QPainter, colours: Theme, ball: Ball, centre: QPointF, radius: float) -> None:
    if ball.glows:
        paint_glow(painter, colours, ball.colour, centre, radius)
    shading = QRadialGradient(centre - QPointF(0.35 * radius, 0.4 * radius), 1.5 * radius)
    on_white = colours.colour("base").lightness() > 128
    lit, shaded = (0.7, 1.0) if ball.glows else (0.18, 0.6)
    shading.setColorAt(0, tint(colours, ball.colour, lit if on_white else shaded))
    shading.setColorAt(1, tint(colours, ball.colour, shaded if on_white else lit))
    painter.setBrush(shading)
    painter.setPen(QPen(colours.colour(ball.colour), 1))
    painter.drawEllipse(centre, radius, radius)


def paint_globe(painter: QPainter, colours: Theme, centre: QPointF, radius: float) -> None:
    """Glass: clear in the middle, and denser towards the limb."""
    shading = QRadialGradient(centre, radius, centre - QPointF(0.3 * radius, 0.35 * radius))
    for where, strength in ((0.0, 0.015), (0.6, 0.05), (0.9, 0.10), (1.0, 0.16)):
        shading.setColorAt(where, tint(colours, 0, strength))
    painter.setBrush(shading)
    painter.setPen(QPen(tint(colours, 0, 0.4), 1))
    painter.drawEllipse(centre, radius, radius)


@lru_cache(maxsize=1)
def _globe_pixmap(colours: Theme, radius: float, px_per_unit: float) -> QPixmap:
    side = ceil(2 * (radius + 1) * px_per_unit)
    pixmap = QPixmap(side, side)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(side / 2, side / 2)
        painter.scale(px_per_unit, px_per_unit)
        paint_globe(painter, colours, QPointF(), radius)
    return pixmap


def stamp_globe(painter: QPainter, colours: Theme, centre: QPointF, radius: float) -> None:
    """For the screen: its shading is slow to paint, and the same from any side."""
    px_per_unit = painter.deviceTransform().m11()
    if radius * px_per_unit > _LARGEST_STAMPED_PX:
        paint_globe(painter, colours, centre, radius)
        return
    pixmap = _globe_pixmap(colours, radius, px_per_unit)
    painter.save()
    painter.translate(centre)
    painter.scale(1 / px_per_unit, 1 / px_per_unit)
    painter.drawPixmap(QPointF(-pixmap.width() / 2, -pixmap.height() / 2), pixmap)
    painter.restore()
