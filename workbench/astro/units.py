"""Constants. An angle is in radians unless its name says otherwise: `x / ARCSEC` is in arcseconds."""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt

Array: TypeAlias = npt.NDArray[Any]
Row: TypeAlias = Any  # one record of a structured array
# A float, or an array of them with one entry a star or an instant.
Real: TypeAlias = float | Array

TURN = math.tau
DEG = math.pi / 180
ARCMIN = DEG / 60
ARCSEC = DEG / 3600
MAS = ARCSEC / 1e3
UAS = ARCSEC / 1e6
HOUR = 15 * DEG
TIME_SECOND = 15 * ARCSEC

DAY_S = 86400.0
YEAR_D = 365.25
CENTURY_D = 36525.0
TROPICAL_YEAR_D = 365.242198781
J2000_JD = 2451545.0
MJD_ZERO_JD = 2400000.5
UNIX_EPOCH_MJD = 40587

AU_M = 149597870700.0
AU_KM = AU_M / 1e3
C_M_S = 299792458.0
C_AU_D = C_M_S * DAY_S / AU_M
AU_YR_PER_KM_S = 1e3 * DAY_S * YEAR_D / AU_M
SUN_SCHWARZSCHILD_AU = 1.97412574336e-8
EARTH_TURNS_PER_DAY = 1.00273781191135448
EARTH_RATE_RAD_S = TURN * EARTH_TURNS_PER_DAY / DAY_S


def in_degrees(angles: Sequence[Real]) -> Array:
    """Angles of one shape, such as a right ascension and a declination."""
    return np.degrees(np.array(angles))
