"""The reduction run backwards, from a measured place to the catalogue."""

from dataclasses import replace

import numpy as np

from workbench.astro.stars import chain, effects
from workbench.astro.units import ARCSEC, DEG, TURN, Array
from workbench.astro.vectors import angles, direction, separation
from workbench.errors import InputError, require_range
from workbench.files import hipparcos
from workbench.files.star_names import names_of
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.model.target import BodyTarget, TypedStar
from workbench.reports import notes
from workbench.reports.place.reduction import (
    PLACE_LABELS,
    STEP_LABELS,
    as_star,
    base_frame,
    reduction_of,
    step_frame,
)
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Table, dec_column, ra_column

STARTS = {
    "observed_az_alt": _("Observed azimuth and altitude"),
    "observed": _("Observed RA and Dec"),
    "topocentric": _("Topocentric RA and Dec"),
    "apparent": _("Apparent RA and Dec"),
}


def _start_vector(scene: Scene, start: str, first_deg: float, second_deg: float) -> Array:
    context = scene.context
    require_range(_("Altitude") if start == "observed_az_alt" else _("Declination"), second_deg, -90, 90, "°")
    if start == "observed_az_alt":
        return effects.from_azimuth_altitude(first_deg * DEG, second_deg * DEG, context)
    turned = 0.0 if start == "apparent" else context.last - context.site.lon
    return direction(first_deg * DEG - turned, second_deg * DEG)


def _nearest_table(scene: Scene, astrometric: Array) -> Table:
    rows = hipparcos.catalogue()
    # No star moves faster than 10.4″ a year.
    reach = 3 * DEG + 10.4 * ARCSEC * abs(scene.time.epoch - hipparcos.EPOCH)
    rows = rows[np.abs(rows["dec"] - angles(astrometric)[1]) < reach]
    now = chain.reduce(hipparcos.stars_of(rows), scene.context, "astrometric")["annual_parallax"]
    distance = separation(now, astrometric)
    found = [
        (names_of(int(rows["hip"][i])).title, rows["hip"][i], rows["hp_mag"][i], distance[i] / ARCSEC)
        for i in np.argsort(distance)[:3]
    ]
    columns = (
        Column("name", _("Star")),
        Column("hip", "HIP", "number", 0),
        Column("hp_mag", "Hp", "number", 1),
        Column("distance_arcsec", _("Distance"), "size"),
    )
    return Table.of_rows("nearest", _("Nearest catalogue stars"), columns, found)


def reverse_report(
    scene: Scene,
    start: str = "observed_az_alt",
    first_deg: float | None = None,
    second_deg: float | None = None,
    with_motion: bool = True,
) -> Report:
    """A coordinate left out is the current star's own. `with_motion` undoes its motion and parallax."""
    place, context = start.removesuffix("_az_alt"), scene.context
    if first_deg is None or second_deg is None:
        own = reduction_of(scene)
        pair = np.degrees(own.az_alt(place)) if place != start else own.ra_dec_deg(chain.PLACES[place])
        first_deg, second_deg = (
            mine if typed is None else typed
            for typed, mine in zip((first_deg, second_deg), pair, strict=True)
        )
    vector = _start_vector(scene, start, first_deg, second_deg)
    star = as_star(scene) if with_motion else TypedStar(0, 0)
    if star.frame != "icrs" and (star.motion_known or star.parallax_mas):
        raise InputError(
            _("The way back ends in the ICRS. Give the star's motion in that frame, or leave it out.")
        )
    star = replace(star, frame="icrs", equinox=None)
    before = chain.unreduce(vector, place, star.moved_to, context)
    step = chain.PLACES[place]
    given = np.degrees(chain.ra_dec(vector, step, context))
    rows = [(Cell("start", PLACE_LABELS[place]), None, *given, step_frame(scene, step))]
    for step, undone in before.items():
        previous = chain.STEP_KEYS[max(chain.STEP_KEYS.index(step) - 1, 0)]
        size = None if step == "earth_rotation" else separation(vector, undone) / ARCSEC
        place_deg = np.degrees(chain.ra_dec(undone, previous, context))
        rows.append((Cell(step, "− " + STEP_LABELS[step]), size, *place_deg, step_frame(scene, previous)))
        vector = undone
    found = notes.model_notes(scene) + notes.ephemeris_notes(context) + notes.time_notes(scene)
    if place == "observed":
        zd = (
            TURN / 4
            - effects.azimuth_altitude(_start_vector(scene, start, first_deg, second_deg), context)[1]
        )
        found = notes.refraction_notes(context.refraction, context.air, zd) + found
    if isinstance(scene.target, BodyTarget):
        found.insert(
            0,
            _("The way back is that of a distant star: the parallax of {} is not undone.").format(
                scene.target.name
            ),
        )
    if star.motion_known:
        frame = star.frame_label.replace("ICRS", base_frame(scene))
    else:
        frame = _("{}, epoch of date").format(base_frame(scene))
        found.append(_("With no proper motion given, the result is the place at the date of observation."))
    name, frame_column = Column("place", _("Place")), Column("frame", _("Frame"))
    result = [(Cell("catalogue", _("Catalogue")), *np.degrees(angles(vector)), frame)]
    step_columns = (
        Column("step", _("Undone")),
        Column("shift_arcsec", _("Size"), "size"),
        ra_column(),
        dec_column(),
        frame_column,
    )
    return Report(
        _("From a measured place back to the catalogue"),
        notes.subtitle(scene, site=True),
        (
            Table.of_rows("places", _("Result"), (name, ra_column(), dec_column(), frame_column), result),
            Table.of_rows("steps", _("Steps"), step_columns, rows, emphasis={len(rows) - 1: "total"}),
            _nearest_table(scene, before["light_deflection"]),
        ),
        notes=found,
    )
