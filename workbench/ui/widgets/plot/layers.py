"""The graphics items that lie over a plot's view: its curves, and the texts of their points."""

from collections.abc import Sequence
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from workbench.astro.units import Array
from workbench.reports.plot import Curve
from workbench.ui import theme
from workbench.ui.paint_faults import contained
from workbench.ui.theme import Theme
from workbench.ui.widgets.plot.curves import Surface, paint_curve
from workbench.ui.widgets.plot.symbols import MARKER_PX


class Drawn(NamedTuple):
    """A curve, in the coordinates that are drawn."""

    curve: Curve
    x: Array
    y: Array


class PointText(NamedTuple):
    x: float
    y: float
    text: str
    colour: QColor
    is_centred: bool


class _Overlay(pg.GraphicsWidget):
    """As large as the view, and in its pixels."""

    def __init__(self, view: pg.ViewBox, depth: float) -> None:
        super().__init__(view)
        self._view = view
        self._area = view.rect()
        self.setZValue(depth)
        self.hide()
        view.sigResized.connect(self._fit)
        view.sigTransformChanged.connect(self._fit)

    def _fit(self) -> None:
        if self._area != self._view.rect():
            self.prepareGeometryChange()
            self._area = self._view.rect()
        self.update()

    def boundingRect(self) -> QRectF:
        return self._area


class Layer(_Overlay):
    """Some curves, painted as one. A still layer is kept as pixels, so that things move freely over it."""

    def __init__(self, view: pg.ViewBox, colours: Theme, is_still: bool) -> None:
        super().__init__(view, -0.5 if is_still else -0.4)  # over the grid, and under the cursor
        self.colours = colours
        self.drawn: Sequence[Drawn] = []
        self._is_still = is_still

    def show_curves(self, drawn: Sequence[Drawn]) -> None:
        old = self.drawn
        self.drawn = drawn
        if len(old) == len(drawn) and all(before is after for before, after in zip(old, drawn, strict=True)):
            return
        self.setVisible(bool(drawn))
        if self._is_still:
            # An empty one gives its pixels back.
            self.setCacheMode(self.CacheMode.DeviceCoordinateCache if drawn else self.CacheMode.NoCache)
        if self._is_still or any(each.curve.kind != "marker" for each in (*old, *drawn)):
            self.update()
            return
        to_px = self._view.childTransform()
        reach_px = MARKER_PX * self.colours.scale
        reach = QMarginsF(reach_px, reach_px, reach_px, reach_px)
        in_sight = self._area.marginsAdded(reach)
        for each in (*old, *drawn):
            for x, y in zip(each.x.tolist(), each.y.tolist(), strict=True):
                point = to_px.map(QPointF(x, y))
                if in_sight.contains(point):
                    self.update(QRectF(point, point).marginsAdded(reach))

    @contained
    def paint(self, painter: QPainter, *_options: object) -> None:
        self.paint_on(painter, is_screen=True)

    def paint_on(self, painter: QPainter, is_screen: bool) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setClipRect(self._area, Qt.ClipOperation.IntersectClip)
        surface = Surface(painter, self._area, self._view.childTransform(), self.colours, is_screen)
        for each in self.drawn:
            paint_curve(surface, *each)


class Texts(_Overlay):
    """Every point's text, each put on whichever side of its point is free."""

    def __init__(self, view: pg.ViewBox) -> None:
        super().__init__(view, 50)
        self.entries: list[PointText] = []
        self.backing = QColor()

    def show_entries(self, entries: list[PointText]) -> None:
        if entries != self.entries:
            self.entries = entries
            self.setVisible(bool(entries))
            self.update()

    @contained
    def paint(self, painter: QPainter, *_options: object) -> None:
        painter.setFont(font := theme.font(0.92))
        metrics = QFontMetricsF(font)
        height = metrics.height()
        centred = Qt.AlignmentFlag.AlignCenter.value
        to_px = self._view.childTransform()
        taken: list[QRectF] = []
        for x, y, text, colour, is_centred in self.entries:
            at = to_px.map(QPointF(x, y))
            if not self._area.contains(at):
                continue
            width = metrics.horizontalAdvance(text) + 2
            sides = [(6, -height), (6, 0), (-width - 6, -height), (-width - 6, 0)]
            sides += [(-width / 2, 4), (-width / 2, -height - 4)]
            for dx, dy in [(-width / 2, -height / 2), *sides] if is_centred else sides:
                box = QRectF(at.x() + dx, at.y() + dy, width, height)
                if self._area.contains(box) and not any(map(box.intersects, taken)):
                    taken.append(box)
                    painter.fillRect(box.adjusted(0, 2, 0, -2).toRect(), self.backing)
                    painter.setPen(colour)
                    painter.drawText(box, centred, text)
                    break
