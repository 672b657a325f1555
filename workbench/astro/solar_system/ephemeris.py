"""Where the Earth, the Sun, the Moon and the planets are, and how they move. All is on ICRS axes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial, reduce
from typing import Any

import erfa
import numpy as np

from workbench.astro.time.instant import Time
from workbench.astro.units import AU_KM, Array, Real
from workbench.errors import InputError
from workbench.i18n import _

# NAIF's numbers. Those from 1 to 9 are the barycentres of the planets' systems.
BARYCENTRE = 0
PLUTO = 9
SUN = 10
MOON = 301
EARTH = 399
NEEDED = (SUN, EARTH, MOON, 1, 2, 4, 5, 6, 7, 8, PLUTO)
_LONGEST_LIGHT_TIME_D = 0.3


@dataclass(frozen=True, eq=False)
class EarthState:
    position_au: Array  # barycentric
    velocity_au_d: Array  # barycentric
    from_sun_au: Array


def _tdb(time: Time) -> Time:
    """The two largest terms of TDB−TT. The rest, under 50 µs, move the Moon by 0.03 mas."""
    t = time.centuries
    mean_anomaly = 628.3076 * t + 6.2401  # the Earth's
    ahead_of_jupiter = 575.3385 * t + 4.2970
    return time.plus_seconds(0.001657 * np.sin(mean_anomaly) + 0.000022 * np.sin(ahead_of_jupiter))


def _piecewise(time: Time, pieces: Sequence[tuple[Real, Callable[[Time], Array]]]) -> Array:
    """Each instant's state from the first piece whose mask takes it in."""
    if isinstance(time.jd, float):
        for mask, state in pieces:
            if mask:
                return state(time)
    states = np.full((2, *np.shape(time.jd), 3), np.nan)
    left = np.ones(np.shape(time.jd), bool)
    for mask, state in pieces:
        if np.all(chosen := left & mask):
            return state(time)
        if np.any(chosen):
            states[:, chosen] = state(time[chosen])
        left &= ~chosen
    return states


@lru_cache(maxsize=64)
def _records(segment: Any) -> tuple[float, float, Array]:
    """Their first JD, the days that each covers, and their coefficients, shaped (axis, record, degree)."""
    first_jd, length_d, coefficients = segment.load_array()
    return float(first_jd), float(length_d), coefficients[:3]


def _state_at_one_instant(segment: Any, tdb: Time) -> Array:
    """The Chebyshev series in plain numbers, which is quicker than jplephem's arrays of one element."""
    first_jd, length_d, coefficients = _records(segment)
    whole_records, days = divmod(float(tdb.jd1) - first_jd, length_d)
    days += float(tdb.jd2)
    record = min(max(whole_records + days // length_d, 0), coefficients.shape[1] - 1)
    x = 2 * (days - (record - whole_records) * length_d) / length_d - 1
    values = [1.0, x]
    slopes = [0.0, 2 / length_d]
    for _degree in range(2, coefficients.shape[2]):
        slopes.append(2 * x * slopes[-1] - slopes[-2] + 4 * values[-1] / length_d)
        values.append(2 * x * values[-1] - values[-2])
    polynomials = np.array([values, slopes])[:, : coefficients.shape[2]]
    return polynomials @ coefficients[:, int(record)].T


def _segment_state(segment: Any, tdb: Time) -> Array:
    """In km and days."""
    if isinstance(tdb.jd, float):
        return _state_at_one_instant(segment, tdb)
    return np.moveaxis(np.array(segment.compute_and_differentiate(*tdb.parts))[:, :3], 1, -1)


@dataclass(frozen=True, eq=False)
class Kernel:
    """An SPK file opened by jplephem."""

    name: str
    segments: dict[int, list[Any]]  # by target; those of one target share a centre, and later ones come first
    path: str | None = None  # of a user's file

    def links(self, code: int) -> list[list[Any]]:
        """From the body down to the barycentre; empty if the file does not reach it."""
        links: list[list[Any]] = []
        while code in self.segments and len(links) < 5:
            links.append(self.segments[code])
            code = links[-1][0].center
        return links if code == BARYCENTRE else []

    @cached_property
    def span_jd(self) -> tuple[float, float]:
        links = [link for code in NEEDED for link in self.links(code)]
        return (
            max(min(segment.start_jd for segment in link) for link in links) + _LONGEST_LIGHT_TIME_D,
            min(max(segment.end_jd for segment in link) for link in links) - 1e-6,
        )

    def covers(self, time: Time) -> Real:
        return (time.jd > self.span_jd[0]) & (time.jd < self.span_jd[1])

    def state(self, code: int, tdb: Time) -> Array:
        jd = tdb.jd

        def piece(segment: Any) -> tuple[Real, Callable[[Time], Array]]:
            return (jd >= segment.start_jd) & (jd <= segment.end_jd), partial(_segment_state, segment)

        legs_km = [_piecewise(tdb, [piece(segment) for segment in link]) for link in self.links(code)]
        return reduce(np.add, legs_km) / AU_KM


def _position_and_velocity(record: Array) -> Array:
    return np.array([record["p"], record["v"]])


@lru_cache(maxsize=2)
def _series_earth(jd1: bytes, jd2: bytes) -> tuple[Array, Array]:
    """From the Sun and from the barycentre.

    It is the slow series, and every body needs it at the same instants.
    """
    from_sun, barycentric, _status = erfa.ufunc.epv00(np.frombuffer(jd1), np.frombuffer(jd2))
    return _position_and_velocity(from_sun), _position_and_velocity(barycentric)


def _series_state(code: int, tdb: Time) -> Array:
    """ERFA's abridgements: VSOP2000 for the Earth, Meeus for the Moon, Simon et al. for the planets."""
    jd1, jd2 = (np.asarray(part, float) for part in np.broadcast_arrays(*tdb.parts))
    from_sun, earth = (
        state.reshape(2, *jd1.shape, 3) for state in _series_earth(jd1.tobytes(), jd2.tobytes())
    )
    if code == EARTH:
        return earth.copy()
    if code == MOON:
        return earth + _position_and_velocity(erfa.ufunc.moon98(jd1, jd2))
    sun = earth - from_sun
    if code == SUN:
        return sun
    return sun + _position_and_velocity(erfa.ufunc.plan94(jd1, jd2, code)[0])


@dataclass(frozen=True)
class Ephemeris:
    """The first kernel that covers an instant is used, and ERFA's series where none does."""

    kernels: tuple[Kernel, ...]

    def covers(self, time: Time) -> Real:
        return np.any(np.array([kernel.covers(time) for kernel in self.kernels]), axis=0)

    def require(self, code: int, time: Time) -> None:
        if code == PLUTO and not np.all(self.covers(time)):
            raise InputError(_("Pluto has a place only within the ephemeris: 1550 to 2650 for DE440."))

    def state(self, code: int, time: Time, earlier_d: Real = 0.0) -> Array:
        """Barycentric position and velocity, in au and days.

        `time` alone picks the source, so that a body and the Earth never come from different ones.
        """
        self.require(code, time)
        pieces = [(k.covers(time), lambda t, k=k: k.state(code, t)) for k in self.kernels]
        return _piecewise(
            _tdb(time).plus_days(-earlier_d), [*pieces, (True, lambda t: _series_state(code, t))]
        )

    def earth(self, time: Time) -> EarthState:
        position, velocity = self.state(EARTH, time)
        return EarthState(position, velocity, position - self.state(SUN, time)[0])

    def source_name(self, time: Time) -> str:
        return next((k.name for k in self.kernels if np.any(k.covers(time))), _("ERFA's series"))
