"""One orbit: among the planets, Kepler's equation, and its ephemeris."""

from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np

from workbench.astro.orbits import kepler
from workbench.astro.orbits.heliocentric import GM, TO_ECLIPTIC, Orbit
from workbench.astro.orbits.kepler import Conic
from workbench.astro.solar_system.bodies import AU_KM, BODIES, PLANETS, Sighting
from workbench.astro.solar_system.ephemeris import EARTH, SUN
from workbench.astro.stars import chain, effects
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, DAY_S, DEG, TURN, YEAR_D, Array
from workbench.astro.vectors import angles, norm, separation, wrap_signed
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model.quantities import format_number
from workbench.model.scene import Scene
from workbench.model.target import BodyTarget
from workbench.progress import blocks
from workbench.reports import notes
from workbench.reports.almanac.sheet import Columns, joined
from workbench.reports.place.body import ELONGATION_TIP, elongation
from workbench.reports.plot import Axis, Curve, Plot, marker, path_curve, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Fact, Table, dec_column, facts_table, ra_column
from workbench.reports.time_columns import time_columns

# The Minor Planet Center's elements for 2020 May 31.
CERES = Orbit(
    "(1) Ceres", 2.5530055, 0.0775571, 10.58862, 80.28698, 73.73161, 2458240.497, 2459000.5, absolute_mag=3.4
)
ELEMENTS = {
    "q": ("q", "au"),
    "a": ("a", "au"),
    "e": ("e", ""),
    "i": ("i", "°"),
    "node": ("Ω", "°"),
    "peri": ("ω", "°"),
}
_MOST_STEPS = 40


def element_facts(orbit: Orbit) -> list[Fact]:
    conic = orbit.conic
    return [
        Fact("a_au", _("Semi-major axis a"), conic.a, "number", 7, "au"),
        Fact("e", _("Eccentricity e"), orbit.e, "number", 7),
        Fact("i_deg", _("Inclination i"), orbit.i_deg, "number", 5, "°"),
        Fact("node_deg", _("Ascending node Ω"), orbit.node_deg, "number", 5, "°"),
        Fact("peri_deg", _("Argument of perihelion ω"), orbit.peri_deg, "number", 5, "°"),
        Fact(
            "mean_anomaly_deg",
            _("Mean anomaly M"),
            conic.mean_anomaly(0.0) / DEG % 360 if conic.a > 0 else np.nan,
            "number",
            5,
            "°",
        ),
        Fact("q_au", _("Perihelion distance q"), orbit.q_au, "number", 7, "au"),
        Fact("perihelion_jd_tt", _("Perihelion, JD"), orbit.perihelion_jd, "number", 5),
        Fact(
            "period_yr",
            _("Period"),
            TURN / conic.mean_motion / YEAR_D if conic.a > 0 else np.nan,
            "number",
            6,
            _("years"),
        ),
        Fact("epoch_jd_tt", _("Epoch, JD"), orbit.epoch_jd, "number", 5),
    ]


def ecliptic_state(scene: Scene, orbit: Orbit) -> Array:
    return orbit.state(scene.ephemeris, scene.time) @ TO_ECLIPTIC.T


def planet_conic(scene: Scene, code: int, time: Time) -> Conic:
    position, velocity = (
        scene.ephemeris.state(code, time) - scene.ephemeris.state(SUN, time)
    ) @ TO_ECLIPTIC.T
    return Conic.through(GM[SUN] + GM[code], position, velocity, 0.0)


def orbit_plot(
    scene: Scene, conic: Conic, position: Array, name: str, key: str = "plan", axis: int = 1
) -> Plot:
    """Seen from the north of the ecliptic, or with `axis` 2 from the side."""
    reach = max(
        1.7,
        1.15 * float(norm(position)),
        min(conic.a * (1 + conic.e) if conic.a > 0 else np.inf, 12 * max(conic.q, 3)) * 1.02,
    )
    names = {EARTH: _("Earth")} | {BODIES[planet].code: BODIES[planet].name for planet in PLANETS}
    planets = {
        label: own
        for code, label in names.items()
        if reach / 25 < (own := planet_conic(scene, code, scene.time)).a < 1.5 * reach
    }
    outlines = np.concatenate(
        [np.zeros((0, 3)), *(np.vstack([own.outline(np.inf, 121), [np.nan] * 3]) for own in planets.values())]
    )
    places = np.array([np.zeros(3), *(own.state(0.0)[0] for own in planets.values())])
    outline, view = conic.outline(reach), [0, axis]
    curves = [
        path_curve("", outlines.T[view], "muted"),
        path_curve(
            _("Sun and planets"),
            places.T[view],
            1,
            "points",
            weight=np.array([2.2] + [1.2] * len(planets)),
            texts=[_("Sun"), *planets] * (axis == 1),
        ),
        path_curve(_("Orbit"), outline.T[view], 0, faint=outline[:, 2] < 0),
        marker(position[view], name),
    ]
    title = _("From the north of the ecliptic") if axis == 1 else _("From the side")
    return Plot(
        key,
        title,
        Axis(_("x, towards the equinox"), "au"),
        Axis("xyz"[axis], "au"),
        curves,
        equal_aspect=True,
        faint_label=_("south of the ecliptic"),
    )


