"""The assumptions behind a result, in words."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from workbench.astro.atmosphere.air import EARTH_RADIUS_M, Air
from workbench.astro.atmosphere.models import REFRACTION_MODELS, RefractionModel
from workbench.astro.atmosphere.raytrace import grazing_zd
from workbench.astro.context import ERFA_VERSION, Context
from workbench.astro.earth.eop import FADE_D, Origin
from workbench.astro.earth.precession.models import VONDRAK
from workbench.astro.time.calendar import is_julian
from workbench.astro.time.instant import Time
from workbench.astro.time.scales import UTC_END_MJD, UTC_START_MJD
from workbench.astro.units import ARCSEC, DEG, MJD_ZERO_JD, Real
from workbench.astro.vectors import rotation_between
from workbench.catalogues.astrometry import CATALOGUES
from workbench.compute.sampling import FASTEST_TERM_D
from workbench.errors import Caution
from workbench.i18n import _, semicolon_list
from workbench.model.scene import SUBDAILY_CHOICES, Scene
from workbench.text.angles import format_compass, format_size
from workbench.text.quantities import format_number
from workbench.text.times import calendar_remark, describe_time, format_date
from workbench.version import __version__

ORIGIN_NAMES = {
    Origin.MEASURED: _("measured"),
    Origin.PREDICTED: _("predicted"),
    Origin.ASSUMED: _("assumed"),
    Origin.TYPED: _("typed"),
}


def origin_name(scene: Scene, typed: float | None) -> str:
    return ORIGIN_NAMES[Origin(int(scene.context.eop.table_origin)) if typed is None else Origin.TYPED]


def describe_site(scene: Scene) -> str:
    site = scene.site
    where = f"{format_compass(site.lat_deg, 'NS')}, {format_compass(site.lon_deg, 'EW')}, {site.height_m:g} m"
    return f"{site.name}, {where}" if site.name else where


def describe_air(air: Air) -> str:
    if air.is_vacuum:
        return _("no atmosphere")
    weather = f"{air.temperature_c:.4g} °C, {air.pressure_hpa:.1f} hPa"
    return f"{weather}, {air.humidity_percent:g} %, {air.wavelength_um:g} µm"


def subtitle(scene: Scene, site: bool = False) -> str:
    return " · ".join([describe_time(scene), *([describe_site(scene)] if site else []), scene.model.label])


def settings_notes(pairs: Sequence[tuple[str, str]]) -> list[str]:
    """From labels and values. An empty value is passed over."""
    listed = semicolon_list(_("{}: {}").format(label, value) for label, value in pairs if value)
    return [_("Settings. {}.").format(listed)] if listed else []


def time_notes(scene: Scene) -> list[str]:
    eop = scene.context.eop
    typed = scene.overrides
    table = scene.eop_table
    remark = calendar_remark(scene)
    notes = [_("Date: {}.").format(remark)] if remark else []
    names = [
        name
        for name, is_typed in (
            ("UT1−UTC", typed.dut1_s is not None),
            (_("polar motion"), typed.xp_arcsec is not None and typed.yp_arcsec is not None),
        )
        if not is_typed
    ]
    untyped = _(" and ").join(names)
    delta_t = format_number(eop.tt_minus_utc_s, 1)
    sentences = []
    kind: type[str] = str
    if eop.utc_mjd < UTC_START_MJD:
        sentences.append(
            _("Before 1962 the clock keeps UT, with ΔT = {} s from Morrison et al. (2021).").format(delta_t)
        )
    elif eop.utc_mjd >= UTC_END_MJD:
        sentences.append(
            _("From 2100 the clock keeps UT, with ΔT = {} s extrapolated from its long-term trend.").format(
                delta_t
            )
        )
    elif eop.utc_mjd > table.clock.known_until_mjd:
        sentences.append(
            _("No leap second is assumed after {}.").format(format_date(table.clock.known_until_mjd))
        )
    if names and eop.table_origin == Origin.PREDICTED:
        sentences.append(_("IERS predictions are used for {}.").format(untyped))
    elif names and eop.table_origin == Origin.ASSUMED and UTC_START_MJD <= eop.utc_mjd < UTC_END_MJD:
        if eop.utc_mjd < table.mjd[-1] + FADE_D:
            text = _("The IERS table ends on {}; its last values of {} are faded to zero over a year.")
        else:
            text = _("The IERS table ends on {}, so zero is assumed for {}.")
        sentences.append(text.format(format_date(table.mjd[-1]), untyped))
        kind = Caution
        if typed.dut1_s is None:
            sentences.append(_("UT1−UTC can reach 0.9 s, which is 13.5″ of hour angle."))
    elif eop.table_origin == Origin.ASSUMED and _("polar motion") in names:
        sentences.append(_("Polar motion is taken as zero."))
    return notes + ([kind(" ".join(sentences))] if sentences else [])


def model_notes(scene: Scene, context: Context | None = None) -> list[str]:
    """For the scene's instant, or for all those of `context`."""
    context = context or scene.context
    model = scene.model
    time = context.time
    notes: list[str] = []
    precession = model.precession
    if not np.all(precession.covers(time.epoch)):
        outside = _("{} precession holds for {} to {}.").format(precession.label, *precession.span)
        if model.stand_in:
            effect = _("{} stands in for it, and the nutation series is extrapolated.").format(
                model.stand_in.label
            )
        else:
            t = np.array([np.min(time.centuries), np.max(time.centuries)])
            apart = np.max(rotation_between(precession.matrix(t), VONDRAK.matrix(t)))
            effect = _("It is extrapolated, and is {} from the long-term model.").format(
                format_size(apart / ARCSEC)
            )
        notes.append(Caution(f"{outside} {effect}"))
    if scene.subdaily != "none":
        notes.append(
            _("UT1 and polar motion include the diurnal and semidiurnal tides of {}.").format(
                SUBDAILY_CHOICES[scene.subdaily]
            )
        )
    if scene.pole_offsets.observed:
        known = np.all(np.isfinite(scene.eop_table.interpolate(context.eop.utc_mjd, "dx_arcsec")))
        notes.append(
            _("The observed celestial pole offsets are applied.")
            if known
            else Caution(_("The IERS table has no pole offsets for this date, so none are applied."))
        )
    return notes


