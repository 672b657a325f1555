"""A month of the diary, as a wall calendar."""

from collections import defaultdict
from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QFontMetrics, QHelpEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from workbench.astro.time.calendar import Calendar, date_of
from workbench.i18n import _
from workbench.reports.almanac.diary import Entry
from workbench.ui import theme
from workbench.ui.paint_faults import contained

_WEEKDAYS = _("Mon Tue Wed Thu Fri Sat Sun").split()
_A_MONDAY_MJD = 5
_PADDING = 4
_ROOMY_CHARACTERS = 20  # across a day, from which its events are in full-size type
_TEXT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap
# Where a phase's dark part starts on the disc and how far it goes, in degrees anticlockwise from the right.
_DARK_PARTS = {
    "new_moon": (0, 360),
    "first_quarter": (90, 180),
    "full_moon": (0, 0),
    "last_quarter": (270, 180),
}


class MonthView(QWidget):
    entry_chosen = Signal(int)  # its row in the diary
    entry_opened = Signal(int)  # by a double click

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.setAccessibleName(_("The month's calendar"))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.days_mjd = range(0)
        self.places: dict[int, QRectF] = {}  # where each row was last painted
        self.chosen_row = -1
        self.entries: Sequence[Entry] = ()
        self._rows_by_day: dict[int, list[int]] = {}
        self._searched_mjd = range(0)
        self._today_mjd: int | None = None
        self._calendar: Calendar = "auto"
        self._is_southern = False

    def minimumSizeHint(self) -> QSize:
        return QSize(420, 280)

    @property
    def _entry_scale(self) -> float:
        is_roomy = self.width() / 7 > _ROOMY_CHARACTERS * self.fontMetrics().averageCharWidth()
        return 1.0 if is_roomy else theme.SMALL

    def set_diary(self, entries: Sequence[Entry], searched_mjd: range) -> None:
        self._searched_mjd = searched_mjd
        if entries is self.entries:
            return
        self.entries = entries
        self.chosen_row = -1
        self.places = {}
        self._rows_by_day = defaultdict(list)
        for row, entry in enumerate(entries):
            self._rows_by_day[entry.day_mjd].append(row)

    def show_month(
        self, days_mjd: range, today_mjd: int | None, calendar: Calendar, is_southern: bool
    ) -> None:
        self.days_mjd = days_mjd
        self._today_mjd = today_mjd
        self._calendar = calendar
        self._is_southern = is_southern
        self.update()

    def _cell(self, mjd: int) -> QRectF:
        blanks = (self.days_mjd.start - _A_MONDAY_MJD) % 7
        weeks = (blanks + len(self.days_mjd) + 6) // 7
        week, weekday = divmod(blanks + mjd - self.days_mjd.start, 7)
        top = self.fontMetrics().height() + _PADDING
        width = (self.width() - 1) / 7
        height = (self.height() - 1 - top) / weeks
        return QRectF(weekday * width, top + week * height, width, height)

    @contained
    def paintEvent(self, event: QPaintEvent) -> None:
        self.places = {}
        with QPainter(self) as painter:
            painter.setPen(self.palette().color(theme.MUTED))
            width = self.width() / 7
            for weekday, name in enumerate(_WEEKDAYS):
                painter.drawText(QRectF(weekday * width + _PADDING, 0, width, self.height()), _TEXT, name)
            for mjd in self.days_mjd:
                self._paint_day(painter, mjd)

    def _paint_day(self, painter: QPainter, mjd: int) -> None:
        palette = self.palette()
        cell = self._cell(mjd)
        is_today = mjd == self._today_mjd
        is_searched = mjd in self._searched_mjd
        paper = palette.base() if is_searched else palette.window()
        painter.setPen(palette.color(theme.Role.Mid))
        painter.setBrush(palette.highlight() if is_today else paper)
        painter.drawRect(cell)
        inside = cell.adjusted(_PADDING, _PADDING / 2, -_PADDING / 2, 0)
        painter.setFont(theme.font(bold=is_today))
        painter.setPen(palette.color(theme.Role.Text if is_searched else theme.MUTED))
        painter.drawText(inside, _TEXT, str(date_of(mjd, self._calendar).day))
        line = painter.fontMetrics().height()
        rows = self._rows_by_day.get(mjd, [])
        for row in rows:
            if self.entries[row].event in _DARK_PARTS:
                disc = QRectF(inside.right() - line, inside.top() + 2, line - 3, line - 3)
                self._paint_phase(painter, disc, self.entries[row].event)
        left_out = self._paint_entries(painter, inside.adjusted(0, line, 0, 0), rows)
        if left_out:
            painter.setFont(theme.font(self._entry_scale))
            painter.setPen(palette.color(theme.MUTED))
            corner = inside.adjusted(0, 0, -line - _PADDING, 0)
            painter.drawText(corner, Qt.AlignmentFlag.AlignRight, f"+{left_out}")

    def _paint_phase(self, painter: QPainter, disc: QRectF, phase: str) -> None:
        palette = self.palette()
        colours = (palette.color(theme.Role.Text), palette.color(theme.Role.Base))
        dark, light = sorted(colours, key=lambda colour: colour.lightness())
        start_deg, span_deg = _DARK_PARTS[phase]
        if self._is_southern:
            start_deg += 180
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(dark if span_deg == 360 else light)
        painter.drawEllipse(disc)
        if span_deg == 180:
            painter.setBrush(dark)
            painter.drawPie(disc, 16 * start_deg, 16 * span_deg)  # Qt counts in sixteenths of a degree
        painter.restore()

    def _wrapped_height(self, row: int, width: float) -> int:
        entry = self.entries[row]
        metrics = QFontMetrics(theme.font(self._entry_scale, entry.is_main))
        return metrics.boundingRect(0, 0, int(width), 0, _TEXT, entry.title).height()

    def _paint_entries(self, painter: QPainter, room: QRectF, rows: list[int]) -> int:
        """The main events first, wrapped while there is room. Returns how many did not fit."""
        line = QFontMetrics(theme.font(self._entry_scale)).height()
        gap = 2
        ranked = sorted(rows, key=lambda row: not self.entries[row].is_main)
        top = room.top()
        for index, row in enumerate(ranked):
            if top + line > room.bottom():
                return len(rows) - index
            entry = self.entries[row]
            painter.setFont(theme.font(self._entry_scale, entry.is_main))
            painter.setPen(self.palette().color(theme.HEADING if entry.is_main else theme.Role.Text))
            text = entry.title
            height = self._wrapped_height(row, room.width())
            equals = [later for later in ranked[index + 1 :] if self.entries[later].is_main == entry.is_main]
            kept_for_later = len(equals) * (line + gap)
            if top + height + kept_for_later > room.bottom():
                text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(room.width()))
                height = line
            place = self.places[row] = QRectF(room.left(), top, room.width(), height)
            if row == self.chosen_row:
                painter.fillRect(place, self.palette().highlight())
            painter.drawText(place, _TEXT, text)
            top += height + gap
        return 0

    def _row_at(self, point: QPointF) -> int | None:
        return next((row for row, place in self.places.items() if place.contains(point)), None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        is_link = self._row_at(event.position()) is not None
        self.setCursor(Qt.CursorShape.PointingHandCursor if is_link else Qt.CursorShape.ArrowCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        row = self._row_at(event.position())
        if row is not None and event.button() == Qt.MouseButton.LeftButton:
            self.entry_chosen.emit(row)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        row = self._row_at(event.position())
        if row is not None:
            self.entry_opened.emit(row)

    def event(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip):
            return super().event(event)
        lines = []
        for mjd in self.days_mjd:
            if self._cell(mjd).contains(QPointF(event.pos())):
                for row in self._rows_by_day.get(mjd, []):
                    entry = self.entries[row]
                    time_of_day = entry.reading.split()[-1]
                    lines.append(" · ".join(filter(None, [time_of_day, entry.title, entry.detail])))
        QToolTip.showText(event.globalPos(), "\n".join(lines), self)
        return True
