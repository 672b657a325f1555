"""An Earth satellite's drifting elements."""

from collections.abc import Collection
from functools import lru_cache

import numpy as np

from workbench.astro.orbits import satellite
from workbench.astro.orbits.heliocentric import sampled_bodies
from workbench.astro.orbits.kepler import Conic
from workbench.astro.orbits.satellite import GM_EARTH, LOWEST_KM, RADIUS_KM, Forces
from workbench.astro.solar_system.ephemeris import EARTH, MOON, SUN
from workbench.astro.units import AU_KM, DAY_S, DEG, TURN, Array
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.progress import stages
from workbench.reports.plot import Axis, Curve, Plot
from workbench.reports.report import Report
from workbench.reports.table import Column, Table

FORCES = {
    "j2": "J2",
    "drag": _("Drag"),
    "radiation": _("Radiation pressure"),
    "sun": _("Sun"),
    "moon": _("Moon"),
}
_ELEMENTS = (
    ("a", "a", "km", 1.0),
    ("e", "e", "", 1.0),
    ("i", "i", "°", DEG),
    ("node", "Ω", "°", DEG),
    ("peri", "ω", "°", DEG),
)
_A_TURN = 24  # samples
_SCALE_HEIGHT_KM, _DENSITY_HEIGHT_KM = 60.0, 400.0


def _drift_a_day(seconds: Array, elements: Array) -> Array:
    """Between the means over the first and the last turn, which leaves the short periods out."""
    if len(elements) < 2 * _A_TURN:
        return np.full(5, np.nan)
    return (
        (elements[-_A_TURN:].mean(0) - elements[:_A_TURN].mean(0)) / seconds[len(elements) - _A_TURN] * DAY_S
    )


def _curve(way: str, name: str, days: Array, values: Array) -> Curve:
    """Gauss's values would hide the numerical ones that they equal, so they are drawn as each turn's mean."""
    days = days[: len(values)]
    if way == "gauss":
        whole = len(values) // _A_TURN * _A_TURN
        x, y = (each[:whole].reshape(-1, _A_TURN).mean(1) for each in (days, values))
        return Curve(_("Gauss, by turns"), x, y, 1, "points")
    return (
        Curve(name, days, values, 0, weight=0.5)
        if way == "cowell"
        else Curve(name, days, values, 2, weight=1.2)
    )


@lru_cache(maxsize=2)
def _satellite(
    scene: Scene,
    day_jd: float,
    on: frozenset[str],
    start: Conic,
    turns: int,
    area_m2_kg: float,
    density_kg_m3: float,
) -> Report:
    seconds = np.arange(turns * _A_TURN + 1) * TURN / start.mean_motion / _A_TURN
    bodies = sampled_bodies(scene.ephemeris, (SUN, MOON, EARTH), day_jd, seconds[-1] / DAY_S + 1, 0.5)

    def sun_moon_km(time_s: float) -> Array:
        places = bodies(time_s / DAY_S)
        return (places[:2] - places[2]) * AU_KM

    forces, results = (
        Forces(on, area_m2_kg, density_kg_m3, _DENSITY_HEIGHT_KM, _SCALE_HEIGHT_KM, sun_moon_km),
        dict[str, Array](),
    )
    for key in stages(("cowell", "gauss", "lagrange")):
        first = results["cowell"][:_A_TURN].mean(0) if key == "lagrange" else start
        found = getattr(satellite, f"by_{key}")(forces, first, seconds)
        found[:, 3:] = np.unwrap(found[:, 3:], axis=0)
        found[:, 3:] -= TURN * np.round((found[0, 3:] - [start.node, start.peri]) / TURN)
        if key == "lagrange":  # the first turn's mean belongs to its middle
            found -= found[:_A_TURN].mean(0) - first
        results[key] = found
    names = {"cowell": _("Numerical"), "gauss": _("Gauss"), "lagrange": _("Lagrange")}
    plots = [
        Plot(
            key,
            symbol,
            Axis(_("Time"), _("days")),
            Axis(symbol, unit),
            [
                _curve(way, names[way], seconds / DAY_S, values[:, i] / size)
                for way, values in results.items()
            ],
        )
        for i, (key, symbol, unit, size) in enumerate(_ELEMENTS)
    ]
    sizes = np.array([size for *_names, size in _ELEMENTS])
    columns = [
        (
            Column("element", ""),
            [f"{symbol} ({unit})" if unit else symbol for _key, symbol, unit, _size in _ELEMENTS],
        )
    ]
    columns += [
        (Column(way, names[way], "general", 4), _drift_a_day(seconds, values) / sizes)
        for way, values in results.items()
    ]
    notes = [
        _(
            "Lagrange's equations are averaged over each turn, and have no drag, since that has no "
            "potential. There is no shadow."
        )
    ]
    notes += [_("The air falls off exponentially, by a factor e in {:g} km.").format(_SCALE_HEIGHT_KM)] * (
        "drag" in on
    )
    if len(results["cowell"]) < len(seconds):
        notes.insert(
            0,
            _("It comes down to {:g} km after {:.2f} days.").format(
                LOWEST_KM, seconds[len(results["cowell"])] / DAY_S
            ),
        )
    return Report(
        _("An Earth satellite"), "", [Table.of_columns("drift", _("Drift in a day"), columns)], plots, notes
    )


def satellite_report(
    scene: Scene,
    forces: Collection[str] = ("j2",),
    perigee_km: float = 400.0,
    eccentricity: float = 0.02,
    inclination_deg: float = 51.6,
    turns: int = 20,
    area_m2_kg: float = 0.01,
    density_kg_m3: float = 3e-12,
) -> Report:
    for name, value, low, high, unit in (
        (_("The perigee's height"), perigee_km, 150, 50000, " km"),
        (_("The eccentricity"), eccentricity, 0.005, 0.5, ""),
        (_("The inclination"), inclination_deg, 1, 170, "°"),
        (_("The number of turns"), turns, 2, 300, ""),
        (_("The area for each kilogram"), area_m2_kg, 0, 1, " m²"),
        (_("The density"), density_kg_m3, 0, 1e-9, " kg/m³"),
    ):
        require_range(name, value, low, high, unit)
    start = Conic(
        GM_EARTH, RADIUS_KM + perigee_km, eccentricity, inclination_deg * DEG, 40 * DEG, 60 * DEG, 0.0
    )
    return _satellite(
        scene.timeless(),
        float(scene.time.jd // 1),
        frozenset(forces),
        start,
        int(turns),
        area_m2_kg,
        density_kg_m3,
    )
