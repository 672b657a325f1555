"""The other ways to write a date and a time of day, rewritten as 2026-12-19 21:30:15."""

import re
from decimal import Decimal

from workbench.errors import InputError
from workbench.i18n import _

_MONTHS = (
    "january", "february", "march", "april", "may", "june",
    "july", "august", "september", "october", "november", "december",
)  # fmt: skip
_YEAR = r"(?P<year>\d{4})"
_MONTH = r"(?P<month>[a-z]{3,9})"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_NAMED = [
    r"[-/., ]*".join(parts) + r"(?![\d:]),?"
    for parts in ((_DAY, _MONTH, _YEAR), (_MONTH, _DAY + r"\b", _YEAR), (_YEAR, _MONTH, _DAY))
]


def _year_first(text: str) -> str:
    for named in filter(None, (re.match(pattern, text, re.I) for pattern in _NAMED)):
        for month, name in enumerate(_MONTHS, 1):
            if name.startswith(named["month"].lower()):
                return f"{named['year']}-{month:02d}-{int(named['day']):02d}{text[named.end() :]}"
    if not re.match(r"\d\d?[-/.]\d\d?[-/.]\d+(?!.*(BC|AD))", text, re.I):
        return re.sub(r"^(\d{4})(\d\d)(\d\d)(?=[T ]|$)", r"\1-\2-\3", text)
    if not (found := re.fullmatch(r"(\d+)\D(\d+)\D(\d{4})(?!\d),?(.*)", text)):
        raise InputError(_("Put the year first and in full, as in 2026-12-19. The year 33 is 0033."))
    month, day = sorted((int(found[1]), int(found[2])))
    if month != day <= 12:
        raise InputError(
            _("“{}” could have the day or the month first. Put the year first, as in 2026-12-19.").format(
                text
            )
        )
    return f"{found[3]}-{month:02d}-{day:02d}{found[4]}"


def with_colons(time_of_day: str) -> str:
    """From 211010, 2110, 21-10-10, 21.10.10 or 21 10 10. What follows is kept."""
    text = re.sub(r"^(\d\d?)([-. ])(\d\d)\2(\d\d)(?!\d)", r"\1:\3:\4", time_of_day)
    text = re.sub(r"^(\d\d)(\d\d)(\d\d)(?!\d)", r"\1:\2:\3", text)
    return re.sub(r"^(\d\d)(\d\d)(?![\d.])", r"\1:\2", text)


def standard_form(text: str) -> str:
    """Text in no such form comes back as it is. A date that can be read two ways raises InputError."""
    text = _year_first(text)
    if found := re.fullmatch(r"(\d{4}[-/ ]\d\d?[-/ ]\d\d?)(\.\d+)( ?[a-z+-].*)?", text, re.I):
        minutes, seconds = divmod(Decimal(found[2]) * 86400, 60)
        whole, point, fraction = f"{seconds.normalize():f}".partition(".")
        face = f"{minutes // 60:02}:{minutes % 60:02}:{whole.zfill(2)}{point}{fraction}"
        return f"{found[1]} {face}{found[3] or ''}"
    if found := re.fullmatch(r"(\d{4}[-/. ]\d\d?[-/. ]\d\d?[T ])(.*)", text):
        return found[1] + with_colons(found[2])
    return text
