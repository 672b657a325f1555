"""A star list's places now, and its catalogue data in any frame."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.astro.atmosphere.models import air_mass
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, TURN, Array
from workbench.compute.lists import (
    ConversionOptions,
    ListOptions,
    converted_list,
    current_list,
    list_places,
    year_text,
)
from workbench.errors import Caution
from workbench.i18n import _, ngettext
from workbench.model.scene import Scene
from workbench.model.star_list import MOST_PROBLEMS, StarList
from workbench.reports import notes
from workbench.reports.page_kind import PageKind
from workbench.reports.report import Report
from workbench.reports.sky_chart import sky_chart
from workbench.reports.table import Cell, Column, Lazy, Table, dec_column, picked, ra_column
from workbench.reports.time_columns import clock_name
from workbench.targets.typed import FRAMES
from workbench.text.times import format_readings


def problems_table(star_list: StarList) -> list[Table]:
    columns = (Column("line", _("Line"), "number", 0), Column("cause", _("Cause")))
    title = _("Rows that could not be read ({:,})").format(star_list.problem_count)
    if star_list.problem_count > MOST_PROBLEMS:
        title += _(": the first {:,}").format(MOST_PROBLEMS)
    return [Table.of_rows("problems", title, columns, star_list.problems)] if star_list.problems else []


def problem_notes(star_list: StarList) -> list[str]:
    found = [_("Line {}: {}").format(*problem) for problem in star_list.problems[:5]]
    if (more := star_list.problem_count - len(found)) > 0:
        found.append(
            ngettext("{:,} more row could not be read.", "{:,} more rows could not be read.", more).format(
                more
            )
        )
    return found


def list_notes(star_list: StarList) -> list[str]:
    """With the first bad rows, since a CSV has no room for their table."""
    found = problem_notes(star_list)
    if count := star_list.problem_count:
        text = ngettext(
            "{:,} row could not be read, and is not in the list. The notes say why.",
            "{:,} rows could not be read, and are not in the list. The notes say why.",
            count,
        )
        found.append(Caution(text.format(count)))
    return [*star_list.notes, *found]


def list_places_report(scene: Scene, options: ListOptions) -> Report:
    stars = current_list(scene)
    context = scene.context
    places, wait_d, rows, magnitude = list_places(scene, stars, options)

    today = format_readings(scene, Time.joined([scene.time]), 0)[0].partition("T")[0]

    def transits(wanted: Array) -> list[Cell]:
        readings = format_readings(scene, scene.time.plus_days(wait_d[rows[wanted]]), 0)

        return [
            Cell(iso, iso.partition("T")[2][:8] + ("" if iso.startswith(today) else "⁺¹")) for iso in readings
        ]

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
        (
            replace(c, label=c.label + (" ↓" if options.descending else " ↑"))
            if c.key == options.sort
            else c,
            cells,
        )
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
        [sky_chart(scene, (stars, rows, places))] if options.with_chart else [],
        [*found, *notes.model_notes(scene), *notes.ephemeris_notes(context), *notes.time_notes(scene)],
        footer=notes.versions(scene, scene.time) if len(rows) > 60 else "",
    )


def catalogue_table(stars: StarList) -> Table:
    """Its keys are headings that the reader knows, so an export opens again as the same list."""
    entries = stars.entries

    has_place = np.isfinite(entries["ra_deg"])
    frame_names = [*(frame.upper() for frame in FRAMES), ""]

    def years(key: str) -> Sequence[str]:
        def cells(rows: Array) -> list[str]:
            applies = has_place[rows] & ((entries["frame"][rows] > 0) | (key == "epoch"))
            given = zip(entries[key][rows].tolist(), entries["frame"][rows].tolist(), applies, strict=True)
            return [year_text(year, frame) if is_given else "" for year, frame, is_given in given]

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
        (
            Column("frame", _("Frame")),
            picked(frame_names, np.where(has_place, entries["frame"], len(FRAMES))),
        ),
        (Column("equinox", _("Equinox"), shown=bool(entries["frame"].any())), years("equinox")),
        (Column("epoch", _("Epoch")), years("epoch")),
    ]
    return Table.of_columns("catalogue", stars.title, columns, series=np.arange(len(stars)))


def catalogue_report(scene: Scene, options: ConversionOptions) -> Report:
    stars = converted_list(current_list(scene), options)
    found = list_notes(stars)
    if stars.moving:
        found.append(_("Bodies of the solar system have no catalogue place: {}.").format(stars.moving_names))
    return Report(stars.title, tables=[catalogue_table(stars)], notes=found)


PAGES: dict[str, PageKind[Any]] = {
    "places": PageKind(_("Places now"), ListOptions(), list_places_report),
    "catalogue": PageKind(_("Catalogue data and conversion"), ConversionOptions(), catalogue_report),
}
