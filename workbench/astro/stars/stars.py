"""Catalogue data for one star or many."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from workbench.astro.stars import binary
from workbench.astro.units import AU_YR_PER_KM_S, MAS, Array, Real
from workbench.astro.vectors import angles, dot, each, east_north, norm, rotate, sin_cos, stack

Components: TypeAlias = tuple[Real, Real, Real]


def catalogue_vectors(
    ra: Real, dec: Real, pm_ra_cosdec_mas_yr: Real, pm_dec_mas_yr: Real, parallax_mas: Real, rv_km_s: Real
) -> tuple[Components, Components, Real]:
    """The position, the motion and the parallax of `Stars`.

    A negative parallax is a measurement error and reduces as zero; proper motion still acts.
    """
    parallax = np.maximum(parallax_mas, 0.0) * MAS
    sin_ra, cos_ra = sin_cos(ra)
    sin_dec, cos_dec = sin_cos(dec)
    east = np.multiply(pm_ra_cosdec_mas_yr, MAS)
    north = np.multiply(pm_dec_mas_yr, MAS)
    away = rv_km_s * AU_YR_PER_KM_S * parallax
    from_axis = away * cos_dec - north * sin_dec
    motion = (
        from_axis * cos_ra - east * sin_ra,
        from_axis * sin_ra + east * cos_ra,
        away * sin_dec + north * cos_dec,
    )
    return (cos_dec * cos_ra, cos_dec * sin_ra, sin_dec), motion, parallax


@dataclass(frozen=True, eq=False)
class Stars:
    """Held as vectors, so that the poles need no special case.

    For a star of a binary, the position and the motion are those of the pair's barycentre.
    """

    position: Array  # unit vector from the barycentre
    motion_per_yr: Array  # space velocity in units of the star's distance
    parallax: Real
    epoch: Real  # Julian
    orbit: Array | None = None  # a `binary.ORBIT` a star; None if all are single

    @classmethod
    def from_catalogue(
        cls,
        ra: Real,
        dec: Real,
        epoch: Real = 2000.0,
        *,
        pm_ra_cosdec_mas_yr: Real = 0.0,
        pm_dec_mas_yr: Real = 0.0,
        parallax_mas: Real = 0.0,
        rv_km_s: Real = 0.0,
    ) -> "Stars":
        position, motion, parallax = catalogue_vectors(
            ra, dec, pm_ra_cosdec_mas_yr, pm_dec_mas_yr, parallax_mas, rv_km_s
        )
        return cls(stack(*position), stack(*motion), parallax, epoch)

    @classmethod
    def stacked(cls, stars: Sequence["Stars"]) -> "Stars":
        """Single stars as one array."""
        single = np.zeros((), binary.ORBIT)
        orbits = np.array([single if star.orbit is None else star.orbit for star in stars], binary.ORBIT)
        return cls(
            np.array([star.position for star in stars], float),
            np.array([star.motion_per_yr for star in stars], float),
            np.array([star.parallax for star in stars], float),
            np.array([star.epoch for star in stars], float),
            _unless_all_single(orbits),
        )

    def __getitem__(self, index: Any) -> "Stars":
        parallax, epoch = (np.broadcast_to(v, len(self.position))[index] for v in (self.parallax, self.epoch))
        orbit = None if self.orbit is None else _unless_all_single(self.orbit[index])
        return Stars(self.position[index], self.motion_per_yr[index], parallax, epoch, orbit)

    def put(self, rows: Array, stars: "Stars") -> None:
        """Overwrites these rows in place, which spares a long list a copy."""
        self.position[rows] = stars.position
        self.motion_per_yr[rows] = stars.motion_per_yr
        np.asarray(self.parallax)[rows] = stars.parallax
        np.asarray(self.epoch)[rows] = stars.epoch

    @property
    def ra_dec(self) -> tuple[Real, Real]:
        return angles(self.position)

    @property
    def proper_motion(self) -> tuple[Real, Real]:
        """μα cos δ and μδ, in radians a year."""
        east, north = east_north(*self.ra_dec)
        return dot(self.motion_per_yr, east), dot(self.motion_per_yr, north)

    def at_epoch(self, epoch: Real) -> "Stars":
        """The same straight line through space, described from another epoch.

        For a star of a binary it is the tangent to the star's curved path at that epoch.
        """
        if self.orbit is not None:
            held = self.held_at(epoch).at_epoch(epoch)
            return replace(held, motion_per_yr=held.motion_per_yr + binary.offset_per_yr(self.orbit, epoch))
        moved = self.position + each(epoch - self.epoch) * self.motion_per_yr
        distance = norm(moved)
        return Stars(
            moved / each(distance), self.motion_per_yr / each(distance), self.parallax / distance, epoch
        )

    def held_at(self, epoch: Real) -> "Stars":
        """With each orbit stopped where it is at that epoch: a line parallel to the barycentre's."""
        if self.orbit is None:
            return self
        return replace(self, position=self.position + binary.offset(self.orbit, epoch), orbit=None)

    def rotated(self, matrix: Array) -> "Stars":
        return replace(
            self,
            position=rotate(matrix, self.position),
            motion_per_yr=rotate(matrix, self.motion_per_yr),
            orbit=None if self.orbit is None else binary.turned(self.orbit, matrix),
        )


def _unless_all_single(orbit: Array) -> Array | None:
    return orbit if np.any(orbit["period_yr"]) else None
