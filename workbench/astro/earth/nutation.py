"""The nutation models."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import erfa

from workbench.astro.earth.series import Series
from workbench.astro.time.instant import Time
from workbench.astro.units import Array, Real
from workbench.astro.vectors import r1, r3
from workbench.i18n import _

SHORT_PERIOD_D = 35.0
J2_RATE_PER_CY = -2.7774e-6
_FOR_NEW_OBLIQUITY = 0.4697e-6  # the share by which P03's ε₀ changes Δψ


def adjust_for_p03(t: Real, dpsi: Real, deps: Real) -> tuple[Real, Real]:
    """Δψ and Δε of IAU 2000A, restated for the obliquity and the J2 rate of P03; t is in centuries.

    Wallace & Capitaine (2006), and exactly as in ERFA's `nut06a`. It moves the pole by up to 54 µas from
    1800 to 2200.
    """
    return dpsi * (1 + _FOR_NEW_OBLIQUITY + J2_RATE_PER_CY * t), deps * (1 + J2_RATE_PER_CY * t)


@dataclass(frozen=True)
class NutationModel:
    key: str
    label: str
    source: str
    routine: Callable[[Real, Real], tuple[Real, Real]]
    table: str | None = None  # the same series term by term, in data/
    adjusted: bool = False

    def angles(self, time: Time) -> tuple[Real, Real]:
        """Δψ and Δε."""
        return self.routine(*time.parts)

    def sum_of(self, terms: Series, t: Real) -> tuple[Real, Real]:
        """Δψ and Δε from this model's table, or from a selection of it."""
        dpsi, deps = terms(t)
        return adjust_for_p03(t, dpsi, deps) if self.adjusted else (dpsi, deps)


NUTATION_MODELS = {
    model.key: model
    for model in (
        NutationModel("iau1980", "IAU 1980", "Wahr 1981; Seidelmann 1982", erfa.nut80, "nutation_iau1980"),
        NutationModel(
            "iau2000a", "IAU 2000A", "Mathews, Herring & Buffett 2002", erfa.nut00a, "nutation_iau2000a"
        ),
        NutationModel("iau2000b", "IAU 2000B", "McCarthy & Luzum 2003", erfa.nut00b),
        NutationModel(
            "iau2006",
            _("IAU 2000A, adjusted"),
            "Wallace & Capitaine 2006",
            erfa.nut06a,
            "nutation_iau2000a",
            True,
        ),
    )
}


def nutation_matrix(mean_obliquity: Real, dpsi: Real, deps: Real) -> Array:
    """N, from the mean to the true equator and equinox of date. Exact."""
    return r1(-mean_obliquity - deps) @ r3(-dpsi) @ r1(mean_obliquity)


@lru_cache(maxsize=4)
def short_period_terms(series: Series) -> Series:
    return series.select(series.period_d < SHORT_PERIOD_D)
