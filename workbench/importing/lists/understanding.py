"""Giving a table its meaning: columns, units, frame and epoch, with what was assumed and what is in doubt."""

import re
from dataclasses import replace
from functools import partial

from workbench.errors import Caution, InputError
from workbench.i18n import _, comma_list
from workbench.importing.known_names import is_known
from workbench.importing.lists.column_units import set_units
from workbench.importing.lists.columns import Columns, find_columns
from workbench.importing.lists.doubts import doubt_new_headings, doubt_the_equinox, name_unused
from workbench.importing.lists.layout import ANGLE_PAIRS, Answer, Choices, Layout, Question
from workbench.importing.lists.rows import Block, sample_block
from workbench.importing.lists.sky_check import checked_against_sky
from workbench.importing.lists.systems import first_match, set_system
from workbench.importing.lists.vocabulary import ROLES, words_in
from workbench.importing.tabular.grid import is_numeric
from workbench.importing.tabular.positions import has_sexagesimal_position
from workbench.importing.tabular.raw import RawTable, mostly

_GAIA_EPOCHS = {"DR1": "J2015.0", "DR2": "J2015.5", "EDR3": "J2016.0", "DR3": "J2016.0"}


def _require_position(table: RawTable, columns: Columns) -> None:
    for one, other in (("dec", "ra"), *ANGLE_PAIRS):
        if one in columns and other not in columns:
            raise InputError(
                _("No column was recognised as “{}”. Say which it is: --column {}=COLUMN.").format(
                    ROLES[other].label, other
                )
            )
    if not {"name", "position", *(pair[0] for pair in ANGLE_PAIRS)} & set(columns):
        listed = ", ".join(filter(None, table.headings[:12]))
        raise InputError(
            _("No names or coordinates were recognised. Say which columns hold them.")
            + (" " + _("The headings are: {}.").format(listed) if listed else "")
        )


def _hints_on_columns(table: RawTable, layout: Layout) -> list[str]:
    """Headings such as lon and lat do not tell the system, so the user must."""
    headings = [
        heading
        for index, heading in enumerate(table.headings)
        if heading and index not in layout.columns["name"] and mostly(table.sample_of(index), is_numeric)
    ]
    if len(headings) < 2:
        return []
    text = _(
        "These columns hold numbers, but their headings name no system of coordinates: {}. "
        "Head two of them ra and dec, glon and glat, or az and alt; or choose them, as in --column ra=COLUMN."
    )
    return [text.format(comma_list(headings[:12]))]


def _require_names(table: RawTable, block: Block, notes: list[str]) -> None:
    """Text that is no list at all must not be answered, line by line, as unknown stars."""
    names = block.names()[:50]
    aliases = [name for row in range(len(names)) for name in block.aliases(row)]
    is_prose = mostly(names, re.compile(r"[=<>{}|\\;]|.{40}|(\S+ ){4}").search)
    is_wide = len(set(table.headings)) > 2 or (len(table.headings) > 2 and not any(table.headings))
    if (
        names
        and (is_prose or is_wide)
        and not any(is_known(n) or has_sexagesimal_position(n) for n in aliases)
    ):
        raise InputError(
            _(
                "The format is not recognised: no coordinates were found, and “{}” and the like are not "
                "known names. If it is a table, say which columns hold the coordinates."
            ).format(names[0][:40])
            + "".join(f" {note}" for note in [*_hints_on_columns(table, block.layout), *notes])
        )


def _set_place(layout: Layout, table: RawTable, choices: Choices) -> None:
    columns = layout.columns
    kept = ANGLE_PAIRS[0] if "position" in columns else layout.angle_roles
    heading = "".join(words_in(table.headings[columns["ra"][0]])) if "ra" in columns else ""
    if kept[0] == "az":
        layout.place = "observed"
    elif kept[0] == "glon":
        layout.place = "catalogue"
    elif choices.place:
        layout.place = choices.place
    elif re.search("obs(?:erved)?(?:deg|h)?$", heading):
        layout.place = "observed"
    elif re.search("app(?!rox)|now|ofdate", heading):
        layout.place = "apparent"
    elif "az" in columns:
        text = _(
            "The file has azimuths too, so its right ascensions may be apparent ones. They are taken as "
            "catalogue places."
        )
        layout.notes.append(Caution(text))
    unused = [role for pair in ANGLE_PAIRS if pair != kept for role in pair]
    unused += ["time"] if layout.place == "catalogue" else []
    unused += ["frame", "equinox"] if layout.place != "catalogue" or kept[0] == "glon" else []
    for role in unused:
        columns.pop(role, None)


