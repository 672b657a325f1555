"""One night for a list: when each target rises, transits and sets, and when it can be observed."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import erfa
import numpy as np

from workbench.astro.atmosphere.models import air_mass
from workbench.astro.solar_system.events import Horizon
from workbench.astro.stars import bulk
from workbench.astro.time.instant import Time
from workbench.astro.units import AU_KM, DEG, HOUR, Array
from workbench.astro.vectors import separation
from workbench.compute.lists import name_ranks, observed_places
from workbench.compute.night import Night, night_of
from workbench.compute.planning.limits import Limits, Windows, darkness_margin, margins_of, windows_of
from workbench.compute.planning.sky import EAST, HOURS, MIDNIGHT, STEP_H, UP, NightSky, Skies, crossings
from workbench.errors import InputError
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.model.star_list import StarList
from workbench.progress import blocks
from workbench.targets.body import THE_MOON, THE_SUN

MOST_TARGETS = 200_000
_NIGHTS_AT_ONCE = 8
_SHORT_LIST = 1000
_BLOCK = 64  # rows at a time, so that the temporaries stay in the processor's cache


class Circumstances(NamedTuple):
    """By row. Times are hours from the night's start; NaN is for what does not happen."""

    observable_h: Array
    best_h: Array  # when it is highest while observable
    best_alt_deg: Array
    moon_distance_deg: Array  # at midnight
    rise_h: Array
    transit_h: Array
    set_h: Array
    is_up_at_midnight: Array


class Pointing(NamedTuple):
    """By row, at one instant, with refraction."""

    alt_deg: Array
    air_mass: Array
    hour_angle_h: Array
    parallactic_angle_deg: Array


def _nearest_midnight(count: int, rows: Array, hours: Array) -> Array:
    """A sidereal day is shorter than the 24 hours, so a row can have two."""
    found = np.full(count, np.nan)
    order = np.argsort(-np.abs(hours - HOURS[MIDNIGHT]))
    found[rows[order]] = hours[order]
    return found


def _best_hours(up: Array, windows: Windows, transit_h: Array) -> Array:
    """The highest sample, moved to the transit or to the window's edge if it lies beside one."""
    best = np.argmax(np.where(windows.is_open, up, -2), axis=1)
    hours = np.where(np.abs(transit_h - HOURS[best]) < STEP_H, transit_h, HOURS[best])
    at_edge = windows.edge_samples == best[windows.edge_rows]
    hours[windows.edge_rows[at_edge]] = windows.edge_hours[at_edge]
    return np.where(windows.total_h > 0, hours, np.nan)


def _at_hours(values: Array, hours: Array) -> Array:
    """Each row's value at its own hour."""
    steps = np.nan_to_num(hours) / STEP_H
    cells = np.minimum(steps.astype(int), len(HOURS) - 2)
    rows = np.arange(len(values))
    return values[rows, cells] + (values[rows, cells + 1] - values[rows, cells]) * (steps - cells)


