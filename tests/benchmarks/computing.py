"""Bulk computing, against ERFA."""

import erfa
import numpy as np

import workbench
from tests.benchmarks.timing import medians_ms, show
from tests.helpers import scene_at
from workbench.astro.earth import cip
from workbench.astro.earth.site import Site
from workbench.astro.stars import bulk
from workbench.astro.station.editions import EDITIONS
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, AU_YR_PER_KM_S, DEG, MAS, UAS
from workbench.astro.vectors import direction, dot, separation
from workbench.catalogues import hipparcos
from workbench.catalogues.tables import iers_series
from workbench.compute.almanac.request import Request
from workbench.compute.station.displacement import Station, displacements_mm
from workbench.compute.station.forcing import Forcing
from workbench.model.built_in_lists import list_of_rows
from workbench.model.star_list import MOTION_FIELDS
from workbench.reports.almanac.pages import PAGES, almanac_report


def pole():
    t = np.sort(np.random.default_rng(0).uniform(0.1, 0.3, 20000))
    dates, found = Time.from_centuries(t).parts, {}
    ours, theirs = medians_ms(
        lambda _: found.update(ours=np.array(cip.xys(iers_series(), t))),
        lambda _: found.update(theirs=erfa.xys06a(*dates)),
        repeats=3,
    )
    apart_uas = np.abs(found["ours"] - found["theirs"]).max() / UAS
    show("X, Y, s at 20,000 instants", ours, "erfa.xys06a", theirs, f"within {apart_uas:.2f} µas")


def erfa_arguments(stars):
    """At J2000, and with the motion in RA as a rate of the angle."""
    stars = stars.at_epoch(2000.0)
    (ra, dec), (east, north) = stars.ra_dec, stars.proper_motion
    rv_km_s = dot(stars.motion_per_yr, stars.position) / np.maximum(stars.parallax, 1e-30) / AU_YR_PER_KM_S
    return ra, dec, east / np.cos(dec), north, stars.parallax / ARCSEC, rv_km_s * (stars.parallax > 0)


def year_of_places():
    rows = single_stars()
    stars = list_of_rows("", rows[np.argsort(rows["hp_mag"])[:1500]])
    scene, found, given = scene_at("2027-01-01", star_lists=(stars,)), {}, erfa_arguments(stars.stars(False))

    def ours(turn):  # another year each time, so that nothing is remembered
        request = Request(
            first=f"{2027 + turn}-01-01", last=f"{2027 + turn}-12-31", variant="daily", stars="list"
        )
        found["ours"] = almanac_report(PAGES["apparent-places"], scene, request).tables[0].data

    def theirs(_):
        astrom, origins = erfa.apci13(found["ours"]["jd_tt"][:365], 0.0)
        ra, dec = erfa.atciq(*(column[:, None] for column in given), astrom)
        found["theirs"] = (ra - origins).ravel(), dec.ravel()

    ours_ms, theirs_ms = medians_ms(ours, theirs, repeats=6)
    mine = direction(found["ours"]["ra_deg"] * DEG, found["ours"]["dec_deg"] * DEG)
    apart_mas = separation(mine, direction(*found["theirs"])).max() / MAS
    show(
        "1,500 stars, daily for a year",
        ours_ms,
        "erfa.apci13 + atciq",
        theirs_ms,
        f"within {apart_mas:.2f} mas",
    )


def single_stars():
    """The catalogue without the stars whose orbits we follow, and ERFA does not."""
    rows = hipparcos.catalogue()
    return np.delete(rows, list_of_rows("", rows).packed(False).in_orbit)


