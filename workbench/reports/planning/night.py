"""The night on one sheet."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from workbench.astro.units import Array
from workbench.compute.lists import current_list
from workbench.compute.night import spans_above
from workbench.compute.planning.night_plan import NightPlan, Pointing, night_plan, pointing, sorted_rows
from workbench.compute.planning.options import NightOptions
from workbench.errors import Caution
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.night import minute_texts
from workbench.reports.planning.common import drawn_rows, limits_note
from workbench.reports.planning.night_plots import night_plots
from workbench.reports.report import Report
from workbench.reports.star_list import list_notes
from workbench.reports.table import BLANK, Cell, Column, Columns, Lazy, Table, picked
from workbench.text.angles import format_clock
from workbench.text.times import format_date, format_readings

_MOST_ON_ONE_PAGE = 60
_MOST_MADE_AT_ONCE = 2000


def _no_rising(plan: NightPlan, row: int) -> str:
    found = plan.circumstances
    if not np.isnan(found.set_h[row]):
        return BLANK
    return _("always up") if found.is_up_at_midnight[row] else _("never up")


def _cells(plan: NightPlan, field: str, rows: Array) -> list[Cell]:
    """The values are in UTC, and the texts are the nearest minutes on the zone's clocks."""
    hours = getattr(plan.circumstances, field)[rows]
    is_blank = np.isnan(hours)
    times = plan.time_at(np.where(is_blank, 0.0, hours))
    utc = format_readings(plan.scene.on_clock("utc", "UTC"), times, 0)
    cells = list(map(Cell, utc, minute_texts(plan.scene, times)))
    for index in is_blank.nonzero()[0].tolist():
        cells[index] = Cell(None, _no_rising(plan, rows[index]) if field == "rise_h" else BLANK)
    return cells


@lru_cache(maxsize=8)
def _times(plan: NightPlan, field: str) -> Sequence[Cell]:
    """A field of the circumstances, in the list's order."""
    count = len(plan.listed)
    if count > _MOST_MADE_AT_ONCE:
        return Lazy(count, partial(_cells, plan, field))
    return _cells(plan, field, np.arange(count))


def _in_order(cells: Sequence[Cell], rows: Array) -> Sequence[Cell] | Array:
    """Cells that are already made are given as a list, which the window reads quickest."""
    return picked(cells, rows) if isinstance(cells, Lazy) else [cells[row] for row in rows.tolist()]


def _hour_angles(hours: Array) -> Lazy:
    def cell(hour: float) -> Cell:
        return Cell(hour, ("−" if hour < 0 else "+") + format_clock(abs(hour)))

    return Lazy(len(hours), lambda wanted: [cell(hour) for hour in hours[wanted].tolist()])


def _columns(plan: NightPlan, now: Pointing, rows: Array) -> Columns:
    found = plan.circumstances

    def times(field: str) -> Sequence[Cell] | Array:
        return _in_order(_times(plan, field), rows)

    at_the_time = _("At the time in the bar")
    return [
        (Column("name", _("Name")), picked(plan.listed.names, rows)),
        (
            Column(
                "observable_h", _("Observable"), "number", 2, "h", _("The hours in which all limits are met")
            ),
            found.observable_h[rows],
        ),
        (
            Column("best_utc", _("Best time"), "clock", tip=_("When it is highest while observable")),
            times("best_h"),
        ),
        (
            Column("best_alt_deg", _("Best alt."), "number", 0, "°", _("At the best time")),
            found.best_alt_deg[rows],
        ),
        (
            Column(
                "moon_distance_deg", _("Moon"), "number", 0, "°", _("The distance from the Moon at midnight")
            ),
            found.moon_distance_deg[rows],
        ),
        (Column("rise_utc", _("Rise"), "clock"), times("rise_h")),
        (Column("transit_utc", _("Transit"), "clock"), times("transit_h")),
        (Column("set_utc", _("Set"), "clock"), times("set_h")),
        (Column("alt_deg", _("Alt. now"), "number", 1, "°", at_the_time), now.alt_deg[rows]),
        (Column("air_mass", _("Air mass"), "number", 2, tip=at_the_time), now.air_mass[rows]),
        (
            Column(
                "hour_angle_h",
                _("Hour angle"),
                "signed",
                tip=_("Now, in hours and minutes; west is positive"),
            ),
            _hour_angles(now.hour_angle_h[rows]),
        ),
        (
            Column(
                "parallactic_angle_deg",
                _("Par. angle"),
                "signed",
                1,
                "°",
                _("The parallactic angle now: the position angle of the zenith, from north through east"),
            ),
            now.parallactic_angle_deg[rows],
        ),
    ]


