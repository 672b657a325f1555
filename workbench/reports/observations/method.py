"""What a method declares, what it is given and what it returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from workbench.astro.observations.least_squares import Fit, Unsolvable, adjust
from workbench.astro.time.instant import Time
from workbench.astro.units import Array, Real
from workbench.files.tabular.raw import RawTable
from workbench.files.text import Source
from workbench.i18n import _
from workbench.model.quantities import Units
from workbench.model.scene import Scene
from workbench.reports.plot import Axis, Plot
from workbench.reports.table import Style, Table

REQUIRED: Any = object()
# Rows of text cells by key, and the true values by the keys of the solution.
Simulated: TypeAlias = tuple[list[dict[str, str]], dict[str, float]]


@dataclass(frozen=True, eq=False)
class Field:
    """A column of the observations."""

    key: str
    label: str
    spellings: str  # a pattern for other headings, as in the star lists' vocabulary
    parse: Callable[[str, Scene], Any]
    default: Any = REQUIRED  # for an empty cell
    tip: str = ""
    units: Units = field(default_factory=dict)  # that a heading may name; a bare number is in the first
    is_angle: bool = False
    from_zenith: str = ""  # a pattern for the headings of a column that may stand in, as 90° less this


@dataclass(frozen=True, eq=False)
class Setting:
    """An option of the page, and a flag of the command."""

    key: str
    flag: str
    label: str
    default: Any
    parse: Callable[[str], Any] = str
    unit: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    tip: str = ""

    def text(self, value: Any) -> str:
        return self.choices.get(value, value) if isinstance(value, str) else f"{value:g}{self.unit}"


class Parameter(NamedTuple):
    """An angle's value is in degrees and its error in arcseconds; otherwise both are in `unit`."""

    key: str
    label: str
    value: float
    error: float = np.nan
    style: Style = "signed"
    decimals: int = 3
    unit: str = ""
    compass: str = ""  # such as "NS": shown as navigators do, in degrees and minutes


@dataclass
class Work:
    """The rows that could be read, a column a key; and what a method has found out so far."""

    scene: Scene
    settings: Mapping[str, Any]
    columns: Mapping[str, list[Any]]
    used: Array
    advice: str
    fit: Fit | None = None
    parameters: list[Parameter] = field(default_factory=list)
    against: tuple[Axis, Real] | None = None  # for the plot of residuals
    tables: list[Table] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    left_out: dict[int, str] = field(default_factory=dict)  # why, by row
    roles: dict[int, str] = field(default_factory=dict)  # of the rows that are sought, not fitted
    result: Any = None  # for a page that can pass it on

    def numbers(self, key: str) -> Array:
        return np.array(self.columns[key], float)

    @cached_property
    def times(self) -> Time:
        return Time.joined(self.columns["time"])

    def adjust(
        self, residuals: Callable[[Array], Real], unknowns: int, checked: Sequence[int] | None = None
    ) -> Fit:
        self.fit = adjust(residuals, unknowns, self.used, self.settings["noise"], self.advice, checked)
        return self.fit

    def set_aside(self, rows: Array, cause: str) -> None:
        self.left_out |= dict.fromkeys(np.flatnonzero(rows).tolist(), cause)
        self.used = self.used & ~rows

    def require(self, count: int) -> None:
        if self.used.sum() < count:
            raise Unsolvable(
                _("Too few observations: {} can be used.").format(self.used.sum()) + " " + self.advice
            )


@dataclass(frozen=True, eq=False)
class Method:
    key: str
    tab: str
    title: str
    summary: str  # what is measured
    advice: str  # what a good set of observations has
    fields: Sequence[Field]
    solve: Callable[[Work], None]
    simulate: Callable[
        [Scene, Mapping[str, Any], Callable[[int], Array]], Simulated
    ]  # given a source of noise
    noise: float  # one observation's usual error
    unit: str = "″"
    residuals: Sequence[str] = ("O−C",)
    settings: Sequence[Setting] = ()
    plan: Callable[[Scene, Mapping[str, Any]], Table] | None = None
    at_site: bool = True
    sheet: str = ""  # the name of its own plot, if it has one
    first_table: str = "solution"  # of the command, and so of its CSV
    own_format: Callable[[Source], RawTable | None] | None = None  # tried before the shared reader

    def noise_text(self, noise: float) -> str:
        return f"{noise:g}{' ' * self.unit.isalpha()}{self.unit}"

    @property
    def defaults(self) -> dict[str, Any]:
        return {"noise": self.noise} | {setting.key: setting.default for setting in self.settings}
