"""One night at the site: its risings, settings and twilights, and how dark it is."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from workbench.astro.solar_system.events import Horizon
from workbench.astro.stars import chain, effects
from workbench.astro.time import clock, zones
from workbench.astro.time.instant import Time
from workbench.astro.time.span import covers
from workbench.astro.units import DAY_S, DEG, HOUR, Array, Real, in_degrees
from workbench.astro.vectors import separation, wrap_signed
from workbench.compute.events import Events
from workbench.compute.passes import Passes, passes_from
from workbench.model.scene import Scene
from workbench.targets.body import THE_MOON, THE_SUN
from workbench.targets.protocol import Target

STANDARD_HORIZON = Horizon()
_EARLIEST_END_H = 11


def observed_az_alt_deg(scene: Scene, target: Target, times: Time, place: str = "observed") -> Array:
    context = scene.context_at(times)
    vector = chain.reduce(target.source(context), context, place)[chain.PLACES[place]]
    return in_degrees(effects.azimuth_altitude(vector, context))


def spans_above(events: Events, start: Time, up: str = "rise", down: str = "set") -> Array:
    """Starts and ends, alternately, in hours of the day from `start`."""
    edges = sorted(24 * np.asarray(Time.joined([events.of(up), events.of(down)]).days_since(start)))
    if events.above_at_start[up]:
        edges.insert(0, 0.0)
    if len(edges) % 2:
        edges.append(24.0)
    return np.array(edges)


def _covered_h(spans: list[Array]) -> float:
    """The length of the union of some sets of spans."""
    edges = np.unique(np.concatenate([[0.0, 24.0], *spans]))
    inside = np.any([np.searchsorted(each, edges[:-1], "right") % 2 for each in spans], axis=0)
    return float(np.diff(edges)[inside].sum())


@dataclass(frozen=True, eq=False)
class Night:
    """From the site's own noon to the next, on the hour of the scene's zone."""

    scene: Scene
    noon_mjd: int
    horizon: Horizon  # whose altitude limit is for the target alone

    @cached_property
    def start(self) -> Time:
        noon = clock.from_reading(self.scene, self.noon_mjd, 43200 - self.scene.site.lon_deg * 240, "utc")
        return noon.plus_seconds(-(clock.local_reading(self.scene, noon)[1] % 3600))

    @cached_property
    def date_mjd(self) -> int:
        """By the zone's calendar, which near the date line is not the longitude's."""
        if zone_is_far(self.scene.at(self.start) if covers(self.start) else self.scene):
            return self.noon_mjd
        return clock.local_reading(self.scene, self.start)[0]

    def _passes(self, target: Target, horizon: Horizon) -> Passes:
        return passes_from(self.scene, target, horizon, self.start)

    def _events(self, target: Target, horizon: Horizon) -> Events:
        return self._passes(target, horizon).events.between(self.start, self.start.plus_days(1))

    def az_alt_deg(self, target: Target, times: Time) -> Array:
        """Observed, at instants of this night."""
        return self._passes(target, self.horizon.without_limit).az_alt_deg(times)

    @cached_property
    def sun(self) -> Events:
        return self._events(THE_SUN, self.horizon.without_limit)

    @cached_property
    def moon(self) -> Events:
        return self._events(THE_MOON, self.horizon.without_limit)

    @cached_property
    def target(self) -> Events:
        if self.horizon == self.horizon.without_limit and self.scene.target in (THE_SUN, THE_MOON):
            return self.sun if self.scene.target == THE_SUN else self.moon
        return self._events(self.scene.target, self.horizon)

    def hours(self, time: Time) -> Real:
        return 24 * time.days_since(self.start)

    @cached_property
    def end_h(self) -> float:
        """After the morning's sunrise, "tonight" means the next night."""
        return float(
            min((h for h in np.ravel(self.hours(self.sun.of("rise"))) if h > _EARLIEST_END_H), default=24)
        )

    def light(self, twilight: str) -> Array:
        """The spans of day and of the "civil", "nautical" or "astronomical" twilight."""
        return spans_above(self.sun, self.start, f"{twilight}_dawn", f"{twilight}_dusk")

    @property
    def dark_h(self) -> float:
        return 24 - _covered_h([self.light("astronomical")])

    @property
    def moonless_h(self) -> float:
        return 24 - _covered_h([self.light("astronomical"), spans_above(self.moon, self.start)])

    def _moon_lit_at(self, hour: float) -> float:
        return self._passes(THE_MOON, self.horizon.without_limit).lit_fraction(
            self.start.plus_days(hour / 24)
        )

    @property
    def moon_lit_fraction(self) -> float:
        """At midnight, as are the next two."""
        return self._moon_lit_at(12)

    @property
    def is_moon_waxing(self) -> bool:
        return self._moon_lit_at(12.5) > self._moon_lit_at(11.5)

    @property
    def moon_distance_deg(self) -> float:
        """From the target."""
        moon, target = (
            self._passes(each, self.horizon.without_limit).direction(self.start.plus_days(0.5))
            for each in (THE_MOON, self.scene.target)
        )
        return float(separation(moon, target) / DEG)


def zone_from_sun_h(scene: Scene) -> float:
    """How far the zone's clocks are from mean solar time at the site, whole days aside."""
    mjd, seconds = clock.reading(scene, scene.time, "utc")
    ahead = zones.offset_s(scene.zone, float(mjd), float(seconds)) / 3600 * HOUR - scene.site.lon
    return float(math.fabs(wrap_signed(ahead)) / HOUR)


def zone_is_far(scene: Scene) -> bool:
    """Whether it seems to be left over from another site."""
    return zone_from_sun_h(scene) > 3.2


_night = lru_cache(maxsize=6)(Night)


def night_of(scene: Scene, horizon: Horizon = STANDARD_HORIZON) -> Night:
    mjd, seconds = clock.reading(scene, scene.time, "utc")
    noon_mjd = int(mjd + (seconds / DAY_S + scene.site.lon_deg / 360 - 0.5) // 1)
    night = _night(scene.timeless(), noon_mjd, horizon)
    hour = night.hours(scene.time)
    if (
        hour <= _EARLIEST_END_H or hour < night.end_h
    ):  # the first test spares an evening the search for sunrise
        return night
    return _night(scene.timeless(), noon_mjd + 1, horizon)
