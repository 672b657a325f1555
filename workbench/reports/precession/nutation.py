"""The nutation models, and the terms that they are made of."""

from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

import numpy as np

from workbench.astro.earth.nutation import NUTATION_MODELS, NutationModel
from workbench.astro.earth.precession.models import P03
from workbench.astro.earth.series import ARGUMENT_NAMES, Series
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, MAS, YEAR_D, Array, Real
from workbench.errors import InputError
from workbench.files.tables import nutation_series
from workbench.i18n import _
from workbench.model.scene import FIRST_YEAR, LAST_YEAR, Scene
from workbench.model.time_text import describe_time
from workbench.reports.options import choose
from workbench.reports.plot import Axis, Curve, Plot, Span, angle_unit, epoch_plot, marker
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Fact, Table, facts_table

# Each takes the colour of the precession that it goes with.
COLOURS = {"iau1980": 0, "iau2000a": 1, "iau2006": 2, "iau2000b": 3}
KINDS = {"all": _("All terms"), "lunisolar": _("Lunisolar"), "planetary": _("Planetary")}
LIMITS: Span = (FIRST_YEAR, LAST_YEAR)
_SIN_EPS = np.sin(P03.eps0)
_SAMPLES_A_PERIOD = 4


def span_around(scene: Scene, years: float = 20.0) -> Span:
    """It moves only in whole years, so that a running clock does not keep redrawing it."""
    middle = float(np.clip(round(scene.time.epoch), LIMITS[0] + years / 2, LIMITS[1] - years / 2))
    return middle - years / 2, middle + years / 2


def sampling(span: Span, most: int = 6000) -> tuple[Array, float]:
    """Epochs across the span, and the shortest period in days that they can show without aliasing."""
    days = (span[1] - span[0]) * YEAR_D
    count = int(np.clip(days / 0.8, 400, most))
    return np.linspace(*span, count + 1), _SAMPLES_A_PERIOD * days / count


def resolvable(series: Series, shortest_d: float) -> Series:
    return series.select(series.period_d >= shortest_d)


def aliasing_notes(shortest_d: float) -> list[str]:
    text = _("Terms shorter than {:.0f} days are left out at this zoom, where they would alias.")
    return [text.format(shortest_d)] * (shortest_d > 3.5)


def _angles(model: NutationModel, t: Real, shortest_d: float = 0.0) -> Array:
    if model.table:
        return np.array(model.sum_of(resolvable(nutation_series(model), shortest_d), t))
    return np.array(model.angles(Time.from_centuries(t)))


@lru_cache(maxsize=16)
def _track(key: str, span: Span) -> tuple[Array, Array]:
    epochs, shortest_d = sampling(span)
    t, model = (epochs - 2000) / 100, NUTATION_MODELS[key]
    if model.table or shortest_d <= 3.5:
        return epochs, _angles(model, t, shortest_d)
    # IAU 2000B has no table here, but it is the first 77 terms of 2000A, so its short ones are known.
    first = nutation_series(NUTATION_MODELS["iau2000a"]).select(np.arange(77))
    return epochs, _angles(model, t) - first.select(first.period_d < shortest_d)(t)


@lru_cache(maxsize=4)
def _model_curves(keys: tuple[str, ...], reference: str | None, span: Span) -> tuple[list[list[Curve]], str]:
    epochs = sampling(span)[0]
    lines = {key: _track(key, span)[1] - (_track(reference, span)[1] if reference else 0) for key in keys}
    size, unit = angle_unit(list(lines.values()))
    return [
        [
            Curve(NUTATION_MODELS[key].label, epochs, values[i] / size, COLOURS[key], weight=0.7)
            for key, values in lines.items()
        ]
        for i in (0, 1)
    ], unit


@lru_cache(maxsize=4)
def _ellipse(key: str, year: int) -> list[Curve]:
    dpsi, deps = _track(key, (year - 9.3, year + 9.3))[1] / ARCSEC
    main = nutation_series(NUTATION_MODELS["iau2000a"]).select(np.arange(1))
    main_dpsi, main_deps = main((year - 2000 + np.linspace(-9.31, 9.31, 120)) / 100) / ARCSEC
    return [
        Curve(NUTATION_MODELS[key].label, dpsi * _SIN_EPS, deps, COLOURS[key], weight=0.7),
        Curve(_("18.6-year term"), main_dpsi * _SIN_EPS, main_deps, "muted", dash=1),
    ]


def nutation_report(
    scene: Scene,
    nutations: Collection[str] = tuple(NUTATION_MODELS),
    nutation_base: str = "iau2006",
    subtract: bool = False,
    span: Span | None = None,
) -> Report:
    span, base = span or span_around(scene), NUTATION_MODELS[nutation_base]
    keys = tuple(key for key in NUTATION_MODELS if key in nutations)
    curves, unit = _model_curves(keys, base.key if subtract else None, span)
    plots = [
        epoch_plot(
            f"plot{i}",
            title,
            Axis(symbol + f" − {base.label}" * subtract, unit),
            curves[i],
            scene.time,
            span,
            LIMITS,
            shortest_span=0.05,
        )
        for i, (symbol, title) in enumerate(
            (("Δψ", _("Nutation in longitude")), ("Δε", _("Nutation in obliquity")))
        )
    ]
    now = {key: np.array(model.angles(scene.time)) for key, model in NUTATION_MODELS.items()}
    ellipse = [*_ellipse(base.key, round(scene.time.epoch)), marker(*now[base.key] * [_SIN_EPS, 1] / ARCSEC)]
    axes = Axis("Δψ sin ε", "″"), Axis("Δε", "″")
    plots.append(
        Plot("ellipse", _("The nutation ellipse, 18.6 years round now"), *axes, ellipse, equal_aspect=True)
    )
    columns = (
        Column("model", _("Model")),
        Column("dpsi_arcsec", "Δψ", "signed", 6, "″"),
        Column("deps_arcsec", "Δε", "signed", 6, "″"),
    )
    rows = [(Cell(key, NUTATION_MODELS[key].label), *values / ARCSEC) for key, values in now.items()]
    table = Table.of_rows(
        "nutation", _("Now"), columns, rows, row_tips=[m.source for m in NUTATION_MODELS.values()]
    )
    return Report(_("Nutation"), describe_time(scene), [table], plots, aliasing_notes(sampling(span)[1]))


