"""Star lists: drawn from the catalogue, converted to another frame, and reduced."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from workbench.astro.atmosphere.models import air_mass
from workbench.astro.solar_system import brightness
from workbench.astro.stars import bulk, catalogue_frames, chain, effects
from workbench.astro.time import clock
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, TURN, Array
from workbench.astro.vectors import angles, direction, separation
from workbench.catalogues import astrometry, hipparcos
from workbench.catalogues.resolver import find_target
from workbench.documents.options import option
from workbench.errors import InputError, NotSettled, require_one_of, require_range
from workbench.i18n import _
from workbench.importing.lists.systems import system_of
from workbench.model.built_in_lists import list_of_rows, magnitudes, navigational_stars
from workbench.model.scene import Scene
from workbench.model.star_list import StarList, has_motion, store_stars
from workbench.progress import blocks, checkpoint
from workbench.targets.typed import FRAMES
from workbench.text.times import describe_time, format_epoch

SORT_KEYS = ("name", "magnitude", "ra_deg", "dec_deg", "az_deg", "alt_deg", "air_mass", "next_transit")

_BLOCK = 100_000


@dataclass(frozen=True, kw_only=True)
class ListOptions:
    match: str = option("match", "")
    above_deg: float | None = option("above_deg", None)
    faintest_mag: float | None = option("faintest_mag", None)
    sort: str = option("sort", "", ("", *SORT_KEYS))  # empty for the list's own order
    descending: bool = option("descending", False)
    with_chart: bool = option("with_chart", True)


@dataclass(frozen=True, kw_only=True)
class ConversionOptions:
    """Empty keeps what the list has."""

    frame: str = option("frame", "", ("", *FRAMES))
    equinox: str = option("equinox", "")
    epoch: str = option("epoch", "")


class ListPlaces(NamedTuple):
    places: bulk.Places  # of every star
    to_transit_d: Array  # from the scene's instant
    rows: Array  # those that are chosen, in order
    magnitude: Array  # of every star; for the Sun, the Moon and the planets, at the scene's instant


def converted(star_list: StarList, frame: str, equinox: float, epoch: float) -> Array:
    """The equinox and the epoch are Julian years."""
    entries = star_list.fixed.entries.copy()
    for block in blocks(len(entries), _BLOCK):
        part = entries[block]
        stars = replace(star_list, entries=part.copy(), objects={}).stars(in_fk5=False).held_at(epoch)
        for moving in (True, False):
            if (rows := has_motion(part) == moving).any():
                rv_km_s = np.nan_to_num(part["rv_km_s"][rows])
                moved = catalogue_frames.from_icrs(
                    stars[rows], frame, Time.from_epoch(equinox), epoch, rv_km_s, moving
                )
                part[rows] = store_stars(part[rows], moved)
    entries["frame"] = FRAMES.index(frame)
    entries["equinox"] = equinox
    entries["epoch"] = epoch
    entries["hip"] = entries["companion"] = 0
    if not star_list.moving:
        return entries
    with_moving = star_list.entries.copy()
    with_moving[star_list.fixed_rows] = entries
    return with_moving


def drawn_from_catalogue(
    scene: Scene,
    faintest_mag: float | None = None,
    centre: str = "",
    radius_deg: float = 10.0,
    above_deg: float | None = None,
) -> StarList:
    """`centre` is a name or coordinates. `above_deg` applies at the scene's instant."""
    rows = hipparcos.catalogue()
    limits = []
    if faintest_mag is not None:
        rows = rows[magnitudes(rows) <= faintest_mag]
        limits.append(_("to V {:g}").format(faintest_mag))
    if centre:
        require_range(_("The radius"), radius_deg, 0, 180, "°")
        target = find_target(centre)[0]
        rows = rows[
            separation(direction(rows["ra"], rows["dec"]), target.source(scene.context).position)
            <= radius_deg * DEG
        ]
        limits.append(_("within {:g}° of {}").format(radius_deg, centre))
    if above_deg is not None:
        require_range(_("Altitude"), above_deg, -90, 90, "°")
        rows = rows[
            bulk.observed(
                bulk.PackedStars(astrometry.stars_of(rows["hip"], scene.catalogue)), scene.context
            ).altitude
            >= above_deg * DEG
        ]
        limits.append(_("above {:g}° at {}").format(above_deg, describe_time(scene)))
    title = _("Stars {}").format(", ".join(limits)) if limits else _("All of Hipparcos-2")
    if not len(rows):
        raise InputError(_("The catalogue has no stars {}.").format(", ".join(limits)))
    return list_of_rows(title, rows)


def current_list(scene: Scene) -> StarList:
    stars = scene.star_lists[0] if scene.star_lists else navigational_stars()
    return stars.in_catalogue(scene.catalogue)


