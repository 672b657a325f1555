"""The discs as they stand on the sky, to scale, with north up and east to the left."""

import numpy as np

from workbench.astro.eclipses import discs
from workbench.astro.eclipses.discs import Discs
from workbench.astro.units import DEG, TURN, Array, Real
from workbench.astro.vectors import stack
from workbench.compute.eclipses.choice import Viewing
from workbench.compute.eclipses.local import HORIZON, Local
from workbench.compute.eclipses.occultations import Contact
from workbench.i18n import _, pgettext
from workbench.model.scene import Scene
from workbench.reports.drawing import Dots, Drawing, Label, Line, Patch, Reading, Shape
from workbench.reports.eclipses import wording
from workbench.text.quantities import format_number

_SUN_COLOUR = 4
_UMBRA_COLOUR = 8
_RING = 0.08  # round a planet, in the Sun's radii: Mercury alone would be lost
_ORIGIN = np.zeros(3)
_ORIENTATION = _("North is up and east is left.")


def _towards(position_angle: Real) -> Array:
    return stack(-np.sin(position_angle), np.cos(position_angle), 0.0)


def _circle(centre: Array, radius: Real) -> Array:
    return centre + radius * _towards(np.linspace(0, TURN, 181))


def _place(seen: Discs, unit: float) -> Array:
    """Of the near disc, with the far one at the origin."""
    east, north = seen.offsets
    return stack(-east / unit, north / unit, 0.0)


def _altitude_text(altitude: Real, horizon: float = HORIZON) -> str:
    text = f"{format_number(altitude / DEG, 1, sign=True)}°"
    return text if altitude > horizon - 1e-6 else _("{}, below the horizon").format(text)


def _zenith_arrow(local: Local, hours: float, start: Array, radius: float) -> Line:
    seen = discs.from_site(local.site)(local.passage, hours)
    upwards = _towards(discs.position_angle(seen.near, discs.zenith(local.passage, local.site, hours)))
    points = start + radius * np.outer([1.05, 1.4], upwards)
    return Line(points, "muted", _("Zenith"), arrow=True, label_at=1.0, key="zenith")


def _track(local: Local, unit: float) -> list[Shape]:
    """The way of the near disc's centre, with a mark at each contact."""
    first_h, last_h = local.span_h
    hours = np.linspace(first_h - 0.2, last_h + 0.2, 41)
    shapes: list[Shape] = [
        Line(_place(local.discs(hours), unit), "text", dashed=True, arrow=True, weight=0.7)
    ]
    marked = {name: hours for name, hours in local.contacts_h.items() if name != "max"}
    if not local.is_lunar:  # the inner contacts would lie on top of others
        marked = {name: hours for name, hours in marked.items() if name in ("c1", "c4")}
    if marked:
        points = _place(local.discs(np.array(list(marked.values()))), unit)
        shapes.append(Dots(points, "text", [name.upper() for name in marked], size=4, key="contacts"))
    return shapes


def _sun_shapes(local: Local, hours: float) -> tuple[list[Shape], list[Reading], tuple[float, float]]:
    seen = local.discs(hours)
    unit = float(seen.far_radius)
    centre = _place(seen, unit)
    rim = _circle(centre, seen.near_radius / unit)
    shapes: list[Shape] = [Patch(_circle(_ORIGIN, 1), _SUN_COLOUR, 0.9, key="sun")]
    readings = [Reading(_("Sun's altitude"), _altitude_text(local.altitude(hours)), _SUN_COLOUR)]
    if local.eclipse.kind == "transit":
        shapes += [Patch(rim, "text", 1.0, key="planet"), *_track(local, unit)]
        shapes.append(Line(_circle(centre, _RING), "accent"))
        return [*shapes, _zenith_arrow(local, hours, _ORIGIN, 0.95)], readings, (1.45, 1.45)
    if local.type_at(hours) == "total":  # a sign for the corona, and no model of it
        shapes += [Patch(_circle(_ORIGIN, reach), _SUN_COLOUR, 0.07) for reach in np.geomspace(1.1, 1.7, 7)]
    shapes += [Patch(rim, "grid", 1.0, key="moon"), Line(rim, "muted", weight=0.7), *_track(local, unit)]
    hidden_percent = 100 * float(seen.obscuration)
    if hidden_percent < 100 and seen.gap(discs.INNER) > 0:  # rounding must not promise totality
        hidden_percent = min(hidden_percent, 99.9)
    readings += [
        Reading(pgettext("eclipse", "Magnitude"), format_number(max(local.magnitude(hours), 0), 3)),
        Reading(_("Area hidden"), f"{format_number(hidden_percent, 1)} %"),
    ]
    return [*shapes, _zenith_arrow(local, hours, _ORIGIN, 1.1)], readings, (2.4, 2.0)


