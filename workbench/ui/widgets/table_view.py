"""The one widget that shows every Table."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFontMetrics,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QResizeEvent,
)
from PySide6.QtWidgets import QHeaderView, QMenu, QSizePolicy, QTableView, QVBoxLayout, QWidget

from workbench.i18n import _
from workbench.reports import export
from workbench.reports.report import Report
from workbench.reports.table import Column, Table, bare
from workbench.ui import theme
from workbench.ui.widgets import saving
from workbench.ui.widgets.labels import Readout

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
# Plain integers, because `data` runs for every role of every cell that is painted.
_DISPLAY, _ALIGNMENT, _FONT, _COLOUR, _CHECK, _TIP = (
    int(getattr(Qt.ItemDataRole, f"{name}Role"))
    for name in ("Display", "TextAlignment", "Font", "Foreground", "CheckState", "ToolTip")
)
_LEFT, _RIGHT = (
    int(side | Qt.AlignmentFlag.AlignVCenter)
    for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)
)
_MEASURED_ROWS = 30
_PADDING = 14
_WIDEST_MINIMUM = 560  # a wider table scrolls by itself, and does not widen the page


class TableModel(QAbstractTableModel):
    switched = Signal(str, bool)  # a row's key, and its new state

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.table = Table("", "", [Column("", "")], {"": []})
        self.columns: list[Column] = []
        self._rows = 0
        self._texts: dict[int, list[str]] = {}
        self._bold = theme.font(bold=True)

    def set_table(self, table: Table) -> bool:
        """Returns whether its shape changed. If not, the selection and the scrolling stay."""
        columns = table.shown_columns
        reshaped = columns != self.columns or len(table) != self._rows
        if reshaped:
            self.beginResetModel()
        self.table, self.columns, self._rows, self._texts = table, columns, len(table), {}
        if reshaped:
            self.endResetModel()
        return reshaped

    def indent(self, column: int) -> str:
        """Keeps text clear of a number that is right-aligned against it."""
        follows_number = column and self.columns[column - 1].style != "text"
        return "\u2003" if follows_number and self.columns[column].style == "text" else ""

    def texts(self, row: int) -> list[str]:
        if row not in self._texts:
            self._texts[row] = [
                "" if column.style == "switch" else self.indent(i) + self.table.text(row, column)
                for i, column in enumerate(self.columns)
            ]
        return self._texts[row]

    def key(self, row: int) -> str:
        return str(bare(self.table.data[self.columns[0].key][row]))

    def switch(self, row: int) -> bool | None:
        return next((self.table.data[c.key][row] for c in self.columns if c.style == "switch"), None)

    def toggle(self, row: int) -> None:
        if (state := self.switch(row)) is not None:
            self.switched.emit(self.key(row), not state)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return self._rows

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.columns)

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self.texts(index.row())[index.column()]
        if role == _ALIGNMENT:
            return _LEFT if self.columns[index.column()].style == "text" else _RIGHT
        if role == _FONT and self.table.emphasis.get(index.row()) == "total":
            return self._bold
        if role == _COLOUR and self.table.emphasis.get(index.row()) == "muted":
            return QGuiApplication.palette().color(theme.MUTED)
        if role == _CHECK and self.columns[index.column()].style == "switch":
            state = self.switch(index.row())
            return None if state is None else Qt.CheckState.Checked if state else Qt.CheckState.Unchecked
        if role == _TIP and self.table.row_tips:
            return self.table.row_tips[index.row()] or None
        return None

    def setData(self, index: Index, value: Any, role: int = _CHECK) -> bool:
        self.toggle(index.row())
        return True

    def flags(self, index: Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsUserCheckable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _ALIGNMENT, _TIP) or orientation != Qt.Orientation.Horizontal:
            return None
        column = self.columns[section]
        if role == _ALIGNMENT:
            return _LEFT if column.style in ("text", "switch") else _RIGHT
        return self.indent(section) + column.heading if role == _DISPLAY else column.tip or None


class TableView(QTableView):
    """As tall as its rows, up to `most_rows`; spare width is shared among the columns."""

    row_chosen = Signal(int)

    def __init__(self, most_rows: int) -> None:
        super().__init__()
        self.source, self._most_rows = TableModel(self), most_rows
        self._widths: list[int] = []
        self._height = 0
        self.setFont(theme.font())
        self.setModel(self.source)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 2)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setMinimumSectionSize(1)
        self.selectionModel().currentRowChanged.connect(self._announce)

    def _announce(self, index: QModelIndex) -> None:
        if index.isValid():
            self.row_chosen.emit(index.row())

    def show_table(self, table: Table) -> None:
        model, retitled = self.source, table.title != self.source.table.title
        if table is model.table:
            return
        if model.set_table(table) or retitled:
            self._widths = [0] * len(model.columns)
            self.horizontalHeader().setVisible(table.headed)
            self.setAccessibleName(table.title)
        self._measure()
        self.viewport().update()

    def select_key(self, key: str) -> None:
        keys = [self.source.key(row) for row in range(self.source.rowCount())]
        if key in keys and keys.index(key) != self.currentIndex().row():
            self.selectRow(keys.index(key))

    def _measure(self) -> None:
        """Columns only grow while a table keeps its shape, so a running clock does not shake them."""
        model, line = self.source, self.verticalHeader().defaultSectionSize()
        count, plain, bold = model.rowCount(), self.fontMetrics(), QFontMetrics(theme.font(bold=True))
        widths = [plain.horizontalAdvance(c.heading) * model.table.headed for c in model.columns]
        height = line * max(min(count, self._most_rows) - _MEASURED_ROWS, 0)
        for row in range(0, count, max(count // _MEASURED_ROWS, 1)):
            metrics = bold if model.table.emphasis.get(row) == "total" else plain
            cells = [text.split("\n") for text in model.texts(row)]
            widths = [
                max(w, *map(metrics.horizontalAdvance, lines)) for w, lines in zip(widths, cells, strict=True)
            ]
            row_height = line + plain.height() * (max(map(len, cells)) - 1)
            self.setRowHeight(row, row_height)
            height = min(height + row_height, line * self._most_rows)
        widths = [max(new + _PADDING, old) for new, old in zip(widths, self._widths, strict=True)]
        height += self.horizontalHeader().sizeHint().height() * model.table.headed
        if (widths, height) != (self._widths, self._height):
            self._widths, self._height = widths, height
            self._share_width()
            self.updateGeometry()

    def _share_width(self) -> None:
        spare = max(self.viewport().width() - sum(self._widths), 0)
        stretchy = [i for i, column in enumerate(self.source.columns) if column.style != "switch"]
        for index, width in enumerate(self._widths):
            extra = (
                spare // len(stretchy) + (spare % len(stretchy)) * (index == stretchy[0])
                if index in stretchy
                else 0
            )
            self.setColumnWidth(index, width + extra)

    def sizeHint(self) -> QSize:
        rows, width = self.source.rowCount(), sum(self._widths)
        width += self.verticalScrollBar().sizeHint().width() if rows > self._most_rows else 0
        too_wide = self.isVisible() and width > self.width()
        return QSize(
            width, self._height + (self.horizontalScrollBar().sizeHint().height() if too_wide else 0)
        )

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint().boundedTo(QSize(_WIDEST_MINIMUM, 10**6))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()
        if event.size().width() != event.oldSize().width():
            self.updateGeometry()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.key() == Qt.Key.Key_Space and self.currentIndex().isValid():
            self.source.toggle(self.currentIndex().row())
        else:
            super().keyPressEvent(event)

    def copy(self) -> None:
        """The selected rows as they are shown, or all of them."""
        table, chosen = (
            self.source.table,
            sorted(index.row() for index in self.selectionModel().selectedRows()),
        )
        QGuiApplication.clipboard().setText(export.shown_rows(table, chosen or range(len(table))))

    def export(self) -> None:
        table = self.source.table
        saving.export(self, table.title, saving.report_writers(Report(table.title, tables=[table]), ".csv"))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction(_("&Copy as shown"), self.copy)
        numbers = export.table_csv
        menu.addAction(
            _("Copy table as &numbers"),
            lambda: QGuiApplication.clipboard().setText(numbers(self.source.table, "\t")),
        )
        menu.addAction(_("&Export table…"), self.export)
        menu.popup(event.globalPos())


class TablePanel(QWidget):
    """A table under its title."""

    def __init__(self, most_rows: int = 24, grows: bool = False, titled: bool = True) -> None:
        """One that `grows` starts at `most_rows` and takes any spare height."""
        super().__init__()
        self.title, self.view = Readout(role=theme.HEADING, bold=True), TableView(most_rows)
        self._layout = layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.title)
        self.title.setVisible(titled)
        layout.addWidget(self.view)
        policy = QSizePolicy.Policy
        self.view.setSizePolicy(policy.Preferred, policy.Expanding if grows else policy.Maximum)
        if not grows:
            layout.addStretch()

    def put_under_title(self, widget: QWidget) -> None:
        self._layout.insertWidget(1, widget)

    def show_table(self, table: Table) -> None:
        self.title.setText(table.title)
        self.view.show_table(table)
