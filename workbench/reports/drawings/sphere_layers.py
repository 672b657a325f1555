"""What can be drawn on the celestial sphere, a layer at a time."""

from functools import lru_cache

import numpy as np

from workbench.astro.stars.stars import Stars
from workbench.astro.units import DAY_S, DEG, TURN, Array
from workbench.astro.vectors import angles, direction
from workbench.compute.geometry.sky import SIDEREAL_DAY_S, LocalSky
from workbench.compute.place.reduction import reduction_of
from workbench.i18n import _
from workbench.model.built_in_lists import bright_stars
from workbench.reports.drawing import Dots, Label, Line, Patch, Shape, arc, circle, corner, joined, swept
from workbench.reports.drawings.sphere_arcs import ZENITH, Layer
from workbench.reports.plot import Colour
from workbench.reports.table import Fact
from workbench.reports.year_axis import MONTHS, year_of

LAYERS = {
    "stars": _("Stars"),
    "equator": _("Equator"),
    "ecliptic": _("Ecliptic"),
    "daily_circle": _("Daily circle"),
    "triangle": _("Pole–zenith–star triangle"),
    "sun_paths": _("Sun's daily paths"),
    "analemma": _("Analemma"),
    "drift": _("Sidereal and solar day"),
}
EQUATOR: Colour = 0
HORIZON: Colour = 2
ECLIPTIC: Colour = 4
_FAINTEST_MAG = 2.6
_FAINTEST_NAMED_MAG = 0.9
_CORNER = 9 * DEG  # the radius of the parallactic angle's mark
_DRIFT_DAYS = np.arange(0.0, 31.0, 5.0)


def _raised_pole(sky: LocalSky) -> Array:
    return sky.from_meridian[:, 2] * (1 if sky.scene.site.lat >= 0 else -1)


def ground(sky: LocalSky) -> list[Shape]:
    """The horizon, the meridian and the axis, which are always there."""
    return _ground(tuple(sky.from_meridian[:, 2]))


@lru_cache(maxsize=1)
def _ground(towards_pole: tuple[float, ...]) -> list[Shape]:
    pole = np.array(towards_pole)
    horizon = circle(ZENITH)
    points = direction(TURN / 4 - np.arange(4) * TURN / 4, 0.0)
    ticks = [np.outer([0.95, 1.0], tick) for tick in direction(np.arange(24) * TURN / 24, 0.0)]
    return [
        Patch(horizon, HORIZON, 0.17),
        Line(joined([points[::2], points[1::2]]), HORIZON, weight=0.6, opacity=0.45),
        Line(joined(ticks), HORIZON, weight=0.6, opacity=0.5),
        Line(horizon, HORIZON, _("Horizon"), 1.2, label_at=None, key="horizon"),
        Line(circle(points[1]), "muted", _("Meridian"), 0.7, label_at=None, key="meridian"),
        Line(np.array([-pole, np.zeros(3), pole]), EQUATOR, weight=0.7, dashed=True, opacity=0.7),
        *(Label(1.11 * at, name, HORIZON) for at, name in zip(points, _("N E S W").split(), strict=True)),
        Dots(ZENITH, "text", [_("Zenith")], key="zenith"),
        Dots(np.array([pole, -pole]), EQUATOR, [_("North pole"), _("South pole")], key="poles"),
    ]


@lru_cache(maxsize=1)
def _bright_stars(year: int) -> Stars:
    """For that year their paths are straight, which spares solving their orbits at every step."""
    return bright_stars(_FAINTEST_MAG).stars(False).at_epoch(year)


def _stars(sky: LocalSky) -> Layer:
    bright = bright_stars(_FAINTEST_MAG)
    points = sky.stars(_bright_stars(round(float(sky.scene.time.epoch))))
    magnitudes = bright.entries["magnitude"]
    named = (magnitudes <= _FAINTEST_NAMED_MAG) & (points @ sky.target < np.cos(DEG))
    names = [name if wanted else "" for name, wanted in zip(bright.names, named, strict=True)]
    sizes = 1.8 + 1.1 * (_FAINTEST_MAG - magnitudes)
    return Layer([Dots(points, "muted", names, sizes, minor=True, key="stars")])


def _equator(sky: LocalSky) -> Layer:
    return Layer(
        [Line(circle(sky.from_equator[:, 2]), EQUATOR, _("Equator"), 1.1, label_at=None, key="equator")]
    )


def _ecliptic(sky: LocalSky) -> Layer:
    points = circle(sky.from_ecliptic[:, 2])
    return Layer([Line(points, ECLIPTIC, _("Ecliptic"), 1.1, label_at=None, key="ecliptic")])


