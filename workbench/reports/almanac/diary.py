"""The diary of phenomena, in words."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple, cast

import numpy as np

from workbench.astro.solar_system.bodies import BODIES
from workbench.astro.time import clock
from workbench.astro.time.instant import J2000, Time
from workbench.astro.units import AU_KM, DAY_S, Array
from workbench.compute.almanac.phenomena import CLOSE_DEG, PHASES, SEARCHES, Phenomenon, find_phenomena
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.almanac.search_notes import delta_t_notes
from workbench.reports.almanac.sheet import Sheet
from workbench.reports.eclipses.wording import title_of
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Columns, Lazy, Style, Table
from workbench.reports.time_columns import clock_name, utc_column
from workbench.text.times import format_date, format_readings

DIARY_KINDS = {
    "all": _("Everything"),
    "phases": _("Phases, seasons and eclipses"),
    "planets": _("Planets and the Sun"),
    "approaches": _("Close approaches"),
    "orbits": _("Apsides and nodes"),
}
_NAMES = {"earth": _("Earth")} | {key: body.name for key, body in BODIES.items()}
# By event and kind, or by event alone.
_TITLES = {
    "new_moon": _("New Moon"),
    "first_quarter": _("First quarter"),
    "full_moon": _("Full Moon"),
    "last_quarter": _("Last quarter"),
    "equinox march": _("March equinox"),
    "solstice june": _("June solstice"),
    "equinox september": _("September equinox"),
    "solstice december": _("December solstice"),
    "perigee": _("Moon at perigee"),
    "apogee": _("Moon at apogee"),
    "perihelion": _("{body} at perihelion"),
    "aphelion": _("{body} at aphelion"),
    "ascending_node": _("Moon at ascending node"),
    "descending_node": _("Moon at descending node"),
    "opposition": _("{body} at opposition"),
    "conjunction": _("{body} at conjunction"),
    "conjunction inferior": _("{body} at inferior conjunction"),
    "conjunction superior": _("{body} at superior conjunction"),
    "greatest_elongation": _("{body} at greatest elongation"),
    "station": _("{body} stationary"),
    "close_approach": _("{body} near {other}"),
}
_DETAILS = {
    "perigee": _("{km:,.0f} km"),
    "apogee": _("{km:,.0f} km"),
    "full_moon": _("{km:,.0f} km"),
    "perihelion": _("{au:.4f} au"),
    "aphelion": _("{au:.4f} au"),
    "opposition": _("{au:.3f} au away"),
    "conjunction": _("{apart:.1f}° from the Sun"),
    "greatest_elongation east": _("{apart:.1f}° east, evening"),
    "greatest_elongation west": _("{apart:.1f}° west, morning"),
    "station direct": _("turns eastward"),
    "station retrograde": _("turns westward"),
    "close_approach north": _("{apart:.1f}° north, {sky}"),
    "close_approach south": _("{apart:.1f}° south, {sky}"),
    "solar_eclipse": _("magnitude {magnitude:.3f}"),
    "lunar_eclipse total": _("magnitude {magnitude:.3f}"),
    "lunar_eclipse partial": _("magnitude {magnitude:.3f}"),
}
ECLIPSE_EVENTS = ("solar_eclipse", "lunar_eclipse", "transit")
_MAIN_EVENTS = (*PHASES, *ECLIPSE_EVENTS, "equinox", "solstice", "opposition", "greatest_elongation")
_GLARE_DEG = 15


class Entry(NamedTuple):
    """A row of the diary, for a calendar."""

    title: str
    detail: str
    event: str
    identity: str  # the same in any language and zone
    is_main: bool  # of the few that most people look for
    day_mjd: int  # on the diary's clock
    reading: str  # the date and time on that clock
    utc_mjd: float


class Diary(NamedTuple):
    """What a calendar needs. It travels with the table's data, but is none of its columns."""

    entries: Sequence[Entry]
    days_mjd: range  # that were searched


def _part_of_sky(elongation_deg: float) -> str:
    if abs(elongation_deg) < _GLARE_DEG:
        return _("near the Sun")
    if abs(elongation_deg) > 135:
        return _("all night")
    return _("evening") if elongation_deg > 0 else _("morning")


