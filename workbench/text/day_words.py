"""Times in everyday words: 10pm, midnight, 10 tonight, tomorrow at noon."""

import re
from typing import NamedTuple

from workbench.errors import InputError
from workbench.i18n import _
from workbench.text.chinese_clock import clock_in_english

_NIGHT_ENDS_H = 6
_TONIGHT_H = 22
_CHINESE = {
    "今天晚上": " tonight ",
    "今晚": " tonight ",
    "今夜": " tonight ",
    "明天晚上": " tomorrow night ",
    "昨天晚上": " last night ",
    "明早": " tomorrow 早上",
    "明晚": " tomorrow night ",
    "昨晚": " last night ",
    "今天": " today ",
    "明天": " tomorrow ",
    "昨天": " yesterday ",
    "午夜": " midnight ",
}
# Days from today, and whether the words name a night.
_DAYS = {
    "tonight": (0, True),
    "this evening": (0, True),
    "tomorrow night": (1, True),
    "last night": (-1, True),
    "today": (0, False),
    "tomorrow": (1, False),
    "yesterday": (-1, False),
}
_DAY = re.compile(rf"\b({'|'.join(_DAYS)})\b")
_CLOCK = re.compile(
    r"(?P<word>noon|midday|midnight)"
    r"|(?P<hour>\d\d?)(?::(?P<minute>\d\d)?|\.(?P<dotted>\d\d))? ?(?:o'?clock)? ?(?:(?P<half>[ap])\.?m\.?)?"
)


class Reading(NamedTuple):
    """A civil day, and the minutes since its start."""

    mjd: int
    minutes: float


def _in_english(text: str) -> str:
    text = text.casefold()
    for chinese, english in _CHINESE.items():
        text = text.replace(chinese, english)
    return clock_in_english(text).replace("中午", " noon ")


def names_a_day(text: str) -> bool:
    return _DAY.search(_in_english(text)) is not None


def _minutes(clock: re.Match[str], at_night: bool) -> int:
    if clock["word"]:
        return 0 if clock["word"] == "midnight" else 12 * 60
    hour = int(clock["hour"])
    minute = int(clock["minute"] or clock["dotted"] or 0)
    if minute > 59 or hour > 23 or (clock["half"] and not 1 <= hour <= 12):
        raise InputError(_("There is no time of day “{}”.").format(clock[0]))
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"] == "p" else 0)
    elif at_night and 5 <= hour <= 12 and not clock["hour"].startswith("0"):
        hour = (hour + 12) % 24
    return 60 * hour + minute


def read_day_words(text: str, shown: Reading, now: Reading) -> Reading | None:
    """None for other text. “Tonight” counts from `now`; a bare “10pm” is on the day `shown`."""
    text = _in_english(text)
    day = _DAY.search(text)
    rest = " ".join(word for word in _DAY.sub(" ", text, count=1).replace(",", " ").split() if word != "at")
    clock = _CLOCK.fullmatch(rest)
    if rest and not clock:
        return None
    if not day:
        if not clock or not (clock["word"] or clock["half"]):
            return None
        is_coming_midnight = clock["word"] == "midnight" and shown.minutes >= 60 * _NIGHT_ENDS_H
        return Reading(shown.mjd + 1 if is_coming_midnight else shown.mjd, _minutes(clock, at_night=False))
    days, at_night = _DAYS[day[1]]
    if not clock:
        return Reading(now.mjd + days, 60 * _TONIGHT_H if at_night else now.minutes // 1)
    is_bare_hour = re.fullmatch(r"[1-9]|1[0-2]", rest.replace(":", "").partition(" o")[0])
    if is_bare_hour and not at_night:
        raise InputError(_("Is that in the morning or the evening? Add am or pm."))
    minutes = _minutes(clock, at_night)
    if clock["word"] == "midnight" or (at_night and minutes < 12 * 60):
        # The small hours belong to the next date, unless they are still to come in the present night.
        is_present_night = at_night and days == 0 and now.minutes <= minutes <= 60 * _NIGHT_ENDS_H
        days += 0 if is_present_night else 1
    return Reading(now.mjd + days, minutes)
