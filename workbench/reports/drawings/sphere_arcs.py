"""The arcs that measure the target's place on the sphere, in each system of coordinates."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from workbench.astro.units import DEG, TURN, Array
from workbench.astro.vectors import angles, cross, unit, wrap, wrap_signed
from workbench.compute.geometry.sky import LocalSky
from workbench.i18n import _, pgettext
from workbench.reports.drawing import Dots, Line, Patch, Shape, swept
from workbench.reports.plot import Colour
from workbench.reports.table import Fact, Style

ARCS = {
    "horizon": _("Azimuth and altitude"),
    "hour_angle": _("Hour angle and declination"),
    "right_ascension": _("Right ascension and declination"),
    "ecliptic": _("Ecliptic longitude and latitude"),
    "sidereal_time": _("Sidereal time"),
    "latitude": _("The site's latitude"),
    "none": _("No arcs"),
}
_ROUND: Colour = 1
_UP: Colour = 6
_EAST, _NORTH, ZENITH = np.eye(3)


class Layer(NamedTuple):
    shapes: Sequence[Shape]
    measured: Sequence[tuple[Fact, Colour]] = ()
    subject: Array | None = None  # points that the opening view should face


def _measured_arc(fact: Fact, symbol: str, points: Array, colour: Colour, shaded: bool = True) -> Layer:
    line = Line(points, colour, symbol, weight=2.2, arrow=True, key=fact.key.removesuffix("_deg"))
    wedge = [Patch(np.vstack([np.zeros(3), points]), colour, 0.11)] if shaded else []
    return Layer([*wedge, line], [(fact._replace(label=f"{fact.label} {symbol}"), colour)])


def _fact(key: str, name: str, angle: float, style: Style) -> Fact:
    return Fact(f"{key}_deg", name, float(angle / DEG), style, 0)


def _together(*layers: Layer) -> Layer:
    shapes = [shape for layer in layers for shape in layer.shapes]
    return Layer(shapes, [each for layer in layers for each in layer.measured])


def _rise(foot: Array, pole: Array, fact: Fact, symbol: str, angle: float) -> Layer:
    """From the foot of the target's circle to the target, with the rest of that circle as a guide."""
    axis = unit(cross(foot, pole))
    guide = Line(swept(foot, axis, np.copysign(TURN / 4, angle)), _UP, weight=0.7, dashed=True)
    return _together(Layer([guide]), _measured_arc(fact, symbol, swept(foot, axis, angle), _UP))


def _horizon(sky: LocalSky) -> Layer:
    from_east, altitude = map(float, angles(sky.target))
    azimuth = float(wrap(TURN / 4 - from_east))
    along = swept(_NORTH, -ZENITH, azimuth)
    return _together(
        _measured_arc(
            _fact("az", _("Azimuth"), azimuth, "azimuth"), "A", along, _ROUND, shaded=azimuth < TURN / 2
        ),
        _rise(along[-1], ZENITH, _fact("alt", _("Altitude"), altitude, "dms"), "h", altitude),
    )


def _hour_angle_arc(sky: LocalSky) -> tuple[Fact, Array]:
    hour_angle = float(wrap_signed(-angles(sky.target @ sky.from_meridian)[0]))
    points = swept(sky.from_meridian[:, 0], -sky.from_meridian[:, 2], hour_angle)
    return _fact("hour_angle", _("Hour angle"), hour_angle, "signed_hms"), points


def _right_ascension_arc(sky: LocalSky) -> tuple[Fact, Array]:
    ra = float(angles(sky.target @ sky.from_equator)[0])
    return _fact("ra", _("Right ascension"), ra, "hms"), swept(
        sky.from_equator[:, 0], sky.from_equator[:, 2], ra
    )


def _declination(sky: LocalSky, foot: Array) -> Layer:
    dec = float(angles(sky.target @ sky.from_equator)[1])
    return _rise(foot, sky.from_equator[:, 2], _fact("dec", _("Declination"), dec, "dms"), "δ", dec)


