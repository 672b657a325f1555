"""Plots, described as data. The window draws them and the exporters write them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, DEG, MAS, UAS, Array
from workbench.compute.sampling import Span
from workbench.i18n import _
from workbench.targets.protocol import Target
from workbench.text.quantities import format_number

# A number picks one of the theme's series colours. The names are the theme's own roles.
Colour = int | Literal["text", "muted", "accent", "grid"]
Kind = Literal["line", "points", "marker", "bars", "band", "shading"]


@dataclass(frozen=True, eq=False)
class Curve:
    """NaN breaks a line. "bars" run along x at the rows y; a "band" shades between pairs of x.

    "shading" fills the box x by y with the grid `weight`, from 0 to 1, whose first row is at the lowest y.
    """

    label: str  # empty keeps it out of the legend
    x: Any
    y: Any
    colour: Colour = 0
    kind: Kind = "line"
    dash: int = 0  # 0 is solid; others pick a pattern, or the symbol of points
    weight: Any = 1.0  # scales a line's width, or each point's size
    faint: Array | None = None  # True where the curve is extrapolated or predicted
    texts: Sequence[str] = ()  # one a point
    texts_centred: bool = False  # on their points, and not beside them
    frames_view: bool = True  # whether the opening view must take it in
    smooth: bool = False  # its points are even samples of a smooth path, which a close zoom may fill in
    is_cursor: bool = False  # it only marks the shared time, so a figure can do without it

    @property
    def is_dense(self) -> bool:
        return len(self.x) > 1500


def series_curve(index: int, label: str, x: Any, y: Any, **more: Any) -> Curve:
    """Colour and line style both follow from the index, so that neither has to be told apart alone."""
    return Curve(label, x, y, index, dash=index, **more)


def path_curve(label: str, xy: Any, colour: Colour, kind: Kind = "line", **more: Any) -> Curve:
    """From x and y stacked in one array."""
    return Curve(label, xy[0], xy[1], colour, kind, **more)


def marker(xy: Any, label: str = "") -> Curve:
    """Without a label, it stands for the shared time."""
    x = np.atleast_1d(xy[0])
    y = np.atleast_1d(xy[1])
    return Curve(label or _("Now"), x, y, "accent", "marker", is_cursor=not label)


@dataclass(frozen=True)
class Axis:
    label: str = ""
    unit: str = ""
    scale: Literal["linear", "log", "symlog"] = "linear"
    range: Span | None = None
    ticks: tuple[tuple[float, str], ...] = ()
    inverted: bool = False
    linear_within: float = 1.0  # of a "symlog" scale
    hidden: bool = False
    ticker: Callable[[float, float, float], list[tuple[float, str]]] | None = None  # of low, high and count
    period: float = 0.0  # of an angle, whose labels then wrap round

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True, eq=False)
class Plot:
    key: str
    title: str
    x: Axis
    y: Axis
    curves: Sequence[Curve]
    equal_aspect: bool = False
    is_map: bool = False  # its curves are not functions of x
    faint_label: str = ""  # what the faint parts of curves mean
    cursor_x: float | None = None  # the shared time
    cursor_values: Mapping[str, str] = field(default_factory=dict)  # by label, where a table has them too
    time_at: Callable[[float], Time] | None = None  # lets the cursor be dragged
    # With these, a zoom asks for the report again with a new `span`, between these years.
    span_limits: Span | None = None
    shortest_span: float = 10.0
    # For a path: the span of years that a range of x shows, and the year nearest to a dragged marker.
    span_of_x: Callable[[Span], Span] | None = None
    epoch_near: Callable[[float, float], float] | None = None
    clickable: bool = False  # a click reports its x and y
    pickable: bool = False  # its curves share their points, and a click reports a point's index
    target_near: Callable[[float, float, float], Target | None] | None = None  # of x, y and a radius
    hint: str = ""  # what a click does; it follows the title on screen, and is left out on paper
    x_text: Callable[[float], str] = lambda x: f"{x:.6g}"  # for the cursor's read-out

    @property
    def is_of_x(self) -> bool:
        """Whether the curves are functions of x, so that one x gives each a value."""
        return not (self.equal_aspect or self.is_map or self.pickable or self.y.ticks)


def epoch_plot(
    key: str, title: str, y: Axis, curves: Sequence[Curve], now: Time, span: Span, limits: Span, **more: Any
) -> Plot:
    """Against the year, with the shared time as its cursor; zooming recomputes it."""
    x = Axis(_("Year"), range=span)
    decimals = int(np.clip(4 - np.log10(span[1] - span[0]), 0, 4))
    more |= {"x_text": lambda year: format_number(year, decimals), "span_limits": limits}
    return Plot(key, title, x, y, curves, cursor_x=float(now.epoch), time_at=Time.from_epoch, **more)


def at_time(plots: Sequence[Plot], now: Time) -> list[Plot]:
    """Moves the cursors of those against the year, and keeps their curves, which need not be redrawn."""
    return [replace(plot, cursor_x=float(now.epoch)) if plot.span_limits else plot for plot in plots]


def largest(arrays: Sequence[Any]) -> float:
    return max((float(np.max(np.abs(a), where=np.isfinite(a), initial=0)) for a in arrays), default=0.0)


def angle_unit(arrays: Sequence[Any]) -> tuple[float, str]:
    """The unit, and its size in radians, in which these angles read best."""
    size = largest(arrays)
    units = ((0.0, MAS, "mas"), (2 * MAS, UAS, "µas"), (2 * ARCSEC, MAS, "mas"), (30 * DEG, ARCSEC, "″"))
    return next(((unit, name) for limit, unit, name in units if size <= limit), (DEG, "°"))


def segments(*points: Any) -> Array:
    """Interleave arrays of first, second, … points into one coordinate of many separate strokes."""
    return np.column_stack([*points, np.full(len(points[0]), np.nan)]).ravel()
