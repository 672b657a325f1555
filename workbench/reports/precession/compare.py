"""The models against time."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from workbench.astro.earth.precession.model import PrecessionModel
from workbench.astro.earth.precession.models import PRECESSION_MODELS
from workbench.astro.time.instant import J2000, Time
from workbench.astro.units import ARCSEC, DEG, Array
from workbench.compute.precession.quantities import ANGLES, QUANTITIES, is_derived, quantity_curves
from workbench.compute.sampling import DEFAULT_SPAN, Span
from workbench.documents.options import option
from workbench.errors import choose
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.plot import Axis, Plot, angle_unit, at_time, epoch_plot, largest, series_curve
from workbench.reports.precession.common import (
    BEYOND_SPAN,
    LIMITS,
    ModelsOptions,
    colour_of,
    model_sources,
    span_notes,
)
from workbench.reports.report import Report
from workbench.reports.table import Column, Table

FOUR = ("P_A", "Q_A", "psi_A", "omega_A")
MODES = {
    "difference": _("Difference"),
    "value": _("Value"),
    "rate": _("Rate"),
    "rate_difference": _("Difference of rates"),
}
_MOST_DWARFED = 8  # times
_MOST_SQUASHED = 4  # times
_FINELY_SAMPLED_YR = 1000
_HEADROOM = 0.25
_ROUNDING = 1e-14  # radians


def chosen_models(keys: Collection[str]) -> list[PrecessionModel]:
    return [model for key, model in PRECESSION_MODELS.items() if key in keys]


def cursor_sample(span: Span, now: Time) -> float | None:
    """The epoch to compute besides, where the others are too far apart for the cursor to read between."""
    return float(np.clip(now.epoch, *span)) if span[1] - span[0] > _FINELY_SAMPLED_YR else None


def sample_epochs(span: Span, besides: float | None) -> Array:
    """Enough for the long-term model's 26,000-year terms."""
    epochs = np.linspace(*span, int(np.clip((span[1] - span[0]) / 500, 201, 801)))
    return epochs if besides is None else np.union1d(epochs, besides)


def _fitted_range(trusted: list[Array], every: list[Array]) -> Span | None:
    """Round the values within their models' spans, if the others would squash those flat."""
    valid, whole = (np.concatenate([np.zeros(0), *arrays]) for arrays in (trusted, every))
    valid = valid[np.isfinite(valid)]
    height = np.ptp(valid) if len(valid) else 0.0
    if not height or np.ptp(whole[np.isfinite(whole)]) < _MOST_SQUASHED * height:
        return None
    return float(valid.min() - _HEADROOM * height), float(valid.max() + _HEADROOM * height)


def _needs_log(lines: list[Array]) -> bool:
    """Whether, on a linear axis, one difference would hide another."""
    tops = [top for values in lines if (top := largest([values])) > _ROUNDING]
    return bool(tops) and max(tops) > _MOST_DWARFED * min(tops)


def models_plot(
    key: str,
    title: str,
    label: str,
    lines: dict[PrecessionModel, Array],
    epochs: Array,
    *,
    are_differences: bool,
    symlog: bool | None,
    per: str = "",
    derived: Collection[PrecessionModel] = (),
) -> Plot:
    """One line a model, in its own colour, faint beyond its span. `at_time` adds the cursor."""
    span = float(epochs[0]), float(epochs[-1])
    every = list(lines.values())
    trusted = [values[model.covers(epochs)] for model, values in lines.items()]
    fitted = _fitted_range(trusted, every)
    if symlog is None:
        symlog = are_differences and (_needs_log(every) or fitted is not None)
    if symlog and are_differences:  # it has room for the small and the runaway alike
        fitted = None
    size, unit = angle_unit(every)
    if size > ARCSEC and (symlog or fitted) and largest(trusted) < DEG:
        size = ARCSEC  # a runaway must not choose the others' unit
        unit = "″"
    curves = [
        series_curve(
            colour_of(m),
            m.label + ("*" if m in derived else ""),
            epochs,
            values / size,
            faint=~m.covers(epochs),
        )
        for m, values in lines.items()
    ]
    # Linear up to about the smallest curve, but with no more than four decades of trusted values above it.
    tops = [top for values in trusted if (top := largest([values]) / size) > 0] or [1.0]
    linear_within = 10 ** np.floor(np.log10(max(min(tops) / 2, max(tops) / 1e3)))
    y = Axis(
        label,
        unit + per,
        "symlog" if symlog else "linear",
        (fitted[0] / size, fitted[1] / size) if fitted else None,
        linear_within=linear_within,
    )
    title = _("{} (log scale)").format(title) if symlog else title
    return epoch_plot(key, title, y, curves, J2000, span, LIMITS, faint_label=BEYOND_SPAN)


