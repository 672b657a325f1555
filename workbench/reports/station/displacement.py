"""How far the ground moves: a budget, and time series."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from workbench.astro.atmosphere.air import standard_pressure_hpa
from workbench.astro.time.instant import Time
from workbench.astro.units import Array
from workbench.astro.vectors import norm
from workbench.compute.station.displacement import (
    EFFECTS,
    PARTS,
    DisplacementOptions,
    Station,
    compared_mm,
    displacements_mm,
)
from workbench.compute.station.forcing import Comparison, Forcing, now
from workbench.compute.station.tide_map import AXES
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Curve
from workbench.reports.report import Report
from workbench.reports.station.common import ONE_SOURCE, Window, forcing_notes, pole_notes, thin, window
from workbench.reports.table import Cell, Column, Emphasis, Table, picked
from workbench.reports.time_columns import time_columns

_WANTED = {
    "ocean_loading": _("needs a BLQ file"),
    "rebound": _("needs a rebound rate"),
    "antenna": _("needs the antenna's height"),
    "atmospheric_loading": _("needs the site's pressure"),
}


def _settings_notes(scene: Scene, station: Station, comparison: Comparison) -> list[str]:
    """So that an export holds all that made its result."""
    weather = scene.weather
    pairs = []
    if comparison.has(2010):
        pairs.append((_("Pole tide"), _("secular pole") if station.secular_pole else _("mean pole")))
    if station.blq and station.eleven_tides:
        pairs.append((_("Ocean loading"), _("11 tides only")))
    if weather.pressure_hpa:
        usual_hpa = station.reference_hpa or standard_pressure_hpa(scene.site.height_m)
        pairs += [
            (_("Pressure"), f"{weather.pressure_hpa:g} hPa"),
            (_("Reference pressure"), f"{usual_hpa:g} hPa"),
            (_("Regional anomaly"), f"{station.regional_hpa:g} hPa"),
        ]
    if station.rebound_mm_yr:
        rates = _("{:g} east, {:g} north and {:g} up, in mm/yr since {:g}")
        pairs.append((_("Rebound"), rates.format(*station.rebound_mm_yr, station.rebound_epoch)))
    if station.foundation_m or station.pillar_m:
        pairs += [
            (_("Concrete"), f"{station.foundation_m:g} m"),
            (_("Steel"), f"{station.pillar_m:g} m"),
            (_("Temperature"), f"{weather.temperature_c:g} °C"),
            (_("Reference temperature"), f"{station.reference_c:g} °C"),
        ]
    return notes.settings_notes(pairs)


def _notes(forcing: Forcing, station: Station, comparison: Comparison) -> list[str]:
    found = station.loading_site(forcing.scene)[1]
    if not station.mean_tide:
        found.append(
            _(
                "The displacement includes the permanent tide, which suits "
                "tide-free coordinates such as the ITRF's."
            )
        )
    if forcing.scene.weather.pressure_hpa:
        found.append(
            _(
                "Atmospheric loading is the regression of 1992 and 1996 in every edition, with the pressure "
                "held constant."
            )
        )
    if station.rebound_mm_yr:
        found.append(_("A measured velocity of the station already includes its rebound."))
    if comparison.has(1992) and (station.foundation_m or station.pillar_m):
        found.append(_("IERS 1992 has no model of the antenna."))
    found += [ONE_SOURCE["solid_tide"], ONE_SOURCE["displacement"]]
    return (
        found
        + pole_notes(forcing)
        + forcing_notes(forcing)
        + _settings_notes(forcing.scene, station, comparison)
    )


def _budget(
    key: str,
    title: str,
    labels: dict[str, str],
    here: dict[str, Array],
    through: dict[str, Array] | None,
    wanted: dict[str, str],
) -> Table:
    columns = [
        Column("effect" if key == "displacement" else "part", ""),
        *(Column(f"{axis}_mm", text, "signed", 2, "mm") for axis, text in AXES.items()),
    ]
    rows: list[Any] = [(Cell(name, label), *here[name][0]) for name, label in labels.items() if name in here]
    emphasis: dict[int, Emphasis] = {len(rows) - 1: "total"} if "total" in labels else {}
    if through:
        columns.append(
            Column("largest_mm", _("Largest"), "number", 2, "mm", _("The greatest length within the span"))
        )
        rows = [(*row, np.max(norm(through[row[0].value]))) for row in rows]
        for name in (name for name in labels if name in wanted and name not in here):
            emphasis[len(rows)] = "muted"
            rows.append((Cell(name, _("{}: {}").format(labels[name], wanted[name])), None, None, None, None))
    return Table.of_rows(key, title, columns, rows, emphasis=emphasis)


def _tables(
    comparison: Comparison,
    here: dict[str, Array],
    through: dict[str, Array] | None = None,
    has_blq: bool = False,
) -> list[Table]:
    wanted = _WANTED | ({"ocean_loading": _("needs a station")} if has_blq else {})
    return [
        _budget(
            "displacement",
            _("Displacement now, by {}").format(comparison.label),
            EFFECTS,
            here,
            through,
            wanted,
        ),
        _budget("solid_tide", _("The solid tide's parts"), PARTS, here, through, {}),
    ]


def displacement_table(
    scene: Scene, comparison: Comparison, station: Station, times: Time | None = None
) -> Report:
    """At the scene's instant; and with `times`, first a row for each effect at each of them."""
    found = _tables(comparison, compared_mm(forcing := now(scene), station, comparison))
    if times:
        values = compared_mm(forcing := Forcing(scene, times), station, comparison)
        count = np.size(times.jd)
        names = [name for name in EFFECTS if name in values]
        instant, effect = np.divmod(np.arange(count * len(names)), len(names))
        rows = np.stack([values[name] for name in names], axis=1).reshape(-1, 3)
        columns = [(column, picked(cells, instant)) for column, cells in time_columns(scene, times)]
        columns.append(
            (Column("effect", _("Effect")), picked([Cell(name, EFFECTS[name]) for name in names], effect))
        )
        columns += [
            (Column(f"{axis}_mm", text, "signed", 2, "mm"), rows[:, i])
            for i, (axis, text) in enumerate(AXES.items())
        ]
        found = [Table.of_columns("displacement", _("Displacement, {}").format(comparison.label), columns)]
    return Report(
        _("Station displacement"),
        notes.subtitle(scene, site=True),
        found,
        notes=_notes(forcing, station, comparison),
    )


