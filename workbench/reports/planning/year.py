"""The year: each target's observable hours, night by night, with the Moon."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from workbench.astro.units import Array
from workbench.compute.lists import current_list
from workbench.compute.planning.night_plan import planning_scene
from workbench.compute.planning.options import YearOptions
from workbench.compute.planning.year_plan import MOST_TARGETS, YearPlan, longest_nights, year_plan
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.model.star_list import StarList
from workbench.reports import notes
from workbench.reports.date_axis import DateAxis
from workbench.reports.planning.common import drawn_rows, limits_note, short_name
from workbench.reports.planning.labels import label_samples
from workbench.reports.plot import Axis, Curve, Plot
from workbench.reports.report import Report
from workbench.reports.star_list import list_notes
from workbench.reports.table import BLANK, Cell, Column, Columns, Lazy, Table, picked
from workbench.text.times import format_date

_MOST_IN_LEGEND = 8
_MOST_MOONLESS = 3
_USEFUL_H = 1.0


def _dates(scene: Scene, year: YearPlan) -> list[str]:
    return [format_date(mjd, scene.calendar) for mjd in year.dates_mjd.tolist()]


def _targets_table(scene: Scene, listed: StarList, year: YearPlan, rows: tuple[int, ...]) -> Table:
    """Every row of the list, with blanks for those that were not computed."""

    def spread(values: Array) -> Array:
        column = np.full(len(listed), np.nan)
        column[list(rows)] = values
        return column

    def best_nights(hours: Array) -> Lazy:
        best = spread(np.where(hours.any(axis=1), year.dates_mjd[longest_nights(hours)], np.nan))
        return Lazy(
            len(listed),
            lambda wanted: [
                Cell(None, BLANK) if np.isnan(mjd) else format_date(mjd, scene.calendar)
                for mjd in best[wanted]
            ],
        )

    columns: Columns = [
        (Column("name", _("Name")), listed.names),
        (
            Column(
                "useful_nights", _("Nights"), "number", 0, tip=_("Those with at least an hour observable")
            ),
            spread(np.count_nonzero(year.observable_h >= _USEFUL_H, axis=1)),
        ),
        (Column("observable_h", _("In the year"), "number", 0, "h"), spread(year.observable_h.sum(axis=1))),
        (
            Column("moonless_h", _("With the Moon down"), "number", 0, "h"),
            spread(year.moonless_h.sum(axis=1)),
        ),
        (Column("longest_h", _("Longest"), "number", 1, "h"), spread(year.observable_h.max(axis=1))),
        (
            Column(
                "longest_night", _("Longest night"), tip=_("Of many that are as long, the one in the middle")
            ),
            best_nights(year.observable_h),
        ),
        (Column("longest_moonless_night", _("Longest with the Moon down")), best_nights(year.moonless_h)),
    ]
    title = _("{} in {}").format(listed.title, year.year)
    return Table.of_columns("targets", title, columns, series=np.arange(len(listed)))


def _nights_table(scene: Scene, listed: StarList, year: YearPlan, rows: tuple[int, ...]) -> Table:
    """The curves' numbers, for exports and scripts."""
    target, night = np.divmod(np.arange(year.observable_h.size), len(year.dates_mjd))
    cells = {
        "name": picked(listed.names, np.array(rows)[target]),
        "date": picked(_dates(scene, year), night),
        "observable_h": year.observable_h.ravel(),
        "moonless_h": year.moonless_h.ravel(),
        "dark_h": year.dark_h[night],
        "moon_lit_percent": 100 * year.moon_lit[night],
    }
    return Table("nights", _("Night by night"), [Column(key, key, shown=False) for key in cells], cells)


@lru_cache(maxsize=2)
def _tables(scene: Scene, listed: StarList, year: YearPlan, rows: tuple[int, ...]) -> list[Table]:
    return [_targets_table(scene, listed, year, rows), _nights_table(scene, listed, year, rows)]


