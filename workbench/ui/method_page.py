"""A method's observations, which can be edited, and its solution."""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from workbench.errors import InputError
from workbench.files.text import Source
from workbench.i18n import _
from workbench.model.observations import OFF, ObservationSet
from workbench.progress import Cancelled
from workbench.reports.observations import fields
from workbench.reports.observations.catalogues import matched
from workbench.reports.observations.method import Method, Setting
from workbench.reports.observations.reading import read_observations
from workbench.reports.observations.solution import (
    Solution,
    observations_table,
    page_report,
    simulated,
    stored,
)
from workbench.reports.table import Table
from workbench.ui import theme
from workbench.ui.lists import importing
from workbench.ui.session import Session
from workbench.ui.widgets import controls, saving
from workbench.ui.widgets.labels import label
from workbench.ui.widgets.page import Page, bar, column, row
from workbench.ui.widgets.waiting import with_progress

_LOWER_TABLES = (
    "plan",
    "sights",
    "programme",
    "terms",
    "declinations",
    "targets",
    "constants",
    "clocks",
    "mean",
    "roots",
)


class MethodPage(Page):
    def __init__(self, session: Session, method: Method, *more_tools: QWidget) -> None:
        super().__init__(
            session,
            partial(page_report, method),
            defaults=method.defaults | {"zoned": False, "chart": "sheet"},
        )
        self._method, self._shown = method, ObservationSet(method.key)
        self.editor = self.table("observations", most_rows=4, grows=True)
        view = self.editor.view
        view.make_editable()
        view.source.edited.connect(self._edit)
        view.source.row_switched.connect(lambda number, on: self._edit(number, OFF, "" if on else "1"))
        view.removal_wanted.connect(self._remove)
        QShortcut(QKeySequence.StandardKey.Paste, self).activated.connect(self._paste)
        self.failure = label(role=theme.ERROR, wrap=True)
        self.report_shown.connect(self._follow_report)
        tools = [
            controls.button(
                _("Open…"),
                self._open,
                _("A table with the columns {}").format(", ".join(f.key for f in method.fields)),
            ),
            controls.button(_("Paste"), self._paste, _("Add rows from the clipboard (Ctrl+V)")),
            controls.button(
                _("Clear"),
                lambda: self._store(ObservationSet(method.key)),
                _("Start an empty table. Undo brings this one back."),
            ),
            controls.button(
                _("Simulate a night"), self._simulate, _("In place of this table. Undo brings it back.")
            ),
            controls.entry(
                self.options,
                "noise",
                _("Expected error"),
                partial(fields.parse_noise, method.unit),
                f"{{:g}}{' ' * method.unit.isalpha()}{method.unit}".format,
                characters=8,
            ),
        ]
        if method.key == "catalogues":
            tools.insert(
                2,
                controls.button(
                    _("Match two lists"), self._match, _("The current star list, against the one before it")
                ),
            )
        if fields.TIME.key in [field.key for field in method.fields]:
            tools.append(
                controls.choice(
                    self.options, "zoned", _("Times are"), {False: "UTC", True: _("in the site's zone")}
                )
            )
        tools.append(controls.button(_("Export…"), self.export))
        lower = [self.table(key, most_rows=3 if key in ("terms", "clocks") else 6) for key in _LOWER_TABLES]
        for panel in (*lower, solution := self.table("parameters")):
            panel.hide()
        own = {
            "sextant": _("Plotting sheet"),
            "motion": _("Path on the sky"),
            "catalogues": _("Differences"),
            "orbit": _("Orbit"),
        }.get(method.key)
        charts = (
            [controls.choice(self.options, "chart", _("Plot"), {"sheet": own, "residuals": _("Residuals")})]
            if own
            else []
        )
        plots = row(self.plot("sheet"), self.plot("residuals"))
        self.arrange(
            bar(*tools, *more_tools),
            bar(*map(self._control, method.settings), *charts),
            (
                row(
                    (column(self.caption, (self.editor, 1), *lower), 11),
                    (column(self.failure, solution, (plots, 1)), 9),
                ),
                1,
            ),
        )

    def _control(self, setting: Setting) -> QWidget:
        if setting.choices:
            return controls.choice(self.options, setting.key, setting.label, setting.choices)
        is_text = isinstance(setting.default, str)
        show = str if is_text else f"{{:g}}{setting.unit}".format
        made = controls.entry(
            self.options,
            setting.key,
            setting.label,
            setting.parse,
            show,
            _("automatic") * is_text,
            24 if is_text else 7,
        )
        made.setToolTip(setting.tip)
        return made

    def show_table(self, key: str, table: Table) -> None:
        assert isinstance(self.report, Solution)
        own = stored(self.session.scene, self._method)
        if key != "observations":
            super().show_table(key, table)
        elif own in (None, self.report.observations):  # or else the user has typed on since
            self._shown = self.report.observations
            self.editor.show_table(table)

    def _follow_report(self) -> None:
        assert isinstance(self.report, Solution)
        self.failure.setText(self.report.failure)
        self.failure.setVisible(bool(self.report.failure))

    def _store(self, observations: ObservationSet) -> None:
        others = (each for each in self.session.scene.observations if each.method != self._method.key)
        self._shown = observations
        self.editor.show_table(observations_table(self._method, observations))
        self.session.change(observations=(*others, observations))

    def _edit(self, number: int, key: str, text: str) -> None:
        rows: list[Mapping[str, str]] = [*self._shown.rows, {}]
        if rows[number].get(key, "") != (text := text.strip()):
            rows[number] = {name: cell for name, cell in {**rows[number], key: text}.items() if cell}
            self._store(replace(self._shown, rows=tuple(rows[: max(number + 1, len(rows) - 1)])))

    def _remove(self, numbers: list[int]) -> None:
        gone = set(numbers)
        self._store(
            replace(
                self._shown,
                rows=tuple(row for number, row in enumerate(self._shown.rows) if number not in gone),
            )
        )

    def _fetch(self, job: Callable[[], ObservationSet]) -> None:
        try:
            self._store(with_progress(self, _("Working…"), job))
        except InputError as error:
            saving.complain(self, self._method.title, str(error))
        except Cancelled:
            pass

    def take(self, source: Source) -> bool:
        """Pasted rows are added to the user's own. A file, or a paste over a simulation, starts afresh."""
        old = self._shown

        def read() -> ObservationSet:
            new = read_observations(self._method, source)
            adds = isinstance(source.content, bytes) and old.rows and not old.truth
            return replace(old, rows=old.rows + new.rows, notes=new.notes) if adds else new

        self._fetch(read)
        return True

    def _open(self) -> None:
        if path := saving.choose_file(self, _("Open observations")):
            self.take(Source(path.name, path))

    def _paste(self) -> None:
        importing.take(self, self.session, QGuiApplication.clipboard().mimeData(), self.take)

    def _simulate(self) -> None:
        self._fetch(
            partial(simulated, self._method, self.session.scene, self.options.values(), secrets.randbits(32))
        )

    def _match(self) -> None:
        if len(lists := self.session.scene.star_lists) < 2:
            saving.complain(self, self._method.title, _("Open two lists in the Star list tab first."))
        else:
            self._fetch(partial(matched, lists[1], lists[0], self.options["radius_arcsec"]))
