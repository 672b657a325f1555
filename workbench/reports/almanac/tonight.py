"""The night at a glance."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from workbench.astro.time.instant import Time
from workbench.compute.almanac.request import HorizonOptions
from workbench.compute.events import EVENT_LABELS, KINDS, Events
from workbench.compute.night import Night, night_of
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.almanac.event_pages import horizon_notes
from workbench.reports.night import minute_texts, night_plot, remark_on
from workbench.reports.report import Report
from workbench.reports.sky_chart import sky_chart
from workbench.reports.table import Cell, Column, Columns, Emphasis, Fact, Table, facts_table
from workbench.targets.body import THE_MOON, THE_SUN
from workbench.targets.protocol import Target
from workbench.text.times import format_date, format_readings

_PHRASES = {"rise": _("{} rises"), "transit": _("{} transits"), "set": _("{} sets")}

_PHRASES_AT_LIMIT = _PHRASES | {"rise": _("{} climbs over the limit"), "set": _("{} sinks below the limit")}


class _Row(NamedTuple):
    time: Time
    event: str
    where: str
    is_own: bool  # the target's


def _event_rows(
    night: Night, target: Target, events: Events, phrases: Mapping[str, str], is_own: bool
) -> Iterator[_Row]:
    wanted = np.array([KINDS[kind] in phrases for kind in events.kinds.tolist()], bool)
    if not wanted.any():
        return
    times = events.times[wanted]
    kinds = [KINDS[kind] for kind in events.kinds[wanted].tolist()]
    instants = map(Time, np.ravel(times.jd1).tolist(), np.ravel(times.jd2).tolist())
    places_deg = night.az_alt_deg(target, times).T.tolist()
    for kind, time, (azimuth_deg, altitude_deg) in zip(kinds, instants, places_deg, strict=True):
        if kind == "transit":
            where = _("alt {:.0f}°").format(altitude_deg).replace("-", "−")
        else:
            where = _("az {:.0f}°").format(azimuth_deg) if kind in _PHRASES else ""
        yield _Row(time, phrases[kind].format(target.name), where, is_own)


def _events_table(night: Night) -> Table:
    scene = night.scene
    has_limit = bool(night.horizon.altitude_deg)
    twilights = {kind: label for kind, label in EVENT_LABELS.items() if kind.endswith(("dawn", "dusk"))}
    rows = list(_event_rows(night, THE_SUN, night.sun, twilights, scene.target == THE_SUN))
    for body, events in ((THE_SUN, night.sun), (THE_MOON, night.moon)):
        if has_limit or body != scene.target:
            transits = body == THE_MOON and body != scene.target
            phrases = {kind: text for kind, text in _PHRASES.items() if transits or kind != "transit"}
            rows += _event_rows(night, body, events, phrases, is_own=False)
    rows += _event_rows(
        night, scene.target, night.target, _PHRASES_AT_LIMIT if has_limit else _PHRASES, is_own=True
    )
    rows.sort(key=lambda row: row.time.jd)
    times = Time(np.array([row.time.jd1 for row in rows]), np.array([row.time.jd2 for row in rows]))
    readings = format_readings(scene.on_clock("utc"), times, 0)
    columns: Columns = [
        (Column("time", _("Time")), list(map(Cell, readings, minute_texts(scene, times)))),
        (Column("event", _("Event")), [row.event for row in rows]),
        (Column("where", _("Where")), [row.where for row in rows]),
        (Column("jd_tt", "JD (TT)", "number", 5, shown=False), times.jd),
    ]
    emphasis: dict[int, Emphasis] = {index: "total" for index, row in enumerate(rows) if row.is_own}
    title = _("Night of {}, {}").format(format_date(night.date_mjd, scene.calendar), scene.zone)
    return Table.of_columns("events", title, columns, emphasis=emphasis, headed=False)


def _facts(night: Night) -> Table:
    target = night.scene.target
    phase = _("Moon at midnight, waxing") if night.is_moon_waxing else _("Moon at midnight, waning")
    facts = [
        Fact("dark_h", _("Darkness"), night.dark_h, "number", 1, "h", _("With the Sun more than 18° down")),
        Fact("moonless_h", _("Darkness with no Moon"), night.moonless_h, "number", 1, "h"),
        Fact(
            "illuminated_percent",
            phase,
            100 * night.moon_lit_fraction,
            "number",
            0,
            _("% lit"),
        ),
    ]
    if target != THE_MOON:
        label = _("Moon's distance from {}").format(target.name)
        facts.append(Fact("moon_distance_deg", label, night.moon_distance_deg, "number", 0, "°"))
    for body, events in {THE_SUN: night.sun, THE_MOON: night.moon, target: night.target}.items():
        if remark := remark_on(night, events):
            facts.append(Fact("remark", body.name, remark))
    return facts_table("night", _("Darkness and the Moon"), facts)


@lru_cache(maxsize=2)
def _tables(night: Night) -> list[Table]:
    return [_events_table(night), _facts(night)]


def tonight_report(scene: Scene, options: HorizonOptions) -> Report:
    skyline = options.skyline

    return Report(
        _("Tonight"),
        notes.subtitle(scene, site=True),
        _tables(night_of(scene, skyline)),
        [night_plot(scene, skyline), sky_chart(scene)],
        [*notes.zone_notes(scene), *horizon_notes(scene, skyline), *notes.celestial_notes(scene)],
    )
