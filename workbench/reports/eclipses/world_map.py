"""Where an eclipse is seen, on the map of the world."""

from functools import lru_cache

import numpy as np

from workbench.astro.eclipses import ground
from workbench.astro.eclipses.circumstances import Eclipse
from workbench.astro.eclipses.shadow import Shadow
from workbench.astro.units import Array, in_degrees
from workbench.compute.eclipses.choice import Viewing
from workbench.i18n import _
from workbench.reports.plot import Axis, Curve, Plot, marker, path_curve
from workbench.reports.world import coast, world_axes
from workbench.text.quantities import format_number

_GRID_DEG = 0.75
_SHADES = 5
_AROUND_SITE_DEG = 12.0  # of latitude each way; twice as much of longitude


def _line(*pieces: ground.LonLat) -> Array:
    """Degrees, broken between the pieces and wherever one crosses the map's edge."""
    gap = np.full((2, 1), np.nan)
    points = np.concatenate([part for piece in pieces for part in (in_degrees(piece), gap)], axis=1)
    crossings = np.flatnonzero(np.abs(np.diff(points[0])) > 180) + 1
    return np.insert(points, crossings, np.nan, axis=1)


def _shading(label: str, weight: Array, colour: int) -> Curve:
    return Curve(label, [-180, 180], [-90, 90], colour, "shading", weight=weight, frames_view=False)


def _with_points(curves: list[Curve]) -> list[Curve]:
    return [curve for curve in curves if np.any(np.isfinite(curve.x))]


def _solar_curves(eclipse: Eclipse, delta_t_s: float | None) -> list[Curve]:
    passage = eclipse.passage.with_delta_t(delta_t_s)
    magnitude = ground.magnitude_grid(passage, eclipse.first_h, eclipse.last_h, _GRID_DEG)
    steps = np.minimum(np.ceil(magnitude * _SHADES), _SHADES)
    partial = _line(*(ground.limit(passage, Shadow.penumbra, side) for side in (1, -1)))
    central = _line(*(ground.limit(passage, Shadow.umbra, side) for side in (1, -1)))
    greatest = Shadow.of(passage, eclipse.greatest_h)
    lon_deg, lat_deg = in_degrees(greatest.lon_lat(*greatest.nearest_ground()))
    path_name = _("Path of annularity") if eclipse.type == "annular" else _("Path of totality")
    curves = [
        _shading(_("Magnitude, in steps of 0.2"), 0.6 * steps / _SHADES, 4),
        coast(),
        path_curve(_("Limits of the partial eclipse"), partial, 4),
        path_curve(_("Central path") if eclipse.type == "hybrid" else path_name, central, 1),
        path_curve(_("Central line"), _line(ground.limit(passage, Shadow.umbra, 0)), 1, dash=2, weight=0.6),
        Curve(_("Greatest eclipse"), np.array([lon_deg]), np.array([lat_deg]), "text", "points", weight=1.4),
    ]
    if delta_t_s is not None:
        label = _("Central line with ΔT = {} s").format(format_number(eclipse.passage.delta_t_s, 1))
        curves.append(path_curve(label, _line(ground.limit(eclipse.passage, Shadow.umbra, 0)), 2, dash=1))
    return _with_points(curves)


@lru_cache(maxsize=4)
def _lasting_curves(eclipse: Eclipse, delta_t_s: float | None) -> list[Curve]:
    if eclipse.kind == "solar":
        return _solar_curves(eclipse, delta_t_s)
    passage = eclipse.passage.with_delta_t(delta_t_s)
    share = ground.share_up_grid(passage, eclipse.first_h, eclipse.last_h, _GRID_DEG)
    weight = np.select([share == 1, share > 0], [0.55, 0.22], 0.0)
    return [
        _shading(_("All of it is seen (fainter: part of it)"), weight, 0 if eclipse.kind == "lunar" else 4),
        coast(),
    ]


def _moving_curves(viewing: Viewing) -> list[Curve]:
    passage = viewing.local.passage
    hours = viewing.now_h
    if not viewing.is_under_way:
        return []
    if viewing.eclipse.kind == "solar":
        edges = _line(*(ground.outline(passage, cone, hours) for cone in (Shadow.penumbra, Shadow.umbra)))
        return [path_curve(_("The shadow"), edges, 0)]
    lon_deg, lat_deg = in_degrees(ground.overhead(passage, np.array([hours])))
    label = _("Moon overhead") if viewing.eclipse.kind == "lunar" else _("Sun overhead")
    return [Curve(label, lon_deg, lat_deg, "text", "points", weight=1.8)]


def _around(label: str, middle_deg: float, reach_deg: float, edge_deg: float) -> Axis:
    middle_deg = float(np.clip(middle_deg, reach_deg - edge_deg, edge_deg - reach_deg))
    return Axis(label, "°", range=(middle_deg - reach_deg, middle_deg + reach_deg))


def world_map(viewing: Viewing, title: str, view: str) -> Plot:
    site = viewing.scene.site
    curves = [
        *_lasting_curves(viewing.eclipse, viewing.delta_t_s),
        *_moving_curves(viewing),
        marker((site.lon_deg, site.lat_deg), _("Site")),
    ]
    x, y = world_axes()
    if view == "site":
        x = _around(x.label, site.lon_deg, 2 * _AROUND_SITE_DEG, 180)
        y = _around(y.label, site.lat_deg, _AROUND_SITE_DEG, 90)
    return Plot("map", title, x, y, curves, equal_aspect=True, clickable=True)
