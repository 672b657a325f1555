"""Exporting a figure, with a preview."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QGuiApplication, QPixmap, QResizeEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QDoubleSpinBox, QLabel, QPlainTextEdit, QScrollArea, QWidget

from workbench.errors import InputError
from workbench.i18n import _
from workbench.reports.export import plot_csv, save_text
from workbench.reports.report import Report
from workbench.ui import theme
from workbench.ui.figures import files, layout
from workbench.ui.figures.artwork import Panel
from workbench.ui.figures.layout import Style
from workbench.ui.widgets import controls, saving
from workbench.ui.widgets.labels import label
from workbench.ui.widgets.layouts import column, row, without_margins
from workbench.ui.widgets.night_picture import dimmed_at_night

_OPENING_SIZE = QSize(1100, 680)
_PREVIEW_DPI = 120
_SETTINGS_CHARACTERS = 42

# The figures of one paper are made alike, so the next opens as the last was saved.
_last_style = [Style(width_mm=layout.ONE_COLUMN_MM)]


class FigureDialog(QDialog):
    def __init__(
        self, parent: QWidget, report: Report, sources: str, panels: Sequence[Panel], chosen: Collection[str]
    ) -> None:
        """`chosen` has the keys of the panels that start ticked."""
        super().__init__(parent)
        self.setWindowTitle(_("Export figure"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._report = report
        self._sources = sources
        self._panels = panels
        self.figure: files.Figure | None = None
        self._soon = QTimer(self, singleShot=True, interval=120)
        self._soon.timeout.connect(self.refresh)
        style = _last_style[0]
        self.width_mm = self._number(style.width_mm, layout.WIDTH_LIMITS_MM, " mm", 1.0)
        self.type_pt = self._number(style.type_pt, layout.TYPE_LIMITS_PT, " pt", 0.5)
        self.titles = self._switch(_("Titles"), style.with_titles)
        self.with_cursor = self._switch(_("Cursor and read-outs"), style.with_cursor)
        self.with_caption = self._switch(_("Caption"), True)
        self.ticks = {panel.key: self._switch(panel.title, panel.key in chosen) for panel in panels}
        self.caption = QPlainTextEdit(tabChangesFocus=True)
        self.caption.setAccessibleName(_("Caption"))
        self._written_caption = ""  # ours, which gives way to the user's
        self.caption.textChanged.connect(self._caption_edited)
        self.preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.preview.setAccessibleName(_("Preview"))
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setWidget(self.preview)
        self._scroll.setBackgroundRole(theme.Role.Mid)
        self.summary = label(role=theme.MUTED, wrap=True)
        self.problem = label(role=theme.ERROR, wrap=True)
        self._copy = controls.button(_("Copy picture"), self.copy)
        self._save = controls.button(_("Save…"), self.save)
        self._save.setDefault(True)
        self._arrange()
        self.refresh()

    def _number(self, value: float, limits: tuple[float, float], unit: str, step: float) -> QDoubleSpinBox:
        box = QDoubleSpinBox(decimals=1, minimum=limits[0], maximum=limits[1], suffix=unit, singleStep=step)
        box.setValue(value)
        box.valueChanged.connect(lambda: self._soon.start())
        return box

    def _switch(self, text: str, on: bool) -> QCheckBox:
        room = self.fontMetrics().horizontalAdvance("0" * (_SETTINGS_CHARACTERS - 4))
        shown = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room)
        box = controls.check_box(shown.replace("&", "&&"), "", lambda _on: self._soon.start())
        box.setChecked(on)
        return box

    def _arrange(self) -> None:
        presets = {
            _("One column"): partial(self.width_mm.setValue, layout.ONE_COLUMN_MM),
            _("Two columns"): partial(self.width_mm.setValue, layout.TWO_COLUMNS_MM),
        }
        settings = without_margins(
            column(
                row(controls.labelled(_("Width"), self.width_mm), controls.presets("", presets), None),
                row(controls.labelled(_("Type size"), self.type_pt), None),
                label(_("Panels"), bold=True),
                *self.ticks.values(),
                label(_("Include"), bold=True),
                self.titles,
                self.with_cursor,
                self.with_caption,
                (self.caption, 1),
                self.problem,
                self.summary,
                row(self._copy, None, controls.button(_("Close"), self.reject), self._save),
            )
        )
        self.setLayout(row(settings, (self._scroll, 1)))
        settings.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * _SETTINGS_CHARACTERS))
        self.resize(self.screen().availableSize().boundedTo(self.size().expandedTo(_OPENING_SIZE)))

    def _caption_edited(self) -> None:
        if self.caption.toPlainText() != self._written_caption:
            self._soon.start()

    def _chosen(self) -> list[Panel]:
        return [panel for panel in self._panels if self.ticks[panel.key].isChecked()]

    def _style(self) -> Style:
        titles = self.titles.isChecked()
        return Style(self.width_mm.value(), self.type_pt.value(), titles, self.with_cursor.isChecked())

    def _make(self) -> files.Figure:
        style = self._style()
        if not (panels := self._chosen()):
            raise InputError(_("Tick at least one panel."))
        if self.caption.toPlainText() == self._written_caption:
            self._written_caption = layout.caption_of(self._report, self._sources, panels, style.with_titles)
            self.caption.setPlainText(self._written_caption)
        caption = self.caption.toPlainText().strip() if self.with_caption.isChecked() else ""
        title = panels[0].title if len(panels) == 1 else self._report.title
        return layout.figure_of(title, panels, style, caption)

    def refresh(self) -> None:
        self._soon.stop()
        try:
            self.figure = self._make()
            self.problem.setText("")
        except InputError as error:
            self.figure = None
            self.problem.setText(str(error))
        self.problem.setVisible(self.figure is None)
        self._copy.setEnabled(self.figure is not None)
        self._save.setEnabled(self.figure is not None)
        self._show_preview()

    def _show_preview(self) -> None:
        if (figure := self.figure) is None:
            self.preview.clear()
            self.summary.setText("")
            return
        inches = figure.size.toSizeF() / figure.dpi
        room_px = self._scroll.width() - 2 * self._scroll.verticalScrollBar().sizeHint().width()
        dpi = min(_PREVIEW_DPI, max(room_px, 100) / inches.width())
        picture = files.picture(figure, dpi * self.devicePixelRatioF())
        pixmap = QPixmap.fromImage(dimmed_at_night(picture, self))
        pixmap.setDevicePixelRatio(self.devicePixelRatioF())
        self.preview.setPixmap(pixmap)
        self.summary.setText(
            _("{:.0f} × {:.0f} mm. PDF and SVG are vectors; PNG has 300 dots an inch.").format(
                inches.width() * 25.4, inches.height() * 25.4
            )
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._show_preview()

    def _current(self) -> files.Figure | None:
        """With a change that the preview has yet to show."""
        if self._soon.isActive():
            self.refresh()
        return self.figure

    def copy(self) -> None:
        if figure := self._current():
            QGuiApplication.clipboard().setImage(files.picture(figure))

    def save(self) -> None:
        if not (figure := self._current()):
            return
        _last_style[0] = self._style()
        names = {".pdf": _("Drawing for print"), ".svg": _("Drawing"), ".png": _("Picture")}
        writers: dict[str, tuple[str, Callable[[Path], None]]] = {
            suffix: (name, partial(files.SAVERS[suffix], figure)) for suffix, name in names.items()
        }
        first, *others = self._chosen()
        if not others and (plot := first.plot):
            writers[".csv"] = (_("Numbers"), lambda path: save_text(path, [plot_csv(plot)]))
        if saving.export(self, figure.title, writers):
            self.accept()
