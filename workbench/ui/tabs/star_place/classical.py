"""The pages of the almanac's methods."""

from PySide6.QtWidgets import QWidget

from workbench.errors import require_range
from workbench.i18n import _
from workbench.model import quantities
from workbench.model.angles import format_dms, parse_angle
from workbench.model.examples import EXAMPLES
from workbench.model.quantities import parse_quantity
from workbench.model.scene import Scene
from workbench.reports.place.catalogue_columns import catalogue_columns_report
from workbench.reports.place.day_number_table import GROUPS, day_numbers_year_report
from workbench.reports.place.interpolation import interpolation_report
from workbench.reports.place.methods import methods_report
from workbench.reports.place.worksheet import worksheet_report
from workbench.reports.refraction import CHARTS, comparison_report
from workbench.reports.report import Report
from workbench.ui.session import Session
from workbench.ui.widgets import controls
from workbench.ui.widgets.page import Page, bar, column, row


def _example_button(page: Page, key: str, **options: bool) -> QWidget:
    def enter() -> None:
        page.session.set_scene(EXAMPLES[key].scene(page.session.scene))
        page.options.set(**options)

    tip = _("Enter a textbook's star, site, time and models. Undo brings yours back.")
    return controls.button(EXAMPLES[key].label, enter, tip)


def _worksheet(session: Session, method: str) -> Page:
    def build(scene: Scene, second_order: bool = True, from_table: bool = False) -> Report:
        return worksheet_report(scene, method, second_order, from_table)

    page = Page(session, build, quick=True)
    table_tip = _("Interpolate the day numbers between their values at 0h UT, as the almanac's reader does")
    tools = column(
        row(
            controls.toggle(page.options, "second_order", _("Second-order J")),
            controls.toggle(page.options, "from_table", _("From the daily table"), table_tip),
        ),
        row(
            _example_button(page, method, from_table=True, second_order=True),
            controls.button(_("Export PDF…"), page.export),
        ),
    )
    return page.arrange(
        row(
            column(tools, page.table("mean_place"), None),
            (page.table("day_numbers"), 1),
            (page.table("star_constants"), 1),
        ),
        row((page.table("ra_terms"), 1), (column(page.table("dec_terms"), page.caption, None), 1)),
        None,
    )


def besselian(session: Session) -> Page:
    return _worksheet(session, "besselian")


def independent(session: Session) -> Page:
    return _worksheet(session, "independent")


def methods(session: Session) -> Page:
    page = Page(session, methods_report)
    return page.arrange(
        page.table("methods"), (row(page.plot("declination"), page.plot("year")), 1), page.caption
    )


def day_numbers(session: Session) -> Page:
    page = Page(session, day_numbers_year_report)
    groups = {key: text for key, (text, _names) in GROUPS.items()}
    table = page.table("day_numbers", most_rows=4, grows=True)
    page.report_shown.connect(lambda: table.view.go_to(int(page.report.plots[0].cursor_x or 0)))
    return page.arrange(
        row(controls.choice(page.options, "group", _("Plot"), groups), (page.caption, 1)),
        (page.plot("chart"), 3),
        (table, 2),
    )


def ten_day(session: Session) -> Page:
    page = Page(session, interpolation_report, quick=True)
    return page.arrange(
        row(_example_button(page, "ten_day"), (page.caption, 1)),
        row((page.table("ten_day"), 3), (page.table("factors"), 1)),
        page.table("interpolated"),
        (row(page.plot("plot0"), page.plot("plot1")), 1),
    )


def old_catalogue(session: Session) -> Page:
    page = Page(session, catalogue_columns_report, quick=True)
    year = controls.entry(page.options, "year", _("Catalogue's year"), parse_quantity, "{:.1f}".format)
    enter = controls.button(_("Type an old entry…"), session.old_entry_wanted.emit)
    return page.arrange(
        row(year, enter, (page.caption, 1)),
        (row(column(page.table("columns"), page.table("entry"), None), (page.plot("error"), 1)), 1),
    )


def _zenith_distance(text: str) -> float:
    value = parse_angle(text)
    require_range(_("Zenith distance"), value, 0, 180, "°")
    return value


def refraction(session: Session) -> Page:
    page = Page(session, comparison_report)
    options = page.options

    def quantity(key: str, text: str, units: quantities.Units, placeholder: str = "") -> QWidget:
        show = f"{{:g}} {next(iter(units))}".format
        return controls.entry(
            options, key, text, lambda typed: parse_quantity(typed, units), show, placeholder, 12
        )

    other = quantity("other_um", _("Second wavelength"), quantities.WAVELENGTH_UM)
    page.report_shown.connect(lambda: other.setVisible(options["chart"] == "dispersion"))
    chart = column(bar(controls.choice(options, "chart", _("Plot"), CHARTS), other), (page.plot("chart"), 1))
    return page.arrange(
        bar(
            controls.entry(
                options,
                "zd_deg",
                _("Observed zenith distance"),
                _zenith_distance,
                lambda deg: format_dms(deg, 1, signed=False),
                _("the star's own"),
                13,
            ),
            quantity("barometer_mmhg", _("Mercury barometer"), quantities.BAROMETER_MMHG, _("not used")),
            quantity("barometer_c", _("Its temperature"), quantities.TEMPERATURE_C, _("as the air")),
        ),
        (row(column(page.table("models"), page.table("worksheet"), None), (chart, 1)), 1),
    )
