"""Mean and apparent places of stars, and the navigator's table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.astro.context import Context
from workbench.astro.solar_system.events import Horizon
from workbench.astro.stars import ten_day
from workbench.astro.time import clock
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, DAY_S, DEG, TIME_SECOND, YEAR_D, Array
from workbench.astro.vectors import wrap_signed
from workbench.compute.almanac.stars import apparent_places_deg, listed_transits, mean_places
from workbench.compute.events import find_events
from workbench.errors import InputError, NotApplicable
from workbench.i18n import _
from workbench.model.built_in_lists import bright_stars, navigational_stars
from workbench.model.star_list import StarList
from workbench.progress import stages
from workbench.reports import notes
from workbench.reports.almanac.sheet import Sheet, differences
from workbench.reports.table import Cell, Column, Columns, Table, dec_column, joined, picked, ra_column
from workbench.reports.time_columns import time_columns

APPARENT_KINDS = {"ten-day": _("Ten-day"), "daily": _("Daily"), "transit": _("At each transit")}


def _chosen_list(sheet: Sheet) -> StarList | None:
    """None stands for the scene's own target."""
    choice = sheet.request.stars
    scene = sheet.scene
    if choice == "target":
        sheet.notes.extend(notes.star_notes(scene.at(sheet.start)))
        return None
    if choice == "list" and not scene.star_lists:
        raise NotApplicable(_("No star list is open. Open one in the Star list tab."))
    found = (
        scene.star_lists[0]
        if choice == "list"
        else navigational_stars()
        if choice == "navigational"
        else bright_stars(sheet.request.faintest_mag)
    )
    found = found.fixed
    if not len(found):
        raise NotApplicable(_("“{}” has no stars.").format(found.title))
    sheet.notes.extend(found.notes)
    return found.in_catalogue(scene.catalogue)


def mean_place_tables(sheet: Sheet) -> list[Table]:
    scene = sheet.scene
    listed = _chosen_list(sheet)
    step_yr = sheet.step_s / (YEAR_D * DAY_S)
    if step_yr % 1:
        raise InputError(
            _("Mean places need a step of whole years, such as 1y, not “{}”.").format(sheet.request.step)
        )
    years = np.arange(round(float(sheet.start.epoch)), round(float(sheet.end.epoch)) + 1, step_yr)
    names = listed.names if listed else [scene.target.name]
    sheet.require_rows(len(years) * len(names))
    stars = listed.stars(scene.model.is_fk5) if listed else None

    def of_year(year: float) -> Columns:
        places = mean_places(scene, stars, year)

        variation = _("Annual variation: precession and proper motion")
        return [
            (ra_column(3), places.ra / DEG),
            (
                Column("ra_variation_s_yr", _("Annual change"), "signed", 4, "s/yr", variation),
                places.ra_variation / TIME_SECOND,
            ),
            (
                Column("pm_ra_s_yr", "μα", "signed", 4, "s/yr", _("Proper motion, without cos δ")),
                places.pm_ra / TIME_SECOND,
            ),
            (dec_column(2), places.dec / DEG),
            (
                Column("dec_variation_arcsec_yr", _("Annual change"), "signed", 3, "″/yr", variation),
                places.dec_variation / ARCSEC,
            ),
            (Column("pm_dec_arcsec_yr", "μδ", "signed", 3, "″/yr"), places.pm_dec / ARCSEC),
        ]

    year, series = np.divmod(np.arange(len(years) * len(names)), len(names))
    columns: list[tuple[Column, Any]] = [
        (
            Column("epoch", _("Year's start"), "number", 1),
            picked([Cell(y, f"J{y:.1f}") for y in years.tolist()], year),
        ),
        (Column("name", _("Name")), picked(names, series)),
        (Column("jd_tt", "JD (TT)", "number", 5, shown=False), np.asarray(Time.from_epoch(years).jd)[year]),
        *(
            [(Column("magnitude", _("Mag."), "number", 2), listed.entries["magnitude"][series])]
            if listed
            else []
        ),
        *joined([of_year(year) for year in stages(years.tolist())]),
    ]
    sheet.notes.append(_("Each place is for the mean equator, equinox and epoch of that year's start."))
    title = _("Mean places: {}").format(listed.title if listed else names[0])
    return [Table.of_columns("mean_places", title, columns, grouped=bool(listed), series=series)]


