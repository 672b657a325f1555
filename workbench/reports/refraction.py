"""Refraction: a table for given zenith distances, the models compared, and the almanac's worksheet."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from workbench.astro.atmosphere import classical
from workbench.astro.atmosphere.air import MMHG_HPA, Air
from workbench.astro.atmosphere.models import REFRACTION_MODELS, RefractionModel
from workbench.astro.units import ARCSEC, DEG, Array, Real
from workbench.compute.place.reduction import reduction_of
from workbench.compute.refraction import dispersion, read_barometer, response
from workbench.documents.options import option
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Curve, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Emphasis, Fact, Table, facts_table, formatted

_RAY = REFRACTION_MODELS["raytrace"]
_MODELS = [model for model in REFRACTION_MODELS.values() if model.function]
_ZD_DEG = np.concatenate([np.arange(0, 80, 0.5), np.linspace(80, 90, 81)])
_ZD_AXIS = Axis(_("Observed zenith distance"), "°", range=(0, 90))
_REFRACTION = Column("refraction_arcsec", _("Refraction"), "number", 3, "″")
CHARTS = {
    "refraction": _("Refraction"),
    "difference": _("Difference from the ray trace"),
    "temperature": _("Response to temperature"),
    "pressure": _("Response to pressure"),
    "dispersion": _("Dispersion"),
}


def refraction_report(scene: Scene, zd_deg: Sequence[float], zd_is_true: bool = False) -> Report:
    for value in zd_deg:
        require_range(_("Zenith distance"), value, 0, 180, "°")
    model = scene.context.refraction
    given_deg = np.array(zd_deg, float)
    lift = (model.from_true if zd_is_true else model.from_observed)(given_deg * DEG, scene.air)
    observed_deg = given_deg - lift / DEG if zd_is_true else given_deg
    columns = (
        (Column("observed_zd_deg", _("Observed z"), "azimuth", 2), observed_deg),
        (
            Column("true_zd_deg", _("True z"), "azimuth", 2),
            given_deg if zd_is_true else given_deg + lift / DEG,
        ),
        (_REFRACTION, lift / ARCSEC),
    )
    return Report(
        _("Refraction"),
        f"{notes.describe_site(scene)} · {notes.describe_air(scene.air)}",
        [Table.of_columns("refraction", model.label, columns)],
        notes=notes.refraction_notes(model, scene.air, observed_deg * DEG),
    )


def with_barometer(air: Air, reading_mmhg: float | None, barometer_c: float | None) -> tuple[Air, list[Fact]]:
    """The air at the pressure that a mercury barometer's reading means, and the lines that get there."""
    if reading_mmhg is None:
        return air, []
    barometer = read_barometer(air, reading_mmhg, barometer_c)

    facts = [
        Fact("reading_mmhg", _("Barometer reading H′"), reading_mmhg, "number", 2, "mmHg"),
        Fact("gravity_mmhg", "−0.00264 cos 2φ H′", barometer.gravity_mmhg, "signed", 2, "mmHg"),
        Fact("warmth_mmhg", "−0.000163 (t′ − t) H′", barometer.warmth_mmhg, "signed", 2, "mmHg"),
    ]
    return replace(air, pressure_hpa=barometer.pressure_hpa), facts


def worksheet_table(air: Air, zd_deg: float, barometer_lines: Sequence[Fact]) -> Table:
    terms = classical.almanac_terms(min(zd_deg, 90) * DEG, air)
    # The almanac's tables stop at the horizon, and mean nothing without air.
    mean_arcsec = terms.mean / ARCSEC if zd_deg <= 90 and not air.is_vacuum else np.nan
    a = terms.temperature_factor
    b = terms.pressure_factor
    total_arcsec = mean_arcsec * (1 + terms.alpha * a + b)
    facts = [
        *barometer_lines,
        Fact("pressure_mmhg", _("True pressure H"), air.pressure_hpa / MMHG_HPA, "number", 2, "mmHg"),
        Fact("A", "A = −0.00383 t/(1 + 0.00367 t)", a, "signed", 4),
        Fact("B", "B = H/760 − 1", b, "signed", 4),
        Fact("alpha", _("Factor α (1 up to z = 45°)"), terms.alpha, "number"),
        Fact("mean_arcsec", _("ρ₀, at 0 °C and 760 mmHg"), mean_arcsec, "number", 2, "″"),
        Fact("temperature_arcsec", _("Temperature: ρ₀ α A"), mean_arcsec * terms.alpha * a, "signed", 2, "″"),
        Fact("pressure_arcsec", _("Pressure: ρ₀ B"), mean_arcsec * b, "signed", 2, "″"),
        Fact("refraction_arcsec", _("Refraction ρ"), total_arcsec, "number", 2, "″"),
        Fact("true_zd_deg", _("True zenith distance z + ρ"), zd_deg + total_arcsec / 3600, "azimuth", 2),
    ]
    return facts_table("worksheet", _("The almanac's worksheet"), facts, emphasis={len(facts) - 2: "total"})


@lru_cache(maxsize=1)
def _lifts(air: Air, zd_deg: float) -> dict[RefractionModel, Real]:
    return {model: model.from_observed(zd_deg * DEG, air) for model in _MODELS}


