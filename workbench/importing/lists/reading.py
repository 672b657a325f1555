"""From a table and its layout to a star list. A bad row is set aside with its cause."""

import itertools
import re
from collections.abc import Iterable
from itertools import compress

import numpy as np

from workbench.errors import Caution, InputError
from workbench.i18n import _
from workbench.importing.lists.column_units import HOURS_OR_DEGREES
from workbench.importing.lists.layout import Layout
from workbench.importing.lists.rows import MOST_CAUTIONS, Block
from workbench.importing.lists.systems import system_of
from workbench.importing.tabular.raw import Line, RawTable, batches_of, require_few_enough
from workbench.model.scene import Scene
from workbench.model.star_list import ENTRY, MOST_PROBLEMS, StarList
from workbench.targets.protocol import Target
from workbench.text.times import describe_time


def read_stars(
    title: str, table: RawTable, layout: Layout, scene: Scene, lines: Iterable[Line] | None = None
) -> StarList:
    """`scene` is needed for apparent and observed places. `lines` can be a part of the table's."""
    system_of(layout.frame, layout.equinox, layout.epoch)
    batches = table.batches() if lines is None else batches_of(lines, len(table.headings))
    entries = bytearray()  # it grows in place, where joining arrays would need twice the memory
    kept = list[tuple[str, ...]]()
    problems = list[tuple[int, str]]()
    objects = dict[int, Target]()
    count = 0
    reduced_back = 0
    looked_up = 0
    cautions = list[str]()
    plain_ras = set[bool]()
    null_marks = set[float]()
    for batch in batches:
        block = Block(table, layout, batch, count)
        require_few_enough(count := count + len(batch.line_numbers) + len(batch.unsplit), title)
        own = block.names()
        if layout.is_names_only:
            block.look_up(range(len(own)), not problems)
        elif own:
            reduced_back += block.read_places(scene)
            block.look_up(block.without_position(), not problems)
            looked_up += block.looked_up
        cautions += block.cautions
        good = block.good()
        rows_in_list = len(entries) // ENTRY.itemsize + np.cumsum(good) - 1
        objects |= {int(rows_in_list[row]): target for row, target in block.objects.items() if good[row]}
        entries += (block.entries[good] if block.faults else block.entries).tobytes()
        # One growing list would slow each garbage collection.
        kept.append(tuple(compress(own, good.tolist()) if block.faults else own))
        plain_ras = plain_ras | block.plain_ras
        null_marks = null_marks | block.null_marks
        if len(problems) < MOST_PROBLEMS:
            faults = [(batch.line_numbers[row], cause[:300]) for row, cause in block.faults.items()]
            problems += sorted([*batch.unsplit, *faults])
    # Only the whole file can tell whether any right ascension is over 24.
    questions = [HOURS_OR_DEGREES] if plain_ras == {False} else []
    questions += [question for question in layout.questions if question != HOURS_OR_DEGREES]
    notes: list[str] = [Caution(question.with_options) for question in questions]
    notes += layout.notes
    notes += list(dict.fromkeys(cautions))[:MOST_CAUTIONS]
    names = list(itertools.chain.from_iterable(kept))
    if 0 < 2 * len(names) < count and not layout.is_names_only:
        notes.insert(
            0, Caution(_("Most rows could not be read, so the rest may be misread too. Check the columns."))
        )
    if names and re.fullmatch(r"(?i)(grand )?total|sum|mean|average|合计", names[-1]):
        notes.append(
            Caution(_("The last row, “{}”, may be a spreadsheet's sum, and not a star.").format(names[-1]))
        )
    if looked_up:
        notes.append(_("Rows with no position ({:,}) were looked up by name.").format(looked_up))
    if null_marks:
        notes.append(_("The value {:g} is taken to mean “not known”.").format(min(null_marks)))
    if reduced_back:
        when = _("each row's own time") if "time" in layout.columns else describe_time(scene)
        where = _(", and the site and weather then set") if layout.place == "observed" else ""
        notes.append(
            _("Places of date ({:,}) were reduced back to the catalogue for {}{}.").format(
                reduced_back, when, where
            )
        )
    if any(re.fullmatch(r"\d[.,]\d+[eE]\+1[5-9]", name) for name in names[:100]):
        text = _(
            "Some names look like long identifiers that a spreadsheet has rounded. Their digits are lost."
        )
        notes.append(Caution(text))
    return StarList(
        title,
        names,
        np.frombuffer(entries, ENTRY),
        tuple(notes),
        tuple(problems[:MOST_PROBLEMS]),
        count - len(names),
        objects=objects,
    )


def require_stars(found: StarList) -> StarList:
    if not len(found):
        cause = _("Line {}: {}").format(*found.problems[0]) if found.problems else _("It has no rows.")
        raise InputError(_("No star could be read from {}.").format(found.title) + " " + cause)
    return found