@lru_cache(maxsize=2)
def _curves(
    span: Window, station: Station, comparison: Comparison, effect: str, days: int
) -> list[list[Curve]]:
    values = compared_mm(span.forcing, station, comparison)
    return [
        [Curve((EFFECTS | PARTS)[effect], span.x, values[effect][:, i], i, weight=thin(days))]
        for i in range(3)
    ]


def displacement_report(scene: Scene, options: DisplacementOptions) -> Report:
    comparison = options.comparison
    station = replace(options, effect="total")  # so that another plot computes nothing again
    span = window(scene, options.days)
    through = compared_mm(span.forcing, station, comparison)
    effect = options.effect if options.effect in through else "total"
    here = comparison.of(lambda each_one: displacements_mm(now(scene), station, each_one))
    curves = [
        [span.through(curve, scene.time, here[effect][0, i])]
        for i, (curve,) in enumerate(_curves(span, station, comparison, effect, options.days))
    ]
    plots = [
        span.plot(
            axis,
            _("Displacement: {}, by {}").format(text.lower(), comparison.label),
            Axis(text, "mm"),
            curves[i],
            scene.time,
        )
        for i, (axis, text) in enumerate(AXES.items())
    ]
    return Report(
        _("Station displacement"),
        notes.subtitle(scene, site=True),
        _tables(comparison, here, through, bool(station.blq)),
        plots[::-1],
        _notes(span.forcing, station, comparison),
    )