def whole_catalogue():
    scene, found = scene_at("2026-03-01 22:00", site=Site(19.8, -155.5, 4200)), {}
    stars = list_of_rows("", single_stars())
    packed, given, air = stars.packed(False), erfa_arguments(stars.stars(False)), scene.air

    def ours(turn):
        found["ours"] = bulk.observed(packed, scene.at(scene.time.plus_seconds(60 * turn)).context)

    def theirs(turn):
        eop, site = scene.context.eop, scene.site
        astrom, _origins = erfa.apco13(
            2400000.5 + eop.utc_mjd // 1,
            eop.utc_mjd % 1 + turn / 1440,
            eop.dut1_s,
            site.lon,
            site.lat,
            site.height_m,
            eop.xp,
            eop.yp,
            air.pressure_hpa,
            air.temperature_c,
            air.humidity_percent / 100,
            air.wavelength_um,
        )
        found["theirs"] = erfa.atioq(*erfa.atciq(*given, astrom), astrom)

    ours_ms, theirs_ms = medians_ms(ours, theirs, repeats=15)
    high = found["ours"].altitude > 30 * DEG  # lower down, ERFA's refraction is the cruder
    apart = separation(
        direction(*found["ours"][2:]), direction(found["theirs"][0], np.pi / 2 - found["theirs"][1])
    )
    remark = f"within {apart[high].max() / MAS:.1f} mas above 30°"
    show("Hipparcos to observed places", ours_ms, "erfa.apco13 + atciq + atioq", theirs_ms, remark)


def through_observe():
    """From plain arrays to the observed place, which is what ERFA gives; and to all fifteen angles."""
    rows = single_stars()
    observer = workbench.Observer(lat_deg=19.8, lon_deg=-155.5, height_m=4200)
    site = -155.5 * DEG, 19.8 * DEG, 4200, 0, 0, 600, 10, 0.5, 0.55
    for name, count, days in (("Hipparcos", len(rows), 1), ("1,500 stars for a year", 1500, 365)):
        given = erfa_arguments(list_of_rows("", rows[:count]).stars(False))
        ra, dec, ra_rate, dec_rate, parallax_arcsec, rv_km_s = given
        motion = ra_rate * np.cos(dec) / MAS, dec_rate / MAS, 1e3 * parallax_arcsec, rv_km_s
        stars = workbench.Coordinates(ra / DEG, dec / DEG, **dict(zip(MOTION_FIELDS, motion, strict=True)))

        def ours(turn, stars=stars, days=days):
            places = workbench.observe(stars, np.datetime64("2024-01-01") + turn + np.arange(days), observer)
            assert len(places.observed.to_dict()) == 5
            return places

        def theirs(turn, given=given, days=days):
            astrom, _origins = erfa.apco13(2460310.5, turn + np.arange(days), 0.0, *site)
            erfa.atioq(*erfa.atciq(*(column[:, None] for column in given), astrom), astrom)

        def every_angle(turn, ours=ours):
            assert len(ours(turn).to_dict()) == 15

        for label, action in ((f"observe: {name}", ours), ("  the same, reading all 15 angles", every_angle)):
            ours_ms, theirs_ms = medians_ms(action, theirs, repeats=7)
            show(label, ours_ms, "erfa.apco13 + atciq + atioq", theirs_ms)


def month_of_tide():
    try:
        from pysolid.solid import solid_point
    except ImportError:
        return
    scene = scene_at("2021-04-01", site=Site(34.0, -118.0))
    times, found = scene.time.plus_seconds(60.0 * np.arange(30 * 1440)), {}
    ours_ms, theirs_ms = medians_ms(
        lambda _: found.update(
            ours=displacements_mm(Forcing(scene, times), Station(), EDITIONS["2010"])["solid_tide"]
        ),
        lambda _: found.update(
            theirs=[solid_point(34.0, -118.0, 2021, 4, day, 60)[1:] for day in range(1, 31)]
        ),
        repeats=5,
    )
    apart_mm = np.abs(found["ours"] - 1e3 * np.hstack(found["theirs"]).T).max()
    show(
        "Solid tide, a month by minutes",
        ours_ms,
        "PySolid's Fortran routine",
        theirs_ms,
        f"within {apart_mm:.2f} mm",
    )


def run():
    month_of_tide()
    whole_catalogue()
    pole()
    year_of_places()
    through_observe()
