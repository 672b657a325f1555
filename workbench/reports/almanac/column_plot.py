"""Any numeric column of a table, drawn against its time or its first column."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from workbench.astro.time.calendar import Calendar, Date, date_of, mjd_of
from workbench.astro.time.instant import Time
from workbench.astro.units import DAY_S, MJD_ZERO_JD
from workbench.i18n import _
from workbench.model import clock
from workbench.model.angles import format_clock
from workbench.model.scene import Scene
from workbench.model.time_text import format_date, format_year
from workbench.reports.plot import Axis, Curve, Plot
from workbench.reports.table import Column, Table
from workbench.reports.time_columns import clock_name
from workbench.reports.year_axis import MONTHS

_MOST_POINTS = 20_000
_STEPS_S = (1, 5, 15, 60, 300, 900, 3600, 10800, 21600, 43200, 86400, 172800, 432000, 864000)
_STEPS_MONTHS = (1, 2, 3, 6, *(12 * size * 10**power for power in range(5) for size in (1, 2, 5)))
# The unit in which a sexagesimal column is drawn, and how many of the column's own it holds.
_UNITS = {"hms": ("h", 15), "signed_hms": ("h", 15), "clock": ("h", 1)} | dict.fromkeys(
    ("dms", "azimuth", "dm", "north_south"), ("°", 1)
)


def _date_ticks(calendar: Calendar, low: float, high: float, count: float) -> list[tuple[float, str]]:
    rough_d = (high - low) / max(count, 2)
    if step_s := next((step for step in _STEPS_S if step >= rough_d * DAY_S), 0):
        ticks = []
        for tick in range(int(-(-low * DAY_S // step_s)), int(high * DAY_S // step_s) + 1):
            mjd, seconds = divmod(tick * step_s, int(DAY_S))
            date = date_of(mjd, calendar)
            text = (
                format_clock(seconds / 3600, -(step_s >= 60))
                if seconds
                else f"{MONTHS[date.month - 1]} {date.day}"
            )
            ticks.append((mjd + seconds / DAY_S, text))
        return ticks
    if not (step := next((step for step in _STEPS_MONTHS if step * 30.4 >= rough_d), 0)):
        return []
    first, last = (
        12 * date.year + date.month - 1 for date in (date_of(int(mjd), calendar) for mjd in (low, high))
    )
    return [
        (
            mjd_of(Date(months // 12, months % 12 + 1, 1), calendar),
            MONTHS[months % 12] if months % 12 else format_year(months // 12).split()[0],
        )
        for months in range(first // step * step, last + 1, step)
    ]


def plottable(table: Table) -> list[Column]:
    against = _against(table)
    return [c for c in table.shown_columns if isinstance(table.data[c.key], np.ndarray) and c is not against]


def _against(table: Table) -> Column:
    return next((column for column in table.columns if column.key == "jd_tt"), table.columns[0])


def _drawn(table: Table, column: Column) -> tuple[Axis, np.ndarray]:
    unit, size = _UNITS.get(column.style, (column.unit, 1))
    return Axis(column.label, unit), np.asarray(table.data[column.key], float) / size


@lru_cache(maxsize=2)
def _plot(scene: Scene, table: Table, column: Column, series: int) -> tuple[Plot, float]:
    """And, against time, what to add to an MJD in TT to get x."""
    rows, label = np.arange(len(table)), column.label
    if table.series is not None:
        rows = np.flatnonzero(table.series == (series if series in table.series else table.series[0]))
        label = table.text(rows[0], next(c for c in table.columns if c.key in ("name", "event")))
    stride = -(-len(rows) // _MOST_POINTS)
    (x_axis, x), (y_axis, y) = (
        (axis, values[rows[::stride]])
        for axis, values in (_drawn(table, c) for c in (_against(table), column))
    )
    more, shift_d = {}, np.nan
    if "jd_tt" in table.data:
        first = Time(x[0])
        day, seconds = (
            clock.local_reading(scene, first)
            if scene.scale == "utc"
            else clock.reading(scene, first, scene.scale)
        )
        shift_d = day + seconds / DAY_S - first.mjd
        x, x_axis = (
            x - MJD_ZERO_JD + shift_d,
            Axis(_("Date"), clock_name(scene), ticker=partial(_date_ticks, scene.calendar)),
        )
        more = {
            "time_at": lambda mjd: Time(MJD_ZERO_JD).plus_days(mjd - shift_d),
            "x_text": lambda mjd: (
                f"{format_date((mjd + 1e-5) // 1, scene.calendar)} {format_clock((mjd + 1e-5) % 1 * 24)}"
            ),
        }
    kind = "points" if len(x) < 3 else "line"
    if period := {"h": 24, "°": 360}.get(y_axis.unit):  # lift the pen where an angle starts again
        wraps = np.flatnonzero(np.abs(np.diff(y)) > period / 2) + 1
        if len(wraps) < len(y) / 4:
            x, y = np.insert(x, wraps, (x[wraps] + x[wraps - 1]) / 2), np.insert(y, wraps, np.nan)
        else:
            kind = "points"
    title = column.label + (_(", one row in {:,}").format(stride) if stride > 1 else "")
    return Plot("chart", title, x_axis, y_axis, [Curve(label, x, y, 0, kind)], **more), shift_d  # type: ignore[arg-type]


def column_plot(scene: Scene, table: Table, key: str, series: int) -> list[Plot]:
    """None if the table has no such column. `scene` is on the table's clock."""
    if not (column := next((c for c in plottable(table) if c.key == key and len(table)), None)):
        return []
    plot, shift_d = _plot(scene.timeless(), table, column, series)
    return [plot if np.isnan(shift_d) else replace(plot, cursor_x=scene.time.mjd + shift_d)]
