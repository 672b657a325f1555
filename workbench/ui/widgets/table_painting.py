"""Paints the rows of a table."""

from PySide6.QtCore import QItemSelectionRange, QRect, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyle, QStyleOptionButton, QTableView

from workbench.ui import theme
from workbench.ui.widgets.table_model import TableModel

_FAINT_OPACITY = 0.4


def _whole_rows(part: QItemSelectionRange, among: range, column_count: int) -> range:
    """Qt's own `isRowSelected` asks Python about every cell."""
    if part.width() < column_count:
        return range(0)
    return range(max(part.top(), among.start), min(part.bottom() + 1, among.stop))


def _paint_partly_faint(painter: QPainter, cell: QRect, text: str, faint: str) -> None:
    right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
    faint_px = painter.fontMetrics().horizontalAdvance(faint)
    painter.drawText(cell.adjusted(0, 0, -faint_px, 0), right, text.removesuffix(faint))
    painter.setOpacity(_FAINT_OPACITY)
    painter.drawText(cell, right, faint)
    painter.setOpacity(1)


def _paint_switch(view: QTableView, painter: QPainter, box: QRect, on: bool) -> None:
    option = QStyleOptionButton()
    option.rect = box
    option.palette = view.palette()
    option.state = QStyle.StateFlag.State_Enabled | (
        QStyle.StateFlag.State_On if on else QStyle.StateFlag.State_Off
    )
    view.style().drawPrimitive(QStyle.PrimitiveElement.PE_IndicatorCheckBox, option, painter)
    painter.save()
    painter.setPen(view.palette().color(theme.MUTED))
    painter.drawRect(box.adjusted(0, 0, -1, -1))
    painter.restore()


def paint_rows(view: QTableView, model: TableModel, area: QRect, zoom: float) -> None:
    """Qt's own painting asks Python for eight things a cell, and takes four times as long."""
    palette = view.palette()
    if (first := view.rowAt(area.top())) < 0:
        return
    last = view.rowAt(area.bottom())
    spans = [(view.columnViewportPosition(i) + 4, view.columnWidth(i) - 8) for i in range(len(model.columns))]
    selection = view.selectionModel()
    fonts = {False: theme.font(zoom), True: theme.font(zoom, bold=True)}
    rows = range(first, model.rowCount() if last < 0 else last + 1)
    showing = slice(first, rows.stop)
    in_area = [
        (
            column,
            left,
            width,
            model.alignment(column),
            model.column_texts(column, showing),
        )
        for column, (left, width) in enumerate(spans)
        if left + width >= area.left() and left <= area.right()
    ]
    parts = selection.selection().toList()
    selected_rows = {row for part in parts for row in _whole_rows(part, rows, len(spans))}
    with QPainter(view.viewport()) as painter:
        for row in rows:
            top = view.rowViewportPosition(row)
            height = view.rowHeight(row)
            emphasis = model.table.emphasis.get(row)
            line = QRect(0, top, view.viewport().width(), height)
            if (selected := row in selected_rows) or row % 2:
                painter.fillRect(line, palette.highlight() if selected else palette.alternateBase())
            for column in range(len(spans)) if model.has_blank_row and not selected else ():
                if selection.isSelected(index := model.index(row, column)):
                    painter.fillRect(view.visualRect(index), palette.highlight())
            if view.hasFocus() and row == view.currentIndex().row():
                painter.setPen(palette.color(theme.HEADING))
                cell = view.visualRect(view.currentIndex()) if model.has_blank_row else line
                painter.drawRect(cell.adjusted(0, 0, -1, -1))
            painter.setFont(fonts[emphasis == "total"])
            role = {"muted": theme.MUTED, "flagged": theme.ERROR}.get(emphasis or "", theme.Role.Text)
            if model.has_blank_row and emphasis == "muted" and model.switch(row):
                role = theme.WARNING  # switched on, but it cannot be used
            painter.setPen(palette.color(role if row < len(model.table) else theme.MUTED))
            for column, left, width, alignment, texts in in_area:
                text = texts[row - first] if row < len(model.table) else model.texts(row)[column]
                if faint := model.table.unsupported.get((row, model.columns[column].key)):
                    _paint_partly_faint(painter, QRect(left, top, width, height), text, faint)
                elif text:
                    if model.columns[column].key == "name":  # the longest may not have been measured
                        text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, width)
                    painter.drawText(left, top, width, height, alignment, text)
                elif model.columns[column].style == "switch" and (state := model.switch(row)) is not None:
                    _paint_switch(view, painter, QRect(left, top + (height - 14) // 2, 14, 14), state)
