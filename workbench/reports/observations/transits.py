"""The clock's error and the instrument's from meridian transits, and the places of programme stars."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.astro.observations import instruments
from workbench.astro.observations.least_squares import Fit, jacobian
from workbench.astro.stars import chain
from workbench.astro.stars.stars import Stars
from workbench.astro.units import ARCSEC, DAY_S, DEG, EARTH_RATE_RAD_S, TURN, Array
from workbench.astro.vectors import angles, offsets, r3, rotate, unrotate
from workbench.errors import InputError
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.model.target import pole_star
from workbench.reports.observations import fields, sky
from workbench.reports.observations.method import Method, Parameter, Simulated, Work
from workbench.reports.observations.sky import Evening
from workbench.reports.plot import Axis
from workbench.reports.table import Column, Table, dec_column, ra_column

_CLOCK_S = ARCSEC / EARTH_RATE_RAD_S  # in which the Earth turns by one arcsecond


def _target_or_cause(text: str, scene: Scene) -> tuple[str, Any]:
    """A programme star need not be in any catalogue."""
    try:
        return text, fields.parse_target(text, scene)
    except InputError as error:
        return text, str(error)


def _programme_places(work: Work, fit: Fit, rows: Array, zero_point: tuple[float, float]) -> Table:
    scene, site, zd = work.scene, work.scene.site, work.numbers("zd")[rows] - zero_point[0] * ARCSEC
    context = scene.context_at(work.times[rows].plus_seconds(fit.values[0] * _CLOCK_S))
    level, clamp = work.numbers("level")[rows] * ARCSEC, work.numbers("clamp")[rows]

    def terrestrial(x: Array) -> Array:
        local = instruments.on_the_wire(
            zd + sky.lift(scene, zd), instruments.west_pivot(x[1] * ARCSEC, level), clamp * x[2] * ARCSEC
        )
        return rotate(r3((fit.values[0] - x[0]) * ARCSEC), unrotate(site.to_horizon, local))

    seen = terrestrial(fit.values)
    before = chain.unreduce(seen, "topocentric", lambda ra, dec: Stars.from_catalogue(ra, dec), context)
    east_error = np.hypot(
        fit.sigma, fit.errors(jacobian(lambda x: offsets(seen, terrestrial(x))[0] / ARCSEC, fit.values))
    )
    (ra, dec), (icrs_ra, icrs_dec) = angles(before["earth_rotation"]), angles(before["space_motion"])
    frame = "FK5" if scene.model.is_fk5 else "ICRS"
    columns = [
        (Column("name", _("Name")), [work.columns["star"][row][0] for row in rows]),
        (ra_column(3, label=f"α, {frame}"), icrs_ra / DEG),
        (Column("ra_cosdec_error_arcsec", "±", "number", 2, "″"), east_error),
        (replace(dec_column(2), label=f"δ, {frame}"), icrs_dec / DEG),
        (Column("dec_error_arcsec", "±", "number", 2, "″"), np.full(len(rows), zero_point[1])),
        (ra_column(3, "apparent_ra_deg", _("Apparent α")), ra / DEG),
        (Column("apparent_dec_deg", _("Apparent δ"), "dms", 2), dec / DEG),
    ]
    return Table.of_columns("programme", _("Programme stars, at the epoch of observation"), columns)


def _solve(work: Work) -> None:
    scene, site, zd = work.scene, work.scene.site, work.numbers("zd")
    programme, wanted = work.numbers("kind") > 0, work.used
    for row, (_name, target) in enumerate(work.columns["star"]):
        if isinstance(target, str) and not programme[row]:
            work.set_aside(
                np.arange(len(zd)) == row, target + " " + _("If it is a programme star, say so under Kind.")
            )
    known = np.array([not isinstance(target, str) for _name, target in work.columns["star"]]) & ~programme
    targets = [
        target if ok else pole_star(0)
        for (_name, target), ok in zip(work.columns["star"], known, strict=True)
    ]
    directions = sky.directions_of(scene, targets, work.times)
    level, clamp = work.numbers("level") * ARCSEC, work.numbers("clamp")

    def residuals(x: Array) -> Array:
        local = directions.local(site.lat, site.lon + x[0] * ARCSEC, site.height_m)
        off = instruments.off_the_wire(
            local, instruments.west_pivot(x[1] * ARCSEC, level), clamp * x[2] * ARCSEC
        )
        return np.where(known, off / ARCSEC, np.nan)

    fit = work.adjust(residuals, 3)
    (clock, azimuth, collimation), errors, mean_level = (
        fit.values,
        fit.errors(),
        float(level[work.used].mean() / ARCSEC),
    )
    m, n = instruments.bessel_m_n(azimuth, mean_level, site.lat)
    work.parameters += [
        Parameter(
            "clock_correction_s",
            _("Clock correction u"),
            clock * _CLOCK_S,
            errors[0] * _CLOCK_S,
            decimals=4,
            unit="s",
        ),
        fields.longitude(site.lon + clock * ARCSEC, errors[0], label=_("or, if it is right, longitude")),
        Parameter("azimuth_arcsec", _("Azimuth k"), azimuth, errors[1], unit="″"),
        Parameter("collimation_arcsec", _("Collimation c"), collimation, errors[2], unit="″"),
        Parameter("level_arcsec", _("Level i, as measured"), mean_level, unit="″"),
        Parameter("m_arcsec", _("Bessel's m"), m, errors[1] * abs(np.sin(site.lat)), unit="″"),
        Parameter("n_arcsec", _("Bessel's n"), n, errors[1] * np.cos(site.lat), unit="″"),
    ]
    computed = directions.meridian_zd(site.lat, site.lon, site.height_m)
    work.against = Axis(_("Zenith distance, south positive"), "°"), computed / DEG
    work.notes.append(
        _(
            "Stars alone cannot tell the level from the clock, so the level is taken as measured. Add u to "
            "the clock."
        )
    )

    misses = ((zd - sky.refracted(scene, computed)) / ARCSEC)[known & work.used & np.isfinite(zd)]
    spread = misses.std(ddof=1) * np.sqrt(1 + 1 / len(misses)) if len(misses) > 1 else np.nan
    work.roles |= dict.fromkeys(np.flatnonzero(programme).tolist(), _("programme"))
    work.set_aside(programme & np.isnan(zd), _("A programme star needs its zenith distance."))
    if len(rows := np.flatnonzero(programme & wanted & np.isfinite(sky.lift(scene, zd)))):
        work.tables.append(
            _programme_places(work, fit, rows, (misses.mean() if len(misses) else 0.0, spread))
        )
        if not len(misses):
            work.notes.append(
                _("No reference star has a zenith distance, so the circle's zero is taken as right.")
            )
    # In the meridian δ = φ − z, which runs past 90° at a lower culmination and so turns the signs.
    per_s = 1 / np.cos(site.lat - computed) / 15
    factors = {
        "k": np.sin(computed) * per_s * azimuth,
        "i": np.cos(computed) * per_s * level / ARCSEC,
        "c": clamp * per_s * collimation,
    }
    terms = factors | {"m": np.full(len(zd), m / 15), "n": np.sin(site.lat - computed) * per_s * n}
    labels = {"k": "k sin z sec δ", "i": "i cos z sec δ", "c": "c sec δ", "m": "m", "n": "n tan δ"}
    columns = [
        (Column(f"{key}_s", labels[key], "signed", 3, "s"), values[known]) for key, values in terms.items()
    ]
    names = [name for (name, _target), ok in zip(work.columns["star"], known, strict=True) if ok]
    work.tables.append(
        Table.of_columns(
            "terms",
            _("Mayer's terms in k, i and c; Bessel's m and n replace the first two"),
            [(Column("name", _("Star")), names), *columns],
        )
    )


def _simulate(scene: Scene, _settings: Mapping[str, Any], noise: Callable[[int], Array]) -> Simulated:
    evening, site = Evening(scene, 4.0), scene.site
    truth = {"clock_correction_s": 0.35, "azimuth_arcsec": 6.0, "collimation_arcsec": -2.5}
    dec, lower_d = evening.places.dec, evening.wait_d(TURN / 2)
    upper = sky.spread(
        np.where(
            (np.abs(site.lat - dec) < 70 * DEG) & np.isfinite(evening.wait_d()) & (np.abs(dec) < 85 * DEG),
            dec,
            np.nan,
        ),
        14,
    )
    lower = sky.spread(
        np.where(
            (np.abs(site.lat + dec) > 105 * DEG) & np.isfinite(lower_d) & (np.abs(dec) < 85 * DEG),
            dec,
            np.nan,
        ),
        2,
    )
    sky.require_some(len(upper), 8)
    order = np.argsort(wait_d := np.concatenate([evening.wait_d()[upper], lower_d[lower]]))
    rows, times, count = np.concatenate([upper, lower])[order], evening.after(wait_d[order]), len(order)
    targets, clamp, miss = (
        evening.targets(rows),
        np.where(np.arange(count) < count // 2, 1, -1),
        noise(count) * ARCSEC,
    )
    pivot = instruments.west_pivot(truth["azimuth_arcsec"] * ARCSEC, 1.2 * ARCSEC)
    for _pass in range(3):
        directions = sky.directions_of(scene, targets, times)
        zd = directions.meridian_zd(site.lat, site.lon, site.height_m)
        off = instruments.off_the_wire(
            directions.local(site.lat, site.lon, site.height_m),
            pivot,
            clamp * truth["collimation_arcsec"] * ARCSEC,
        )
        times = times.plus_days((miss - off) / np.cos(site.lat - zd) / sky.TURN_A_DAY)
    cells = fields.rows_of(
        star=evening.names(rows),
        time=fields.time_texts(scene, times.plus_days(-truth["clock_correction_s"] / DAY_S), 4),
        level=["1.2"] * count,
        clamp=["W" if side > 0 else "E" for side in clamp],
        zd=fields.angle_texts(sky.refracted(scene, zd) + noise(count) * ARCSEC),
        kind=["programme" * (index % 6 == 3) for index in range(count)],
    )
    return cells, truth


TRANSITS = Method(
    "transits",
    _("Transits"),
    _("Time and longitude from meridian transits"),
    _(
        "The clock is read as each star crosses the wire, at either culmination. Programme stars, which "
        "need no catalogue place, get theirs from the rest."
    ),
    _(
        "Observe at least three reference stars: one near the equator, one near the zenith, and one near "
        "the pole or below it."
    ),
    (
        replace(fields.star_field(), parse=_target_or_cause),
        replace(fields.TIME, tip=_("What the clock showed")),
        replace(fields.LEVEL, tip=_("Positive with the west pivot high")),
        fields.word_field(
            "clamp",
            _("Clamp"),
            "clamp|circle",
            {"W|west": 1, "E|east": -1},
            1,
            _("W or E: reversing the instrument turns the sign of c"),
        ),
        fields.angle_field(
            "zd",
            "z",
            "zd?|zenithdistance|天顶距",
            -91,
            91,
            np.nan,
            _("Observed, positive to the south; for declinations"),
        ),
        fields.word_field(
            "kind",
            _("Kind"),
            "kind|type|role",
            {"reference|ref|r": 0, "programme|program|prog|p": 1},
            0,
            _("reference (the default) or programme"),
        ),
    ),
    _solve,
    _simulate,
    0.3,
)
