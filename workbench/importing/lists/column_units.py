"""The unit of each column that is used: chosen, stated, shown by another column, or else asked about."""

import math
import re
from contextlib import suppress

from workbench.errors import Caution, InputError, require_one_of
from workbench.i18n import _
from workbench.importing.lists.cells import angle_deg, is_plain, split_position
from workbench.importing.lists.evidence import claims_of
from workbench.importing.lists.layout import Answer, Choices, Layout, Question
from workbench.importing.lists.units import Unit, UnknownUnit, named_unit, stated_unit
from workbench.importing.lists.vocabulary import ROLES
from workbench.importing.tabular.raw import RawTable, mostly

HOURS_OR_DEGREES = Question(
    _("Right ascensions are plain numbers under 24 with no unit, and are taken as degrees."),
    (
        Answer(_("degrees"), Choices(units={"ra": "deg"})),
        Answer(_("hours"), Choices(units={"ra": "hours"})),
    ),
)
_MINUTES_AS_DECIMALS = re.compile(r"(?i)(?<![a-z])(?:h+|d+)[.,]mm")  # as on a calculator: hh.mmss


def _stated(layout: Layout, table: RawTable, role: str, index: int) -> Unit | None:
    said = f"{table.headings[index]} {table.unit(index)}"
    if _MINUTES_AS_DECIMALS.search(said) and mostly(table.sample_of(index), is_plain):
        text = _("The column “{}” has minutes after the decimal point. Set them apart with colons or spaces.")
        raise InputError(text.format(table.headings[index]))
    try:
        return stated_unit(role, table.unit(index), table.headings[index])
    except UnknownUnit as error:
        if "position" in layout.columns and role in ("ra", "dec"):
            return None  # it speaks of both angles
        if "deg" in ROLES[role].units and not mostly(table.sample_of(index), is_plain):
            return None  # the cells show their own
        text = _("The unit “{}” of the column “{}” is not understood.").format(error, table.headings[index])
        answers = [
            Answer(label, Choices(units={role: key})) for key, (label, _size) in ROLES[role].units.items()
        ]
        if "deg" not in ROLES[role].units:
            answers.append(Answer(_("leave it out"), Choices({role: ""})))
        layout.questions.append(Question(text, answers, must_be_answered=True))
        return named_unit(role, next(iter(ROLES[role].units)))


def _shown_by_twin(layout: Layout, table: RawTable, index: int) -> Unit | None:
    """Another column may give the same right ascensions in a unit that is known."""
    rows = [cells for _line, cells in table.sample[:30] if not isinstance(cells, str)]
    for twin in (claim.column for claim in claims_of(table).get("ra", ()) if claim.column != index):
        ratios = []
        for cells in rows:
            with suppress(InputError, UnknownUnit, ZeroDivisionError):
                unit = stated_unit("ra", table.unit(twin), table.headings[twin])
                if unit or not is_plain(cells[twin]):
                    twin_deg = angle_deg(cells[twin].strip(), unit.size if unit else 1.0, True, "")
                    ratios.append(twin_deg / angle_deg(cells[index].strip(), 1.0, False, ""))
        for key, (label, size) in ROLES["ra"].units.items():
            if 2 * sum(math.isclose(ratio, size, rel_tol=0.01) for ratio in ratios) > len(ratios):
                text = _("Right ascensions are in {}, as the column “{}” shows.")
                layout.notes.append(text.format(label, table.headings[twin]))
                return named_unit("ra", key)
    return None


def _ra_cells(layout: Layout, table: RawTable) -> list[str]:
    if "ra" in layout.columns:
        return table.sample_of(layout.columns["ra"][0])
    return [pair[0] for pair in map(split_position, table.sample_of(layout.columns["position"][0])) if pair]


def _all_within(cells: list[str], limit: float) -> bool:
    """Whether there are bare numbers, and none is an angle over the limit."""
    sizes = []
    for cell in filter(is_plain, cells):
        with suppress(InputError):
            sizes.append(abs(angle_deg(cell, 1.0, False, "")))
    return bool(sizes) and not any(limit < size <= 360 for size in sizes)


