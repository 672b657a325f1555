"""A target's risings, settings, transits and twilights over any span of time."""

from dataclasses import dataclass

import numpy as np

from workbench.astro.solar_system.events import MARGIN_H, TWILIGHTS_DEG, Horizon, Track, crossings
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, Array, Real
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.model.target import Target
from workbench.progress import blocks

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
_BLOCK_H = 9600


@dataclass(frozen=True, eq=False)
class Events:
    """In order of time."""

    kinds: Array  # indexes of KINDS
    times: Time
    above_at_start: dict[str, bool]  # by the kind of event that goes upwards

    def of(self, kind: str) -> Time:
        return self.times[self.kinds == KINDS.index(kind)]

    def is_above(self, up: str, down: str, times: Time) -> Real:
        """Whether the last of those two kinds of event before each instant was `up`."""
        ups, downs = (np.searchsorted(self.of(kind).jd, times.jd) for kind in (up, down))
        return ups - downs + self.above_at_start[up] > 0


def find_events(
    scene: Scene, target: Target, start: Time, end: Time, horizon: Horizon, twilights: bool = False
) -> Events:
    """The samples fall on the hours of TT, so an event has one time whatever range it is found in."""
    origin = Time.from_day(float(start.mjd // 1))
    first_h, last_h = (24 * time.days_since(origin) for time in (start, end))
    kinds, hours, above = [], [], dict[str, bool]()
    for block in blocks(int(last_h) + 1, _BLOCK_H):
        low, high = max(block.start, first_h), min(block.stop, last_h)
        grid = np.arange(int(low) - MARGIN_H, int(high) + MARGIN_H + 1)
        context = scene.context_at(origin.plus_seconds(3600.0 * grid))
        track = Track.of(target.source(context), context)
        levels = {("set", "rise"): horizon.centre_altitude(track.source, context)}
        levels |= {
            (f"{name}_dusk", f"{name}_dawn"): deg * DEG for name, deg in TWILIGHTS_DEG.items() if twilights
        }
        found = {("transit", "lower_transit"): track.transits()}
        for pair, altitude in levels.items():
            height = track.height_above(altitude)
            found[pair] = crossings(height)
            earlier = np.count_nonzero(found[pair][0] + grid[0] < low)
            above.setdefault(pair[1], bool(height[0] > 0) ^ bool(earlier % 2))
        for pair, (roots, is_second) in found.items():
            inside = (roots + grid[0] >= low) & (roots + grid[0] < high)
            hours.append(roots[inside] + grid[0])
            kinds.append(np.array([KINDS.index(kind) for kind in pair])[is_second[inside].astype(int)])
    order = np.argsort(all_hours := np.concatenate(hours))
    return Events(np.concatenate(kinds)[order], origin.plus_days(all_hours[order] / 24), above)
