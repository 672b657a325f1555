"""What a clock reads: an instant to and from a day and seconds, on any scale and in any zone."""

from dataclasses import dataclass
from typing import Literal, Protocol, Self

import numpy as np

from workbench.astro.earth.eop import EopOverrides, EopTable
from workbench.astro.time import zones
from workbench.astro.time.calendar import Calendar, Date, date_of, mjd_of
from workbench.astro.time.instant import Time
from workbench.astro.time.scales import TT_MINUS_TAI_S, tdb_minus_tt_s
from workbench.astro.time.span import require_covered
from workbench.astro.units import DAY_S, TURN, YEAR_D, Array, Real
from workbench.astro.vectors import wrap, wrap_signed
from workbench.errors import InputError, NotSettled
from workbench.i18n import _

Scale = Literal["utc", "ut1", "tai", "tt", "tdb", "lst"]
SCALES: tuple[Scale, ...] = ("utc", "ut1", "tai", "tt", "tdb", "lst")

SIDEREAL_DAY_D = 1 / 1.002737909350795
MAX_ROWS = 5_000_000
MAX_INSTANTS = 1_000_000  # for a report that holds every instant's matrices at once


class Timekeeper(Protocol):
    """An instant, and all that is needed to read it off a clock. A Scene is one."""

    @property
    def time(self) -> Time: ...
    @property
    def scale(self) -> Scale: ...
    @property
    def zone(self) -> str: ...
    @property
    def calendar(self) -> Calendar: ...
    @property
    def eop_table(self) -> EopTable: ...
    @property
    def overrides(self) -> EopOverrides: ...

    def now(self) -> Time: ...

    def hour_angle(self, time: Time, kind: str) -> Real:
        """Local "apparent" or "mean" sidereal time; or with "transit", the hour angle of the target."""

    def on_clock(
        self, scale: Scale | None = None, zone: str | None = None, calendar: Calendar | None = None
    ) -> Self:
        """The same instant, read another way."""


def reading(keeper: Timekeeper, time: Time, scale: Scale) -> tuple[Real, Real]:
    """The whole MJD and the seconds on `scale`, at Greenwich."""
    if scale in ("utc", "lst"):
        return keeper.eop_table.clock.from_tt(time)
    if scale == "ut1":
        return keeper.eop_table.at(time, keeper.overrides).ut1.day_and_seconds()
    ahead_s = tdb_minus_tt_s(time) if scale == "tdb" else -TT_MINUS_TAI_S if scale == "tai" else 0.0
    return time.plus_seconds(ahead_s).day_and_seconds()


def from_reading(keeper: Timekeeper, mjd: Real, seconds: Real, scale: Scale) -> Time:
    if scale in ("utc", "lst"):
        return keeper.eop_table.clock.to_tt(mjd, seconds)
    shown = Time.from_day(mjd, seconds)
    if scale == "ut1":
        return keeper.eop_table.tt_of_ut1(shown, keeper.overrides)
    return shown.plus_seconds(-tdb_minus_tt_s(shown) if scale == "tdb" else TT_MINUS_TAI_S * (scale == "tai"))


def local_reading(keeper: Timekeeper, time: Time) -> tuple[int, float]:
    """The civil day and seconds in the keeper's zone."""
    mjd, seconds = reading(keeper, time, "utc")
    days, seconds = divmod(
        round(float(seconds), 6) + zones.offset_s(keeper.zone, float(mjd), round(float(seconds), 6)), DAY_S
    )
    return int(mjd + days), float(seconds)


def zone_offsets_s(keeper: Timekeeper, mjd: Array, seconds: Array) -> Array:
    """The zone's offset at each of many UTC readings."""
    if keeper.zone == "UTC":
        return np.zeros(len(mjd), int)
    pairs = zip(mjd.tolist(), np.minimum(seconds, DAY_S - 1).tolist(), strict=True)
    return np.array([zones.offset_s(keeper.zone, *pair) for pair in pairs], int)


def _offset_of_local_s(keeper: Timekeeper, mjd: int, seconds: float) -> int:
    """For a time that the program chose: in a gap or an overlap, the offset before the change holds."""
    return (
        zones.offsets_of_local_s(keeper.zone, mjd, seconds) or [zones.offset_s(keeper.zone, mjd - 1, seconds)]
    )[0]


def from_local(keeper: Timekeeper, mjd: int, seconds: float = 0.0) -> Time:
    days, seconds = divmod(seconds - _offset_of_local_s(keeper, mjd, seconds), DAY_S)
    return from_reading(keeper, mjd + days, seconds, "utc")


def next_sidereal(keeper: Timekeeper, after: Time, kind: str, angle: float = 0.0) -> Time:
    """When the "apparent" or "mean" local sidereal time next equals `angle`, or the next upper "transit"."""
    return nearest_sidereal(
        keeper,
        after.plus_days(wrap(angle - keeper.hour_angle(after, kind)) / TURN * SIDEREAL_DAY_D),
        kind,
        angle,
    )


