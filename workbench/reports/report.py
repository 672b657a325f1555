"""What a page shows and a command prints."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from workbench.reports.table import Table

if TYPE_CHECKING:  # a command that prints only tables does not wait for these
    from workbench.reports.drawing import Drawing
    from workbench.reports.plot import Plot


@dataclass(frozen=True, eq=False)
class Report:
    title: str
    subtitle: str = ""  # the scene that it belongs to
    tables: Sequence[Table] = ()
    plots: Sequence["Plot"] = ()
    notes: Sequence[str] = ()  # every assumption that was made
    caption: str = ""  # what to look at
    footer: str = ""  # the models and data versions, on each printed page of an almanac
    failure: str = ""  # why there is no result, on a page that stays usable without one
    drawings: Sequence["Drawing"] = ()
    sources: str = ""  # the models and data for a figure's caption, where they are not those of the scene
    on_one_page: bool = False  # in print, its tables and plots shrink to fit one sheet
    hint: str = ""  # what the mouse can do; only the window shows it, after the caption

    @property
    def shown_tables(self) -> list[Table]:
        """Without those that are only for scripts."""
        return [table for table in self.tables if table.shown_columns]

    def table(self, key: str) -> Table:
        return {table.key: table for table in self.tables}[key]

    def plot(self, key: str) -> "Plot":
        return {plot.key: plot for plot in self.plots}[key]

    def drawing(self, key: str) -> "Drawing":
        return {drawing.key: drawing for drawing in self.drawings}[key]
