"""Reports as text, CSV, JSON, and the HTML from which a PDF is set."""

import csv
import html
import io
import json
import textwrap
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from workbench.files.atomic import write_text
from workbench.reports.plot import Plot
from workbench.reports.report import Report
from workbench.reports.table import Table, bare


def _spreadsheet_safe(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula."""
    return (
        "'" + value
        if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r"))
        else value
    )


def _delimited(header: Sequence[str], rows: Iterable[Iterable[Any]], delimiter: str = ",") -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(map(_spreadsheet_safe, row) for row in rows)
    return text.getvalue()


def table_csv(table: Table, delimiter: str = ",") -> str:
    return _delimited([c.key for c in table.columns], (row.values() for row in table.records()), delimiter)


def shown_rows(table: Table, rows: Iterable[int]) -> str:
    """Tab-separated, for pasting. Only text columns are guarded: a signed angle is no formula."""
    return "".join(
        "\t".join(
            _spreadsheet_safe(table.text(row, c))
            if isinstance(bare(table.data[c.key][row]), str)
            else table.text(row, c)
            for c in table.shown_columns
        )
        + "\n"
        for row in rows
    )


def plot_csv(plot: Plot) -> str:
    rows = (
        (curve.label, bare(x), bare(y))
        for curve in plot.curves
        if curve.label and curve.kind != "band"
        for x, y in zip(np.asarray(curve.x), np.asarray(curve.y), strict=True)
    )
    return _delimited(["curve", plot.x.heading or "x", plot.y.heading or "y"], rows)


def report_json(report: Report) -> str:
    content = {"tables": {table.key: table.records() for table in report.tables}, "notes": list(report.notes)}
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def _width(text: str) -> int:
    return len(text) if text.isascii() else sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text)


def table_text(table: Table) -> str:
    columns = table.shown_columns
    rows = ([[column.heading for column in columns]] if table.headed else []) + table.text_rows()
    widths = [max((_width(row[i]) for row in rows), default=0) for i in range(len(columns))]
    lines = [
        "  ".join(
            cell + pad if column.style == "text" else pad + cell
            for cell, column, width in zip(row, columns, widths, strict=True)
            for pad in [" " * (width - _width(cell))]
        ).rstrip()
        for row in rows
    ]
    lines.insert(int(table.headed), "─" * (sum(widths) + 2 * len(widths) - 2))
    return "\n".join([table.title, *lines])


def report_text(report: Report) -> str:
    notes = "\n".join(
        textwrap.fill(note, 100, initial_indent="* ", subsequent_indent="  ") for note in report.notes
    )
    parts = [f"{report.title}\n{report.subtitle}".strip(), *map(table_text, report.tables), notes]
    return "\n\n".join(filter(None, parts)) + "\n"


def _table_html(table: Table) -> str:
    def line(cells: Sequence[str], style: str) -> str:
        aligned = ("left" if column.style == "text" else "right" for column in table.shown_columns)
        pairs = zip(cells, aligned, strict=True)
        return (
            "<tr>"
            + "".join(f'<td class="{style}" align="{a}">{html.escape(c)}</td>' for c, a in pairs)
            + "</tr>"
        )

    head = f"<thead>{line([c.heading for c in table.shown_columns], 'head')}</thead>" if table.headed else ""
    body = "".join(line(cells, table.emphasis.get(row, "row")) for row, cells in enumerate(table.text_rows()))
    return f'<h3>{html.escape(table.title)}</h3><table cellspacing="0">{head}{body}</table>'


def report_html(report: Report) -> str:
    style = (
        "td {padding: 0 10px; white-space: pre} h3 {margin: 10px 0 3px 0} .muted, .small {color: #555} "
        ".head {border-bottom: 1px solid #000; font-style: italic} "
        ".total {border-top: 1px solid #000; font-weight: bold}"
    )
    paragraphs = "".join(
        f'<p class="small">{html.escape(text)}</p>' for text in (report.caption, *report.notes) if text
    )
    heading = f"<h2>{html.escape(report.title)}</h2><p>{html.escape(report.subtitle)}</p>"
    return f"<style>{style}</style>{heading}{''.join(map(_table_html, report.tables))}{paragraphs}"


FORMATS: dict[str, Callable[[Report], str]] = {
    "table": report_text,
    "csv": lambda report: table_csv(report.tables[0]),
    "json": report_json,
}
SUFFIXES = {".txt": "table", ".csv": "csv", ".json": "json"}


def save_text(path: Path, text: str) -> None:
    # Excel reads a CSV as UTF-8 only if it starts with a byte-order mark.
    marked = path.suffix.lower() == ".csv" and not text.isascii()
    write_text(path, text, "utf-8-sig" if marked else "utf-8")
