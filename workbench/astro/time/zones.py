"""IANA zones and fixed offsets, for dates that `datetime` cannot hold too."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from workbench.errors import InputError
from workbench.i18n import _

MJD_ZERO_UTC = datetime(1858, 11, 17, tzinfo=UTC)
_YEAR_2_MJD = -678210
_YEAR_9999_MJD = 2973119


@cache
def zone_names() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


@cache
def find_zone(name: str) -> tzinfo:
    """Accepts `Asia/Shanghai` in any case, `Shanghai`, `UTC`, `+08:00` and `UTC+8`."""
    name = name.strip().replace("−", "-")
    if name.upper() in ("UTC", "UT", "GMT", "Z"):
        return UTC
    if offset := re.fullmatch(r"(?:UTC|GMT)?([+-])(\d\d?)(?::?([0-5]\d))?(?::([0-5]\d))?", name, re.I):
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0), seconds=int(offset[4] or 0))
        if size < timedelta(hours=24):
            return timezone(size if offset[1] == "+" else -size)
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        wanted = name.casefold().replace(" ", "_")
        for known in zone_names():
            if wanted in (known.casefold(), known.casefold().rpartition("/")[2]):
                return ZoneInfo(known)
    raise InputError(
        _("“{}” is not a time zone. Use a name such as Asia/Shanghai, or an offset such as +08:00.").format(
            name
        )
    )


def offset_s(zone: str, utc_mjd: float, utc_seconds: float) -> int:
    """Local time minus UTC. Before its first law every zone keeps local mean time."""
    moment = MJD_ZERO_UTC + timedelta(
        days=min(max(float(utc_mjd), _YEAR_2_MJD), _YEAR_9999_MJD - 2), seconds=float(utc_seconds // 1)
    )
    offset = moment.astimezone(find_zone(zone)).utcoffset()
    return round(offset.total_seconds()) if offset else 0


def offsets_of_local_s(zone: str, local_mjd: int, local_seconds: float) -> list[int]:
    """Every offset under which the zone's clocks show this time: none in a gap, two in an overlap."""
    nearby = {offset_s(zone, local_mjd + days, local_seconds) for days in (-1, 0, 1)}
    return sorted((s for s in nearby if offset_s(zone, local_mjd, local_seconds - s) == s), reverse=True)
