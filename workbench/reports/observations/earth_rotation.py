"""The pole and UT1, from observatories' residuals and from VLBI delays."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.astro.earth.eop import EopOverrides
from workbench.astro.earth.site import Site
from workbench.astro.observations.least_squares import Unsolvable
from workbench.astro.stars import chain
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, C_M_S, DEG, EARTH_RATE_RAD_S, Array
from workbench.astro.vectors import dot, r1, r2, r3, rotate, unit
from workbench.i18n import _
from workbench.model import quantities
from workbench.model.angles import parse_latitude, parse_longitude
from workbench.model.scene import Scene
from workbench.model.site_search import find_site
from workbench.reports.observations import fields, sky
from workbench.reports.observations.method import Method, Parameter, Setting, Simulated, Work
from workbench.reports.observations.sky import Evening
from workbench.reports.plot import Axis
from workbench.reports.table import Column, Table

_OBSERVATORIES = ("000", "330", "786", "084", "051", "413", "807", "568", "662", "388")  # MPC codes


def _parameters(values: Array, errors: Array) -> list[Parameter]:
    """From x, y and the Earth's turn, in radians."""
    return [
        Parameter("xp_arcsec", _("Pole x"), values[0] / ARCSEC, errors[0] / ARCSEC, decimals=5, unit="″"),
        Parameter("yp_arcsec", _("Pole y"), values[1] / ARCSEC, errors[1] / ARCSEC, decimals=5, unit="″"),
        Parameter(
            "dut1_s",
            "UT1−UTC",
            values[2] / EARTH_RATE_RAD_S,
            errors[2] / EARTH_RATE_RAD_S,
            decimals=6,
            unit="s",
        ),
    ]


def _truth(scene: Scene) -> tuple[Array, dict[str, float]]:
    eop = scene.context.eop
    values = np.array([eop.xp, eop.yp, eop.dut1_s * EARTH_RATE_RAD_S], float)
    return values, {p.key: float(p.value) for p in _parameters(values, values)}


def _station_shifts(sites: list[Site], values: Array) -> Array:
    """The change of latitude, and UT0−UTC as an angle."""
    return np.array([site.shift_by_polar_motion(values[0], values[1]) for site in sites]) + np.array(
        [0, values[2]]
    )


def _solve_stations(work: Work) -> None:
    sites = [
        Site(lat / DEG, lon / DEG) for lat, lon in zip(work.columns["lat"], work.columns["lon"], strict=True)
    ]
    seen = np.column_stack([work.numbers("dlat") * ARCSEC, work.numbers("dut") * EARTH_RATE_RAD_S])
    on_sky = np.column_stack([np.ones(len(sites)), np.cos(work.numbers("lat"))]) / ARCSEC
    count = 3 if np.isfinite(seen[work.used, 1]).any() else 2
    fit = work.adjust(lambda x: (seen - _station_shifts(sites, np.append(x, 0) * ARCSEC)) * on_sky, count)
    work.parameters += _parameters(*(np.append(v, 0) * ARCSEC for v in (fit.values, fit.errors())))[:count]
    if count == 2:
        work.notes.append(_("Latitudes alone give the pole, but not UT1. No z term is solved for."))
    work.against = Axis(_("Longitude"), "°", range=(-180, 180)), np.array([site.lon_deg for site in sites])


def _simulate_stations(
    scene: Scene, _settings: Mapping[str, Any], noise: Callable[[int], Array]
) -> Simulated:
    sites, (values, truth) = [find_site(code)[0] for code in _OBSERVATORIES], _truth(scene)
    shifts, lat, count = _station_shifts(sites, values), np.array([site.lat for site in sites]), len(sites)
    return fields.rows_of(
        name=[site.name[:22] for site in sites],
        lat=fields.number_texts(lat / DEG, 3),
        lon=fields.number_texts([site.lon_deg for site in sites], 3),
        dlat=fields.number_texts(shifts[:, 0] / ARCSEC + noise(count), 4),
        dut=fields.number_texts((shifts[:, 1] + noise(count) * ARCSEC / np.cos(lat)) / EARTH_RATE_RAD_S, 5),
    ), truth


def _unturned(scene: Scene, ra: Array, dec: Array, times: Time) -> Array:
    """Apparent directions on the Earth's axes as they would be with no polar motion and UT1 = UTC."""
    context = replace(scene, overrides=EopOverrides(0.0, 0.0, 0.0)).context_at(times)
    return unit(chain.reduce(Stars.from_catalogue(ra, dec), context, "topocentric")["polar_motion"])


def _turned(unturned: Array, values: Array) -> Array:
    return rotate(r1(-values[1]) @ r2(-values[0]) @ r3(values[2]), unturned)


def _delay_ns(baselines_m: Array, towards: Array) -> Array:
    return -dot(baselines_m, towards) / C_M_S * 1e9


