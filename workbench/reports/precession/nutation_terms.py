"""IAU 2000A term by term: pick some, and see what the rest add up to."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from workbench.astro.earth.nutation import NUTATION_MODELS
from workbench.astro.earth.series import ARGUMENT_NAMES
from workbench.astro.units import ARCSEC, MAS, Array
from workbench.compute.precession.nutation import TermsOptions, pick_terms
from workbench.compute.sampling import Span, sampling
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.notes import aliasing_notes
from workbench.reports.plot import Axis, Colour, Curve, Plot, angle_unit, epoch_plot
from workbench.reports.precession.common import model_sources
from workbench.reports.precession.nutation import LIMITS, nutation_span_notes, span_around
from workbench.reports.report import Report
from workbench.reports.table import Column, Fact, Table, facts_table


def _argument_text(multipliers: Array) -> str:
    parts = [
        ("− " if k < 0 else "+ ") + (f"{abs(k):.0f}" if abs(k) != 1 else "") + name
        for k, name in zip(multipliers, ARGUMENT_NAMES, strict=True)
        if k
    ]
    return " ".join(parts).removeprefix("+ ")


@lru_cache(maxsize=4)
def _selection(options: TermsOptions, span: Span) -> Report:
    terms = pick_terms(options, span)
    series = terms.series
    size = terms.size
    picked = terms.is_picked
    period_d = series.period_d

    def points(which: Array, label: str, colour: Colour, symbol: int, weight: float = 0.7) -> Curve:
        return Curve(label, np.where(which, period_d, np.nan), size / MAS, colour, "points", symbol, weight)

    cloud = [
        points(~picked & ~series.is_planetary, _("Lunisolar"), 0, 0),
        points(~picked & series.is_planetary, _("Planetary"), 1, 1),
        points(picked, _("Picked"), "accent", 2, 2.0),
    ]
    axes = Axis(_("Period"), _("days"), "log"), Axis(_("Amplitude"), "mas", "log")
    spectrum = Plot(
        "terms",
        _("The 1,365 terms of IAU 2000A"),
        *axes,
        cloud,
        pickable=True,
        hint=_("click one to pick it"),
    )

    epochs, shortest_d = sampling(span)
    sums = terms.picked_sum, terms.rest_sum

    plots = [spectrum]
    for key, title, values in zip(
        ("picked", "rest"), (_("Sum of the picked terms"), _("Sum of all the other terms")), sums, strict=True
    ):
        scale, unit = angle_unit([values])
        curves = [
            Curve(label, epochs, values[i] / scale, 4 + i, weight=0.7)
            for i, label in enumerate(("Δψ sin ε", "Δε"))
        ]
        plots.append(Plot(key, title, Axis(), Axis(_("Nutation"), unit), curves))

    rest = np.hypot(*sums[1])
    facts = (
        Fact("count", _("Terms picked"), picked.sum(), "number", 0),
        Fact("rest_rms_arcsec", _("Other terms, rms"), np.sqrt(np.mean(rest**2)) / ARCSEC, "size"),
        Fact("rest_largest_arcsec", _("Other terms, at most"), rest.max() / ARCSEC, "size"),
    )
    order = np.argsort(-size, kind="stable")
    listed = order[picked[order]]
    columns = (
        (Column("argument", _("Argument")), [_argument_text(series.multipliers[i]) for i in listed]),
        (Column("period_d", _("Period"), "number", 2, "d"), period_d[listed]),
        (Column("dpsi_mas", "Δψ", "number", 4, "mas"), series.amplitude[listed, 0] / MAS),
        (Column("deps_mas", "Δε", "number", 4, "mas"), series.amplitude[listed, 1] / MAS),
    )
    tables = (
        Table.of_columns("picked_terms", _("Picked terms"), columns),
        facts_table("summary", _("Over the span shown"), facts),
    )
    found = nutation_span_notes(epochs) + aliasing_notes(shortest_d)
    sources = model_sources([NUTATION_MODELS["iau2000a"]])
    return Report(_("Nutation term by term"), "IAU 2000A", tables, plots, found, sources=sources)


def terms_report(scene: Scene, options: TermsOptions) -> Report:
    span = options.span or span_around(scene)
    report = _selection(options, span)

    timed = [
        epoch_plot(p.key, p.title, p.y, p.curves, scene.time, span, LIMITS, shortest_span=0.05)
        for p in report.plots[1:]
    ]
    return replace(report, plots=[report.plots[0], *timed])
