"""A target's risings, settings, transits and twilights over any span of time."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from workbench.astro.solar_system.events import MARGIN_H, TWILIGHTS_DEG, Horizon, Track, crossings
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, Array, Real
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.progress import blocks
from workbench.targets.protocol import Target

EVENT_LABELS = {
    "rise": _("Rise"),
    "transit": _("Transit"),
    "set": _("Set"),
    "lower_transit": _("Lower transit"),
    "civil_dawn": _("Civil twilight begins"),
    "civil_dusk": _("Civil twilight ends"),
    "nautical_dawn": _("Nautical twilight begins"),
    "nautical_dusk": _("Nautical twilight ends"),
    "astronomical_dawn": _("Astronomical twilight begins"),
    "astronomical_dusk": _("Astronomical twilight ends"),
}
KINDS = tuple(EVENT_LABELS)
_DOWNS = {"lower_transit": "transit", "rise": "set"} | {
    f"{name}_dawn": f"{name}_dusk" for name in TWILIGHTS_DEG
}
_BLOCK_H = 9600

_OVERLAP_H = 1e-3


@dataclass(frozen=True, eq=False)
class Events:
    """In order of time."""

    kinds: Array  # indexes of KINDS
    times: Time
    above_at_start: dict[str, bool]  # by the kind of event that goes upwards

    def of(self, kind: str) -> Time:
        return self.times[self.kinds == KINDS.index(kind)]

    def between(self, start: Time, end: Time) -> "Events":
        """A part of their own span."""
        is_earlier = np.asarray(self.times.days_since(start)) < 0
        inside = ~is_earlier & (self.times.days_since(end) < 0)
        passed = np.bincount(self.kinds[is_earlier], minlength=len(KINDS))
        above = {
            up: bool(was_above + passed[KINDS.index(up)] - passed[KINDS.index(_DOWNS[up])] > 0)
            for up, was_above in self.above_at_start.items()
        }
        return Events(self.kinds[inside], self.times[inside], above)

    def is_above(self, up: str, down: str, times: Time) -> Real:
        """Whether the last of those two kinds of event before each instant was `up`."""
        ups, downs = (np.searchsorted(self.of(kind).jd, times.jd) for kind in (up, down))
        return ups - downs + self.above_at_start[up] > 0


@dataclass
class _Crossings:
    """Those of one level, gathered block by block."""

    above_at_first: bool  # at the first sample of the first block
    hours: Array
    upwards: Array

    def extend(self, hours: Array, upwards: Array, start_h: float, end_h: float) -> None:
        """Blocks overlap a little, so that a root on their edge is not lost.

        Roots alternate, which shows a repeat.
        """
        inside = (hours > start_h - _OVERLAP_H) & (hours < end_h + _OVERLAP_H)
        hours = np.concatenate([self.hours, hours[inside]])
        upwards = np.concatenate([self.upwards, upwards[inside]])
        is_new = upwards != np.concatenate([[self.above_at_first], upwards[:-1]])
        self.hours = hours[is_new]
        self.upwards = upwards[is_new]

    def is_above(self, hour: float) -> bool:
        earlier = self.upwards[self.hours < hour]
        return bool(earlier[-1]) if len(earlier) else self.above_at_first


def _heights(track: Track, horizon: Horizon, twilights: bool) -> dict[tuple[str, str], Array]:
    """By the kinds of event at which each goes down and up through zero."""
    heights = {
        ("transit", "lower_transit"): track.east_of_meridian,
        ("set", "rise"): track.height_above(horizon.centre_altitude(track.source, track.context)),
    }
    if twilights:
        for name, altitude_deg in TWILIGHTS_DEG.items():
            heights[f"{name}_dusk", f"{name}_dawn"] = track.height_above(altitude_deg * DEG)
    return heights


def find_events(
    scene: Scene, target: Target, start: Time, end: Time, horizon: Horizon, twilights: bool = False
) -> Events:
    def track_at(times: Time) -> Track:
        context = scene.context_at(times)
        return Track.of(target.source(context), context)

    return events_along(track_at, start, end, horizon, twilights)


def events_along(
    track_at: Callable[[Time], Track], start: Time, end: Time, horizon: Horizon, twilights: bool
) -> Events:
    """The samples fall on the hours of TT, so an event has one time whatever range it is found in.

    They reach `MARGIN_H` beyond each end.
    """
    origin = Time.from_day(float(start.mjd // 1))
    first_h = float(24 * start.days_since(origin))
    last_h = float(24 * end.days_since(origin))
    found: dict[tuple[str, str], _Crossings] = {}
    for block in blocks(int(last_h) + 1, _BLOCK_H):
        low_h = max(block.start, first_h)
        high_h = min(block.stop, last_h)
        grid = np.arange(int(low_h) - MARGIN_H, int(high_h) + MARGIN_H + 1)
        track = track_at(origin.plus_seconds(3600.0 * grid))
        for pair, height in _heights(track, horizon, twilights).items():
            roots, upwards = crossings(height)
            if pair in found:
                found[pair].extend(roots + grid[0], upwards, low_h, high_h)
            else:
                kept = roots + grid[0] < high_h + _OVERLAP_H
                found[pair] = _Crossings(bool(height[0] > 0), roots[kept] + grid[0], upwards[kept])
    hours = np.concatenate([level.hours for level in found.values()])
    kinds = np.concatenate(
        [np.where(level.upwards, KINDS.index(up), KINDS.index(down)) for (down, up), level in found.items()]
    )
    order = np.argsort(hours)
    order = order[(hours[order] >= first_h) & (hours[order] < last_h)]
    above = {up: level.is_above(first_h) for (_down, up), level in found.items()}
    return Events(kinds[order], origin.plus_days(hours[order] / 24), above)
