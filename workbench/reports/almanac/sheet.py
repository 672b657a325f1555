"""What every page's builder works with: the range, its rows, and a way to fill long columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from workbench.astro.context import Context
from workbench.astro.time.instant import Time
from workbench.astro.units import Array
from workbench.compute.almanac.request import Period
from workbench.i18n import _
from workbench.progress import blocks
from workbench.reports.table import Column, Columns, Table, joined, picked
from workbench.reports.time_columns import time_columns

_BLOCK = 10_000


@dataclass(frozen=True)
class Sheet(Period):
    notes: list[str] = field(default_factory=list, compare=False)  # a builder adds its own

    def computed(self, times: Time, fill: Callable[[Context], Columns]) -> Columns:
        """A block at a time, so that the memory used is that of the result."""
        return joined(
            [fill(self.scene.context_at(times[rows])) for rows in blocks(np.size(times.jd), _BLOCK)]
        )

    def table(self, key: str, title: str, times: Time, columns: Columns) -> Table:
        return Table.of_columns(key, title, [*time_columns(self.scene, times), *columns])

    def named_table(self, key: str, title: str, names: Sequence[str], times: Time, columns: Columns) -> Table:
        """Every name's rows in turn, all at the same instants."""
        count = np.size(times.jd)
        series = np.repeat(np.arange(len(names)), count)
        instant = np.tile(np.arange(count), len(names))
        leading = [(Column("name", _("Name"), shown=len(names) > 1), picked(names, series))]
        leading += [(column, picked(values, instant)) for column, values in time_columns(self.scene, times)]
        return Table.of_columns(key, title, leading + columns, grouped=len(names) > 1, series=series)


def differences(values: Array) -> Array:
    """To the next row, along the last axis; NaN in the last."""
    return np.diff(values, append=np.nan)