def _span_text(start: str, end: str) -> str:
    if start and end:
        return f"{start}–{end}"
    if start:
        return _("from {} on").format(start)
    return _("until {}").format(end) if end else _("throughout")


def _spans_text(plan: NightPlan, edges_h: Array) -> str:
    """Such as 19:06–05:33. An end beyond the two noons is left open."""
    texts = minute_texts(plan.scene, plan.time_at(edges_h))
    ends = [text if 0 < hour < 24 else "" for hour, text in zip(edges_h.tolist(), texts, strict=True)]
    return ", ".join(map(_span_text, ends[::2], ends[1::2])) or _("never")


@lru_cache(maxsize=4)
def _summary(plan: NightPlan) -> str:
    """The night's own events in a line."""
    night = plan.night
    sun_down = np.setxor1d(spans_above(night.sun, night.start), [0.0, 24.0])
    parts = [
        _("Sun down {}").format(_spans_text(plan, sun_down)),
        _("dark {}").format(_spans_text(plan, plan.dark_edges_h)) + f" ({plan.dark_h:.1f} h)",
        _("Moon up {}").format(_spans_text(plan, spans_above(night.moon, night.start))),
    ]
    return " · ".join(parts)


def plan_notes(scene: Scene, plan: NightPlan) -> list[str]:
    """What the numbers rest on, wherever they are given."""
    found = [*list_notes(plan.listed), limits_note(scene, plan.limits)]
    if not plan.dark_h:
        found.append(Caution(_("The Sun does not sink far enough in this night, so nothing is observable.")))
    for target in dict.fromkeys(plan.listed.moving.values()):
        cautions = [note for note in target.notes(scene.context) if isinstance(note, Caution)]
        found += [Caution(f"{target.name}: {note}") for note in cautions]
    return found


def night_report(scene: Scene, options: NightOptions) -> Report:
    listed = current_list(scene)
    plan = night_plan(scene, listed, options.limits)
    now = pointing(scene, listed)
    rows = sorted_rows(plan, now, options.sort, options.descending)
    arrow = " ↓" if options.descending else " ↑"
    columns = [
        (replace(column, label=column.label + arrow) if column.key == options.sort else column, cells)
        for column, cells in _columns(plan, now, rows)
    ]
    night_title = _("Night of {}").format(format_date(plan.night.date_mjd, scene.calendar))
    title = _("{}, {}").format(night_title, scene.zone) + f" · {_summary(plan)}"
    drawn, remark = drawn_rows(rows, options.rows)
    bold = frozenset() if remark else options.rows & set(drawn)
    found = [*notes.zone_notes(scene), *plan_notes(scene, plan), *notes.model_notes(scene)]
    return Report(
        f"{night_title}: {listed.title}",
        notes.subtitle(scene, site=True),
        [Table.of_columns("targets", title, columns, series=rows)],
        night_plots(plan, drawn, bold, scene.time),
        [*found, *notes.ephemeris_notes(scene.context), *notes.time_notes(scene)],
        caption=remark,
        on_one_page=len(listed) <= _MOST_ON_ONE_PAGE,
    )
