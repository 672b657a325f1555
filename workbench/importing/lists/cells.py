"""Text cells to numbers, a column at a time."""

import math
import re
from collections.abc import Callable, Sequence

import numpy as np

from workbench.astro.units import Array
from workbench.errors import InputError
from workbench.i18n import _
from workbench.text.angles import parse_angle
from workbench.text.quantities import NUMBER, plain

_MISSING = frozenset(
    {"", "nan", "na", "n/a", "#n/a", "null", "none", "~", "-", "--", "---", "—", "–", "?", "."}
)
_SIMPLE_SEXAGESIMAL = re.compile(r"([+-]?)(\d+)[: ]([0-5]?\d)[: ]([0-5]?\d(?:\.\d*)?)")
_SIMPLE_COLUMN = re.compile(r"(?:[+-]?[0-9]{1,3}[: ][0-5]?[0-9][: ][0-5]?[0-9](?:\.[0-9]*)?\n)++")
_PAIR = re.compile(r"(.*?[^eE\s,;])[\s,;]*([+\-−–]\s*\d.*)")
_PLAIN = re.compile(r"\s*[+\-−]?[\d.,]+(?:[eE][+-]?\d+)?\s*")
_SCALED_PART = re.compile(r"(?:RA|DE)(ds|cs|ms|dm)")
_CHINESE_MARKS = str.maketrans("时時度分秒", "hhdms")


def is_missing(cell: str) -> bool:
    return cell.strip().casefold() in _MISSING


def is_plain(cell: str) -> bool:
    """A bare number, which does not show its unit."""
    return bool(_PLAIN.fullmatch(cell))


def number(cell: str, has_points: bool) -> float:
    """`has_points` says that the file writes decimals with a point, so that 1,223 is in doubt."""
    if re.fullmatch(r"[+\-−]?[1-9]\d{0,2}([,.' \u202f\xa0])\d{3}(?!\1)[.,]\d+", cell):
        cell = re.sub(r"[,.' \u202f\xa0]", "", cell, count=1)
    elif has_points and re.fullmatch(r"[+\-−]?[1-9]\d{0,2},\d{3}", cell):
        raise InputError(_("“{}” could be thousands or a decimal. Use a point, or no comma.").format(cell))
    if not re.fullmatch(NUMBER, text := re.sub(r"^([+-]) ", r"\1", plain(cell))) or not math.isfinite(
        float(text)
    ):
        raise InputError(_("Expected a number, not “{}”.").format(cell))
    return float(text)


def angle_deg(cell: str, unit_deg: float, sexagesimal_hours: bool, compass: str) -> float:
    """`unit_deg` is the size of a plain number's unit."""
    if simple := _SIMPLE_SEXAGESIMAL.fullmatch(cell):
        size = (int(simple[2]) + int(simple[3]) / 60 + float(simple[4]) / 3600) * (
            15 if sexagesimal_hours else 1
        )
        return -size if simple[1] == "-" else size
    if half_day := re.fullmatch(
        r"(\d\d?)(:[\d:.]+) ([AP])M", cell
    ):  # a spreadsheet took it for a time of day
        cell = f"{int(half_day[1]) % 12 + 12 * (half_day[3] == 'P')}{half_day[2]}"
    if re.fullmatch(NUMBER, text := plain(cell.translate(_CHINESE_MARKS))):
        return float(text) * unit_deg
    text = text.replace('""', '"')  # a CSV's doubled mark, in a cell that was not quoted
    return parse_angle(text, sexagesimal_hours=sexagesimal_hours, compass=compass)


def simple_angles_deg(cells: Sequence[str], sexagesimal_hours: bool) -> Array | None:
    """A whole column at once, as `angle_deg` reads it. None unless every cell is like -05:06:07.8."""
    text = "\n".join(cells) + "\n"
    if not _SIMPLE_COLUMN.fullmatch(text) or text.count("\n") != len(cells):
        return None
    parts = np.fromiter(map(float, text.replace(":", " ").split()), float)
    whole, minutes, seconds = parts.reshape(-1, 3).T
    size = (np.abs(whole) + minutes / 60 + seconds / 3600) * (15 if sexagesimal_hours else 1)
    return np.copysign(size, whole)


def is_scaled_part(heading: str) -> bool:
    return bool(_SCALED_PART.fullmatch(heading))


def unscaled(parts: list[str], last_heading: str) -> list[str]:
    """A CDS table may give an angle's last part in tenths, hundredths or thousandths, as RAds does."""
    if not (is_scaled_part(last_heading) and parts[-1].strip().isdecimal()):
        return parts
    per_unit = {"d": 10, "c": 100, "m": 1000}[last_heading[2]]
    return [*parts[:-1], str(int(parts[-1]) / per_unit)]


def joined_angle(parts: Sequence[str]) -> str:
    """From one cell a part. A spreadsheet has no −0, so the minus may stand on the minutes."""
    words = [plain(part).removesuffix(".0") for part in parts if part.strip()]
    sign = "-" if any(word.startswith(("-", "S")) for word in words) else ""
    return sign + " ".join(filter(None, (word.lstrip("+-NS ") for word in words)))


def split_position(cell: str) -> tuple[str, str] | None:
    if pair := _PAIR.fullmatch(cell := cell.strip().lstrip("J").strip("()")):
        return (pair[1], pair[2]) if re.search(r"[\s.:h]", pair[1]) else None
    words = re.split(r"\s*;\s*|,\s+|\s+|(?<=\.\d\d),", cell) if cell else []
    half = len(words) // 2
    is_pair = len(words) == 6 or (len(words) == 2 and not words[0].lstrip("+-−").isdigit())
    return (" ".join(words[:half]), " ".join(words[half:])) if is_pair else None


def parse_column(
    cells: Sequence[str],
    parse: Callable[[str], float],
    plain_unit: float | None,
    fault: Callable[[int, str], None],
) -> Array:
    """NaN where a cell is empty or bad. With `plain_unit`, a column of plain numbers is read at once."""
    if plain_unit is not None and "_" not in "".join(cells):
        try:
            filled = cells if all(cells) else [cell or "nan" for cell in cells]
            return np.fromiter(map(float, filled), float, len(cells)) * plain_unit
        except ValueError:
            pass
    values = np.full(len(cells), np.nan)
    known = dict[str, float]()
    for row, cell in enumerate(cells):
        try:
            if cell not in known:
                known[cell] = np.nan if is_missing(cell) else parse(cell.strip())
            values[row] = known[cell]
        except InputError as error:
            fault(row, str(error))
    return values
