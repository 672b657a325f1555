"""The troposphere's delay against elevation."""

from collections.abc import Sequence

import numpy as np

from workbench.astro.station.troposphere import DELAY_MODELS, Troposphere, vapour_hpa
from workbench.astro.time.calendar import Date, mjd_of
from workbench.astro.units import DEG, Array
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model import clock
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.station.common import ONE_SOURCE, Comparison
from workbench.reports.table import Column, Table

ELEVATIONS_DEG = (90.0, 60.0, 45.0, 30.0, 20.0, 15.0, 10.0, 7.0, 5.0, 3.0)
_LASERS, _RADIOS = ("marini_murray", "mendes_pavlis"), ("niell", "mtt", "ifadis")
_GREEN_UM = 0.532


def _delays_m(air: Troposphere, comparison: Comparison, elevation_deg: Array) -> dict[str, Array]:
    found = {key: model.delay_m(air, elevation_deg * DEG) for key, model in DELAY_MODELS.items()}
    return comparison.of(lambda edition: {"laser": found[_LASERS[edition.year >= 2010]]}) | found


def troposphere_report(
    scene: Scene, edition: str = "2010", minus: str = "", elevations_deg: Sequence[float] = ELEVATIONS_DEG
) -> Report:
    for value in elevations_deg:
        require_range(_("The elevation"), value, 2, 90, "°")
    comparison, weather, found = Comparison(edition, minus), scene.air, []
    if not 0.3 <= (wavelength_um := weather.wavelength_um) <= 2:
        found.append(_("The laser's wavelength is taken as 0.532 µm, since its models are for 0.3 to 2 µm."))
        wavelength_um = _GREEN_UM
    day = (
        clock.local_reading(scene, scene.time)[0]
        - mjd_of(Date(clock.calendar_year(scene), 1, 1), scene.calendar)
        + 1
    )
    vapour = vapour_hpa(weather.temperature_c, weather.humidity_percent) * (not weather.is_vacuum)
    air = Troposphere(
        scene.site.lat,
        scene.site.height_m,
        weather.temperature_c,
        weather.pressure_hpa,
        vapour,
        wavelength_um,
        day,
    )
    listed, x = _delays_m(air, comparison, np.array(elevations_deg)), np.geomspace(2, 90, 150)
    columns = [
        (
            Column("elevation_deg", _("Elevation"), "general", 6, "°", _("Without refraction")),
            np.array(elevations_deg),
        )
    ]
    columns.append(
        (Column("laser_m", _("Laser, {}").format(comparison.label), "number", 4, "m"), listed["laser"])
    )
    columns += [
        (Column(f"{key}_m", model.label, "number", 4, "m"), listed[key])
        for key, model in DELAY_MODELS.items()
    ]
    delays, index = _delays_m(air, comparison, x), {key: i for i, key in enumerate(DELAY_MODELS)}

    def plot(key: str, title: str, y: Axis, lines: dict[str, Array], lowest_deg: float = 0) -> Plot:
        curves = [
            series_curve(
                index[k], DELAY_MODELS[k].label, x, v, faint=x < max(DELAY_MODELS[k].lowest_deg, lowest_deg)
            )
            if k in DELAY_MODELS
            else series_curve(0, comparison.label, x, v, faint=x < lowest_deg)
            for k, v in lines.items()
        ]
        axis = Axis(
            _("Elevation"), "°", "log", (2, 90), tuple((deg, str(deg)) for deg in (2, 3, 5, 10, 20, 45, 90))
        )
        return Plot(key, title, axis, y, curves, faint_label=_("below its range"))

    small, own = Axis(_("Difference"), "mm", "symlog"), _LASERS[comparison.editions[0].year >= 2010]
    other = _LASERS[own == _LASERS[0]]
    plots = (
        [
            plot(
                "delay",
                _("Laser delay, {}").format(comparison.label),
                small,
                {"laser": 1e3 * delays["laser"]},
                max(DELAY_MODELS[_LASERS[each.year >= 2010]].lowest_deg for each in comparison.editions),
            )
        ]
        if minus
        else [
            plot("delay", _("One-way delay"), Axis(_("Delay"), "m"), {k: delays[k] for k in (own, *_RADIOS)}),
            plot(
                "laser",
                _("Laser, less {}").format(DELAY_MODELS[other].label),
                small,
                {own: 1e3 * (delays[own] - delays[other])},
                DELAY_MODELS[other].lowest_deg,
            ),
        ]
    )
    plots += [
        plot(
            "radio",
            _("Radio, less Niell"),
            small,
            {key: 1e3 * (delays[key] - delays["niell"]) for key in _RADIOS[1:]},
        ),
    ]
    found.append(_("Lasers have Marini-Murray, for 10° and up, in 1992 and 1996, and Mendes-Pavlis in 2010."))
    found.append(
        _(
            "The radio delays are Saastamoinen's with the mapping functions of 1996. Those of 2010, GMF and "
            "VMF, are not included."
        )
    )
    found.append(ONE_SOURCE["troposphere"])
    subtitle = f"{notes.describe_site(scene)} · {notes.describe_air(weather)}"
    return Report(
        _("Tropospheric delay"),
        subtitle,
        [Table.of_columns("troposphere", _("Delay in the dock's weather"), columns)],
        plots,
        found,
    )
