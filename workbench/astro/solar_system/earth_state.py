"""Where the Earth is and how it moves."""

from dataclasses import dataclass
from typing import Any

import erfa
import numpy as np

from workbench.astro.time.instant import Time
from workbench.astro.units import AU_M, Array, Real

_BARYCENTRE, _EARTH_MOON, _SUN, _EARTH = 0, 3, 10, 399


@dataclass(frozen=True, eq=False)
class EarthState:
    """On ICRS axes."""

    position_au: Array  # barycentric
    velocity_au_d: Array  # barycentric
    from_sun_au: Array


@dataclass(frozen=True, eq=False)
class Ephemeris:
    """A JPL kernel opened by jplephem. Outside its span the VSOP2000 abridgement in ERFA stands in.

    TT serves for TDB: the Earth moves 50 m in their difference.
    """

    kernel: Any
    name: str

    def covers(self, time: Time) -> Real:
        segment = self.kernel[_BARYCENTRE, _EARTH_MOON]
        return (time.jd > segment.start_jd) & (time.jd < segment.end_jd)

    def earth(self, time: Time) -> EarthState:
        inside = self.covers(time)
        if np.all(inside):
            return EarthState(*self._from_kernel(time))
        heliocentric, barycentric, _status = erfa.ufunc.epv00(*time.parts)
        vectors = (barycentric["p"], barycentric["v"], heliocentric["p"])
        if np.any(inside):
            for vector, better in zip(vectors, self._from_kernel(time[inside]), strict=True):
                vector[inside] = better
        return EarthState(*vectors)

    def _from_kernel(self, time: Time) -> tuple[Array, Array, Array]:
        system = self.kernel[_BARYCENTRE, _EARTH_MOON].compute_and_differentiate(*time.parts)
        earth = self.kernel[_EARTH_MOON, _EARTH].compute_and_differentiate(*time.parts)
        sun_km = self.kernel[_BARYCENTRE, _SUN].compute(*time.parts)
        position_km, velocity_km_d = system[0] + earth[0], system[1] + earth[1]
        au_km = AU_M / 1e3
        return position_km.T / au_km, velocity_km_d.T / au_km, (position_km - sun_km).T / au_km
