"""Draws a plot and frames it, for the screen or for paper."""

import math

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPainter

from workbench.astro.units import Array
from workbench.compute.sampling import Span
from workbench.reports.plot import Axis, Curve, Plot
from workbench.ui.theme import Theme
from workbench.ui.widgets.plot import readout
from workbench.ui.widgets.plot.axes import RIGHT_MARGIN_PX, AxisItem, Grid, to_view
from workbench.ui.widgets.plot.between import filled_in
from workbench.ui.widgets.plot.coincidence import Gaps, coincidence_remark, gaps_between
from workbench.ui.widgets.plot.layers import Drawn, Layer, PointText, Texts
from workbench.ui.widgets.plot.legend import Legend

_MARGIN = 0.05
_UNSEEN_MOVE_PX = 0.2
# A line that runs further than this many heights out of view is cut, or its dashes would never end.
_RUNAWAY_HEIGHTS = 30


class PlotCanvas(pg.GraphicsView):
    """`PlotView` adds the mouse and the keyboard."""

    def __init__(self, colours: Theme, box: pg.ViewBox | None = None) -> None:
        self.plot: Plot | None = None
        super().__init__()
        # pyqtgraph would keep a picture of the plain background.
        self.setCacheMode(self.CacheModeFlag.CacheNone)
        self.colours = colours
        self._drawn: dict[Curve, Drawn] = {}
        self._gaps: Gaps = {}
        self._zoomed = False  # by the user, in a plot that is not recomputed
        self._framed = False  # since the curves last changed
        self._hover_x: float | None = None
        self.box = box or pg.ViewBox(defaultPadding=0.0, enableMenu=False)
        self.box.disableAutoRange()
        self.legend = Legend(colours)
        self._grid = Grid(self.box)
        self._still = Layer(self.box, colours, is_still=True)
        self._moving = Layer(self.box, colours, is_still=False)
        self._texts = Texts(self.box)
        self.axes = AxisItem(False, self.box, self._grid), AxisItem(True, self.box, self._grid)
        self.cursor_line = pg.InfiniteLine()
        self.cursor_line.setZValue(20)
        self.box.addItem(self.cursor_line, ignoreBounds=True)
        self.hover_line = pg.InfiniteLine()
        self.hover_line.setZValue(19)
        self.hover_line.hide()
        self.box.addItem(self.hover_line, ignoreBounds=True)
        layout = pg.GraphicsLayout()
        layout.setContentsMargins(8, 5, RIGHT_MARGIN_PX, 4)
        layout.setSpacing(0)
        layout.addItem(self.legend, 0, 0, colspan=2)
        layout.addItem(self.axes[1], 1, 0)
        layout.addItem(self.box, 1, 1)
        layout.addItem(self.axes[0], 2, 1)
        self.setCentralItem(layout)
        self.box.sigRangeChanged.connect(self._refresh_axes)
        self.box.sigResized.connect(self._resized)
        self.set_theme(colours)

    def set_theme(self, colours: Theme) -> None:
        self.colours = colours
        self.legend.set_theme(colours)
        self._still.colours = colours
        self._moving.colours = colours
        self.setBackground(colours.colour("base"))
        self._texts.backing = colours.colour("base", 0.7)
        self._grid.colour = colours.colour("grid")
        for axis in self.axes:
            axis.set_colour(colours.colour("muted"))
        self.cursor_line.setPen(pg.mkPen(colours.colour("accent"), width=colours.scale**2))
        self.hover_line.setPen(pg.mkPen(colours.colour("muted"), style=Qt.PenStyle.DashLine))
        self.cursor_line.setHoverPen(pg.mkPen(colours.colour("accent"), width=3))
        if self.plot:
            self._forget_curves()
            self.show_plot(self.plot)

    @property
    def is_zoomed(self) -> bool:
        return self._zoomed

    def _forget_curves(self) -> None:
        self._drawn = {}
        self._share_out(0)

    def show_plot(self, plot: Plot, keep_range: bool = False) -> None:
        """Curves that are the same objects as last time are not redrawn.

        `keep_range` is for a result that a newer one will follow: it must not undo a zoom that is under way.
        """
        old = self.plot
        self.plot = plot
        if old is None or _scales(old) != _scales(plot):
            self._forget_curves()
        if old is None or _subject(old) != _subject(plot):
            self._zoomed = False
            self.box.setAspectLocked(plot.equal_aspect)
            self.box.invertX(plot.x.inverted)
            self.box.invertY(plot.y.inverted)
            self.box.setMouseEnabled(True, plot.span_limits is None)
        changed = self._replace_curves(plot)
        self.axes[0].axis = plot.x
        self.axes[1].axis = plot.y
        self._grid.framed = not plot.x.hidden
        if changed or old is None or (old.x, old.y, old.title) != (plot.x, plot.y, plot.title):
            self.setAccessibleName(plot.title)
            self.legend.describe(plot)
            self._gaps = gaps_between(plot)
            self._framed = False
        if not self._framed:
            self._framed = old is None or not keep_range
            if not self._zoomed:
                self._frame(keep_x=not self._framed)
            self._refresh_axes()
        self.cursor_line.setVisible(plot.cursor_x is not None)
        self.cursor_line.setMovable(plot.time_at is not None)
        self._place_cursor()
        self.read_out(self._hover_x)

    def _place_cursor(self) -> None:
        """A move too small to see would still repaint every curve that the line crosses."""
        if self.plot is None or self.plot.cursor_x is None:
            return
        x = float(to_view(self.plot.x, self.plot.cursor_x))
        left, right = self.box.viewRange()[0]
        moved_px = abs(x - self.cursor_line.value()) / (right - left) * self.box.width()
        if not moved_px < _UNSEEN_MOVE_PX:
            self.cursor_line.setValue(x)

    def _share_out(self, still_count: int) -> None:
        """That many curves, from the first, are expected to stay as they are. A marker at the end is not."""
        drawn = list(self._drawn.values())
        while still_count and drawn[still_count - 1].curve.kind == "marker":
            still_count -= 1
        self._still.show_curves(drawn[:still_count])
        self._moving.show_curves(drawn[still_count:])

    def _fill_in(self) -> None:
        """Once a zoom has paused, so that a smooth path does not show as a polygon."""
        if not (plot := self.plot) or not self._zoomed:
            return
        for curve, drawn in self._drawn.items():
            if curve.smooth:
                samples = to_view(plot.x, curve.x), to_view(plot.y, curve.y)
                x, y = filled_in(*samples, self.box.viewRect(), self.box.viewPixelSize())
                if not np.array_equal(x, drawn.x):
                    self._drawn[curve] = Drawn(curve, x, y)
        self._share_out(len(self._drawn))

    def _replace_curves(self, plot: Plot) -> bool:
        """Returns whether anything changed besides where a marker is."""
        old = self._drawn
        self._drawn = {
            curve: old.get(curve)
            or Drawn(curve, to_view(plot.x, curve.x), _within_reach(plot, to_view(plot.y, curve.y)))
            for curve in plot.curves
        }
        is_new = [curve not in old for curve in self._drawn]
        self._share_out(is_new.index(True) if old and any(is_new) else len(is_new))
        if list(map(_identity, old)) == list(map(_identity, self._drawn)):
            return False
        self._texts.show_entries(
            [
                PointText(
                    float(x[i]), float(y[i]), text, self.colours.colour(curve.colour), curve.texts_centred
                )
                for curve, x, y in reversed(self._drawn.values())
                for i, text in enumerate(curve.texts)
                if text and math.isfinite(x[i] + y[i])
            ]
        )
        return True

    def paint_for_export(self, painter: QPainter) -> None:
        painter.fillRect(self.viewport().rect(), self.colours.colour("base"))
        for part in (self.legend, *self.axes, self._grid):
            painter.save()
            painter.translate(part.scenePos())
            part.paint(painter)
            painter.restore()
        painter.translate(self.box.scenePos())
        for layer in (self._still, self._moving):
            layer.paint_on(painter, is_screen=False)
        if self.cursor_line.isVisible():
            x = self.box.childTransform().map(QPointF(self.cursor_line.value(), 0)).x()
            painter.setPen(self.colours.colour("accent"))
            painter.drawLine(QLineF(x, 0, x, self.box.height()))
        self._texts.paint(painter)

    def _extent(self, axis: Axis, vertical: bool) -> Span:
        if axis.range:
            low, high = to_view(axis, axis.range)
            return low, high
        arrays = [d.y if vertical else d.x[np.isfinite(d.y)] for c, d in self._drawn.items() if c.frames_view]
        values = np.concatenate([np.zeros(0), *arrays])
        values = values[np.isfinite(values)]
        low, high = (values.min(), values.max()) if len(values) else (0.0, 0.0)
        low = max(low, high - 9) if axis.scale == "log" else low
        margin = _MARGIN * (high - low) if high - low > 1e-12 * max(abs(high), 1e-3) else 1.0
        return _rounded_outwards(low - margin, high + margin)

    def _frame(self, keep_x: bool = False) -> None:
        if plot := self.plot:
            self.box.setRange(
                xRange=None if keep_x and plot.span_limits else self._extent(plot.x, False),
                yRange=self._extent(plot.y, True),
                padding=0,
            )

    def _resized(self) -> None:
        if self.plot and self.plot.equal_aspect and not self._zoomed:
            self._frame()
        self._refresh_axes()

    def _refresh_axes(self) -> None:
        self.box.updateMatrix()  # pyqtgraph would do it while painting, and so paint twice
        for axis in self.axes:
            axis.refresh()
        low, high = self.box.viewRange()[1]
        self.legend.set_remark(coincidence_remark(self._gaps, high - low))
        self._place_cursor()

    def zoom_to(self, x: Span, y: Span) -> None:
        """In the coordinates that are drawn."""
        self._zoomed = True
        self.box.setRange(xRange=x, yRange=y, padding=0)
        self._fill_in()

    def read_out(self, hover_x: float | None) -> None:
        """Every curve's value under the pointer, which has a line of its own, or else at the cursor."""
        plot = self.plot
        self._hover_x = hover_x
        if hover_x is not None:
            self._share_out(len(self._drawn))  # so that the pointer's line moves over pixels
        x = plot.cursor_x if plot and hover_x is None else hover_x
        self.hover_line.setVisible(hover_x is not None and plot is not None and plot.is_of_x)
        if plot is None or x is None or not plot.is_of_x:
            self.legend.set_readout("", {})
            return
        if hover_x is not None:
            x = readout.nearest_sample(plot, x)
            self.hover_line.setValue(float(to_view(plot.x, x)))
        low, high = self.box.viewRange()[1]
        values = readout.values_at(plot, x, high - low)
        if hover_x is None:
            values |= plot.cursor_values
        self.legend.set_readout(plot.x_text(x), values, at_cursor=hover_x is None)


def _rounded_outwards(low: float, high: float) -> Span:
    """By up to a thirtieth, so that the axes keep still while a curve changes a little."""
    step = 2.0 ** math.floor(math.log2((high - low) / 30))
    return step * math.floor(low / step), step * math.ceil(high / step)


def _identity(curve: Curve) -> object:
    """A marker that has only moved counts as the same."""
    return (curve.label, curve.colour) if curve.kind == "marker" and not curve.texts else curve


def _within_reach(plot: Plot, y: Array) -> Array:
    if not (plot.span_limits and plot.y.range):  # the user can move any other view up or down
        return y
    low, high = to_view(plot.y, plot.y.range)
    reach = _RUNAWAY_HEIGHTS * (high - low)
    return np.clip(y, low - reach, high + reach)


def _scales(plot: Plot) -> object:
    return [(axis.scale, axis.linear_within) for axis in (plot.x, plot.y)]


def _subject(plot: Plot) -> object:
    """While this stays the same, a view that the user has chosen is kept."""
    labels = [curve.label for curve in plot.curves if curve.kind != "marker"]
    return plot.x.heading, plot.y.heading, plot.y.scale, plot.equal_aspect, labels