def _worded(templates: dict[str, str], found: Phenomenon) -> str:
    template = templates.get(f"{found.event} {found.kind}") or templates.get(found.event, "")
    return template.format(
        body=_NAMES[found.body],
        other=_NAMES.get(found.other or ""),
        km=found.distance_km,
        au=found.distance_km / AU_KM,
        apart=found.separation_deg,
        sky=_part_of_sky(found.elongation_deg),
        magnitude=found.eclipse.magnitude if found.eclipse else None,
    )


def _to_the_minute(scene: Scene, times: Time) -> tuple[list[str], Array]:
    """The nearest minute, but never one of the next day; and the day."""
    mjd, seconds = map(np.asarray, clock.reading(scene, times, scene.scale))
    if scene.scale == "utc":
        seconds = seconds + clock.zone_offsets_s(scene, mjd, seconds)
    days, seconds = np.divmod(seconds, DAY_S)
    day_mjd = (mjd + days).astype(int)
    minutes = np.minimum(np.round(seconds / 60), DAY_S / 60 - 1).astype(int)
    readings = [
        f"{format_date(day, scene.calendar)} {minute // 60:02d}:{minute % 60:02d}"
        for day, minute in zip(day_mjd.tolist(), minutes.tolist(), strict=True)
    ]
    return readings, day_mjd


def _entries(scene: Scene, found: list[Phenomenon], times: Time) -> list[Entry]:
    readings, days_mjd = _to_the_minute(scene, times)
    mjd, seconds = clock.reading(scene, times, "utc")
    utc_mjd = np.asarray(mjd + seconds / DAY_S)
    return [
        Entry(
            title_of(each.eclipse) if each.eclipse else _worded(_TITLES, each),
            _worded(_DETAILS, each),
            each.event,
            "-".join(filter(None, [each.event, each.body, each.other, f"{each.days:.0f}"])),
            each.event in _MAIN_EVENTS,
            int(days_mjd[row]),
            readings[row],
            float(utc_mjd[row]),
        )
        for row, each in enumerate(found)
    ]


def diary_of(report: Report) -> Diary:
    return cast(Diary, report.table("phenomena").data["diary"])


def diary_tables(sheet: Sheet) -> list[Table]:
    scene = sheet.scene
    kind = sheet.request.variant
    found = find_phenomena(scene, sheet.start, sheet.end, SEARCHES if kind == "all" else [kind])
    times = J2000.plus_days(np.array([each.days for each in found]))
    entries = _entries(scene, found, times)

    def time_cells(rows: Array) -> list[Cell]:
        exact = format_readings(scene, times[rows], 0)
        return [Cell(iso, entries[row].reading) for iso, row in zip(exact, rows.tolist(), strict=True)]

    def for_scripts(key: str, label: str, style: Style = "text") -> tuple[Column, list[Any]]:
        return Column(key, label, style, shown=False), [getattr(each, key) for each in found]

    columns: Columns = [
        (Column("time", _("Time"), unit=clock_name(scene)), Lazy(len(found), time_cells)),
        (Column("event", _("Event")), [Cell(entry.event, entry.title) for entry in entries]),
        (Column("detail", _("Detail")), [entry.detail for entry in entries]),
        for_scripts("body", _("Body")),
        for_scripts("other", _("Other body")),
        for_scripts("kind", _("Kind")),
        utc_column(scene, times),
        (Column("jd_tt", "JD (TT)", "number", 5, shown=False), times.jd),
        for_scripts("separation_deg", _("Separation"), "number"),
        for_scripts("elongation_deg", _("Elongation"), "number"),
        for_scripts("distance_km", _("Distance"), "number"),
    ]
    sheet.notes.extend(
        [
            _(
                "Events are seen from the Earth's centre; from a site the Moon is up to 1° elsewhere, and an "
                "eclipse may not be seen. Phases, oppositions, conjunctions and stations are in apparent "
                "ecliptic longitude. A close approach is the least separation, if under {:g}°."
            ).format(CLOSE_DEG),
            *delta_t_notes(scene, sheet.start, sheet.end),
        ]
    )
    title = _("Phenomena") if kind == "all" else DIARY_KINDS[kind]
    table = Table.of_columns("phenomena", title, columns)
    first_mjd, last_mjd = sheet.dates_mjd
    return [replace(table, data={**table.data, "diary": Diary(entries, range(first_mjd, last_mjd + 1))})]
