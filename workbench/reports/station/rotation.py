"""The tides in UT1, the length of day and polar motion."""

from functools import lru_cache

import numpy as np

from workbench.astro.station import rotation
from workbench.astro.time.instant import Time
from workbench.astro.units import Array
from workbench.files import tables
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Curve
from workbench.reports.report import Report
from workbench.reports.station.common import ONE_SOURCE, Comparison, Forcing, Window, now, thin, window
from workbench.reports.table import Column, Table
from workbench.reports.time_columns import time_columns

_ZONAL = {"ut1_us": ("UT1", "µs"), "lod_us": (_("Length of day"), "µs"), "spin_e14": ("ω", "10⁻¹⁴ rad/s")}
_SUBDAILY = {
    "x_uas": (_("Pole x"), "µas"),
    "y_uas": (_("Pole y"), "µas"),
    "ut1_us": ("UT1", "µs"),
    "lod_us": (_("Length of day"), "µs"),
}
_SMOOTHING_D = 35


def _zonal(forcing: Forcing, comparison: Comparison, ut1r: bool) -> dict[str, Array]:
    return comparison.of(
        lambda edition: rotation.zonal(edition, tables.tidal_series(), forcing.variables, ut1r)
    )


def _subdaily(forcing: Forcing, comparison: Comparison) -> dict[str, Array]:
    return comparison.of(
        lambda edition: rotation.subdaily(edition.year, tables.tidal_series(), forcing.variables)
    )


def _zonal_notes(comparison: Comparison, ut1r: bool) -> list[str]:
    if not comparison.has(1992, 1996):
        return [_("UT1R belongs to 1992 and 1996; 2010 has one series of 62 terms.")] * ut1r
    return [
        _("UT1R has the 41 terms under 35 days.")
        if ut1r
        else _(
            "UT1S has 62 terms. Its 18.6-year term in the length of day and ω is derived from that in UT1, "
            "which the printed one contradicts."
        ),
        *[ONE_SOURCE["zonal"]] * (not ut1r),
    ]


def _subdaily_notes(comparison: Comparison) -> list[str]:
    return [_("1992 has no diurnal or semidiurnal terms.")] * comparison.has(1992) + [
        ONE_SOURCE["subdaily"]
    ] * comparison.has(2010)


def rotation_table(scene: Scene, comparison: Comparison, times: Time, ut1r: bool) -> Report:
    forcing = Forcing(scene, times)
    columns = time_columns(scene, times)
    for prefix, label, names, values in (
        ("zonal", _("Zonal"), _ZONAL, _zonal(forcing, comparison, ut1r)),
        ("subdaily", _("Subdaily"), _SUBDAILY, _subdaily(forcing, comparison)),
    ):
        columns += [
            (
                Column(
                    f"{prefix}_{key.replace('e14', 'e14_rad_s')}",
                    f"{label} {'LOD' if key == 'lod_us' else text}",
                    "signed",
                    1,
                    unit,
                ),
                values[key],
            )
            for key, (text, unit) in names.items()
        ]
    found = _zonal_notes(comparison, ut1r) + _subdaily_notes(comparison)
    return Report(
        _("Tides in the Earth's rotation"),
        "",
        [Table.of_columns("rotation", comparison.label, columns)],
        notes=found,
    )


def _short_period_share(observed: Array, model: Array, per_day: float) -> float:
    """Of the variance at periods under about 35 days, how much the model takes away."""
    width = round(_SMOOTHING_D * per_day) | 1
    if (known := np.isfinite(observed)).sum() < 2 * width:
        return np.nan
    before, after = (
        (v[width // 2 : -(width // 2)] - np.convolve(v, np.ones(width) / width, "valid")).var()
        for v in (observed[known], (observed - model)[known])
    )
    return 1 - after / before


@lru_cache(maxsize=2)
def _zonal_curves(span: Window, comparison: Comparison, ut1r: bool) -> tuple[dict[str, list[Curve]], str]:
    values, forcing = _zonal(span.forcing, comparison, ut1r), span.forcing
    curves = {
        key: [Curve(_("Tides, {}").format(comparison.label), span.x, values[key], 0, weight=0.7)]
        for key in _ZONAL
    }
    observed = forcing.scene.eop_table.interpolate(forcing.eop.utc_mjd, "lod_s") * 1e6
    if comparison.minus_key or not np.isfinite(observed).any():
        return curves, "" if comparison.minus_key else _("The IERS table has no length of day for this span.")
    left = observed - values["lod_us"]
    curves["lod_us"] = [
        Curve(_("Observed"), span.x, observed, "text", weight=0.7),
        Curve(_("Tides + a constant"), span.x, values["lod_us"] + np.nanmean(left), 0, weight=0.7),
        Curve(
            _("Observed less the tides"), span.x, left - np.nanmean(left) + np.nanmean(observed), 1, dash=1
        ),
    ]
    share = _short_period_share(observed, values["lod_us"], (len(span.x) - 1) / np.ptp(span.x))
    caption = _(
        "The tides account for {:.0%} of the variance under 35 days. What is left is mostly the wind."
    ).format(share)
    return curves, caption if np.isfinite(share) else ""


def zonal_report(
    scene: Scene, edition: str = "2010", minus: str = "", long_days: int = 365, ut1r: bool = False
) -> Report:
    # So that the present's span is mostly one that has been observed.
    edge_mjd = int(scene.eop_table.measured_until_mjd) + long_days // 5
    comparison, span = Comparison(edition, minus), window(scene, long_days, 2, edge_mjd)
    curves, caption = _zonal_curves(span, comparison, ut1r)
    plots = [
        span.plot(
            key, _("{}: zonal tides").format(_ZONAL[key][0]), Axis(*_ZONAL[key]), curves[key], scene.time
        )
        for key in ("lod_us", "ut1_us", "spin_e14")
    ]
    return Report(
        _("Zonal tides in the Earth's rotation"),
        notes.subtitle(scene),
        (),
        plots,
        _zonal_notes(comparison, ut1r),
        caption,
    )


@lru_cache(maxsize=2)
def _subdaily_curves(span: Window, comparison: Comparison, days: int) -> dict[str, list[Curve]]:
    values = _subdaily(span.forcing, comparison)
    return {
        key: [Curve(comparison.label, span.x, values[key], i, weight=thin(days))]
        for i, key in enumerate(_SUBDAILY)
    }


def subdaily_report(scene: Scene, edition: str = "2010", minus: str = "", days: int = 3) -> Report:
    comparison, span = Comparison(edition, minus), window(scene, days)
    here = _subdaily(now(scene), comparison)
    curves = {
        key: [span.through(curve, scene.time, here[key])]
        for key, (curve,) in _subdaily_curves(span, comparison, days).items()
    }
    plots = [
        span.plot(key, text, Axis(text, unit), curves[key], scene.time)
        for key, (text, unit) in _SUBDAILY.items()
    ]
    caption = _(
        "The ocean's tides, and in 2010 libration too. “Daily tides” in the dock adds them to every tab."
    )
    return Report(
        _("Diurnal and semidiurnal tides in the Earth's rotation"),
        notes.subtitle(scene),
        (),
        plots,
        _subdaily_notes(comparison),
        caption,
    )
