"""A rigid Earth: its pole under the torque of the Sun and the Moon, and its free wobble."""

from collections.abc import Sequence

import numpy as np

from workbench.astro.units import EARTH_TURNS_PER_DAY, TURN, Array
from workbench.astro.vectors import cross, dot, each, norm
from workbench.progress import checkpoint

FLATTENING = 0.0032737949  # (C − A)/C, of the IAU 2000 nutation
SPIN_RAD_D = TURN * EARTH_TURNS_PER_DAY


def forced_pole(start: Array, days: Array, bodies: Sequence[tuple[float, Array]]) -> Array:
    """The direction of the angular momentum. Each body is its GM and its geocentric position on each day.

    The pole hardly moves, so the torque on the last estimate is integrated until the estimate stands.
    """
    from scipy.integrate import cumulative_simpson

    pole = np.broadcast_to(start, (len(days), 3))
    for _pass in range(6):
        checkpoint()
        torque = sum(
            (each(3 * gm * dot(place, pole) / norm(place) ** 5) * cross(place, pole) for gm, place in bodies),
            0 * pole,
        )
        pole = start + cumulative_simpson(torque * FLATTENING / SPIN_RAD_D, x=days, axis=0, initial=0)
    return pole


def free_wobble(start: tuple[float, float], days: Array) -> Array:
    """Euler's equations with no torque: the spin axis's offset from the axis of figure, towards x and y."""
    from scipy.integrate import solve_ivp

    rate = SPIN_RAD_D * FLATTENING / (1 - FLATTENING)
    return solve_ivp(
        lambda _day, m: [-rate * m[1], rate * m[0]],
        (days[0], days[-1]),
        start,
        "DOP853",
        days,
        rtol=1e-9,
        atol=1e-12,
    ).y
