"""A Table as a Qt model."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal

from workbench.i18n import _
from workbench.reports.table import Column, Table, bare

Index = QModelIndex | QPersistentModelIndex
_SHORT_ROWS = 30  # the texts of a table this short are all made at once, and kept
_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable
_LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


class TableModel(QAbstractTableModel):
    switched = Signal(str, bool)  # a row's key, and its new state
    row_switched = Signal(int, bool)
    edited = Signal(int, str, str)  # the row, the column's key, and the text

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.table = Table("", "", [Column("", "")], {"": []})
        self.columns: list[Column] = []
        self._rows = 0
        self.has_blank_row = False  # at the end, in which to type a new one
        self._texts: dict[int, list[str]] = {}  # by column

    def set_table(self, table: Table) -> bool:
        """Returns whether its shape changed. If not, the selection and the scrolling stay."""
        columns = table.shown_columns
        reshaped = columns != self.columns or len(table) != self._rows
        # A reset would close the editor and lose the current cell.
        appended = self.has_blank_row and columns == self.columns and len(table) > self._rows
        if appended:
            self.beginInsertRows(_ROOT, self._rows + 1, len(table))
        elif reshaped:
            self.beginResetModel()
        self.table = table
        self.columns = columns
        self._rows = len(table)
        self._texts = {}
        if appended:
            self.endInsertRows()
        elif reshaped:
            self.endResetModel()
        return reshaped

    def indent(self, column: int) -> str:
        """Keeps text clear of a number that is right-aligned against it."""
        follows_number = column and self.columns[column - 1].style != "text"
        return "\u2003" if follows_number and self.columns[column].style == "text" else ""

    def column_texts(self, index: int, rows: slice) -> list[str]:
        """A column at a time, because a column of dates costs hardly more for thirty rows than for one."""
        if self._rows <= _SHORT_ROWS:
            if index not in self._texts:
                self._texts[index] = self._formatted(index, slice(None))
            return self._texts[index][rows]
        return self._formatted(index, rows)

    def _formatted(self, index: int, rows: slice) -> list[str]:
        column = self.columns[index]
        cells = self.table.data[column.key][rows]
        if column.style == "switch":
            return [""] * len(cells)
        indent = self.indent(index)
        return [indent + column.text(cell) for cell in cells]

    def texts(self, row: int) -> list[str]:
        if row >= self._rows:
            first = next(column for column in self.columns if column.editable)
            return [_("type a new row") if column is first else "" for column in self.columns]
        return [self.column_texts(index, slice(row, row + 1))[0] for index in range(len(self.columns))]

    def key(self, row: int) -> str:
        return str(bare(self.table.data[self.columns[0].key][row]))

    def switch(self, row: int) -> bool | None:
        switches = (self.table.data[c.key][row] for c in self.columns if c.style == "switch")
        return next(switches, None) if row < self._rows else None

    def toggle(self, row: int) -> None:
        if (state := self.switch(row)) is not None:
            self.switched.emit(self.key(row), not state)
            self.row_switched.emit(row, not state)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.isValid() and self.columns[index.column()].editable else _FIXED

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        self.edited.emit(index.row(), self.columns[index.column()].key, str(value))
        return True

    def rowCount(self, parent: Index = _ROOT) -> int:
        return self._rows + bool(self.has_blank_row and self.columns)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.columns)

    def alignment(self, column: int) -> int:
        return _LEFT if self.columns[column].style in ("text", "switch") else _RIGHT

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if index.row() >= self._rows:
            return "" if role == _Role.EditRole else None
        if role in (_Role.DisplayRole, _Role.EditRole):
            return self.table.text(index.row(), self.columns[index.column()])
        if role == _Role.ToolTipRole and self.table.row_tips:
            return self.table.row_tips[index.row()] or None
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _Role.DisplayRole:
            return self.indent(section) + self.columns[section].heading
        if role == _Role.TextAlignmentRole:
            return self.alignment(section)
        return self.columns[section].tip or None if role == _Role.ToolTipRole else None
