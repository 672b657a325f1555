"""The stage covers the window. The step's page goes on working behind it, and the stage shows its report."""

import html
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QPalette, QShortcut
from PySide6.QtWidgets import QBoxLayout, QLabel, QSizePolicy, QWidget

from workbench.documents.lessons import Step
from workbench.i18n import _
from workbench.reports.drawing import Drawing
from workbench.reports.plot import Plot
from workbench.reports.quoting import Phrase, pictures_of, quoted_cells, sliders_of
from workbench.ui import theme
from workbench.ui.drawing.sliders import slider
from workbench.ui.drawing.view import DrawingView, usual_type_px
from workbench.ui.session import Session
from workbench.ui.stage.panels import LargePlot, LargeTable
from workbench.ui.widgets.labels import Readout, label
from workbench.ui.widgets.layouts import column, row
from workbench.ui.widgets.page import Page

_TURNS = {
    Qt.Key.Key_Right: 1,
    Qt.Key.Key_Down: 1,
    Qt.Key.Key_Space: 1,
    Qt.Key.Key_Left: -1,
    Qt.Key.Key_Up: -1,
}
# Sizes of type, on a screen of 1366 by 768. They grow with the screen.
_CAPTION_PX = 26
_PICTURE_PX = 19
_MARGINS_PX = 17
_CAPTION_SHARE = 0.2  # of the height; a longer caption is set smaller
_LINE_SCALE = 1.3
Panel = DrawingView | LargePlot | LargeTable


def _set_type(widget: QWidget, size_px: float, bold: bool = False) -> None:
    chosen = theme.font(bold=bold)
    chosen.setPixelSize(max(round(size_px), 1))
    widget.setFont(chosen)


def _unbroken(text: str) -> str:
    return html.escape(text).replace(" ", "&nbsp;")


