"""The list of methods, and the one way from observations to a report."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from workbench.astro.observations.least_squares import WEAK_DILUTION, Unsolvable
from workbench.astro.units import Array
from workbench.errors import InputError
from workbench.i18n import _
from workbench.model.angles import format_compass_dm
from workbench.model.observations import OFF, ObservationSet
from workbench.model.quantities import format_number
from workbench.model.scene import Scene, covers
from workbench.progress import checkpoint
from workbench.reports import notes
from workbench.reports.night import night_of
from workbench.reports.observations import (
    catalogues,
    earth_rotation,
    latitude,
    motion,
    plate,
    sextant,
    theodolite,
    transits,
)
from workbench.reports.observations.method import REQUIRED, Method, Parameter, Work
from workbench.reports.plot import Axis, Colour, Curve, Plot
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Emphasis, Fact, Table
from workbench.reports.time_columns import clock_name

METHODS = {
    method.key: method
    for method in (
        latitude.TALCOTT,
        latitude.POLARIS,
        latitude.CULMINATIONS,
        transits.TRANSITS,
        theodolite.EQUAL_ALTITUDES,
        theodolite.AZIMUTH,
        sextant.SEXTANT,
        plate.PLATE,
        motion.MOTION,
        earth_rotation.STATIONS,
        earth_rotation.VLBI,
        catalogues.CATALOGUES,
    )
}
_SEXAGESIMAL = ("dms", "hms", "azimuth")


@dataclass(frozen=True, eq=False)
class Solution(Report):
    observations: ObservationSet = ObservationSet("")  # noqa: RUF009
    failure: str = ""  # why there is no solution
    result: Any = None


class Remark(NamedTuple):
    text: str
    brief: str  # to fit beside the residual
    emphasis: Emphasis | None = None  # muted if the row is left out


def simulated(method: Method, scene: Scene, settings: Mapping[str, Any], seed: int) -> ObservationSet:
    rng = np.random.default_rng(seed)
    rows, truth = method.simulate(scene, settings, lambda count: rng.normal(0, settings["noise"], count))
    title = _("Simulated, with errors of {}").format(method.noise_text(settings["noise"]))
    return ObservationSet(method.key, tuple(rows), title, truth)


def _read(
    method: Method, observations: ObservationSet, scene: Scene
) -> tuple[dict[str, list[Any]], list[int], dict[int, Remark]]:
    """The columns of the rows that can be read, those rows' numbers, and what is wrong with the rest."""
    columns: dict[str, list[Any]] = {field.key: [] for field in method.fields}
    good, faults = [], {}
    for number, row in enumerate(observations.rows):
        checkpoint()
        values = []
        for field in method.fields:
            try:
                if not (text := row.get(field.key, "").strip()) and field.default is REQUIRED:
                    raise InputError(_("It is missing."))
                values.append(field.parse(text, scene) if text else field.default)
            except InputError as error:
                faults[number] = Remark(f"{field.label}: {error}", _("Check {}").format(field.label), "muted")
                break
        else:
            good.append(number)
            for column, value in zip(columns.values(), values, strict=True):
                column.append(value)
    return columns, good, faults


def observations_table(
    method: Method,
    observations: ObservationSet,
    residuals: Array | None = None,
    remarks: Mapping[int, Remark] | None = None,
) -> Table:
    rows, remarks = observations.rows, remarks or {}
    residuals = np.full((len(rows), len(method.residuals)), np.nan) if residuals is None else residuals
    unit_key = {"″": "arcsec", "′": "arcmin"}.get(method.unit, method.unit)
    columns: list[tuple[Column, Any]] = [
        (
            Column("use", _("On"), "switch", tip=_("Switch a row off to leave it out")),
            [OFF not in row for row in rows],
        )
    ]
    columns.append((Column("row", "#", "number", 0, exported=False), np.arange(1, len(rows) + 1)))
    columns += [
        (
            Column(
                f"residual{f'_{i + 1}' * (len(method.residuals) > 1)}_{unit_key}",
                label,
                "signed",
                1 if method.unit == "mas" else 2,
                method.unit,
                _("Observed minus computed"),
            ),
            residuals[:, i],
        )
        for i, label in enumerate(method.residuals)
    ]
    said = [remarks.get(number, Remark("", "")) for number in range(len(rows))]
    tips = [remark.text for remark in said]
    columns.append(
        (
            Column("brief", _("Remark"), tip=_("Point at a row for the whole remark"), exported=False),
            [remark.brief for remark in said],
        )
    )
    columns += [
        (
            Column(f.key, f.label, unit=next(iter(f.units), ""), tip=f.tip, editable=True),
            [row.get(f.key, "") for row in rows],
        )
        for f in method.fields
    ]
    columns.append((Column("remark", _("Remark"), shown=False), tips))
    emphasis: dict[int, Emphasis] = {number: r.emphasis for number, r in remarks.items() if r.emphasis}
    emphasis |= {number: "muted" for number, row in enumerate(rows) if OFF in row}
    return Table.of_columns(
        "observations", observations.title or _("Observations"), columns, emphasis=emphasis, row_tips=tips
    )


