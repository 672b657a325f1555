"""Risings, settings and transits, as the roots of a spline through hourly places."""

from dataclasses import dataclass

import numpy as np

from workbench.astro.atmosphere.air import Air
from workbench.astro.atmosphere.models import RefractionModel
from workbench.astro.context import Context
from workbench.astro.solar_system.bodies import Sighting
from workbench.astro.solar_system.ephemeris import MOON, SUN
from workbench.astro.stars import chain
from workbench.astro.units import ARCMIN, DEG, TURN, Array, Real
from workbench.astro.vectors import dot, east_north
from workbench.errors import InputError, require_range
from workbench.i18n import _

MARGIN_H = 12  # of samples beyond each end, so that a root does not depend on the range asked for
TWILIGHTS_DEG = {"civil": -6.0, "nautical": -12.0, "astronomical": -18.0}
HORIZON_KINDS = {
    "standard": _("Standard: 34′ of refraction"),
    "weather": _("Refraction for this weather"),
    "geometric": _("Geometric: centre, no air"),
}
_STANDARD_REFRACTION, _STANDARD_SUN = 34 * ARCMIN, 16 * ARCMIN


def dip(eye_height_m: float) -> float:
    """Of the sea horizon, by the Nautical Almanac's formula."""
    return 1.76 * ARCMIN * eye_height_m**0.5


@dataclass(frozen=True)
class Horizon:
    kind: str = "standard"
    altitude_deg: float = 0.0  # of a skyline or a telescope's limit
    eye_height_m: float = 0.0  # above the sea or plain that forms the horizon

    def __post_init__(self) -> None:
        require_range(_("The horizon's altitude"), self.altitude_deg, -20, 89, "°")
        require_range(_("The eye's height"), self.eye_height_m, 0, 10000, " m")

    @property
    def apparent_altitude(self) -> float:
        return self.altitude_deg * DEG - dip(self.eye_height_m)

    def refraction(self, model: RefractionModel, air: Air) -> float:
        """The standard 34′ holds at altitude zero only."""
        if self.kind == "geometric" or model.is_off(air):
            return 0.0
        if self.kind == "standard" and not self.apparent_altitude:
            return _STANDARD_REFRACTION
        if np.isnan(lift := model.from_observed(TURN / 4 - self.apparent_altitude, air)):
            raise InputError(
                _(
                    "The refraction model “{}” does not reach down to that horizon from this site's height. "
                    "Raise the site, choose another model, or take the geometric horizon."
                ).format(model.label)
            )
        return float(lift)

    def centre_altitude(self, source: chain.Source, context: Context) -> Real:
        """Without air, at rising. The Sun and the Moon rise with their upper limbs."""
        altitude = self.apparent_altitude - self.refraction(context.refraction, context.air)
        if (
            self.kind == "geometric"
            or not isinstance(source, Sighting)
            or source.body.code not in (SUN, MOON)
        ):
            return altitude
        standard_sun = self.kind == "standard" and source.body.code == SUN
        return altitude - (_STANDARD_SUN if standard_sun else source.semidiameter(from_site=True))


def crossings(hourly: Array) -> tuple[Array, Array]:
    """The hours at which a smooth daily function is zero, and whether it is then rising.

    Every root of each piece is solved for, so a graze between two samples is found.
    """
    from scipy.interpolate import PPoly, make_interp_spline

    hours = np.arange(len(hourly))
    spline = make_interp_spline(hours, hourly, k=5)
    # A piece strays from its chord by an eighth of the second difference.
    reach = np.abs(np.diff(hourly, 2)).max() / 4
    low, high = np.minimum(hourly[:-1], hourly[1:]), np.maximum(hourly[:-1], hourly[1:])
    starts = np.flatnonzero((low <= reach) & (high >= -reach))
    if not len(starts):
        return np.zeros(0), np.zeros(0, bool)
    taylor = np.array(
        [spline(starts, order) / factorial for order, factorial in enumerate((1, 1, 2, 6, 24, 120))]
    )
    pieces = PPoly(taylor[::-1, None], [0.0, 1.0]).roots(extrapolate=False)
    roots = np.concatenate([start + found for start, found in zip(starts, pieces, strict=True)])
    roots = np.sort(roots[np.isfinite(roots)])
    roots = roots[np.diff(roots, prepend=-1) > 1e-7]  # one on a sample belongs to two pieces
    return roots, spline(roots, 1) > 0


@dataclass(frozen=True, eq=False)
class Track:
    """A topocentric direction without air, hour by hour. Its methods give hours from the first."""

    source: chain.Source
    context: Context
    terrestrial: Array

    @classmethod
    def of(cls, source: chain.Source, context: Context) -> "Track":
        return cls(source, context, chain.reduce(source, context, "topocentric")["diurnal_aberration"])

    def height_above(self, altitude: Real) -> Array:
        """In sines, which stay smooth through the zenith."""
        return self.terrestrial @ self.context.site.to_horizon[2] - np.sin(altitude)

    def transits(self) -> tuple[Array, Array]:
        """And whether each is the lower one."""
        return crossings(dot(self.terrestrial, east_north(self.context.site.lon, 0.0)[0]))