def nearest_sidereal(keeper: Timekeeper, time: Time, kind: str, angle: float = 0.0) -> Time:
    for _pass in range(10):  # the Moon, which gains 4 % on the stars, needs seven
        step_d = wrap_signed(angle - keeper.hour_angle(time, kind)) / TURN * SIDEREAL_DAY_D
        time = time.plus_days(step_d)
        if not np.any(np.abs(step_d) > 1e-8):
            return time
    raise NotSettled(_("No transit can be found: the target is too near the pole, or moves too fast."))


def sidereal_on_day(keeper: Timekeeper, mjd: int, kind: str, angle: float = 0.0) -> tuple[Time, list[str]]:
    """The same on a civil day in the keeper's zone, with a note if it happens twice or not at all."""
    start = from_local(keeper, mjd)
    end = from_local(keeper, mjd + 1)
    require_covered(start)
    time = next_sidereal(keeper, start, kind, angle)
    if (
        end.days_since(time) > 0.95
        and end.days_since(next_sidereal(keeper, time.plus_days(0.5), kind, angle)) > 0
    ):
        return time, [_("That happens twice on this date. The first is used; the second is near its end.")]
    if end.days_since(time) < 0:
        return time, [_("That does not happen on this date, so the next occurrence is used.")]
    return time, []


@dataclass(frozen=True)
class Step:
    size: float
    unit: str  # "s" on the clock, "sidereal day", or calendar "month"


def stepped(keeper: Timekeeper, step: Step, count: int) -> Time:
    """Whole days and months keep the time of day that the keeper's clock shows."""
    if step.unit == "sidereal day":
        return keeper.time.plus_days(count * step.size * SIDEREAL_DAY_D)
    if step.unit == "s" and step.size < DAY_S:
        return keeper.time.plus_seconds(count * step.size)
    civil = keeper.scale in ("utc", "lst")
    mjd, seconds = local_reading(keeper, keeper.time) if civil else reading(keeper, keeper.time, keeper.scale)
    if step.unit == "s":
        mjd += count * int(step.size // DAY_S)
    else:
        year, month, day = date_of(int(mjd), keeper.calendar)
        first, following = (
            mjd_of(Date(months // 12, months % 12 + 1, 1), keeper.calendar)
            for months in (12 * year + month - 1 + count * int(step.size) + later for later in (0, 1))
        )
        mjd = min(first + day - 1, following - 1)
    return (
        from_local(keeper, int(mjd), float(seconds))
        if civil
        else from_reading(keeper, mjd, seconds, keeper.scale)
    )


def require_rows(count: float, remedy: str) -> None:
    if count > MAX_ROWS:
        raise InputError(
            _("That would be {:,.0f} rows; the limit is {:,}. {}").format(count, MAX_ROWS, remedy)
        )


def time_range(
    keeper: Timekeeper,
    start: Time,
    end: Time,
    step_s: float,
    scale: Scale,
    rows_each: int = 1,
    most: int | None = None,
) -> Time:
    """Both ends included. The steps are taken on `scale`, so daily rows stay at one clock time."""
    by_zone = scale == "utc" and keeper.zone != "UTC" and not step_s % DAY_S
    (first_mjd, first_s), (last_mjd, last_s) = (
        local_reading(keeper, t) if by_zone else reading(keeper, t, scale) for t in (start, end)
    )
    length_s = (last_mjd - first_mjd) * DAY_S + last_s - first_s
    if length_s < -1e-4:
        raise InputError(_("The range ends before it starts."))
    # Epochs far from J2000 carry rounding of their own.
    count = (length_s + max(1e-5, 1e-13 * length_s)) / step_s // 1 + 1
    require_rows(float(count * rows_each), _("Use a shorter range or a longer step."))
    if most and count > most:
        raise InputError(
            _("That range has {:,.0f} instants; the limit is {:,}. Use a longer step.").format(count, most)
        )
    days, seconds = np.divmod(np.round(first_s, 8) + np.arange(float(max(count, 1))) * step_s, DAY_S)
    if by_zone:
        offsets_s = [
            _offset_of_local_s(keeper, int(first_mjd + day), float(first_s)) for day in days.tolist()
        ]
        earlier, seconds = np.divmod(seconds - offsets_s, DAY_S)
        days += earlier
    return from_reading(keeper, first_mjd + days, seconds, scale)


def calendar_year(keeper: Timekeeper) -> int:
    return date_of(local_reading(keeper, keeper.time)[0], keeper.calendar).year


def days_of_year(keeper: Timekeeper, year: int, step_d: float = 1.0) -> Time:
    """0h UT from the first of January to the next."""
    first, last = (mjd_of(Date(y, 1, 1), keeper.calendar) for y in (year, year + 1))
    mjd = np.append(np.arange(first, last, step_d), last)
    return from_reading(keeper, mjd // 1, mjd % 1 * DAY_S, "utc")


STEP_UNITS_S = {
    "d": (DAY_S, 0.0),
    "s": (1.0, 0.0),
    "min": (60.0, 0.0),
    "h": (3600.0, 0.0),
    "y": (YEAR_D * DAY_S, 0.0),
}
