"""A time of day in Chinese, such as 晚上九点半, rewritten as 9:30 pm."""

import re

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
    rf"(?:(?P<half>半)|(?P<minute>{_NUMBER})分?)?"
)


def _value(number: str) -> int:
    if number.isdigit():
        return int(number)
    tens, ten, units = number.rpartition("十")
    return (10 * _DIGITS.get(tens, 1) if ten else 0) + _DIGITS.get(units[-1:], 0)


def _rewritten(clock: re.Match[str]) -> str:
    if not clock["part"] and ":" in clock[0]:
        return clock[0]
    hour = _value(clock["hour"])
    minute = 30 if clock["half"] else _value(clock["minute"] or "0")
    if clock["part"]:
        meant = [each for each in _PARTS_OF_DAY[clock["part"]] if hour in (each, each % 12 or 12)]
        if not meant:
            return clock[0]
        hour = meant[0]
    elif not 12 < hour < 24:  # which half of the day is for the other words to say
        return f" {hour}:{minute:02d} " if minute else f" {hour}: "
    return f" {hour % 12 or 12}:{minute:02d} {'pm' if hour >= 12 else 'am'} "


def clock_in_english(text: str) -> str:
    """What is not such a time stays as it is."""
    return _CLOCK.sub(_rewritten, text)
