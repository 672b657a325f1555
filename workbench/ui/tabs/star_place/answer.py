"""The answer, large."""

from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QGuiApplication, QHideEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QMenu, QSizePolicy, QWidget

from workbench.compute.passage import Passages, passages_of
from workbench.errors import InputError
from workbench.i18n import _
from workbench.progress import Cancelled
from workbench.reports.place.headline import Headline, headline, passage_in_words
from workbench.reports.table import BLANK
from workbench.ui import theme
from workbench.ui.runner import Runner
from workbench.ui.session import Session
from workbench.ui.widgets.controls import button
from workbench.ui.widgets.icons import IconButton
from workbench.ui.widgets.labels import Readout
from workbench.ui.widgets.layouts import column, row, without_margins
from workbench.ui.widgets.options import Options
from workbench.ui.widgets.waiting import with_progress

_LARGE = 1.9
_SAMPLES = {
    "ra": "α 00ʰ00ᵐ00.000ˢ",
    "dec": "δ −00°00′00.00″",
    "az": _("Az {}").format("000°00′00.0″"),
    "alt": _("Alt {}").format("−00°00′00.0″"),
}
_AT_REST_MS = 150  # risings and settings wait until the time has stopped changing


class Answer(QWidget):
    def __init__(self, session: Session, shared: Options) -> None:
        super().__init__()
        self._session = session
        self._shared = shared
        self._headline = Headline({}, {})
        self._passages: Passages | None = None
        self.lines = {key: Readout(sample, scale=_LARGE) for key, sample in _SAMPLES.items()}
        for number in self.lines.values():
            number.shrinks_to_fit = True
        for key in ("apparent_remark", "observed_remark", "identity"):
            self.lines[key] = Readout(role=theme.MUTED)
        self.lines["name"] = Readout(scale=theme.NAME, bold=True, hugs_text=True)
        self.lines["constellation"] = Readout(hugs_text=True)
        self.lines["direction"] = Readout(role=theme.HEADING, bold=True, hugs_text=True)
        self.lines["cost"] = Readout(role=theme.ERROR, bold=True)
        self.passage = Readout()
        self.passage.setToolTip(_("The next times, on the clock of the zone in the bar"))
        self.all_on = button(_("Switch all on"), lambda: shared.set(off=frozenset()))
        self._lay_out(self._copy_buttons())
        self._runner = Runner(session.worker, self)
        self._runner.finished.connect(self._show_result)
        self._passage_runner = Runner(session.worker, self)
        self._passage_runner.finished.connect(self._take_passages)
        self._at_rest = QTimer(self, singleShot=True, interval=_AT_REST_MS)
        self._at_rest.timeout.connect(
            lambda: self._passage_runner.submit(partial(passages_of, session.scene))
        )
        session.scene_changed.connect(self._show)
        session.ticked.connect(self._follow_clock)
        session.picture_wanted.connect(self._finish_now)
        shared.changed.connect(self._show)

    def _copy_buttons(self) -> QWidget:
        copy = IconButton(
            "copy", _("Copy"), _("Copy the answer, with its target, time and site"), theme.HEADING
        )
        copy.clicked.connect(lambda: self._copy(in_degrees=False))
        menu = QMenu(self)
        menu.addAction(_("Copy in &sexagesimal"), lambda: self._copy(in_degrees=False))
        menu.addAction(_("Copy in &decimal degrees"), lambda: self._copy(in_degrees=True))
        self.addActions(menu.actions())
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        in_degrees = IconButton("copy", _("Copy degrees"), _("Copy the same in decimal degrees"))
        in_degrees.clicked.connect(lambda: self._copy(in_degrees=True))
        for each in (copy, in_degrees):
            each.setProperty("outlined", True)
            each.setFocusPolicy(Qt.FocusPolicy.StrongFocus)  # so that a click takes in what is being typed
            each.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        layout = column(copy, in_degrees)
        layout.setSpacing(4)
        return without_margins(layout)

    def _lay_out(self, buttons: QWidget) -> None:
        lines = self.lines
        # The cost takes the identity's place, so that a switch does not move the ledger under the pointer.
        self.all_on.setFixedHeight(lines["name"].sizeHint().height())
        what = row(lines["name"], lines["constellation"], (lines["identity"], 1))
        where = row(lines["direction"], (self.passage, 1), (lines["cost"], 1), self.all_on)
        grid = QGridLayout()
        grid.setVerticalSpacing(1)
        grid.setHorizontalSpacing(theme.MARGIN)
        halves = ((what, "ra", "dec", "apparent_remark"), (where, "az", "alt", "observed_remark"))
        for index, (top, first, second, remark) in enumerate(halves):
            numbers = row(lines[first], lines[second], None)
            numbers.setSpacing(theme.MARGIN)
            grid.addLayout(top, 0, index)
            grid.addLayout(numbers, 1, index)
            grid.addWidget(lines[remark], 2, index)
            grid.setColumnStretch(index, 1)
        card = QFrame()
        card.setObjectName("card")
        card.setLayout(inside := row((grid, 1), buttons))
        inside.setContentsMargins(theme.MARGIN, 5, theme.GAP, 6)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(theme.MARGIN, theme.GAP, theme.MARGIN, 0)
        layout.addWidget(card)

    def showEvent(self, event: QShowEvent) -> None:
        self._show()

    def hideEvent(self, event: QHideEvent) -> None:
        self._at_rest.stop()
        self._runner.cancel()
        self._passage_runner.cancel()

    def _follow_clock(self) -> None:
        if not self._runner.monitor:
            self._show(is_outdated=False)

    def _show(self, is_outdated: bool = True) -> None:
        if not self.isVisible():
            return
        job = partial(headline, self._session.scene, self._shared["off"])
        if self._session.scene.target.is_quick:
            self._runner.cancel()
            self._show_result(job(), superseded=False)
        else:
            self._dim(is_outdated)
            self._runner.submit(job)
        # A tick must not interrupt the search that is under way.
        if not self._show_passage() and (is_outdated or not self._passage_runner.monitor):
            self._at_rest.start()

    def _finish_now(self) -> None:
        if self.isVisible():
            with suppress(InputError):
                self._show_result(headline(self._session.scene, self._shared["off"]), superseded=False)
                self._take_passages(passages_of(self._session.scene))

    def _take_passages(self, outcome: Passages | Exception, _superseded: bool = False) -> None:
        if isinstance(outcome, Passages):
            self._passages = outcome
            self._show_passage()
        elif not isinstance(outcome, InputError):  # which only means that the coming day is out of range
            raise outcome

    def _show_passage(self) -> bool:
        """False, and nothing is shown, if the events at hand are another scene's."""
        scene = self._session.scene
        if self._passages and self._passages.serves(scene):
            self.passage.setText(passage_in_words(scene, self._passages))
            return True
        self.passage.setText("")
        return False

    def _dim(self, is_outdated: bool) -> None:
        role = theme.MUTED if is_outdated else theme.Role.WindowText
        for key in _SAMPLES:
            if self.lines[key].foregroundRole() != role:
                self.lines[key].setForegroundRole(role)

    def _show_result(self, outcome: Headline | Exception, superseded: bool) -> None:
        if isinstance(outcome, InputError):  # the page says why
            outcome = Headline({"name": self._session.scene.target.name} | dict.fromkeys(_SAMPLES, BLANK), {})
        elif isinstance(outcome, Exception):
            raise outcome
        self._headline = outcome
        self._dim(superseded)
        for key, line in self.lines.items():
            line.setText(outcome.lines.get(key, ""), outcome.unsupported.get(key, ""))
        self.lines["apparent_remark"].setToolTip(outcome.accuracy_tip)
        has_cost = bool(self._shared["off"])
        for widget in (self.lines["cost"], self.all_on):
            widget.setVisible(has_cost)
        for widget in (self.lines["direction"], self.passage):
            widget.setVisible(not has_cost)

    def _copy(self, in_degrees: bool) -> None:
        if not self._session.scene.target.is_quick and self._runner.monitor:
            self._session.say([_("The answer is still being computed. Copy it when it is done.")])
            return
        if not (copied := self._headline.copied):
            self._session.say([_("There is no answer to copy.")])
            return
        if not self.passage.text():
            with suppress(InputError, Cancelled):
                job = partial(passages_of, self._session.scene)
                self._take_passages(with_progress(self, _("Working…"), job))
        text = copied(in_degrees)
        QGuiApplication.clipboard().setText(" · ".join(filter(None, [text, self.passage.text()])))
        self._session.say([_("Copied, with the target, time and site.")])
