"""Which columns of a table hold what: the best claims, weighed against their rivals."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import TypeAlias

from workbench.errors import Caution, InputError
from workbench.i18n import _
from workbench.importing.known_names import is_known
from workbench.importing.lists.cells import angle_deg, is_plain, is_scaled_part, split_position
from workbench.importing.lists.evidence import (
    EXACT,
    LOOSE,
    Claim,
    claims_of,
    is_latitude,
    is_longitude,
)
from workbench.importing.lists.units import UnknownUnit, stated_unit
from workbench.importing.lists.vocabulary import NUMBERED, ROLES, role_of, squashed, words_in
from workbench.importing.tabular.grid import is_numeric
from workbench.importing.tabular.raw import RawTable, mostly

# A role's columns: the parts of an angle, or the names to try in turn.
Columns: TypeAlias = dict[str, tuple[int, ...]]
_PAIRS = (("ra", "dec"), ("glon", "glat"), ("az", "alt"), ("pm_ra", "pm_dec"))
_ANGLES = ("ra", "dec", "glon", "glat", "az", "alt")
_EQUINOX = re.compile(r"[JB][12]\d{3}(\.\d*)?|(1875|1900|1950|2000)(\.0*)?|19[0-7][05]\.0")
_MOST_NAMES = 8
_SIGN_HEADING = re.compile("(?:dec?)?(?:sign|ns|hem|hemisphere|符号)")
_OF_THE_TARGET = re.compile(r"\b(?:target|targ|tgt|object|obj)\b")
GUESSED_COLUMNS = Caution(
    _("The file has no headings, so right ascension and declination are guessed from their values.")
)
_PART = re.compile(
    r"(?:ra|dec?|赤经|赤纬|az|alt)?(?:(?:arc)?(?:m|min|minutes?|s|sec|seconds?)|mm|ss|分|秒)?\d?"
)


@dataclass
class Found:
    columns: Columns = field(default_factory=dict)
    rivals: list[Columns] = field(default_factory=list)  # with as good a claim, and other values
    notes: list[str] = field(default_factory=list)


def _is_sign(table: RawTable, column: int) -> bool:
    return mostly(table.sample_of(column), lambda cell: cell in "+-−NS")


def _is_whole(table: RawTable, column: int) -> bool:
    return mostly(table.sample_of(column), re.compile(r"[+\-−]? ?\d{1,3}(?:\.0)?").fullmatch)


def with_parts(table: RawTable, first: int) -> tuple[int, ...]:
    """The column, with those after it that hold the same angle's minutes and seconds, and any sign's."""
    parts = [first]
    count = len(table.headings)
    if _is_sign(table, first) and first + 1 < count:
        parts.append(first + 1)
    elif (
        first
        and _is_sign(table, first - 1)
        and re.fullmatch("(?:dec?)?(?:sign|符号)?", squashed(table.headings[first - 1]))
    ):
        parts.insert(0, first - 1)
    for column in range(parts[-1] + 1, min(parts[-1] + 3, count)):
        heading = squashed(table.headings[column])
        is_part = _PART.fullmatch(heading) and (
            not role_of(heading) or heading[-1] == "s" or heading == squashed(table.headings[first])
        )
        is_other_equinox = re.search(
            r"(?i)\d{4}|now", table.headings[column].replace(table.headings[first], "")
        )
        is_part = (is_part and not is_other_equinox) or is_scaled_part(table.headings[column])
        if not (is_part and _is_whole(table, column - 1) and mostly(table.sample_of(column), is_numeric)):
            break
        parts.append(column)
    return tuple(parts)


def _at(table: RawTable, role: str, column: int) -> tuple[int, ...]:
    return with_parts(table, column) if role in _ANGLES else (column,)


def _is_old(table: RawTable, claim: Claim) -> bool:
    return bool(re.search(r"(?i)1950|1900|1875|fk4|app|now|obs", table.headings[claim.column]))


def _agree(table: RawTable, role: str, one: int, other: int) -> bool:
    """Whether two columns give much the same values, in whatever unit."""
    if role in _ANGLES and any(len(with_parts(table, column)) > 1 for column in (one, other)):
        return True
    gaps = []
    for _line, cells in table.sample[:30]:
        with suppress(InputError, UnknownUnit):
            if not isinstance(cells, str):
                units = [stated_unit(role, table.unit(i), table.headings[i]) for i in (one, other)]
                first, second = (
                    angle_deg(cells[i].strip(), unit.size if unit else 1.0, False, "NS")
                    for i, unit in zip((one, other), units, strict=True)
                )
                gaps.append(abs(first - second) < (0.02 if role in _ANGLES else 0.1 * abs(first) + 1))
    return 2 * sum(gaps) >= len(gaps)


def _choose_pair(
    table: RawTable, roles: tuple[str, str], claims: dict[str, list[Claim]], found: Found
) -> None:
    """The two halves of a position or a motion are chosen together, since they must belong together."""

    def rank(pair: tuple[Claim, Claim]) -> tuple[int, ...]:
        fit, declared, heading = (one + other for one, other in zip(pair[0].rank, pair[1].rank, strict=True))
        return fit, declared, heading, pair[0].context == pair[1].context, not _is_old(table, pair[0])

    def plainness(pair: tuple[Claim, Claim]) -> tuple[int, ...]:
        filled = len(table.sample_of(pair[0].column)) + len(table.sample_of(pair[1].column))
        is_alike = mostly(table.sample_of(pair[0].column), is_plain) == mostly(
            table.sample_of(pair[1].column), is_plain
        )
        is_target = bool(_OF_THE_TARGET.search(pair[0].context))
        return *rank(pair), filled, not pair[0].context, is_target, is_alike

    def columns(pair: tuple[Claim, Claim]) -> Columns:
        return {role: _at(table, role, claim.column) for role, claim in zip(roles, pair, strict=True)}

    pairs = [
        (one, other)
        for one, other in product(*(claims.get(role, [])[:8] for role in roles))
        if one.context == other.context
        or one.declared
        or EXACT in (one.heading, other.heading)
        or min(one.heading, other.heading) > LOOSE
    ]
    if not pairs:
        for role in roles:  # half a pair counts only if it is sure, and is then asked about
            is_wanted = role in ("ra", "dec", "pm_ra", "pm_dec")
            for claim in claims.get(role, [])[:1]:
                if is_wanted and (claim.declared or claim.heading == EXACT):
                    found.columns[role] = _at(table, role, claim.column)
        return
    best = max(pairs, key=plainness)
    found.columns |= columns(best)
    if roles[0] in ("ra", "pm_ra"):
        found.rivals += [
            columns(pair)
            for pair in pairs
            if rank(pair) == rank(best)
            and not _agree(table, roles[1], best[1].column, pair[1].column)
            and pair[0] != best[0]
        ]


def _by_claims(table: RawTable) -> Found:
    claims = dict(claims_of(table))
    for role in _ANGLES:  # the minutes and seconds of an angle are no rivals of its degrees
        parts = set[int]()
        for column in sorted(claim.column for claim in claims.get(role, ())):
            if column not in parts:
                parts.update(part for part in with_parts(table, column) if part > column)
        claims[role] = [claim for claim in claims.get(role, ()) if claim.column not in parts]
    found = Found()
    for pair in _PAIRS:
        _choose_pair(table, pair, claims, found)
    for role, (best, *others) in ((role, each) for role, each in claims.items() if each):
        if role != "name" and not any(role in pair for pair in _PAIRS):
            if role == "magnitude":
                equals = [claim for claim in (best, *others) if claim.rank == best.rank]
                best = max(equals, key=lambda claim: "v" in squashed(table.headings[claim.column]))
            found.columns[role] = (best.column,)
            if role == "parallax":
                found.rivals += [
                    {role: (other.column,)}
                    for other in others
                    if other.rank == best.rank and not _agree(table, role, best.column, other.column)
                ]
    if names := claims.get("name"):
        order = [*NUMBERED, ""]

        def precedence(claim: Claim) -> tuple[int, ...]:
            heading = squashed(table.headings[claim.column])
            is_name = bool({"name", "designation"} & set(words_in(table.headings[claim.column])))
            return (
                claim.declared,
                claim.heading,
                is_name and claim.heading < EXACT,
                -order.index(heading if heading in NUMBERED else ""),
            )

        ranked = sorted(names, key=precedence, reverse=True)
        found.columns["name"] = tuple(claim.column for claim in ranked[:_MOST_NAMES])
    loose = [
        _("“{}” as {}").format(table.headings[claim.column], ROLES[role].label)
        for role, each in claims.items()
        for claim in each
        if claim.column in found.columns.get(role, ())
        and role != "name"
        and not (role in ("glon", "glat") and "ra" in found.columns)
        and claim.heading == LOOSE
        and not claim.declared
    ]
    if loose:
        found.notes.append(_("From a part of its heading, this is taken: {}.").format(", ".join(loose)))
    return found


def _counts_up(table: RawTable, column: int) -> bool:
    cells = table.sample_of(column)
    return cells == [str(number) for number in range(1, len(cells) + 1)]


def _angles_by_order(table: RawTable, free: list[int]) -> list[Columns]:
    """Neighbours that could be a position, the likeliest first."""
    for at in range(len(free) - 5):
        ra = tuple(free[at : at + 3])
        dec = tuple(free[at + 3 : at + 6 + _is_sign(table, free[at + 3])])
        is_hours = mostly(table.sample_of(ra[0]), re.compile(r"[01]?\d|2[0-3]").fullmatch)
        is_in_parts = all(_is_whole(table, i) for i in (*ra[:2], *dec[-3:-1]))
        # Whole seconds and a column to spare may mean that a running number stands first.
        is_shifted = _is_whole(table, ra[2]) and len(free) - at > 6 and _counts_up(table, ra[0])
        if (is_hours or len(free) == 6) and is_in_parts and not is_shifted:
            return [{"ra": ra, "dec": dec}]
    pairs = [
        (ra, dec)
        for neighbours in pairwise(free)
        for ra, dec in (neighbours, neighbours[::-1])
        if mostly(table.sample_of(ra), is_longitude) and mostly(table.sample_of(dec), is_latitude)
    ]

    def likeness(pair: tuple[int, int]) -> tuple[bool, bool, int, bool]:
        """Positions are sexagesimal, or have more decimals than magnitudes and running numbers have."""
        cells = [table.sample_of(column)[:30] for column in pair]
        decimals = [max(len(re.sub(r"^[^.,]*.?", "", cell)) for cell in each) for each in cells]
        is_sexagesimal = not any(mostly(each, is_plain) for each in cells)
        is_unsigned = not mostly(cells[0], lambda cell: cell[0] in "+-−")
        return is_unsigned, is_sexagesimal, min(*decimals, 3), pair[0] < pair[1]

    pairs.sort(key=likeness, reverse=True)
    equals = [pair for pair in pairs if likeness(pair) == likeness(pairs[0])]
    if not equals and len(free) > 1:
        equals = [(free[0], free[1])]
    return [{"ra": (ra,), "dec": (dec,)} for ra, dec in equals]


def _add_by_content(table: RawTable, found: Found) -> None:
    """Where headings say nothing: a name, the two angles, and an equinox."""
    columns = found.columns
    filled = [i for i in range(len(table.headings)) if table.sample_of(i)]
    numeric = [i for i in filled if mostly(table.sample_of(i), is_numeric) or _is_sign(table, i)]
    if not {"ra", "dec", "position", "az", "glon"} & set(columns):
        free = [i for i in numeric if not any(i in at for at in columns.values())]
        paired = [i for i in free if mostly(table.sample_of(i), split_position)]
        if paired and (any(table.headings) or len(paired) == 1):
            columns["position"] = (paired[0],)
            text = _("Both coordinates are read from column {}, as in “{}”.")
            found.notes.append(text.format(paired[0] + 1, table.sample_of(paired[0])[0][:40]))
        elif not any(table.headings) and (readings := _angles_by_order(table, free)):
            columns |= readings[0]
            found.rivals += readings[1:]
            # Any two numbers could pass for a position, unless they are sexagesimal with RA first.
            ra = columns["ra"]
            is_sexagesimal = len(ra) > 1 or not mostly(table.sample_of(ra[0]), is_plain)
            is_evident = is_sexagesimal and ra < columns["dec"]
            found.notes.append(str(GUESSED_COLUMNS) if is_evident else GUESSED_COLUMNS)
            if columns["ra"][0] > filled[0] and all(map(str.isdigit, table.sample_of(filled[0]))):
                columns["name"] = (filled[0],)  # a running number or an identifier
    place = columns.get("dec", columns.get("position", ()))
    taken = {index for at in columns.values() for index in at}
    for index in filled if place and not {"equinox", "epoch"} & set(columns) else ():
        cells = table.sample_of(index)
        is_marked = not table.headings[index] or mostly(cells, re.compile("[JB]").match)
        if (
            index not in taken
            and index > place[0] * (cells[0][0] not in "JB")
            and is_marked
            and mostly(cells, _EQUINOX.fullmatch)
        ):
            columns["equinox"] = (index,)
            found.notes.append(
                _("Column {}, with “{}”, is taken as the equinox.").format(index + 1, cells[0])
            )
            break
    words = [
        i
        for i in filled
        if i not in numeric and not role_of(table.headings[i]) and (i,) != columns.get("equinox")
    ]
    is_unheaded = not any(table.headings)
    if is_unheaded:
        words.sort(key=lambda index: not mostly(table.sample_of(index)[:10], is_known))
    if words and ("name" not in columns or is_unheaded):
        first_used = min((at[0] for role, at in columns.items() if role != "name"), default=words[0])
        cells = table.sample_of(words[0])
        differs = 2 * len(set(cells)) >= len(cells) and squashed(table.headings[words[0]]) != "source"
        if (words[0] <= first_used and (differs or is_unheaded)) or (
            is_unheaded and differs and "name" not in columns
        ):
            columns["name"] = (words[0], *columns.get("name", ()))


def _add_sign(table: RawTable, found: Found) -> None:
    """Declinations with no sign of their own may have it in any other column."""
    dec = found.columns.get("dec", ())
    if not dec or any(cell[0] in "+-−NS" for index in dec for cell in table.sample_of(index)):
        return
    for index, heading in enumerate(table.headings):
        is_hemisphere = not heading and index == dec[-1] + 1 and set(table.sample_of(index)) <= {"N", "S"}
        if (is_hemisphere or _SIGN_HEADING.fullmatch(squashed(heading))) and _is_sign(table, index):
            found.columns["dec"] = (*dec, index)
            found.notes.append(_("Column {} is taken as the declination's sign.").format(index + 1))
            return


def _index(table: RawTable, reference: str) -> int:
    if reference in table.headings:
        return table.headings.index(reference)
    if reference.casefold() in (folded := [heading.casefold() for heading in table.headings]):
        return folded.index(reference.casefold())
    if reference.lstrip("#").isdecimal() and 0 < (number := int(reference.lstrip("#"))) <= len(
        table.headings
    ):
        return number - 1
    raise InputError(
        _("There is no column “{}”. Give a heading, or a number from 1 to {}.").format(
            reference, len(table.headings)
        )
    )


def find_columns(table: RawTable, chosen: Mapping[str, str]) -> Found:
    """`chosen` maps a role to a column, or to "" for none."""
    found = _by_claims(table)
    _add_by_content(table, found)
    columns = found.columns
    for role, reference in chosen.items():
        columns.pop(role, None)
        if reference:
            index = _index(table, reference)
            columns[role] = _at(table, role, index)
            for other in {"equinox": ["epoch"], "epoch": ["equinox"]}.get(role, ()):
                if columns.get(other) == (index,) and other not in chosen:
                    del columns[other]
    overruled = {
        "position": ("ra", "dec"),
        "glon": ("ra", "dec", "position"),
        "az": ("ra", "dec", "position", "glon", "glat"),
    }
    for role, others in overruled.items():
        if chosen.get(role) or (role == "az" and chosen.get("alt")):
            for other in others:
                columns.pop(other, None)
    if "ra" in columns and "dec" in columns:
        columns.pop("position", None)
    found.rivals = [rival for rival in found.rivals if not set(rival) & set(chosen)]
    if {"ra", "dec"} <= set(chosen):
        found.notes = []
    _add_sign(table, found)
    return found
