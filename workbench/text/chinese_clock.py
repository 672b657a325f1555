"""A time of day in Chinese, such as 晚上九点半, rewritten as 9:30 pm or 21:30."""

import re

from workbench.errors import InputError
from workbench.i18n import _

_DIGITS = {character: value for value, character in enumerate("零一二三四五六七八九")} | {"两": 2}
_NUMBER = r"\d\d?|[二三四五]?十[一二三四五六七八九]?|零?[零一二两三四五六七八九]"
# The hours, of 24, that each word can mean. 晚上12点 is left out, because it is on the next date.
_PARTS_OF_DAY = {
    "凌晨": range(7),
    "早上": range(3, 12),
    "早晨": range(3, 12),
    "上午": range(1, 13),
    "中午": range(11, 15),
    "下午": range(12, 20),
    "傍晚": range(16, 21),
    "晚上": range(17, 24),
}
_CLOCK = re.compile(
    rf"(?P<part>{'|'.join(_PARTS_OF_DAY)})? ?(?P<hour>{_NUMBER})[点时:]钟?"
    rf"(?:(?P<half>半)| ?(?P<minute>{_NUMBER})分?)?"
)


def _value(number: str) -> int:
    if number.isdigit():
        return int(number)
    tens, ten, units = number.rpartition("十")
    return (10 * _DIGITS.get(tens, 1) if ten else 0) + _DIGITS.get(units[-1:], 0)


def _is_in_figures(clock: re.Match[str]) -> bool:
    """Such as 21:30, with no word of Chinese to rewrite."""
    return not clock["part"] and ":" in clock[0]


def _hour_and_minute(clock: re.Match[str]) -> tuple[int, int] | None:
    """The hour is of 24 if a part of the day is named. None if that part has no such hour."""
    hour = _value(clock["hour"])
    minute = 30 if clock["half"] else _value(clock["minute"] or "0")
    if not clock["part"]:
        return hour, minute
    meant = [each for each in _PARTS_OF_DAY[clock["part"]] if hour in (each, each % 12 or 12)]
    return (meant[0], minute) if meant else None


def _rewritten(clock: re.Match[str]) -> str:
    reading = _hour_and_minute(clock)
    if not reading or _is_in_figures(clock):
        return clock[0]
    hour, minute = reading
    if not clock["part"] and not 12 < hour < 24:  # which half of the day is for the other words to say
        return f" {hour}:{minute:02d} " if minute else f" {hour}: "
    return f" {hour % 12 or 12}:{minute:02d} {'pm' if hour >= 12 else 'am'} "


def clock_in_english(text: str) -> str:
    """What is not such a time stays as it is."""
    return _CLOCK.sub(_rewritten, text)


def clock_in_24_hours(text: str) -> str:
    """For what follows a date: 下午3点 at the start of the text becomes 15:00, and the rest is kept."""
    clock = _CLOCK.match(text)
    if not clock or _is_in_figures(clock):
        return text
    if not (reading := _hour_and_minute(clock)):
        raise InputError(
            _("“{}” is unclear after a date. Type the hour from 0 to 24, as in 21:30.").format(clock[0])
        )
    hour, minute = reading
    rest = text[clock.end() :].removeprefix("整")
    if clock[0].endswith("分") and rest.lstrip()[:1].isdigit():  # the seconds
        rest = f":{rest.lstrip()}"
    return f"{hour}:{minute:02d}{rest}"
