"""The effects of the target's own motion and of the Earth's orbit."""

import numpy as np

from workbench.astro.units import AU_KM, AU_YR_PER_KM_S, C_AU_D, DAY_S, DEG, MAS, TURN, Array, Real
from workbench.astro.vectors import angles, norm, offsets, rotate, separation, stack, unit
from workbench.compute.geometry.paths import bending_left_near_sun, orbit_round_barycentre
from workbench.compute.geometry.sky import ecliptic_axes
from workbench.i18n import _, pgettext
from workbench.reports.drawing import Ball, Dots, Drawing, Label, Line, Patch, Reading, Shape, View
from workbench.reports.drawings.effect import (
    ANGLE,
    CAUSE,
    EARTH,
    ORIGIN,
    SUN,
    X_AXIS,
    Y_AXIS,
    Effect,
    angle_mark,
    on_page,
    segment,
    size_text,
    stretched,
    two_rays,
)
from workbench.reports.year_axis import MONTHS, year_of
from workbench.text.quantities import format_number

_ABERRATION = 1e-4  # roughly v/c; the exaggeration must not change through the year
_RAY_AU = 1.7
_SKY_AU = 3.3  # where the far sky is drawn, behind the star
_EVERY_DAYS = 4


def _km_s(velocity_au_d: Array) -> str:
    return f"{norm(velocity_au_d) * AU_KM / DAY_S:.2f} km/s"


def _displacement(effect: Effect, moved: Array) -> tuple[Array, float]:
    """Where a target at distance 1 on the x axis goes, in the plane of its motion; and the exaggeration."""
    factor = effect.factor(float(norm(moved)), 24, 45)
    along = float(moved @ effect.before)
    return X_AXIS + factor * np.array([along, norm(moved - along * effect.before), 0.0]), factor


def _sight_lines(effect: Effect, end: Array) -> list[Shape]:
    return [
        *angle_mark(ORIGIN, X_AXIS, end, 0.4, size_text(effect.shift)),
        segment(ORIGIN, X_AXIS, dashed=True, key="before"),
        segment(ORIGIN, end, "accent", weight=1.3, key="after"),
    ]


def space_motion(effect: Effect) -> Drawing:
    stars = effect.scene.stars
    end, factor = _displacement(effect, effect.reduction.after[effect.step] - effect.before)
    foot = end[0] * X_AXIS
    year = float(effect.scene.time.epoch)
    earlier, later = (X_AXIS, end) if year >= stars.epoch else (end, X_AXIS)
    shapes: list[Shape] = [
        *_sight_lines(effect, end),
        segment(X_AXIS, foot, CAUSE, _("radial"), weight=0.8),
        segment(foot, end, CAUSE, _("transverse"), weight=0.8),
        segment(earlier, earlier + 0.95 * (later - earlier), CAUSE, weight=2, arrow=True),
        Ball(ORIGIN, 0.03, SUN, _("Sun"), glows=True),
        Dots(X_AXIS, "muted", [pgettext("a year", "In {}").format(format_number(stars.epoch, 2))], 9, "ring"),
        Dots(
            end,
            "accent",
            [_("{} in {}").format(effect.scene.target.name, format_number(year, 2))],
            16,
            "star",
        ),
    ]
    across = float(np.hypot(*stars.proper_motion))
    readings = [Reading(_("Proper motion in a year"), size_text(across), CAUSE)]
    if stars.parallax > 0:
        per_km_s = stars.parallax * AU_YR_PER_KM_S
        radial_km_s = stars.motion_per_yr @ stars.position / per_km_s
        readings += [
            Reading(_("Transverse velocity"), f"{across / per_km_s:.1f} km/s", CAUSE),
            Reading(_("Radial velocity"), f"{format_number(radial_km_s, 1, True)} km/s", CAUSE),
        ]
    return effect.drawing(shapes, factor, readings, _("The page is the plane of the star's motion."))


def light_time(effect: Effect) -> Drawing:
    body = effect.scene.target.sighting(effect.scene.context)
    assert body is not None
    end, factor = _displacement(effect, (body.retarded_au - body.geometric_au) / body.distance_au)
    shapes: list[Shape] = [
        *_sight_lines(effect, end),
        segment(end, end + 0.95 * (X_AXIS - end), CAUSE, _km_s(body.velocity_au_d), weight=2, arrow=True),
        Ball(ORIGIN, 0.03, EARTH, _("Earth")),
        Dots(X_AXIS, "muted", [_("{} now").format(effect.scene.target.name)], 11, "ring"),
        Dots(end, "accent", [_("When the light left")], 12),
    ]
    readings = [Reading(_("Light time"), f"{body.light_time_d * DAY_S:,.2f} s", "accent")]
    return effect.drawing(
        shapes, factor, readings, _("The motion is that about the solar system's barycentre.")
    )


