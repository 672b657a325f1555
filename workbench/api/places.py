"""Places of any targets at any times, and the way back."""

import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np

from workbench.api.inputs import (
    MOST_RESULTS,
    Coordinates,
    Numbers,
    Observer,
    When,
    as_datetime64,
    instants_of,
    numbers_of,
    one_instant,
    one_number,
    one_target,
    require_text,
    scene_of,
    stars_of,
)
from workbench.api.results import Astrometric, AtSite, Equatorial, OfDate, Places, RiseSet, StarTable
from workbench.astro.atmosphere.models import REFRACTION_MODELS
from workbench.astro.solar_system.events import HORIZON_KINDS, Horizon
from workbench.astro.time import clock
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, Array
from workbench.compute.events import KINDS, find_events
from workbench.compute.night import observed_az_alt_deg
from workbench.compute.place.arrays import Targets, astrometric_of, places_on_demand
from workbench.compute.place.reverse import STARTS
from workbench.errors import InputError, require_one_of
from workbench.files.text import Source
from workbench.importing.lists.layout import Choices
from workbench.importing.lists.opening import read_list
from workbench.importing.lists.vocabulary import ROLES
from workbench.importing.tabular.reader import Dialect
from workbench.model.scene import Scene
from workbench.model.star_list import MOTION_FIELDS
from workbench.reports.almanac.event_pages import horizon_note
from workbench.reports.notes import context_notes, refraction_notes, span_of_time_notes
from workbench.reports.place.full import METHOD_KEYS
from workbench.reports.star_list import list_notes
from workbench.targets.body import THE_SUN
from workbench.targets.typed import FRAMES
from workbench.text.angles import parse_angle, parse_dec, parse_ra

_Place = TypeVar("_Place", bound=Equatorial)


def _targets_of(target: object, scene: Scene) -> tuple[Targets, tuple[int, ...], list[str]]:
    """In a row; the shape that they had; and notes on how they were found."""
    if isinstance(target, StarTable):
        listed = target._stars.in_catalogue(scene.catalogue)
        if listed.moving:
            return [listed.target(row) for row in range(len(listed))], (len(listed),), list(target.notes)
        return listed.stars(scene.model.is_fk5), (len(listed),), list(target.notes)
    if isinstance(target, Coordinates):
        stars, shape = stars_of(target, scene.model.is_fk5)
        if shape:
            return stars, shape, []
    given = np.array(list(target) if isinstance(target, Iterator) else target, object)
    if not given.size:
        raise InputError("There are no targets.")
    found = [one_target(each) for each in given.flat]
    return [each for each, _notes in found], given.shape, [note for _each, notes in found for note in notes]


def _target_notes(targets: Targets, scene: Scene, times: Time) -> list[str]:
    """For the instant that is furthest from the present catalogues."""
    if not isinstance(targets, Sequence):
        return []
    context = scene.context_at(times[int(np.argmax(np.abs(times.centuries)))])
    if len(targets) == 1:
        return targets[0].notes(context)
    return [f"{target.name}: {note}" for target in targets for note in target.notes(context)]


def _place(kind: type[_Place], find: Callable[[], Array], shape: tuple[int, ...]) -> _Place:
    return kind(*(angle.reshape(shape)[()] for angle in find()))


def observe(
    target: str | Coordinates | StarTable | Iterable[str | Coordinates],
    time: When = "now",
    observer: Observer | str | None = None,
    *,
    model: str = "iau2006",
    refraction: str = "raytrace",
    method: str = "rigorous",
    catalogue: str = "best",
    dut1_s: float | None = None,
    xp_arcsec: float | None = None,
    yp_arcsec: float | None = None,
) -> Places:
    """The places of each target at each time. Their shape is the targets' followed by the times'."""
    require_one_of(require_text("The method", method), METHOD_KEYS)
    scene, notes, site_notes = scene_of(observer, model, refraction, dut1_s, xp_arcsec, yp_arcsec, catalogue)
    targets, target_shape, target_notes = _targets_of(target, scene)
    if isinstance(targets, Sequence) and len(targets) == 1:
        scene = replace(scene, target=targets[0])  # for a time such as "2026-12-19 transit"
    elif isinstance(time, str) and "transit" in time.lower():
        raise InputError("A time of transit needs a single target.")
    times, time_shape, time_notes = instants_of(time, scene)
    shape = target_shape + time_shape
    if math.prod(shape) > MOST_RESULTS:
        raise InputError(
            f"That would be {math.prod(shape):,} places; the limit is {MOST_RESULTS:,} in one call."
        )
    find, context = places_on_demand(scene, targets, times, method)
    observed = _place(AtSite, find["observed"], shape)  # the notes need it
    notes += target_notes + time_notes + site_notes + _target_notes(targets, scene, times)
    observed_zd = (90 - np.ravel(observed.alt_deg)) * DEG
    notes += refraction_notes(REFRACTION_MODELS[scene.refraction_key], scene.air, observed_zd)
    return Places.on_demand(
        observed,
        notes + (context_notes(scene, context) if context else span_of_time_notes(scene, times)),
        astrometric=partial(_place, Equatorial, find["astrometric"], shape),
        apparent=partial(_place, OfDate, find["apparent"], shape),
        topocentric=partial(_place, AtSite, find["topocentric"], shape),
    )


