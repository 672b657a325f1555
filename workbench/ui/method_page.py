"""A method's observations, which can be edited, and its solution."""

import re
import secrets
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from workbench.compute.observations.log import Solution
from workbench.compute.observations.settings import Setting
from workbench.errors import InputError
from workbench.files.text import Source
from workbench.i18n import _
from workbench.importing.observations import fields, logbook
from workbench.importing.observations.reading import has_headings, read_observations
from workbench.model.observations import OFF, ObservationSet
from workbench.reports.observations.method import Method
from workbench.reports.observations.solution import MethodReport, simulated
from workbench.reports.observations.tables import observations_table
from workbench.reports.report import Report
from workbench.reports.table import Table
from workbench.ui import theme
from workbench.ui.lists import importing
from workbench.ui.widgets import controls, saving
from workbench.ui.widgets.editable_table import EditableTable
from workbench.ui.widgets.labels import label
from workbench.ui.widgets.layouts import bar, column, row, without_margins
from workbench.ui.widgets.page import Page, PageSetup
from workbench.ui.widgets.quantity_entry import quantity_entry
from workbench.ui.widgets.table_view import TablePanel
from workbench.ui.widgets.waiting import with_progress

_WIDEST_EDITOR_PX = 890
_WIDEST_OTHER_PX = 450  # beyond which a table beside the solution scrolls, and not the whole page


def _has_wide_rows(method: Method[Any]) -> bool:
    """Then the solution goes under the observations, so that every measured column stays in view."""
    keys = [field.key for field in method.form.fields]
    return len(keys) > 4 or "ra" in keys


