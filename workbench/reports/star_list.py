"""A star list's places now, and its catalogue data in any frame."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from workbench.astro.atmosphere.models import air_mass
from workbench.astro.stars import bulk
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, TURN, Array
from workbench.errors import require_one_of
from workbench.i18n import _
from workbench.model import clock
from workbench.model.lists.catalogue_lists import navigational_stars
from workbench.model.lists.conversion import converted
from workbench.model.lists.reading import system_of
from workbench.model.lists.star_list import MOST_PROBLEMS, StarList
from workbench.model.scene import Scene
from workbench.model.target import FRAMES, format_epoch
from workbench.model.time_text import format_readings
from workbench.reports import notes
from workbench.reports.report import Report
from workbench.reports.sky_chart import sky_chart
from workbench.reports.table import Cell, Column, Lazy, Table, dec_column, picked, ra_column
from workbench.reports.time_columns import clock_name

SORT_KEYS = ("name", "magnitude", "ra_deg", "dec_deg", "az_deg", "alt_deg", "air_mass", "next_transit")


def current_list(scene: Scene) -> StarList:
    return scene.star_lists[0] if scene.star_lists else navigational_stars()


@lru_cache(maxsize=2)
def _matching(star_list: StarList, text: str) -> Array:
    wanted = "".join(text.casefold().split())
    return np.flatnonzero([wanted in name.casefold().replace(" ", "") for name in star_list.names])


@lru_cache(maxsize=1)
def _name_ranks(star_list: StarList) -> Array:
    """With numbers in order of size, so that HR 9 comes before HR 10."""
    keys = [
        re.sub(r"\d+", lambda digits: f"{len(digits[0]):02d}{digits[0]}", name.casefold())
        for name in star_list.names
    ]
    return np.argsort(sorted(range(len(keys)), key=keys.__getitem__))


def problems_table(star_list: StarList) -> list[Table]:
    columns = (Column("line", _("Line"), "number", 0), Column("cause", _("Cause")))
    title = _("Rows that could not be read ({:,})").format(star_list.problem_count)
    title += _(": the first {:,}").format(MOST_PROBLEMS) * (star_list.problem_count > MOST_PROBLEMS)
    return [Table.of_rows("problems", title, columns, star_list.problems)] if star_list.problems else []


def list_notes(star_list: StarList) -> list[str]:
    """With the first bad rows, since a CSV has no room for their table."""
    found = [_("Line {}: {}").format(*problem) for problem in star_list.problems[:5]]
    if (more := star_list.problem_count - len(found)) > 0:
        found.append(_("{:,} more rows could not be read.").format(more))
    return [*star_list.notes, *found]


def places_report(
    scene: Scene,
    match: str = "",
    above_deg: float | None = None,
    faintest_mag: float | None = None,
    sort: str = "",
    descending: bool = False,
    with_chart: bool = True,
) -> Report:
    """In the list's own order, unless `sort` is one of SORT_KEYS. Blanks always come last."""
    stars, context = current_list(scene), scene.context
    places, magnitude = bulk.observed(stars.packed(scene.model.is_fk5), context), stars.entries["magnitude"]
    rows = _matching(stars, match) if match else np.arange(len(stars))
    rows = rows if above_deg is None else rows[places.altitude[rows] >= above_deg * DEG]
    rows = rows if faintest_mag is None else rows[magnitude[rows] <= faintest_mag]
    # The place moves too little in a day to matter, except within a degree of the pole.
    wait_d = (places.ra - context.last) % TURN / TURN * clock.SIDEREAL_DAY_D
    if sort:
        require_one_of(sort, SORT_KEYS)
        keys = (
            _name_ranks(stars)
            if sort == "name"
            else air_mass(places.altitude)
            if sort == "air_mass"
            else dict(zip(SORT_KEYS[1:], (magnitude, *places, wait_d, wait_d), strict=True))[sort]
        )
        rows = rows[np.argsort(-keys[rows] if descending else keys[rows], kind="stable")]

    def transits(wanted: Array) -> list[Cell]:
        readings = format_readings(scene, scene.time.plus_days(wait_d[rows[wanted]]), 0)
        today = format_readings(scene, Time.joined([scene.time]), 0)[0].partition("T")[0]
        return [Cell(iso, iso.partition("T")[2][:8] + "⁺¹" * (not iso.startswith(today))) for iso in readings]

    altitude = places.altitude[rows]
    columns: list[tuple[Column, Any]] = [
        (Column("name", _("Name")), picked(stars.names, rows)),
        (
            Column("magnitude", _("Mag."), "number", 2, shown=bool(np.isfinite(magnitude).any())),
            magnitude[rows],
        ),
        (
            replace(ra_column(3, label=_("Apparent α")), tip=_("From the true equinox of date")),
            places.ra[rows] / DEG,
        ),
        (replace(dec_column(2), label=_("Apparent δ")), places.dec[rows] / DEG),
        (Column("az_deg", _("Azimuth"), "azimuth", 0), places.azimuth[rows] / DEG),
        (Column("alt_deg", _("Altitude"), "dms", 0, tip=_("Observed: with refraction")), altitude / DEG),
        (Column("air_mass", _("Air mass"), "number", 2), air_mass(altitude)),
        (
            Column(
                "next_transit",
                _("Transit"),
                tip=_("The next upper transit, in {}; ⁺¹ is tomorrow").format(clock_name(scene)),
            ),
            Lazy(len(rows), transits),
        ),
    ]
    columns = [
        (replace(c, label=f"{c.label} {'↑↓'[descending]}") if c.key == sort else c, cells)
        for c, cells in columns
    ]
    title = (
        stars.title
        if len(rows) == len(stars)
        else _("{}: {:,} of {:,}").format(stars.title, len(rows), len(stars))
    )
    found = [
        *list_notes(stars),
        *notes.refraction_notes(context.refraction, context.air, TURN / 4 - altitude)[:1],
    ]
    return Report(
        stars.title,
        notes.subtitle(scene, site=True),
        [Table.of_columns("places", title, columns, series=rows), *problems_table(stars)],
        [sky_chart(scene, (stars, rows, places))] if with_chart else [],
        [*found, *notes.model_notes(scene), *notes.ephemeris_notes(context), *notes.time_notes(scene)],
        footer=notes.versions(scene, scene.time) if len(rows) > 60 else "",
    )