def nutation_table_report(model_keys: Collection[str], times: Time) -> Report:
    models, t = choose(NUTATION_MODELS, model_keys), np.atleast_1d(times.centuries)
    dpsi, deps = np.hstack([_angles(model, t) for model in models]) / ARCSEC
    columns = (
        (Column("model", _("Model")), np.repeat([model.key for model in models], len(t)).tolist()),
        (Column("jd_tt", "JD (TT)", "number", 5), np.tile(times.jd, len(models))),
        (Column("dpsi_arcsec", "Δψ", "signed", 6, "″"), dpsi),
        (Column("deps_arcsec", "Δε", "signed", 6, "″"), deps),
    )
    return Report(
        _("Nutation"),
        tables=[Table.of_columns("nutation", _("Nutation in longitude and obliquity"), columns)],
    )


def _argument_text(multipliers: Array) -> str:
    parts = [
        ("− " if k < 0 else "+ ") + (f"{abs(k):.0f}" if abs(k) != 1 else "") + name
        for k, name in zip(multipliers, ARGUMENT_NAMES, strict=True)
        if k
    ]
    return " ".join(parts).removeprefix("+ ")


@lru_cache(maxsize=4)
def _selection(
    count: int, kind: str, from_d: float, to_d: float, flipped: frozenset[int], span: Span
) -> Report:
    series = nutation_series(NUTATION_MODELS["iau2000a"])
    # The long semi-axis of the ellipse that the term makes the pole follow.
    size = np.maximum(series.amplitude[:, 0] * _SIN_EPS, series.amplitude[:, 1])
    period_d = series.period_d
    allowed = (
        (period_d >= from_d)
        & (period_d <= to_d)
        & ((kind == "all") | (series.is_planetary == (kind == "planetary")))
    )
    order = np.argsort(-size, kind="stable")
    picked = np.zeros(len(series), bool)
    picked[order[allowed[order]][:count]] = True
    picked[list(flipped)] ^= True

    groups = (
        (~picked & ~series.is_planetary, _("Lunisolar"), 0, 0),
        (~picked & series.is_planetary, _("Planetary"), 1, 1),
    )
    cloud = [
        Curve(label, np.where(which, period_d, np.nan), size / MAS, colour, "points", symbol, weight)
        for which, label, colour, symbol, weight in (
            *((*group, 0.7) for group in groups),
            (picked, _("Picked"), "accent", 2, 1.4),
        )
    ]
    axes = Axis(_("Period"), _("days"), "log"), Axis(_("Amplitude"), "mas", "log")
    spectrum = Plot(
        "terms", _("The 1,365 terms of IAU 2000A; click one to pick it"), *axes, cloud, pickable=True
    )

    epochs, shortest_d = sampling(span)
    sums = [
        resolvable(series.select(which), shortest_d)((epochs - 2000) / 100) * [[_SIN_EPS], [1]]
        for which in (picked, ~picked)
    ]
    plots = [spectrum]
    for key, title, values in zip(
        ("picked", "rest"), (_("The picked terms"), _("What the rest add up to")), sums, strict=True
    ):
        scale, unit = angle_unit([values])
        curves = [
            Curve(label, epochs, values[i] / scale, 4 + i, weight=0.7)
            for i, label in enumerate(("Δψ sin ε", "Δε"))
        ]
        plots.append(Plot(key, title, Axis(), Axis(_("Pole"), unit), curves))

    rest = np.hypot(*sums[1])
    facts = (
        Fact("count", _("Terms picked"), picked.sum(), "number", 0),
        Fact("rest_rms_arcsec", _("The rest, rms"), np.sqrt(np.mean(rest**2)) / ARCSEC, "size"),
        Fact("rest_largest_arcsec", _("The rest, at most"), rest.max() / ARCSEC, "size"),
    )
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
    return Report(_("Nutation term by term"), "IAU 2000A", tables, plots, aliasing_notes(shortest_d))


def terms_report(
    scene: Scene,
    count: int = 4,
    kind: str = "all",
    from_d: float | None = None,
    to_d: float | None = None,
    flipped: frozenset[int] = frozenset(),
    span: Span | None = None,
) -> Report:
    """The `count` largest terms of a kind and range of periods are picked; `flipped` ones are the other way."""
    if from_d and to_d and from_d > to_d:
        raise InputError(_("The range of periods ends before it starts."))
    span = span or span_around(scene)
    report = _selection(count, kind, from_d or 0.0, to_d or np.inf, flipped, span)
    timed = [
        epoch_plot(p.key, p.title, p.y, p.curves, scene.time, span, LIMITS, shortest_span=0.05)
        for p in report.plots[1:]
    ]
    return replace(report, plots=[report.plots[0], *timed])
