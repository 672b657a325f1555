"""Everything that can be asked of a precession model, and the colour that each model has."""

from dataclasses import dataclass

import numpy as np

from workbench.astro.earth.precession.model import PrecessionModel
from workbench.astro.earth.precession.models import PRECESSION_MODELS
from workbench.astro.units import Real
from workbench.astro.vectors import rotation_between, separation
from workbench.i18n import _
from workbench.reports.plot import Span

DEFAULT_MODELS = ("l77", "iau2000", "p03")
DEFAULT_SPAN: Span = (1800.0, 2200.0)
LIMITS: Span = (-198000.0, 202000.0)
_MATRIX_REACH_CY = 120
BEYOND_SPAN = _("beyond its span")


def colour_of(model: PrecessionModel) -> int:
    return list(PRECESSION_MODELS).index(model.key)


@dataclass(frozen=True)
class Quantity:
    symbol: str
    meaning: str
    per_century: bool = False
    relative: bool = False  # has a value only against another model
    wraps: bool = False  # is known only to within a turn when derived


ANGLES = {
    "P_A": Quantity("Pᴀ", _("pole of the ecliptic, sin πᴀ sin Πᴀ")),
    "Q_A": Quantity("Qᴀ", _("pole of the ecliptic, sin πᴀ cos Πᴀ")),
    "psi_A": Quantity("ψᴀ", _("precession of the equator")),
    "omega_A": Quantity("ωᴀ", _("tilt of the equator to the J2000 ecliptic")),
    "chi_A": Quantity("χᴀ", _("precession of the ecliptic, along the equator")),
    "eps_A": Quantity("εᴀ", _("mean obliquity")),
    "p_A": Quantity("pᴀ", _("general precession in longitude")),
    "pi_A": Quantity("πᴀ", _("tilt of the ecliptic to that of J2000")),
    "Pi_A": Quantity("Πᴀ", _("node of the ecliptic on that of J2000"), wraps=True),
    "zeta_A": Quantity("ζᴀ", _("first equatorial angle"), wraps=True),
    "z_A": Quantity("zᴀ", _("third equatorial angle"), wraps=True),
    "theta_A": Quantity("θᴀ", _("tilt of the equator to that of J2000")),
    "gamma": Quantity("γ", _("Fukushima-Williams: node of the ecliptic")),
    "phi": Quantity("φ", _("Fukushima-Williams: tilt of the ecliptic")),
    "psi": Quantity("ψ", _("Fukushima-Williams: node to equinox")),
}
QUANTITIES = ANGLES | {
    "m": Quantity("m", _("precession in right ascension"), per_century=True),
    "n": Quantity("n", _("precession in declination"), per_century=True),
    "gmst": Quantity("GMST − ERA", _("mean sidereal time, less the Earth's rotation")),
    "pole": Quantity(_("Pole"), _("distance from the reference model's pole"), relative=True),
    "matrix": Quantity(_("Matrix"), _("angle of the rotation between the two matrices"), relative=True),
}


def matrix_is_usable(model: PrecessionModel, t: Real) -> Real:
    """1, or NaN where runaway polynomials spin the matrix so fast that a curve from it would be noise."""
    return np.where(model.covers(2000 + 100 * t) | (np.abs(t) <= _MATRIX_REACH_CY), 1.0, np.nan)


def value_of(name: str, model: PrecessionModel, t: Real, reference: PrecessionModel) -> Real:
    if name in model.polynomials:
        return model.published(name, t)
    usable = matrix_is_usable(model, t)
    with np.errstate(invalid="ignore"):
        if QUANTITIES[name].relative:
            ours, theirs = model.matrix(t), reference.matrix(t)
            apart = (
                rotation_between(ours, theirs)
                if name == "matrix"
                else separation(ours[..., 2, :], theirs[..., 2, :])
            )
            return apart * usable * matrix_is_usable(reference, t)
        if name in ("m", "n"):
            return model.rates_m_n(t)[name == "n"] * usable
        return (model.gmst_minus_era(t) if name == "gmst" else model.angle(name, t)) * usable


def is_derived(name: str, model: PrecessionModel) -> bool:
    return name not in model.polynomials and name in (*ANGLES, "gmst")


def span_notes(models: list[PrecessionModel], epochs: Real) -> list[str]:
    outside = [f"{m.label} ({m.span[0]}…{m.span[1]})" for m in models if not np.all(m.covers(epochs))]
    found = [_("Used beyond their spans: {}.").format(", ".join(outside))] if outside else []
    if outside and np.max(np.abs(epochs - 2000)) > 100 * _MATRIX_REACH_CY:
        found.append(_("What is derived from a polynomial model's matrix is plotted only to ±12,000 years."))
    return found
