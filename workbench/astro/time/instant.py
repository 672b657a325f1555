"""An instant, or an array of them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from workbench.astro.units import (
    CENTURY_D,
    DAY_S,
    J2000_JD,
    MJD_ZERO_JD,
    TROPICAL_YEAR_D,
    YEAR_D,
    Real,
)

_B1900_JD = 2415020.31352


@dataclass(frozen=True)
class Time:
    """A Julian Date in two parts, since one double would cost 0.3 mas of Earth rotation.

    The scale is TT unless the variable's name says otherwise.
    """

    jd1: Real
    jd2: Real = 0.0

    @classmethod
    def from_day(cls, mjd: Real, seconds: Real = 0.0) -> "Time":
        return cls(mjd + MJD_ZERO_JD).plus_seconds(seconds)

    @classmethod
    def from_epoch(cls, julian_epoch: Real) -> "Time":
        return cls(J2000_JD).plus_days((julian_epoch - 2000.0) * YEAR_D)

    @classmethod
    def from_besselian_epoch(cls, epoch: Real) -> "Time":
        return cls(_B1900_JD).plus_days((epoch - 1900.0) * TROPICAL_YEAR_D)

    @classmethod
    def from_centuries(cls, t: Real) -> "Time":
        return cls(J2000_JD).plus_days(t * CENTURY_D)

    @classmethod
    def joined(cls, times: Sequence["Time"]) -> "Time":
        """Single instants or arrays of them, as one array."""
        return cls(*np.column_stack([np.broadcast_arrays(*time.parts) for time in times]))

    def plus_days(self, days: Real) -> "Time":
        whole = days // 1
        fraction = self.jd2 + (days - whole)
        return Time(self.jd1 + whole + fraction // 1, fraction % 1)

    def plus_seconds(self, seconds: Real) -> "Time":
        whole_days = seconds // DAY_S
        return self.plus_days(whole_days).plus_days((seconds - whole_days * DAY_S) / DAY_S)

    def days_since(self, other: "Time") -> Real:
        return (self.jd1 - other.jd1) + (self.jd2 - other.jd2)

    def day_and_seconds(self) -> tuple[Real, Real]:
        """The whole MJD, and the seconds since its midnight."""
        start = self.jd1 - MJD_ZERO_JD
        fraction = start % 1 + self.jd2
        return start // 1 + fraction // 1, fraction % 1 * DAY_S

    def __getitem__(self, index: object) -> "Time":
        jd1, jd2 = np.broadcast_arrays(self.jd1, self.jd2)
        return Time(jd1[index], jd2[index])  # type: ignore[call-overload]

    @property
    def parts(self) -> tuple[Real, Real]:
        return self.jd1, self.jd2

    @property
    def jd(self) -> Real:
        return self.jd1 + self.jd2

    @property
    def mjd(self) -> Real:
        return (self.jd1 - MJD_ZERO_JD) + self.jd2

    @property
    def centuries(self) -> Real:
        """Julian centuries since J2000.0: the t of every formula."""
        return ((self.jd1 - J2000_JD) + self.jd2) / CENTURY_D

    @property
    def epoch(self) -> Real:
        return 2000.0 + 100.0 * self.centuries

    @property
    def besselian_epoch(self) -> Real:
        return 1900.0 + ((self.jd1 - _B1900_JD) + self.jd2) / TROPICAL_YEAR_D


J2000 = Time(J2000_JD)
