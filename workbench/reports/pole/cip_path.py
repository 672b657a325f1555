"""The celestial intermediate pole in the GCRS, at any zoom."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from workbench.astro.context import Context
from workbench.astro.earth.model_sets import MODEL_SETS
from workbench.astro.units import ARCSEC
from workbench.compute.pole.paths import CIP_LIMITS, poles_xy, sampled_equator, span_of_x
from workbench.compute.sampling import Span, sampling
from workbench.documents.options import option
from workbench.i18n import _
from workbench.model.scene import Scene, model_equator
from workbench.reports import notes
from workbench.reports.notes import aliasing_notes
from workbench.reports.plot import Axis, Colour, Curve, Plot, angle_unit, epoch_plot, marker, path_curve
from workbench.reports.precession.common import colour_of, model_sources, span_notes
from workbench.reports.report import Report
from workbench.reports.table import Column, Table
from workbench.reports.time_columns import time_columns
from workbench.text.quantities import format_number
from workbench.text.times import describe_time

REMOVALS = {
    "nothing": _("Whole motion"),
    "precession": _("Precession removed"),
    "reference": _("Difference from IAU 2006/2000A"),
}

# The path's title, and what is taken from X and Y.
_HEADINGS = {
    "nothing": (_("Path of the pole in the GCRS, {} to {}"), "{}"),
    "precession": (_("Nutation: the true pole minus the mean pole, {} to {}"), _("{} − mean pole")),
    "reference": (_("Each pole minus that of IAU 2006/2000A, {} to {}"), "{} − IAU 2006/2000A"),
}
# A term under this fraction of the view is far less than a pixel.
_NEGLIGIBLE = 2e-6


def span_within(scene: Scene, years: float) -> Span:
    middle = scene.time.epoch if years < 10 else round(float(scene.time.epoch))
    start = float(np.clip(middle - years / 2, CIP_LIMITS[0], CIP_LIMITS[1] - years))
    return start, start + years


@lru_cache(maxsize=4)
def _curves(keys: tuple[str, ...], removal: str, span: Span) -> tuple[list[list[Curve]], float, str]:
    """For the path, for X and for Y; and their unit."""
    view = (
        min(span[1] - span[0], 1) * ARCSEC if removal == "precession" else 20 * (span[1] - span[0]) * ARCSEC
    )
    smallest = 0.0 if removal == "reference" else min(_NEGLIGIBLE * view, 1e-3 * ARCSEC)
    epochs = sampling(span)[0]
    reference = sampled_equator(MODEL_SETS["iau2006"], span, smallest)[1]
    poles = {
        key: poles_xy(sampled_equator(MODEL_SETS[key], span, smallest)[1], removal, reference) for key in keys
    }
    size, unit = (
        angle_unit([true for true, _mean in poles.values()]) if removal == "reference" else (ARCSEC, "″")
    )
    curves: list[list[Curve]] = [[], [], []]
    for key, (true, mean) in poles.items():
        model = MODEL_SETS[key]
        colour = colour_of(model.precession)
        sparse = np.linspace(0, len(epochs) - 1, 200).astype(int)
        for plot, xy in zip(
            curves, (true / size, (epochs, true[0] / size), (epochs, true[1] / size)), strict=True
        ):
            plot.append(path_curve(model.label, xy, colour, weight=0.7, smooth=True))
        if removal != "precession":
            label = _("Mean pole") if key == keys[-1] else ""
            mean_colour: Colour = colour if len(keys) > 1 else "muted"
            x, y = mean[:, sparse] / size
            for plot, xy in zip(curves, ((x, y), (epochs[sparse], x), (epochs[sparse], y)), strict=True):
                # Up to 9″ from the true pole, it would shrink a close view of that to nothing.
                plot.append(path_curve(label, xy, mean_colour, dash=1, frames_view=span[1] - span[0] > 3))
    return curves, size, unit


@dataclass(frozen=True, kw_only=True)
class CipOptions:
    sets: frozenset[str] = option("sets", frozenset(("iau2006",)), MODEL_SETS)
    removal: str = option("removal", "nothing", REMOVALS)
    span: Span | None = option("span", None)


def cip_report(scene: Scene, options: CipOptions) -> Report:
    span = options.span
    span = span or span_within(scene, 20)
    keys = tuple(key for key in reversed(MODEL_SETS) if key in options.sets)
    curves, size, unit = _curves(keys, options.removal, span)
    path = list(curves[0])
    if keys and span[0] <= scene.time.epoch <= span[1]:
        now, reference = (model_equator(MODEL_SETS[key], scene.time) for key in (keys[0], "iau2006"))
        path.append(marker(poles_xy(now, options.removal, reference)[0] / size))
    title, axis_name = _HEADINGS[options.removal]
    decimals = 2 if span[1] - span[0] < 5 else 0
    title = title.format(*(format_number(year, decimals) for year in span))
    x_axis, y_axis = (Axis(axis_name.format(name), unit) for name in "XY")
    follows = span_of_x if options.removal == "nothing" else None
    plots = [Plot("path", title, x_axis, y_axis, path, equal_aspect=True, span_of_x=follows)]
    plots += [
        epoch_plot(
            name.lower(),
            _("{} against time").format(axis.label),
            axis,
            lines,
            scene.time,
            span,
            CIP_LIMITS,
            shortest_span=0.03,
        )
        for name, axis, lines in zip("XY", (x_axis, y_axis), curves[1:], strict=True)
    ]
    found = span_notes([MODEL_SETS[key].precession for key in keys], np.array(span)) + aliasing_notes(
        sampling(span)[1]
    )
    hint = _(
        "Zoom with the wheel: precession over centuries, the 18.6-year nod, half-yearly waves, fortnightly "
        "scallops."
    )
    sets = [MODEL_SETS[key] for key in (*keys, *(["iau2006"] if options.removal == "reference" else []))]
    sources = model_sources(part for model in sets for part in (model.precession, model.nutation))
    return Report(
        _("The celestial intermediate pole"),
        describe_time(scene),
        (),
        plots,
        found,
        sources=sources,
        hint=hint,
    )


def pole_table_report(scene: Scene, context: Context) -> Report:
    orientation = context.orientation
    values = (*orientation.equator.cip_xy, orientation.s, orientation.equation_of_origins)
    columns = time_columns(scene, context.time) + [
        (Column(f"{key}_arcsec", label, "signed", 7, "″"), value / ARCSEC)
        for key, label, value in zip(("X", "Y", "s", "eo"), ("X", "Y", "s", "EO"), values, strict=True)
    ]
    table = Table.of_columns("pole", _("The CIP, the CIO locator and the equation of the origins"), columns)
    return Report(_("Pole and origin"), scene.model.label, [table], notes=notes.model_notes(scene, context))