def _set_ra(layout: Layout, table: RawTable, index: int, unit: Unit | None, is_chosen: bool) -> Unit | None:
    cells = _ra_cells(layout, table)
    in_parts = len(layout.columns.get("ra", ())) > 1
    pattern = r"(\d+)" if in_parts else r"(\d+)[: ]+\d"
    leading = [int(match[1]) for cell in cells if (match := re.match(pattern, cell))]
    is_long = bool(cells) and all(re.fullmatch(r"\d{6}(?:\.\d*)?", cell) for cell in cells)
    layout.is_packed = is_long and (not unit or unit.size >= 1)
    if not unit and not in_parts and "ra" in layout.columns and _all_within(cells, 24):
        unit = _shown_by_twin(layout, table, index)
    layout.ra_in_doubt = not unit and not in_parts and not layout.is_packed
    if not unit and cells and all(re.match(r"\d+ ?[hʰ时]", cell) for cell in cells):
        return named_unit("ra", "hours")
    if leading and not (unit and unit.key == "hours"):
        # One stray value is a bad row, not a change of unit.
        allowed = 0 if unit else len(leading) / 2
        layout.sexagesimal_hours = not is_chosen and sum(value > 24 for value in leading) <= allowed
        if unit and layout.sexagesimal_hours:
            text = _("The heading says degrees, but right ascensions such as “{}” are taken as hours.")
            layout.questions.append(Question(text.format(cells[0]), HOURS_OR_DEGREES.answers[::-1]))
        if layout.sexagesimal_hours and len(leading) == len(cells):
            return unit or named_unit("ra", "hours")
    return unit


def _ask_about_radians(layout: Layout, table: RawTable) -> None:
    """A list that lies wholly within 1.6° of the equator is seldom in degrees."""
    if "dec" not in layout.columns or len(cells := _ra_cells(layout, table)) < 3:
        return
    if _all_within(cells, math.tau) and _all_within(table.sample_of(layout.columns["dec"][0]), math.pi / 2):
        text = _("All the coordinates are small enough to be radians.")
        radians = Answer(_("radians"), Choices(units={"ra": "rad", "dec": "rad"}))
        layout.questions.insert(0, Question(text, (*HOURS_OR_DEGREES.answers, radians)))


def _ask_which_format(layout: Layout, table: RawTable) -> None:
    answers = [Answer(label, Choices(units=units)) for label, units in table.rival_units.items()]
    text = _("The proper motions could be in Keck's units or in Lick's.")
    layout.questions.append(Question(text, answers, must_be_answered=True))


def set_units(layout: Layout, table: RawTable, choices: Choices, is_gaia: bool) -> None:
    columns = layout.columns
    usual = next(iter(table.rival_units.values()), {})
    if usual and not set(usual) & set(choices.units):
        _ask_which_format(layout, table)
    elif usual:  # one of a pair tells the other
        usual = next(
            (units for units in table.rival_units.values() if units.items() & choices.units.items()), usual
        )
    for role in ROLES:
        is_used = role in columns or (role in ("ra", "dec") and "position" in columns)
        if not (is_used and (known := ROLES[role].units)):
            continue
        index = columns.get(role, columns.get("position", (0,)))[0]
        if key := choices.units.get(role) or usual.get(role):
            require_one_of(key, known)
        unit = named_unit(role, key) if key else _stated(layout, table, role, index)
        if role == "ra":
            if is_gaia and not unit and mostly(table.sample_of(index), is_plain):
                unit = named_unit("ra", "deg")
            unit = _set_ra(layout, table, index, unit, bool(key))
        elif (
            role == "dec"
            and not unit
            and layout.units["ra"].key == "rad"
            and _all_within(table.sample_of(index), 1.571)
        ):
            unit = named_unit(role, "rad")
        elif not unit and not is_gaia and role in ("pm_ra", "pm_dec", "parallax") and table.sample_of(index):
            layout.assumed.add(role)
        layout.units[role] = unit or named_unit(role, next(iter(known)))
    if layout.ra_in_doubt and _all_within(_ra_cells(layout, table), 24):
        layout.questions.insert(0, HOURS_OR_DEGREES)
        _ask_about_radians(layout, table)
    assumed = []
    if layout.assumed & {"pm_ra", "pm_dec"}:
        assumed.append(_("proper motion in mas/yr, with cos δ in RA"))
    if "parallax" in layout.assumed:
        assumed.append(_("parallax in mas"))
    if assumed:
        layout.notes.append(
            Caution(_("The file gives no unit, so this is assumed: {}.").format("; ".join(assumed)))
        )
