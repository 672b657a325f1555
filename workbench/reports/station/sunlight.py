"""The pressure of sunlight on a satellite, against the Sun's angle."""

from collections.abc import Callable

import numpy as np

from workbench.astro.station import radiation
from workbench.astro.station.editions import Edition
from workbench.astro.units import DEG, Array
from workbench.astro.vectors import norm
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.station.common import ONE_SOURCE, Comparison
from workbench.reports.table import Column, Table

_BLOCKS = {"T10": _("T10, Block I"), "T20": _("T20, Block II"), "T30": _("T30, Block IIR")}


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
        *[ONE_SOURCE["radiation"]] * ("T30" in labels),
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