def _empty(layout: QBoxLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


class Stage(QWidget):
    turned = Signal(int)

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._session = session
        self._page: Page | None = None
        self._step: Step | None = None
        self._phrases: Sequence[Phrase] = ()
        self.panels: dict[tuple[type, str], Panel] = {}
        self.title = label(role=theme.HEADING)
        self.count = label(role=theme.MUTED)
        self.problem = label(role=theme.ERROR, wrap=True)
        self.caption = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.caption.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._pictures = row()
        self._sliders = row()
        self.setLayout(
            column(
                row((self.title, 1), self.count),
                (self._pictures, 1),
                self._sliders,
                self.problem,
                self.caption,
            )
        )
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        # As shortcuts, so that a clicker works even while a slider has the focus.
        QShortcut(QKeySequence(Qt.Key.Key_PageDown), self, partial(self.turned.emit, 1))
        QShortcut(QKeySequence(Qt.Key.Key_PageUp), self, partial(self.turned.emit, -1))
        window.installEventFilter(self)
        session.theme_changed.connect(self._recolour)
        self.hide()

    def begin(self, title: str, number: int, count: int, step: Step, page: Page) -> None:
        """The picture follows when the page has it ready."""
        self.end()
        self._step = step
        self._page = page
        page.report_shown.connect(self._show_report)
        self.title.setText(title)
        self.count.setText(_("Step {} of {}").format(number, count))
        self._sliders.addStretch(1)
        for name in sliders_of(step):
            made = slider(page, name)
            made.bar.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # after a drag, the arrows must still step
            made.play.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            self._sliders.addWidget(made, 3)
            self._sliders.addStretch(1)
        self._cover_window()
        self.show()
        self.raise_()
        self.setFocus()
        if not page.is_busy:
            self._show_report()

    def end(self) -> None:
        if self._page:
            self._page.report_shown.disconnect(self._show_report)
        self._page = None
        self._step = None
        self.panels = {}
        _empty(self._pictures)
        _empty(self._sliders)

    def say(self, phrases: Sequence[Phrase], problem: str) -> None:
        self._phrases = phrases
        accent = self._session.theme.colour("accent").name()
        self.caption.setText(
            "".join(
                f'<b style="color: {accent}">{_unbroken(text)}</b>' if is_number else html.escape(text)
                for text, is_number in phrases
            )
        )
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))
        self._fit()

    def _new_panel(self, item: object, page: Page) -> Panel:
        colours = replace(self._session.theme, scale=_LINE_SCALE)
        if isinstance(item, Drawing):
            self.title.setText(f"{self.title.text()} · {item.title}")  # which leaves the picture more room
            canvas = DrawingView(colours)
            canvas.titled = False
            return canvas
        if not isinstance(item, Plot):
            return LargeTable(colours)
        view = LargePlot(colours)
        if item.key in page.plots or item.key in page.plots.on_demand:
            behind = page.plots[item.key]  # which knows what a drag or a zoom should do
            view.time_chosen.connect(behind.time_chosen)
            view.epoch_chosen.connect(behind.epoch_chosen)
            view.span_chosen.connect(behind.span_chosen)
        return view

    def _show_report(self) -> None:
        if not (self._page and self._step):
            return
        for item in pictures_of(self._step, self._page.report):
            name = type(item), item.key
            if name not in self.panels:
                self.panels[name] = self._new_panel(item, self._page)
                self.panels[name].setFocusPolicy(Qt.FocusPolicy.TabFocus)
                self._pictures.addWidget(self.panels[name], 1)
                self._fit()
                self.panels[name].show()
            match self.panels[name], item:
                case DrawingView() as view, Drawing() as drawing:
                    view.show_drawing(drawing)
                case LargePlot() as plot_view, Plot() as plot:
                    plot_view.show_plot(plot)
                case LargeTable() as board, _:
                    table = self._page.report.table(item.key)
                    board.show_table(table, quoted_cells(self._step, table))

    def _recolour(self) -> None:
        for panel in self.panels.values():
            panel.set_theme(replace(self._session.theme, scale=_LINE_SCALE))
        self.say(self._phrases, self.problem.text())

    def _cover_window(self) -> None:
        self.setGeometry(self.window().rect())
        self._fit()

    def _fit(self) -> None:
        scale = min(self.width() / 1366, self.height() / 768)
        side = round(36 * scale)
        if layout := self.layout():
            layout.setContentsMargins(side, round(12 * scale), side, round(12 * scale))
        _set_type(self, _MARGINS_PX * scale)
        _set_type(self.title, _MARGINS_PX * scale, bold=True)
        for small in (*self.findChildren(QLabel), *self.findChildren(Readout)):
            if small not in (self.title, self.caption):
                _set_type(small, _MARGINS_PX * scale)
        width = self.width() - 2 * side
        self.caption.setMinimumHeight(0)
        for shrunk in (1.0, 0.9, 0.8, 0.7, 0.6, 0.5):
            _set_type(self.caption, _CAPTION_PX * scale * shrunk)
            if self.caption.heightForWidth(width) <= _CAPTION_SHARE * self.height():
                break
        height = max(self.caption.heightForWidth(width), 3 * _CAPTION_PX * scale)
        self.caption.setFixedHeight(round(min(height, self.height() / 2)))
        for panel in self.panels.values():
            panel.magnification = _PICTURE_PX * scale / usual_type_px(self)
            if isinstance(panel, LargePlot):
                panel.resizeEvent(None)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and self._step:
            self._cover_window()
        return False

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Tab must not wander into the window behind."""
        stops: list[QWidget] = [self]
        for child in self.findChildren(QWidget):
            if child.isVisible() and child.focusPolicy() == Qt.FocusPolicy.TabFocus:
                stops.append(child)
        here = next((index for index, stop in enumerate(stops) if stop.hasFocus()), 0)
        stops[(here + (1 if forwards else -1)) % len(stops)].setFocus()
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if count := _TURNS.get(Qt.Key(event.key())):
            self.turned.emit(count)
        else:
            super().keyPressEvent(event)
