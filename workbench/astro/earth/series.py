"""Trigonometric series in the fundamental arguments: nutation, X, Y, s and their kin."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.polynomial import chebyshev, polynomial

from workbench.astro.units import ARCSEC, CENTURY_D, TURN, Array, Real
from workbench.astro.vectors import sin_cos
from workbench.progress import checkpoint

ARGUMENT_NAMES = ("l", "l′", "F", "D", "Ω", "Me", "Ve", "Ea", "Ma", "Ju", "Sa", "Ur", "Ne", "pA")

# Polynomials in t, a row an argument. IERS Conventions 2010, equations 5.43 and 5.44.
ARGUMENTS_2003 = np.vstack(
    [
        ARCSEC * np.array([
            [485868.249036, 1717915923.2178, 31.8792, 0.051635, -0.00024470],
            [1287104.793048, 129596581.0481, -0.5532, 0.000136, -0.00001149],
            [335779.526232, 1739527262.8478, -12.7512, -0.001037, 0.00000417],
            [1072260.703692, 1602961601.2090, -6.3706, 0.006593, -0.00003169],
            [450160.398036, -6962890.5431, 7.4722, 0.007702, -0.00005939],
        ]),
        [4.402608842, 2608.7903141574, 0, 0, 0],
        [3.176146697, 1021.3285546211, 0, 0, 0],
        [1.753470314, 628.3075849991, 0, 0, 0],
        [6.203480913, 334.0612426700, 0, 0, 0],
        [0.599546497, 52.9690962641, 0, 0, 0],
        [0.874016757, 21.3299104960, 0, 0, 0],
        [5.481293872, 7.4781598567, 0, 0, 0],
        [5.311886287, 3.8133035638, 0, 0, 0],
        [0, 0.02438175, 0.00000538691, 0, 0],
    ]
)  # fmt: skip
_R = 1296000.0
ARGUMENTS_1980 = np.vstack(
    [
        ARCSEC * np.array([
            [485866.733, 1325 * _R + 715922.633, 31.310, 0.064, 0],
            [1287099.804, 99 * _R + 1292581.224, -0.577, -0.012, 0],
            [335778.877, 1342 * _R + 295263.137, -13.257, 0.011, 0],
            [1072261.307, 1236 * _R + 1105601.328, -6.891, 0.019, 0],
            [450160.280, -5 * _R - 482890.539, 7.455, 0.008, 0],
        ]),
        np.zeros((9, 5)),
    ]
)  # fmt: skip

# Dense instants are summed at the Chebyshev nodes of 32-day blocks and interpolated. The fastest term
# (3.5 days) needs 29 nodes; the rest bring the interpolation error below 0.001 µas.
_BLOCK_CY = 32 / CENTURY_D
_NODES = chebyshev.chebpts1(44)
_NODES_TO_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(_NODES, len(_NODES) - 1)).T
# Frequencies are held fixed over this many blocks (4 years), which costs under 0.1 µas.
_BLOCKS_A_PASS = 48
_INSTANTS_A_PASS = 128


@dataclass(frozen=True, eq=False)
class Series:
    """Σ tʲ (S sin Φ + C cos Φ). `sine` and `cosine` are in radians, shaped (term, component, power j)."""

    multipliers: Array
    sine: Array
    cosine: Array
    arguments: Array

    def __len__(self) -> int:
        return len(self.multipliers)

    def select(self, terms: Array) -> "Series":
        return replace(
            self, multipliers=self.multipliers[terms], sine=self.sine[terms], cosine=self.cosine[terms]
        )

    def up_to_power(self, power: int) -> "Series":
        return replace(self, sine=self.sine[..., : power + 1], cosine=self.cosine[..., : power + 1])

    @cached_property
    def period_d(self) -> Array:
        return TURN * CENTURY_D / np.abs(self.multipliers @ self.arguments[:, 1])

    @property
    def amplitude(self) -> Array:
        """At J2000, shaped (term, component)."""
        return np.hypot(self.sine[..., 0], self.cosine[..., 0])

    @property
    def is_planetary(self) -> Array:
        return np.any(self.multipliers[:, 5:] != 0, axis=1)

    def __call__(self, t: Real) -> Array:
        """The sums at t Julian centuries of TT from J2000, shaped (component, *t.shape)."""
        flat = np.ravel(t).astype(float)
        components, powers = self.sine.shape[1:]
        blocks, block_of = np.unique(np.floor(flat / _BLOCK_CY), return_inverse=True)
        dense = flat.size > 3 * len(blocks) + 40
        sums = self._by_blocks(flat, blocks, block_of) if dense else self._directly(flat)
        by_power = sums.reshape(flat.size, components, powers).T
        return polynomial.polyval(flat, by_power, tensor=False).reshape(components, *np.shape(t))

    def _columns(self) -> tuple[Array, Array]:
        shape = (len(self), self.sine.shape[1] * self.sine.shape[2])
        return self.sine.reshape(shape), self.cosine.reshape(shape)

    def _phases(self, t: Array) -> Array:
        return (polynomial.polyval(t, self.arguments.T) % TURN).T @ self.multipliers.T

    def _directly(self, t: Array) -> Array:
        sine, cosine = self._columns()
        sums = np.empty((t.size, sine.shape[1]))
        for start in range(0, t.size, _INSTANTS_A_PASS):
            checkpoint()
            phases = self._phases(t[start : start + _INSTANTS_A_PASS])
            sums[start : start + _INSTANTS_A_PASS] = np.sin(phases) @ sine + np.cos(phases) @ cosine
        return sums

    def _by_blocks(self, t: Array, blocks: Array, block_of: Array) -> Array:
        """With Φ = Φ₀ + ωτ inside a block, the sum over terms is a matrix product of Φ₀ and ωτ factors."""
        sine, cosine = self._columns()
        centres = (blocks + 0.5) * _BLOCK_CY
        coefficients = np.empty((len(_NODES), len(blocks), sine.shape[1]))
        passes = np.floor((blocks - blocks[0]) / _BLOCKS_A_PASS)
        for part in np.split(np.arange(len(blocks)), np.flatnonzero(np.diff(passes)) + 1):
            checkpoint()
            middle = (centres[part[0]] + centres[part[-1]]) / 2
            rates = self.multipliers @ polynomial.polyval(middle, polynomial.polyder(self.arguments.T))
            sin_advance, cos_advance = sin_cos(np.outer(rates, _NODES * _BLOCK_CY / 2))
            sin_phase, cos_phase = sin_cos(self._phases(centres[part]))
            for column in range(sine.shape[1]):
                s = sine[:, column, None]
                c = cosine[:, column, None]
                at_nodes = sin_phase @ (s * cos_advance - c * sin_advance)
                at_nodes += cos_phase @ (c * cos_advance + s * sin_advance)
                coefficients[:, part, column] = (at_nodes @ _NODES_TO_COEFFICIENTS).T
        x = (t - centres[block_of]) * (2 / _BLOCK_CY)
        basis = chebyshev.chebvander(x, len(_NODES) - 1).T
        sums = np.zeros((t.size, sine.shape[1]))
        for values, of_degree in zip(basis, coefficients, strict=True):
            sums += values[:, None] * np.take(of_degree, block_of, axis=0)
        return sums


@dataclass(frozen=True, eq=False)
class IersSeries:
    """The published series behind the CIP and the CIO."""

    nutation: Series  # Δψ, Δε of IAU 2000A
    xy: Series  # Table 5.2a, b
    locator: Series  # s + XY/2, Table 5.2d
    complementary: Series  # Table 5.2e
