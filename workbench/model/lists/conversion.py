"""A list in another frame or at another epoch, and places of date taken back to the catalogue."""

from dataclasses import replace

import numpy as np

from workbench.astro.context import Context
from workbench.astro.stars import catalogue_frames, chain, effects
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import AU_YR_PER_KM_S, DEG, MAS, Array, Real
from workbench.astro.vectors import angles, direction, dot
from workbench.model.lists.star_list import StarList, given_stars, has_motion
from workbench.model.target import FRAMES
from workbench.progress import blocks

_BLOCK = 100_000


def reduce_back(entries: Array, kind: str, context: Context) -> Array:
    """The entries' two angles are "apparent" or "observed" RA and Dec, or "horizontal" azimuth and altitude.

    A star with a proper motion goes to its entry's epoch, and one without stays at the date.
    """
    first, second, found = entries["ra_deg"] * DEG, entries["dec_deg"] * DEG, entries.copy()
    if kind == "horizontal":
        vector = effects.from_azimuth_altitude(first, second, context)
    else:
        vector = direction(first if kind == "apparent" else context.site.lon - context.last + first, second)
    found["epoch"] = np.where(has_motion(entries), entries["epoch"], context.time.epoch)

    def star_at(ra: Real, dec: Real) -> Stars:
        found["ra_deg"], found["dec_deg"] = ra / DEG, dec / DEG
        return given_stars(found)

    star_at(
        *angles(
            chain.unreduce(vector, "apparent" if kind == "apparent" else "observed", star_at, context)[
                "space_motion"
            ]
        )
    )
    found["frame"], found["equinox"] = (
        FRAMES.index("fk5" if context.orientation.model.is_fk5 else "icrs"),
        2000.0,
    )
    return found


def _store(entries: Array, stars: Stars) -> Array:
    """What was not known stays unknown."""
    entries["ra_deg"], entries["dec_deg"] = np.degrees(stars.ra_dec)
    moving, has_distance = has_motion(entries), entries["parallax_mas"] > 0
    for name, rate in zip(("pm_ra_cosdec_mas_yr", "pm_dec_mas_yr"), stars.proper_motion, strict=True):
        entries[name] = np.where(moving, rate / MAS, np.nan)
    rv_km_s = (
        dot(stars.motion_per_yr, stars.position) / np.where(has_distance, stars.parallax, 1) / AU_YR_PER_KM_S
    )
    entries["rv_km_s"] = np.where(has_distance & np.isfinite(entries["rv_km_s"]), rv_km_s, entries["rv_km_s"])
    entries["parallax_mas"] = np.where(has_distance, stars.parallax / MAS, entries["parallax_mas"])
    return entries


def converted(star_list: StarList, frame: str, equinox: float, epoch: float) -> Array:
    """The equinox and the epoch are Julian years."""
    entries = star_list.entries.copy()
    for block in blocks(len(entries), _BLOCK):
        part = entries[block]
        stars = replace(star_list, entries=part.copy()).stars(in_fk5=False)
        for moving in (True, False):
            if (rows := has_motion(part) == moving).any():
                rv_km_s = np.nan_to_num(part["rv_km_s"][rows])
                moved = catalogue_frames.from_icrs(
                    stars[rows], frame, Time.from_epoch(equinox), epoch, rv_km_s, moving
                )
                part[rows] = _store(part[rows], moved)
    entries["frame"], entries["equinox"], entries["epoch"], entries["hip"] = (
        FRAMES.index(frame),
        equinox,
        epoch,
        0,
    )
    return entries