def orbital_motion(effect: Effect) -> Drawing:
    """As on the sky, with east to the left. The star's greatest distance from the centre of mass is 1."""
    orbit = effect.scene.stars.orbit
    assert orbit is not None
    path = np.array(offsets(effect.before, effect.before + orbit_round_barycentre(orbit)))
    size = float(np.hypot(*path).max())

    def drawn(east: Real, north: Real) -> Array:
        return stack(-east, north, 0.0) / size

    east, north = offsets(effect.before, effect.after)
    here = drawn(east, north)
    compass = drawn(path[0].min(), path[1].min()) + 0.25 * X_AXIS
    shapes: list[Shape] = [
        Patch(drawn(*path), CAUSE, 0.07),
        Line(drawn(*path), CAUSE, _("Its orbit"), arrow=True, label_at=None, key="orbit"),
        segment(compass, compass - 0.25 * X_AXIS, "muted", _("East"), weight=0.6, arrow=True, label_at=1.0),
        segment(compass, compass + 0.25 * Y_AXIS, "muted", _("North"), weight=0.6, arrow=True, label_at=1.0),
        segment(ORIGIN, here, ANGLE, size_text(effect.shift), weight=2, key="after"),
        segment(
            ORIGIN, -0.3 * unit(here), "muted", _("To the companion"), dashed=True, arrow=True, label_at=1.0
        ),
        Dots(ORIGIN, "text", [_("Centre of mass")], 9, "ring"),
        effect.target_at(here),
    ]
    readings = [Reading(_("East"), size_text(float(east))), Reading(_("North"), size_text(float(north)))]
    return effect.drawing(shapes, 1.0, readings, note=_("As on the sky, and true to scale."))


def _orbit(effect: Effect, axes: Array) -> tuple[list[Shape], Array]:
    """The Earth's orbit through this year, and its points."""
    year = year_of(effect.scene)
    daily = rotate(axes, year.context.earth.position_au)
    points = np.vstack([daily[::_EVERY_DAYS], daily[0]])
    names = [month if number % 3 == 0 else "" for number, month in enumerate(MONTHS)]
    shapes: list[Shape] = [
        Patch(points, EARTH, 0.08),
        Line(points, EARTH, key="orbit"),
        Dots(daily[year.month_starts], EARTH, names, 4, minor=True),
    ]
    return shapes, points


def _side_view(towards: Array) -> View:
    """The target is to the right, and turned enough for its ellipse to be open."""
    longitude, latitude = angles(towards)
    return View(float(longitude / DEG) - (65 if latitude >= 0 else 115), 30)


def annual_parallax(effect: Effect) -> Drawing:
    axes = ecliptic_axes(effect.scene.context)
    towards = axes @ effect.before
    earth = axes @ effect.scene.context.earth.position_au
    orbit, points = _orbit(effect, axes)
    parallax = float(effect.scene.stars.parallax / norm(effect.reduction.before(effect.step)))
    factor = effect.factor(parallax, 26, 42)
    nearness = factor * parallax  # one over the star's distance as drawn

    def on_far_sky(eye: Array) -> Array:
        sight = towards - nearness * eye
        return eye + sight * ((_SKY_AU - eye @ towards) / (sight @ towards))[..., None]

    name = effect.scene.target.name
    ellipse = on_far_sky(points)
    shapes: list[Shape] = [
        *orbit,
        segment(ORIGIN, _SKY_AU * towards, dashed=True, key="before"),
        segment(earth, on_far_sky(earth), "accent", weight=1.3, key="after"),
        segment(ORIGIN, earth, CAUSE, f"{norm(earth):.2f} au", weight=2),
    ]
    if nearness > 1 / _SKY_AU:
        star = towards / nearness
        shapes += [
            Patch(np.array([ORIGIN, earth, star]), "accent", 0.07),
            *angle_mark(star, -towards, earth - star, 0.55, size_text(effect.shift)),
            Patch(ellipse, "accent", 0.06),
            Line(ellipse, "accent", weight=0.8, key="ellipse"),
            Dots(star, "accent", [name], 16, "star", key="star"),
            Dots(on_far_sky(earth), "accent", [_("Seen among far stars")], 8),
        ]
    else:
        shapes.append(Label(_SKY_AU * towards, _("To {}").format(name), "accent"))
    shapes += [Ball(ORIGIN, 0.09, SUN, _("Sun"), glows=True), Ball(earth, 0.06, EARTH, _("Earth"))]
    readings = [Reading(_("Parallax ϖ"), size_text(parallax), "accent")]
    remark = _("The star is drawn that much too near.")
    if parallax:
        readings.append(Reading(_("Distance"), f"{1000 * MAS / parallax:,.2f} pc", "muted"))
    else:
        remark = _("No parallax is known, so the two lines of sight are parallel.")
    bounds = np.vstack([points, ellipse, _SKY_AU * towards])
    return effect.drawing(shapes, factor, readings, remark, _side_view(towards), bounds)


