"""A page: one report, kept in step with the Session and with the page's own options."""

from functools import partial
from time import monotonic
from typing import TYPE_CHECKING, Any, NamedTuple

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import (
    QApplication,
    QScrollArea,
    QSizePolicy,
    QWidget,
)

from workbench.astro.time.instant import Time
from workbench.compute.sampling import Span
from workbench.documents.options import with_stored
from workbench.errors import InputError, NotApplicable
from workbench.files.text import Source
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.page_kind import PageKind
from workbench.reports.report import Report
from workbench.reports.table import Table
from workbench.ui import theme
from workbench.ui.drawing.view import DrawingView
from workbench.ui.figures.artwork import Panel
from workbench.ui.runner import Runner
from workbench.ui.session import Session
from workbench.ui.widgets import saving
from workbench.ui.widgets.field import Field
from workbench.ui.widgets.filling import FillButton
from workbench.ui.widgets.grips import Grip, add_grips
from workbench.ui.widgets.labels import label
from workbench.ui.widgets.layouts import Part, column
from workbench.ui.widgets.on_demand import OnDemand
from workbench.ui.widgets.options import Options
from workbench.ui.widgets.progress_card import ProgressCard
from workbench.ui.widgets.table_view import TablePanel

if TYPE_CHECKING:
    from workbench.ui.widgets.plot.view import PlotView

FIRST_TABLE = "*"  # the key of a panel that shows whichever table comes first
# While the clock is live, a page that is not quick rests this long, and this many times what it last took.
_REST_S = 5.0
_REST_RATIO = 30


class PageSetup(NamedTuple):
    session: Session
    kind: PageKind[Any]
    shared: Options  # with the other pages of its tab


class _Plots(dict[str, "PlotView"]):
    """A page's plots by key. One that is made on demand joins them when it is shown or asked for."""

    def __init__(self) -> None:
        super().__init__()
        self.on_demand: dict[str, OnDemand] = {}

    def __missing__(self, key: str) -> "PlotView":
        self.on_demand[key].build()
        return self[key]


