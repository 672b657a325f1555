"""A report as the HTML from which a PDF is set."""

import html
from collections.abc import Sequence

from workbench.reports.report import Report
from workbench.reports.table import Table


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
        ".flagged {color: #a00} .total {border-top: 1px solid #000; font-weight: bold}"
    )
    paragraphs = "".join(
        f'<p class="small">{html.escape(text)}</p>' for text in (report.caption, *report.notes) if text
    )
    heading = f"<h2>{html.escape(report.title)}</h2><p>{html.escape(report.subtitle)}</p>"
    return f"<style>{style}</style>{heading}{''.join(map(_table_html, report.shown_tables))}{paragraphs}"
