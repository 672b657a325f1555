"""A fix, or a running fix, from sextant altitudes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from workbench.astro.observations.directions import Directions, displaced
from workbench.astro.observations.instruments import (
    Sight,
    corrected_sight,
    nautical_dip,
    nautical_refraction,
    rhumb_line,
)
from workbench.astro.observations.least_squares import Fit
from workbench.astro.solar_system.bodies import EARTH_RADIUS_KM
from workbench.astro.solar_system.events import dip
from workbench.astro.stars import bulk
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCMIN, AU_KM, DEG, TURN, Array, Real
from workbench.astro.vectors import angles, norm
from workbench.i18n import _
from workbench.model import quantities
from workbench.model.angles import format_dm, parse_angle
from workbench.model.lists.catalogue_lists import navigational_stars
from workbench.model.scene import Scene
from workbench.model.target import BodyTarget, Target
from workbench.reports.night import MOON, SUN
from workbench.reports.observations import fields, sky
from workbench.reports.observations.method import Field, Method, Parameter, Setting, Simulated, Work
from workbench.reports.observations.sky import Evening
from workbench.reports.plot import Axis, Curve, Plot, marker, path_curve, segments
from workbench.reports.table import Column, Table

_LIMBS = {
    "lower|LL?|lower limb|下|下边缘": 1.0,
    "upper|UL?|upper limb|上|上边缘": -1.0,
    "centre|center|C": 0.0,
}
_LIMB = fields.word_field(
    "limb", _("Limb"), "limb|edge", _LIMBS, np.nan, _("lower, upper or centre; or write Sun LL, Moon UL")
)


def _parse_body(text: str, scene: Scene) -> tuple[Target, float]:
    if named := re.fullmatch(r"(?i)(sun|moon|太阳|月亮)[\s_,(-]*(\w[\w ]*)\)?", text):
        return fields.parse_target(named[1], scene), _LIMB.parse(named[2], scene)
    return fields.parse_target(text, scene), np.nan


@dataclass(frozen=True, eq=False)
class _Sights:
    scene: Scene
    settings: Mapping[str, Any]
    targets: list[Target]
    times: Time
    limbs: Array
    fix_time: Time

    @cached_property
    def directions(self) -> Directions:
        return sky.directions_of(self.scene, self.targets, self.times)

    @cached_property
    def radii(self) -> Array:
        """In distances of the body, signed by the limb."""
        radii_km = [t.body.radius_km if isinstance(t, BodyTarget) else 0.0 for t in self.targets]
        return self.limbs * radii_km / AU_KM * self.directions.per_au

    def track(self, lat: Real, lon: Real) -> tuple[Real, Real]:
        """Where the vessel was at each sight, if it is there at the fix."""
        miles = self.settings["speed_knots"] * 24 * self.times.days_since(self.fix_time)
        return rhumb_line(lat, lon, self.settings["course_deg"] * DEG, miles * ARCMIN)

    def limb_altitude(self, lat: Real, lon: Real) -> tuple[Real, Real]:
        """Azimuth, and the limb's rigorous topocentric altitude without refraction."""
        site = *self.track(lat, lon), self.scene.site.height_m
        azimuth, altitude = self.directions.azimuth_altitude(*site)
        return azimuth, altitude - np.arcsin(self.radii / norm(self.directions.from_site(*site)))

    @property
    def dip(self) -> float:
        return (nautical_dip if self.settings["formula"] == "nautical" else dip)(
            self.settings["eye_height_m"]
        )

    def refraction(self, apparent: Real) -> Real:
        if self.settings["formula"] == "nautical":
            return np.where(
                apparent > -DEG, nautical_refraction(np.maximum(apparent, -DEG), self.scene.air), np.nan
            )
        return sky.lift(self.scene, TURN / 4 - apparent)

    def corrected(self, readings: Array) -> Sight:
        parallax = np.arcsin(EARTH_RADIUS_KM / AU_KM * self.directions.per_au)
        index = self.settings["index_arcmin"] * ARCMIN
        return corrected_sight(readings, index, self.dip, self.refraction, parallax, np.arcsin(self.radii))


def _corrections_table(sights: _Sights, sight: Sight, azimuth: Array, intercept: Array) -> Table:
    site = sights.scene.site
    computed = angles(sights.directions.local(*sights.track(site.lat, site.lon), 0.0, geocentric=True))[1]
    observed, names = computed + intercept * ARCMIN, [target.name for target in sights.targets]
    rest = _("The Earth's flattening, the Moon's augmentation and diurnal aberration")
    columns = [
        (Column("name", _("Body")), names),
        (
            Column("apparent_deg", "Ha", "signed_dm", 1, tip=_("After index correction and dip")),
            sight.apparent / DEG,
        ),
        (Column("refraction_arcmin", _("Refr."), "signed", 1, "′"), sight.refraction / ARCMIN),
        (Column("parallax_arcmin", _("Par."), "signed", 1, "′", "HP cos Ha"), sight.parallax / ARCMIN),
        (Column("semidiameter_arcmin", _("S.D."), "signed", 1, "′"), sight.semidiameter / ARCMIN),
        (Column("rest_arcmin", _("Rest"), "signed", 1, "′", rest), (observed - sight.observed) / ARCMIN),
        (Column("observed_deg", "Ho", "signed_dm", 1), observed / DEG),
        (Column("computed_deg", "Hc", "signed_dm", 1, tip=_("At the assumed position")), computed / DEG),
        (
            Column("intercept_nmi", "Ho−Hc", "signed", 1, "′", _("The intercept: positive is towards")),
            intercept,
        ),
        (Column("az_deg", "Zn", "number", 1, "°"), azimuth / DEG),
    ]
    title = _("Sights reduced, with a dip of {:.1f}′").format(sights.dip / ARCMIN)
    return Table.of_columns("sights", title, columns)


