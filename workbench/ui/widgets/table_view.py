"""The one widget that shows every Table."""

from collections.abc import Callable

from PySide6.QtCore import (
    QEvent,
    QItemSelectionModel,
    QModelIndex,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QContextMenuEvent,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QHeaderView,
    QMenu,
    QSizePolicy,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from workbench.i18n import _
from workbench.reports import export
from workbench.reports.report import Report
from workbench.reports.table import Table
from workbench.ui import theme
from workbench.ui.paint_faults import contained
from workbench.ui.widgets import saving
from workbench.ui.widgets.labels import Readout
from workbench.ui.widgets.table_model import TableModel
from workbench.ui.widgets.table_painting import paint_rows
from workbench.ui.widgets.table_sizes import MEASURED_ROWS, measure

_MOST_COPIED = 20_000
_PADDING = 14
_SPARE_PADDING = 4
_WIDEST_GAP = 28
_ROOMY_WINDOW_PX = 940  # from this height there is room for more air between rows
_WIDEST_MINIMUM = 560  # a wider table scrolls by itself, and does not widen the page
_USUAL_WINDOW = QSize(1366, 740)
_USUAL_LINE_PX = 14
_LARGER = 1.25


def _same(new: Table, old: Table, key: str) -> bool:
    return len(new) <= MEASURED_ROWS and list(new.data[key]) == list(old.data[key])


class TableView(QTableView):
    """As tall as its rows, up to `most_rows`; spare width is shared among the columns."""

    row_chosen = Signal(int)
    row_activated = Signal(int)  # by a double click or Enter
    column_chosen = Signal(str)

    def __init__(self, most_rows: int) -> None:
        super().__init__()
        self.source = TableModel(self)
        self._most_rows = most_rows
        self.widest_minimum = _WIDEST_MINIMUM
        self.has_page_to_itself = False  # with no picture to take the spare room, the type may grow
        self.is_handled = False  # the user has clicked, scrolled or pressed a key in it
        self._zoom = 1.0
        self._widths: list[int] = []
        self._tall_rows: set[int] = set()
        self._height = 0
        self.setFont(theme.font())
        self.setModel(self.source)
        self.setShowGrid(False)
        self.setWordWrap(False)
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
        self.verticalScrollBar().actionTriggered.connect(self._note_handling)
        self.horizontalHeader().sectionPressed.disconnect()  # it would select every row
        self.horizontalHeader().sectionEntered.disconnect()
        self.horizontalHeader().sectionClicked.connect(self._choose_column)

    def _wanted_zoom(self) -> float:
        size = self.window().size()
        room = min(size.width() / _USUAL_WINDOW.width(), size.height() / _USUAL_WINDOW.height())
        # In a presentation the type has grown already.
        is_roomy = room * _USUAL_LINE_PX / self.fontMetrics().height() >= _LARGER
        return _LARGER if is_roomy and self.has_page_to_itself else 1.0

    def _line_px(self) -> int:
        air = 7 if self.window().height() >= _ROOMY_WINDOW_PX else 3
        return round(self._wanted_zoom() * self.fontMetrics().height()) + air

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange and self._widths:
            self.verticalHeader().setDefaultSectionSize(self._line_px())
            self._widths = [0] * len(self._widths)
            self._measure()

    def _note_handling(self) -> None:
        self.is_handled = True

    def _choose_column(self, index: int) -> None:
        self.column_chosen.emit(self.source.columns[index].key)

    def _announce(self, index: QModelIndex) -> None:
        if index.isValid():
            self.row_chosen.emit(index.row())

    def show_table(self, table: Table) -> None:
        model = self.source
        old = self.source.table
        if table is old:
            return
        scrolled = self.verticalScrollBar().value()
        if model.set_table(table) or table.title != old.title:
            if table.key == old.key:  # a filtered list gains and loses rows as the sky turns
                self.updateGeometries()
                self.verticalScrollBar().setValue(scrolled)
            self._widths = [0] * len(model.columns)
            self.horizontalHeader().setVisible(table.headed)
            self.setAccessibleName(table.title)
            unchanged = 0
        else:
            # The leading columns are names and switches, which a running clock leaves alone.
            same_look = table.emphasis == old.emphasis and table.unsupported == old.unsupported
            same = (same_look and _same(table, old, column.key) for column in model.columns)
            unchanged = next((index for index, alike in enumerate(same) if not alike), len(model.columns))
        self._measure()
        if unchanged < len(model.columns):
            left = max(self.columnViewportPosition(unchanged), 0)
            self.viewport().update(self.viewport().rect().adjusted(left, 0, 0, 0))

    def select_key(self, key: str) -> None:
        keys = [self.source.key(row) for row in range(self.source.rowCount())]
        if key in keys and keys.index(key) != self.currentIndex().row():
            self.go_to(keys.index(key))

    def go_to(self, row: int) -> None:
        """Unlike selectRow, this takes no notice of a Ctrl key that happens to be down."""
        flags = QItemSelectionModel.SelectionFlag
        self.selectionModel().setCurrentIndex(self.source.index(row, 0), flags.ClearAndSelect | flags.Rows)

    def mark_row(self, row: int) -> None:
        """Without scrolling to it."""
        flags = QItemSelectionModel.SelectionFlag
        self.selectionModel().select(self.source.index(row, 0), flags.ClearAndSelect | flags.Rows)

    def _measure(self) -> None:
        """Columns only grow while a table keeps its shape, so a running clock does not shake them."""
        model = self.source
        if self._zoom != self._wanted_zoom():
            self._zoom = self._wanted_zoom()
            self._widths = [0] * len(self._widths)
        line = self._line_px()
        if line != self.verticalHeader().defaultSectionSize():
            self.verticalHeader().setDefaultSectionSize(line)
        widths, more_lines = measure(model, self._zoom)
        text_px = round(self._zoom * self.fontMetrics().height())
        for row in self._tall_rows | more_lines.keys():
            self.setRowHeight(row, line + text_px * more_lines.get(row, 0))
        self._tall_rows = set(more_lines)
        height = min(line * model.rowCount() + text_px * sum(more_lines.values()), line * self._most_rows)

        widths = [max(new + _PADDING, old) for new, old in zip(widths, self._widths, strict=True)]
        height += self.horizontalHeader().sizeHint().height() * model.table.headed
        if (widths, height) != (self._widths, self._height):
            self._widths = widths
            self._height = height
            self._share_width()
            self.updateGeometry()

    def _share_width(self) -> None:
        # A table that nearly fits gives up some padding before it scrolls.
        spare = self.viewport().width() - sum(self._widths)
        if spare < -_SPARE_PADDING * len(self._widths):
            spare = 0
        spare = min(spare, _WIDEST_GAP * len(self._widths))  # the eye loses a row across wide gaps
        stretchy = [i for i, column in enumerate(self.source.columns) if column.style != "switch"]
        for index, width in enumerate(self._widths):
            extra = (
                spare // len(stretchy) + (spare % len(stretchy)) * (index == stretchy[0])
                if index in stretchy
                else 0
            )
            self.setColumnWidth(index, width + extra)

    def sizeHint(self) -> QSize:
        rows = self.source.rowCount()
        width = sum(self._widths)
        width += self.verticalScrollBar().sizeHint().width() if rows > self._most_rows else 0
        too_wide = self.isVisible() and width - _SPARE_PADDING * len(self._widths) > self.width()
        return QSize(
            width, self._height + (self.horizontalScrollBar().sizeHint().height() if too_wide else 0)
        )

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint().boundedTo(QSize(self.widest_minimum, 10**6))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._widths and self._line_px() != self.verticalHeader().defaultSectionSize():
            self._measure()
        self._share_width()
        if event.size().width() != event.oldSize().width():
            self.updateGeometry()

    @contained
    def paintEvent(self, event: QPaintEvent) -> None:
        paint_rows(self, self.source, event.rect(), self._zoom)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.is_handled = True
        super().mousePressEvent(event)
        index = self.indexAt(event.position().toPoint())
        on_switch = index.isValid() and self.source.columns[index.column()].style == "switch"
        if on_switch and event.button() == Qt.MouseButton.LeftButton:
            self.source.toggle(index.row())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        if (row := self.rowAt(event.position().toPoint().y())) >= 0:
            self.row_activated.emit(row)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self.is_handled = True
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.key() == Qt.Key.Key_Space and self.currentIndex().isValid():
            self.source.toggle(self.currentIndex().row())
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self.row_activated.emit(self.currentIndex().row())
        else:
            super().keyPressEvent(event)

    def copy(self) -> None:
        """The selected rows as they are shown, or all of them."""
        table = self.source.table
        selection = self.selectionModel().selection()
        spans = sorted((part.top(), min(part.bottom() + 1, len(table))) for part in selection.toList()) or [
            (0, len(table))
        ]
        rows = (row for span in spans for row in range(*span))
        self._to_clipboard(sum(end - start for start, end in spans), lambda: export.shown_rows(table, rows))

    def _to_clipboard(self, count: int, text: Callable[[], str]) -> None:
        if count > _MOST_COPIED:
            message = _("That is {:,} rows, and at most {:,} can be copied. Export the table instead.")
            saving.complain(self, _("Not copied"), message.format(count, _MOST_COPIED))
        else:
            QGuiApplication.clipboard().setText(text())

    def export(self) -> None:
        table = self.source.table
        saving.export(
            self, table.title, saving.report_writers(self, Report(table.title, tables=[table]), ".csv")
        )

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu().popup(event.globalPos())

    def menu(self) -> QMenu:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction(_("&Copy as shown"), self.copy)
        menu.addAction(
            _("Copy table as &numbers"),
            lambda: self._to_clipboard(
                len(self.source.table), lambda: "".join(export.table_csv(self.source.table, "\t"))
            ),
        )
        menu.addAction(_("&Export table…"), self.export)
        return menu


class TablePanel(QWidget):
    """A table under its title."""

    def __init__(
        self, most_rows: int = 24, grows: bool = False, titled: bool = True, view: TableView | None = None
    ) -> None:
        """One that `grows` starts at `most_rows` and takes any spare height."""
        super().__init__()
        self.title = Readout(role=theme.HEADING, bold=True)
        self.view = view or TableView(most_rows)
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