def _bright_moon(x: Array, year: YearPlan) -> Curve:
    is_bright = np.pad(year.moon_lit > 0.5, 1)
    edges = x[0] - 0.5 + np.flatnonzero(np.diff(is_bright))
    return Curve(_("Moon over half lit"), edges, [], 4, "band", frames_view=False)


@lru_cache(maxsize=4)
def _plots(
    axis: DateAxis, year: YearPlan, names: tuple[tuple[int, str], ...], bold: frozenset[int]
) -> list[Plot]:
    """`names` has the index in `year` of each target that is drawn."""
    x = np.asarray(axis.x(year.midnights))
    most_h = 1.1 * max(float(year.dark_h.max()), 1)
    hours_axis = Axis(_("Hours a night"), range=(0, most_h))

    def plot(key: str, title: str, dark: Curve, hours: Array, orders: list[int]) -> Plot:
        """`orders` index `names`, and give the colours."""
        curves = [_bright_moon(x, year), dark]
        heights = hours[[names[order][0] for order in orders]] / most_h
        samples = label_samples(np.linspace(0, 1, len(x)), heights, heights > 0, 0.15)
        for order, sample in zip(orders, samples, strict=True):
            index, name = names[order]
            label = name if len(orders) <= _MOST_IN_LEGEND else ""
            weight = 1.7 if index in bold and len(orders) > len(bold) else 0.9
            curves.append(Curve(label, x, hours[index], order, weight=weight, frames_view=False))
            if not label and hours[index].any():
                curves.append(Curve("", x[[sample]], hours[index, [sample]], order, "points", texts=[name]))
        return axis.plot(key, title, hours_axis, curves, (float(x[0]) - 0.5, float(x[-1]) + 0.25))

    # These curves swing each month, so that more than a few cannot be told apart.
    everything = list(range(len(names)))
    few = [order for order in everything if names[order][0] in bold] or everything[:_MOST_MOONLESS]
    moonless_title = _("With the Moon down")
    if len(few) < len(names):
        moonless_title = (
            _("With the Moon down: the selected rows")
            if bold
            else _("With the Moon down (select rows to see others)")
        )
    dark = Curve(_("All darkness"), x, year.dark_h, "muted")
    return [
        plot("hours", _("Observable hours"), dark, year.observable_h, everything),
        plot("moonless", moonless_title, replace(dark, y=year.dark_moonless_h), year.moonless_h, few),
    ]


def _with_cursor(plot: Plot, x: float) -> Plot:
    """The legend gives the nearest night's hours, since between two nights there are none."""
    values = {
        curve.label: f"{curve.y[np.abs(curve.x - x).argmin()]:.1f} h"
        for curve in plot.curves
        if curve.label and curve.kind == "line"
    }
    return replace(plot, cursor_x=x, cursor_values=values)


def year_report(scene: Scene, options: YearOptions) -> Report:
    listed = current_list(scene)
    drawn, remark = drawn_rows(np.arange(len(listed)), options.rows)
    rows = tuple(range(len(listed))) if len(listed) <= MOST_TARGETS else drawn
    year = year_plan(scene, listed, rows, options.limits)
    found = [
        *list_notes(listed),
        limits_note(scene, options.limits),
        _("A night has the date of its evening."),
    ]
    if len(rows) < len(listed):
        found.append(
            _("In a list of over {} targets, only the rows that are drawn are computed.").format(MOST_TARGETS)
        )
    clock = planning_scene(scene).timeless().on_clock("utc")
    axis = DateAxis.starting(clock, year.midnights[0])
    names = tuple((rows.index(row), short_name(listed.names[row])) for row in drawn)
    bold = frozenset() if remark else options.rows & set(drawn)
    cursor_x = float(axis.x(scene.time))
    return Report(
        _("The year {}: {}").format(year.year, listed.title),
        notes.describe_site(scene),
        _tables(clock, listed, year, rows),
        [_with_cursor(plot, cursor_x) for plot in _plots(axis, year, names, bold)],
        found,
        caption=remark,
    )
