"""Telling a file's format from its content."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import dropwhile, islice, takewhile

from workbench.errors import Caution, InputError
from workbench.files.code_pages import DAMAGED_UTF8
from workbench.files.text import ENCODING_NAMES, Source, detect_encoding
from workbench.files.xml import is_xml
from workbench.i18n import _
from workbench.importing.known_names import is_known
from workbench.importing.tabular.delimited import Numbered, choose_separator, is_comment, read_delimited
from workbench.importing.tabular.grid import heading_score
from workbench.importing.tabular.other_formats import refuse_other_content, refuse_other_format
from workbench.importing.tabular.raw import SAMPLE_ROWS, RawTable, Recogniser, require_few_enough
from workbench.importing.tabular.spaced import heading_cells
from workbench.importing.tabular.star_formats import Lines, read_star_format, with_equinox_lines
from workbench.importing.tabular.starlists import read_starlist

OLD_SYSTEM = re.compile(r"(?i)(?<![a-z\d])(?:B ?1[89]\d\d|FK4|equinox\W+1[89]\d\d)(?![\d+-])")
_MOST_COMMENTS = 3000
_LONGEST_LINE = 100_000
_IPAC_TYPES = "double|doub|char|int|integer|long|float|real|date|[dcilfr]"


@dataclass(frozen=True)
class Dialect:
    """Empty text means "as detected"."""

    encoding: str = ""
    separator: str = ""
    sheet: str = ""


def _count_rows(source: Source, *row_marks: bytes, lines: bool = False) -> int:
    """Counts bytes, so that a refusal comes in seconds."""
    counts = [0] * len(row_marks)
    unbroken = 0
    for chunk in source.chunks():
        for index, mark in enumerate(row_marks):
            if mark in chunk:  # far quicker than counting none
                counts[index] += chunk.count(mark)
        require_few_enough(max(counts) - _MOST_COMMENTS * lines, source.name)
        unbroken = 0 if any(mark in chunk for mark in row_marks) else unbroken + len(chunk)
        if lines and unbroken > _LONGEST_LINE:
            raise InputError(
                _("{} has a line of over {:,} characters, so it is not a table.").format(
                    source.name, _LONGEST_LINE
                )
            )
    return max(counts)


def _sample(source: Source, encoding: str) -> list[Numbered]:
    sample = []
    data_lines = 0
    for number, text in source.lines(encoding):
        if text.strip():
            sample.append((number, text[:_LONGEST_LINE]))
            data_lines += not is_comment(text)
        if data_lines >= SAMPLE_ROWS or len(sample) >= _MOST_COMMENTS:
            break
    if not sample:
        raise InputError(_("{} is empty.").format(source.name))
    return sample


def _described_head(lines: Lines) -> tuple[str, str, int] | None:
    """For text that describes its own columns: the format, astropy's name for it, and its head's length."""
    start = [(number, text) for number, text in islice(lines(), _MOST_COMMENTS) if text.strip()]
    first = start[0][1]
    uncommented = (number for number, text in lines() if text.strip() and not is_comment(text))
    if re.match(r"#\s*%ECSV", first):
        return "ECSV", "ecsv", next(uncommented, 0)
    if re.match(r"#\s+1 [A-Z][A-Z\d_]+(\s|$)", first) and re.match(r"#\s+\d+ [A-Z]", start[:2][-1][1]):
        return "SExtractor", "sextractor", next(uncommented, 1) - 1
    if any(re.match(r"(?i)\s*byte-by-byte description", text) for _number, text in start):
        rules = [number for number, text in start if text.startswith(("------", "======="))]
        return "CDS", "cds", max(rules, default=0)
    body = dropwhile(lambda line: line[1][0] in "\\#", (line for line in lines() if line[1].strip()))
    bars = list(islice(takewhile(lambda line: line[1].startswith("|"), body), 5))
    if 1 < len(bars) < 5 and re.fullmatch(rf"(?i)(\|[ -]*(?:{_IPAC_TYPES})[ -]*)+\|\s*", bars[1][1]):
        return "IPAC", "ipac", bars[-1][0]
    return None


def _read_described(name: str, lines: Lines, notes: list[str]) -> RawTable | None:
    if not (found := _described_head(lines)):
        return None
    from workbench.importing.tabular.described import Unreadable, read_described

    title, kind, head_lines = found
    try:
        return read_described(name, title, kind, lines, head_lines)
    except Unreadable as error:
        if kind in ("cds", "ipac"):  # nothing else tells where their cells end
            raise
        text = _("{} It is read as plain text, without the units that it declares.")
        notes.append(Caution(text.format(error)))
        return None


def _names_on_one_line(text: str) -> list[str]:
    """Such as "Vega, Mars, M 31". Empty unless most are known, since it could be one star and its numbers."""
    names = [name.strip() for name in re.split("[,;，、]", text) if name.strip()]
    return names if len(names) > 1 and 2 * sum(map(is_known, names)) > len(names) else []


def _cautions_on_comments(table: RawTable, sample: Sequence[Numbered]) -> list[str]:
    """A comment among the rows may mean to change the equinox."""
    text = _(
        "The comment on line {} names {}, which is not applied. Give equinoxes in a column of their own."
    )
    for number, line in sample:
        is_unread = is_comment(line) and line not in table.preamble
        is_below = bool(table.sample) and number >= table.sample[0][0] - 1
        if is_unread and is_below and not line.startswith("#Column") and (found := OLD_SYSTEM.search(line)):
            return [Caution(text.format(number, found[0]))]
    return []


def _read_list(
    name: str, lines: Lines, sample: Sequence[Numbered], knows: Recogniser, separator: str
) -> RawTable:
    """With the formats that only star lists have."""
    table = None
    if not separator and len(sample) == 1 and (names := _names_on_one_line(sample[0][1])):
        sample = [(sample[0][0], each) for each in names]
        return read_delimited(partial(iter, sample), sample, knows, "\t")
    if not separator:
        refuse_other_content(name, [text for _number, text in sample])
        if table := read_star_format(lines, sample):
            return table
        separator = choose_separator(sample, knows)
        heads = [text for _number, text in sample[:100] if heading_score(heading_cells(text), knows) > 1]
        if all(map(is_comment, heads)):
            table = read_starlist(lines, sample, len(heading_cells(heads[-1])) if heads else 0)
        # A telescope's list may have tabs or commas too. In any other table they set the cells apart.
        if table and not table.is_formal and separator != " " and separator in sample[-1][1]:
            table = None
    table = with_equinox_lines(table or read_delimited(lines, sample, knows, separator), lines, sample)
    table.notes.extend(_cautions_on_comments(table, sample))
    return table


def read_table(
    source: Source, knows: Recogniser, dialect: Dialect | None = None, star_formats: bool = True
) -> RawTable:
    """Reads only as far as the layout needs. The rows come from `RawTable.lines`."""
    head = source.head()
    dialect = dialect or Dialect()
    refuse_other_format(source.name, head)
    if head.startswith(b"SIMPLE  ="):
        from workbench.importing.tabular.described import read_fits

        return read_fits(source)
    if head.startswith(b"PK\x03\x04"):
        from workbench.importing.tabular.workbook import read_workbook

        return read_workbook(source, knows, dialect.sheet)
    if is_xml(head):
        from workbench.importing.tabular.votable import read_votable

        votable = read_votable(source)
        _count_rows(source, b"<TR")
        if _count_rows(source, b"</TABLE>") > 1:
            votable.notes.append(Caution(_("Only the first of the file's tables is read.")))
        return votable
    encoding = dialect.encoding or detect_encoding(source)
    try:
        "".encode(encoding)
    except LookupError:
        raise InputError(
            _("“{}” is not an encoding. Try {}.").format(encoding, ", ".join(ENCODING_NAMES))
        ) from None
    line_count = _count_rows(source, b"\n", b"\r", lines=True)
    sample = _sample(source, encoding)
    lines = partial(source.lines, encoding)
    notes = list[str]()
    table = None if dialect.separator else _read_described(source.name, lines, notes)
    if notes:  # its head is damaged, and must not be searched for headings
        sample = [line for line in sample if not is_comment(line[1])] or sample
    if table is None and star_formats:
        table = _read_list(source.name, lines, sample, knows, dialect.separator)
    table = table or read_delimited(lines, sample, knows, dialect.separator)
    table.notes.extend(notes)
    require_few_enough(line_count - (table.sample[0][0] - 1 if table.sample else 0), source.name)
    if encoding == DAMAGED_UTF8 and not dialect.encoding:
        table.notes.append(Caution(_("Some bytes of the file are not UTF-8, and show as “\ufffd”.")))
    elif not dialect.encoding and not encoding.startswith("utf"):
        note = _("The file is not Unicode, and is read as {}. If names look wrong, choose the encoding.")
        table.notes.append(Caution(note.format(ENCODING_NAMES.get(encoding, encoding))))
    return table
