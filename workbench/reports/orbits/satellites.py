"""An Earth satellite's drifting elements, and the speeds of space flight."""

from collections.abc import Collection
from functools import lru_cache

import numpy as np

from workbench.astro.orbits import satellite
from workbench.astro.orbits.heliocentric import GM_KM3_S2, sampled_bodies
from workbench.astro.orbits.kepler import Conic
from workbench.astro.orbits.satellite import GM_EARTH, LOWEST_KM, RADIUS_KM, Forces
from workbench.astro.solar_system.bodies import AU_KM, BODIES, PLANETS
from workbench.astro.solar_system.ephemeris import EARTH, MOON, SUN
from workbench.astro.time.instant import J2000
from workbench.astro.units import DAY_S, DEG, TURN, Array
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.progress import stages
from workbench.reports.orbits.many_bodies import NAMES
from workbench.reports.orbits.two_body import planet_conic
from workbench.reports.plot import Axis, Curve, Plot
from workbench.reports.report import Report
from workbench.reports.table import Column, Fact, Table, facts_table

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
                Curve(
                    names[way],
                    seconds[: len(values)] / DAY_S,
                    values[:, i] / size,
                    index,
                    dash=index,
                    weight=(0.5, 0.5, 1.2)[index],
                )
                for index, (way, values) in enumerate(results.items())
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


def flight_report(scene: Scene) -> Report:
    codes, gm_sun = [BODIES[key].code for key in PLANETS], GM_KM3_S2[SUN]
    a_km = {code: planet_conic(scene, code, J2000).a * AU_KM for code in (*codes[:2], EARTH, *codes[2:])}
    circular, earth_km_s = np.sqrt(GM_EARTH / RADIUS_KM), np.sqrt(gm_sun / a_km[EARTH])
    speeds = [
        Fact("first_km_s", _("First: a circle at the surface, √(GM/R)"), circular, "number", 2, "km/s"),
        Fact(
            "second_km_s",
            _("Second: escape from the Earth, √2 times that"),
            np.sqrt(2) * circular,
            "number",
            2,
            "km/s",
        ),
        Fact(
            "third_km_s",
            _("Third: escape from the Sun, along the Earth's motion"),
            np.hypot(np.sqrt(2) * circular, (np.sqrt(2) - 1) * earth_km_s),
            "number",
            2,
            "km/s",
        ),
    ]
    rows = []
    for code, far in a_km.items():
        a = (a_km[EARTH] + far) / 2
        leaving, arriving = (
            np.sqrt(gm_sun * (2 / r - 1 / a)) - np.sqrt(gm_sun / r) for r in (a_km[EARTH], far)
        )
        transfer = (
            abs(leaving),
            np.hypot(leaving, np.sqrt(2) * circular),
            abs(arriving),
            np.pi * np.sqrt(a**3 / gm_sun) / DAY_S,
        )
        rows.append(
            (
                NAMES[code],
                far / AU_KM,
                far * (GM_KM3_S2[code] / gm_sun) ** 0.4 / 1e6,
                *(transfer if code != EARTH else [None] * 4),
            )
        )
    columns = (
        Column("planet", _("Planet")),
        Column("a_au", "a", "number", 3, "au"),
        Column("influence_million_km", _("Sphere of influence"), "number", 3, "10⁶ km", "a (m/M)^(2/5)"),
        Column("departure_km_s", _("To add on leaving"), "number", 2, "km/s", _("To the Earth's own speed")),
        Column("launch_km_s", _("From the ground"), "number", 2, "km/s"),
        Column("arrival_km_s", _("On arrival"), "number", 2, "km/s"),
        Column("flight_d", _("Flight"), "number", 0, _("days")),
    )
    return Report(
        _("Space flight"),
        "",
        [
            facts_table("speeds", _("The cosmic velocities"), speeds),
            Table.of_rows("transfers", _("Hohmann transfers from the Earth"), columns, rows),
        ],
        notes=[_("The planets' orbits are taken as circles in one plane, of their osculating a at J2000.")],
    )
