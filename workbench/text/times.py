"""Instants to and from text."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, cast

import numpy as np

from workbench.astro.time import clock, zones
from workbench.astro.time.calendar import Calendar, Date, date_of, is_julian, mjd_of
from workbench.astro.time.clock import SCALES, Scale, Timekeeper
from workbench.astro.time.instant import Time
from workbench.astro.time.scales import TAI_MINUS_GPS_S, UTC_END_MJD, UTC_START_MJD
from workbench.astro.units import DAY_S, DEG, TURN, Real
from workbench.errors import InputError, require_range
from workbench.i18n import _, pgettext
from workbench.text.angles import format_hms
from workbench.text.date_forms import standard_form
from workbench.text.day_words import Reading, read_day_words
from workbench.text.quantities import parse_quantity, plain

_FURTHEST_YEAR = 202_000
_SHORTEST_DAY_S = DAY_S - 10  # no leap, and no change of ΔT, takes as much from a day
_EPOCH = re.compile(r"([JB]) ?([+-]?\d+\.?\d*)", re.I)
_DAY_NUMBER = re.compile(r"(M?JD) ?([+-]?\d+\.?\d*) ?([a-z1]*)", re.I)
_DATE = re.compile(
    r"""(?:(?P<era>BCE?|AD)\ ?)? (?P<year>[+-]?\d+) (?:\ ?\(\d+\ BC\) | \ ?(?P<late_era>BCE?|AD))?
    [-/.\ 年]+ (?P<month>\d\d?) [-/.\ 月]+ (?P<day>\d\d?)(?!\d) 日?
    (?:[T\ ]*(?P<hour>\d\d?)[:h点时]\ ?
       (?:(?P<minute>\d\d?)(?:[:m分]\ ?(?:(?P<second>\d\d?(?:\.\d*)?)[s秒]?)?)?)?)?
    (?P<rest>.*)""",
    re.I | re.X,
)
_SIDEREAL_WORDS = {"lst": "apparent", "last": "apparent", "lmst": "mean", "transit": "transit"}


class ParsedTime(NamedTuple):
    time: Time
    scale: Scale  # the one that the text was read on
    notes: list[str]


def _require_year(year: float) -> None:
    require_range(pgettext("of a date", "The year"), year, -_FURTHEST_YEAR, _FURTHEST_YEAR)


def parse_epoch(text: str, besselian: bool = False) -> Time:
    """`J2016.0`, `B1950`, or a bare year of the kind given."""
    text = plain(text)
    if not (match := _EPOCH.fullmatch(text if text[:1].isalpha() else "JB"[besselian] + text)):
        raise InputError(_("Expected an epoch such as J2000.0 or B1950, not “{}”.").format(text))
    _require_year(float(match[2]))
    return (Time.from_epoch if match[1] in "Jj" else Time.from_besselian_epoch)(float(match[2]))


def parse_step_s(text: str) -> float:
    step_s = parse_quantity(text, clock.STEP_UNITS_S) * (DAY_S if plain(text)[-1] in "0123456789." else 1)
    if step_s < 1e-3:
        raise InputError(_("The step must be at least 0.001 s, not “{}”.").format(text))
    return step_s


def is_now(text: str) -> bool:
    return plain(text).casefold() in ("now", "现在")


def parse_day_words(text: str, keeper: Timekeeper) -> ParsedTime | None:
    """`10pm`, `tonight` and their like, on the zone's clock whatever the scale. None for other text."""
    if not re.search(r"[a-z\u4e00-\u9fff]", text, re.I) or re.search(r"\d{3}", text):
        return None
    readings = (clock.local_reading(keeper, time) for time in (keeper.time, keeper.now()))
    shown, now = (Reading(mjd, seconds / 60) for mjd, seconds in readings)
    if not (meant := read_day_words(plain(text), shown, now)):
        return None
    time = _from_civil(keeper, meant.mjd, round(60 * meant.minutes), 0.0)
    reading = f"{format_date(meant.mjd, keeper.calendar)} {_face(60 * meant.minutes, False, 0)[:5]}"
    return ParsedTime(time, "utc", [_("“{}” is taken as {} {}.").format(text, reading, keeper.zone)])


