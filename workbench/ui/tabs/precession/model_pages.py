"""The pages about precession models."""

from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from workbench.astro.earth.precession.models import PRECESSION_MODELS
from workbench.compute.precession.quantities import QUANTITIES
from workbench.compute.sampling import DEFAULT_SPAN
from workbench.i18n import _, pgettext
from workbench.reports.precession.common import LIMITS
from workbench.reports.precession.compare import MODES
from workbench.reports.precession.geometry import MOST_EXAGGERATION
from workbench.ui.drawing.sliders import exaggeration_slider
from workbench.ui.widgets import controls
from workbench.ui.widgets.layouts import bar, column, row
from workbench.ui.widgets.page import Page, PageSetup

_LABELS = {key: model.label for key, model in PRECESSION_MODELS.items()}


def _model_toggles(page: Page) -> list[QWidget]:
    tips = {
        key: _("{}; for {} to {}").format(model.source, *model.span)
        for key, model in PRECESSION_MODELS.items()
    }
    return controls.toggles(page.options, "models", _LABELS, tips)


def _reference(page: Page) -> QWidget:
    return controls.choice(page.options, "reference", _("Reference"), _LABELS)


def _scale(page: Page) -> QWidget:
    scales = {None: _("Automatic"), False: _("Linear"), True: _("Logarithmic")}
    return controls.choice(page.options, "symlog", pgettext("of an axis", "Scale"), scales)


def _quantity(page: Page, text: str, four: str) -> QWidget:
    quantities = {"four": four} | {key: f"{what.symbol}: {what.meaning}" for key, what in QUANTITIES.items()}
    return controls.choice(page.options, "quantity", text, quantities, characters=20)


def _spans(page: Page) -> QWidget:
    before: dict[str, object] = {}  # what a long span changed

    def decade() -> None:
        year = round(float(page.session.scene.time.epoch))
        short_term((year - 5.0, year + 5.0))

    def short_term(span: tuple[float, float]) -> None:
        page.set_span(span, **before)
        before.clear()

    def long_term(span: tuple[float, float]) -> None:
        """Only the long-term model means anything out there, so it joins and becomes the reference."""
        before.update({key: page.options[key] for key in ("models", "reference")} | before)
        page.set_span(span, models=page.options["models"] | {"vondrak"}, reference="vondrak")

    return controls.presets(
        _("Span"),
        {
            _("10 yr"): decade,
            _("400 yr"): partial(short_term, DEFAULT_SPAN),
            _("±6,000"): partial(long_term, (-4000.0, 8000.0)),
            _("±200,000"): partial(long_term, LIMITS),
        },
    )


def _model_bar(page: Page) -> QLayout:
    return bar(*_model_toggles(page), _reference(page))


def compare(setup: PageSetup) -> Page:
    page = Page(setup)
    options = page.options
    plots = [page.plot(f"plot{i}") for i in range(4)]
    return page.arrange(
        _model_bar(page),
        bar(
            _quantity(page, _("Show"), "Pᴀ, Qᴀ, ψᴀ, ωᴀ"),
            controls.choice(options, "mode", "", MODES),
            _scale(page),
            controls.toggle(options, "detrend", _("Remove offset and trend")),
            _spans(page),
        ),
        (column(row(*plots[:2]), row(*plots[2:])), 1),
    )


def geometry(setup: PageSetup) -> Page:
    page = Page(setup)
    table = page.table("angles")
    table.view.row_chosen.connect(lambda number: page.options.set(quantity=table.view.source.key(number)))
    return page.arrange(
        bar(
            controls.choice(page.options, "single_model", _("Model"), _LABELS),
            _quantity(page, _("Light up"), _("Nothing")),
            exaggeration_slider(page, most=MOST_EXAGGERATION),
        ),
        (row((page.drawing("geometry"), 1), column(table, page.caption, None)), 1),
    )


def star(setup: PageSetup) -> Page:
    page = Page(setup)
    relative = controls.toggle(page.options, "relative", _("As difference from the reference"))
    return page.arrange(
        _model_bar(page),
        bar(relative, _scale(page), _spans(page)),
        (row(page.plot("plot0"), page.plot("plot1")), 1),
        page.table("mean_places"),
        page.caption,
    )


def sky_map(setup: PageSetup) -> Page:
    page = Page(setup)
    model = controls.choice(page.options, "model", _("Model"), _LABELS)
    return page.arrange(row(model, _reference(page), (page.caption, 1)), (page.plot("map"), 1))


def angles(setup: PageSetup) -> Page:
    page = Page(setup)
    return page.arrange(bar(*_model_toggles(page)), page.table("angles"), page.caption, None)


def _single_model_row(page: Page) -> QLayout:
    return row(controls.choice(page.options, "single_model", _("Model"), _LABELS), (page.caption, 1))


def matrices(setup: PageSetup) -> Page:
    page = Page(setup)
    forms = page.table("forms")
    forms.view.row_chosen.connect(lambda number: page.options.set(form=forms.view.source.key(number)))
    page.report_shown.connect(lambda: forms.view.select_key(page.options["form"]))
    both = row((page.table("matrix"), 1), (page.table("defining_matrix"), 1))
    return page.arrange(_single_model_row(page), forms, both, (page.plot("residuals"), 1))


def coefficients(setup: PageSetup) -> Page:
    page = Page(setup)
    return page.arrange(
        _single_model_row(page),
        (page.table("coefficients", most_rows=8, grows=True), 1),
        page.table("history"),
    )


def constants(setup: PageSetup) -> Page:
    page = Page(setup)
    return page.arrange(
        page.caption, (page.table("constants", most_rows=8, grows=True), 1), page.table("relations")
    )


def dynamics(setup: PageSetup) -> Page:
    page = Page(setup)
    options = page.options
    return page.arrange(
        bar(
            controls.slider(options, "j2_rate_ppm_cy", _("J2 rate"), 5.5548, _("ppm/cy"), 2),
            controls.slider(options, "psi_rate_mas_cy", _("Added to dψᴀ/dt"), 10, _("mas/cy"), 1),
            controls.slider(options, "omega_rate_mas_cy", _("Added to dωᴀ/dt"), 10, _("mas/cy"), 1),
            controls.button(_("Reset"), lambda: options.set(**options.defaults)),
        ),
        (
            row(
                column(page.table("rates"), page.caption, None),
                (column(page.plot("plot0"), page.plot("plot1")), 1),
            ),
            1,
        ),
    )