def fitting_notes(plots: Sequence[Plot]) -> list[str]:
    if not any(plot.y.range for plot in plots):
        return []
    return [_("The axis fits the models within their spans, so dotted lines run off it.")]


@dataclass(frozen=True, kw_only=True)
class CompareOptions(ModelsOptions):
    reference: str = option("reference", "p03", PRECESSION_MODELS)
    quantity: str = option("quantity", "four", ("four", *QUANTITIES))
    mode: str = option("mode", "difference", MODES)
    symlog: bool | None = option("symlog", None)  # None: where it is needed
    detrend: bool = option("detrend", False)
    span: Span = option("span", DEFAULT_SPAN)


@lru_cache(maxsize=2)
def _comparison(options: CompareOptions, besides: float | None) -> Report:
    shown = chosen_models(options.models)
    base = PRECESSION_MODELS[options.reference]
    epochs = sample_epochs(options.span, besides)
    rate = options.mode.startswith("rate")
    plots = []
    any_derived = False
    for index, name in enumerate(FOUR if options.quantity == "four" else [options.quantity]):
        what = QUANTITIES[name]
        subtract = options.mode.endswith("difference") and not what.relative
        lines = quantity_curves(
            name, shown, base, epochs, rate=rate, subtract=subtract, detrend=options.detrend
        )
        label = (f"d{what.symbol}/dt" if rate else what.symbol) + (
            f" − {base.label}" if subtract or what.relative else ""
        )
        title = _("{}: {}").format(what.symbol, what.meaning)
        if options.detrend:
            title += _(", less offset and trend")
        derived = [model for model in shown if is_derived(name, model)]
        any_derived |= bool(derived)
        per = ("", _("/cy"), _("/cy²"))[rate + what.per_century]
        plots.append(
            models_plot(
                f"plot{index}",
                title,
                label,
                lines,
                epochs,
                are_differences=subtract or what.relative,
                per=per,
                symlog=options.symlog,
                derived=derived,
            )
        )
    found = span_notes(list(dict.fromkeys([*shown, base])), epochs) + fitting_notes(plots)
    found += (
        [_("* Derived here from the model's matrix, not from a published series for this angle.")]
        if any_derived
        else []
    )
    found += [_("No model is switched on.")] if not shown else []
    return Report(_("Precession models"), plots=plots, notes=found, sources=model_sources([*shown, base]))


def compare_report(scene: Scene, options: CompareOptions) -> Report:
    report = _comparison(options, cursor_sample(options.span, scene.time))
    return replace(report, plots=at_time(report.plots, scene.time))


def angles_report(model_keys: Collection[str], times: Time) -> Report:
    """A row a model and epoch."""
    models = choose(PRECESSION_MODELS, model_keys)
    t = np.atleast_1d(times.centuries)
    angles = [model.angles(t) for model in models]
    columns: list[tuple[Column, object]] = [
        (Column("model", _("Model")), np.repeat([model.key for model in models], len(t)).tolist()),
        (Column("epoch", _("Epoch"), "number", 2), np.tile(np.round(2000 + 100 * t, 10), len(models))),
    ]
    for name, what in ANGLES.items():
        shown = name not in ("p_A", "pi_A", "Pi_A", "gamma", "phi", "psi")
        column = Column(f"{name}_arcsec", what.symbol, "number", 6, "″", shown=shown)
        columns.append((column, np.concatenate([values[name] for values in angles]) / ARCSEC))
    derived = [
        _("{}: {} are derived here from its matrix.").format(model.label, names)
        for model in models
        if (names := ", ".join(what.symbol for name, what in ANGLES.items() if is_derived(name, model)))
    ]
    table = Table.of_columns("angles", _("Precession angles from J2000"), columns)
    return Report(_("Precession models"), tables=[table], notes=span_notes(models, times.epoch) + derived)
