"""The observer's place on the WGS 84 ellipsoid."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import erfa
import numpy as np

from workbench.astro.units import DEG, Array, Real
from workbench.astro.vectors import angles, direction, east_north, r1, r2, rotate, wrap_signed
from workbench.errors import InputError, require_range
from workbench.i18n import _

LOWEST_M = -500.0
HIGHEST_M = 10000.0
MOST_PROFILE_POINTS = 3601

# The skyline: pairs of azimuth and observed altitude in degrees, in order of azimuth.
HorizonProfile: TypeAlias = tuple[tuple[float, float], ...]


def checked_profile(points: Iterable[Sequence[float]]) -> HorizonProfile:
    """Points at one azimuth keep their order, and make a wall."""
    pairs = [(float(az_deg), float(alt_deg)) for az_deg, alt_deg in points]
    if len(pairs) > MOST_PROFILE_POINTS:
        text = _("The horizon has {:,} points; the limit is {:,}.")
        raise InputError(text.format(len(pairs), MOST_PROFILE_POINTS))
    for az_deg, alt_deg in pairs:
        require_range(_("An azimuth of the horizon"), az_deg, 0, 360, "°")
        require_range(_("An altitude of the horizon"), alt_deg, -20, 90, "°")
    return tuple(sorted(pairs, key=lambda pair: pair[0]))


@dataclass(frozen=True)
class Site:
    lat_deg: float
    lon_deg: float  # east positive
    height_m: float = 0.0
    name: str = ""
    horizon_profile: HorizonProfile = ()

    def __post_init__(self) -> None:
        require_range(_("Latitude"), self.lat_deg, -90, 90, "°")
        require_range(_("Longitude"), self.lon_deg, -360, 360, "°")
        require_range(_("Height"), self.height_m, LOWEST_M, HIGHEST_M, " m")
        object.__setattr__(self, "lon_deg", self.lon_deg - 360 * round(self.lon_deg / 360))
        object.__setattr__(self, "horizon_profile", checked_profile(self.horizon_profile))

    @property
    def lat(self) -> float:
        return self.lat_deg * DEG

    @property
    def lon(self) -> float:
        return self.lon_deg * DEG

    @cached_property
    def itrs_m(self) -> Array:
        return erfa.gd2gc(erfa.WGS84, self.lon, self.lat, self.height_m)

    @cached_property
    def to_horizon(self) -> Array:
        """ITRS to north, east, up, in which longitude is azimuth and latitude is altitude."""
        east, north = east_north(self.lon, self.lat)
        return np.array([north, east, direction(self.lon, self.lat)])

    def shift_by_polar_motion(self, xp: Real, yp: Real) -> tuple[Real, Real]:
        """Astronomical latitude and east longitude, measured from the CIP, minus the site's own. Exact."""
        lon, lat = angles(rotate(r2(xp) @ r1(yp), self.to_horizon[2]))
        return lat - self.lat, wrap_signed(lon - self.lon)


GREENWICH = Site(51.477376, 0.0, 66.0, "Greenwich (000)")