def _place_columns(ra: Array, ra_cio: Array, dec: Array, with_differences: bool = False) -> Columns:
    columns: list[tuple[Column, Any]] = [
        (ra_column(3), ra),
        (replace(ra_column(3, "ra_cio_deg", _("From the CIO")), shown=False), ra_cio),
        (dec_column(2), dec),
    ]
    if with_differences:
        tip = _("The first difference, to the next row")
        columns.insert(
            1,
            (
                Column("ra_difference_s", "Δα", "signed", 3, "s", tip),
                wrap_signed(differences(ra) * DEG) / TIME_SECOND,
            ),
        )
        columns.append(
            (Column("dec_difference_arcsec", "Δδ", "signed", 2, "″", tip), differences(dec) * 3600)
        )
    return [(column, values.ravel()) for column, values in columns]


def _transit_table(sheet: Sheet, listed: StarList | None, names: Sequence[str], title: str) -> Table:
    sheet.require_rows(len(names) * (sheet.days / clock.SIDEREAL_DAY_D // sheet.step_days + 1))
    if listed:
        series, times, places = listed_transits(sheet, listed)
    else:
        events = find_events(sheet.scene, sheet.scene.target, sheet.start, sheet.end, Horizon("geometric"))
        times = events.of("transit")[:: sheet.step_days]
        if not np.size(times.jd):
            raise NotApplicable(_("{} does not transit in that range.").format(names[0]))
        series = np.zeros(np.size(times.jd), int)
        places = np.array(apparent_places_deg(sheet, None, times))
    columns = [
        (Column("name", _("Name"), shown=bool(listed)), picked(names, series)),
        *time_columns(sheet.scene, times, 1),
    ]
    sheet.notes.append(_("The instants are upper transits at {}.").format(notes.describe_site(sheet.scene)))
    return Table.of_columns(
        "places", title, columns + _place_columns(*places), grouped=bool(listed), series=series
    )


def apparent_place_tables(sheet: Sheet) -> list[Table]:
    scene = sheet.scene
    listed = _chosen_list(sheet)
    kind = sheet.request.variant
    names = listed.names if listed else [scene.target.name]
    title = _("{}: {}").format(APPARENT_KINDS[kind], listed.title if listed else names[0])
    sheet.notes.append(_("Places are geocentric, from the true equator and equinox of date."))
    if kind == "transit":
        return [_transit_table(sheet, listed, names, title)]
    if kind == "ten-day":
        sheet.notes.append(
            _("Short-period nutation is left out: add A′a + B′b and A′a′ + B′b′ after interpolating.")
        )
        if sheet.step_days == ten_day.STEP_D:  # the almanac's own dates, from the last one before the start
            day = ten_day.tabular_day_before(
                float(clock.reading(scene, sheet.start.plus_seconds(1), sheet.scale)[0])
            )
            sheet = replace(sheet, start=clock.from_reading(scene, day, 0.0, sheet.scale))
    times = sheet.instants(len(names))
    ra, ra_cio, dec = apparent_places_deg(sheet, listed, times, kind == "ten-day")
    return [
        sheet.named_table("places", title, names, times, _place_columns(ra, ra_cio, dec, kind == "ten-day"))
    ]


def navigation_star_tables(sheet: Sheet) -> list[Table]:
    stars = navigational_stars().in_catalogue(sheet.scene.catalogue)
    times = sheet.instants(len(stars))

    def fill(context: Context) -> Columns:
        return [(Column("gha_aries_deg", _("GHA Aries"), "dm", 1), context.orientation.gast / DEG)]

    aries = sheet.computed(times, fill)
    ra, _cio, dec = apparent_places_deg(sheet, stars, times)
    instant, series = np.divmod(np.arange(ra.size), len(stars))
    columns = [
        *((column, picked(values, instant)) for column, values in time_columns(sheet.scene, times)),
        (Column("number", _("No."), "general", 2), series + 1),
        (Column("name", _("Name")), picked(stars.names, series)),
        (Column("magnitude", "V", "number", 1), stars.entries["magnitude"][series]),
        (
            Column("gha_deg", "GHA", "dm", 1, tip=_("Greenwich hour angle: GHA Aries + SHA")),
            (aries[0][1] - ra).T.ravel() % 360,
        ),
        (Column("sha_deg", "SHA", "dm", 1, tip=_("Sidereal hour angle: 360° − α")), -ra.T.ravel() % 360),
        (Column("dec_deg", _("Declination"), "north_south", 1), dec.T.ravel()),
    ]
    sheet.notes.append(_("GHA grows by 15°02.46′ an hour. Rigil Kentaurus is α Cen A."))
    if sheet.scene.catalogue == "hipparcos":
        sheet.notes.append(_("With Hipparcos alone, the orbit of α Cen A is left out: allow 0.2′."))
    return [
        Table.of_columns("stars", stars.title, columns, grouped=True, series=series),
        sheet.table("aries", _("The first point of Aries"), times, aries),
    ]