def _ellipse(fit: Fit) -> tuple[Array, Array]:
    """The half axes that hold the true position 95 times in 100, and their directions, east and north."""
    from scipy.special import fdtri

    variances, axes = np.linalg.eigh(fit.cofactors[::-1, ::-1] * fit.sigma**2)
    squared = 2 * fdtri(2, fit.redundancy, 0.95) if fit.redundancy else -2 * np.log(0.05)
    return np.sqrt(squared * variances), axes


def _sheet(work: Work, names: list[str], azimuth: Array, misses: Array, centre: Array) -> Plot:
    """Lines of position, `misses` miles from `centre`, which is east and north of the assumed position."""
    towards, drawn = np.array([np.sin(azimuth), np.cos(azimuth)]), np.isfinite(misses)
    feet, along = centre[:, None] + towards * misses, np.array([towards[1], -towards[0]])
    half_axes, axes = _ellipse(work.fit) if work.fit else (np.zeros(2), np.eye(2))
    reach = max(
        1.3 * np.hypot(*centre), 1.5 * half_axes[1], 2 * np.abs(misses[drawn & work.used]).max(initial=0), 2.0
    )
    ends = [feet + side * reach * along for side in (-1, 1)]
    curves = [
        path_curve(label, [segments(*(end[i][rows] for end in ends)) for i in (0, 1)], colour, dash=dash)
        for label, rows, colour, dash in (
            (_("Lines of position"), drawn & work.used, 0, 0),
            (_("Switched off"), drawn & ~work.used, 4, 1),
        )
        if rows.any()
    ]
    curves += [
        path_curve(
            "",
            (feet + 0.75 * reach * along)[:, drawn],
            0,
            "points",
            weight=0.0,
            texts=[n for n, ok in zip(names, drawn, strict=True) if ok][:20],
        ),
        Curve(_("Assumed"), [0.0], [0.0], "text", "points", dash=3, weight=2.0),
    ]
    if work.fit:
        turn = np.linspace(0, TURN, 61)
        curves += [
            path_curve("95 %", centre[:, None] + axes * half_axes @ [np.cos(turn), np.sin(turn)], 1),
            marker(centre, _("Fix")),
        ]
    x, y = (
        Axis(label, _("nautical miles"), range=(middle - reach, middle + reach))
        for label, middle in zip((_("East"), _("North")), centre, strict=True)
    )
    return Plot("sheet", _("Plotting sheet"), x, y, curves, equal_aspect=True)


def _solve(work: Work) -> None:
    work.require(1)
    scene, site, times = work.scene, work.scene.site, work.times
    targets = [target for target, _limb in work.columns["body"]]
    limbs = np.where(
        np.isnan(own := np.array([limb for _target, limb in work.columns["body"]])), work.numbers("limb"), own
    )
    if (unstated := np.isnan(limbs) & [target in (SUN, MOON) for target in targets]).any():
        work.notes.append(_("Where no limb of the Sun or Moon is given, the lower one is assumed."))
    last = times[int(np.argmax(times.jd))]
    sights = _Sights(
        scene, work.settings, targets, times, np.where(unstated, 1.0, np.nan_to_num(limbs)), last
    )
    sight, names = sights.corrected(work.numbers("altitude")), [target.name for target in targets]
    work.set_aside(np.isnan(sight.refraction), _("Below the refraction model's horizon."))

    def lines(x: Array) -> tuple[Array, Array]:
        azimuth, computed = sights.limb_altitude(*displaced(site.lat, site.lon, x[0] * ARCMIN, x[1] * ARCMIN))
        return azimuth, (sight.apparent + sight.refraction - computed) / ARCMIN

    work.tables.append(_corrections_table(sights, sight, *lines(np.zeros(2))))
    work.plots = [
        _sheet(work, names, *lines(np.zeros(2)), np.zeros(2))
    ]  # which stands even if there is no fix
    fit = work.adjust(lambda x: lines(x)[1], 2)
    (lat, lon), errors = displaced(site.lat, site.lon, *fit.values * ARCMIN), fit.errors() * 60
    azimuth, misses = lines(fit.values)
    half_axes, axes = _ellipse(fit)
    work.parameters += [
        fields.latitude(lat, errors[0], 1)._replace(compass="NS"),
        fields.longitude(lon, errors[1] / np.cos(lat), 1, _("Longitude"))._replace(compass="EW"),
        Parameter(
            "ellipse_major_nmi",
            _("95 % ellipse: long half axis"),
            half_axes[1],
            style="number",
            decimals=2,
            unit=_("nautical miles"),
        ),
        Parameter(
            "ellipse_minor_nmi",
            _("short half axis"),
            half_axes[0],
            style="number",
            decimals=2,
            unit=_("nautical miles"),
        ),
        Parameter(
            "ellipse_bearing_deg",
            _("bearing of the long one"),
            np.degrees(np.arctan2(*axes[:, 1])) % 180,
            style="number",
            decimals=0,
            unit="°",
        ),
    ]
    work.plots = [_sheet(work, names, azimuth, misses, fit.values[::-1])]
    work.against = Axis(_("Azimuth"), "°", range=(0, 360)), azimuth / DEG
    when = fields.time_texts(scene, Time.joined([last]), 0)[0]
    work.notes.append(_("The fix is for {}. The assumed position is the site, at that time.").format(when))
    if speed_knots := work.settings["speed_knots"]:
        work.notes.append(
            _("This is a running fix: earlier lines are carried forward on {:g}° at {:g} knots.").format(
                work.settings["course_deg"], speed_knots
            )
        )
    if np.hypot(*fit.values) > 120:
        work.notes.append(
            _(
                "The fix is {:,.0f} nautical miles from the assumed position. Two circles cross twice, so "
                "check that it is the right crossing."
            ).format(np.hypot(*fit.values))
        )


