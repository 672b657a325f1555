"""The almanac's reduction by Besselian and by independent day numbers. Every angle is in radians."""

import copy
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from workbench.astro.context import Context
from workbench.astro.earth.model_sets import ModelSet
from workbench.astro.earth.nutation import short_period_terms
from workbench.astro.earth.series import Series
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import C_AU_D, Array, Real
from workbench.astro.vectors import direction, rotate, wrap, wrap_signed


def nearest_year_start(time: Time) -> Real:
    return np.floor(time.epoch + 0.5)


def mean_place(stars: Stars, model: ModelSet, epoch: Real) -> Stars:
    """On the mean equator and equinox of `epoch`, and at that epoch."""
    return stars.at_epoch(epoch).rotated(model.mean_equator(Time.from_epoch(epoch)).to_mean)


def _polar(cosine: Real, sine: Real) -> tuple[Real, Real]:
    return np.hypot(cosine, sine), wrap(np.arctan2(sine, cosine))


def _precession_at(model: ModelSet, year_start: Real) -> tuple[Real, Real, Array]:
    """The yearly rates m and n, and the matrix to the mean equator."""
    start = Time.from_epoch(year_start)
    m, n = model.rates_m_n(start)
    return m / 100, n / 100, model.mean_equator(start).to_mean


_precession_of_one_year = lru_cache(maxsize=4)(_precession_at)


class DayNumbers:
    """A and B include their short-period parts, as the almanac prints them."""

    def __init__(self, context: Context, nutation_series: Series, year_start: float | None = None) -> None:
        model = context.orientation.model
        equator = context.orientation.equator
        self.year_start = nearest_year_start(context.time) if year_start is None else year_start
        self.tau_yr = context.time.epoch - self.year_start
        if isinstance(self.year_start, float):
            self.m, self.n, to_start = _precession_of_one_year(model, self.year_start)
        else:
            self.m, self.n, to_start = _precession_at(model, self.year_start)
        self.eps = equator.mean_obliquity
        velocity = rotate(to_start, context.earth.velocity_au_d) / C_AU_D
        self.earth_au = rotate(to_start, context.earth.position_au)
        dpsi_short, deps_short = model.nutation.sum_of(
            short_period_terms(nutation_series), context.time.centuries
        )

        self.A = self.n * self.tau_yr + equator.dpsi * np.sin(self.eps)
        self.B = -equator.deps
        self.C = velocity[..., 1]
        self.D = -velocity[..., 0]
        self.A_short = dpsi_short * np.sin(self.eps)
        self.B_short = -deps_short

        self.f = self.m * self.tau_yr + equator.dpsi * np.cos(self.eps)
        self.E = self.f - self.m / self.n * self.A
        self.g, self.G = _polar(self.A, self.B)
        self.h, self.H = _polar(self.D, self.C)
        self.i = self.C * np.tan(self.eps)
        self.f_short = dpsi_short * np.cos(self.eps)
        self.g_short, self.G_short = _polar(self.A_short, self.B_short)

    def interpolated(self, fraction: float) -> "DayNumbers":
        """Linearly between the first two instants, as one reads a daily table."""
        between = copy.copy(self)
        for name, values in vars(self).items():
            if np.ndim(values):
                step = values[1] - values[0]
                setattr(
                    between, name, values[0] + fraction * (wrap_signed(step) if name[0] in "GH" else step)
                )
        return between

    def second_order(self, ra: Real, north: Real) -> tuple[Real, Real]:
        """J for right ascension and for declination, in the hemisphere given."""
        sign = np.where(north, 1.0, -1.0)
        first = self.A + sign * self.D
        second = self.B + sign * self.C
        p = first * np.sin(ra) + second * np.cos(ra)
        q = first * np.cos(ra) - second * np.sin(ra)
        return p * q, -p * p / 2


@dataclass(frozen=True)
class Term:
    """One line of a worksheet: a day number times a factor that belongs to the star."""

    formula: str
    number: Real
    factor: Real

    @property
    def product(self) -> Real:
        return self.number * self.factor


@dataclass(frozen=True, eq=False)
class Worksheet:
    ra0: Real
    dec0: Real
    ra_terms: dict[str, Term]
    dec_terms: dict[str, Term]

    @cached_property
    def delta_ra(self) -> Real:
        return sum(term.product for term in self.ra_terms.values())

    @cached_property
    def delta_dec(self) -> Real:
        return sum(term.product for term in self.dec_terms.values())

    @property
    def apparent(self) -> Array:
        return direction(self.ra0 + self.delta_ra, self.dec0 + self.delta_dec)

    @property
    def without_second_order(self) -> "Worksheet":
        ra_terms, dec_terms = (
            {name: term for name, term in terms.items() if name != "J"}
            for terms in (self.ra_terms, self.dec_terms)
        )
        return Worksheet(self.ra0, self.dec0, ra_terms, dec_terms)


