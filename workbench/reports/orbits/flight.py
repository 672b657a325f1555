"""The speeds and times of space flight."""

import numpy as np

from workbench.astro.orbits.heliocentric import GM_KM3_S2
from workbench.astro.orbits.satellite import GM_EARTH, RADIUS_KM
from workbench.astro.solar_system.bodies import BODIES, BODY_NAMES, PLANETS
from workbench.astro.solar_system.ephemeris import EARTH, SUN
from workbench.astro.time.instant import J2000
from workbench.astro.units import AU_KM, DAY_S
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.orbits.two_body import planet_conic
from workbench.reports.report import Report
from workbench.reports.table import Column, Fact, Table, facts_table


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
                BODY_NAMES[code],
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
