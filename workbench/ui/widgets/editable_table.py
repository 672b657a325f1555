"""A table that is typed in, as a spreadsheet is."""

from itertools import groupby
from operator import itemgetter

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QMenu, QTableView

from workbench.i18n import _
from workbench.ui.widgets.table_model import Index
from workbench.ui.widgets.table_view import TableView


class EditableTable(TableView):
    removal_wanted = Signal(list)  # of these rows
    clearing_wanted = Signal(list)  # of these cells, each a row and a column's key

    def __init__(self, most_rows: int) -> None:
        super().__init__(most_rows)
        triggers = QTableView.EditTrigger
        self.source.has_blank_row = True
        self.setEditTriggers(triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectItems)
        self.setToolTip(
            _("Type or paste over a cell. Delete clears cells, or removes rows chosen by their numbers.")
        )

    def selectionCommand(
        self, index: Index, event: QEvent | None = None
    ) -> QItemSelectionModel.SelectionFlag:
        """A cell that cannot be typed in stands for its row."""
        command = super().selectionCommand(index, event)
        whole = index.isValid() and not self.source.columns[index.column()].editable
        return command | QItemSelectionModel.SelectionFlag.Rows if whole and command else command

    def _chosen_cells(self) -> list[tuple[int, int]]:
        """Empty if whole rows are chosen."""
        parts = self.selectionModel().selection().toList()
        if all(part.width() == len(self.source.columns) for part in parts):
            return []
        cells = ((index.row(), index.column()) for index in self.selectedIndexes())
        return sorted(cell for cell in cells if cell[0] < len(self.source.table))

    def _remove_rows(self) -> None:
        parts = self.selectionModel().selection().toList()
        self.removal_wanted.emit([row for part in parts for row in range(part.top(), part.bottom() + 1)])

    def _delete(self) -> None:
        if cells := self._chosen_cells():
            columns = self.source.columns
            self.clearing_wanted.emit([(row, columns[i].key) for row, i in cells if columns[i].editable])
        else:
            self._remove_rows()

    def _edit_current(self) -> None:
        if self.source.flags(self.currentIndex()) & Qt.ItemFlag.ItemIsEditable:
            self.edit(self.currentIndex())

    def moveCursor(self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Tab, in an editor, passes over the cells that cannot be typed in."""
        model, now = self.source, self.currentIndex()
        editable = [index for index, column in enumerate(model.columns) if column.editable]
        if action == QTableView.CursorAction.MoveNext and editable and now.column() >= editable[-1]:
            return model.index(min(now.row() + 1, model.rowCount() - 1), editable[0])
        return super().moveCursor(action, modifiers)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        super().mouseDoubleClickEvent(event)
        self._edit_current()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete:
            self._delete()
            return
        super().keyPressEvent(event)
        if (
            event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
            and self.state() != QTableView.State.EditingState
        ):
            self._edit_current()

    def copy(self) -> None:
        table = self.source.table
        if cells := self._chosen_cells():
            lines = (
                "\t".join(table.text(row, self.source.columns[i]) for row, i in line)
                for _row, line in groupby(cells, itemgetter(0))
            )
            QGuiApplication.clipboard().setText("\n".join(lines))
        else:
            super().copy()

    def menu(self) -> QMenu:
        menu = super().menu()
        menu.addAction(_("&Remove rows"), self._remove_rows)
        return menu
