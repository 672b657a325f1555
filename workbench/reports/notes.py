"""The assumptions behind a result, in words."""

import numpy as np

from workbench.astro.atmosphere.air import EARTH_RADIUS_M, Air
from workbench.astro.atmosphere.models import RefractionModel
from workbench.astro.atmosphere.raytrace import grazing_zd
from workbench.astro.context import Context
from workbench.astro.earth.eop import Origin
from workbench.astro.earth.precession.models import VONDRAK
from workbench.astro.time.scales import UTC_END_MJD, UTC_START_MJD
from workbench.astro.units import ARCSEC, AU_YR_PER_KM_S, DEG, MAS, Real
from workbench.astro.vectors import norm, rotation_between
from workbench.i18n import _
from workbench.model.angles import format_compass, format_size
from workbench.model.quantities import format_number
from workbench.model.scene import Scene
from workbench.model.target import CatalogueStar, OldEntry
from workbench.model.time_text import calendar_remark, describe_time, format_date

ORIGIN_NAMES = {
    Origin.MEASURED: _("measured"),
    Origin.PREDICTED: _("predicted"),
    Origin.ASSUMED: _("assumed"),
    Origin.TYPED: _("typed"),
}
_ALPHA_CENTAURI = (71681, 71683)
_TYPICAL_RV_KM_S = 30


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


def time_notes(scene: Scene) -> list[str]:
    eop, typed, table = scene.context.eop, scene.overrides, scene.eop_table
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
        sentences.append(
            _("The IERS table ends on {}, so zero is assumed for {}.").format(
                format_date(table.mjd[-1]), untyped
            )
        )
        if typed.dut1_s is None:
            sentences.append(_("UT1−UTC can reach 0.9 s, which is 13.5″ of hour angle."))
    elif eop.table_origin == Origin.ASSUMED and _("polar motion") in names:
        sentences.append(_("Polar motion is taken as zero."))
    return notes + ([" ".join(sentences)] if sentences else [])


def model_notes(scene: Scene, context: Context | None = None) -> list[str]:
    """For the scene's instant, or for all those of `context`."""
    context = context or scene.context
    model, time, notes = scene.model, context.time, []
    precession = model.precession
    if not np.all(precession.covers(time.epoch)):
        outside = _("{} precession holds for {} to {}.").format(precession.label, *precession.span)
        if model.stand_in:
            effect = _("{} stands in for it, and the nutation series is extrapolated.").format(
                model.stand_in.label
            )
        else:
            t = np.array([np.min(time.centuries), np.max(time.centuries)])
            apart = rotation_between(precession.matrix(t), VONDRAK.matrix(t)).max()
            effect = _("It is extrapolated, and is {} from the long-term model.").format(
                format_size(apart / ARCSEC)
            )
        notes.append(f"{outside} {effect}")
    if scene.pole_offsets.observed:
        known = np.all(np.isfinite(scene.eop_table.interpolate(context.eop.utc_mjd, "dx_arcsec")))
        notes.append(
            _("The observed celestial pole offsets are applied.")
            if known
            else _("The IERS table has no pole offsets for this date, so none are applied.")
        )
    return notes


def ephemeris_notes(context: Context) -> list[str]:
    if np.all(context.ephemeris.covers(context.time)):
        return []
    return [_("DE440 covers 1550 to 2650. An extrapolated VSOP2000 series stands in for the Earth's motion.")]


def star_notes(scene: Scene) -> list[str]:
    target = scene.target
    if isinstance(target, OldEntry):
        notes = [
            _("The old catalogue's columns are used as they stand, with no change of system or parallax.")
        ]
        if abs(scene.time.epoch - target.year) > 100:
            notes.append(
                _("Those columns are a short series, and fail this far from {:g}.").format(target.year)
            )
        return notes
    star, notes = target.as_typed(), []
    if star.parallax_mas is None:
        notes.append(_("No parallax is given, so it is taken as zero."))
    elif star.parallax_mas <= 0:
        notes.append(
            _("The parallax is {} mas, and is reduced as zero.").format(format_number(star.parallax_mas, 2))
        )
    if star.frame == "fk4" and not star.motion_known:
        notes.append(_("No proper motion is given, so the star is taken to be at rest in the FK5."))
    stars = scene.stars
    years = scene.time.epoch - stars.epoch
    perspective = norm(stars.motion_per_yr) * stars.parallax * _TYPICAL_RV_KM_S * AU_YR_PER_KM_S * years**2
    if star.rv_km_s is None and perspective > MAS:
        notes.append(
            _("The radial velocity is unknown and taken as zero; {} km/s would move the star {}.").format(
                _TYPICAL_RV_KM_S, format_size(perspective / ARCSEC)
            )
        )
    if isinstance(target, CatalogueStar) and target.hip in _ALPHA_CENTAURI:
        notes.append(
            _("The catalogue motion of α Cen includes its 80-year orbit: expect about 8″ of error by 2026.")
        )
    elif isinstance(target, CatalogueStar) and target.row["solution"] % 10 != 5:
        notes.append(
            _("Hipparcos found no plain straight-line motion for this star, so it may drift from here.")
        )
    return notes


def refraction_notes(model: RefractionModel, air: Air, observed_zd: Real) -> list[str]:
    """`observed_zd` is NaN for what lies below the model's horizon."""
    if model.is_off(air):
        return []
    zd, notes = np.atleast_1d(observed_zd), []
    horizon = model.horizon_zd(air)
    if not np.all(zd <= horizon):
        notes.append(
            _(
                "Below this model's horizon (altitude {}°) there is no refraction; such a place is geometric."
            ).format(format_number(90 - horizon / DEG, 2))
        )
    zd = zd[zd <= horizon]
    if model.trusted_to_deg and np.any(zd > model.trusted_to_deg * DEG + 1e-12):
        notes.append(
            _("{} refraction is meant for zenith distances up to {:g}°.").format(
                model.label, model.trusted_to_deg
            )
        )
    elif np.any(zd > grazing_zd(air, EARTH_RADIUS_M) + 1e-12):
        notes.append(_("That line of sight passes below sea level."))
    return notes


def celestial_notes(scene: Scene) -> list[str]:
    """Everything that bears on a star's apparent place."""
    return [*star_notes(scene), *model_notes(scene), *ephemeris_notes(scene.context), *time_notes(scene)]
