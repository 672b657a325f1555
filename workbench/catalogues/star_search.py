"""The stars that a text names, whether by name, designation, number or component letter."""

import difflib
import re
from collections import defaultdict
from functools import cache

import numpy as np

from workbench.astro.units import DEG
from workbench.astro.vectors import direction, separation
from workbench.catalogues import designations, hipparcos
from workbench.catalogues.designations import GREEK_LETTERS, Match, parse_designation
from workbench.catalogues.star_names import StarNames, all_names, names_of
from workbench.catalogues.star_numbers import hips_of, longer_numbers, parse_number
from workbench.text.names import fold

SAME_OBJECT_DEG = 1 / 6  # stars this close that share a name are one double star to the eye
_COMPONENT = re.compile(r"(.{2,}?)(?: |(?<=[^A-Za-z ]))([A-F])")


@cache
def name_index() -> dict[str, list[Match]]:
    index = defaultdict(list)
    for names in all_names():
        for name in names.names:
            index[fold(name)].append(Match(names, name))
            if "[" in name:  # an asterism name that needs its mansion to be unique
                index[fold(name.partition("[")[0])].append(Match(names, name))
    return dict(index)


@cache
def _magnitudes() -> dict[int, float]:
    rows = hipparcos.catalogue()
    named = rows[np.isin(rows["hip"], [names.hip for names in all_names()])]
    return dict(zip(named["hip"].tolist(), named["hp_mag"].tolist(), strict=True))


def prepare() -> None:
    name_index()
    _magnitudes()


def magnitude_of(hip: int) -> float:
    """Hp, or infinity for a star that the catalogue lacks."""
    row = hipparcos.row_of(hip)
    return np.inf if row is None else float(row["hp_mag"])


def distinct(matches: list[Match]) -> list[Match]:
    first: dict[StarNames, Match] = {}
    for match in matches:
        first.setdefault(match.names, match)
    return list(first.values())


def _brightest_first(matches: list[Match]) -> list[Match]:
    return sorted(distinct(matches), key=lambda match: _magnitudes().get(match.names.hip, np.inf))


def _by_name(text: str) -> list[Match]:
    key = fold(text.removeprefix("the ").removeprefix("The "))
    index = name_index()
    # Chinese writes a star's name with or without 星, "star".
    other_form = key.removesuffix("星") if key.endswith("星") else key + "星"
    return index.get(fold(text)) or index.get(key) or index.get(other_form, [])


def whole_matches(text: str) -> list[Match]:
    """The stars that have all of this text as a name, a designation or a number."""
    if number := parse_number(text):
        return [Match(names_of(hip), number.text) for hip in hips_of(number)]
    designation = parse_designation(text)
    # A designation goes first, or "Al Dra" and "mu Cep" could be folded into some old name.
    is_spaced = " " in text
    found = designations.find(designation) if designation and is_spaced else []
    found = found or _by_name(text) or (designations.find(designation) if designation else [])
    return distinct(found)


def split_component(text: str) -> tuple[str, str] | None:
    """A small letter is a planet's, as in 51 Peg b, unless the whole text is in small letters."""
    match = _COMPONENT.fullmatch(text[:-1] + text[-1].upper() if text.islower() else text)
    return (match[1].strip(), match[2]) if match else None


def _apart_deg(first: int, second: int) -> float:
    rows = [row for hip in (first, second) if (row := hipparcos.row_of(hip)) is not None]
    if len(rows) < 2:
        return np.inf
    return float(separation(*(direction(row["ra"], row["dec"]) for row in rows))) / DEG


def with_neighbours(match: Match) -> list[Match]:
    """The star, and those beside it that share its letter or its number."""
    names = match.names
    parts = [names.bayer[:1], names.flamsteed.partition(" ")[0]]
    index = designations.index(names.constellation)
    sharing = [other for part in parts for _superscript, other in index.get(part, [])]
    near = [other for other in sharing if _apart_deg(names.hip, other.names.hip) < SAME_OBJECT_DEG]
    return distinct([match, *near])


def starting_with(text: str, limit: int) -> list[Match]:
    """Longer names, brightest first, and then longer numbers."""
    key = fold(text)
    index = name_index()
    found = [match for name in index if name.startswith(key) for match in index[name]]
    found = _brightest_first(found)
    if designation := parse_designation(text):
        found += _brightest_first(designations.find(designation, prefix=True))
    if number := parse_number(text):
        found += [Match(names_of(hip), longer.text) for longer, hip in longer_numbers(number, limit)]
    return distinct(found)[:limit]


def near_misses(text: str) -> list[Match]:
    """Slow: it compares the text with every name."""
    index = name_index()
    close = [match for key in difflib.get_close_matches(fold(text), index, 4, 0.7) for match in index[key]]
    first, _space, rest = text.partition(" ")
    if not rest:
        return distinct(close)
    places = designations.constellation_spellings()
    letters = difflib.get_close_matches(first.lower(), GREEK_LETTERS, 1, 0.7)
    repaired = []
    for place in difflib.get_close_matches(fold(rest), places, 1, 0.65):
        for part in (first, *letters):
            if designation := parse_designation(f"{part} {places[place]}"):
                repaired += designations.find(designation) or designations.look_alikes(designation)
    return distinct(repaired + close)
