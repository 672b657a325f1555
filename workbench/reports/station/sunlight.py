"""The pressure of sunlight on a satellite, against the Sun's angle."""

from collections.abc import Callable

import numpy as np

from workbench.astro.units import Array
from workbench.astro.vectors import norm
from workbench.compute.station.sunlight import GPS_BLOCKS, RadiationOptions, accelerations_nm_s2
from workbench.errors import require_range
from workbench.i18n import _, pgettext
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.station.common import ONE_SOURCE
from workbench.reports.table import Column, Table


def radiation_report(scene: Scene, options: RadiationOptions) -> Report:
    require_range(_("The step"), options.step_deg, 0.01, 180, "°")
    comparison = options.comparison
    distance_au = float(norm(scene.context.earth.from_sun_au))
    labels = {"cannonball": _("Sphere (cannonball)")} | GPS_BLOCKS

    rows = np.arange(0, 180 + 1e-9, options.step_deg)
    x = np.linspace(0, 180, 181)
    listed = accelerations_nm_s2(options, distance_au, rows)
    drawn = accelerations_nm_s2(options, distance_au, x)
    columns = [(Column("angle_deg", "B", "general", 6, "°"), rows)]
    columns += [
        (
            Column(
                f"{key.lower()}_{axis}_nm_s2",
                f"{key if key in GPS_BLOCKS else pgettext('a ball', 'Sphere')} {axis.upper()}",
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
        ("x", _("Along the satellite's X axis"), lambda v: v[0]),
        ("z", _("Along Z, towards the Earth"), lambda v: v[1]),
        ("size", _("Magnitude of the acceleration"), lambda v: np.hypot(*v)),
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
        _(
            "T10, T20 and T30 are models of GPS satellites. "
            "IERS 1996 added T30, and also serves here for 2010."
        ),
        _("The Sun is {:.4f} au away. All models use the same mass, and none has the Earth's shadow.").format(
            distance_au
        ),
        *([ONE_SOURCE["radiation"]] if "T30" in listed else []),
        *notes.settings_notes(
            [
                (_("Mass"), f"{options.mass_kg:g} kg"),
                (_("Sphere's cross-section"), f"{options.area_m2:g} m²"),
                (_("Reflectivity"), f"{options.reflectivity:g}"),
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