def parse_time(text: str, keeper: Timekeeper) -> ParsedTime:
    """Words after the time override the keeper's scale, zone and calendar."""
    body = plain(text)
    if is_now(body):
        return ParsedTime(keeper.now(), "utc", [])
    if in_words := parse_day_words(body, keeper):
        return in_words
    body = re.sub(
        r"(?<![^ T])(\d\d?) ?([ap]m)\b", r"\1:00 \2", body, flags=re.I
    )  # 10pm, with a date or a zone
    if gps := re.fullmatch(r"(.*\d.*?) ?\(?GPST?\)?", body, re.I):
        return ParsedTime(parse_time(f"{gps[1]} TAI", keeper).time.plus_seconds(TAI_MINUS_GPS_S), "tai", [])
    if _EPOCH.fullmatch(body):
        return ParsedTime(parse_epoch(body), "tt", [])
    if (match := _DAY_NUMBER.fullmatch(body)) and (scale := match[3].lower() or keeper.scale) in SCALES:
        # Decimal keeps the digits that one double would drop.
        mjd = Decimal(match[2]) - (Decimal("2400000.5") if len(match[1]) == 2 else 0)
        _require_year(1859 + float(mjd) // 365.25)
        day = mjd.to_integral_value("ROUND_FLOOR")
        scale = cast(Scale, scale)
        return ParsedTime(clock.from_reading(keeper, float(day), float(mjd - day) * DAY_S, scale), scale, [])
    if re.fullmatch(r"\d\d?:\d\d(?::[\d.]+)?(?: ?[a-z].*)?", body, re.I):  # on the date that is shown
        body = f"{format_editable(keeper).split()[0]} {body}"
    if match := _DATE.fullmatch(standard_form(body)):
        return _from_date(match, keeper)
    raise InputError(
        _(
            "“{}” is not a time. Type 2026-12-19 21:30, 10pm, tonight, now, JD 2451545.0, J2016.0, "
            "2026-12-19 03:19 LST or 2026-12-19 transit."
        ).format(text)
    )


def _from_date(match: re.Match[str], keeper: Timekeeper) -> ParsedTime:
    era = (match["era"] or match["late_era"] or "").upper()
    words = match["rest"].replace("(", " ").replace(")", " ").split()
    sidereal = "apparent" if keeper.scale == "lst" and match["hour"] else ""
    for word in words:
        lower = word.lower()
        if lower in ("bc", "bce", "ad"):
            era = word.upper()
        elif lower in ("julian", "gregorian"):
            keeper = keeper.on_clock(calendar=cast(Calendar, lower))
        elif lower in _SIDEREAL_WORDS:
            sidereal = _SIDEREAL_WORDS[lower]
        elif lower in ("ut1", "tai", "tt", "tdb"):
            keeper = keeper.on_clock(scale=cast(Scale, lower))
            sidereal = ""
        elif re.match(r"[.:]?\d", word):
            raise InputError(
                _("The time of day in “{}” cannot be read. Type 21:30, 21:30:15.2 or 213015.").format(
                    match[0]
                )
            )
        elif lower not in ("at", "am", "pm"):
            keeper, sidereal = keeper.on_clock("utc", word), "" if keeper.scale == "lst" else sidereal
    year = int(match["year"])
    if era and year < 1:
        raise InputError(_("With BC or AD the year must be 1 or more: −762 is 763 BC."))
    _require_year(year)
    date = Date(1 - year if era.startswith("B") else year, int(match["month"]), int(match["day"]))
    mjd = mjd_of(date, keeper.calendar)
    hour = int(match["hour"] or 0)
    minute = int(match["minute"] or 0)
    second = float(match["second"] or 0)
    if half := {"am", "pm"} & {word.lower() for word in words}:
        require_range(_("With am or pm the hour"), hour, 1, 12)
        hour = hour % 12 + 12 * ("pm" in half)
    civil = keeper.scale in ("utc", "lst") and not sidereal
    if (hour > 23 and (hour, minute, second) != (24, 0, 0)) or minute > 59 or second >= 60 + civil:
        raise InputError(_("There is no time of day {:02d}:{:02d}:{:02g}.").format(hour, minute, second))
    minute_s = 3600 * hour + 60 * minute
    if sidereal:
        angle = 0.0 if sidereal == "transit" else (minute_s + second) / DAY_S * TURN
        time, notes = clock.sidereal_on_day(keeper, mjd, sidereal, angle)
        return ParsedTime(time, "utc", notes)
    if civil:
        return ParsedTime(_from_civil(keeper, mjd, minute_s, second), "utc", [])
    return ParsedTime(clock.from_reading(keeper, mjd, minute_s + second, keeper.scale), keeper.scale, [])


def _from_civil(keeper: Timekeeper, mjd: int, minute_s: int, second: float) -> Time:
    offsets = zones.offsets_of_local_s(keeper.zone, mjd, minute_s + min(second, 59))
    if not offsets:
        raise InputError(_("That time does not exist in {}: the clocks went forward.").format(keeper.zone))
    if len(offsets) > 1:
        raise InputError(
            _("That time occurs twice in {}. Add {} for the first or {} for the second.").format(
                keeper.zone, *map(format_offset, offsets)
            )
        )
    # The leap second stays with its own minute, and so with its own UTC day.
    days, utc_s = divmod(minute_s - offsets[0] + min(second, 59), DAY_S)
    utc_s += max(second - 59, 0)
    length_s = keeper.eop_table.clock.day_length_s(mjd + days)
    if utc_s >= length_s or (second >= 60 and utc_s < DAY_S):
        raise InputError(
            _("That minute has no second {:g}: it does not end in a leap second.").format(second)
        )
    return clock.from_reading(keeper, mjd + days, utc_s, "utc")


def format_offset(offset_s: int) -> str:
    minutes, seconds = divmod(abs(offset_s), 60)
    return f"{'-' if offset_s < 0 else '+'}{minutes // 60:02d}:{minutes % 60:02d}" + (
        f":{seconds:02d}" if seconds else ""
    )


def format_year(year: int) -> str:
    return str(year) if year > 0 else _("{} ({} BC)").format(str(year).replace("-", "−"), 1 - year)


def format_date(mjd: float, calendar: Calendar = "auto") -> str:
    return _date_text(int(mjd), calendar)


@lru_cache(maxsize=64)  # the rows of a table often share their days
def _date_text(mjd: int, calendar: Calendar) -> str:
    year, month, day = date_of(mjd, calendar)
    return f"{('-' if year < 0 else '')}{abs(year):04d}-{month:02d}-{day:02d}"


def _rounded_reading(keeper: Timekeeper, time: Time, scale: Scale, decimals: int) -> tuple[Real, Real]:
    mjd, seconds = clock.reading(keeper, time, scale)
    seconds = np.round(seconds, decimals)
    if np.max(seconds, initial=0) < _SHORTEST_DAY_S:
        return mjd, seconds
    next_day = seconds >= (keeper.eop_table.clock.day_length_s(mjd) if scale == "utc" else DAY_S)
    return mjd + next_day, seconds * ~next_day


def _face(seconds: float, leap: bool, decimals: int) -> str:
    """`seconds` has had the leap second, if there is one, taken off."""
    whole, fraction = divmod(round(seconds * 10**decimals), 10**decimals)
    face = f"{whole // 3600:02d}:{whole // 60 % 60:02d}:{whole % 60 + leap:02d}"
    return f"{face}.{fraction:0{decimals}d}" if decimals else face


def _clock_face(
    keeper: Timekeeper, time: Time, scale: Scale, zone: str, decimals: int
) -> tuple[int, str, int, bool]:
    """The day, the time of day, the zone's offset, and whether the zone shows that time twice."""
    mjd, seconds = map(float, _rounded_reading(keeper, time, scale, decimals))
    leap = seconds >= DAY_S
    offset_s = zones.offset_s(zone, mjd, seconds - leap) if scale == "utc" else 0
    days, seconds = divmod(seconds - leap + offset_s, DAY_S)
    twice = scale == "utc" and len(zones.offsets_of_local_s(zone, int(mjd + days), seconds)) > 1
    return int(mjd + days), _face(seconds, leap, decimals), offset_s, twice


def format_readings(keeper: Timekeeper, times: Time, decimals: int | None = None) -> list[str]:
    """ISO 8601 for each of many instants, on the keeper's clock, each with its own offset from UTC."""
    scale = "utc" if keeper.scale == "lst" else keeper.scale
    if decimals is None:
        decimals = 3 if np.any(_rounded_reading(keeper, times, scale, 3)[1] % 1) else 0
    mjd, seconds = map(np.asarray, _rounded_reading(keeper, times, scale, decimals))
    zoned = scale == "utc" and keeper.zone != "UTC"
    leap = seconds >= DAY_S
    offsets_s = clock.zone_offsets_s(keeper, mjd, seconds) if zoned else np.zeros(np.size(mjd), int)
    days, seconds = np.divmod(seconds - leap + offsets_s, DAY_S)
    rows = zip(*(values.tolist() for values in (mjd + days, seconds, leap, offsets_s)), strict=True)
    return [
        f"{format_date(day, keeper.calendar)}T{_face(second, is_leap, decimals)}"
        + (format_offset(offset_s) if zoned else "")
        for day, second, is_leap, offset_s in rows
    ]


def format_reading(keeper: Timekeeper, time: Time, scale: Scale, decimals: int = 0, zone: str = "UTC") -> str:
    """ISO 8601, with the offset if a zone is given."""
    mjd, face, offset_s, _twice = _clock_face(keeper, time, scale, zone, decimals)
    return f"{format_date(mjd, keeper.calendar)}T{face}" + (format_offset(offset_s) if zone != "UTC" else "")


def format_editable(keeper: Timekeeper) -> str:
    """The keeper's time on its own clock, as `parse_time` reads it back to a millisecond."""
    if keeper.scale == "lst":
        face = format_hms(keeper.hour_angle(keeper.time, "apparent") / DEG, 3, marks=":: ")
        return f"{format_date(clock.local_reading(keeper, keeper.time)[0], keeper.calendar)} {face}"
    mjd, face, offset_s, twice = _clock_face(keeper, keeper.time, keeper.scale, keeper.zone, 3)
    return f"{format_date(mjd, keeper.calendar)} {face.removesuffix('.000')}" + (
        f" {format_offset(offset_s)}" if twice else ""
    )


def civil_scale_name(utc_mjd: float) -> str:
    return "UTC" if UTC_START_MJD <= utc_mjd < UTC_END_MJD else "UT"


def calendar_remark(keeper: Timekeeper) -> str:
    """Names the calendar, and a BC year, wherever a reader could mistake them."""
    mjd = clock.local_reading(keeper, keeper.time)[0]
    year = date_of(mjd, keeper.calendar).year
    julian = is_julian(mjd, keeper.calendar)
    if not julian and not is_julian(mjd):
        return ""
    name = _("Julian calendar") if julian else _("proleptic Gregorian calendar")
    return name if year > 0 else _("year {}, {}").format(format_year(year), name)


def describe_time(keeper: Timekeeper) -> str:
    if keeper.scale == "utc" and keeper.zone == "UTC":
        name = civil_scale_name(float(clock.reading(keeper, keeper.time, "utc")[0]))
    else:
        name = keeper.zone if keeper.scale == "utc" else keeper.scale.upper()
    remark = calendar_remark(keeper)
    return f"{format_editable(keeper)} {name}" + (f" ({remark})" if remark else "")


def format_epoch(time: Time, besselian: bool = False) -> str:
    year = f"{time.besselian_epoch if besselian else time.epoch:.4f}".rstrip("0")
    return ("B" if besselian else "J") + year + ("0" if year.endswith(".") else "")
