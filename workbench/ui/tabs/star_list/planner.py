"""The planner's pages: the night, the year, and barycentric times and velocities."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from workbench.compute.planning.limits import Limits
from workbench.files.text import Source
from workbench.i18n import _
from workbench.importing.time_column import LIMIT_MB
from workbench.importing.whole_text import whole_text
from workbench.reports.planning.common import DARKNESS_LABELS
from workbench.text.angles import parse_angle
from workbench.text.hours import parse_hours
from workbench.text.quantities import parse_quantity
from workbench.ui.tabs.star_list.horizon_dialog import HorizonDialog
from workbench.ui.tabs.star_list.list_table import ListTable
from workbench.ui.widgets import controls, saving
from workbench.ui.widgets.field import TYPING_PAUSE_MS
from workbench.ui.widgets.labels import heading
from workbench.ui.widgets.layouts import bar, column, row, without_margins
from workbench.ui.widgets.page import Page, PageSetup


def _limit_controls(page: Page) -> list[QWidget]:
    def limit(key: str, text: str, parse: Callable[[str], float], unit: str) -> QWidget:
        def checked(typed: str) -> float:
            given: dict[str, Any] = {key: parse(typed)}
            return getattr(Limits(**given), key)

        return controls.entry(page.options, key, text, checked, lambda value: f"{value:g}{unit}", _("any"), 4)

    def show_horizon() -> None:
        horizon.setText(_("Horizon ✓") if page.session.scene.site.horizon_profile else _("Horizon…"))

    tip = _("Hills and buildings that hide the sky. They are kept with the site.")
    horizon = controls.button(_("Horizon…"), lambda: HorizonDialog(page, page.session).open(), tip)
    page.report_shown.connect(show_horizon)
    return [
        limit("min_altitude_deg", _("Altitude over"), parse_angle, "°"),
        limit("max_air_mass", _("Air mass under"), parse_quantity, ""),
        limit("max_hour_angle_h", _("Hour angle within"), parse_hours, " h"),
        limit("min_moon_distance_deg", _("Moon beyond"), parse_angle, "°"),
        controls.choice(page.options, "darkness", _("Dark"), DARKNESS_LABELS),
        horizon,
    ]


def _sheet(page: Page, table: ListTable, first: tuple[str, int], second: tuple[str, int]) -> Page:
    """Two plots, each with its share of the width, over the table."""
    page.report_shown.connect(lambda: page.caption.setVisible(bool(page.caption.text())))
    return page.arrange(
        bar(*_limit_controls(page), table.buttons()),
        (row(*((page.plot(key), share) for key, share in (first, second))), 3),
        page.caption,
        (table.panel, 2),
    )


def night(setup: PageSetup) -> Page:
    page = Page(setup)
    table = ListTable(page, "targets")
    table.sort_on_click()
    return _sheet(page, table, ("altitude", 3), ("air_mass", 2))


def year(setup: PageSetup) -> Page:
    page = Page(setup)
    return _sheet(page, ListTable(page, "targets"), ("hours", 1), ("moonless", 1))


class _TimesPage(Page):
    """A file or text that is dropped on it is a column of times."""

    keeps_controls = True

    def take(self, source: Source) -> bool:
        with saving.complaining(self, _("Not opened")):
            self.options.set(times=whole_text(source, LIMIT_MB))
        return True


def barycentric(setup: PageSetup) -> Page:
    page = _TimesPage(setup)
    options = page.options
    hint = _("Paste a column of JD, MJD or dates, one a line. With none, the time in the bar is used.")
    times = QPlainTextEdit(placeholderText=hint, tabChangesFocus=True)
    times.setAccessibleName(_("Times at the telescope"))
    times.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
    times.setFixedWidth(times.fontMetrics().horizontalAdvance("0" * 27))
    pause = QTimer(page, singleShot=True, interval=TYPING_PAUSE_MS)
    pause.timeout.connect(lambda: options.set(times=times.toPlainText()))
    times.textChanged.connect(
        lambda: pause.start() if times.toPlainText() != options["times"] else pause.stop()
    )
    options.typed_keys.append("times")

    def show() -> None:
        if times.toPlainText() != options["times"]:
            times.setPlainText(options["times"])
            pause.stop()

    controls.follow(options, times, show)
    buttons = row(
        controls.button(_("Clear"), lambda: options.set(times="")), controls.button(_("Export…"), page.export)
    )
    entry = without_margins(column(heading(_("Times at the telescope")), (times, 1), buttons))
    return page.arrange((row(entry, (page.table("barycentric", most_rows=5, grows=True), 1)), 1))


def barycentric_list(setup: PageSetup) -> Page:
    page = Page(setup)
    table = ListTable(page, "barycentric")
    return page.arrange(bar(table.buttons(), controls.button(_("Export…"), page.export)), (table.panel, 1))