def annual_aberration(effect: Effect) -> Drawing:
    context = effect.scene.context
    axes = ecliptic_axes(context)
    true = axes @ effect.before
    earth = axes @ context.earth.position_au
    velocity = axes @ context.earth.velocity_au_d
    factor = effect.factor(_ABERRATION, 17.5, 29)
    seen = stretched(true, axes @ effect.after, factor)
    shapes, points = _orbit(effect, axes)
    velocities_c = rotate(axes, year_of(effect.scene).context.earth.velocity_au_d[::_EVERY_DAYS]) / C_AU_D
    swing = stretched(true, unit(true + velocities_c), factor)
    swing *= _RAY_AU / (swing @ true)[:, None]
    if not effect.scene.target.moves:
        ellipse = earth + np.vstack([swing, swing[0]])
        shapes += [Patch(ellipse, "accent", 0.06), Line(ellipse, "accent", weight=0.8, key="ellipse")]
    shapes += [
        Ball(ORIGIN, 0.09, SUN, _("Sun"), glows=True),
        *two_rays(effect, earth, true, seen, _RAY_AU, _("True direction")),
        segment(
            earth, earth + 0.6 * unit(velocity), CAUSE, "v", weight=2.2, arrow=True, label_at=1.0, key="v"
        ),
        Ball(earth, 0.06, EARTH, _("Earth")),
    ]
    readings = [
        Reading(_("The Earth's velocity v"), _km_s(velocity), CAUSE),
        Reading(_("Angle from v to the target"), f"{separation(true, velocity) / DEG:.1f}°", "muted"),
    ]
    # Wherever the Earth is, so that the frame stays put while the year plays.
    everywhere = (points[::8, None] + swing[::8]).reshape(-1, 3)
    bounds = np.vstack([1.1 * points, everywhere])
    return effect.drawing(shapes, factor, readings, view=_side_view(true), bounds=bounds)


def light_deflection(effect: Effect) -> Drawing:
    """In the plane of the Sun, the Earth and the target, with the Sun at 1 on the x axis."""
    context = effect.scene.context
    body = effect.scene.target.sighting(context)
    elongation = float(separation(effect.before, -context.earth.from_sun_au))
    factor = effect.factor(effect.shift, 13, 30)
    bend = factor * effect.shift
    length = float(np.clip(body.distance_au, 0.6, _RAY_AU)) if body else _RAY_AU
    back = np.linspace(0, length, 80)
    share = bending_left_near_sun(elongation, (back[1:] + back[:-1]) / 2)
    aside = np.concatenate([[0], np.cumsum(share * np.diff(back))])
    if body:  # its light starts on the straight line to it, where a star's only runs parallel
        aside -= back * aside[-1] / length
    aside *= np.tan(bend) * back[1] / (aside[1] or 1.0)
    true = on_page(elongation)
    ray = np.outer(back, true) + np.outer(aside, on_page(elongation + TURN / 4))
    shapes: list[Shape] = [
        segment(ORIGIN, X_AXIS, weight=0.6, opacity=0.5),
        Ball(X_AXIS, 0.06, SUN, _("Sun"), glows=True),
        *two_rays(effect, ORIGIN, true, on_page(elongation + bend), length, _("True direction")),
        Line(ray[:2:-1], CAUSE, _("The light's path"), 2, arrow=True, label_at=0.15, key="ray"),
        Ball(ORIGIN, 0.035, EARTH, _("Earth")),
    ]
    readings = [Reading(_("Angle from the Sun"), f"{elongation / DEG:.2f}°", SUN)]
    return effect.drawing(shapes, factor, readings, _("The bodies’ sizes and distances are schematic."))