def reverse(
    first_deg: Numbers,
    second_deg: Numbers,
    time: When,
    observer: Observer | str | None = None,
    *,
    place: str = "observed_az_alt",
    model: str = "iau2006",
    refraction: str = "raytrace",
    dut1_s: float | None = None,
    xp_arcsec: float | None = None,
    yp_arcsec: float | None = None,
) -> Astrometric:
    """From observed azimuths and altitudes back to the ICRS, at the epoch of observation.

    With `place` "observed", "topocentric" or "apparent" the angles are right ascension and declination.
    The angles and the times broadcast together, so each measure can have its own time.
    """
    require_one_of(require_text("The place", place), STARTS)
    scene, notes, site_notes = scene_of(observer, model, refraction, dut1_s, xp_arcsec, yp_arcsec)
    times, time_shape, time_notes = instants_of(time, scene)
    first = numbers_of("first_deg", first_deg, "deg", parse_angle if place == "observed_az_alt" else parse_ra)
    second = numbers_of("second_deg", second_deg, "deg", parse_dec)
    try:
        first, second, instant = np.broadcast_arrays(
            first, second, np.arange(math.prod(time_shape)).reshape(time_shape)
        )
    except ValueError:
        raise InputError(
            f"The shapes do not match: {first.shape}, {second.shape} and times {time_shape}."
        ) from None
    if not first.size or not np.all(np.isfinite(first) & (np.abs(second) <= 90)):
        raise InputError("The first angle must be a number, and the second from −90° to 90°.")
    context = scene.context_at(times[instant.ravel()] if time_shape else times[0])
    ra, dec = astrometric_of(place, first.ravel() * DEG, second.ravel() * DEG, context)
    notes += time_notes + (site_notes if place != "apparent" else [])
    if scene.model.is_fk5:
        notes.append("With the 1976 models the result is in the FK5, J2000.")
    ra_deg, dec_deg = (np.degrees(angle).reshape(first.shape)[()] for angle in (ra, dec))
    return Astrometric(ra_deg, dec_deg, notes + span_of_time_notes(scene, times))


def rise_set(
    target: str | Coordinates,
    start: When,
    end: When,
    observer: Observer | str | None = None,
    *,
    horizon: str = "standard",
    altitude_deg: float = 0.0,
    catalogue: str = "best",
) -> RiseSet:
    """Every rise, transit, set and lower_transit between two times; for the Sun, the twilights too."""
    found, notes = one_target(target)
    scene, scene_notes, site_notes = scene_of(observer, catalogue=catalogue)
    scene = replace(scene, target=found)
    first, first_notes = one_instant(start, scene)
    last, last_notes = one_instant(end, scene)
    if last.days_since(first) < 0:
        raise InputError("The range ends before it starts.")
    clock.require_rows(float(4 * last.days_since(first)), "Use a shorter range.")
    require_one_of(require_text("The horizon", horizon), HORIZON_KINDS)
    skyline = Horizon(horizon, one_number("altitude_deg", altitude_deg, "deg"))
    events = find_events(scene, found, first, last, skyline, twilights=found == THE_SUN)
    times = events.times
    az_deg, alt_deg = (
        observed_az_alt_deg(scene, found, times, "topocentric") if len(events.kinds) else np.zeros((2, 0))
    )
    notes += [
        *scene_notes,
        *dict.fromkeys(first_notes + last_notes),
        *site_notes,
        horizon_note(scene, skyline),
    ]
    notes += span_of_time_notes(scene, Time.joined([first, last]))
    return RiseSet(
        np.array(KINDS)[events.kinds],
        as_datetime64(times, scene),
        np.asarray(times.jd),
        az_deg,
        alt_deg,
        notes,
    )


def read_stars(
    path: str | os.PathLike[str],
    *,
    frame: str = "",
    equinox: str = "",
    epoch: str = "",
    ra_unit: str = "",
    encoding: str = "",
) -> StarTable:
    """Any list that the Star list tab opens.

    The keywords replace what the file says; `observe` takes the result.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"The path must be text or a Path, not {type(path).__name__}.")
    for name, value in {
        "frame": frame,
        "equinox": equinox,
        "epoch": epoch,
        "ra_unit": ra_unit,
        "encoding": encoding,
    }.items():
        require_text(name, value)
    require_one_of(frame.lower() or "icrs", FRAMES)
    if ra_unit:
        require_one_of(ra_unit, ROLES["ra"].units)
    choices = Choices({}, {"ra": ra_unit} if ra_unit else {}, frame.lower(), equinox, epoch)
    stars = read_list(
        Source(Path(path).name, Path(path)), Scene().at(Scene().now()), Dialect(encoding), choices
    )
    entries = stars.entries
    return StarTable(
        name=np.array(stars.names),
        **{
            key: entries[key].copy()
            for key in ("ra_deg", "dec_deg", *MOTION_FIELDS, "magnitude", "equinox", "epoch")
        },
        frame=np.array(FRAMES)[entries["frame"]],
        notes=list_notes(stars),
        _stars=stars,
    )