def _equinox(sky: LocalSky) -> Layer:
    return Layer([Dots(sky.from_equator[:, 0], "text", [_("Equinox")], 7, key="equinox")])


def _hour_angle(sky: LocalSky) -> Layer:
    fact, along = _hour_angle_arc(sky)
    return _together(_measured_arc(fact, "H", along, _ROUND), _declination(sky, along[-1]))


def _right_ascension(sky: LocalSky) -> Layer:
    fact, along = _right_ascension_arc(sky)
    return _together(_measured_arc(fact, "α", along, _ROUND), _declination(sky, along[-1]), _equinox(sky))


def _ecliptic(sky: LocalSky) -> Layer:
    longitude, latitude = map(float, angles(sky.target @ sky.from_ecliptic))
    pole = sky.from_ecliptic[:, 2]
    along = swept(sky.from_ecliptic[:, 0], pole, longitude)
    return _together(
        _measured_arc(
            _fact("longitude", pgettext("ecliptic", "Longitude"), longitude, "azimuth"), "λ", along, _ROUND
        ),
        _rise(
            along[-1],
            pole,
            _fact("latitude", pgettext("ecliptic", "Latitude"), latitude, "dms"),
            "β",
            latitude,
        ),
        _equinox(sky),
        Layer([Dots(np.copysign(1, latitude) * pole, 4, [_("Pole of the ecliptic")])]),
    )


def _sidereal_time(sky: LocalSky) -> Layer:
    """θ = α + H. Its own arc runs inside the other two, so that all three can be seen."""
    last = float(sky.scene.context.last)
    equinox = sky.from_equator[:, 0]
    pole = sky.from_equator[:, 2]
    whole = 0.6 * swept(equinox, pole, last)
    ra, to_star = _right_ascension_arc(sky)
    hour_angle, from_meridian = _hour_angle_arc(sky)
    dec = float(angles(sky.target @ sky.from_equator)[1])
    hour_circle = swept(to_star[-1], unit(cross(to_star[-1], pole)), dec)
    spokes = np.array([equinox, np.zeros(3), sky.from_meridian[:, 0]])
    return _together(
        Layer([Line(hour_circle, "accent", weight=0.8, dashed=True), Line(spokes, "text", weight=0.6)]),
        _measured_arc(_fact("last", _("Sidereal time"), last, "hms"), "θ", whole, "text"),
        _measured_arc(ra, "α", to_star, _ROUND, shaded=False),
        _measured_arc(hour_angle, "H", 0.93 * from_meridian, _UP, shaded=False),
        _equinox(sky),
    )


def _latitude(sky: LocalSky) -> Layer:
    """It is the pole's altitude and the zenith's declination; so for a star on the meridian, φ = δ ± z."""
    lat = sky.scene.site.lat
    fact = _fact("site_latitude", _("Latitude"), lat, "dms")
    under_pole = _NORTH if lat >= 0 else -_NORTH
    to_zenith = swept(sky.from_meridian[:, 0], _EAST, -lat)
    zd = float(TURN / 4 - angles(sky.target)[1])
    down = swept(ZENITH, unit(cross(ZENITH, sky.target)), zd)
    return _together(
        _measured_arc(fact, "φ", swept(under_pole, _EAST, lat), 2),
        Layer(_measured_arc(fact._replace(key="zenith_dec"), "φ", 0.55 * to_zenith, 2).shapes),
        Layer([Line(np.array([sky.from_meridian[:, 0], np.zeros(3), ZENITH]), "muted", weight=0.6)]),
        _declination(sky, _hour_angle_arc(sky)[1][-1]),
        _measured_arc(_fact("zd", _("Zenith distance"), zd, "azimuth"), "z", 0.88 * down, _ROUND, False),
    )


_MEASURE = {
    "horizon": _horizon,
    "hour_angle": _hour_angle,
    "right_ascension": _right_ascension,
    "ecliptic": _ecliptic,
    "sidereal_time": _sidereal_time,
    "latitude": _latitude,
}


def measure(sky: LocalSky, system: str) -> Layer:
    return _MEASURE[system](sky) if system in _MEASURE else Layer([])