def _models_table(air: Air, zd_deg: float) -> Table:
    lifts = _lifts(air, zd_deg)
    traced = lifts[_RAY]
    rows: list[tuple[Cell, float, float, float]] = []
    emphasis: dict[int, Emphasis] = {}
    for model, lift in lifts.items():
        reach_deg = model.trusted_to_deg or _RAY.horizon_zd(air) / DEG
        if zd_deg > reach_deg:
            emphasis[len(rows)] = "muted"
        rows.append(
            (Cell(model.key, model.label), float(lift) / ARCSEC, float(lift - traced) / ARCSEC, reach_deg)
        )
    columns = (
        Column("model", _("Model")),
        _REFRACTION,
        Column("difference_arcsec", _("Minus ray trace"), "signed", 3, "″"),
        Column("range_deg", _("Valid to z"), "general", 3, "°"),
    )
    title = _("The models at z = {:.4f}°").format(zd_deg)
    return Table.of_rows(
        "models", title, columns, rows, emphasis=emphasis, row_tips=[m.formula for m in _MODELS]
    )


def _model_curves(x: Array, values: Callable[[RefractionModel], Array], zd_deg: Array) -> list[Curve]:
    return [
        series_curve(
            index, model.label, x, values(model) / ARCSEC, faint=zd_deg > (model.trusted_to_deg or 180)
        )
        for index, model in enumerate(_MODELS)
    ]


@lru_cache(maxsize=8)
def _chart(chart: str, air: Air, zd_deg: float, other_um: float) -> Plot:
    traced = _RAY.from_observed(_ZD_DEG * DEG, air)
    title = CHARTS[chart]
    x = _ZD_AXIS
    y = Axis(_("Refraction"), "″")
    if chart == "refraction":
        curves = _model_curves(_ZD_DEG, lambda m: np.asarray(m.from_observed(_ZD_DEG * DEG, air)), _ZD_DEG)
        y = replace(y, scale="symlog")
    elif chart == "difference":
        curves = _model_curves(
            _ZD_DEG, lambda m: np.asarray(m.from_observed(_ZD_DEG * DEG, air) - traced), _ZD_DEG
        )
        y = Axis(_("Model − ray trace"), "″", "symlog", linear_within=0.01)
    elif chart == "dispersion":
        label = f"{other_um:g} µm − {air.wavelength_um:g} µm"
        curves = [Curve(label, _ZD_DEG, dispersion(air, _ZD_DEG * DEG, other_um) / ARCSEC)]
        y = Axis(_("Difference in altitude"), "″", "symlog", linear_within=0.1)
    else:
        title += f", z = {zd_deg:.2f}°"
        field, values, x = {
            "temperature": ("temperature_c", np.linspace(-40, 45, 18), Axis(_("Temperature"), "°C")),
            "pressure": ("pressure_hpa", np.linspace(500, 1100, 13), Axis(_("Pressure"), "hPa")),
        }[chart]
        curves = _model_curves(
            values, lambda m: response(m, air, zd_deg, field, values), np.full(len(values), zd_deg)
        )
    return Plot("chart", title, x, y, curves, faint_label=_("beyond its range"))


def _values_now(chart: str, air: Air, zd_deg: float) -> dict[str, str]:
    """As the table beside the plot has them."""
    if chart == "dispersion":
        return {}
    lifts = _lifts(air, zd_deg)
    base = lifts[_RAY] if chart == "difference" else 0.0
    return {model.label: formatted((lift - base) / ARCSEC, "number", 3) for model, lift in lifts.items()}


@dataclass(frozen=True, kw_only=True)
class RefractionOptions:
    zd_deg: float | None = option("zd_deg", None)
    barometer_mmhg: float | None = option("barometer_mmhg", None)
    barometer_c: float | None = option("barometer_c", None)
    chart: str = option("chart", "difference", CHARTS)
    other_um: float = option("other_um", 0.4)


def comparison_report(scene: Scene, options: RefractionOptions) -> Report:
    """Without `zd_deg`, for the current star."""
    zd_deg = options.zd_deg
    air, barometer_lines = with_barometer(scene.air, options.barometer_mmhg, options.barometer_c)
    found = [
        *notes.almanac_formula_notes(air),
        _("The almanac's tables of ρ₀ and α are rebuilt from the ray trace."),
    ]
    if zd_deg is None:
        zd_deg = reduction_of(scene).observed_zd / DEG
        if not zd_deg <= 90:
            zd_deg = 70.0
            found.insert(0, _("{} is below the horizon, so z = 70° is shown.").format(scene.target.name))
    require_range(_("Zenith distance"), zd_deg, 0, 180, "°")
    by_weather = options.chart in ("temperature", "pressure")
    plot = _chart(options.chart, air, zd_deg if by_weather else 0.0, options.other_um)
    here = {"temperature": air.temperature_c, "pressure": air.pressure_hpa}.get(options.chart, zd_deg)
    return Report(
        _("Refraction"),
        f"{notes.describe_site(scene)} · {notes.describe_air(air)}",
        (_models_table(air, zd_deg), worksheet_table(air, zd_deg, barometer_lines)),
        [replace(plot, cursor_x=here, cursor_values=_values_now(options.chart, air, zd_deg))],
        notes.refraction_notes(_RAY, air, zd_deg * DEG) + found,
    )
