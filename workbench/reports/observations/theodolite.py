"""Latitude and longitude from equal altitudes, and the azimuth of a mark."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import erfa
import numpy as np

from workbench.astro.observations.directions import displaced
from workbench.astro.observations.instruments import circle_correction
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, DEG, TURN, Array, Real
from workbench.astro.vectors import wrap, wrap_signed
from workbench.i18n import _
from workbench.model.angles import parse_angle
from workbench.model.scene import Scene
from workbench.model.target import pole_star
from workbench.reports.observations import fields, sky
from workbench.reports.observations.method import Method, Parameter, Setting, Simulated, Work
from workbench.reports.observations.sky import Evening
from workbench.reports.plot import Axis
from workbench.reports.table import Column, Table
from workbench.reports.time_columns import time_columns


def _solve_equal_altitudes(work: Work) -> None:
    work.require(3)
    scene, height_m = work.scene, work.scene.site.height_m
    directions = sky.directions_of(scene, work.columns["star"], work.times)
    lon, lat = replace(
        directions, itrs=directions.itrs[work.used]
    ).common_zenith()  # so no assumed position is needed
    level = directions.azimuth_altitude(lat, lon, height_m)[1][work.used].mean()

    def site_of(x: Array) -> Array:
        return np.array(displaced(lat, lon, x[0] * ARCSEC, x[1] * ARCSEC))

    def seen(x: Array) -> tuple[Real, Real]:
        return directions.azimuth_altitude(site_of(x)[0], site_of(x)[1], height_m)

    fit = work.adjust(lambda x: x[2] - (seen(x)[1] - level) / ARCSEC, 3)
    (lat_found, lon_found), errors, true = site_of(fit.values), fit.errors(), level + fit.values[2] * ARCSEC
    work.parameters += [
        fields.latitude(lat_found, errors[0]),
        fields.longitude(lon_found, errors[1] / np.cos(lat_found)),
        Parameter(
            "altitude_deg",
            _("Altitude, with refraction"),
            90 - sky.refracted(scene, TURN / 4 - true) / DEG,
            errors[2],
            "dms",
        ),
    ]
    work.against = Axis(_("Azimuth"), "°", range=(0, 360)), seen(fit.values)[0] / DEG


def _crossings(
    evening: Evening, altitude_deg: float, most: int, miss: Callable[[int], Real]
) -> tuple[Array, Time, Array]:
    """Stars, instants and azimuths, in order of time. `most` are kept, spread round the horizon."""
    scene, site, dec = evening.scene, evening.scene.site, evening.places.dec
    true = altitude_deg * DEG - sky.lift(scene, (90 - altitude_deg) * DEG)
    cosine = (np.sin(true) - np.sin(site.lat) * np.sin(dec)) / (np.cos(site.lat) * np.cos(dec))
    hour_angle = np.arccos(np.where(np.abs(cosine) < 1, cosine, np.nan)) * np.array([[-1], [1]])
    wait_d, azimuth = (
        evening.wait_d(hour_angle).ravel(),
        erfa.ufunc.hd2ae(np.nan_to_num(hour_angle), dec, site.lat)[0].ravel(),
    )
    rate = np.cos(site.lat) * np.sin(
        azimuth
    )  # of altitude with hour angle; too slow to time near the meridian
    chosen = sky.spread(np.where(np.isfinite(wait_d) & (np.abs(rate) > 0.05), azimuth, np.nan), most)
    chosen = chosen[np.argsort(wait_d[chosen])]
    rows, times, wanted = chosen % len(dec), evening.after(wait_d[chosen]), true + miss(len(chosen)) * ARCSEC
    for _pass in range(2 * bool(len(rows))):
        altitude = sky.directions_of(scene, evening.targets(rows), times).azimuth_altitude(
            site.lat, site.lon, site.height_m
        )[1]
        times = times.plus_days((wanted - altitude) / rate[chosen] / sky.TURN_A_DAY)
    return rows, times, azimuth[chosen]


def _plan_crossings(scene: Scene, settings: Mapping[str, Any]) -> Table:
    evening = Evening(scene, settings["faintest_mag"])
    rows, times, azimuth = _crossings(evening, settings["altitude_deg"], 10**6, np.zeros)
    columns = [
        *time_columns(scene, times, 0),
        (Column("star", _("Star")), evening.names(rows)),
        (Column("magnitude", "V", "number", 1), evening.stars.entries["magnitude"][rows]),
        (Column("az_deg", _("Azimuth"), "number", 1, "°"), azimuth / DEG),
    ]
    return Table.of_columns("plan", _("Crossings of {:g}° tonight").format(settings["altitude_deg"]), columns)


def _simulate_equal_altitudes(
    scene: Scene, settings: Mapping[str, Any], noise: Callable[[int], Array]
) -> Simulated:
    evening = Evening(scene, 4.0)
    rows, times, _azimuth = _crossings(evening, settings["altitude_deg"], 16, noise)
    sky.require_some(len(rows), 6)
    truth = {
        "lat_deg": scene.site.lat_deg,
        "lon_deg": scene.site.lon_deg,
        "altitude_deg": settings["altitude_deg"],
    }
    return fields.rows_of(star=evening.names(rows), time=fields.time_texts(scene, times, 4)), truth


def _pointing(scene: Scene, stars: list[Any], times: Time) -> tuple[Real, Real]:
    """Azimuth, and the altitude at which the telescope stands."""
    site = scene.site
    targets = [star or pole_star(site.lat_deg) for star in stars]
    azimuth, altitude = sky.directions_of(scene, targets, times).azimuth_altitude(
        site.lat, site.lon, site.height_m
    )
    return azimuth, TURN / 4 - sky.refracted(scene, TURN / 4 - altitude)


def _solve_azimuth(work: Work) -> None:
    azimuth, altitude = _pointing(work.scene, work.columns["star"], work.times)
    work.set_aside(~(altitude > -DEG), _("It is below the horizon: check the time, its zone and the site."))
    work.require(1)
    face, level, mark_altitude = (
        work.numbers("face"),
        work.numbers("level") * ARCSEC,
        work.settings["mark_altitude_deg"] * DEG,
    )
    both = len(set(face[work.used])) > 1

    def mark_azimuth(collimation_arcsec: float) -> Real:
        on_star, on_mark = (
            circle_correction(h, face * collimation_arcsec * ARCSEC, level) for h in (altitude, mark_altitude)
        )
        return azimuth + work.numbers("mark") + on_mark - work.numbers("reading") - on_star

    start = mark_azimuth(0.0)[work.used][0]
    fit = work.adjust(
        lambda x: wrap_signed(mark_azimuth(x[1] if both else 0.0) - start) / ARCSEC - x[0],
        1 + both,
        checked=[0],
    )
    work.parameters.append(
        Parameter(
            "azimuth_deg",
            _("Azimuth of the mark"),
            wrap(start + fit.values[0] * ARCSEC) / DEG,
            fit.errors()[0],
            "azimuth",
        )
    )
    if both:
        work.parameters.append(
            Parameter(
                "collimation_arcsec", _("Collimation"), fit.values[1], fit.errors()[1], decimals=2, unit="″"
            )
        )
    else:
        work.notes.append(
            _(
                "All readings are on one face, so the collimation is taken as zero. Add the other face to "
                "remove it."
            )
        )
    work.against = sky.hours_axis(work.times)


def _simulate_azimuth(scene: Scene, settings: Mapping[str, Any], noise: Callable[[int], Array]) -> Simulated:
    truth, star = {"azimuth_deg": 137.4217, "collimation_arcsec": 8.0}, pole_star(scene.site.lat_deg)
    times, face = Evening(scene, 0).after(np.arange(12) / 360), np.resize([1, -1, -1, 1], 12)
    azimuth, altitude = _pointing(scene, [star] * 12, times)
    sky.require_some(np.sum((altitude > 3 * DEG) & (altitude < 80 * DEG)), 12)
    zero, collimation = (
        np.arange(12) // 4 * 60.2 * DEG + (face < 0) * TURN / 2,
        face * truth["collimation_arcsec"] * ARCSEC,
    )
    reading = azimuth + zero - circle_correction(altitude, collimation, 0.0) + noise(12) * ARCSEC
    mark = (
        truth["azimuth_deg"] * DEG
        + zero
        - circle_correction(settings["mark_altitude_deg"] * DEG, collimation, 0.0)
    )
    return fields.rows_of(
        star=[star.name] * 12,
        time=fields.time_texts(scene, times),
        face=["L" if side > 0 else "R" for side in face],
        reading=fields.angle_texts(reading, signed=False),
        mark=fields.angle_texts(mark, signed=False),
    ), truth


EQUAL_ALTITUDES = Method(
    "equal-altitudes",
    _("Equal altitudes"),
    _("Latitude and longitude from equal altitudes"),
    _(
        "Only the instants at which stars cross one fixed altitude are measured. That altitude, and so the "
        "refraction, need not be known."
    ),
    _("Time at least three stars, well spread in azimuth; one in each quadrant is best."),
    (fields.star_field(), fields.TIME),
    _solve_equal_altitudes,
    _simulate_equal_altitudes,
    0.5,
    settings=(
        Setting(
            "altitude_deg",
            "altitude",
            _("Plan for altitude"),
            60.0,
            fields.ranged(_("Altitude"), parse_angle, 5, 85, "°"),
            "°",
        ),
        Setting(
            "faintest_mag",
            "brighter-than",
            _("to V"),
            4.0,
            fields.ranged("V", fields.quantity(None), 0, 6.5, ""),
        ),
    ),
    plan=_plan_crossings,
)
AZIMUTH = Method(
    "azimuth",
    _("Azimuth"),
    _("The azimuth of a mark"),
    _(
        "A row is one face's pair of horizontal readings, on the star and on the mark. An empty name means "
        "the pole star."
    ),
    _("Point at the star and the mark on both faces."),
    (
        replace(fields.star_field(), default=None),
        fields.TIME,
        fields.word_field(
            "face",
            _("Face"),
            "face|盘位",
            # Direct is face left and reversed is face right, so R is the same face either way.
            {"L|left|FL|F1|I|1|D|direct|左|盘左": 1, "R|right|FR|F2|II|2|rev|reversed?|右|盘右": -1},
            1,
            _("L or R; or D and R, for direct and reversed"),
        ),
        fields.angle_field(
            "reading",
            _("On the star"),
            "(?:star)?reading|readingstar|onthestar|circle|hz(?:star)?",
            0,
            360,
            tip=_("The horizontal circle, which reads clockwise"),
        ),
        fields.angle_field("mark", _("On the mark"), "(?:onthe|reading|hz)?mark(?:reading)?", 0, 360),
        replace(fields.LEVEL, tip=_("Positive with the left pivot high")),
    ),
    _solve_azimuth,
    _simulate_azimuth,
    1.5,
    settings=(
        Setting(
            "mark_altitude_deg",
            "mark-altitude",
            _("The mark's altitude"),
            0.0,
            fields.ranged(_("Altitude"), parse_angle, -45, 45, "°"),
            "°",
        ),
    ),
)