def ephemeris_notes(context: Context) -> list[str]:
    ephemeris = context.ephemeris
    found = []
    if (own := ephemeris.kernels[0]).path and not np.all(own.covers(context.time)):
        first, last = (format_date(jd - MJD_ZERO_JD) for jd in own.span_jd)
        found.append(_("{} covers {} to {}; DE440 is used outside that.").format(own.name, first, last))
    if not np.all(ephemeris.covers(context.time)):
        warning = _(
            "DE440 covers 1550 to 2650. Extrapolated series stand in: VSOP2000 for the Earth's motion, "
            "and for the Moon and planets short ones that can be wrong by many arcminutes."
        )
        found.append(Caution(warning))
    return found


def range_notes(scene: Scene, ends: Context, needs_ut1: bool) -> list[str]:
    """What `time_notes` says of one instant, for all between two."""
    first = np.min(ends.eop.utc_mjd)
    last = np.max(ends.eop.utc_mjd)
    table = scene.eop_table
    found = []
    if is_julian(int(first), scene.calendar):
        found.append(
            _("Dates are Julian.") if scene.calendar == "julian" else _("Dates before 1582-10-15 are Julian.")
        )
    if first < UTC_START_MJD or last >= UTC_END_MJD:
        found.append(
            _(
                "Before 1962 and from 2100 the clock keeps UT, with ΔT from Morrison et al. (2021) and its "
                "trend."
            )
        )
    if last > table.clock.known_until_mjd and first < UTC_END_MJD:
        found.append(
            _("No leap second is assumed after {}.").format(format_date(table.clock.known_until_mjd))
        )
    if needs_ut1 and scene.overrides.dut1_s is not None:
        found.append(_("UT1−UTC is {:g} s throughout, as typed.").format(scene.overrides.dut1_s))
    elif needs_ut1 and last > table.measured_until_mjd and first < UTC_END_MJD:
        ends_text = format_date(table.measured_until_mjd), format_date(table.mjd[-1])
        found.append(_("UT1−UTC is measured to {} and predicted to {}.").format(*ends_text))
        if last > table.mjd[-1]:
            warning = _(
                "After {} UT1−UTC is not known. It is faded to zero over a year, and can be 0.9 s wrong."
            )
            found.insert(0, Caution(warning.format(ends_text[1])))
    return found