def _shown(parameter: Parameter, truth: float | None) -> tuple[Cell, ...]:
    def text(value: float) -> str:
        if parameter.compass:
            return format_compass_dm(value, parameter.compass, parameter.decimals)
        return Fact("", "", value, parameter.style, parameter.decimals, parameter.unit).text

    def small(value: float, sign: bool) -> Cell:
        """An error or a miss; for right ascension, in seconds of time."""
        size, mark = (
            (15, "ˢ")
            if parameter.style == "hms"
            else (60, "′")
            if parameter.compass
            else (1, "″" * (parameter.style in _SEXAGESIMAL or parameter.unit == "″"))
        )
        return Cell(
            value, format_number(value / size, parameter.decimals, sign) + mark if np.isfinite(value) else ""
        )

    cells = (
        Cell(parameter.key, parameter.label),
        Cell(parameter.value, text(parameter.value)),
        small(parameter.error, False),
    )
    if truth is None:
        return *cells, Cell(None, ""), Cell(None, "")
    miss = parameter.value - truth
    return (
        *cells,
        Cell(truth, text(truth)),
        small((miss + 180) % 360 * 3600 - 648000 if parameter.style in _SEXAGESIMAL else miss, True),
    )


def _solution_tables(method: Method, work: Work, truth: Mapping[str, float]) -> list[Table]:
    """One row of keys for scripts, and the same down the page for people."""
    assert work.fit is not None
    flat: dict[str, float] = {}
    for p in work.parameters:
        stem, _bar, unit = p.key.rpartition("_") if p.style in _SEXAGESIMAL else (p.key, "", "")
        flat |= {p.key: p.value} | (
            {f"{stem}_error_arcsec" if unit else f"error_of_{stem}": p.error} if np.isfinite(p.error) else {}
        )
    flat |= {"redundancy": work.fit.redundancy}
    one = Parameter(
        "sigma", _("One observation's error"), work.fit.sigma, style="number", decimals=2, unit=method.unit
    )
    columns = (
        Column("quantity", _("Quantity")),
        Column("value", _("Value"), "number"),
        Column("error", "±", "number", tip=_("Standard error")),
        Column("truth", _("Truth"), "number", shown=bool(truth), exported=bool(truth)),
        Column("miss", _("Miss"), "number", shown=bool(truth), exported=bool(truth)),
    )
    rows = [_shown(p, truth.get(p.key)) for p in (*work.parameters, one)]
    return [
        Table.of_rows(
            "solution", "", [Column(key, key, "number", shown=False) for key in flat], [list(flat.values())]
        ),
        Table.of_rows(
            "parameters",
            _("Solution of simulated observations") if truth else _("Solution"),
            columns,
            rows,
            emphasis={0: "total"},
        ),
    ]


def _residual_plot(method: Method, work: Work) -> Plot:
    assert work.fit is not None and work.against is not None
    (axis, x), residuals = work.against, work.fit.residuals.round(6)
    curves = [
        Curve(label, x[work.used], residuals[work.used, i], i, "points", dash=i, weight=1.3)
        for i, label in enumerate(method.residuals)
    ]
    marks: tuple[tuple[str, Array, Colour, int, bool], ...] = (
        (_("Switched off"), ~work.used, "muted", 5, False),
        (_("Outlier?"), work.fit.outliers, "accent", 3, True),
    )
    for label, rows, colour, symbol, frames in marks:
        if np.isfinite(residuals[rows]).any():
            curves.append(
                Curve(
                    label,
                    np.repeat(x[rows], residuals.shape[1]),
                    residuals[rows].ravel(),
                    colour,
                    "points",
                    symbol,
                    2.4,
                    frames_view=frames,
                )
            )
    return Plot("residuals", _("Residuals"), axis, Axis("O−C", method.unit), curves, is_map=True)


def _fit_notes(method: Method, work: Work, good: list[int]) -> list[str]:
    fit, found = work.fit, []
    if fit is None:
        return []
    if fit.outliers.any():
        rows = ", ".join(str(good[row] + 1) for row in np.flatnonzero(fit.outliers))
        found.append(
            _("Rows that look like outliers, and are used until you switch them off: {}.").format(rows)
        )
    # One blunder moves the median far less than the scatter.
    if np.nanmedian(np.abs(fit.residuals)) > 20 * (work.settings["noise"] or method.noise):
        found.append(
            _(
                "The residuals are far larger than expected. Check the times, their zone, the names and the "
                "site."
            )
        )
    if not fit.redundancy:
        found.append(
            _("No observation is to spare, so nothing is checked, and the errors are those expected.")
        )
    if fit.dilution > WEAK_DILUTION:
        found.append(_("The geometry is weak.") + " " + method.advice)
    return found


