"""A Drawing on any QPainter: the screen, a picture, an SVG or a PDF."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from workbench.astro.units import TURN, Array
from workbench.reports.drawing import Ball, Dots, Drawing, Label, Line, Patch, View, points_of
from workbench.reports.plot import Colour
from workbench.ui.drawing import marks
from workbench.ui.drawing.key import Key
from workbench.ui.drawing.lettering import TYPE_PX, Place, Placer, Wish, typeset
from workbench.ui.polylines import polygon, runs
from workbench.ui.theme import Theme

_INK_SAMPLES = 45  # along a line as long as the drawing's reach
_KEPT_LINES = 64  # those that a step of time leaves as they are need not be measured again
_FAR_AWAY_PX = 1e5  # Qt's rasteriser fails on coordinates much larger
# Where a line's label may go, as shares of its length.
_ALL_ALONG = np.linspace(0.04, 0.96, 12)
_EITHER_SIDE = np.array([0, -0.1, 0.1, -0.22, 0.22])
_RIM = np.column_stack([np.cos(np.arange(24) * TURN / 24), np.sin(np.arange(24) * TURN / 24)])


@lru_cache(maxsize=_KEPT_LINES)
def _travelled(line: Line) -> Array:
    """Its length as far as each of its points. A gap counts for nothing."""
    steps = line.points[1:] - line.points[:-1]
    travelled = np.zeros(len(line.points))
    travelled[1:] = np.fmax(np.sqrt((steps * steps).sum(axis=1)), 0).cumsum()
    return travelled


def _along(line: Line, fractions: Array) -> Array:
    """The points that lie these shares of the way along a line."""
    points = line.points
    travelled = _travelled(line)
    reached = fractions * travelled[-1]
    after = np.minimum(travelled.searchsorted(reached, "right"), len(points) - 1)
    before = np.maximum(after - 1, 0)
    share = (reached - travelled[before]) / np.maximum(travelled[after] - travelled[before], 1e-300)
    return points[before] + share[:, None] * (points[after] - points[before])


@lru_cache(maxsize=_KEPT_LINES)
def _ink_of(line: Line, reach: float) -> Array:
    count = int(min(_travelled(line)[-1] / reach, 20) * _INK_SAMPLES) + 1
    return _along(line, np.arange(count + 1) / count)


class Picture:
    """A drawing made ready to paint. What does not depend on the view is worked out once."""

    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self.label_boxes: dict[str, QRectF] = {}  # as last painted, by text
        self._pieces: list[Array] = [np.zeros((0, 3))]
        self._count = 0
        self._parts = [self._add(points_of(shape)) for shape in drawing.shapes]
        self._labels = self._wishes()
        self._placer = Placer([wish for wish, _text, _colour in self._labels])
        self._ink = self._add(np.concatenate([np.zeros((0, 3)), *self._ink_samples()]))
        self._points = np.concatenate(
            [*self._pieces, np.zeros((1, 3))]
        )  # so that every point starts a segment
        self._off_centre = np.linalg.norm(self._points, axis=1) > 0.98 * drawing.globe

    def _add(self, points: Array) -> slice:
        self._pieces.append(points)
        self._count += len(points)
        return slice(self._count - len(points), self._count)

    def _ink_samples(self) -> list[Array]:
        """Points that labels should keep off."""
        samples = []
        for shape in self.drawing.shapes:
            if isinstance(shape, Line) and shape.opacity > 0.5 and len(shape.points) > 1:
                samples.append(_ink_of(shape, min(self.drawing.reach)))
            elif isinstance(shape, Dots) and not shape.minor:
                samples.append(points_of(shape))
            elif isinstance(shape, Dots) and shape.labels:
                samples.append(points_of(shape)[[bool(text) for text in shape.labels]])
        return samples

    def _wishes(self) -> list[tuple[Wish, str, Colour]]:
        """Points choose their labels' places first, then arcs, whole circles, and last the minor ones."""
        ranked: list[tuple[int, Wish, str, Colour]] = []
        for shape, part in zip(self.drawing.shapes, self._parts, strict=True):
            if isinstance(shape, Dots):
                sizes = marks.sizes_of(shape, part.stop - part.start)
                for index, text in enumerate(shape.labels):
                    if text:
                        set_text = typeset(text, shape.minor, shape.symbol in ("star", "sun"))
                        wish = Wish(set_text, [part.start + index], round(sizes[index] / 2 + 4), shape.minor)
                        ranked.append((4 if shape.minor else 1, wish, text, shape.colour))
            elif isinstance(shape, Label):
                wish = Wish(typeset(shape.text, shape.minor), [part.start], 0, shape.minor)
                ranked.append((4 if shape.minor else 1, wish, shape.text, shape.colour))
            elif isinstance(shape, Ball) and shape.label:
                axes = self.drawing.view.axes
                rim = self._add(shape.centre + shape.radius * _RIM[[18, 6, 0, 12]] @ axes[:2])
                wish = Wish(typeset(shape.label, bold=True), range(rim.start, rim.stop), 6, False)
                ranked.append((1, wish, shape.label, shape.colour))
            elif isinstance(shape, Line) and shape.label and len(shape.points):
                lit = shape.key in self.drawing.lit
                fractions = _ALL_ALONG
                if shape.label_at is not None:
                    fractions = (shape.label_at + _EITHER_SIDE).clip(0, 1)
                anchors = self._add(_along(shape, fractions))
                set_text = typeset(shape.label, bold=lit or shape.weight >= 2)
                wish = Wish(set_text, range(anchors.start, anchors.stop), 6, False)
                rank = 3 if shape.label_at is None else 2
                ranked.append((0 if lit else rank, wish, shape.label, shape.colour))
        return [entry[1:] for entry in sorted(ranked, key=lambda entry: entry[0])]

    def paint(
        self,
        painter: QPainter,
        box: QRectF,
        colours: Theme,
        type_px: float = TYPE_PX,
        titled: bool = True,
        view: View | None = None,
        zoom: float = 1.0,
        is_screen: bool = False,
    ) -> None:
        """Lines and dots scale with `type_px`, the height of ordinary type in the painter's units."""
        drawing = self.drawing
        scale = type_px / TYPE_PX
        key = Key(drawing, box.size() / scale, titled)
        axes = (view or drawing.view).axes
        unit_px = key.fit(key.frame) * zoom
        to_page = axes[:2].T * (unit_px, -unit_px)
        origin = np.array(key.frame.center().toTuple()) - np.array(drawing.centre) @ to_page
        flat = self._points @ to_page
        xy = np.clip(origin + flat, -_FAR_AWAY_PX, _FAR_AWAY_PX)
        covered = np.hypot(flat[:, 0], flat[:, 1]) < 1.001 * drawing.globe * unit_px
        far = covered & self._off_centre & (self._points @ axes[2] < -1e-9)

        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(box, colours.colour("base"))
        painter.translate(box.topLeft())
        painter.scale(scale, scale)
        key.paint(painter, colours)
        painter.setClipRect(key.frame, Qt.ClipOperation.IntersectClip)
        if drawing.globe:
            paint_globe = marks.stamp_globe if is_screen else marks.paint_globe
            paint_globe(painter, colours, QPointF(*origin), drawing.globe * unit_px)
        solid = self._paint_shapes(painter, colours, xy, far, unit_px)
        places = self._placer.place(xy, far, xy[self._ink][~far[self._ink]], key.frame, solid)
        self._paint_labels(painter, colours, places)
        painter.restore()

    def _paint_shapes(
        self, painter: QPainter, colours: Theme, xy: Array, far: Array, unit_px: float
    ) -> list[QRectF]:
        """Returns the boxes that no label may cover."""
        shapes = list(zip(self.drawing.shapes, self._parts, strict=True))
        drawn = np.isfinite(xy[:-1, 0] + xy[1:, 0])  # of each segment, as is the next
        behind = far[:-1] | far[1:]
        for shape, part in shapes:
            if isinstance(shape, Line) and self.drawing.globe and not shape.hides_behind:
                self._paint_line(painter, colours, shape, xy[part], (drawn & behind)[part][:-1], True)
        solid = []
        for shape, part in shapes:
            if isinstance(shape, Line):
                self._paint_line(painter, colours, shape, xy[part], (drawn & ~behind)[part][:-1], False)
            elif isinstance(shape, Patch):
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(colours.colour(shape.colour, shape.opacity))
                painter.drawPolygon(polygon(xy[part]))
            elif isinstance(shape, Dots):
                marks.paint_dots(painter, colours, shape, xy[part], far[part])
                if shape.labels and not shape.minor:
                    radius = float(np.min(shape.size)) / 2
                    solid += [_square(x, y, radius) for x, y in xy[part].tolist() if np.isfinite(x)]
            elif isinstance(shape, Ball):
                x, y = xy[part.start].tolist()
                marks.paint_ball(painter, colours, shape, QPointF(x, y), shape.radius * unit_px)
                if shape.radius * unit_px < 60:  # a larger one is a background
                    solid.append(_square(x, y, 0.85 * shape.radius * unit_px))
        return solid

    def _paint_line(
        self, painter: QPainter, colours: Theme, line: Line, xy: Array, segments: Array, far: bool
    ) -> None:
        if not segments.any():
            return
        lit = line.key in self.drawing.lit
        pen = marks.line_pen(colours, line, far, lit)
        strokes = [polygon(xy[start : end + 1]) for start, end in runs(segments)]
        pens = [QPen(colours.colour(line.colour, 0.2), pen.widthF() + 8), pen] if lit else [pen]
        for each in pens:
            painter.setPen(each)
            for stroke in strokes:
                painter.drawPolyline(stroke)
        if line.arrow and segments[-1]:
            marks.paint_arrowhead(painter, xy, pen)

    def _paint_labels(self, painter: QPainter, colours: Theme, places: list[Place | None]) -> None:
        self.label_boxes = {}
        for (wish, text, colour), place in zip(self._labels, places, strict=True):
            if place is None:
                continue
            box = self.label_boxes[text] = place.box
            if place.covers_ink and not wish.optional:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(colours.colour("base", 0.72))
                painter.drawRoundedRect(box.adjusted(-2, 0, 2, 0), 4, 4)
            if place.tether is not None:
                nearest_x = min(max(place.tether.x(), box.left()), box.right())
                nearest_y = min(max(place.tether.y(), box.top()), box.bottom())
                painter.setPen(QPen(colours.colour(colour, 0.6), 0.8))
                painter.drawLine(place.tether, QPointF(nearest_x, nearest_y))
            painter.setPen(colours.colour(colour))
            wish.text.paint(painter, box.left(), box.top())


def _square(x: float, y: float, radius: float) -> QRectF:
    return QRectF(x - radius, y - radius, 2 * radius, 2 * radius)