def _solve_vlbi(work: Work) -> None:
    baselines = np.column_stack([work.numbers(key) for key in ("bx", "by", "bz")])
    unturned, delays = (
        _unturned(work.scene, work.numbers("ra"), work.numbers("dec"), work.times),
        work.numbers("delay"),
    )
    distinct = np.unique(baselines[work.used], axis=0)[: None if work.settings["clocks"] == "solve" else 0]
    if len(distinct) > 60:
        raise Unsolvable(
            _("There are {} different baselines, and clocks can be solved for 60.").format(len(distinct))
        )
    on_baseline = np.all(baselines[:, None] == distinct, axis=-1).astype(float)
    # The turn that changes a typical delay by 1 ns.
    size = 1e-9 * C_M_S / max(float(np.sqrt(np.mean(baselines**2))), 1.0)
    fit = work.adjust(
        lambda x: delays - _delay_ns(baselines, _turned(unturned, x[:3] * size)) - on_baseline @ x[3:],
        3 + len(distinct),
        range(3),
    )
    work.parameters += _parameters(fit.values * size, fit.errors() * size)
    if len(distinct):
        columns = [
            (Column(f"b{axis}_m", f"b{axis}", "number", 3, "m"), distinct[:, i])
            for i, axis in enumerate("xyz")
        ]
        columns += [
            (Column("clock_ns", _("Clock"), "signed", 3, "ns"), fit.values[3:]),
            (Column("error_ns", "±", "number", 3, "ns"), fit.errors()[3:]),
        ]
        work.tables.append(Table.of_columns("clocks", _("Each baseline's clock offset"), columns))
    work.against = sky.hours_axis(work.times)
    work.notes.append(
        _(
            "The delay is −b·s/c for the apparent geocentric direction s. Real delays must first be freed "
            "from the atmosphere and referred to the geocentre. The pole and UT1−UTC are held constant."
        )
    )


def _simulate_vlbi(scene: Scene, _settings: Mapping[str, Any], noise: Callable[[int], Array]) -> Simulated:
    """Made-up sources, on baselines between three observatories."""
    count, (values, truth) = 36, _truth(scene)
    ends = np.array([find_site(code)[0].itrs_m for code in ("000", "786", "568")]).round(3)
    baselines, index = np.resize(np.roll(ends, -1, axis=0) - ends, (count, 3)).round(3), np.arange(count)
    ra, dec = (index * 137 % 360) * DEG, (25 + index * 23 % 55) * DEG
    times = Evening(scene, 0).after(index / 72)
    delays = _delay_ns(baselines, _turned(_unturned(scene, ra, dec, times), values)) + noise(count)
    return fields.rows_of(
        time=fields.time_texts(scene, times),
        ra=fields.number_texts(ra / DEG, 1),
        dec=fields.number_texts(dec / DEG, 1),
        **{key: fields.number_texts(baselines[:, i], 3) for i, key in enumerate(("bx", "by", "bz"))},
        delay=fields.number_texts(delays, 3),
    ), truth


STATIONS = Method(
    "stations",
    _("Stations"),
    _("The pole and UT1 from observatories"),
    _(
        "Each station's latitude less its mean value, and its UT0−UTC, on one date. A station may give just "
        "one of the two."
    ),
    _("Use at least two stations about 90° apart in longitude. UT1 needs at least one time."),
    (
        fields.NAME,
        fields.angle_field("lat", _("Latitude"), "lat(?:itude)?|φ|纬度", -89, 89, parse=parse_latitude),
        fields.angle_field(
            "lon",
            _("Longitude"),
            "lon(?:g|gitude)?|λ|经度",
            -360,
            360,
            tip=_("East is positive"),
            parse=parse_longitude,
        ),
        fields.number_field(
            "dlat", "Δφ", "d(?:elta)?(?:lat|phi)|δφ|latituderesidual", fields.ARCSECONDS, 60, np.nan
        ),
        fields.number_field(
            "dut", "UT0−UTC", "dut0?|dt|ut0utc|timeresidual", quantities.SECONDS, 100, np.nan
        ),
    ),
    _solve_stations,
    _simulate_stations,
    0.03,
    residuals=("Δφ", "Δt cos φ"),
    at_site=False,
)
VLBI = Method(
    "vlbi",
    "VLBI",
    _("The pole and UT1 from VLBI delays"),
    _(
        "A radio source's wave reaches the baseline's second end later by the delay. Baselines run from the "
        "first end to the second, in the ITRS."
    ),
    _(
        "One baseline cannot feel a turn about itself: use two in different directions, and sources all "
        "over the sky."
    ),
    (
        fields.TIME,
        *fields.place_fields(),
        *(
            fields.number_field(f"b{axis}", f"b{axis}", f"(?:b|baseline|d)?{axis}", quantities.HEIGHT_M, 1e9)
            for axis in "xyz"
        ),
        fields.number_field(
            "delay",
            _("Delay"),
            "delay|tau|τ|时延",
            {"ns": (1, 0), "ps": (1e-3, 0), "µs": (1e3, 0), "us": (1e3, 0), "ms": (1e6, 0), "s": (1e9, 0)},
            1e10,
        ),
    ),
    _solve_vlbi,
    _simulate_vlbi,
    0.05,
    "ns",
    settings=(
        Setting(
            "clocks",
            "clocks",
            _("Clock offsets"),
            "solve",
            choices={"solve": _("solved for, one a baseline"), "zero": _("taken as zero")},
        ),
    ),
    at_site=False,
)