def _daily_path(sky: LocalSky, dec: float, colour: Colour, name: str, weight: float, key: str) -> list[Shape]:
    """Westwards: solid from rising to setting, and dashed under the horizon."""
    west = -sky.from_meridian[:, 2]
    up = sky.hours_above_horizon(dec) * TURN / 24
    rising = sky.from_meridian @ direction(up / 2, dec)
    above = swept(rising, west, up)
    below = swept(above[-1], west, TURN - up)
    return [
        Line(below, colour, "" if up else name, 0.7, dashed=True, opacity=0.6, label_at=None),
        Line(above, colour, name if up else "", weight, arrow=True, label_at=None, key=key),
    ]


def _daily_circle(sky: LocalSky) -> Layer:
    dec = float(angles(sky.target @ sky.from_equator)[1])
    fact = Fact("above_horizon_h", _("Above the horizon"), sky.hours_above_horizon(dec), "number", 1, "h")
    return Layer(_daily_path(sky, dec, "accent", "", 0.9, "daily_circle"), [(fact, "accent")])


def _triangle(sky: LocalSky) -> Layer:
    pole = _raised_pole(sky)
    sides = np.vstack([arc(pole, ZENITH), arc(ZENITH, sky.target), arc(sky.target, pole)])
    angle_deg = reduction_of(sky.scene).parallactic_angle_deg
    fact = Fact("parallactic_angle_deg", _("Parallactic angle q"), angle_deg, "signed", 1, "°")
    shapes: list[Shape] = [
        Patch(sides, "text", 0.07),
        Line(sides, "text", weight=0.7, key="triangle"),
    ]
    if max(sky.target @ pole, sky.target @ ZENITH) < np.cos(_CORNER):
        shapes.append(Line(corner(sky.target, pole, ZENITH, _CORNER), "text", "q"))
    return Layer(shapes, [(fact, "text")])


def triangle_sides(sky: LocalSky) -> list[Shape]:
    """Their names, for a sphere that has no arcs to crowd them."""
    pole = _raised_pole(sky)
    sign = "−" if sky.scene.site.lat >= 0 else "+"
    sides = (
        (pole, ZENITH, f"90° {sign} φ"),
        (ZENITH, sky.target, "90° − h"),
        (sky.target, pole, f"90° {sign} δ"),
    )
    return [
        Line(arc(start, end), "text", name, weight=0.7)
        for start, end, name in sides
        if start @ end < np.cos(_CORNER)
    ]


def _sun_paths(sky: LocalSky) -> Layer:
    seasons: list[tuple[str, str, float, Colour]] = [
        ("june", _("June solstice"), sky.obliquity, 1),
        ("equinox", _("Equinoxes"), 0.0, ECLIPTIC),
        ("december", _("December solstice"), -sky.obliquity, 5),
    ]
    shapes = []
    measured = []
    for key, name, dec, colour in seasons:
        shapes += _daily_path(sky, dec, colour, name, 1.6, f"{key}_path")
        label = _("Sun up: {}").format(name)
        measured.append((Fact(f"{key}_h", label, sky.hours_above_horizon(dec), "number", 1, "h"), colour))
    return Layer(shapes, measured, np.tile(sky.from_meridian[:, 0], (20, 1)))


def _analemma(sky: LocalSky) -> Layer:
    year = year_of(sky.scene)
    points = sky.analemma(year.context)
    names = [month if number % 3 == 0 else "" for number, month in enumerate(MONTHS)]
    shapes: list[Shape] = [
        Line(np.vstack([points, points[0]]), 1, _("Analemma"), 1.3, label_at=None, key="analemma"),
        Dots(points[year.month_starts], 1, names, 4, minor=True),
    ]
    return Layer(shapes, subject=points[::6])


def _drift(sky: LocalSky) -> Layer:
    """By the clock the stars gain; by the stars the Sun loses."""
    star = sky.target_on_days(_DRIFT_DAYS)
    sun = sky.sun_on_sidereal_days(_DRIFT_DAYS)
    quiet = [""] * (len(_DRIFT_DAYS) - 2)
    shapes: list[Shape] = [
        Dots(star[1:], "accent", [*quiet, _("30 solar days on")], 6, "ring", key="star_drift"),
        Dots(sun[1:], ECLIPTIC, [*quiet, _("30 sidereal days on")], 6, "ring", key="sun_drift"),
    ]
    measured: list[tuple[Fact, Colour]] = [
        (Fact("sidereal_day_h", _("Sidereal day"), SIDEREAL_DAY_S / 3600, "clock", 0), "accent"),
        (Fact("solar_day_h", _("Mean solar day"), DAY_S / 3600, "clock", 0), ECLIPTIC),
    ]
    return Layer(shapes, measured, np.vstack([star, sun]))


DRAW = {
    "stars": _stars,
    "triangle": _triangle,
    "equator": _equator,
    "ecliptic": _ecliptic,
    "sun_paths": _sun_paths,
    "daily_circle": _daily_circle,
    "analemma": _analemma,
    "drift": _drift,
}
