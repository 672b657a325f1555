"""How wide a table's columns have to be, and which rows have several lines."""

from functools import lru_cache

import numpy as np
from PySide6.QtGui import QFontMetrics, QGuiApplication

from workbench.reports.table import Column, Table
from workbench.ui import theme
from workbench.ui.widgets.table_model import TableModel

MEASURED_ROWS = 30
_LONGEST_TEXT = 200
_DIGITS_ALIKE = str.maketrans("123456789", "0" * 9)
# In these styles no number is written longer than the least or the greatest.
_ORDERLY_STYLES = {"number", "signed", "hms", "signed_hms", "dms", "azimuth", "clock"}


@lru_cache(maxsize=4096)
def _width_px(pattern: str, bold: bool, zoom: float, _size_pt: float) -> int:
    return max(map(QFontMetrics(theme.font(zoom, bold)).horizontalAdvance, pattern.split("\n")))


def _extremes(table: Table, column: Column, rows: slice) -> list[str] | None:
    """The texts of the least and the greatest number, where those are the longest."""
    values = table.data[column.key]
    if column.style not in _ORDERLY_STYLES or not isinstance(values, np.ndarray) or values.dtype.kind != "f":
        return None
    sample = values[rows].tolist()
    known = [value for value in sample if value == value]  # not NaN
    return list(map(column.text, (min(known), max(known)) if known else sample[:1]))


def measure(model: TableModel, zoom: float) -> tuple[list[int], dict[int, int]]:
    """The widths in pixels, from a sample of a long table; and by row, its lines after the first."""
    table = model.table
    count = len(table)
    rows = slice(None, None, count // MEASURED_ROWS | 1 if count > 2 * MEASURED_ROWS else 1)
    size_pt = QGuiApplication.font().pointSizeF()
    bold_rows = [model.texts(row) for row in range(count)[rows] if table.emphasis.get(row) == "total"]
    blank_rows = [model.texts(count)] if model.rowCount() > count else []
    widths = []
    more_lines: dict[int, int] = {}
    for index, column in enumerate(model.columns):
        texts = _extremes(table, column, rows) if count > MEASURED_ROWS else None
        if texts is None:
            texts = model.column_texts(index, rows)
            for row, text in zip(range(count)[rows], texts, strict=True):
                if "\n" in text:
                    more_lines[row] = max(more_lines.get(row, 0), text.count("\n"))
        plain = {*texts, *(row[index] for row in blank_rows)}
        patterns = {(text[:_LONGEST_TEXT].translate(_DIGITS_ALIKE), False) for text in plain}
        patterns |= {(row[index][:_LONGEST_TEXT].translate(_DIGITS_ALIKE), True) for row in bold_rows}
        if table.headed:
            patterns.add((model.indent(index) + column.heading, False))
        widths.append(max((_width_px(*pattern, zoom, size_pt) for pattern in patterns), default=0))
    return widths, more_lines
