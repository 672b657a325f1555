"""Reports as text, CSV, JSON and workbooks."""

import codecs
import csv
import io
import shutil
import textwrap
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from workbench.errors import InputError
from workbench.files.atomic import replacing
from workbench.i18n import _
from workbench.progress import blocks, stages
from workbench.reports.report import Report
from workbench.reports.table import BLOCK_ROWS, Table, bare

if TYPE_CHECKING:
    from workbench.reports.plot import Plot


def spreadsheet_safe(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula."""
    return (
        "'" + value
        if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r"))
        else value
    )


def _delimited(rows: Iterable[Iterable[Any]], delimiter: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(
        map(spreadsheet_safe, row) for row in rows
    )
    return text.getvalue()


def table_csv(table: Table, delimiter: str = ",") -> Iterator[str]:
    yield _delimited([table.exported_keys], delimiter)
    for rows in blocks(len(table), BLOCK_ROWS):
        yield _delimited(table.bare_rows(rows), delimiter)


def shown_rows(table: Table, rows: Iterable[int]) -> str:
    """Tab-separated, for pasting. Only text columns are guarded: a signed angle is no formula."""
    return "".join(
        "\t".join(
            spreadsheet_safe(table.text(row, c))
            if isinstance(bare(table.data[c.key][row]), str)
            else table.text(row, c)
            for c in table.shown_columns
        )
        + "\n"
        for row in rows
    )


def plot_csv(plot: "Plot") -> str:
    rows = (
        (curve.label, bare(x), bare(y))
        for curve in plot.curves
        if curve.label and curve.kind not in ("band", "shading")
        for x, y in zip(np.asarray(curve.x), np.asarray(curve.y), strict=True)
    )
    return _delimited([("curve", plot.x.heading or "x", plot.y.heading or "y"), *rows])


def report_json(report: Report) -> Iterator[str]:
    import json  # here, so that a plain table does not wait for it

    yield '{"tables": {'
    for index, table in enumerate(stages(report.tables)):
        yield f"{',' if index else ''}\n {json.dumps(table.key)}: ["
        for rows in blocks(len(table), BLOCK_ROWS):
            lines = (f"\n  {json.dumps(record, allow_nan=False)}" for record in table.records(rows))
            yield ("," if rows.start else "") + ",".join(lines)
        yield "\n ]"
    yield f'\n}}, "notes": {json.dumps(list(report.notes), indent=1)}}}\n'


def _width(text: str) -> int:
    return len(text) if text.isascii() else sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text)


def _table_text(table: Table) -> Iterator[str]:
    columns = table.shown_columns
    head = [[column.heading for column in columns]] if table.headed else []
    sample = head + table.sample_rows(BLOCK_ROWS)
    widths = [max((_width(row[i]) for row in sample), default=0) for i in range(len(columns))]

    def line(row: list[str]) -> str:
        cells = (
            cell + pad if column.style == "text" else pad + cell
            for cell, column, width in zip(row, columns, widths, strict=True)
            for pad in [" " * (width - _width(cell))]
        )
        return "  ".join(cells).rstrip() + "\n"

    yield f"\n{table.title}\n{''.join(map(line, head))}{'─' * (sum(widths) + 2 * len(widths) - 2)}\n"
    for rows in blocks(len(table), BLOCK_ROWS):
        yield "".join(map(line, table.text_rows(rows)))


def report_text(report: Report) -> Iterator[str]:
    yield f"{report.title}\n{report.subtitle}".strip() + "\n"
    for table in stages(report.shown_tables):
        yield from _table_text(table)
    if report.notes:
        yield "\n"
    for note in report.notes:
        yield textwrap.fill(note, 100, initial_indent="* ", subsequent_indent="  ") + "\n"


def _report_csv(report: Report) -> Iterator[str]:
    """The first table, or failing that the first plot."""
    return table_csv(report.tables[0]) if report.tables else map(plot_csv, report.plots[:1])


# Each gives its text in pieces, so that a table of millions of rows is never held whole.
FORMATS: dict[str, Callable[[Report], Iterator[str]]] = {
    "table": report_text,
    "csv": _report_csv,
    "json": report_json,
}
SUFFIXES = {".txt": "table", ".csv": "csv", ".json": "json"}


def save_text(path: Path, pieces: Iterable[str]) -> None:
    with replacing(path) as temporary:
        is_ascii = True
        with temporary.open("wb") as stream:
            for piece in pieces:
                is_ascii &= piece.isascii()
                stream.write(piece.encode())
        # Excel reads a CSV as UTF-8 only if it starts with a byte-order mark.
        if path.suffix.lower() == ".csv" and not is_ascii:
            with replacing(temporary) as marked, marked.open("wb") as stream, temporary.open("rb") as plain:
                stream.write(codecs.BOM_UTF8)
                shutil.copyfileobj(plain, stream)


def save_workbook(report: Report, path: Path) -> None:
    """A sheet a table, with the keys and values of the CSV; and one for the notes."""
    from workbench.files.spreadsheet import MOST_SHEET_ROWS, write_workbook

    def rows(table: Table) -> Iterator[Sequence[Any]]:
        yield table.exported_keys
        for block in blocks(len(table), BLOCK_ROWS):
            yield from table.bare_rows(block)

    if (longest := max(map(len, report.tables), default=0)) > MOST_SHEET_ROWS:
        raise InputError(
            _("That is {:,} rows, and a sheet holds {:,}. Export CSV.").format(longest, MOST_SHEET_ROWS)
        )
    about = [[text] for text in (report.title, report.subtitle, *report.notes) if text]
    write_workbook(path, [*((table.key, rows(table)) for table in report.tables), ("notes", about)])