def _assume_epoch(layout: Layout, release: str) -> None:
    if "pm_ra" not in layout.columns or layout.epoch or layout.equinox or layout.frame == "fk4":
        return
    if {"epoch", "equinox"} & set(layout.columns):
        return
    layout.epoch = _GAIA_EPOCHS.get(release, "")
    if layout.epoch:
        layout.notes.append(_("The epoch is taken as {}, that of Gaia {}.").format(layout.epoch, release))
    else:
        layout.assumed.add("epoch")
        text = _(
            "The file gives no epoch, so J2000.0 is assumed. (Gaia DR3's is J2016.0, and Hipparcos's "
            "J1991.25.)"
        )
        layout.notes.append(Caution(text))


def _ask_about_rivals(layout: Layout, table: RawTable, rivals: list[Columns]) -> None:
    def title(index: int) -> str:
        heading = table.headings[index]
        is_unique = heading and table.headings.count(heading) == 1
        return heading if is_unique else _("column {}").format(index + 1)

    def answer(columns: Columns) -> Answer:
        label = ", ".join(title(at[0]) for at in columns.values())
        return Answer(label, Choices({role: f"#{at[0] + 1}" for role, at in columns.items()}))

    for roles in dict.fromkeys(tuple(rival) for rival in rivals):
        if all(role in layout.columns for role in roles):
            used = answer({role: layout.columns[role] for role in roles})
            others = [answer(rival) for rival in rivals if tuple(rival) == roles][:3]
            text = _("{} is read from {}, but other columns may hold it too.")
            what = _("The position") if roles[0] == "ra" else ROLES[roles[0]].label
            layout.questions.append(Question(text.format(what, used.label), [used, *others]))


def _from_file(table: RawTable, choices: Choices) -> Layout:
    found = find_columns(table, choices.columns)
    columns = found.columns
    _require_position(table, columns)
    layout = Layout(columns, notes=[*table.notes, *found.notes])
    if layout.is_names_only:
        if any(re.match(r"(?i)_?(elon|ecl\w*.?lon)", heading) for heading in table.headings):
            layout.notes.append(Caution(_("Ecliptic coordinates are not read.")))
        layout.columns = {"name": columns["name"]}
        _require_names(table, sample_block(table, layout), layout.notes)
        if len(set(filter(None, table.headings))) > 1:
            text = _("No coordinates were recognised, so the names are looked up in the catalogue.")
            layout.notes.append(Caution(text))
        name_unused(layout, table)
        return layout
    _set_place(layout, table, choices)
    _ask_about_rivals(layout, table, found.rivals)
    numbers = [
        cell
        for role in (*layout.angle_roles, "position")
        for index in columns.get(role, ())
        for cell in table.sample_of(index)
    ]
    layout.has_points = any("." in cell for cell in numbers) and not any(
        re.search(r"\d,\d+$", cell) for cell in numbers
    )
    first_names = [cell for index in columns.get("name", ()) for cell in table.sample_of(index)[:1]]
    release = first_match(r"Gaia (E?DR\d)", *first_names[:1])
    is_gaia = "ref_epoch" in table.headings and "source_id" in map(str.lower, table.headings)
    set_units(layout, table, choices, is_gaia or bool(release))
    if "glon" in columns:
        layout.notes.append(_("The galactic coordinates are turned into the ICRS."))
        layout.epoch = choices.epoch
    else:
        is_untold = is_gaia and not (table.is_formal and table.preamble)
        set_system(layout, replace(table, preamble="ICRS", is_formal=True) if is_untold else table, choices)
    _assume_epoch(layout, release)
    doubt_the_equinox(layout, table, choices)
    doubt_new_headings(layout, table)
    name_unused(layout, table)
    return layout


def understand(table: RawTable, choices: Choices) -> Layout:
    """From the file's own evidence, and then from the sky's."""
    return checked_against_sky(table, choices, partial(_from_file, table))
