"""A target's daily passes over the site, worked out for some days at once."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from workbench.astro.context import Context
from workbench.astro.solar_system.bodies import Sighting
from workbench.astro.solar_system.events import MARGIN_H, Horizon, Track
from workbench.astro.stars import bulk
from workbench.astro.time.instant import Time
from workbench.astro.units import Array, Real, in_degrees
from workbench.astro.vectors import angles, rotate
from workbench.compute.events import Events, events_along
from workbench.model.scene import Scene
from workbench.targets.body import THE_SUN
from workbench.targets.protocol import Target

_STRETCH_D = 8  # these cost little more than one day does
_HOURS = np.arange(-MARGIN_H, 24 * (_STRETCH_D + 1) + MARGIN_H + 1.0)


@lru_cache(maxsize=2)
def _hourly_context(scene: Scene, first_mjd: int) -> Context:
    return scene.context_at(Time.from_day(first_mjd).plus_seconds(3600 * _HOURS))


@dataclass(frozen=True, eq=False)
class Passes:
    """Over a stretch of days, and one more, so that any day that starts in it ends in it too."""

    scene: Scene
    target: Target
    horizon: Horizon
    first_mjd: int  # in TT

    @cached_property
    def _track(self) -> Track:
        """At the very hours that the search for events asks for."""
        context = _hourly_context(self.scene, self.first_mjd)
        return Track.of(self.target.source(context), context)

    @cached_property
    def events(self) -> Events:
        start = Time.from_day(self.first_mjd)
        end = start.plus_days(_STRETCH_D + 1)
        return events_along(lambda _hours: self._track, start, end, self.horizon, self.target == THE_SUN)

    @cached_property
    def _spline(self) -> Any:
        """Of the direction without air, on the horizon's axes."""
        from scipy.interpolate import make_interp_spline

        return make_interp_spline(_HOURS, rotate(self.scene.site.to_horizon, self._track.terrestrial), k=5)

    def _hours_of(self, times: Time) -> Real:
        return 24 * times.days_since(Time.from_day(self.first_mjd))

    def direction(self, times: Time) -> Array:
        """Without air, on the horizon's axes."""
        return self._spline(self._hours_of(times))

    def az_alt_deg(self, times: Time) -> Array:
        """Observed, and within 0.1″ of the full reduction for the Sun, the Moon and the stars."""
        azimuth, altitude = angles(self.direction(times))
        return in_degrees((azimuth, bulk.refracted(np.asarray(altitude), self._track.context)))

    @cached_property
    def _lit_fractions(self) -> Real:
        assert isinstance(self._track.source, Sighting)
        return self._track.source.illuminated_fraction

    def lit_fraction(self, time: Time) -> float:
        """Of a body's disc. For the Moon it is within 0.00001 of the full value."""
        return float(np.interp(self._hours_of(time), _HOURS, self._lit_fractions))


_passes: Callable[..., Passes] = lru_cache(maxsize=12)(Passes)


def passes_from(scene: Scene, target: Target, horizon: Horizon, start: Time) -> Passes:
    """Those that hold the day from `start`. `scene` is timeless."""
    return _passes(scene, target, horizon, int(start.mjd // _STRETCH_D) * _STRETCH_D)
