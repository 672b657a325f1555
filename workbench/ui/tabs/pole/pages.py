"""The pages of plots and tables about the pole and the origin."""

from functools import partial

from workbench.astro.earth.model_sets import MODEL_SETS
from workbench.i18n import _
from workbench.reports.pole import cip_path, origin
from workbench.reports.pole.diagram import diagram_report
from workbench.reports.pole.formulations import formulations_report
from workbench.reports.pole.observed import SUBJECTS, observed_report
from workbench.reports.pole.time_scales import time_report
from workbench.ui.session import Session
from workbench.ui.widgets import controls
from workbench.ui.widgets.page import Page, bar, column, row


def cip(session: Session) -> Page:
    page = Page(session, cip_path.cip_report)

    def show_years(years: float) -> None:
        page.set_span(cip_path.span_within(session.scene, years))

    spans = {_("400 yr"): 400, _("60 yr"): 60, _("20 yr"): 20, _("2 yr"): 2, _("3 months"): 0.25}
    return page.arrange(
        bar(
            *controls.toggles(page.options, "sets", {key: model.label for key, model in MODEL_SETS.items()}),
            controls.choice(page.options, "removal", "", cip_path.REMOVALS),
            controls.presets(_("Span"), {text: partial(show_years, years) for text, years in spans.items()}),
        ),
        (page.plot("path"), 3),
        (row(page.plot("x"), page.plot("y")), 2),
        page.caption,
    )


def cio(session: Session) -> Page:
    page = Page(session, origin.origin_report)
    return page.arrange(
        row((page.caption, 1), controls.toggle(page.options, "symlog", _("Log scale for s"))),
        (page.plot("paths"), 1),
        (row(page.plot("locator"), page.plot("eo")), 1),
    )


def diagram(session: Session) -> Page:
    page = Page(session, diagram_report, quick=True)
    return page.arrange((row((page.plot("diagram"), 1), column(page.table("angles"), page.caption, None)), 1))


def formulations(session: Session) -> Page:
    page = Page(session, formulations_report)
    table = page.table("residuals")
    table.view.source.switched.connect(lambda way, on: page.options.include("hidden", way, not on))
    subject = controls.choice(
        page.options, "subject", _("Ways to"), {"pole": _("the pole, X and Y"), "cio": _("the CIO")}
    )
    return page.arrange((row(column(bar(subject), table, page.caption, None), (page.plot("chart"), 1)), 1))


def observed(session: Session) -> Page:
    page = Page(session, observed_report)
    subjects = {key: subject.label for key, subject in SUBJECTS.items()}
    plots = [page.plot(f"plot{i}") for i in range(4)]
    return page.arrange(
        row(
            controls.choice(page.options, "subject", _("Show"), subjects, span=None),
            controls.button(_("Open a newer IERS file…"), session.eop_file_wanted.emit),
            (page.caption, 1),
        ),
        (row(column(plots[0], plots[3]), column(plots[1], plots[2])), 1),
    )


def time_scales(session: Session) -> Page:
    page = Page(session, time_report, quick=True)
    return page.arrange(
        page.table("time_scales"), row((page.table("sidereal"), 1), (page.table("epochs"), 1)), None
    )
