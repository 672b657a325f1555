"""The other ways to write a date and a time of day, rewritten as 2026-12-19 21:30:15."""

import re
from decimal import Decimal

from workbench.errors import InputError
from workbench.i18n import _
from workbench.text.chinese_clock import clock_in_24_hours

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
_DATE_AND_WORDS = re.compile(
    r"(?P<date>[+-]?\d+[-/.年 ]+\d\d?[-/.月 ]+\d\d?(?: ?[日号]|(?=[ \u4e00-\u9fff])))"
    r"(?: at\b)? ?(?P<words>.*)"
)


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


def _clock_in_figures(words: str) -> str:
    """From noon, 9.30 p.m. or 晚上九点半. What follows is kept."""
    if midnight := re.match(r"midnight\b|午夜|半夜", words, re.I):
        raise InputError(
            _("“{}” could be the start or the end of that date. Type 00:00 or 24:00.").format(midnight[0])
        )
    words = re.sub(r"^(noon\b|midday\b|[中正]午(?= |$))", "12:00", clock_in_24_hours(words), flags=re.I)
    if twelve := re.match(r"(\d\d?)(?:[:.](\d\d))? ?([ap])\.?m\b\.?", words, re.I):
        return f"{twelve[1]}:{twelve[2] or '00'} {twelve[3]}m{words[twelve.end() :]}"
    return words


def standard_form(text: str) -> str:
    """Text in no such form comes back as it is. A date that can be read two ways raises InputError."""
    text = _year_first(text)
    if found := _DATE_AND_WORDS.fullmatch(text):
        date = found["date"].replace("号", "日")
        text = f"{date} {_clock_in_figures(found['words'])}".rstrip()
    if found := re.fullmatch(r"(\d{4}[-/ ]\d\d?[-/ ]\d\d?)(\.\d+)( ?[a-z+-].*)?", text, re.I):
        minutes, seconds = divmod(Decimal(found[2]) * 86400, 60)
        whole, point, fraction = f"{seconds.normalize():f}".partition(".")
        face = f"{minutes // 60:02}:{minutes % 60:02}:{whole.zfill(2)}{point}{fraction}"
        return f"{found[1]} {face}{found[3] or ''}"
    if found := re.fullmatch(r"(\d{4}[-/. ]\d\d?[-/. ]\d\d?[T ])(.*)", text):
        return found[1] + with_colons(found[2])
    return text
