"""Latitude from Talcott pairs, from the pole star's altitude, and from culminations."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.astro.atmosphere.air import STANDARD_HPA, ZERO_C_K
from workbench.astro.units import ARCMIN, ARCSEC, DEG, TURN, Array
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.model.target import pole_star
from workbench.reports.observations import fields, sky
from workbench.reports.observations.method import Method, Parameter, Setting, Simulated, Work
from workbench.reports.observations.sky import Evening
from workbench.reports.plot import Axis
from workbench.reports.table import Column, Table
from workbench.reports.time_columns import time_columns

_PAIR_LIMIT, _PAIR_HIGHEST_ZD = 20 * ARCMIN, 35 * DEG
_PAIR_WAIT_MIN = (3, 20)
_FAR_FROM_TRANSIT_D = 1 / 12


def _zd_at_culmination(work: Work, key: str) -> Array:
    """For the assumed latitude. A change of latitude adds to it."""
    site, given = work.scene.site, work.times
    times, directions = sky.at_culmination(work.scene, work.columns[key], given)
    work.set_aside(
        np.abs(times.days_since(given)) > _FAR_FROM_TRANSIT_D,
        _("Over 2 h from culmination: check the time, its zone and the site."),
    )
    return directions.meridian_zd(site.lat, site.lon, site.height_m)


def _solve_talcott(work: Work) -> None:
    scene, south, north = work.scene, _zd_at_culmination(work, "south"), _zd_at_culmination(work, "north")
    work.set_aside(south < north, _("The south star is north of the other: exchange them."))
    measured = work.numbers("difference") + work.numbers("level")

    def residuals(x: Array) -> Array:
        return (
            measured
            - (sky.refracted(scene, south + x[0] * ARCSEC) + sky.refracted(scene, north + x[0] * ARCSEC))
            / ARCSEC
        )

    fit = work.adjust(residuals, 1)
    work.parameters.append(fields.latitude(scene.site.lat + fit.values[0] * ARCSEC, fit.errors()[0]))
    work.against = Axis(_("Zenith distance"), "°"), (south - north) / 2 / DEG


def _pairs(evening: Evening) -> tuple[Array, Array, Array]:
    """South stars, north stars, and when the first of each pair transits; in order of time."""
    zd, wait_min = evening.scene.site.lat - evening.places.dec, evening.wait_d() * 1440
    south, north = (
        np.flatnonzero((side * zd > 0) & (side * zd < _PAIR_HIGHEST_ZD) & np.isfinite(wait_min))
        for side in (1, -1)
    )
    apart_min = np.abs(wait_min[south, None] - wait_min[north])
    s, n = np.nonzero(
        (np.abs(zd[south, None] + zd[north]) < _PAIR_LIMIT)
        & (apart_min > _PAIR_WAIT_MIN[0])
        & (apart_min < _PAIR_WAIT_MIN[1])
    )
    order = np.argsort(first_min := np.minimum(wait_min[south[s]], wait_min[north[n]]))
    return south[s][order], north[n][order], first_min[order] / 1440


def _plan_talcott(scene: Scene, settings: Mapping[str, Any]) -> Table:
    evening = Evening(scene, settings["faintest_mag"])
    south, north, first_d = _pairs(evening)
    zd, wait_d, magnitude = (
        scene.site.lat - evening.places.dec,
        evening.wait_d(),
        evening.stars.entries["magnitude"],
    )
    columns = [
        *time_columns(scene, evening.after(first_d), 0),
        (Column("south", _("South")), evening.names(south)),
        (Column("south_mag", "V", "number", 1), magnitude[south]),
        (Column("north", _("North")), evening.names(north)),
        (Column("north_mag", "V", "number", 1), magnitude[north]),
        (
            Column(
                "later_min", "N−S", "signed", 1, "min", _("The north star's transit, after the south star's")
            ),
            (wait_d[north] - wait_d[south]) * 1440,
        ),
        (
            Column("zd_deg", "z", "number", 2, "°", _("The setting: the mean zenith distance")),
            (zd[south] - zd[north]) / 2 / DEG,
        ),
        (Column("difference_arcmin", "Δz", "signed", 1, "′"), (zd[south] + zd[north]) / ARCMIN),
    ]
    return Table.of_columns("plan", _("Pairs for tonight"), columns)


def _simulate_talcott(scene: Scene, _settings: Mapping[str, Any], noise: Callable[[int], Array]) -> Simulated:
    evening, site = Evening(scene, 6.0), scene.site
    south, north, first_d = _pairs(evening)
    sky.require_some(len(chosen := sky.spread(first_d, 12)), 2)
    times = evening.after(first_d[chosen])
    seen = [
        sky.refracted(
            scene,
            sky.at_culmination(scene, evening.targets(rows[chosen]), times)[1].meridian_zd(
                site.lat, site.lon, site.height_m
            ),
        )
        for rows in (south, north)
    ]
    rows = fields.rows_of(
        south=evening.names(south[chosen]),
        north=evening.names(north[chosen]),
        time=fields.time_texts(scene, times, 0),
        difference=fields.number_texts((seen[0] + seen[1]) / ARCSEC + noise(len(chosen)), 3),
    )
    return rows, {"lat_deg": site.lat_deg}


def _true_altitude(work: Work) -> Array:
    altitude = work.numbers("altitude")
    work.set_aside(
        np.isnan(lift := sky.lift(work.scene, TURN / 4 - altitude)),
        _("Below the refraction model's horizon."),
    )
    return altitude - lift


def _solve_polaris(work: Work) -> None:
    site, true = work.scene.site, _true_altitude(work)
    directions = sky.directions_of(
        work.scene, [star or pole_star(site.lat_deg) for star in work.columns["star"]], work.times
    )
    fit = work.adjust(
        lambda x: (
            (true - directions.azimuth_altitude(site.lat + x[0] * ARCSEC, site.lon, site.height_m)[1])
            / ARCSEC
        ),
        1,
    )
    work.parameters.append(fields.latitude(site.lat + fit.values[0] * ARCSEC, fit.errors()[0]))
    work.against = sky.hours_axis(work.times)


def _simulate_polaris(scene: Scene, _settings: Mapping[str, Any], noise: Callable[[int], Array]) -> Simulated:
    site, times = scene.site, Evening(scene, 0).after(np.arange(12) / 144)
    star = pole_star(site.lat_deg)
    altitude = sky.directions_of(scene, [star] * 12, times).azimuth_altitude(
        site.lat, site.lon, site.height_m
    )[1]
    sky.require_some(np.sum((altitude > 3 * DEG) & (altitude < 87 * DEG)), 12)
    seen = TURN / 4 - sky.refracted(scene, TURN / 4 - altitude) + noise(12) * ARCSEC
    return fields.rows_of(
        star=[star.name] * 12, time=fields.time_texts(scene, times), altitude=fields.angle_texts(seen)
    ), {"lat_deg": site.lat_deg}


def _refraction_constant(scene: Scene) -> float:
    """R in ρ = R tan z, near the zenith, in arcseconds."""
    return float(sky.lift(scene, 5 * DEG) / np.tan(5 * DEG) / ARCSEC)


def _solve_culminations(work: Work) -> None:
    scene, stars, computed = work.scene, work.columns["star"], _zd_at_culmination(work, "star")
    zd = np.copysign(TURN / 4 - work.numbers("altitude"), computed)
    true, constant = np.copysign(TURN / 4 - _true_altitude(work), computed), _refraction_constant(scene)
    per_arcsec = (true - zd) / ARCSEC / constant if constant else np.tan(zd)
    lower = np.abs(scene.site.lat - computed) > TURN / 4
    # A star seen at both culminations needs no catalogue: its declination comes out too.
    free = [
        star
        for star in dict.fromkeys(stars)
        if work.settings["declinations"] == "solve"
        and len({low for s, low, on in zip(stars, lower, work.used, strict=True) if s == star and on}) == 2
    ]
    design = np.array(
        [
            np.ones(len(zd)),
            -per_arcsec,
            *(np.where(lower, 1, -1) * np.array([s == star for s in stars]) for star in free),
        ]
    ).T
    fit = work.adjust(lambda x: (true - computed) / ARCSEC - design @ x, design.shape[1])
    errors, air = fit.errors(), scene.air
    work.parameters += [
        fields.latitude(scene.site.lat + fit.values[0] * ARCSEC, errors[0]),
        Parameter(
            "refraction_constant_arcsec",
            _("Refraction constant"),
            constant + fit.values[1],
            errors[1],
            "number",
            unit="″",
        ),
    ]
    if not air.is_vacuum:
        scale = STANDARD_HPA / air.pressure_hpa * air.temperature_k / ZERO_C_K
        work.parameters.append(
            Parameter(
                "standard_constant_arcsec",
                _("at 0 °C, 760 mmHg"),
                (constant + fit.values[1]) * scale,
                errors[1] * scale,
                "number",
                unit="″",
            )
        )
    if free:
        columns = (
            Column("name", _("Star")),
            Column("correction_arcsec", "Δδ", "signed", 3, "″"),
            Column("error_arcsec", "±", "number", 3, "″"),
        )
        rows = zip([star.name for star in free], fit.values[2:], errors[2:], strict=True)
        work.tables.append(
            Table.of_rows("declinations", _("Corrections to the catalogue's declinations"), columns, rows)
        )
    work.against = Axis(_("Zenith distance, south positive"), "°"), zd / DEG


def _simulate_culminations(
    scene: Scene, _settings: Mapping[str, Any], noise: Callable[[int], Array]
) -> Simulated:
    evening, site = Evening(scene, 4.5), scene.site
    polar_deg = 90 - np.sign(site.lat_deg) * evening.places.dec / DEG
    clear = (polar_deg < abs(site.lat_deg) - 8) & (polar_deg < 88 - abs(site.lat_deg))
    sky.require_some(
        len(chosen := sky.spread(np.where(clear & np.isfinite(evening.wait_d()), polar_deg, np.nan), 8)), 3
    )
    rows, wait_d = np.repeat(chosen, 2), evening.wait_d()[chosen]
    times, directions = sky.at_culmination(
        scene, evening.targets(rows), evening.after(np.column_stack([wait_d, wait_d + 0.5]).ravel())
    )
    seen = (
        TURN / 4
        - np.abs(sky.refracted(scene, directions.meridian_zd(site.lat, site.lon, site.height_m)))
        + noise(len(rows)) * ARCSEC
    )
    cells = fields.rows_of(
        star=evening.names(rows), time=fields.time_texts(scene, times, 0), altitude=fields.angle_texts(seen)
    )
    return cells, {"lat_deg": site.lat_deg, "refraction_constant_arcsec": _refraction_constant(scene)}


TALCOTT = Method(
    "talcott",
    _("Talcott"),
    _("Latitude from Talcott pairs"),
    _(
        "Two stars transit at nearly one zenith distance, south and north. Only the small difference is "
        "measured, so the circle and most of the refraction drop out."
    ),
    _("Observe at least one pair; the plan lists tonight's."),
    (
        fields.star_field("south", _("South star"), "south(?:star)?|stars(?:outh)?|s|南星"),
        fields.star_field("north", _("North star"), "north(?:star)?|starn(?:orth)?|n|北星"),
        replace(fields.TIME, tip=_("Near the two transits, to the minute")),
        fields.number_field(
            "difference",
            "zs − zn",
            "diff(?:erence)?|dz|δz|zszn|micrometer",
            fields.ARCSECONDS,
            18000,
            tip=_("Observed: the south star's zenith distance less the north star's"),
        ),
        replace(fields.LEVEL, tip=_("The level's correction, added to the difference")),
    ),
    _solve_talcott,
    _simulate_talcott,
    0.3,
    settings=(
        Setting(
            "faintest_mag",
            "brighter-than",
            _("Plan to V"),
            5.5,
            fields.ranged("V", fields.quantity(None), 0, 7, ""),
        ),
    ),
    plan=_plan_talcott,
)
POLARIS = Method(
    "polaris",
    _("Polaris"),
    _("Latitude from the pole star's altitude"),
    _(
        "The altitude at any hour gives the latitude, with little need of the exact time. An empty name "
        "means Polaris, or σ Octantis in the south."
    ),
    _("Observe the pole star, or any star near the meridian."),
    (replace(fields.star_field(), default=None), fields.TIME, fields.ALTITUDE),
    _solve_polaris,
    _simulate_polaris,
    2.0,
)
CULMINATIONS = Method(
    "culminations",
    _("Culminations"),
    _("Latitude and refraction from culminations"),
    _(
        "A circumpolar star's altitudes above and below the pole average to the latitude. Stars at "
        "different distances from the pole give the refraction too."
    ),
    _("Observe at least two stars, at very different distances from the pole, at both culminations."),
    (
        fields.star_field(),
        replace(fields.TIME, tip=_("Near the culmination, to the minute")),
        fields.ALTITUDE,
    ),
    _solve_culminations,
    _simulate_culminations,
    0.5,
    settings=(
        Setting(
            "declinations",
            "declinations",
            _("Declinations"),
            "solve",
            choices={"solve": _("solved for, where a star has both"), "catalogue": _("from the catalogue")},
        ),
    ),
)
