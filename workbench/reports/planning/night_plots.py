"""A night's curves of altitude and air mass. They are made once, and a step of time moves only the cursor."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from workbench.astro.atmosphere.models import air_mass
from workbench.astro.solar_system.events import TWILIGHTS_DEG
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, HOUR, Array
from workbench.compute.night import spans_above
from workbench.compute.planning.night_plan import NightPlan
from workbench.compute.planning.sky import HOURS, UP
from workbench.compute.sampling import Span
from workbench.i18n import _
from workbench.reports.night import minute_text, minute_texts
from workbench.reports.planning.common import short_name
from workbench.reports.planning.labels import label_samples
from workbench.reports.plot import Axis, Curve, Plot
from workbench.targets.body import THE_MOON
from workbench.text.angles import format_clock

_MOST_IN_LEGEND = 6
_HIGHEST_AIR_MASS = 3.0


def _span(plan: NightPlan) -> Span:
    """From a little before sunset to a little after sunrise; the whole day if there is no such night."""
    day = spans_above(plan.night.sun, plan.night.start)
    if plan.limits.darkness == "any" or len(day) != 4 or day[0] > 0 or day[3] < 24:
        return 0.0, 24.0
    # In quarters of an hour, so that the axis keeps still from one night to the next.
    first_h, last_h = (np.round(4 * day[1:3]) / 4).tolist()
    return max(first_h - 0.5, 0.0), min(last_h + 0.5, 24.0)


def _clock_text(plan: NightPlan, hour: float) -> str:
    return minute_text(plan.scene, plan.time_at(min(max(hour, 0.0), 24.0)))


def _sidereal_h(plan: NightPlan, hour: float) -> float:
    return float(np.interp(hour, HOURS, plan.sky.sidereal)) / HOUR


def _both_times(plan: NightPlan, hour: float) -> str:
    return f"{_clock_text(plan, hour)} · {_('LST')} {format_clock(_sidereal_h(plan, hour) % 24)}"


def _time_axes(plan: NightPlan) -> tuple[Axis, Axis]:
    """One scale, marked once in the zone's hours and once in sidereal hours."""
    span = _span(plan)
    hours = np.arange(25.0)
    local = tuple(zip(hours.tolist(), minute_texts(plan.scene, plan.time_at(hours)), strict=True))
    sidereal_h = plan.sky.sidereal / HOUR
    whole = np.arange(np.ceil(sidereal_h[0]), sidereal_h[-1])
    faces = [f"{hour % 24:.0f}ʰ" for hour in whole.tolist()]
    sidereal = tuple(zip(np.interp(whole, sidereal_h, HOURS).tolist(), faces, strict=True))
    return (
        Axis(_("Time"), plan.scene.zone, range=span, ticks=local),
        Axis(_("Local sidereal time"), range=span, ticks=sidereal),
    )


def _twilights(plan: NightPlan, label: str) -> list[Curve]:
    night = plan.night
    spans = [spans_above(night.sun, night.start), *map(night.light, TWILIGHTS_DEG)]
    return [
        Curve("" if index else label, edges, [], 4, "band", frames_view=False)
        for index, edges in enumerate(spans)
    ]


def _moon_curve(plan: NightPlan) -> Curve:
    lit_percent = 100 * plan.night.moon_lit_fraction
    alt_deg = plan.observed_alt_deg(plan.sky.bodies[THE_MOON].local[UP])
    label = _("Moon, {:.0f} % lit").format(lit_percent)
    return Curve(label, HOURS, alt_deg, "text", dash=1, weight=0.9, frames_view=False)


def _limit_line(height: float) -> Curve:
    """With a point at each hour, so that some lie in any night's view."""
    hours = np.arange(25.0)
    return Curve(_("Limit"), hours, np.full(len(hours), height), "muted")