def orbit_report(scene: Scene, **elements: Any) -> Report:
    orbit = Orbit(**elements)
    position, velocity = ecliptic_state(scene, orbit)
    conic = Conic.through(GM[SUN], position, velocity, 0.0)
    now = Orbit.of(orbit.name, conic, float(scene.time.jd))
    columns = (Column("quantity", ""), *(Column(axis, axis, "signed", 9) for axis in "xyz"))
    state = [(Cell("position_au", "r (au)"), *position), (Cell("velocity_au_d", _("v (au/day)")), *velocity)]
    facts = [
        *element_facts(now)[:-1],
        Fact("distance_au", _("From the Sun"), norm(position), "number", 6, "au"),
        Fact("speed_km_s", _("Speed"), norm(velocity) * AU_KM / DAY_S, "number", 3, "km/s"),
    ]
    kind = _("a parabola") if np.isnan(conic.a) else _("an ellipse") if conic.a > 0 else _("a hyperbola")
    return Report(
        orbit.name,
        notes.subtitle(scene),
        [
            facts_table("elements", _("Elements now: {}").format(kind), facts),
            Table.of_rows("state", _("On the ecliptic of J2000, now"), columns, state),
        ],
        [
            orbit_plot(scene, conic, position, orbit.name),
            orbit_plot(scene, conic, position, orbit.name, "side", 2),
        ],
        notes.orbit_notes(orbit, scene.time) + notes.ephemeris_notes(scene.context),
    )


def _circle_plot(e: float, mean: float, anomaly: float) -> Plot:
    """In units of a; for an open orbit, of q."""
    conic = Conic(1.0, 1 - e if e < 1 else 1.0, e, 0.0, 0.0, 0.0, 0.0)
    body = conic.at_anomaly(anomaly * np.sqrt(2) if e == 1 else anomaly / np.sqrt(abs(1 - e)))[0][:2]
    curves = [
        path_curve(_("Orbit"), conic.outline(max(1.3 * np.hypot(*body), 3)).T[:2], 0),
        Curve(
            _("True anomaly ν = {:.3f}°").format(np.degrees(np.arctan2(*body[::-1])) % 360),
            [conic.q, 0, body[0]],
            [0, 0, body[1]],
            1,
        ),
    ]
    if e < 1:
        turn, top = np.linspace(0, TURN, 181), np.array([np.cos(anomaly) - e, np.sin(anomaly)])
        curves += [
            Curve(_("Auxiliary circle"), np.cos(turn) - e, np.sin(turn), "muted"),
            Curve(f"E = {anomaly / DEG % 360:.3f}°", [-e, top[0], top[0]], [0, top[1], 0], 2, dash=1),
            Curve(
                f"M = {mean / DEG % 360:.3f}°", [1 - e, -e, np.cos(mean) - e], [0, 0, np.sin(mean)], 3, dash=3
            ),
        ]
    curves += [Curve("", [0.0], [0.0], 1, "points", weight=2.0, texts=[_("Sun")]), marker(body, _("Body"))]
    unit = "a" if e < 1 else "q"
    return Plot("circle", _("The anomalies"), Axis("x", unit), Axis("y", unit), curves, equal_aspect=True)


def kepler_report(
    scene: Scene, trial_e: float | None = None, trial_mean_deg: float | None = None, **elements: Any
) -> Report:
    orbit = Orbit(**elements)
    e = orbit.e if trial_e is None else trial_e
    require_range(_("The eccentricity"), e, 0, 100)
    mean = (
        float(orbit.conic.mean_anomaly(orbit.days(scene.time)))
        if trial_mean_deg is None
        else trial_mean_deg * DEG
    )
    require_range("M", mean / DEG, -1e9, 1e9, "°")
    mean = float(wrap_signed(mean)) if e < 1 else mean
    root = kepler.classical_anomaly(e, mean)
    values = np.array(
        [list(islice(kepler.iterations(e, mean, newton), _MOST_STEPS + 1)) for newton in (False, True)]
    )
    errors = np.abs(values - root)
    needed = [
        int(np.argmax(done)) + 1 if (done := row < 1e-13 * max(abs(root), 1)).any() else _MOST_STEPS + 1
        for row in errors
    ]
    shown = np.where(np.arange(_MOST_STEPS + 1) < np.array(needed)[:, None], values, np.nan)[:, : max(needed)]
    steps, names = np.arange(max(needed)), (_("Fixed point"), _("Newton"))
    symbol, equation = (
        ("E", "E − e sin E = M") if e < 1 else ("D", "D + D³/3 = M") if e == 1 else ("H", "e sinh H − H = M")
    )
    columns = [
        (Column("step", _("Step", "iteration"), "number", 0), steps),
        *(
            (Column(key, name, "signed", 13), row)
            for key, name, row in zip(("fixed_point", "newton"), names, shown, strict=True)
        ),
    ]
    curves = [
        series_curve(i, name, steps, np.maximum(np.abs(shown[i] - root), 1e-16))
        for i, name in enumerate(names)
    ]
    return Report(
        _("Kepler's equation"),
        f"e = {e:g}",
        [
            Table.of_columns(
                "iterations", f"{equation}, e = {e:.7g}, M = {format_number(mean, 7)} rad", columns
            )
        ],
        [
            Plot(
                "errors",
                _("Error of {}").format(symbol),
                Axis(_("Step", "iteration")),
                Axis(_("Error"), "rad", "log", (3e-17, 10)),
                curves,
            ),
            _circle_plot(e, mean, root),
        ],
        caption=_(
            "The fixed point gains the same few digits at each step, and stalls as e nears 1. Newton's "
            "method doubles them."
        ),
    )


