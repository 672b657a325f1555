"""Text tables, with commas, semicolons, tabs, bars or spaces between their cells."""

import csv
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, repeat

from workbench.errors import Caution
from workbench.i18n import _
from workbench.importing.known_names import is_known
from workbench.importing.tabular import spaced
from workbench.importing.tabular.grid import find_headings, heading_score, is_numeric, is_rule, table_of
from workbench.importing.tabular.raw import BATCH_ROWS, Batch, Line, RawTable, Recogniser

Numbered = tuple[int, str]
SEPARATORS = {"\t": _("tabs"), ";": _("semicolons"), "|": _("bars"), ",": _("commas"), " ": _("spaces")}
_LONGEST_CELL_LINES = 8
_DECIMAL_COMMAS = re.compile(r"[^,]*\d,\d[^\s,.]* [^,.]*\d,\d(?:[^\s,.]* [^,.]*\d,\d)*[^,]*")


def is_comment(text: str) -> bool:
    return text.lstrip().startswith("#")


def _has_frame(text: str) -> bool:
    text = text.strip()
    return len(text) > 1 and text[0] == text[-1] == "|"


def _unframed(lines: Iterable[Numbered]) -> Iterator[Numbered]:
    """Without the outer bars of a Markdown or database table.

    Its first row tells whether it has them, since in any other table they stand beside empty cells.
    """
    is_framed = None
    for number, text in lines:
        if is_framed is None and text.count("|") > 1 and not is_comment(text):
            is_framed = _has_frame(text)
        yield number, text.strip()[1:-1] if is_framed and _has_frame(text) else text


def _split(text: str, separator: str) -> list[str] | None:
    """None if a quotation is still open at the end."""
    if '"' not in text:
        return text.split(separator)
    try:
        reader = csv.reader([text, ""], delimiter=separator, skipinitialspace=True)
        cells = next(reader)
    except csv.Error:
        return text.split(separator)
    return cells if reader.line_num == 1 else None


def _records(lines: Iterable[Numbered], separator: str) -> Iterator[Line]:
    """A quoted cell may run over a few lines, but one stray quotation mark must not swallow the file."""
    source = _unframed(lines) if separator == "|" else iter(lines)
    ahead = deque[Numbered]()
    while line := ahead.popleft() if ahead else next(source, None):
        number, text = line
        if (cells := _split(text, separator)) is None:
            ahead.extend(islice(source, _LONGEST_CELL_LINES - len(ahead)))
            for count, (_number, more) in enumerate(ahead, 1):
                text += " " + more
                if '"' in more:
                    # It closes the cell only if a separator or the line's end follows it.
                    if re.match(rf'(?:[^"]|"")*"(?:{re.escape(separator)}|$)', more) and (
                        cells := _split(text, separator)
                    ):
                        ahead = deque(islice(ahead, count, None))
                    break
        yield number, cells or _("A quotation mark is not closed.")


def _uncommented(lines: Iterable[Numbered]) -> Iterator[Numbered]:
    return (line for line in lines if line[1].strip() and ("#" not in line[1] or not is_comment(line[1])))


def _split_at_once(numbers: list[int], texts: list[str], separator: str) -> Batch | None:
    """None unless the lines are plain: no quotation, no comment, no blank, and equally many cells."""
    whole = separator.join(texts)
    counts = set(map(str.count, texts, repeat(separator)))
    if '"' in whole or "#" in whole or len(counts) > 1 or 0 in counts or any(map(str.isspace, texts)):
        return None
    width = counts.pop() + 1
    cells = whole.split(separator)
    return Batch(numbers, [cells[index::width] for index in range(width)])


def _runs(lines: Callable[[], Iterator[Numbered]], separator: str) -> Iterator[Batch | Iterator[Line]]:
    source = lines()
    while True:
        numbers = []
        texts = []
        for number, text in islice(source, BATCH_ROWS):  # keeping the pairs would busy the garbage collector
            numbers.append(number)
            texts.append(text)
        if not texts:
            return
        if batch := _split_at_once(numbers, texts, separator):
            yield batch
            continue
        run = list(_uncommented(zip(numbers, texts, strict=True)))
        # A quoted cell must not be cut in two.
        while any(_split(text, separator) is None for _number, text in run[-_LONGEST_CELL_LINES:]) and (
            more := list(islice(_uncommented(source), _LONGEST_CELL_LINES))
        ):
            run += more
        yield _records(run, separator)


def _rows(sample: Sequence[Numbered], separator: str) -> list[tuple[int, list[str]]]:
    if separator == " ":
        return [(number, spaced.loose_cells(text)) for number, text in sample]
    return [(number, cells) for number, cells in _records(sample, separator) if not isinstance(cells, str)]


def _is_padded(data: Sequence[Numbered]) -> bool:
    """Whether tabs only line the cells up: their number varies, and that of the cells does not."""
    rows = [text.rstrip().split("\t") for _number, text in data if "\t" in text.strip()]
    filled = {sum(bool(cell.strip()) for cell in cells) for cells in rows}
    return len(filled) == 1 and len(set(map(len, rows))) > 1