def _moon_shapes(local: Local, hours: float) -> tuple[list[Shape], list[Reading], tuple[float, float]]:
    umbra = local.discs(hours)
    unit = float(umbra.near_radius)
    inner = umbra.far_radius / unit
    outer = float(discs.penumbra(local.passage, hours).far_radius / unit)
    centre = _place(umbra, unit)
    side = -np.sign(local.eclipse.gamma)  # the labels keep off the Moon's way
    shapes: list[Shape] = [
        Patch(_circle(centre, 1), _SUN_COLOUR, 0.75, key="moon"),
        Patch(_circle(_ORIGIN, outer), "muted", 0.2, key="penumbra"),
        Patch(_circle(_ORIGIN, inner), _UMBRA_COLOUR, 0.6, key="umbra"),
        Line(_circle(centre, 1), "text"),
        Label(np.array([0, side * 0.7 * inner, 0]), _("Umbra"), "text"),
        Label(np.array([0, side * (inner + outer) / 2, 0]), _("Penumbra"), "text"),
        *_track(local, unit),
    ]
    readings = [
        Reading(_("Moon's altitude"), _altitude_text(local.altitude(hours)), _SUN_COLOUR),
        Reading(
            pgettext("eclipse", "Magnitude"), format_number(max(local.magnitude(hours), 0), 3), _UMBRA_COLOUR
        ),
    ]
    way = _place(local.discs(np.array(local.span_h)), unit)
    return shapes, readings, (outer + 2.1, max(outer, np.abs(way[:, 1]).max()) + 1.2)


def eclipse_drawing(viewing: Viewing) -> Drawing:
    local = viewing.local
    hours = viewing.drawn_h
    shapes, readings, reach = _moon_shapes(local, hours) if local.is_lunar else _sun_shapes(local, hours)
    _date, face = wording.date_and_face(viewing.scene, viewing.on_clock(hours))
    note = _ORIENTATION
    if not viewing.is_under_way and local.is_seen:
        note += " " + _("The time set is outside the event, so its deepest moment is drawn.")
    elif not viewing.is_under_way:
        note += " " + _("The time set is outside the event, so greatest eclipse for the Earth is drawn.")
    return Drawing(
        "discs",
        _("The Moon in the Earth's shadow") if local.is_lunar else _("The Sun from the site"),
        shapes,
        turns=False,
        reach=reach,
        readings=[Reading(_("Time"), face), *readings],
        note=note,
    )


def _to_terminator(contact: Contact, limb: int) -> Array:
    """From the bright limb (1) or the dark one (−1), on a Moon of unit radius."""
    sunward = _towards(contact.sun_position_angle)
    along_cusps = _towards(contact.sun_position_angle + TURN / 4)
    around = np.linspace(0, TURN, 181)
    bulge = np.where(around < TURN / 2, limb, 2 * contact.illuminated - 1) * np.sin(around)
    return np.outer(np.cos(around), along_cusps) + np.outer(bulge, sunward)


def occultation_drawing(scene: Scene, contact: Contact) -> Drawing:
    """At the scene's time, if that is near; otherwise at the contact."""
    passage = contact.passage
    first_h, last_h = contact.both_h
    hours = float(passage.hours(scene.time))
    is_near = contact.is_under_way(scene.time)
    if not is_near:
        hours = first_h if contact.is_disappearance else last_h

    def place(at_h: Real) -> Array:
        seen = discs.from_site(scene.site)(passage, at_h)
        towards = _towards(discs.position_angle(seen.near, seen.far))
        return towards * np.asarray(seen.separation / seen.near_radius)[..., None]

    is_hidden = first_h + 1e-6 < hours < last_h - 1e-6
    faces = [wording.date_and_face(scene, passage.time(at_h))[1] for at_h in (first_h, last_h, hours)]
    way = place(np.linspace(*contact.span_h, 31))
    ends = [_("Disappears {}").format(faces[0]), _("Reappears {}").format(faces[1])]
    shapes: list[Shape] = [
        Patch(_to_terminator(contact, -1), "grid", 0.45, key="dark"),
        Patch(_to_terminator(contact, 1), _SUN_COLOUR, 0.45, key="sunlit"),
        Line(_circle(_ORIGIN, 1), "muted"),
        Line(way, 0, dashed=True, arrow=True, key="way"),
        Dots(place(np.array(contact.both_h)), 0, ends, size=5, key="contacts"),
        Dots(
            place(hours),
            "accent",
            size=10 if is_hidden else 18,
            symbol="ring" if is_hidden else "star",
            key="star",
        ),
    ]
    altitude = discs.altitude(passage, scene.site, hours, of_near=False)
    readings = [
        Reading(_("Time"), faces[2]),
        Reading(contact.name, _("hidden") if is_hidden else _("not hidden"), "accent"),
        Reading(_("Altitude"), _altitude_text(altitude, 0.0)),
        Reading(_("Sunlit"), f"{100 * contact.illuminated:.0f} %", _SUN_COLOUR),
    ]
    note = _ORIENTATION
    if not is_near:
        note += " " + _("The time set is outside this occultation.")
    date = wording.date_and_face(scene, passage.time(hours))[0]
    title = _("{} behind the Moon, {}").format(contact.name, date)
    return Drawing("moon", title, shapes, turns=False, reach=(1.55, 1.3), readings=readings, note=note)