def ephemeris_table(scene: Scene, orbit: Orbit, times: Time) -> Table:
    def fill(rows: slice) -> Columns:
        context = scene.context_at(times[rows])
        body = Sighting.of(BodyTarget.of_orbit(orbit).body, context)
        after = chain.reduce(body, context)
        (ra, dec), (apparent_ra, apparent_dec) = (
            np.degrees(angles(after[step])) for step in ("light_time", "nutation")
        )
        azimuth, altitude = np.degrees(effects.azimuth_altitude(after["refraction"], context))
        return [
            (replace(ra_column(3, label=_("Astrometric α")), tip=_("Geocentric, in the ICRS")), ra),
            (replace(dec_column(2), label=_("Astrometric δ")), dec),
            (Column("apparent_ra_deg", _("Apparent α"), "hms", 3), apparent_ra),
            (Column("apparent_dec_deg", _("Apparent δ"), "dms", 2), apparent_dec),
            (Column("distance_au", "Δ", "number", 6, "au", _("From the Earth")), body.distance_au),
            (Column("sun_distance_au", "r", "number", 6, "au", _("From the Sun")), norm(body.from_sun_au)),
            (
                Column("elongation_deg", _("Elongation"), "signed", 1, "°", ELONGATION_TIP),
                elongation(body) / DEG,
            ),
            (
                Column(
                    "magnitude",
                    _("Mag."),
                    "number",
                    1,
                    tip=_("From the file's H and G, or a comet's own law"),
                    shown=orbit.absolute_mag is not None,
                ),
                orbit.magnitude(body.from_sun_au, body.retarded_au),
            ),
            (Column("az_deg", _("Azimuth"), "number", 2, "°"), azimuth),
            (Column("alt_deg", _("Altitude"), "signed", 2, "°"), altitude),
        ]

    title = _("{}, with the planets") if orbit.perturbed else _("{}, as two bodies")
    return Table.of_columns(
        "ephemeris",
        title.format(orbit.name),
        time_columns(scene, times) + joined([fill(rows) for rows in blocks(np.size(times.jd), 10_000)]),
    )


@lru_cache(maxsize=2)
def _drift(scene: Scene, orbit: Orbit, years: int, element: str) -> list[Curve]:
    context = scene.context_at(Time(orbit.epoch_jd).plus_days(np.linspace(-years, years, 601) * YEAR_D))
    both = [replace(orbit, perturbed=on) for on in (False, True)]
    seen = [Sighting.of(BodyTarget.of_orbit(each).body, context).retarded_au for each in both]
    conics = [
        Conic.through(GM[SUN], position, velocity, 0.0)
        for position, velocity in (both[1].state(scene.ephemeris, context.time) @ TO_ECLIPTIC.T).swapaxes(
            0, 1
        )
    ]
    values, epochs = np.array([getattr(conic, element) for conic in conics]), context.time.epoch
    return [
        Curve(_("With the planets − two bodies"), epochs, separation(*seen) / ARCSEC),
        Curve(
            ELEMENTS[element][0],
            epochs,
            np.unwrap(values) / DEG if ELEMENTS[element][1] == "°" else values,
            1,
        ),
    ]


def ephemeris_report(
    scene: Scene, step_d: float = 10.0, years: int = 10, element: str = "q", **elements: Any
) -> Report:
    require_range(_("The step"), step_d, 1e-4, 3653, " d")
    orbit, civil = Orbit(**elements), replace(scene, scale="utc")
    times = scene.time.plus_days(np.arange(61) * step_d)
    titles = (
        _("What the planets do to its place in our sky"),
        _("The osculating {}").format(ELEMENTS[element][0]),
    )
    axes = Axis(_("Difference"), "″"), Axis(*ELEMENTS[element])
    plots = [
        Plot(key, title, Axis(_("Year")), y, [curve], cursor_x=scene.time.epoch, time_at=Time.from_epoch)
        for key, title, y, curve in zip(
            ("difference", "element"),
            titles,
            axes,
            _drift(scene.timeless(), orbit, years, element),
            strict=True,
        )
    ]
    found = notes.orbit_notes(orbit, times) + notes.ephemeris_notes(scene.context)
    return Report(
        _("Ephemeris of {}").format(orbit.name),
        notes.describe_site(scene),
        [ephemeris_table(civil, orbit, times)],
        plots,
        found,
    )