@lru_cache(maxsize=1)
def converted_list(star_list: StarList, frame: str, equinox: str, epoch: str) -> StarList:
    """With nothing asked for, the list as it is."""
    if not (frame or equinox or epoch):
        return star_list
    index, equinox_yr, epoch_yr = system_of(frame, equinox, epoch)
    entries = converted(star_list, FRAMES[index], equinox_yr, epoch_yr)
    still = np.count_nonzero(np.isnan(entries["pm_ra_cosdec_mas_yr"]))
    found = (_("Stars with no proper motion ({:,}) are taken to be at rest.").format(still),) if still else ()
    system = " ".join([FRAMES[index].upper(), *([_year_text(equinox_yr, index)] if index else [])])
    title = _("{} in {}, epoch {}").format(star_list.title, system, _year_text(epoch_yr, index))
    return replace(star_list, title=title, entries=entries, notes=(*star_list.notes, *found))


@lru_cache(maxsize=64)
def _year_text(year: float, frame: int) -> str:
    return format_epoch(Time.from_epoch(year), FRAMES[frame] == "fk4")


def catalogue_table(stars: StarList) -> Table:
    """Its keys are headings that the reader knows, so an export opens again as the same list."""
    entries = stars.entries

    def years(key: str) -> Sequence[str]:
        def cells(rows: Array) -> list[str]:
            pairs = zip(entries[key][rows].tolist(), entries["frame"][rows].tolist(), strict=True)
            return [_year_text(year, frame) if frame or key == "epoch" else "" for year, frame in pairs]

        return Lazy(len(stars), cells)

    numbers = (
        ra_column(4),
        dec_column(3),
        Column("pm_ra_cosdec_mas_yr", "μα cos δ", "signed", 2, "mas/yr"),
        Column("pm_dec_mas_yr", "μδ", "signed", 2, "mas/yr"),
        Column("parallax_mas", "π", "number", 2, "mas"),
        Column("rv_km_s", "RV", "signed", 1, "km/s"),
        Column("magnitude", _("Mag."), "number", 2),
    )
    columns = [
        (Column("name", _("Name")), stars.names),
        *(
            (replace(column, shown=bool(np.isfinite(entries[column.key]).any())), entries[column.key])
            for column in numbers
        ),
        (Column("frame", _("Frame")), picked([frame.upper() for frame in FRAMES], entries["frame"])),
        (Column("equinox", _("Equinox"), shown=bool(entries["frame"].any())), years("equinox")),
        (Column("epoch", _("Epoch")), years("epoch")),
    ]
    return Table.of_columns("catalogue", stars.title, columns, series=np.arange(len(stars)))


def catalogue_report(scene: Scene, frame: str = "", equinox: str = "", epoch: str = "") -> Report:
    stars = converted_list(current_list(scene), frame, equinox, epoch)
    return Report(stars.title, tables=[catalogue_table(stars)], notes=list_notes(stars))
