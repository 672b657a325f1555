"""The troposphere's delay, and the pressure of sunlight: two views against an angle."""

from collections.abc import Callable, Sequence

import numpy as np

from workbench.astro.station import radiation
from workbench.astro.station.editions import Edition
from workbench.astro.station.troposphere import DELAY_MODELS, Troposphere, vapour_hpa
from workbench.astro.time.calendar import Date, mjd_of
from workbench.astro.units import DEG, Array
from workbench.astro.vectors import norm
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model import clock
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.station.common import Comparison
from workbench.reports.table import Column, Table

ELEVATIONS_DEG = (90.0, 60.0, 45.0, 30.0, 20.0, 15.0, 10.0, 7.0, 5.0, 3.0)
_LASERS, _RADIOS = ("marini_murray", "mendes_pavlis"), ("niell", "mtt", "ifadis")
_GREEN_UM = 0.532
_BLOCKS = {"T10": _("T10, Block I"), "T20": _("T20, Block II"), "T30": _("T30, Block IIR")}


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
    subtitle = f"{notes.describe_site(scene)} · {notes.describe_air(weather)}"
    return Report(
        _("Tropospheric delay"),
        subtitle,
        [Table.of_columns("troposphere", _("Delay in the dock's weather"), columns)],
        plots,
        found,
    )


def radiation_report(
    scene: Scene,
    edition: str = "2010",
    minus: str = "",
    mass_kg: float = 1000.0,
    area_m2: float = 15.0,
    reflectivity: float = 1.3,
    step_deg: float = 15.0,
) -> Report:
    require_range(_("The mass"), mass_kg, 1e-3, 1e7, " kg")
    require_range(_("The area"), area_m2, 0, 1e6, " m²")
    require_range(_("The reflectivity"), reflectivity, 0, 3)
    require_range(_("The step"), step_deg, 0.01, 180, "°")
    comparison, distance_au = Comparison(edition, minus), float(norm(scene.context.earth.from_sun_au))
    labels = {"cannonball": _("Cannonball")} | {
        key: text for key, text in _BLOCKS.items() if key != "T30" or comparison.has(1996, 2010)
    }

    def accelerations_nm_s2(angle_deg: Array) -> dict[str, Array]:
        def model(chosen: Edition) -> dict[str, Array]:
            forces = {
                key: np.array(radiation.gps_force_e5(key, angle_deg * DEG))
                * (key != "T30" or chosen.year > 1992)
                for key in _BLOCKS
            }
            forces["cannonball"] = np.array(
                radiation.cannonball_force_e5(area_m2, reflectivity, angle_deg * DEG)
            )
            return {key: forces[key] * 1e4 / mass_kg / distance_au**2 for key in labels}

        return comparison.of(model)

    rows, x = np.arange(0, 180 + 1e-9, step_deg), np.linspace(0, 180, 181)
    listed, drawn = accelerations_nm_s2(rows), accelerations_nm_s2(x)
    columns = [(Column("angle_deg", "B", "general", 6, "°"), rows)]
    columns += [
        (
            Column(
                f"{key.lower()}_{axis}_nm_s2",
                f"{key if key in _BLOCKS else labels[key]} {axis.upper()}",
                "signed",
                2,
                "nm/s²",
            ),
            values[i],
        )
        for key, values in listed.items()
        for i, axis in enumerate("xz")
    ]
    angle = Axis(_("B, the Sun's angle from the antennas"), "°", range=(0, 180))
    views: tuple[tuple[str, str, Callable[[Array], Array]], ...] = (
        ("x", _("Along X"), lambda v: v[0]),
        ("z", _("Along Z, towards the Earth"), lambda v: v[1]),
        ("size", _("Size"), lambda v: np.hypot(*v)),
    )
    plots = [
        Plot(
            key,
            title,
            angle,
            Axis(_("Acceleration"), "nm/s²"),
            [series_curve(i, labels[name], x, part(v)) for i, (name, v) in enumerate(drawn.items())],
        )
        for key, title, part in views
    ]
    found = [
        _("1996 added T30, and changed nothing else here. 2010 is given the models of 1996."),
        _(
            "The Sun is {:.4f} au away. All models are for the one mass, and none has the Earth's shadow."
        ).format(distance_au),
        *notes.settings_notes(
            [
                (_("Mass"), f"{mass_kg:g} kg"),
                (_("Cannonball's area"), f"{area_m2:g} m²"),
                (_("Reflectivity"), f"{reflectivity:g}"),
            ]
        ),
    ]
    return Report(
        _("Radiation pressure"),
        notes.subtitle(scene),
        [Table.of_columns("radiation", _("Acceleration, {}").format(comparison.label), columns)],
        plots,
        found,
    )
