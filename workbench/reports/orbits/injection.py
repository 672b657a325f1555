"""A satellite's orbit from its injection, drawn with the Earth's shadow."""

import math

import numpy as np

from workbench.astro.orbits.satellite import LOWEST_KM, RADIUS_KM, outside_shadow_km
from workbench.astro.units import DAY_S, DEG, TURN, Array
from workbench.astro.vectors import angles, cross, norm, unit
from workbench.compute.orbits.injection import FARTHEST_KM, Injection, InjectionOptions, inject
from workbench.errors import Caution
from workbench.i18n import _, pgettext
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.drawing import Dots, Drawing, Line, Patch, Reading, Shape, View, circle
from workbench.reports.plot import Axis, Curve, Plot
from workbench.reports.report import Report
from workbench.reports.table import Fact, Table, facts_table
from workbench.text.times import describe_time

_NORTH = np.array([0.0, 0.0, 1.0])
_TINY = 1e-7  # an e or a sin i below it has no perigee or node


def _path_km(found: Injection) -> Array:
    """From the injection on: once round, or to the ground, or out of the picture."""
    conic = found.conic
    pole = unit(cross(found.position_km, found.velocity_km_s))
    outward = unit(found.position_km)
    latus = conic.q * (1 + conic.e)
    distance = float(norm(found.position_km))
    e_cos = latus / distance - 1
    e_sin = math.sqrt(latus / conic.gm) * float(outward @ found.velocity_km_s)
    turned = np.linspace(0, TURN, 1441)[:, None]
    inverse = (1 + e_cos * np.cos(turned) - e_sin * np.sin(turned)) / latus
    points = (outward * np.cos(turned) + cross(pole, outward) * np.sin(turned)) / np.maximum(inverse, 1e-12)
    farthest_km = RADIUS_KM + FARTHEST_KM if conic.e < 1 else 4 * distance
    ends = np.flatnonzero((norm(points) < RADIUS_KM) | (norm(points) > 1.001 * farthest_km))
    return points[: max(ends[0], 2)] if len(ends) else points


def _shadow(sunward: Array, length: float) -> list[Shape]:
    """A tube of faint strips, which looks right from any side."""
    rim = circle(sunward)[::5]
    rim = np.vstack([rim, rim[0]])
    far = rim - length * sunward
    strips = [np.array([rim[k], rim[k + 1], far[k + 1], far[k]]) for k in range(len(rim) - 1)]
    return [Patch(strip, "muted", 0.09) for strip in strips]


def _best_view(found: Injection) -> View:
    """From beside the shadow, where the orbit looks open and the injection is on the near side."""
    sun_longitude_deg = float(angles(found.sunward)[0]) / DEG
    pole = unit(cross(found.position_km, found.velocity_km_s))

    def merit(view: View) -> float:
        eye = view.axes[2]
        return min(abs(eye @ pole), 0.5) + min(eye @ unit(found.position_km), 0.1)

    return max((View(sun_longitude_deg + turn, tilt) for tilt in (20, 45) for turn in (-70, 70)), key=merit)


def _drawing(found: Injection) -> Drawing:
    """In Earth radii."""
    path_km = _path_km(found)
    is_dark = outside_shadow_km(path_km, found.sunward) < 0
    path = path_km / RADIUS_KM
    start = found.position_km / RADIUS_KM
    size = max(float(np.max(norm(path))), 1.3)
    heading = start + 0.3 * size * unit(found.velocity_km_s)
    shapes = _shadow(found.sunward, 1.1 * size)
    shapes += [
        Line(circle(_NORTH), "muted", _("Equator"), 0.8, label_at=None),
        Line(np.array([_NORTH, 1.2 * _NORTH]), "muted", _("North"), label_at=1.0),
        Line(
            np.linspace(found.sunward, 1.1 * size * found.sunward),
            4,
            _("to the Sun"),
            arrow=True,
            label_at=1.0,
        ),
        Line(path, 1, weight=1.2, key="orbit"),
        Line(np.where(is_dark[:, None], path, np.nan), "text", weight=2.0, key="dark"),
        Line(
            np.linspace(start, heading),
            "accent",
            weight=1.3,
            arrow=True,
        ),
        Dots(start, "accent", [_("Injection")], 8, key="injection"),
    ]
    view = _best_view(found)
    shadow_end = circle(found.sunward) - 1.1 * size * found.sunward
    seen = np.vstack([path, heading, shadow_end, 1.1 * size * found.sunward])
    half_width, half_height = np.maximum(np.abs(seen @ view.axes[:2].T).max(0), 1.25) * 1.08
    return Drawing(
        "orbit",
        _("The orbit and the Earth's shadow"),
        shapes,
        view,
        globe=1.0,
        reach=(float(half_width), float(half_height)),
        readings=[Reading(_("In sunlight"), "", 1), Reading(_("In shadow"), "", "text")],
        note=_("True to scale."),
    )


