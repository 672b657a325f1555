"""What all targets outside the solar system have in common."""

import math
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from workbench.astro.context import Context
from workbench.astro.earth.model_sets import ModelSet
from workbench.astro.solar_system.bodies import Sighting
from workbench.astro.solar_system.ephemeris import Ephemeris
from workbench.astro.stars.binary import Binary
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, AU_YR_PER_KM_S, MAS, Array, Real
from workbench.astro.vectors import norm
from workbench.i18n import _
from workbench.text.angles import format_size

if TYPE_CHECKING:
    from workbench.astro.stars.old_catalogue import Variation

_TYPICAL_RV_KM_S = 30


class Start(NamedTuple):
    """The place as the catalogue or the ephemeris gives it."""

    key: str  # "catalogue" or "geometric"
    ra_deg: float
    dec_deg: float
    frame: str


class Accuracy(NamedTuple):
    """The likely distance from the real sky, east-west and north-south, and which doubt is the largest."""

    ra_cosdec_mas: float
    dec_mas: float
    rule: str  # a key of `reports.place.accuracy.RULES`

    @classmethod
    def all_round(cls, distance_mas: float, rule: str) -> "Accuracy":
        """For an error that has no preferred direction."""
        return cls(distance_mas / math.sqrt(2), distance_mas / math.sqrt(2), rule)

    @classmethod
    def unknown(cls, rule: str) -> "Accuracy":
        """For a place whose source states no error. The rule says why."""
        return cls(math.nan, math.nan, rule)

    @property
    def is_known(self) -> bool:
        return not math.isnan(self.ra_cosdec_mas)

    @property
    def distance_mas(self) -> float:
        return math.hypot(self.ra_cosdec_mas, self.dec_mas)

    @property
    def components_mas(self) -> tuple[float, float] | None:
        return (self.ra_cosdec_mas, self.dec_mas) if self.is_known else None

    @property
    def size_text(self) -> str:
        """To two figures, which is all that an estimate of an error has."""
        # The largest distance for each unit, and the unit's size, both in mas.
        units = ((995, 1, " mas"), (120e3, 1e3, "″"), (7200e3, 60e3, "′"), (math.inf, 3600e3, "°"))
        unit_mas, unit = next(each[1:] for each in units if self.distance_mas < each[0])
        rounded = float(f"{self.distance_mas / unit_mas:.2g}")
        return f"{rounded:g}{unit}"


class PrintedColumns(NamedTuple):
    """An entry of a catalogue that carries its mean places by annual and secular variations."""

    year: float
    ra: "Variation"
    dec: "Variation"


class FixedTarget(ABC):
    """The usual answers to the Target protocol. A new kind gives its name, its place and its motion."""

    moves: ClassVar[bool] = False
    is_quick: ClassVar[bool] = True
    is_typed: ClassVar[bool] = False
    radius_km: ClassVar[float] = 0.0

    @property
    @abstractmethod
    def ra_dec_deg(self) -> tuple[float, float]: ...

    @property
    @abstractmethod
    def frame_label(self) -> str: ...

    @abstractmethod
    def stars(self, model: ModelSet, time: Time) -> Stars: ...

    @property
    def printed_columns(self) -> PrintedColumns | None:
        return None

    @property
    def binary(self) -> Binary | None:
        return None

    @property
    def foreign_names(self) -> dict[str, str]:
        return {}

    def source(self, context: Context) -> Stars:
        return self.stars(context.orientation.model, context.time)

    def sighting(self, context: Context) -> Sighting | None:
        return None

    def mean_at(self, model: ModelSet, year_start: Real) -> Stars:
        from workbench.astro.stars.day_numbers import mean_place  # the rigorous method does without

        return mean_place(self.stars(model, Time.from_epoch(year_start)), model, year_start)

    def start(self, context: Context) -> Start:
        return Start("catalogue", *self.ra_dec_deg, self.frame_label)

    def identity(self, context: Context) -> str:
        return self.frame_label

    def accuracy(self, context: Context) -> Accuracy | None:
        return None

    def by_catalogue(self, time: Time) -> dict[str, Array]:
        return {}

    def require_covered(self, ephemeris: Ephemeris, time: Time) -> None:
        """A star has a place at every date."""
        return


def perspective_notes(stars: Stars, time: Time) -> list[str]:
    """For a star whose radial velocity is not known."""
    years = time.epoch - stars.epoch
    shift = norm(stars.motion_per_yr) * stars.parallax * _TYPICAL_RV_KM_S * AU_YR_PER_KM_S * years**2
    if shift <= MAS:
        return []
    text = _("The radial velocity is unknown and taken as zero; {} km/s would move the star {}.")
    return [text.format(_TYPICAL_RV_KM_S, format_size(shift / ARCSEC))]