def _settings_notes(work: Work, method: Method) -> list[str]:
    """So that an export holds all that made its result."""
    pairs = [(each.label, each.text(work.settings[each.key])) for each in method.settings]
    pairs.append((_("Expected error"), method.noise_text(work.settings["noise"])))
    if "time" in work.columns and (clock := clock_name(work.scene)) != "UTC":
        pairs.append((_("Times with no zone or scale"), clock))
    return notes.settings_notes(pairs)


def solve(
    method: Method, scene: Scene, observations: ObservationSet, settings: Mapping[str, Any]
) -> Solution:
    """Times without a zone or scale are read on the scene's clock."""
    columns, good, faults = _read(method, observations, scene)
    used = np.array([OFF not in observations.rows[row] for row in good], bool)
    work, failure = Work(scene, settings, columns, used, method.advice), ""
    try:
        if not good:
            raise Unsolvable(
                (_("No row can be read.") if faults else _("There are no observations yet."))
                + " "
                + method.advice
            )
        method.solve(work)
    except InputError as error:
        failure, work.fit = str(error), None
    remarks = {good[row]: Remark(role, role) for row, role in work.roles.items()} | faults
    remarks |= {good[row]: Remark(cause, _("Left out"), "muted") for row, cause in work.left_out.items()}
    found = [
        _("Row {} is left out. {}").format(row + 1, remark.text)
        for row, remark in sorted(remarks.items())
        if remark.emphasis == "muted"
    ]
    found[8:] = [_("{:,} more rows are left out.").format(len(found) - 8)] * (len(found) > 8)
    tables, plots, residuals = [], work.plots, None
    if work.fit:
        residuals = np.full((len(observations.rows), len(method.residuals)), np.nan)
        residuals[good] = work.fit.residuals
        outlier = Remark(_("Outlier?"), _("Outlier?"), "flagged")
        remarks |= {good[row]: outlier for row in np.flatnonzero(work.fit.outliers)}
        tables, plots = (
            _solution_tables(method, work, observations.truth),
            [*plots, _residual_plot(method, work)],
        )
    found = [
        *([_("These observations are simulated.")] if observations.truth else []),
        *observations.notes,
        *found,
        *_fit_notes(method, work, good),
        *work.notes,
    ]
    if "time" in columns and good:
        ends = scene.context_at(work.times[np.argsort(work.times.jd)[[0, -1]]])
        found += notes.model_notes(scene, ends) + notes.range_notes(scene, ends, method.at_site)
    found += _settings_notes(work, method) if work.fit else []
    subtitle = [notes.describe_site(scene), notes.describe_air(scene.air)] * method.at_site + [
        scene.model.label
    ]
    tables = [*tables, *work.tables, observations_table(method, observations, residuals, remarks)]
    return Solution(
        method.title,
        " · ".join(subtitle),
        tables,
        plots,
        found,
        method.summary,
        observations=observations,
        failure=failure,
        result=work.result,
    )


def stored(scene: Scene, method: Method) -> ObservationSet | None:
    return next((each for each in scene.observations if each.method == method.key), None)


@lru_cache(maxsize=4)
def _sample(method: Method, scene: Scene, settings: tuple[tuple[str, Any], ...]) -> ObservationSet | str:
    try:
        return simulated(method, scene, dict(settings), seed=1)
    except InputError as error:
        return str(error)


_solved = lru_cache(maxsize=2)(
    lambda method, scene, observations, settings: solve(method, scene, observations, dict(settings))
)
_planned = lru_cache(maxsize=2)(lambda method, scene, settings: method.plan(scene, dict(settings)))


def page_report(
    method: Method, scene: Scene, zoned: bool = False, chart: str = "sheet", **settings: Any
) -> Solution:
    """Until the scene has observations of its own, a simulated night stands in."""
    key, own = tuple(settings.items()), stored(scene, method)
    # Nothing here depends on the hour, so a running clock computes nothing.
    midnight = night_of(scene).start.plus_days(0.2)
    scene = replace(scene, observations=(), scale="utc", time=midnight if covers(midnight) else scene.time)
    observations = own or _sample(method, scene, key)
    clocked = scene if zoned else replace(scene, zone="UTC")
    report: Solution = _solved(
        method, clocked, ObservationSet(method.key) if isinstance(observations, str) else observations, key
    )
    report = replace(report, plots=sorted(report.plots, key=lambda plot: plot.key != chart)[:1])
    if isinstance(observations, str):
        report = replace(report, failure=_("No night could be simulated. {}").format(observations))
    return replace(report, tables=[*report.tables, _planned(method, scene, key)]) if method.plan else report