def _elements(found: Injection) -> Table:
    conic = found.conic
    is_closed = conic.a > 0
    has_node = math.sin(conic.i) > _TINY
    facts = [
        Fact("perigee_km", _("Perigee's height"), conic.q - RADIUS_KM, "number", 1, "km"),
        Fact(
            "apogee_km",
            _("Apogee's height"),
            2 * conic.a - conic.q - RADIUS_KM if is_closed else None,
            "number",
            1,
            "km",
        ),
        Fact(
            "period_min",
            _("Period"),
            TURN / conic.mean_motion / 60 if is_closed else None,
            "number",
            2,
            "min",
        ),
        Fact("a_km", _("Semi-major axis a"), conic.a, "number", 1, "km"),
        Fact("e", _("Eccentricity e"), conic.e, "number", 5),
        Fact("i_deg", _("Inclination i"), conic.i / DEG, "number", 3, "°"),
        Fact(
            "node_deg",
            pgettext("on the equator", "Ascending node Ω"),
            conic.node / DEG if has_node else None,
            "number",
            3,
            "°",
        ),
        Fact(
            "peri_deg",
            _("Argument of perigee ω"),
            conic.peri / DEG if has_node and conic.e > _TINY else None,
            "number",
            3,
            "°",
        ),
        Fact("speed_km_s", _("Speed at injection"), found.release.speed_km_s, "number", 3, "km/s"),
        Fact("azimuth_deg", _("Azimuth at injection"), found.release.azimuth_deg, "number", 2, "°"),
        Fact("circular_km_s", _("Circular speed here"), found.circular_km_s, "number", 3, "km/s"),
        Fact(
            "escape_km_s",
            _("Escape speed here"),
            math.sqrt(2) * found.circular_km_s,
            "number",
            3,
            "km/s",
        ),
    ]
    return facts_table("elements", _("The orbit"), facts)


def _sunlight(found: Injection) -> Table:
    facts = [Fact("beta_deg", _("Sun's angle from the plane"), found.sun_elevation / DEG, "signed", 2, "°")]
    if lasting := found.lasting:
        facts.append(Fact("shadow_min", _("In shadow, this turn"), lasting.shadow_s / 60, "number", 1, "min"))
    if lasting and math.sin(found.conic.i) > _TINY:
        a_day = DAY_S / DEG
        unit_name = _("°/day")
        node_tip = _("By the Earth's bulge. The mean Sun moves by +0.9856° a day")
        time_tip = _("The local mean time below, as it crosses the equator northwards")
        facts += [
            Fact(
                "node_time_h",
                _("Local time at the node"),
                lasting.node_solar_time_h,
                "clock",
                -1,
                tip=time_tip,
            ),
            Fact(
                "node_rate_deg_d",
                _("Drift of the node"),
                lasting.node_rate * a_day,
                "signed",
                4,
                unit_name,
                node_tip,
            ),
        ]
        if found.conic.e > _TINY:
            facts.append(
                Fact(
                    "perigee_rate_deg_d",
                    _("Drift of the perigee"),
                    lasting.perigee_rate * a_day,
                    "signed",
                    4,
                    unit_name,
                )
            )
    return facts_table("sunlight", _("Sunlight and drift"), facts)


def _fate(found: Injection) -> list[str]:
    if found.comes_down:
        return [
            Caution(_("The perigee is below {:g} km, so it comes down within one turn.").format(LOWEST_KM))
        ]
    if not found.conic.a > 0:
        return [Caution(_("That is the speed of escape or more, so it never comes back."))]
    if not found.lasting:
        message = _(
            "The apogee is above {:,.0f} km, where the Moon and Sun rule the drift, so none is given."
        )
        return [message.format(FARTHEST_KM)]
    return [_("The shadow is taken as a cylinder. Through the year, only the Earth's bulge turns the orbit.")]


def injection_report(scene: Scene, options: InjectionOptions) -> Report:
    found = inject(scene, options)
    plots = []
    if lasting := found.lasting:
        minutes = lasting.shadows_s / 60
        y = Axis(_("In shadow"), "min", range=(0, 1.1 * max(minutes.max(), 1)))
        curve = Curve(_("In each turn"), lasting.days, minutes, 0)
        plots.append(Plot("shadow", _("Shadow through a year"), Axis(_("Days after injection")), y, [curve]))
    captions = {
        "typed": _(
            "A place and a velocity fix the orbit. Try the speed for a circle, and then that of escape."
        ),
        "sun-synchronous": _(
            "At this inclination the Earth's bulge turns the orbit once a year, so the satellite always "
            "crosses the equator at the same local time."
        ),
        "stationary": _(
            "It goes round in a sidereal day, and so hangs over one place. It meets the shadow only near the "
            "equinoxes."
        ),
    }
    frame = _(
        "The injection is at the shared time, above a spherical Earth. The velocity is in space, not over "
        "the turning ground. Elements are on the true equator and equinox of date."
    )
    return Report(
        _("Launching a satellite"),
        describe_time(scene),
        [_elements(found), _sunlight(found)],
        plots,
        [*_fate(found), frame, *notes.ephemeris_notes(scene.context)],
        captions[options.design],
        drawings=[_drawing(found)],
    )
