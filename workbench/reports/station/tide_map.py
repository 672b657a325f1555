"""The solid tide over the whole Earth."""

import numpy as np

from workbench.astro.units import DEG, in_degrees
from workbench.astro.vectors import angles, wrap_signed
from workbench.compute.station.forcing import Comparison, now
from workbench.compute.station.tide_map import AXES, MapOptions, tide_grid_mm
from workbench.i18n import _, pgettext
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Curve, Plot, marker
from workbench.reports.report import Report
from workbench.reports.station.common import ONE_SOURCE, forcing_notes
from workbench.reports.table import Column, Table
from workbench.reports.world import coast, world_axes


def map_table(scene: Scene, comparison: Comparison, mean_tide: bool, step_deg: float) -> Report:
    lon_deg, lat_deg, tide_mm = tide_grid_mm(scene, comparison, mean_tide, step_deg)
    columns = [
        (Column("lon_deg", _("Longitude"), "signed", 2, "°"), lon_deg.ravel()),
        (Column("lat_deg", _("Latitude"), "signed", 2, "°"), lat_deg.ravel()),
    ]
    columns += [
        (Column(f"{axis}_mm", text, "signed", 2, "mm"), tide_mm[..., i].ravel())
        for i, (axis, text) in enumerate(AXES.items())
    ]
    return Report(
        _("The solid Earth tide"),
        notes.subtitle(scene),
        [Table.of_columns("map", comparison.label, columns)],
        notes=[*forcing_notes(now(scene)), ONE_SOURCE["solid_tide"]],
    )


def map_report(scene: Scene, options: MapOptions) -> Report:
    comparison = options.comparison
    values = tide_grid_mm(scene, comparison, options.mean_tide, 1.0)[2][..., list(AXES).index(options.axis)]
    # One scale at all instants, so that playing shows springs and neaps.
    rough = max(np.abs(values).max(), 1e-3) / 7 if options.minus else 50 if options.axis == "up" else 10
    step = next(
        size * 10.0 ** np.floor(np.log10(rough))
        for size in (1, 2, 5, 10)
        if size * 10.0 ** np.floor(np.log10(rough)) >= rough
    )
    curves = [
        Curve(
            _("{}, to {} mm").format(text, f"{extreme:+.3g}".replace("-", "−")),
            [-180, 180],
            [-90, 90],
            colour,
            "shading",
            weight=np.ceil(sign * values / step) / 8,
        )
        for text, sign, extreme, colour in (
            (_("Positive"), 1, values.max(), 1),
            (_("Negative"), -1, values.min(), 0),
        )
    ]
    lon, lat = in_degrees(angles(np.concatenate(now(scene).sun_moon_m)))
    curves += [
        coast(),
        Curve(
            pgettext("point of the Earth", "Overhead"),
            wrap_signed(lon * DEG) / DEG,
            lat,
            "text",
            "points",
            weight=1.8,
            texts=[_("Sun"), _("Moon")],
        ),
        marker((scene.site.lon_deg, scene.site.lat_deg), _("Site")),
    ]
    x, y = world_axes()
    title = _("Solid tide, {}: {}, in steps of {:g} mm").format(
        comparison.label, AXES[options.axis].lower(), step
    )
    caption = _("Two bulges follow the Moon and the Sun.")
    return Report(
        title,
        notes.subtitle(scene),
        plots=[Plot("map", title, x, y, curves, equal_aspect=True)],
        notes=[*forcing_notes(now(scene)), ONE_SOURCE["solid_tide"]],
        caption=caption,
    )