@lru_cache(maxsize=2)
def _matching(star_list: StarList, text: str) -> Array:
    wanted = "".join(text.casefold().split())
    return np.flatnonzero([wanted in name.casefold().replace(" ", "") for name in star_list.names])


@lru_cache(maxsize=1)
def name_ranks(star_list: StarList) -> Array:
    """With numbers in order of size, so that HR 9 comes before HR 10."""
    keys = [
        re.sub(r"\d+", lambda digits: f"{len(digits[0]):02d}{digits[0]}", name.casefold())
        for name in star_list.names
    ]
    return np.argsort(sorted(range(len(keys)), key=keys.__getitem__))


@lru_cache(maxsize=1)
def converted_list(star_list: StarList, options: ConversionOptions) -> StarList:
    """With nothing asked for, the list as it is."""
    has_binaries = star_list.orbits() is not None
    if options == ConversionOptions():
        note = _("A star of a binary is given by its barycentre. Choose an epoch for its own place then.")
        return replace(star_list, notes=(*star_list.notes, note)) if has_binaries else star_list
    index, equinox_yr, epoch_yr = system_of(options.frame, options.equinox, options.epoch)
    entries = converted(star_list, FRAMES[index], equinox_yr, epoch_yr)
    still = np.count_nonzero(np.isnan(entries["pm_ra_cosdec_mas_yr"])) - len(star_list.moving)
    found: tuple[str, ...] = (
        (_("Stars with no proper motion ({:,}) are taken to be at rest.").format(still),) if still else ()
    )
    if has_binaries:
        found += (_("A star of a binary has its place at that epoch, and the motion of its barycentre."),)
    system = " ".join([FRAMES[index].upper(), *([year_text(equinox_yr, index)] if index else [])])
    title = _("{} in {}, epoch {}").format(star_list.title, system, year_text(epoch_yr, index))
    notes = (*star_list.notes, *found)
    return replace(star_list, title=title, entries=entries, notes=notes, objects=star_list.moving)


@lru_cache(maxsize=64)
def year_text(year: float, frame: int) -> str:
    return format_epoch(Time.from_epoch(year), FRAMES[frame] == "fk4")


def observed_places(scene: Scene, stars: StarList) -> bulk.Places:
    context = scene.context
    fixed = bulk.observed(stars.in_catalogue(scene.catalogue).fixed.packed(scene.model.is_fk5), context)
    if not stars.moving:
        return fixed
    places = np.empty((len(fixed), len(stars)))
    places[:, stars.fixed_rows] = fixed
    for row, target in stars.moving.items():
        checkpoint()
        after = chain.reduce(target.source(context), context)
        places[:, row] = *angles(after["nutation"]), *effects.azimuth_altitude(after["refraction"], context)
    return bulk.Places(*places)


def _magnitudes_now(scene: Scene, stars: StarList) -> Array:
    listed = stars.entries["magnitude"]
    found = listed.copy() if stars.moving else listed
    for row, target in stars.moving.items():
        if np.isnan(found[row]) and (sighting := target.sighting(scene.context)):
            found[row] = brightness.magnitude(sighting)
    return found


def list_places(scene: Scene, stars: StarList, options: ListOptions) -> ListPlaces:
    """In a sorted list, blanks always come last."""
    places = observed_places(scene, stars)
    magnitude = _magnitudes_now(scene, stars)
    rows = _matching(stars, options.match) if options.match else np.arange(len(stars))
    if options.above_deg is not None:
        rows = rows[places.altitude[rows] >= options.above_deg * DEG]
    if options.faintest_mag is not None:
        rows = rows[magnitude[rows] <= options.faintest_mag]
    # The place moves too little in a day to matter, except within a degree of the pole.
    to_transit_d = (places.ra - scene.context.last) % TURN / TURN * clock.SIDEREAL_DAY_D
    for row, target in stars.moving.items():
        with suppress(NotSettled):  # a passing asteroid may keep pace with the sky
            transit = clock.next_sidereal(replace(scene, target=target), scene.time, "transit")
            to_transit_d[row] = transit.days_since(scene.time)
    if options.sort:
        require_one_of(options.sort, SORT_KEYS)
        sort_keys: dict[str, Callable[[], Array]] = {
            "name": lambda: name_ranks(stars),
            "magnitude": lambda: magnitude,
            "ra_deg": lambda: places.ra,
            "dec_deg": lambda: places.dec,
            "az_deg": lambda: places.azimuth,
            "alt_deg": lambda: places.altitude,
            "air_mass": lambda: np.asarray(air_mass(places.altitude)),
            "next_transit": lambda: to_transit_d,
        }
        keys = sort_keys[options.sort]()[rows]
        rows = rows[np.argsort(-keys if options.descending else keys, kind="stable")]
    return ListPlaces(places, to_transit_d, rows, magnitude)
