"""The questions that every kind of target answers, so that no caller asks which kind it has."""

from typing import Any, Protocol

from workbench.astro.context import Context
from workbench.astro.earth.model_sets import ModelSet
from workbench.astro.solar_system.bodies import Sighting
from workbench.astro.solar_system.ephemeris import Ephemeris
from workbench.astro.stars import chain
from workbench.astro.stars.binary import Binary
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import Array, Real
from workbench.targets.fixed import Accuracy, PrintedColumns, Start
from workbench.targets.typed import TypedStar


class Target(Protocol):
    """Immutable and hashable. `FixedTarget` has the usual answers for anything beyond the solar system."""

    @property
    def name(self) -> str: ...

    @property
    def moves(self) -> bool:
        """Whether it is in the solar system, and so has no mean place."""

    @property
    def is_quick(self) -> bool:
        """False if a place may need an integration, which must stay off the window's thread."""

    @property
    def is_typed(self) -> bool:
        """Whether the user gave its numbers, so that its name would not find it again."""

    @property
    def radius_km(self) -> float:
        """Zero for a point."""

    @property
    def printed_columns(self) -> PrintedColumns | None: ...

    @property
    def binary(self) -> Binary | None:
        """The pair that it belongs to, if that pair's orbit is followed."""

    @property
    def foreign_names(self) -> dict[str, str]:
        """By language: "chinese" or "korean"; and "english" for a body whose own name is translated."""

    def source(self, context: Context) -> chain.Source:
        """What the rigorous chain starts from."""

    def sighting(self, context: Context) -> Sighting | None:
        """Its distance, phase and light time, if it moves."""

    def stars(self, model: ModelSet, time: Time) -> Stars:
        """On the axes from which `model` starts: the ICRS, or FK5 J2000. Raises NotApplicable if it moves."""

    def mean_at(self, model: ModelSet, year_start: Real) -> Stars:
        """For the mean equator, equinox and epoch of that Julian year. Raises NotApplicable if it moves."""

    def start(self, context: Context) -> Start: ...

    def as_star(self, context: Context) -> TypedStar:
        """Its catalogue data; for what moves, a fixed star at its astrometric place."""

    def identity(self, context: Context) -> str:
        """One line to go beside its name."""

    def accuracy(self, context: Context) -> Accuracy | None:
        """Its likely distance from the real sky at that instant, if that is known."""

    def by_catalogue(self, time: Time) -> dict[str, Array]:
        """Where each choice of catalogue puts it, seen from the barycentre. Empty if it is in none."""

    def notes(self, context: Context) -> list[str]:
        """What is assumed of it at that instant."""

    def require_covered(self, ephemeris: Ephemeris, time: Time) -> None:
        """Raises InputError if it has no place then."""

    def stored(self) -> dict[str, Any]:
        """As workspaces and settings keep it. The key "kind" picks the reader in `documents.targets`."""
