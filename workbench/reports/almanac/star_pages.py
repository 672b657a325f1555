"""Mean and apparent places of stars, and the navigator's table."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from workbench.astro.context import Context
from workbench.astro.solar_system.events import Horizon
from workbench.astro.stars import bulk, chain, ten_day
from workbench.astro.stars.day_numbers import mean_place
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, DAY_S, DEG, TIME_SECOND, TURN, YEAR_D, Array
from workbench.astro.vectors import angles, wrap, wrap_signed
from workbench.errors import InputError, NotApplicable
from workbench.files.tables import nutation_series
from workbench.i18n import _
from workbench.model import clock
from workbench.model.events import find_events
from workbench.model.lists.catalogue_lists import bright_stars, navigational_stars
from workbench.model.lists.star_list import StarList
from workbench.progress import blocks, stages
from workbench.reports import notes
from workbench.reports.almanac.sheet import Columns, Sheet, differences, joined
from workbench.reports.table import Cell, Column, Table, dec_column, picked, ra_column
from workbench.reports.time_columns import time_columns

APPARENT_KINDS = {"ten-day": _("Ten-day"), "daily": _("Daily"), "transit": _("At each transit")}
_BLOCK = 10_000


def _chosen_list(sheet: Sheet) -> StarList | None:
    """None stands for the scene's own target."""
    choice, scene = sheet.request.stars, sheet.scene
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
    if not len(found):
        raise NotApplicable(_("“{}” has no stars.").format(found.title))
    sheet.notes.extend(found.notes)
    return found