class Page(QScrollArea):
    """A hidden page does no work. A quick report is built on the UI thread, to save a frame."""

    report_shown = Signal()
    notes_changed = Signal()
    keeps_controls = False  # when the report is not applicable, because they can make it so
    follows_clock = True  # when it is live
    is_permanent = False  # it is kept even when it is as new

    def __init__(self, setup: PageSetup) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.session = session = setup.session
        self.kind = setup.kind
        self.options = Options(self.kind.stored_defaults, setup.shared, self)

        self.shown_scene = session.scene
        self.report = Report("")
        self.tables: dict[str, TablePanel] = {}
        self.plots = _Plots()
        self.drawings: dict[str, DrawingView] = {}
        self.caption = label(role=theme.MUTED, wrap=True)
        self.problem = label(role=theme.ERROR, wrap=True)
        self.placeholder = label(role=theme.MUTED, wrap=True)
        self.placeholder.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._content = QWidget()
        self._whole = column(self.problem, (self._content, 1), (self.placeholder, 1))
        self._outdated = True
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self.refresh)
        self._runner = Runner(session.worker, self)
        self._runner.finished.connect(self._show_result)
        self.progress = ProgressCard(self, self._runner, self.cancel)
        self.grips: list[Grip] = []
        self.fill_buttons: list[FillButton] = []
        self._started_at = 0.0
        self._rested_at = 0.0
        session.ticked.connect(self._follow_clock)
        session.live_changed.connect(self._catch_up)
        session.scene_changed.connect(self._follow_scene)
        session.theme_changed.connect(self._recolour)
        self.options.changed.connect(self._invalidate)

    def table(self, key: str, **how: Any) -> TablePanel:
        self.tables[key] = TablePanel(**how)
        return self.tables[key]

    def plot(self, key: str) -> "PlotView":
        from workbench.ui.widgets.plot.view import PlotView

        view = self.plots[key] = PlotView(self.session.theme)
        view.span_chosen.connect(partial(self._span_chosen, view))
        view.time_chosen.connect(self.set_time)
        view.target_picked.connect(lambda target: self.session.change(target=target))
        view.hovered.connect(partial(self._hovered, view))
        view.export_wanted.connect(partial(self.export_figure, key))
        return view

    def plot_on_demand(self, key: str) -> QWidget:
        """For a plot that starts hidden. Loading pyqtgraph would take a fifth of the time to launch."""

        def make() -> QWidget:
            view = self.plot(key)
            self.fill_buttons.append(FillButton(view, self._content, self._whole))
            if any(plot.key == key for plot in self.report.plots):
                view.show_plot(self.report.plot(key))
            return view

        self.plots.on_demand[key] = OnDemand(make)
        return self.plots.on_demand[key]

    def drawing(self, key: str) -> DrawingView:
        self.drawings[key] = DrawingView(self.session.theme)
        self.drawings[key].export_wanted.connect(partial(self.export_figure, key))
        return self.drawings[key]

    def arrange(self, *parts: Part | tuple[Part, int]) -> "Page":
        """From top to bottom."""
        body = QWidget()
        self._content.setLayout(content := column(*parts))
        content.setContentsMargins(0, 0, 0, 0)
        body.setLayout(self._whole)
        self.placeholder.hide()
        self._whole.setContentsMargins(theme.MARGIN, theme.GAP, theme.MARGIN, theme.GAP // 2)
        self.progress.hide()
        self.problem.hide()
        self.setWidget(body)
        pictures: list[QWidget] = [*self.plots.values(), *self.drawings.values()]
        for panel in self.tables.values():
            panel.view.has_page_to_itself = not pictures
        self.grips = list(add_grips(content, [*pictures, *self.plots.on_demand.values()]))
        self.fill_buttons = [FillButton(picture, self._content, self._whole) for picture in pictures]
        return self

    @property
    def is_busy(self) -> bool:
        return self._soon.isActive() or self._runner.monitor is not None

    @property
    def is_as_new(self) -> bool:
        """Whether building it again would lose nothing that the user has typed, chosen or arranged."""
        return not (
            self.options.changes()
            or any(field.isModified() for field in self.findChildren(Field))
            or any(view.is_zoomed for view in self.plots.values())
            or any(canvas.is_moved for canvas in self.drawings.values())
            or any(panel.view.is_handled for panel in self.tables.values())
            or any(grip.is_moved for grip in self.grips)
            or any(button.isChecked() for button in self.fill_buttons)
        )

    def _invalidate(self) -> None:
        self._outdated = True
        if self.isVisible():
            self._soon.start()

    def _follow_scene(self) -> None:
        scene = self.session.scene
        is_current = not (self._outdated or self.is_busy or self.problem.text())
        if self.kind.timeless and is_current and scene.differs_only_in_time(self.shown_scene):
            self.shown_scene = scene
        else:
            self._invalidate()

    def _follow_clock(self) -> None:
        if not self.follows_clock or self.kind.timeless:
            return
        is_idle = not (self.is_busy or self._outdated or QApplication.mouseButtons())
        has_rested = self.kind.quick or monotonic() > self._rested_at
        if not self.isVisible() or (is_idle and has_rested):
            self._invalidate()

    def _catch_up(self) -> None:
        """When the clock is paused, the page shows the very second at which it stopped."""
        if self.follows_clock and self.shown_scene.time != self.session.scene.time:
            self._follow_scene()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._outdated:
            self.refresh()
        self.progress.watch(self._runner.monitor is not None)

    def hideEvent(self, event: QHideEvent) -> None:
        self._outdated |= self.is_busy
        self._soon.stop()
        self._runner.cancel()
        self.progress.watch(False)  # a cancelled job runs on until its next checkpoint

    def refresh(self) -> None:
        self._outdated = False
        self._started_at = monotonic()
        scene = self.session.scene
        values = self.options.values()

        def job() -> tuple[Scene, Report]:
            return scene, self.kind.report_with(scene, values)

        if not (self.kind.quick and scene.target.is_quick):
            self._runner.submit(job)
            return
        self._runner.cancel()  # a slower target may still be at work
        try:
            self._show_result(job(), False)
        except InputError as error:
            self._show_result(error, False)

    def take_focus(self) -> None:
        views: list[QWidget] = [*(panel.view for panel in self.tables.values()), *self.plots.values()]
        views += self.drawings.values()
        next((view for view in views if view.isVisible()), self).setFocus()

    def cancel(self) -> None:
        self._runner.cancel()
        self._outdated = True
        self._say(_("Cancelled: what is shown is out of date. Change anything to compute again."))

    def _say(self, problem: str) -> None:
        if problem != self.problem.text():
            self.problem.setText(problem)
            self.problem.setVisible(bool(problem))

    def _show_result(self, outcome: tuple[Scene, Report] | Exception, superseded: bool) -> None:
        now = monotonic()
        self._rested_at = now + max(_REST_S, _REST_RATIO * (now - self._started_at))
        self.placeholder.setVisible(isinstance(outcome, NotApplicable))
        if isinstance(outcome, NotApplicable):
            self.placeholder.setText(str(outcome))
            outcome = self.session.scene, Report("")
        applies = self.placeholder.isHidden()
        policy = QSizePolicy.Policy
        is_filled = any(button.isChecked() for button in self.fill_buttons)
        self._content.setVisible((applies or self.keeps_controls) and not is_filled)
        self._content.setSizePolicy(policy.Preferred, policy.Preferred if applies else policy.Maximum)
        if isinstance(outcome, InputError):
            self._say(
                _("{} The last good result is shown.").format(outcome) if self.report.title else str(outcome)
            )
            return
        if isinstance(outcome, Exception):
            self._say(_("This page could not be computed, so what is shown is out of date."))
            raise outcome
        self._say("")
        self.shown_scene, self.report = _scene, result = outcome
        tables = {t.key: t for t in result.tables}
        plots = {p.key: p for p in result.plots}
        tables |= {FIRST_TABLE: result.tables[0]} if result.tables else {}
        self.prepare_for(result)
        for key, panel in self.tables.items():
            if key in tables:
                self.show_table(key, tables[key])
            panel.setVisible(key in tables)
        for key, view in self.plots.items():
            if key in plots:
                view.show_plot(plots[key], keep_range=superseded)
            view.setVisible(key in plots)
        drawings = {drawing.key: drawing for drawing in result.drawings}
        for key, canvas in self.drawings.items():
            if key in drawings:
                canvas.show_drawing(drawings[key])
            canvas.setVisible(key in drawings)
        for button in self.fill_buttons:
            if button.isChecked() and button.picture.isHidden():  # the report has no such picture now
                button.setChecked(False)
                button.picture.hide()
                self._content.setVisible(applies or self.keeps_controls)
        self.caption.setText(f"{result.caption} {result.hint}".strip())
        if result.title or self.keeps_controls:
            self.report_shown.emit()
        self.notes_changed.emit()

    def prepare_for(self, report: Report) -> None:
        """For a page that makes its panels as they are needed."""

    @property
    def record(self) -> Any:
        """The options as the report takes them."""
        return with_stored(self.kind.defaults, self.options.values())

    def show_table(self, key: str, table: Table) -> None:
        self.tables[key].show_table(table)

    def take(self, source: Source) -> bool:
        """Whether this page makes its own use of a file or text that is dropped on the window."""
        return False

    def _recolour(self) -> None:
        for view in self.plots.values():
            view.set_theme(self.session.theme)
        for canvas in self.drawings.values():
            canvas.set_theme(self.session.theme)

    def set_time(self, time: Time) -> None:
        try:
            self.session.change("drag", time=time)
        except InputError as error:
            self.session.say([str(error)])
            self._invalidate()  # puts the cursor back

    def go_to_row(self, row: int) -> None:
        """To the instant of a row of the first table."""
        if "jd_tt" in (data := self.report.tables[0].data):
            # A Julian Date in one number is good to 40 µs; rounding gives a row at midnight its own date.
            mjd, seconds = Time(float(data["jd_tt"][row])).day_and_seconds()
            self.set_time(Time.from_day(mjd, round(float(seconds), 3)))

    def set_span(self, span: Span | None, **more: Any) -> None:
        self._span_chosen(None, span)
        self.options.set(**more)

    def _span_chosen(self, source: "PlotView | None", span: Span | None) -> None:
        for view in self.plots.values():
            if view is not source:
                view.follow_span()
        self.options.set(span=span or self.options.defaults["span"])

    def _hovered(self, source: "PlotView", x: float | None) -> None:
        """Plots with the same x axis read out together."""
        for view in self.plots.values():
            if view.plot and source.plot and (view is source or view.plot.x == source.plot.x):
                view.read_out(x)

    def panels(self) -> list[Panel]:
        """The drawings and plots, turned and zoomed as they are on screen."""
        from workbench.ui.figures.panels import drawing_panel

        drawings = [self.drawings[each.key].as_seen for each in self.report.drawings]
        plots = [self.plots[each.key].panel() for each in self.report.plots]
        return [*(drawing_panel(drawing) for drawing in drawings if drawing), *plots]

    def export_figure(self, key: str = "") -> None:
        """With a key, only that panel starts ticked."""
        from workbench.ui.figures.dialog import FigureDialog
        from workbench.ui.figures.panels import sources_of

        if not (panels := self.panels()):
            self.session.say([_("This page has no plot or drawing.")])
            return
        chosen = [key] if key else [panel.key for panel in panels]
        FigureDialog(self, self.report, sources_of(self.report, self.shown_scene), panels, chosen).open()

    def export(self) -> None:
        if not self.report.title:
            self.session.say([_("This page has nothing to export.")])
            return
        if self.is_busy:  # the plots would change under the tables while the file is being chosen
            self.session.say([_("The page is still being computed. Export it when it is done.")])
            return
        saving.export(self, self.report.title, saving.report_writers(self, self.report, ".pdf", self.panels))
