"""The speeds and times of space flight."""

import numpy as np

from workbench.astro.solar_system.bodies import BODIES, BODY_NAMES
from workbench.astro.solar_system.ephemeris import EARTH, SUN
from workbench.astro.units import AU_KM, DEG, TURN, YEAR_D
from workbench.astro.vectors import direction
from workbench.compute.orbits.flight import (
    Destination,
    FlightOptions,
    cosmic_velocities,
    destinations,
    hohmann,
    launch_window,
)
from workbench.i18n import _, pgettext
from workbench.model.scene import Scene
from workbench.reports.drawing import Dots, Drawing, Line, Reading, circle
from workbench.reports.plot import Axis, Curve, Plot, marker
from workbench.reports.report import Report
from workbench.reports.table import Column, Fact, Table, facts_table


def _transfer_drawing(earth: Destination, planet: Destination) -> Drawing:
    """In au, with the Earth on the x axis at launch."""
    name = BODY_NAMES[planet.code]
    from_km = earth.a_au * AU_KM
    to_km = planet.a_au * AU_KM
    window = launch_window(from_km, to_km)
    turned = np.linspace(0, TURN / 2, 361)
    # On a conic 1/r is linear in the cosine of the true anomaly.
    inverse_radius = np.interp(np.cos(turned), (-1, 1), (1 / planet.a_au, 1 / earth.a_au))
    path = direction(turned, np.zeros_like(turned)) / inverse_radius[:, None]
    ring = circle(np.array([0.0, 0.0, 1.0]))
    shapes = (
        Line(ring * earth.a_au, 0, weight=0.7, opacity=0.6),
        Line(ring * planet.a_au, 1, weight=0.7, opacity=0.6),
        Line(path, "accent", weight=1.3, key="transfer"),
        Dots(path[0], 0, [_("{} at launch").format(BODY_NAMES[EARTH])], 8),
        Dots(direction(window.lead, 0.0) * planet.a_au, 1, [_("{} at launch").format(name)], 8, "ring"),
        Dots(path[-1], 1, [_("{} on arrival").format(name)], 8),
        Dots(np.zeros(3), 4, [BODY_NAMES[SUN]], 10, "sun"),
    )
    lead_text = _("{} leads by") if window.lead > 0 else _("{} trails by")
    readings = (
        Reading(_("Flight"), _("{:,.0f} days").format(hohmann(from_km, to_km).flight_d), "accent"),
        Reading(lead_text.format(name), f"{abs(window.lead) / DEG:.1f}°", 1),
        Reading(_("Launch window every"), _("{:.2f} years").format(window.every_d / YEAR_D), 0),
    )
    reach = 1.15 * max(earth.a_au, planet.a_au)
    return Drawing(
        "transfer",
        _("The Hohmann transfer to {}").format(name),
        shapes,
        turns=False,
        reach=(reach, reach),
        readings=readings,
        note=_("From the north. Distances are true to scale."),
    )


def _launch_plot(
    planets: list[Destination], earth: Destination, chosen: Destination, third_km_s: float
) -> Plot:
    def speed_km_s(a_au: float) -> float:
        return hohmann(earth.a_au * AU_KM, a_au * AU_KM).launch_km_s

    radii_au = np.geomspace(0.3, 50, 200)
    curves = [
        Curve(_("Hohmann transfer"), radii_au, np.array([speed_km_s(a_au) for a_au in radii_au])),
        Curve(_("Escape from the Sun"), radii_au[[0, -1]], np.full(2, third_km_s), 2, dash=1),
        Curve(
            "",
            np.array([each.a_au for each in planets]),
            np.array([speed_km_s(each.a_au) for each in planets]),
            "text",
            "points",
            texts=[BODY_NAMES[each.code] for each in planets],
        ),
        marker((chosen.a_au, speed_km_s(chosen.a_au)), _("Destination")),
    ]
    x = Axis(
        _("Radius of the destination's orbit"),
        "au",
        "log",
        ticks=tuple((au, f"{au:g}") for au in (0.5, 1, 2, 5, 10, 20, 50)),
    )
    y = Axis(_("Launch speed"), "km/s")
    return Plot("launch", _("The speed needed at the Earth's surface"), x, y, curves, is_map=True)


def flight_report(scene: Scene, options: FlightOptions) -> Report:
    planets = destinations(scene)
    by_code = {each.code: each for each in planets}
    earth = by_code[EARTH]
    chosen = by_code[BODIES[options.destination].code]
    velocities = cosmic_velocities(scene)
    labels = (
        _("First: to circle the Earth"),
        _("Second: to escape the Earth"),
        _("Third: to escape the Sun"),
    )
    speeds = [
        Fact(key, label, speed, "number", 2, "km/s")
        for key, label, speed in zip(
            ("first_km_s", "second_km_s", "third_km_s"), labels, velocities, strict=True
        )
    ]
    rows = [
        (
            BODY_NAMES[each.code],
            each.a_au,
            each.influence_km / 1e6,
            *(each.transfer or (None, None, None, None)),
        )
        for each in planets
    ]
    columns = (
        Column("planet", _("Planet")),
        Column("a_au", "a", "number", 3, "au"),
        Column("influence_million_km", _("Sphere of influence"), "number", 3, "10⁶ km", "a (m/M)^(2/5)"),
        Column(
            "departure_km_s",
            pgettext("speed", "Departure"),
            "number",
            2,
            "km/s",
            _("Relative to the Earth, once clear of its attraction"),
        ),
        Column(
            "launch_km_s",
            pgettext("speed", "Launch"),
            "number",
            2,
            "km/s",
            _("At the Earth's surface, without air or rotation"),
        ),
        Column(
            "arrival_km_s",
            _("Arrival"),
            "number",
            2,
            "km/s",
            _("Relative to the planet, before it attracts the craft"),
        ),
        Column("flight_d", _("Flight"), "number", 0, _("days")),
    )
    return Report(
        _("Space flight"),
        "",
        [
            facts_table("speeds", _("The cosmic velocities"), speeds),
            Table.of_rows("transfers", _("Hohmann transfers from the Earth"), columns, rows),
        ],
        [_launch_plot(planets, earth, chosen, velocities.third_km_s)],
        [_("The planets' orbits are taken as circles in one plane, of their osculating a at J2000.")],
        _(
            "A Hohmann transfer is half an ellipse that touches both orbits. The craft must leave when the "
            "planet is so placed that both reach the far end together."
        ),
        drawings=[_transfer_drawing(earth, chosen)],
    )
