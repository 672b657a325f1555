"""A spreadsheet's dates and times that were saved as numbers: days since the end of 1899."""

import re
from datetime import datetime, timedelta

from workbench.errors import Caution
from workbench.i18n import _
from workbench.text.quantities import plain

_DAY_ZERO = datetime(1899, 12, 30)
# From 1954 to 2050. A larger number is likelier an MJD of our own time.
_SERIAL = re.compile(r"(?:[2-4]\d|5[0-4])\d{3}(?:\.\d*)?")
_FRACTION = re.compile(r"0(?:\.\d*)?")
_FEWEST_DECIMALS = 6  # for a tenth of a second


def _moment(days: float) -> str:
    return (_DAY_ZERO + timedelta(milliseconds=round(days * 86_400_000))).isoformat(" ", "milliseconds")


def serial_date(text: str) -> str:
    """The date that a spreadsheet would show. Empty if the text is no such number."""
    return _moment(int(text[:5]))[:10] if _SERIAL.fullmatch(text) else ""


def _cells(rows: list[dict[str, str]], key: str) -> list[str]:
    return [plain(row[key]) for row in rows if row.get(key)]


def spell_out_serial_dates(rows: list[dict[str, str]], notes: list[str]) -> None:
    """In place, if all the dates are such numbers. A time beside one may be a fraction of a day."""
    key = "date" if _cells(rows, "date") else "time"
    dates = _cells(rows, key)
    times = _cells(rows, "time")
    if not dates or not all(map(_SERIAL.fullmatch, dates)):
        return
    if key == "time" and not any("." in time for time in times):  # such as 45559 for 04:55:59
        return
    are_numbers = key == "time" or all(map(_FRACTION.fullmatch, times))
    for row in rows:
        if row.get("date"):
            row["date"] = serial_date(plain(row["date"]))
        if row.get("time") and are_numbers:
            moment = _moment(float(plain(row["time"])))
            row["time"] = moment if key == "time" else moment.partition(" ")[2]
    text = _("The dates are taken as a spreadsheet's day numbers, so {} is {}. Check that it is.")
    notes.append(Caution(text.format(dates[0], serial_date(dates[0]))))
    decimals = max((len(time.partition(".")[2]) for time in times), default=_FEWEST_DECIMALS)
    if are_numbers and decimals < _FEWEST_DECIMALS:
        text = _("The times are short fractions of a day, which may have been rounded by up to {:.1f} s.")
        notes.append(Caution(text.format(43_200 / 10**decimals)))