@dataclass(frozen=True, eq=False)
class NightPlan:
    """It does not depend on the instant, so a step of time finds it in the cache."""

    night: Night
    listed: StarList
    limits: Limits

    @property
    def scene(self) -> Scene:
        return self.night.scene

    @cached_property
    def _skies(self) -> Skies:
        """Those of some nights together, which for a short list cost little more than one."""
        mjd, seconds = self.night.start.day_and_seconds()
        first = Time.from_day(float(mjd) - self._night_index, round(float(seconds), 3))
        return _skies_of(self.scene, self.listed, first, self._night_count)

    @property
    def _night_count(self) -> int:
        return _NIGHTS_AT_ONCE if len(self.listed) <= _SHORT_LIST else 1

    @property
    def _night_index(self) -> int:
        return self.night.noon_mjd % self._night_count

    @cached_property
    def sky(self) -> NightSky:
        return self._skies.night(self._night_index)

    def time_at(self, hours: Array | float) -> Time:
        return self.night.start.plus_days(hours / 24)

    def windows(self, rows: Array, local: Array) -> Windows:
        return windows_of(margins_of(self._skies.midnights, self.sky, self.limits, rows, local))

    def observed_alt_deg(self, up: Array) -> Array:
        return bulk.refracted(np.arcsin(np.clip(up, -1, 1)), self._skies.midnights) / DEG

    @cached_property
    def dark_edges_h(self) -> Array:
        """When it becomes dark enough, and when that ends, alternately."""
        dark = windows_of([darkness_margin(self.sky, self.limits)[None]])
        ends = HOURS[[0, -1]][dark.is_open[0, [0, -1]]]
        return np.sort(np.concatenate([dark.edge_hours, ends]))

    @property
    def dark_h(self) -> float:
        return float(np.diff(self.dark_edges_h)[::2].sum())

    def _above_horizon(self, rows: Array, up: Array) -> Array:
        """Positive once risen, as in the almanac: with 34′ of refraction, and by a disc's upper limb."""
        context = self._skies.midnights
        lowest = -Horizon().refraction(context.refraction, context.air)
        height = up - np.sin(lowest)
        for row, target in self.listed.moving.items():
            if target == THE_MOON:
                semidiameter = target.radius_km / (self.sky.bodies[target].distance_au * AU_KM)
                height[rows == row] = up[rows == row] - np.sin(lowest - semidiameter)
            elif target == THE_SUN:
                centre = Horizon().centre_altitude(target.source(context), context)
                height[rows == row] = up[rows == row] - np.sin(centre)
        return height

    def _circumstances(self, rows: Array) -> Circumstances:
        count = len(rows)
        local = self.sky.local(rows)
        height = self._above_horizon(rows, local[UP])
        horizon = crossings(height)
        meridian = crossings(local[EAST])
        transit_h = _nearest_midnight(
            count, meridian.rows[~meridian.upwards], meridian.hours[~meridian.upwards]
        )
        windows = self.windows(rows, local)
        best_h = _best_hours(local[UP], windows, transit_h)
        moon = self.sky.bodies[THE_MOON].local[:, MIDNIGHT]
        return Circumstances(
            windows.total_h,
            best_h,
            np.where(np.isnan(best_h), np.nan, self.observed_alt_deg(_at_hours(local[UP], best_h))),
            np.asarray(separation(local[:, :, MIDNIGHT].T, moon)) / DEG,
            _nearest_midnight(count, horizon.rows[horizon.upwards], horizon.hours[horizon.upwards]),
            transit_h,
            _nearest_midnight(count, horizon.rows[~horizon.upwards], horizon.hours[~horizon.upwards]),
            height[:, MIDNIGHT] > 0,
        )

    @cached_property
    def circumstances(self) -> Circumstances:
        rows = np.arange(len(self.listed))
        parts = [self._circumstances(rows[block]) for block in blocks(len(rows), _BLOCK)]
        return Circumstances(*map(np.concatenate, zip(*parts, strict=True)))


@lru_cache(maxsize=2)
def _skies_of(scene: Scene, listed: StarList, first: Time, count: int) -> Skies:
    """Apart from the plan, so that a change of limit does not need it again."""
    return Skies(scene, listed, first, count, node_h=1)


_plan = lru_cache(maxsize=4)(NightPlan)


def planning_scene(scene: Scene) -> Scene:
    """Without what a plan does not depend on, so that choosing a target keeps the cache."""
    return replace(scene, target=THE_SUN, star_lists=(), observations=())


def night_plan(scene: Scene, listed: StarList, limits: Limits) -> NightPlan:
    """For the night of the scene's instant; after sunrise, for the night to come."""
    if len(listed) > MOST_TARGETS:
        text = _("The list has {:,} targets; at most {:,} can be planned.")
        raise InputError(text.format(len(listed), MOST_TARGETS))
    return _plan(night_of(planning_scene(scene)), listed.in_catalogue(scene.catalogue), limits)


def pointing(scene: Scene, listed: StarList) -> Pointing:
    places = observed_places(scene, listed)
    hour_angle, dec = erfa.ae2hd(places.azimuth, places.altitude, scene.site.lat)
    return Pointing(
        places.altitude / DEG,
        np.asarray(air_mass(places.altitude)),
        hour_angle / HOUR,
        erfa.hd2pa(hour_angle, dec, scene.site.lat) / DEG,
    )


def sorted_rows(plan: NightPlan, now: Pointing, key: str, descending: bool) -> Array:
    """By a key of the table, or with none in the list's order. Blanks come last."""
    if not key:
        return np.arange(len(plan.listed))
    columns = plan.circumstances._asdict() | now._asdict()
    values = name_ranks(plan.listed) if key == "name" else columns[key.replace("_utc", "_h")]
    return np.argsort(-values if descending else values, kind="stable")
