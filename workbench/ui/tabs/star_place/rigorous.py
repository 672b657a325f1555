"""The pages of the rigorous reduction."""

from workbench.i18n import _
from workbench.model.angles import format_dms, format_hms, parse_angle, parse_dec, parse_ra
from workbench.model.target import BodyTarget
from workbench.reports.place.charts import PATH_PARTS
from workbench.reports.place.ledger import ledger_report
from workbench.reports.place.places import places_report
from workbench.reports.place.reverse import STARTS, reverse_report
from workbench.ui.session import Session
from workbench.ui.widgets import controls
from workbench.ui.widgets.options import Options
from workbench.ui.widgets.page import Page, bar, column, row

_CHARTS = {
    "path": _("Path over the year"),
    "sizes": _("Sizes of the effects"),
    "night": _("Altitude tonight"),
}


def ledger(session: Session, shared: Options) -> Page:
    page = Page(session, ledger_report, shared, quick=True)
    options, steps = page.options, page.table("steps", titled=False)
    view = steps.view
    view.source.switched.connect(lambda step, on: options.include("off", step, not on))
    view.row_chosen.connect(lambda number: options.set(step=view.source.key(number)))
    parts = controls.toggles(options, "path_parts", PATH_PARTS)

    def follow_options() -> None:
        view.select_key(options["step"])
        for box in parts:
            box.setVisible(options["chart"] == "path" and not isinstance(session.scene.target, BodyTarget))

    page.report_shown.connect(follow_options)
    explanation = page.table("step")
    explanation.put_under_title(page.caption)
    chart = column(
        bar(controls.choice(options, "chart", _("Plot"), _CHARTS)), (page.plot("chart"), 1), bar(*parts)
    )
    return page.arrange((row(column(steps, explanation, None), (chart, 1)), 1))


def places(session: Session, shared: Options) -> Page:
    page = Page(session, places_report, shared, quick=True)
    return page.arrange(
        page.table("places"),
        page.table("classical_places"),
        row(*((page.table(key), 1) for key in ("pointing", "other_systems", "star", "body"))),
        None,
    )


def reverse(session: Session) -> Page:
    page = Page(session, reverse_report)
    options, own = page.options, _("the star's own")

    def horizontal() -> bool:
        return options["start"] == "observed_az_alt"

    first = controls.entry(
        options,
        "first_deg",
        _("Az or RA"),
        lambda text: parse_angle(text) if horizontal() else parse_ra(text),
        lambda deg: format_dms(deg, 3, signed=False) if horizontal() else format_hms(deg, 4),
        own,
        16,
    )
    second = controls.entry(
        options, "second_deg", _("Alt or Dec"), parse_dec, lambda deg: format_dms(deg, 3), own, 16
    )
    return page.arrange(
        bar(
            controls.choice(
                options, "start", _("From", "what is known"), STARTS, first_deg=None, second_deg=None
            ),
            first,
            second,
            controls.toggle(options, "with_motion", _("Undo the current star's motion and parallax")),
        ),
        row((page.table("places"), 3), (page.table("nearest"), 2)),
        page.table("steps"),
        None,
    )
