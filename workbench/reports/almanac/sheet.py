"""What every page's builder works with: the range, its rows, and a way to fill long columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from workbench.astro.context import Context
from workbench.astro.time.instant import Time
from workbench.astro.units import DAY_S, Array
from workbench.errors import InputError
from workbench.i18n import _
from workbench.model import clock
from workbench.model.scene import Scale, Scene
from workbench.model.time_text import parse_step_s
from workbench.progress import blocks
from workbench.reports.almanac.request import Request
from workbench.reports.table import Column, Table, picked
from workbench.reports.time_columns import time_columns

Columns: TypeAlias = list[tuple[Column, Any]]
_BLOCK = 10_000


@dataclass(frozen=True)
class Sheet:
    scene: Scene  # on the clock of the rows; its own instant means nothing
    request: Request  # with the page's defaults filled in
    start: Time
    end: Time
    scale: Scale
    notes: list[str] = field(default_factory=list, compare=False)  # a builder adds its own

    @property
    def days(self) -> float:
        return float(self.end.days_since(self.start))

    @property
    def step_s(self) -> float:
        return parse_step_s(self.request.step)

    @property
    def step_days(self) -> int:
        if self.step_s % DAY_S:
            raise InputError(_("This table needs a step of whole days, not “{}”.").format(self.request.step))
        return int(self.step_s // DAY_S)

    def instants(self, rows_each: int = 1) -> Time:
        return clock.time_range(self.scene, self.start, self.end, self.step_s, self.scale, rows_each)

    def require_rows(self, count: float) -> None:
        clock.require_rows(count, _("Use a shorter range or a longer step."))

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
        series, instant = np.divmod(np.arange(len(names) * count), count)
        leading = [(Column("name", _("Name"), shown=len(names) > 1), picked(names, series))]
        leading += [(column, picked(values, instant)) for column, values in time_columns(self.scene, times)]
        return Table.of_columns(key, title, leading + columns, grouped=len(names) > 1, series=series)


def joined(parts: Sequence[Columns]) -> Columns:
    """One under another."""
    return [
        (same[0][0], np.concatenate([values for _column, values in same]))
        for same in zip(*parts, strict=True)
    ]


def differences(values: Array) -> Array:
    """To the next row, along the last axis; NaN in the last."""
    return np.diff(values, append=np.nan)
