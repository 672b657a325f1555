"""The Sun, the Moon and the planets, as seen from the Earth."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from workbench.astro.context import Context
from workbench.astro.solar_system.ephemeris import EARTH, MOON, PLUTO, SUN, Ephemeris
from workbench.astro.time.instant import Time
from workbench.astro.units import AU_KM, C_AU_D, Array, Real
from workbench.astro.vectors import dot, norm, rotate, separation, unit
from workbench.i18n import _

if TYPE_CHECKING:
    from workbench.astro.orbits.heliocentric import Orbit

EARTH_RADIUS_KM = 6378.1366


@dataclass(frozen=True)
class Body:
    key: str
    name: str
    code: int
    radius_km: float  # equatorial
    aliases: str  # Chinese and Korean
    orbit: "Orbit | None" = None  # of an asteroid or a comet, which the ephemeris does not hold

    def state(self, ephemeris: Ephemeris, time: Time, earlier_d: Real = 0.0) -> Array:
        """Barycentric position and velocity."""
        if self.orbit is None:
            return ephemeris.state(self.code, time, earlier_d)
        return ephemeris.state(SUN, time, earlier_d) + self.orbit.state(ephemeris, time.plus_days(-earlier_d))


# Radii of the IAU working group on cartographic coordinates; the Sun's is the almanacs' 696,000 km.
BODIES = {
    body.key: body
    for body in (
        Body("sun", _("Sun"), SUN, 696000, "太阳 太陽 태양"),
        Body("moon", _("Moon"), MOON, 1737.4, "月亮 月球 달"),
        Body("mercury", _("Mercury"), 1, 2440.53, "水星 수성"),
        Body("venus", _("Venus"), 2, 6051.8, "金星 금성"),
        Body("mars", _("Mars"), 4, 3396.19, "火星 화성"),
        Body("jupiter", _("Jupiter"), 5, 71492, "木星 목성"),
        Body("saturn", _("Saturn"), 6, 60268, "土星 토성"),
        Body("uranus", _("Uranus"), 7, 25559, "天王星 천왕성"),
        Body("neptune", _("Neptune"), 8, 24764, "海王星 해왕성"),
        Body("pluto", _("Pluto"), PLUTO, 1188.3, "冥王星 명왕성"),
    )
}
BODY_NAMES = {EARTH: _("Earth")} | {body.code: body.name for body in BODIES.values()}
PLANETS = ("mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune")


@dataclass(frozen=True, eq=False)
class Sighting:
    """A body from the Earth's centre. It enters the reduction as `Stars` do."""

    body: Body
    context: Context
    geometric_au: Array  # where it is
    retarded_au: Array  # where it was when the light left it
    velocity_au_d: Array  # barycentric, at that moment

    @classmethod
    def of(cls, body: Body, context: Context) -> "Sighting":
        earth_au = context.earth.position_au
        retarded = geometric = body.state(context.ephemeris, context.time)[0] - earth_au
        for _pass in range(2):  # each gains four digits
            position, velocity = body.state(context.ephemeris, context.time, norm(retarded) / C_AU_D)
            retarded = position - earth_au
        return cls(body, context, geometric, retarded, velocity)

    @cached_property
    def position(self) -> Array:
        return unit(self.geometric_au)

    @cached_property
    def distance_au(self) -> Real:
        """Geometric, as the almanacs give it."""
        return norm(self.geometric_au)

    @property
    def apparent_distance_au(self) -> Real:
        """In the frame that moves with the Earth, where aberration changes the distance too."""
        return norm(self.retarded_au) + dot(self.retarded_au, self.context.earth.velocity_au_d) / C_AU_D

    @property
    def light_time_d(self) -> Real:
        return norm(self.retarded_au) / C_AU_D

    @cached_property
    def from_sun_au(self) -> Array:
        return self.retarded_au + self.context.earth.from_sun_au

    @property
    def site_distance_au(self) -> Real:
        return norm(rotate(self.context.to_itrs, self.geometric_au) - self.context.site_itrs_au)

    @property
    def horizontal_parallax(self) -> Real:
        return np.arcsin(EARTH_RADIUS_KM / AU_KM / self.distance_au)

    def semidiameter(self, from_site: bool = False) -> Real:
        return np.arcsin(
            self.body.radius_km / AU_KM / (self.site_distance_au if from_site else self.distance_au)
        )

    @property
    def phase_angle(self) -> Real:
        """Between the Sun and the Earth, seen from the body."""
        return separation(self.from_sun_au, self.retarded_au) * (self.body.code != SUN)

    @property
    def illuminated_fraction(self) -> Real:
        return (1 + np.cos(self.phase_angle)) / 2
