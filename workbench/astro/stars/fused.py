"""The chain's formulas as matrix products, on tiles of stars and instants that fit the processor's cache.

Take q, the vector from the Earth's centre to a star, and its length n. Deflection and aberration only add
multiples of vectors that all stars share: the Sun's direction, and the velocities. So every later direction
is one matrix, which depends on the instant alone, times these few terms, which depend on the star:

    q, n, the bending n/(1 + cos θ) at the geocentre, the same at the site, and the parallax.

What that leaves out is under a microarcsecond. The tests hold it to the chain.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from workbench.astro.context import Context
from workbench.astro.stars import binary
from workbench.astro.stars.columns import CatalogueColumns
from workbench.astro.stars.stars import Components, Stars
from workbench.astro.units import C_AU_D, SUN_SCHWARZSCHILD_AU, YEAR_D, Array, Real
from workbench.astro.vectors import IDENTITY, dot, each, norm, unit, unrotate
from workbench.progress import checkpoint

_TILE = 16_000  # results
_NARROWEST = 120  # stars in a tile; with fewer, the calls cost more than the arithmetic
_LENGTH, _BENDING, _SITE_BENDING, _PARALLAX = range(3, 7)  # the rows of the terms, after the three of q
_TERMS = 7


class PackedStars:
    """Position at J2000 along the line of motion, motion, and parallax: a column a star."""

    def __init__(self, stars: Stars | CatalogueColumns) -> None:
        if isinstance(stars, Stars):
            self.columns = np.empty((7, len(stars.position)))
            self._fill(slice(None), stars.position.T, stars.motion_per_yr.T, stars.parallax, stars.epoch)
            orbits = stars.orbit
        else:  # a part at a time, which for a long list takes half as long as making `Stars` of it
            self.columns = np.empty((7, len(stars.ra_deg)))
            for start in range(0, len(self), _TILE):
                part = slice(start, start + _TILE)
                self._fill(part, *stars.vectors(part), stars.epoch_of(part))
            orbits = None
        # The few stars that are on orbits, and their columns.
        orbits = np.zeros(0, binary.ORBIT) if orbits is None else orbits
        self.in_orbit = np.flatnonzero(orbits["period_yr"])
        self.orbits = orbits[self.in_orbit]

    def _fill(
        self,
        part: slice,
        position: Array | Components,
        motion: Array | Components,
        parallax: Real,
        epoch: Real,
    ) -> None:
        columns = self.columns[:, part]
        for row, values in enumerate((*position, *motion, parallax)):
            columns[row] = values
        if np.any(epoch != 2000.0):
            columns[:3] += (2000.0 - epoch) * columns[3:6]

    def __len__(self) -> int:
        return self.columns.shape[1]


class _Sun(NamedTuple):
    """Each by instant."""

    away: Array
    strength: Array
    floor: Array  # of 1 + cos θ. It is SOFA's, and matters only well inside the disc

    @classmethod
    def seen_from(cls, from_sun_au: Array) -> "_Sun":
        from_sun_au = np.reshape(from_sun_au, (-1, 3))
        distance_au = each(norm(from_sun_au))
        strength = SUN_SCHWARZSCHILD_AU / distance_au
        return cls(unit(from_sun_au), strength, 1e-6 / np.maximum(distance_au**2, 1.0) + strength)


def _site_from_sun_au(context: Context) -> Array:
    return context.earth.from_sun_au + unrotate(context.to_itrs, context.site_itrs_au)


def _boost(velocity_c: Array) -> Array:
    """The Lorentz transformation of a direction and its length, over γ; shaped (instant, 4, 4)."""
    velocity_c = np.reshape(velocity_c, (-1, 3))
    inverse_gamma = each(np.sqrt(1 - dot(velocity_c, velocity_c)))
    boost = np.ones((len(velocity_c), 4, 4))
    boost[:, :3, :3] = each(velocity_c) * (velocity_c / (1 + inverse_gamma))[:, None]
    boost[:, :3, :3] += each(inverse_gamma) * IDENTITY
    boost[:, :3, 3] = boost[:, 3, :3] = velocity_c
    return boost


def _deflected(from_sun_au: Array, bending_row: int) -> Array:
    """From the terms to the deflected direction and its length, shaped (instant, 4, term)."""
    sun = _Sun.seen_from(from_sun_au)
    matrix = np.zeros((len(sun.away), 4, _TERMS))
    matrix[:, :3, :3] = IDENTITY
    matrix[:, :3, bending_row] = sun.strength * sun.away
    matrix[:, 3, _LENGTH] = 1 + sun.strength[:, 0]
    matrix[:, 3, bending_row] = -sun.strength[:, 0]
    return matrix


def to_apparent(context: Context) -> Array:
    """From the terms to the true equator and equinox, shaped (instant, 3, term)."""
    earth = context.earth
    aberrated = _boost(earth.velocity_au_d / C_AU_D)[:, :3] @ _deflected(earth.from_sun_au, _BENDING)
    return context.orientation.equator.to_true @ aberrated


def to_topocentric(context: Context) -> Array:
    """From the terms to the direction at the site, with no air, on terrestrial axes."""
    deflected = _deflected(_site_from_sun_au(context), _SITE_BENDING)
    deflected[:, :3, _PARALLAX] = -unrotate(context.to_itrs, context.site_itrs_au)
    aberrated = _boost(context.earth.velocity_au_d / C_AU_D) @ deflected
    aberrated[:, :3] = context.to_itrs @ aberrated[:, :3]
    return _boost(context.site_velocity_itrs_c)[:, :3] @ aberrated


def product(matrices: Array, rows: Array, out: Array | None = None) -> Array:
    """Of (instant, i, j) and (j, instant, star), shaped (i, instant, star)."""
    if out is None:
        out = np.empty((matrices.shape[1], *rows.shape[1:]))
    np.matmul(matrices, rows.transpose(1, 0, 2), out=out.transpose(1, 0, 2))
    return out


class Tile(NamedTuple):
    instants: slice
    stars: slice
    terms: Array  # shaped (term, instant, star), and overwritten by the next tile's

    def through(self, matrices: Array) -> Array:
        """`matrices` is for all the instants."""
        return product(matrices[self.instants, :, : len(self.terms)], self.terms)


def _to_geocentric(context: Context) -> Array:
    """From a star's columns to q; and to the years by which its light comes before the barycentre's."""
    earth_au = np.reshape(context.earth.position_au, (-1, 3))
    matrix = np.zeros((len(earth_au), 4, 7))
    matrix[:, :3, :3] = IDENTITY
    matrix[:, :3, 3:6] = np.reshape(context.time.epoch - 2000.0, (-1, 1, 1)) * IDENTITY
    matrix[:, :3, 6] = -earth_au
    matrix[:, 3, :3] = earth_au / (C_AU_D * YEAR_D)
    return matrix


def _add_lengths(terms: Array, to_suns: Array, floors: Array) -> None:
    """Fills in n and the bendings, from q."""
    q = terms[:3]
    square = np.square(q[0])
    square += np.square(q[1])
    square += np.square(q[2])
    length = np.sqrt(square, out=terms[_LENGTH])
    bendings = product(to_suns, terms[:4], terms[_BENDING : _BENDING + len(floors)])
    if np.fmin.reduce(bendings, axis=None) < floors.max() * np.fmax.reduce(length, axis=None):
        np.maximum(bendings, floors * length, out=bendings)
    np.divide(square, bendings, out=bendings)


def tiles(stars: PackedStars, context: Context, at_site: bool) -> Iterator[Tile]:
    """Unless `at_site`, the last two terms are left out."""
    suns = [_Sun.seen_from(context.earth.from_sun_au)]
    if at_site:
        suns.append(_Sun.seen_from(_site_from_sun_au(context)))
    floors = np.array([sun.floor for sun in suns])
    to_suns = np.ones((floors.shape[1], len(suns), 4))
    to_suns[..., :3] = np.stack([(1 - sun.strength) * sun.away for sun in suns], axis=1)
    to_geocentric = _to_geocentric(context)
    count = len(to_geocentric)
    epochs = np.reshape(context.time.epoch, (-1, 1))
    offsets = binary.offset(stars.orbits, epochs) if len(stars.orbits) else np.zeros((count, 0, 3))
    width = max(min(max(_TILE // count, _NARROWEST), len(stars)), 1)
    height = min(_TILE // width, count)
    room = np.empty((_TERMS if at_site else _SITE_BENDING, height, width))
    for start in range(0, len(stars), width):
        checkpoint()
        part = slice(start, start + width)
        columns = stars.columns[:, None, part]
        first, last = np.searchsorted(stars.in_orbit, (start, start + width))
        for top in range(0, count, height):
            instants = slice(top, top + height)
            terms = room[:, : count - top, : columns.shape[2]]
            product(to_geocentric[instants], columns, terms[:4])
            terms[:3] += columns[3:6] * terms[3]
            if last > first:
                in_orbit = stars.in_orbit[first:last] - start
                terms[:3, :, in_orbit] += offsets[instants, first:last].transpose(2, 0, 1)
            _add_lengths(terms, to_suns[instants], floors[:, instants])
            if at_site:
                terms[_PARALLAX] = columns[6]
            yield Tile(instants, part, terms)
