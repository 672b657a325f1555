"""The refraction models, usable in both directions. A record added here appears everywhere."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial import chebyshev

from workbench.astro.atmosphere import classical
from workbench.astro.atmosphere.air import Air
from workbench.astro.atmosphere.raytrace import grazing_zd, raytrace
from workbench.astro.units import DEG, MAS, Array, Real
from workbench.errors import NotSettled
from workbench.i18n import _

# For more rays than this it is quicker to trace a few, and fit them piece by piece.
_FITTED_FROM = 1000
_PIECES = 24
_DEGREE = 10
_FIT_TOLERANCE = 0.0002 * MAS
_TWO_SETS_OF_ROWS = np.array([np.arange(6), np.arange(1, 7)])
_IS_OWN_NODE = np.eye(6, dtype=bool)


@dataclass(frozen=True, eq=False)
class RefractionModel:
    """Both directions give NaN below the model's horizon, so that no caller takes it for zero."""

    key: str
    label: str
    formula: str
    function: Callable[[Real, Air], Real] | None
    trusted_to_deg: float | None = None  # None: all the way to its horizon
    horizon_deg: float | None = None  # None: where the ray meets the ground

    def is_off(self, air: Air) -> bool:
        return self.function is None or air.is_vacuum

    def horizon_zd(self, air: Air) -> float:
        if self.is_off(air):
            return math.pi
        return self.horizon_deg * DEG if self.horizon_deg else grazing_zd(air, air.floor_radius_m)

    def from_observed(self, observed_zd: Real, air: Air) -> Real:
        """Refraction, true minus observed zenith distance."""
        if self.function is None or air.is_vacuum:
            return np.zeros_like(observed_zd, dtype=float)[()]
        horizon = self.horizon_zd(air)
        above = observed_zd <= horizon + 1e-12
        return np.where(above, self.function(np.where(above, observed_zd, horizon), air), np.nan)[()]

    def from_true(self, true_zd: Real, air: Air) -> Real:
        """Refraction, given the zenith distance that the star would have with no air."""
        if self.is_off(air):
            return np.zeros_like(true_zd, dtype=float)[()]
        if np.size(true_zd) > _FITTED_FROM and (fit := _fitted(self, air)):
            return fit(np.asarray(true_zd))
        return self._solved(true_zd, air)

    def _solved(self, true_zd: Real, air: Air) -> Real:
        assert self.function is not None
        observed, true, slope = _starting_table(self, air)
        above = true_zd <= true[-1]
        if not np.any(above):
            return np.full(np.shape(true_zd), np.nan)[()]
        wanted = np.minimum(true_zd, true[-1])
        zd, doubt = _interpolated(wanted, true, observed)
        if (doubt < _FIT_TOLERANCE).all():  # as it is but near the horizon, which spares tracing a ray
            return np.where(above, wanted - zd, np.nan)[()]
        rate = np.interp(wanted, true, slope)
        for _pass in range(20):
            miss = zd + self.function(zd, air) - wanted
            zd = np.clip(zd - miss / rate, 0.0, observed[-1])
            # `rate` is good to a part in a hundred, so the next miss would be under 0.002 mas.
            if not np.any(np.abs(miss) > 1e-9):
                break
        else:
            raise NotSettled(
                _("The refraction model “{}” does not settle in this air. Check the weather.").format(
                    self.label
                )
            )
        return np.where(above, wanted - zd, np.nan)[()]


def _interpolated(wanted: Real, true: Array, observed: Array) -> tuple[Array, Array]:
    """The observed zenith distance by Lagrange's formula through six rows, and how far that may be out.

    The doubt is its difference from the same with the rows moved on by one.
    """
    first = np.minimum(np.maximum(true.searchsorted(wanted) - 3, 0), len(true) - 7)
    rows = np.asarray(first)[..., None, None] + _TWO_SETS_OF_ROWS
    nodes = true[rows]
    ahead = (np.asarray(wanted)[..., None, None] - nodes)[..., None, :]
    apart = nodes[..., :, None] - nodes[..., None, :]
    weights = np.where(_IS_OWN_NODE, 1.0, ahead / (apart + _IS_OWN_NODE)).prod(axis=-1)
    lifts = (weights * (nodes - observed[rows])).sum(axis=-1)
    zd = np.minimum(np.maximum(wanted - lifts[..., 0], 0.0), observed[-1])
    return zd, np.abs(lifts[..., 1] - lifts[..., 0])


@lru_cache(maxsize=16)
def _starting_table(model: RefractionModel, air: Air) -> tuple[Array, Array, Array]:
    """Observed and true zenith distances, crowded towards the horizon, and d(true)/d(observed)."""
    observed = model.horizon_zd(air) * (1 - np.linspace(1, 0, 160) ** 2)
    true = observed + model.from_observed(observed, air)
    return observed, true, np.gradient(true, observed)


@lru_cache(maxsize=16)
def _fitted(model: RefractionModel, air: Air) -> Callable[[Array], Array] | None:
    """Refraction against true zenith distance as Chebyshev series; None if the model is not smooth enough.

    The argument is the square root of the distance from the horizon, so the pieces crowd towards it.
    """
    horizon = _starting_table(model, air)[1][-1]
    nodes = chebyshev.chebpts1(_DEGREE + 1)
    roots = (np.arange(_PIECES) + (nodes[:, None] + 1) / 2) / _PIECES
    coefficients = chebyshev.chebfit(nodes, model._solved(horizon * (1 - roots**2), air), _DEGREE)
    if np.abs(coefficients[-2:]).max() > _FIT_TOLERANCE:
        return None

    def refraction(true_zd: Array) -> Array:
        above = true_zd <= horizon
        position = _PIECES * np.sqrt(1 - np.where(above, np.maximum(true_zd, 0.0), horizon) / horizon)
        piece = np.minimum(position.astype(int), _PIECES - 1)
        values = chebyshev.chebval(2 * (position - piece) - 1, coefficients[:, piece], tensor=False)
        return np.where(above, values, np.nan)

    return refraction


REFRACTION_MODELS = {
    model.key: model
    for model in (
        RefractionModel("raytrace", _("Ray trace"), "ρ = −∫ r n′/(n + r n′) dz", raytrace),
        RefractionModel("almanac", _("Almanac"), "ρ = ρ₀ (1 + αA + B)", classical.almanac, 80, 90),
        RefractionModel("two-term", _("Two-term"), "ρ = A tan z + B tan³z", classical.two_term, 80, 87),
        RefractionModel(
            "simple", _("Simple"), "ρ = 60.2″ (P/1013.25)(273.15/T) tan z", classical.simple, 60, 89
        ),
        RefractionModel(
            "bennett",
            _("Bennett"),
            "ρ = 1′ (P/1010)(283/T) cot(h + 7.31/(h + 4.4))",
            classical.bennett,
            90,
            91,
        ),
        RefractionModel("none", _("None"), "ρ = 0", None),
    )
}


def air_mass(observed_alt: Real) -> Real:
    """Relative to the zenith, by the fit of Kasten & Young (1989); NaN below the horizon."""
    alt_deg = np.where(observed_alt >= 0, observed_alt / DEG, np.nan)
    return (1 / (np.sin(alt_deg * DEG) + 0.50572 * (alt_deg + 6.07995) ** -1.6364))[()]