def _named_curves(
    plan: NightPlan,
    rows: tuple[int, ...],
    bold: frozenset[int],
    values: Array,
    is_open: Array,
    y: Axis,
    texts: list[str],
) -> list[Curve]:
    """A line for each target, dotted where it is not observable, and its text beside it."""
    assert y.range is not None
    first, last = _span(plan)
    heights = (values - y.range[0]) / (y.range[1] - y.range[0])
    samples = label_samples(
        (HOURS - first) / (last - first), 1 - heights if y.inverted else heights, is_open, 0.18
    )
    curves = []
    for index, (row, sample) in enumerate(zip(rows, samples, strict=True)):
        label = short_name(plan.listed.names[row]) if len(rows) <= _MOST_IN_LEGEND else ""
        weight = 1.7 if row in bold else 0.9 if bold else 1.1
        own = values[index]
        curves.append(
            Curve(label, HOURS, own, index, weight=weight, faint=~is_open[index], frames_view=False)
        )
        curves.append(
            Curve(
                "", HOURS[[sample]], own[[sample]], index, "points", texts=[texts[index]], frames_view=False
            )
        )
    return curves


@lru_cache(maxsize=4)
def _plots(plan: NightPlan, rows: tuple[int, ...], bold: frozenset[int]) -> tuple[Plot, Plot]:
    local = plan.sky.local(np.array(rows))
    is_open = plan.windows(np.array(rows), local).is_open
    alt_deg = plan.observed_alt_deg(local[UP])
    air_masses = np.asarray(air_mass(alt_deg * DEG))
    clock_axis, sidereal_axis = _time_axes(plan)
    lowest_deg = plan.limits.lowest_deg
    highest_air_mass = float(np.clip(1.1 * air_mass(lowest_deg * DEG), _HIGHEST_AIR_MASS, 6))
    altitude_curves = [*_twilights(plan, _("Day and twilights")), _moon_curve(plan)]
    altitude_curves.append(_limit_line(lowest_deg))
    air_mass_curves = _twilights(plan, "")
    air_mass_curves.append(_limit_line(float(air_mass(lowest_deg * DEG))))
    altitude_axis = Axis(_("Altitude"), "°", range=(0, 96))
    air_mass_axis = Axis(_("Air mass"), range=(0.87, highest_air_mass), inverted=True)
    names = [short_name(plan.listed.names[row]) for row in rows]
    distances_deg = plan.circumstances.moon_distance_deg
    with_moon = [
        name if plan.listed.moving.get(row) == THE_MOON else f"{name} ☾{distances_deg[row]:.0f}°"
        for name, row in zip(names, rows, strict=True)
    ]
    air_masses[air_masses > 2 * highest_air_mass] = np.nan  # a line far out of view would take long to dash
    altitude_curves += _named_curves(plan, rows, bold, alt_deg, is_open, altitude_axis, with_moon)
    air_mass_curves += _named_curves(plan, rows, bold, air_masses, is_open, air_mass_axis, names)

    def time_at(hour: float) -> Time:
        """A drag stays within the night, or the plot would run away from under the pointer."""
        return plan.time_at(float(np.clip(hour, 0.001, plan.night.end_h - 0.001)))

    altitude = Plot(
        "altitude",
        _("Altitude, and ☾ distance from the Moon"),
        clock_axis,
        altitude_axis,
        altitude_curves,
        faint_label=_("Not observable"),
        time_at=time_at,
        x_text=partial(_both_times, plan),
    )
    return altitude, replace(
        altitude,
        key="air_mass",
        title=_("Air mass"),
        x=sidereal_axis,
        y=air_mass_axis,
        curves=air_mass_curves,
    )


def night_plots(plan: NightPlan, rows: tuple[int, ...], bold: frozenset[int], now: Time) -> list[Plot]:
    hour = float(plan.night.hours(now))
    return [replace(plot, cursor_x=hour if hour >= 0 else None) for plot in _plots(plan, rows, bold)]
