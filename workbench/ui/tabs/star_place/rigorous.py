"""The pages of the rigorous reduction."""

from workbench.compute.place.reverse import STARTS
from workbench.i18n import _, pgettext
from workbench.reports.drawings.ledger import DRAWINGS, TRUE_TO_SCALE
from workbench.reports.place.charts import PATH_PARTS
from workbench.reports.place.ledger import LEDGER_CHARTS
from workbench.text.angles import format_dms, format_hms, parse_angle, parse_dec, parse_ra
from workbench.ui.drawing.sliders import slider
from workbench.ui.tabs.star_place.explanation import ExplanationPanel
from workbench.ui.widgets import controls
from workbench.ui.widgets.layouts import bar, column, row, without_margins
from workbench.ui.widgets.page import Page, PageSetup


def ledger(setup: PageSetup) -> Page:
    page = Page(setup)
    page.is_permanent = True  # undo can change its switches, which a workspace saves as its options
    options = page.options
    steps = page.table("steps", titled=False)
    view = steps.view
    view.source.switched.connect(lambda step, on: options.include("off", step, not on))

    def choose_row(number: int) -> None:
        """Each effect needs its own exaggeration."""
        if (step := view.source.key(number)) != options["step"]:
            beside = "effect" if options["beside"] == "sunset" else options["beside"]
            options.set(step=step, exaggeration=None, beside=beside)

    def choose_picture(key: str) -> None:
        if key in DRAWINGS:
            options.set(beside=key)
        else:
            options.set(beside="plot", chart=key)

    view.row_chosen.connect(choose_row)
    pictures = DRAWINGS | LEDGER_CHARTS
    chooser = controls.combo(pictures, choose_picture)
    chooser.setObjectName("chart")
    exaggeration = slider(page, "exaggeration")
    plot = page.plot_on_demand("chart")
    parts = controls.toggles(options, "path_parts", PATH_PARTS)

    def follow_options() -> None:
        view.select_key(options["step"])
        shown = options["chart"] if page.record.shown == "plot" else page.record.shown
        chooser.setCurrentIndex(list(pictures).index(shown))
        plot_holder.setVisible(shown in LEDGER_CHARTS)
        exaggeration.setVisible(shown == "effect" and options["step"] not in TRUE_TO_SCALE)
        for box in parts:
            box.setVisible(shown == "path" and not setup.session.scene.target.moves)

    page.report_shown.connect(follow_options)
    explanation = page.tables["step"] = ExplanationPanel()
    explanation.put_under_title(page.caption)
    plot_holder = without_margins(column((plot, 1), bar(*parts)))
    plot_holder.hide()
    chart = column(
        bar(controls.labelled(_("Show"), chooser)),
        (plot_holder, 1),
        *((page.drawing(key), 1) for key in DRAWINGS),
        exaggeration,
    )
    return page.arrange((row(column(steps, explanation, None), (chart, 1)), 1))


def places(setup: PageSetup) -> Page:
    page = Page(setup)
    return page.arrange(
        page.table("places"),
        page.table("classical_places"),
        row(*((page.table(key), 1) for key in ("pointing", "other_systems", "star", "body"))),
        row((page.table("accuracy"), 1), (page.table("catalogues"), 2)),
        None,
    )


def reverse(setup: PageSetup) -> Page:
    page = Page(setup)
    options = page.options
    own = _("the star's own")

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
    motion = controls.check_box(
        _("Undo the current star's motion and parallax"),
        _("A typed place is taken to be some other star, unless you tick this"),
        lambda on: options.set(with_motion=on),
    )
    motion.setObjectName("with_motion")
    controls.follow(options, motion, lambda: motion.setChecked(page.record.undoes_motion))
    return page.arrange(
        bar(
            controls.choice(
                options, "start", pgettext("what is known", "From"), STARTS, first_deg=None, second_deg=None
            ),
            first,
            second,
            motion,
        ),
        row((page.table("places"), 3), (page.table("nearest"), 2)),
        page.table("steps"),
        None,
    )