def versions(scene: Scene, times: Time) -> str:
    """The models and data behind a printed page."""
    table = scene.eop_table
    parts = (
        f"Almanac Workbench {__version__}",
        scene.model.label,
        _("refraction: {}").format(scene.context.refraction.label),
        scene.ephemeris.source_name(times),
        CATALOGUES[scene.catalogue],
        _("{}, measured to {}").format(table.source, format_date(table.measured_until_mjd)),
        f"ERFA {ERFA_VERSION}",
    )
    return " · ".join(parts)


def zone_notes(scene: Scene) -> list[str]:
    """A zone left over from another site makes a night's times look wrong."""
    from workbench.compute.night import zone_from_sun_h, zone_is_far  # a single place needs no night

    text = _(
        "The zone {} is {:.0f} hours from the Sun's time at this site. Set the site's own zone beside the "
        "time."
    )
    return [Caution(text.format(scene.zone, zone_from_sun_h(scene)))] if zone_is_far(scene) else []


def star_notes(scene: Scene) -> list[str]:
    return scene.target.notes(scene.context)


@lru_cache(maxsize=1)
def _almanac_formula_error_percent(air: Air) -> float:
    by_formula, traced = (
        REFRACTION_MODELS[key].from_observed(45 * DEG, air) for key in ("almanac", "raytrace")
    )
    return float(100 * (by_formula / traced - 1))


def almanac_formula_notes(air: Air) -> list[str]:
    """The formula adds the corrections for temperature and pressure, where the air multiplies them."""
    if air.is_vacuum:
        return []
    error_percent = _almanac_formula_error_percent(air)

    if math.fabs(error_percent) < 1:
        return []
    text = _(
        "The almanac's formula is for visible light, near 760 mmHg (1013 hPa). In this air, at {:.0f} "
        "hPa, it differs from the ray trace by {} % at z = 45°."
    )
    return [Caution(text.format(air.pressure_hpa, format_number(error_percent, 1, sign=True)))]


def refraction_notes(model: RefractionModel, air: Air, observed_zd: Real) -> list[str]:
    """`observed_zd` is NaN for what lies below the model's horizon."""
    if model.is_off(air):
        return []
    zd = np.atleast_1d(observed_zd)
    notes = []
    horizon = model.horizon_zd(air)
    is_above = zd <= horizon
    if not np.all(is_above):
        notes.append(
            _(
                "Below this model's horizon (altitude {}°) there is no refraction; such a place is geometric."
            ).format(format_number(90 - horizon / DEG, 2))
        )
    if model.trusted_to_deg and np.any(is_above & (zd > model.trusted_to_deg * DEG + 1e-12)):
        warning = _("{} refraction is meant for zenith distances up to {:g}°.")
        notes.append(Caution(warning.format(model.label, model.trusted_to_deg)))
    elif np.any(is_above & (zd > grazing_zd(air, EARTH_RADIUS_M) + 1e-12)):
        notes.append(Caution(_("That line of sight passes below sea level.")))
    if model.key == "almanac":
        notes += almanac_formula_notes(air)
    return notes


def celestial_notes(scene: Scene) -> list[str]:
    """Everything that bears on a star's apparent place."""
    return [*star_notes(scene), *model_notes(scene), *ephemeris_notes(scene.context), *time_notes(scene)]


def aliasing_notes(shortest_d: float) -> list[str]:
    text = _("Terms shorter than {:.0f} days are left out at this zoom, where they would alias.")
    return [text.format(shortest_d)] if shortest_d > FASTEST_TERM_D else []


def context_notes(scene: Scene, context: Context, needs_ut1: bool = True) -> list[str]:
    """All that bears on a result for the span of that context's instants."""
    return model_notes(scene, context) + ephemeris_notes(context) + range_notes(scene, context, needs_ut1)


def span_of_time_notes(scene: Scene, times: Time, needs_ut1: bool = True) -> list[str]:
    """All that bears on a result for many instants."""
    ends = scene.context_at(times[np.array([np.argmin(times.jd), np.argmax(times.jd)])])
    return context_notes(scene, ends, needs_ut1)
