"""The civil clock (UTC, or UT where there is none), TAI and TDB, each against TT."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property, lru_cache

import erfa
import numpy as np

from workbench.astro.time import delta_t
from workbench.astro.time.instant import Time
from workbench.astro.units import DAY_S, MJD_ZERO_JD, Array, Real

TT_MINUS_TAI_S = 32.184

TAI_MINUS_GPS_S = 19.0
UTC_START_MJD = 37665  # 1962, where the IERS tables begin
UTC_END_MJD = 88069  # 2100: beyond it ΔT is a better guess than "no more leap seconds"
# Rounding must not throw an exact midnight back into the day before, and its leap second.
_MIDNIGHT_SLACK_S = 1e-8


@dataclass(frozen=True, eq=False)
class CivilClock:
    """Clock readings are a whole MJD and seconds, which pass 86400 only in a leap second."""

    leap_mjd: Array
    tai_minus_utc_s: Array
    known_until_mjd: int
    delta_t_spline: Array

    @cached_property
    def _leap_days(self) -> list[float]:
        return self.leap_mjd.tolist()

    def _tt_minus_clock(self, mjd: Real) -> tuple[Real, Real]:
        """Seconds at the start of the day, and their growth during it."""
        # The usual case, without the cost of arrays.
        if isinstance(mjd, float | int) and self._leap_days[0] <= mjd < UTC_END_MJD:
            return TT_MINUS_TAI_S + self.tai_minus_utc_s[bisect_right(self._leap_days, mjd) - 1], 0.0
        index = self.leap_mjd.searchsorted(mjd, side="right") - 1
        start_s = TT_MINUS_TAI_S + self.tai_minus_utc_s[index]
        if ((index >= 0) & (mjd < UTC_END_MJD)).all():
            return start_s, 0.0
        # From 1962 to 1971 UTC ran at an offset rate.
        date = erfa.jd2cal(MJD_ZERO_JD, np.clip(mjd, UTC_START_MJD, self.leap_mjd[0]))[:3]
        last_s = TT_MINUS_TAI_S + self.tai_minus_utc_s[-1]
        ends = []
        for fraction in (0.0, 1.0):
            year = Time.from_day(mjd + fraction).epoch
            choices = [
                delta_t.historical_s(self.delta_t_spline, year),
                TT_MINUS_TAI_S + erfa.ufunc.dat(*date, fraction)[0],
                delta_t.extrapolate_s(year, float(Time.from_day(UTC_END_MJD).epoch), last_s),
            ]
            ends.append(np.select([mjd < UTC_START_MJD, index < 0, mjd >= UTC_END_MJD], choices, start_s)[()])
        return ends[0], ends[1] - ends[0]

    def tt_minus_clock_s(self, mjd: Real, seconds: Real = 0.0) -> Real:
        start_s, growth_s = self._tt_minus_clock(mjd)
        return start_s + growth_s * seconds / DAY_S

    def day_length_s(self, mjd: Real) -> Real:
        return np.round(DAY_S + self.tt_minus_clock_s(mjd + 1) - self.tt_minus_clock_s(mjd, DAY_S), 8)

    def to_tt(self, mjd: Real, seconds: Real) -> Time:
        return Time.from_day(mjd, seconds + self.tt_minus_clock_s(mjd, seconds))

    def from_tt(self, time: Time) -> tuple[Real, Real]:
        if isinstance(time.jd1, float) and isinstance(time.jd2, float):
            return _one_from_tt(self, time)
        return self._from_tt(time)

    def _from_tt(self, time: Time) -> tuple[Real, Real]:
        tt_mjd, tt_s = time.day_and_seconds()

        def seconds_into(mjd: Real) -> Real:
            start_s, growth_s = self._tt_minus_clock(mjd)
            return ((tt_mjd - mjd) * DAY_S + tt_s - start_s) / (1 + growth_s / DAY_S)

        # Start from the latest day that it could be, and step back.
        mjd = tt_mjd + (tt_s - self._tt_minus_clock(tt_mjd)[0] + 60) // DAY_S
        mjd = mjd - np.less(seconds_into(mjd), -_MIDNIGHT_SLACK_S)
        return mjd, np.maximum(seconds_into(mjd), 0.0)


_one_from_tt = lru_cache(maxsize=8)(CivilClock._from_tt)  # every part of the window reads the one instant


def tdb_minus_tt_s(time: Time) -> Real:
    """At the geocentre, by ERFA's `dtdb`: the series of Fairhead and Bretagnon."""
    return erfa.dtdb(*time.parts, 0.0, 0.0, 0.0, 0.0)


def tcg_minus_tt_s(time: Time) -> Real:
    """By the defining rate, as ERFA's `tttcg`."""
    return Time(*erfa.tttcg(*time.parts)).days_since(time) * DAY_S


def tcb_minus_tt_s(time: Time) -> Real:
    """Through TDB, by the defining rate, as ERFA's `tdbtcb`."""
    tdb = time.plus_seconds(tdb_minus_tt_s(time))
    return Time(*erfa.tdbtcb(*tdb.parts)).days_since(time) * DAY_S
