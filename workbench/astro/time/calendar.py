"""Julian and Gregorian dates, with astronomical years: year 0 is 1 BC."""

from typing import Literal, NamedTuple

from workbench.errors import InputError
from workbench.i18n import _

Calendar = Literal["auto", "julian", "gregorian"]
CALENDAR_NAMES: dict[Calendar, str] = {
    "auto": _("Reform of 1582"),
    "julian": _("Julian"),
    "gregorian": _("Gregorian"),
}
REFORM_MJD = -100840  # 1582 October 15
# Years are counted from March 1 here, which puts the leap day last.
_YEAR_ZERO_MJD = {True: -678883, False: -678881}


class Date(NamedTuple):
    year: int
    month: int
    day: int


def is_julian(mjd: int, calendar: Calendar = "auto") -> bool:
    return calendar == "julian" or (calendar == "auto" and mjd < REFORM_MJD)


def _march_first(year: int, julian: bool) -> int:
    skipped = 0 if julian else year // 100 - year // 400
    return _YEAR_ZERO_MJD[julian] + 365 * year + year // 4 - skipped


def date_of(mjd: int, calendar: Calendar = "auto") -> Date:
    julian = is_julian(mjd, calendar)
    year = int((mjd - _YEAR_ZERO_MJD[julian]) // (365.25 if julian else 365.2425)) + 1
    while _march_first(year, julian) > mjd:
        year -= 1
    days = mjd - _march_first(year, julian)
    months = (5 * days + 2) // 153
    return Date(year + (months >= 10), (months + 2) % 12 + 1, days - (153 * months + 2) // 5 + 1)


def mjd_of(date: Date, calendar: Calendar = "auto") -> int:
    julian = calendar == "julian" or (calendar == "auto" and date < (1582, 10, 15))
    months = (date.month - 3) % 12
    mjd = _march_first(date.year - (date.month < 3), julian) + (153 * months + 2) // 5 + date.day - 1
    if date_of(mjd, calendar) == date:
        return mjd
    if date[:2] == (1582, 10) and 4 < date.day < 15:
        raise InputError(
            _("1582 October 5 to 14 were dropped by the calendar reform. Add “Julian” or “Gregorian”.")
        )
    raise InputError(
        _("Year {0} has no month {1}, day {2} in the {calendar} calendar.").format(
            *date, calendar=CALENDAR_NAMES["julian" if julian else "gregorian"]
        )
    )