def _simulate(scene: Scene, settings: Mapping[str, Any], noise: Callable[[int], Array]) -> Simulated:
    evening, stars, site = Evening(scene, 0), navigational_stars(), scene.site
    places = bulk.observed(stars.packed(scene.model.is_fk5), scene.context_at(evening.span[0]))
    rows = sky.spread(np.where(np.abs(places.altitude / DEG - 42) < 28, places.azimuth, np.nan), 7).tolist()
    sky.require_some(len(rows) * (abs(site.lat_deg) < 88), 3)
    times = evening.after((np.arange(len(rows)) - len(rows)) * 150 / 86400)
    lat, lon = displaced(site.lat, site.lon, 4 * ARCMIN, -6 * ARCMIN)  # dead reckoning is never quite right
    sights = _Sights(
        scene, settings, [stars.target(row) for row in rows], times, np.zeros(len(rows)), times[-1]
    )
    apparent = true = sights.limb_altitude(lat, lon)[1]
    for _pass in range(4):
        apparent = true + sights.refraction(apparent)
    reading = apparent + sights.dip + (noise(len(rows)) - settings["index_arcmin"]) * ARCMIN
    cells = fields.rows_of(
        body=[stars.names[row] for row in rows],
        time=fields.time_texts(scene, times),
        altitude=[format_dm(deg, 2) for deg in np.degrees(reading).tolist()],
    )
    return cells, {"lat_deg": float(lat / DEG), "lon_deg": float(lon / DEG)}


SEXTANT = Method(
    "sextant",
    _("Sextant"),
    _("A fix from sextant altitudes"),
    _(
        "Altitudes above the sea horizon, as read. The site is the assumed position. With a speed, earlier "
        "lines are carried forward to the last sight."
    ),
    _("Add sights whose bearings differ by 30° to 150°; three or more give an error ellipse."),
    (
        Field(
            "body", _("Body"), fields.STAR_SPELLINGS, _parse_body, tip=_("A star, a planet, Sun LL, Moon UL…")
        ),
        fields.TIME,
        # To a navigator, ZD is the zone description.
        replace(fields.ALTITUDE, label="Hs", tip=_("As read, such as 39 48.8"), from_zenith="zenithdistance"),
        _LIMB,
    ),
    _solve,
    _simulate,
    0.7,
    "′",
    sheet=_("Plotting sheet"),
    settings=(
        Setting(
            "eye_height_m",
            "eye-height",
            _("Eye height"),
            0.0,
            fields.ranged(_("The eye's height"), fields.quantity(quantities.HEIGHT_M), 0, 10000, " m"),
            " m",
        ),
        Setting(
            "index_arcmin",
            "index-correction",
            _("Index correction"),
            0.0,
            fields.ranged(
                _("The index correction"), fields.quantity({"′": (1, 0), "arcmin": (1, 0)}), -120, 120, "′"
            ),
            "′",
            tip=_("Added to the reading: the opposite of the index error"),
        ),
        Setting(
            "course_deg",
            "course",
            _("Course"),
            0.0,
            fields.ranged(_("Course"), parse_angle, 0, 360, "°"),
            "°",
        ),
        Setting(
            "speed_knots",
            "speed",
            _("Speed"),
            0.0,
            fields.ranged(
                _("Speed"), fields.quantity({"kn": (1, 0), "knots": (1, 0), "kt": (1, 0)}), 0, 600, " kn"
            ),
            " kn",
        ),
        Setting(
            "formula",
            "formula",
            _("Refraction"),
            "model",
            choices={"model": _("the chosen model"), "nautical": _("Nautical Almanac")},
        ),
    ),
)
