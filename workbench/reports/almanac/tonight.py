"""The night at a glance."""

from functools import lru_cache

import numpy as np

from workbench.astro.solar_system.events import Horizon
from workbench.astro.stars import chain
from workbench.astro.units import DEG, Array
from workbench.astro.vectors import separation
from workbench.i18n import _
from workbench.model.events import EVENT_LABELS, KINDS
from workbench.model.scene import Scene
from workbench.model.time_text import format_date, format_reading
from workbench.reports import notes
from workbench.reports.almanac.event_pages import horizon_note
from workbench.reports.night import MOON, SUN, Night, night_of, night_plot, observed_az_alt_deg
from workbench.reports.place.body import elongation
from workbench.reports.report import Report
from workbench.reports.sky_chart import sky_chart
from workbench.reports.table import Cell, Column, Emphasis, Fact, Table, facts_table

_PHRASES = {"rise": _("{} rises"), "transit": _("{} transits"), "set": _("{} sets")}


def _events_table(night: Night) -> Table:
    scene, rows = night.scene, []
    for target, events in night.events.items():
        for index, kind in enumerate(KINDS[kind] for kind in events.kinds):
            if kind == "lower_transit" or (kind == "transit" and target == SUN != scene.target):
                continue
            time = events.times[index]
            label = _PHRASES[kind].format(target.name) if kind in _PHRASES else EVENT_LABELS[kind]
            azimuth_deg, altitude_deg = observed_az_alt_deg(scene, target, time)
            where = (
                _("alt {:.0f}°").format(altitude_deg).replace("-", "−")
                if kind == "transit"
                else _("az {:.0f}°").format(azimuth_deg)
            )
            minute = format_reading(scene, time.plus_seconds(30), "utc", 0, scene.zone).partition("T")[2][:5]
            reading = Cell(format_reading(scene, time, "utc", 0, scene.zone), minute)
            rows.append(
                (reading, label, where if kind in _PHRASES else "", float(time.jd), target == scene.target)
            )
    rows.sort(key=lambda row: row[3])
    columns = (
        Column("time", _("Time")),
        Column("event", _("Event")),
        Column("where", _("Where")),
        Column("jd_tt", "JD (TT)", "number", 5, shown=False),
    )
    emphasis: dict[int, Emphasis] = {index: "total" for index, row in enumerate(rows) if row[4]}
    title = _("Night of {}, {}").format(format_date(night.noon_mjd, scene.calendar), scene.zone)
    return Table.of_rows("events", title, columns, rows, emphasis=emphasis, headed=False)


def _covered_h(spans: list[Array]) -> float:
    """The length of the union of some sets of spans."""
    edges = np.unique(np.concatenate([[0.0, 24.0], *spans]))
    inside = np.any([np.searchsorted(each, edges[:-1], "right") % 2 for each in spans], axis=0)
    return float(np.diff(edges)[inside].sum())


def _facts(night: Night) -> Table:
    scene, light = night.scene, night.spans_above(SUN, "astronomical_dawn", "astronomical_dusk")
    context = scene.context_at(night.start.plus_days(0.5))
    moon, dark_h = MOON.source(context), 24 - _covered_h([light])
    phase = _("Moon at midnight, waxing") if elongation(moon) > 0 else _("Moon at midnight, waning")
    facts = [
        Fact("dark_h", _("Darkness"), dark_h, "number", 1, "h", _("With the Sun more than 18° down")),
        Fact(
            "moonless_h",
            _("Without the Moon"),
            24 - _covered_h([light, night.spans_above(MOON)]),
            "number",
            1,
            "h",
        ),
        Fact("illuminated_percent", phase, 100 * moon.illuminated_fraction, "number", 0, _("% lit")),
    ]
    if scene.target != MOON:
        seen = (
            chain.reduce(source, context, "topocentric")["diurnal_aberration"]
            for source in (moon, scene.target.source(context))
        )
        facts.append(
            Fact(
                "moon_distance_deg",
                _("Moon from {}").format(scene.target.name),
                separation(*seen) / DEG,
                "number",
                0,
                "°",
            )
        )
    facts += [
        Fact("remark", target.name, remark) for target in night.events if (remark := night.remark(target))
    ]
    return facts_table("night", _("Darkness and the Moon"), facts)


@lru_cache(maxsize=2)
def _tables(night: Night) -> list[Table]:
    return [_events_table(night), _facts(night)]


def tonight_report(
    scene: Scene, horizon: str = "standard", horizon_deg: float = 0.0, eye_height_m: float = 0.0
) -> Report:
    skyline = Horizon(horizon, horizon_deg, eye_height_m)
    return Report(
        _("Tonight"),
        notes.subtitle(scene, site=True),
        _tables(night_of(scene, skyline)),
        [night_plot(scene, skyline), sky_chart(scene)],
        [*notes.zone_notes(scene), horizon_note(scene, skyline), *notes.celestial_notes(scene)],
    )