def mean_place_tables(sheet: Sheet) -> list[Table]:
    scene, listed, step_yr = sheet.scene, _chosen_list(sheet), sheet.step_s / (YEAR_D * DAY_S)
    if step_yr % 1:
        raise InputError(
            _("Mean places need a step of whole years, such as 1y, not “{}”.").format(sheet.request.step)
        )
    years = np.arange(round(sheet.start.epoch), round(sheet.end.epoch) + 1, step_yr)
    names = listed.names if listed else [scene.target.name]
    sheet.require_rows(len(years) * len(names))
    stars = listed.stars(scene.model.is_fk5) if listed else None

    def of_year(year: float) -> Columns:
        now, before, after = (
            mean_place(stars, scene.model, year + shift)
            if stars
            else scene.target.mean_at(scene.model, np.array([year + shift]))
            for shift in (0, -0.5, 0.5)
        )
        (ra, dec), (east, north) = now.ra_dec, now.proper_motion
        in_ra, in_dec = wrap_signed(np.subtract(after.ra_dec, before.ra_dec))
        variation = _("Annual variation: precession and proper motion")
        return [
            (ra_column(3), ra / DEG),
            (
                Column("ra_variation_s_yr", _("Variation"), "signed", 4, "s/yr", variation),
                in_ra / TIME_SECOND,
            ),
            (
                Column("pm_ra_s_yr", "μα", "signed", 4, "s/yr", _("Proper motion, without cos δ")),
                east / np.cos(dec) / TIME_SECOND,
            ),
            (dec_column(2), dec / DEG),
            (
                Column("dec_variation_arcsec_yr", _("Variation"), "signed", 3, "″/yr", variation),
                in_dec / ARCSEC,
            ),
            (Column("pm_dec_arcsec_yr", "μδ", "signed", 3, "″/yr"), north / ARCSEC),
        ]

    year, series = np.divmod(np.arange(len(years) * len(names)), len(names))
    columns = [
        (
            Column("epoch", _("Year's start"), "number", 1),
            picked([Cell(y, f"J{y:.1f}") for y in years.tolist()], year),
        ),
        (Column("name", _("Name")), picked(names, series)),
        (Column("jd_tt", "JD (TT)", "number", 5, shown=False), Time.from_epoch(years).jd[year]),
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


def _places(sheet: Sheet, listed: StarList | None, times: Time, smoothed: bool = False) -> Array:
    """α from the equinox and from the CIO, and δ, in degrees; each shaped (star, instant)."""
    scene, count = sheet.scene, np.size(times.jd)
    places = np.empty((3, len(listed) if listed else 1, count))
    for rows in blocks(count, 400 if listed else _BLOCK):
        context = scene.context_at(times[rows])
        if smoothed:
            context = ten_day.without_short_period(context, nutation_series(scene.model.nutation))
        if listed:
            ra, dec = (angle.T for angle in bulk.apparent(listed.packed(scene.model.is_fk5), context))
        else:
            ra, dec = angles(chain.apparent(scene.target.source(context), context))
        places[0, :, rows], places[1, :, rows], places[2, :, rows] = (
            ra,
            ra + context.orientation.equation_of_origins,
            dec,
        )
    places /= DEG
    places[1] -= 360 * np.floor(places[1] / 360)
    return places


def _place_columns(ra: Array, ra_cio: Array, dec: Array, with_differences: bool = False) -> Columns:
    columns = [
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


def _listed_transits(sheet: Sheet, listed: StarList) -> tuple[Array, Time, Array]:
    """Each star's number, instant and place. A day's places give the instants to a second or so."""
    scene = sheet.scene
    first = clock.next_sidereal(scene, sheet.start.plus_days(-2), "apparent")
    days = np.arange(0, sheet.days + 5, sheet.step_days * clock.SIDEREAL_DAY_D)
    zeros = clock.nearest_sidereal(scene, first.plus_days(days), "apparent")
    ra = np.unwrap(_places(sheet, listed, zeros)[0] * DEG)
    guesses = zeros.plus_days(ra / TURN * clock.SIDEREAL_DAY_D)
    series, _day = near = np.nonzero(
        np.abs(guesses.days_since(sheet.start) - sheet.days / 2) < sheet.days / 2 + 0.01
    )
    guesses, stars = guesses[near], listed.stars(scene.model.is_fk5)
    times, places = [], []
    for rows in blocks(len(series), _BLOCK):
        context = scene.context_at(guesses[rows])
        after = chain.reduce(stars[series[rows]], context, "topocentric")
        late = chain.hour_angle_dec(after["diurnal_aberration"], context)[0]
        times.append(context.time.plus_days(-late / TURN * clock.SIDEREAL_DAY_D))
        ra, dec = angles(after["nutation"])
        places.append(np.degrees([ra, wrap(ra + context.orientation.equation_of_origins), dec]))
    found = Time.joined(times)
    inside = (found.days_since(sheet.start) >= 0) & (found.days_since(sheet.end) <= 0)
    return series[inside], found[inside], np.hstack(places)[:, inside]


def _transit_table(sheet: Sheet, listed: StarList | None, names: Sequence[str], title: str) -> Table:
    sheet.require_rows(len(names) * (sheet.days / clock.SIDEREAL_DAY_D // sheet.step_days + 1))
    if listed:
        series, times, places = _listed_transits(sheet, listed)
    else:
        events = find_events(sheet.scene, sheet.scene.target, sheet.start, sheet.end, Horizon("geometric"))
        times = events.of("transit")[:: sheet.step_days]
        if not np.size(times.jd):
            raise NotApplicable(_("{} does not transit in that range.").format(names[0]))
        series, places = np.zeros(np.size(times.jd), int), _places(sheet, None, times)
    columns = [
        (Column("name", _("Name"), shown=bool(listed)), picked(names, series)),
        *time_columns(sheet.scene, times, 1),
    ]
    sheet.notes.append(_("The instants are upper transits at {}.").format(notes.describe_site(sheet.scene)))
    return Table.of_columns(
        "places", title, columns + _place_columns(*places), grouped=bool(listed), series=series
    )


def apparent_place_tables(sheet: Sheet) -> list[Table]:
    scene, listed, kind = sheet.scene, _chosen_list(sheet), sheet.request.variant
    names = listed.names if listed else [scene.target.name]
    title = f"{APPARENT_KINDS[kind]}: {listed.title if listed else names[0]}"
    sheet.notes.append(_("Places are geocentric, from the true equator and equinox of date."))
    if kind == "transit":
        return [_transit_table(sheet, listed, names, title)]
    if kind == "ten-day":
        sheet.notes.append(
            _("Short-period nutation is left out: add A′a + B′b and A′a′ + B′b′ after interpolating.")
        )
        if sheet.step_days == ten_day.STEP_D:  # the almanac's own dates, from the last one before the start
            day = ten_day.tabular_day_before(
                clock.reading(scene, sheet.start.plus_seconds(1), sheet.scale)[0]
            )
            sheet = replace(sheet, start=clock.from_reading(scene, day, 0.0, sheet.scale))
    times = sheet.instants(len(names))
    ra, ra_cio, dec = _places(sheet, listed, times, kind == "ten-day")
    return [
        sheet.named_table("places", title, names, times, _place_columns(ra, ra_cio, dec, kind == "ten-day"))
    ]


def navigation_tables(sheet: Sheet) -> list[Table]:
    stars = navigational_stars()
    times = sheet.instants(len(stars))

    def fill(context: Context) -> Columns:
        return [(Column("gha_aries_deg", _("GHA Aries"), "dm", 1), context.orientation.gast / DEG)]

    aries, (ra, _cio, dec) = sheet.computed(times, fill), _places(sheet, stars, times)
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
    sheet.notes.append(
        _(
            "GHA grows by 15°02.46′ an hour. Rigil Kentaurus is α Cen A, whose orbit is not modelled: allow "
            "0.2′."
        )
    )
    return [
        Table.of_columns("stars", stars.title, columns, grouped=True, series=series),
        sheet.table("aries", _("The first point of Aries"), times, aries),
    ]