def star_constants(ra: Real, dec: Real, numbers: DayNumbers) -> dict[str, Real]:
    """a, b, c, d for right ascension and a′, b′, c′, d′ for declination, from the year's mean place.

    The almanac divides the first four by 15, to turn arcseconds into seconds of time.
    """
    sin_ra = np.sin(ra)
    cos_ra = np.cos(ra)
    tan_dec = np.tan(dec)
    sec_dec = 1 / np.cos(dec)
    return {
        "a": numbers.m / numbers.n + sin_ra * tan_dec,
        "b": cos_ra * tan_dec,
        "c": cos_ra * sec_dec,
        "d": sin_ra * sec_dec,
        "a′": cos_ra,
        "b′": -sin_ra,
        "c′": np.tan(numbers.eps) * np.cos(dec) - sin_ra * np.sin(dec),
        "d′": cos_ra * np.sin(dec),
    }


def _besselian(ra: Real, dec: Real, n: DayNumbers) -> tuple[dict[str, Term], dict[str, Term]]:
    constants = star_constants(ra, dec, n)
    ra_terms, dec_terms = (
        {
            name: Term(f"{name}·{name.lower()}{prime}", number, constants[name.lower() + prime])
            for name, number in (("A", n.A), ("B", n.B), ("C", n.C), ("D", n.D))
        }
        for prime in ("", "′")
    )
    return ra_terms | {"E": Term("E", n.E, 1.0)}, dec_terms


def _independent(ra: Real, dec: Real, n: DayNumbers) -> tuple[dict[str, Term], dict[str, Term]]:
    ra_terms = {
        "f": Term("f", n.f, 1.0),
        "g": Term("g·sin(G+α) tan δ/15", n.g, np.sin(n.G + ra) * np.tan(dec)),
        "h": Term("h·sin(H+α) sec δ/15", n.h, np.sin(n.H + ra) / np.cos(dec)),
    }
    return ra_terms, {
        "g": Term("g·cos(G+α)", n.g, np.cos(n.G + ra)),
        "h": Term("h·cos(H+α) sin δ", n.h, np.cos(n.H + ra) * np.sin(dec)),
        "i": Term("i·cos δ", n.i, np.cos(dec)),
    }


METHODS = {"besselian": _besselian, "independent": _independent}


def worksheet(method: str, mean: Stars, numbers: DayNumbers, second_order: bool = True) -> Worksheet:
    """The terms that carry `mean`, the place at the year's start, to the apparent place.

    The method of the Chinese Astronomical Almanac. With the second-order terms it is within 4 mas of the
    rigorous place without light deflection, to δ = ±89°; without them, 8 mas to 60° and 0.3″ near the
    pole.
    """
    return worksheets([method], mean, numbers, second_order)[method]


def worksheets(
    methods: Iterable[str], mean: Stars, numbers: DayNumbers, second_order: bool = True
) -> dict[str, Worksheet]:
    """By method. They share all but their first terms."""
    ra, dec = mean.ra_dec
    ra_terms = {}
    dec_terms = {}
    pm_east, pm_north = mean.proper_motion
    ra_terms["pm"] = Term("μα·τ", pm_east / np.cos(dec), numbers.tau_yr)
    dec_terms["pm"] = Term("μδ·τ", pm_north, numbers.tau_yr)
    if second_order:
        j_ra, j_dec = numbers.second_order(ra, dec >= 0)
        ra_terms["J"] = Term("Jα·tan²δ", j_ra, np.tan(dec) ** 2)
        dec_terms["J"] = Term("Jδ·tan δ", j_dec, np.tan(dec))
    k = star_constants(ra, dec, numbers)
    x = numbers.earth_au[..., 0]
    y = numbers.earth_au[..., 1]
    ra_terms["parallax"] = Term("π·(x d − y c)", mean.parallax, x * k["d"] - y * k["c"])
    dec_terms["parallax"] = Term("π·(x d′ − y c′)", mean.parallax, x * k["d′"] - y * k["c′"])
    sheets = {}
    for method in methods:
        own_ra_terms, own_dec_terms = METHODS[method](ra, dec, numbers)
        sheets[method] = Worksheet(ra, dec, own_ra_terms | ra_terms, own_dec_terms | dec_terms)
    return sheets
