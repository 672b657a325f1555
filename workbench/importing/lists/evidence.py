"""How strongly a column claims a role: by what the file declares, by its heading, and by its values."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from workbench.errors import InputError
from workbench.importing.lists.cells import angle_deg, is_missing, number, split_position
from workbench.importing.lists.units import UnknownUnit, stated_unit
from workbench.importing.lists.vocabulary import (
    NUMBERED,
    after_role,
    is_weak,
    loose_role_of,
    role_of,
    squashed,
)
from workbench.importing.tabular.raw import RawTable, mostly

EXACT = 3
WEAK = 2  # a spelling that often means something else, such as alpha or AR
LOOSE = 1  # the role's word among others
_CHECKED_CELLS = 40
_UCDS = {
    "name": r"meta\.id;meta\.main|id_main",
    "ra": r"pos\.eq\.ra(;meta\.main)?|pos_eq_ra(_main)?",
    "dec": r"pos\.eq\.dec(;meta\.main)?|pos_eq_dec(_main)?",
    "pm_ra": r"pos\.pm;pos\.eq\.ra(;meta\.main)?|pos_eq_pmra",
    "pm_dec": r"pos\.pm;pos\.eq\.dec(;meta\.main)?|pos_eq_pmdec",
    "parallax": r"pos\.parallax(\.trig)?(;meta\.main)?|pos_parlx_trig",
    "rv": r"(spect\.dopplerveloc[\w.]*|phys\.veloc);pos\.(helio|bary)centric|veloc_hc",
    "magnitude": r"phot\.mag;em\.opt\.v(;meta\.main)?|phot_jhn_v",
    "glon": r"pos\.galactic\.lon(;meta\.main)?|pos_gal_lon",
    "glat": r"pos\.galactic\.lat(;meta\.main)?|pos_gal_lat",
}


class Claim(NamedTuple):
    column: int
    fit: int  # of its values: 1 if they suit the role, −1 if they do not, 0 if there are none
    declared: int  # 2 as the file's main one, 1 as one such, 0 if not
    heading: int  # EXACT, WEAK, LOOSE or 0
    context: str  # what else the heading says, which its partner's will share

    @property
    def rank(self) -> tuple[int, int, int]:
        return self.fit, self.declared, self.heading


def _is_angle(cell: str, low: float, high: float) -> bool:
    if re.fullmatch(r"[+\-−]?\d{6}(\.\d*)?|[+\-−NS]", cell):  # packed, or only the sign
        return True
    try:
        return low <= angle_deg(cell, 1.0, False, "NS") <= high
    except InputError:
        return False


def _is_number(cell: str, low: float = -1e99, high: float = 1e99) -> bool:
    try:
        return low <= number(cell, False) <= high
    except InputError:
        return False


def is_longitude(cell: str) -> bool:
    return _is_angle(cell, 0, 360)


def is_latitude(cell: str) -> bool:
    return _is_angle(cell, -90, 90)


_TESTS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("ra", "glon", "az"), is_longitude),
    **dict.fromkeys(("dec", "glat", "alt"), is_latitude),
    **dict.fromkeys(("pm_ra", "pm_dec", "parallax", "rv"), _is_number),
    "position": split_position,
    "magnitude": lambda cell: _is_number(cell, -30, 100),
    "frame": re.compile(r"(?i)icr[sf]|fk ?\d|gal|ecl|app|[jb]?[12]\d{3}").match,
}


def _fit(table: RawTable, column: int, role: str, is_sure: bool) -> int:
    cells = [cell for cell in table.sample_of(column)[:_CHECKED_CELLS] if not is_missing(cell)]
    if not cells:
        return 0
    if role == "name" and not is_sure:  # names differ, and are not all plain small words
        is_label = all(cell.isalpha() and cell.islower() for cell in cells)
        return -1 if is_label or 2 * len(set(cells)) < len(cells) else 1
    return 1 if role not in _TESTS or mostly(cells, _TESTS[role]) else -1


def _claim(table: RawTable, column: int) -> tuple[str, Claim]:
    heading = table.headings[column]
    ucd = table.ucds.get(column, "").lower().replace(" ", "")
    declared = next((role for role, pattern in _UCDS.items() if re.fullmatch(pattern, ucd)), "")
    context = ""
    if role := role_of(heading):
        strength = WEAK if is_weak(heading) else EXACT
        context = re.sub(r"^(h|d|hms|dms|deg\w*|hours?|hrs?)$", "", after_role(role, heading))
    elif squashed(heading) in NUMBERED:
        role = "name"
        strength = WEAK if NUMBERED[squashed(heading)] else LOOSE
    else:
        role, context = loose_role_of(heading)
        strength = LOOSE
    if declared and declared != role:
        role = declared
        strength = 0
    elif ucd and not declared and (strength < EXACT or ucd.startswith("stat.")) and role != "name":
        role = role if role == "magnitude" and ucd.startswith("phot") else ""
    if role in ("pm_ra", "pm_dec", "parallax", "rv") and strength <= LOOSE:
        try:
            stated_unit(role, table.unit(column), heading)
        except UnknownUnit:  # such as an asteroid's rate in arcseconds an hour
            role = ""
    said = f"{heading} {table.remarks.get(column, '')}".casefold()
    context += " ".join(sorted(set(re.findall(r"(?:18|19|20)\d\d|icrs|now|app(?!r)", said))))
    is_main = bool(declared) and "main" in ucd
    level = 2 if is_main else int(bool(declared) and role not in ("name", "magnitude"))
    fit = (
        _fit(table, column, role, is_main or strength == EXACT or heading.lower().endswith("name"))
        if role
        else 0
    )
    return role, Claim(column, fit, level, strength, context)


@lru_cache(maxsize=1)
def claims_of(table: RawTable) -> Mapping[str, list[Claim]]:
    """By role, the best first. Unfit values end a weak claim; under a sure one they are bad rows."""
    found: dict[str, list[Claim]] = {}
    for column in range(len(table.headings)):
        role, claim = _claim(table, column)
        is_sure = (claim.declared or claim.heading == EXACT) and role not in (
            "frame",
            "position",
            "magnitude",
        )
        if role and (claim.fit >= 0 or is_sure):
            found.setdefault(role, []).append(claim)
    return {role: sorted(claims, key=lambda c: c.rank, reverse=True) for role, claims in found.items()}