def choose_separator(sample: Sequence[Numbered], knows: Recogniser) -> str:
    if declared := re.fullmatch(r'"?sep=(.)"?', sample[0][1].strip("\r\n ")):
        return declared[1]
    data = [line for line in sample if not is_comment(line[1]) and not is_rule([line[1]])]

    def is_regular(separator: str) -> bool:
        rows = [cells for _number, cells in _rows(data, separator)]
        rows = [cells for cells in rows if any(map(is_numeric, cells))] or rows
        return sum(len(cells) > 1 for cells in rows) > len(rows) / 2

    scores = {
        s: max(heading_score(cells, knows) for _n, cells in _rows(sample, s) or [(0, [""])])
        for s in SEPARATORS
    }
    regular = [s for s in SEPARATORS if s != " " and is_regular(s)]
    # Spaces between the cells and commas within the numbers.
    with_commas = [text for _number, text in data if "," in text and re.search(r"\d", text)]
    is_decimal = with_commas and all(_DECIMAL_COMMAS.fullmatch(text) for text in with_commas)
    if "," in regular and scores[","] < 2 and is_decimal:
        regular.remove(",")
    if "\t" in regular and scores[" "] > 1 and (scores["\t"] < 2 < scores[" "] or _is_padded(data)):
        regular.remove("\t")
    if regular:
        return max(regular, key=lambda s: scores[s] * (scores[s] > 1))
    texts = [text for _number, text in data]
    has_remarks = 2 * sum(map(spaced.has_second_column, texts)) > len(texts)
    return " " if scores[" "] > 1 or has_remarks or any(map(spaced.has_position, texts)) else "\t"


def read_delimited(
    lines: Callable[[], Iterator[Numbered]],
    sample: Sequence[Numbered],
    knows: Recogniser,
    separator: str = "",
) -> RawTable:
    separator = separator or choose_separator(sample, knows)
    rows = _rows(sample, separator)
    at = find_headings(rows, knows)
    first_line = (
        rows[at][0]
        if at is not None
        else next((n for n, cells in rows if any(map(is_numeric, cells)) and not is_comment(cells[0])), 0)
    )
    above = [text for number, text in sample if number < first_line]

    notes = list[str]()
    if separator == " ":
        heading_line = sample[at][1] if at is not None else ""
        ruler = "".join(text for _number, text in sample[at + 1 : at + 2]) if at is not None else ""
        names = [text for text in above if at is None and is_known(text.strip())]
        body = names + [text for number, text in sample if number >= first_line and not is_comment(text)]
        headings = spaced.under_ruler(heading_line, ruler) or spaced.heading_cells(heading_line)
        split = spaced.splitter(headings if heading_line else [], heading_line, ruler, body)
        rows = [(n, cells if isinstance(cells := split(text), list) else [text]) for n, text in sample]
        if at is not None:
            # A last field with no heading, on most lines, is still a column.
            widths = sorted(len(cells) for _n, cells in rows[at + 1 :] if not is_comment(cells[0]))
            extra = widths[len(widths) // 2] - len(headings) if widths else 0
            rows[at] = (first_line, [*headings, *[""] * extra])
            notes += map(Caution, spaced.doubts_about_names(headings, body))

    def records() -> Iterator[Line]:
        if separator == " ":
            return ((n, [""] if is_rule([text]) else split(text)) for n, text in _uncommented(lines()))
        return _records(_uncommented(lines()), separator)

    kind = next((name for name in ("VizieR", "SIMBAD") if any(name in text for text in above[:5])), _("Text"))
    name = (
        _("{}, with {}").format(kind, SEPARATORS.get(separator, separator))
        if any(len(cells) > 1 for _n, cells in rows)
        else _("Text, one column")
    )
    runs = partial(_runs, lines, separator) if separator in (",", ";", "\t") else None
    table = _with_described_columns(table_of(name, rows, at, records, "\n".join(above), runs), above)
    table.notes.extend(notes)
    hidden = [
        str(n)
        for n, cells in rows
        if n > first_line and is_comment(cells[0]) and sum(map(is_numeric, cells)) > 1
    ]
    table.notes.extend(
        [_("Lines that start with # are comments, such as line {}.").format(hidden[0])] if hidden else []
    )
    return table


def _with_described_columns(table: RawTable, above: Sequence[str]) -> RawTable:
    """VizieR describes each column in a comment. What is said of one is not said of the file."""
    described = {}
    ucds = {}
    rest = []
    for text in above:
        if found := re.match(r'#Column[\s,;]+([^\s,;]+)(.*?)(?:\[ucd=(.*)\])?[\s,;"]*$', text):
            if found[1] in table.headings:
                index = table.headings.index(found[1])
                described[index] = found[2]
                ucds[index] = found[3] or ""
        elif not text.startswith("#INFO"):
            rest.append(text)
    systems = [text for text in rest if text.startswith("#Coosys")]
    return replace(
        table, remarks=described, preamble="\n".join(systems or rest), is_formal=bool(systems), ucds=ucds
    )