class MethodPage(Page):
    follows_clock = False  # observations have their own times, and may be in the middle of an edit

    def __init__(self, method: Method[Any], setup: PageSetup, *more_tools: QWidget) -> None:
        super().__init__(setup)
        self._method = method
        self._shown = ObservationSet(method.key)
        view = EditableTable(most_rows=4)
        self.editor = self.table("observations", grows=True, view=view)
        view.source.edited.connect(lambda *cell: self._edit([cell]))
        view.source.row_switched.connect(lambda number, on: self._edit([(number, OFF, "" if on else "1")]))
        view.clearing_wanted.connect(lambda cells: self._edit([(*cell, "") for cell in cells]))
        view.removal_wanted.connect(self._remove)
        QShortcut(QKeySequence.StandardKey.Paste, self).activated.connect(self._paste)
        self.failure = label(role=theme.ERROR, wrap=True)
        self.report_shown.connect(self._follow_report)
        tools = [
            controls.button(
                _("Open…"),
                self._open,
                _("A table with the columns {}").format(", ".join(f.key for f in method.form.fields)),
            ),
            controls.button(_("Paste"), self._paste, _("Add rows, or fill from the current cell (Ctrl+V)")),
            controls.button(
                _("Clear"),
                lambda: self._store(ObservationSet(method.key)),
                _("Start an empty table. Undo brings this one back."),
            ),
            controls.button(_("Simulate"), self._simulate, _("In place of this table. Undo brings it back.")),
            controls.entry(
                self.options,
                "noise",
                _("Expected error"),
                partial(fields.parse_noise, method.unit),
                method.noise_text,
                characters=8,
            ),
        ]
        if method.from_two_lists:
            tools.insert(
                2,
                controls.button(
                    _("Match two lists"), self._match, _("The current star list, against the one before it")
                ),
            )
        if method.form.has_times:
            tools.append(
                controls.choice(
                    self.options, "zoned", _("Times are"), {False: "UTC", True: _("in the site's zone")}
                )
            )
        tools.append(controls.button(_("Export…"), self.export))
        solution = self.table("parameters")
        solution.hide()
        self._lower: list[TablePanel] = []

        own = method.sheet
        charts = (
            [controls.choice(self.options, "chart", _("Plot"), {"sheet": own, "residuals": _("Residuals")})]
            if own
            else []
        )
        plots = row(self.plot("sheet"), self.plot("residuals"), self.drawing("geometry"))
        self.drawings["geometry"].setMinimumSize(self.plots["sheet"].minimumSize())
        self.failure.setAlignment(Qt.AlignmentFlag.AlignTop)
        typed = column(self.caption, (self.editor, 1))
        # A widget keeps its share of the width when most of what it holds is hidden; a layout does not.
        if _has_wide_rows(method):
            view.widest_minimum = _WIDEST_EDITOR_PX
            self._others = column()
            results = without_margins(row(column(self.failure, solution), (self._others, 1)))
            body = column((row((typed, 11), (without_margins(plots), 9)), 1), results)
        else:
            self._others = typed
            results = without_margins(column(self.failure, solution, (plots, 1)))
            body = row((typed, 11), (results, 9))
        self.arrange(
            bar(*tools, *more_tools), bar(*map(self._control, method.defaults.settings()), *charts), (body, 1)
        )

    def _control(self, setting: Setting) -> QWidget:
        if setting.choices:
            return controls.choice(self.options, setting.key, setting.label, setting.choices)
        if isinstance(setting.default, str):
            made = controls.entry(
                self.options, setting.key, setting.label, setting.parse, str, _("automatic"), 24
            )
        else:
            made = quantity_entry(self.options, setting.key, setting.label, setting.parse, setting.text)
        made.setToolTip(setting.tip)
        return made

    @property
    def solution(self) -> Solution | None:
        return self.report.solution if isinstance(self.report, MethodReport) else None

    def prepare_for(self, report: Report) -> None:
        """Whatever else a method tabulates goes under the observations."""
        others = [
            table.key for table in report.shown_tables if table.key not in ("observations", "parameters")
        ]
        for key in others:
            if key not in self.tables:
                self._lower.append(self.table(key, most_rows=5 if len(others) == 1 else 3))
                self._lower[-1].view.widest_minimum = _WIDEST_OTHER_PX
                self._others.addWidget(self._lower[-1])

    def show_table(self, key: str, table: Table) -> None:
        assert isinstance(self.report, MethodReport)
        own = self.session.scene.observations_of(self._method.key)
        if key != "observations":
            super().show_table(key, table)
        elif own in (None, self.report.observations):  # or else the user has typed on since
            self._shown = self.report.observations
            self.editor.show_table(table)

    def _follow_report(self) -> None:
        assert isinstance(self.report, MethodReport)
        self.failure.setText(self.report.failure)
        self.failure.setVisible(bool(self.report.failure))
        for panel in self._lower:  # so that the editor keeps its height
            policy = panel.sizePolicy()
            policy.setRetainSizeWhenHidden(bool(self.report.failure and len(panel.view.source.table)))
            panel.setSizePolicy(policy)

    def _store(self, observations: ObservationSet) -> None:
        others = (each for each in self.session.scene.observations if each.method != self._method.key)
        self._shown = observations
        self.editor.show_table(observations_table(self._method, observations))
        self.session.change(observations=(*others, observations))

    def _edit(self, cells: Sequence[logbook.Edit]) -> None:
        is_first_real = logbook.ends_simulation(self._shown, cells)
        changed = logbook.edited(self._shown, cells)
        if changed.rows == self._shown.rows:
            return
        view = self.editor.view
        column_index = max(view.currentIndex().column(), 0)
        self._store(changed)
        if is_first_real:
            view.setCurrentIndex(view.source.index(0, column_index))
            self.session.say(
                [_("What you enter is real, so the simulated rows are gone. Undo brings them back.")]
            )

    def _remove(self, numbers: list[int]) -> None:
        gone = set(numbers)
        rows = tuple(row for number, row in enumerate(self._shown.rows) if number not in gone)
        if len(rows) < len(self._shown.rows):
            self._store(replace(self._shown, rows=rows))

    def _fetch(self, job: Callable[[], ObservationSet]) -> None:
        with saving.complaining(self, self._method.title):
            self._store(with_progress(self, _("Working…"), job))

    def take(self, source: Source) -> bool:
        """Pasted rows are added to the user's own. A file, or a paste over a simulation, starts afresh."""
        old = self._shown
        passing = list[str]()

        def read() -> ObservationSet:
            new = read_observations(self._method.form, source, passing=passing)
            adds = isinstance(source.content, bytes) and old.rows and not old.truth
            notes = tuple(dict.fromkeys(old.notes + new.notes))
            return replace(old, rows=old.rows + new.rows, notes=notes) if adds else new

        self._fetch(read)
        self.session.say(passing)
        return True

    def _open(self) -> None:
        if path := saving.choose_file(self, _("Open observations")):
            self.take(Source(path.name, path))

    def _paste(self) -> None:
        data = QGuiApplication.clipboard().mimeData()
        with saving.complaining(self, self._method.title):
            if data.hasUrls() or not self._fill(data.text()):
                importing.take(self, self.session, data, self.take)

    def _fill(self, text: str) -> bool:
        """From the current cell, as a spreadsheet does. False if the text is a table to be read."""
        at = self.editor.view.currentIndex()
        columns = self.editor.view.source.columns
        if not (text.strip() and at.isValid() and columns[at.column()].editable):
            return False
        keys = [each.key for each in columns[at.column() :] if each.editable]
        are_rows = len(keys) == len(self._method.form.fields) and (
            at.row() == len(self._shown.rows)
            or (self._shown.truth if "\t" in text else re.search("[,;]", text))
        )
        if are_rows or has_headings(self._method.form, Source("", text.encode(errors="replace"))):
            return False
        block = [line.split("\t") for line in text.rstrip("\r\n").splitlines()]
        if any(cell.strip() for line in block for cell in line[len(keys) :]):
            raise InputError(_("That has more columns than there are from the current cell onwards."))
        self._edit(
            [
                (number, key, cell)
                for number, line in enumerate(block, at.row())
                for key, cell in zip(keys, line, strict=False)
            ]
        )
        return True

    def _simulate(self) -> None:
        self._fetch(partial(simulated, self._method, self.session.scene, self.record, secrets.randbits(32)))

    def _match(self) -> None:
        if len(lists := self.session.scene.star_lists) < 2:
            saving.complain(self, self._method.title, _("Open two lists in the Star list tab first."))
        elif self._method.from_two_lists:
            self._fetch(partial(self._method.from_two_lists, lists[1], lists[0], self.record))
