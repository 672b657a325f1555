"""The instants at which a smooth function of time is zero, is least, or reaches a given angle.

The function takes a 1-D array of instants in TT, and gives a value for each. It is sampled every `step_d`
days, and then all the intervals that hold an event are narrowed together, so it is called only a few times.
Two events less than a step apart may both be missed. The samples are counted from J2000.0, so an event's
time does not depend on the range asked for; they reach up to a step beyond each end of it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from workbench.astro.time.instant import J2000, Time
from workbench.astro.units import DAY_S, TURN, YEAR_D, Array, Real
from workbench.astro.vectors import wrap_signed
from workbench.errors import InputError, NotSettled
from workbench.i18n import _
from workbench.progress import blocks, checkpoint

Function = Callable[[Time], Real]

LONGEST_RANGE_YR = 1000
_TOLERANCE_D = 0.001 / DAY_S
_BLOCK = 20_000  # instants in one call, which bounds the memory and the wait for a cancellation
_SLOPE_SPAN = 0.002  # of a step, each side of the instant at which a slope is taken


class Zeros(NamedTuple):
    time: Time
    rising: Array


class Angles(NamedTuple):
    time: Time
    division: Array  # 0 where the angle is zero, 1 at the next division of the circle, and so on


def require_searchable(start: Time, end: Time) -> None:
    length_d = float(end.days_since(start))
    if length_d < 0:
        raise InputError(_("The range ends before it starts."))
    if length_d > LONGEST_RANGE_YR * YEAR_D + 2:  # the last day of a range counts whole
        raise InputError(
            _("That range is {:,.1f} years long; a search for events is limited to {:,} years.").format(
                length_d / YEAR_D, LONGEST_RANGE_YR
            )
        )


def find_zeros(function: Function, start: Time, end: Time, step_d: float, only_rising: bool = False) -> Zeros:
    """Where a continuous function changes sign, from `start` up to `end`, in order of time."""
    days = _grid_d(start, end, step_d)
    is_positive = _sample(function, days) > 0
    before = np.flatnonzero(np.diff(is_positive))
    if only_rising:
        before = before[is_positive[before + 1]]
    time = refine(function, J2000.plus_days(days[before]), J2000.plus_days(days[before + 1]))
    inside = _is_inside(time, start, end)
    return Zeros(time[inside], is_positive[before + 1][inside])


def find_minima(function: Function, start: Time, end: Time, step_d: float) -> Time:
    """A distance that can pass through zero has a corner there: give its square."""
    return find_zeros(slope_of(function, _SLOPE_SPAN * step_d), start, end, step_d, only_rising=True).time


def find_angles(angle: Function, start: Time, end: Time, step_d: float, divisions: int = 1) -> Angles:
    """Where an angle passes a multiple of a turn / `divisions`, either way: 4 gives the Moon's phases.

    In one step the angle must move by less than a division, and by less than a quarter of a turn.
    """
    days = _grid_d(start, end, step_d)
    sector = np.floor(np.unwrap(_sample(angle, days)) / TURN * divisions).astype(int)
    before = np.flatnonzero(np.diff(sector))
    division = np.maximum(sector[before], sector[before + 1]) % divisions
    time = refine(
        lambda at, wanted: wrap_signed(angle(at) - wanted),
        J2000.plus_days(days[before]),
        J2000.plus_days(days[before + 1]),
        division * TURN / divisions,
    )
    inside = _is_inside(time, start, end)
    return Angles(time[inside], division[inside])


def refine(function: Callable[..., Real], low: Time, high: Time, *each: Array) -> Time:
    """A zero between each `low` and `high`, to a millisecond, by Chandrupatla's method.

    The function's signs must differ at the two. It is called as `function(time, *each)`, where `each` are
    arrays with an entry for every interval, cut down to the intervals that are still open.
    """
    from scipy.optimize.elementwise import find_root

    def at_offset(offset_d: Array, jd1: Array, jd2: Array, *own: Array) -> Real:
        checkpoint()
        return function(Time(jd1, jd2).plus_days(offset_d), *own)

    length_d, *columns = np.broadcast_arrays(np.atleast_1d(high.days_since(low)), *low.parts, *each)
    offset_d = np.zeros(len(length_d))
    for first in range(0, len(length_d), _BLOCK):
        block = slice(first, first + _BLOCK)
        found = find_root(
            at_offset,
            (0.0, length_d[block]),
            args=tuple(column[block] for column in columns),
            tolerances={"xatol": _TOLERANCE_D, "xrtol": 0.0},
            maxiter=100,
        )
        if not np.all(found.success):
            raise NotSettled(_("The time of an event could not be found."))
        offset_d[block] = found.x
    return low.plus_days(offset_d)


def slope_of(function: Callable[..., Real], half_span_d: float) -> Callable[..., Real]:
    """The rate a day, by a central difference. `refine` on it finds an extreme between two instants."""

    def slope(time: Time, *each: Array) -> Real:
        later = function(time.plus_days(half_span_d), *each)
        earlier = function(time.plus_days(-half_span_d), *each)
        return (later - earlier) / (2 * half_span_d)

    return slope


def _grid_d(start: Time, end: Time, step_d: float) -> Array:
    require_searchable(start, end)
    first = float(start.days_since(J2000)) // step_d
    last = float(end.days_since(J2000)) // step_d + 1
    return np.arange(first, last + 1) * step_d


def _sample(function: Function, days: Array) -> Array:
    return np.concatenate([function(J2000.plus_days(days[block])) for block in blocks(len(days), _BLOCK)])


def _is_inside(time: Time, start: Time, end: Time) -> Array:
    return np.asarray((time.days_since(start) >= 0) & (time.days_since(end) < 0))
