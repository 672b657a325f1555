"""Every formulation of the pole and of the CIO, against SOFA's."""

from collections.abc import Collection
from functools import lru_cache

import erfa
import numpy as np

from workbench.astro.earth import cio, cip
from workbench.astro.time.instant import Time
from workbench.astro.units import UAS, YEAR_D, Array
from workbench.astro.vectors import dot
from workbench.files.tables import iers_series
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.progress import checkpoint
from workbench.reports.plot import Axis, Curve, Span, epoch_plot
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Table

LIMITS: Span = (1800.0, 2200.0)
POLE_WAYS = {
    "classical": _("Classical N·P·B"),
    "aoki_kinoshita": _("Aoki-Kinoshita"),
    "fukushima_williams": _("Fukushima-Williams"),
    "iers_closed": _("IERS, closed form"),
    "iers_series": _("IERS, series"),
    "rotation_vector": _("Rotation vector"),
}
CIO_WAYS = {
    "s_integral": _("1a. s by integration"),
    "s_series": _("1b. Series for s + XY/2"),
    "s_short_series": _("1c. Series for s + XY/2 + D"),
    "eo_series": _("2. Series for EO"),
    "cio_elements": _("3. CIO matrix elements"),
    "equinox_elements": _("4. Equinox matrix elements"),
    "s_from_eo": _("5. s from EO"),
    "kaplan": _("6. Kaplan's equation"),
}
_SAMPLES = 900


def _even_days(span: Span) -> Array:
    """Since J2000. The integrations have values there."""
    return np.unique(np.round((np.linspace(*span, _SAMPLES) - 2000) * YEAR_D / 2) * 2)


@lru_cache(maxsize=2)
def _reference(span: Span) -> tuple[Time, Array]:
    time = Time(2451545.0 + _even_days(span), 0.0)
    return time, erfa.pnm06a(*time.parts)


@lru_cache(maxsize=2)
def pole_residuals(span: Span) -> dict[str, Array]:
    """Each way's distance from the pole of ERFA's matrix."""
    (time, reference), series = _reference(span), iers_series()
    t = time.centuries
    nutation = cip.nutation(series, t)
    poles = {
        "classical": cip.pole_of(cip.classical_matrix(t, *nutation)),
        "aoki_kinoshita": cip.pole_of(cip.aoki_kinoshita_matrix(t, *nutation)),
        "fukushima_williams": cip.fukushima_williams_xy(t, *nutation),
        "iers_closed": cip.iers_closed_xy(t, *nutation),
        "iers_series": cip.iers_series_xy(series, t),
        "rotation_vector": cip.pole_of(cip.rotation_vector_matrix(t, *nutation)),
    }
    return {key: np.hypot(*(np.array(xy) - cip.pole_of(reference))) for key, xy in poles.items()}


@lru_cache(maxsize=1)
def _integrals() -> tuple[Array, Array, Array]:
    """Every second day over the limits: the day, s by integration, and the CIO by Kaplan's equation."""
    first, last = _even_days(LIMITS)[[0, -1]].astype(int)
    days, daily = np.arange(first, last + 1, 2.0), cio.DailyPole(iers_series(), first, last)
    checkpoint(0.1)
    daily.pole  # noqa: B018
    checkpoint(0.55)
    s = daily.integrate_s(days)
    checkpoint(0.85)
    return days, s, daily.integrate_kaplan(days)


@lru_cache(maxsize=2)
def cio_residuals(span: Span) -> dict[str, Array]:
    """Each way's distance along the equator from ERFA's CIO."""
    (time, reference), series = _reference(span), iers_series()
    t = time.centuries
    dpsi, deps = cip.nutation(series, t)
    to_true = cip.fukushima_williams_matrix(t, dpsi, deps)
    x, y = cip.pole_of(to_true)
    s, eo = cip.s_plus_half_xy(series, t) - x * y / 2, cio.eo_from_series(series, t, dpsi)
    days, integrated_s, kaplan = _integrals()
    on_grid = np.searchsorted(days, _even_days(span))
    origins = {
        "s_integral": cio.from_s(x, y, integrated_s[on_grid]),
        "s_series": cio.from_s(x, y, s),
        "s_short_series": cio.from_s(x, y, cio.s_from_short_series(series, t, x, y)),
        "eo_series": cio.from_eo(to_true, eo),
        "cio_elements": cio.from_cio_elements(x, y, s),
        "equinox_elements": cio.from_equinox_elements(to_true, cio.eo_from_s(to_true, s)),
        "s_from_eo": cio.from_s(x, y, cio.s_from_eo(to_true, eo)),
        "kaplan": kaplan[on_grid],
    }
    true_pole = cip.pole_of(reference)
    east = erfa.c2ixys(*true_pole, erfa.s06(*time.parts, *true_pole))[:, 1]
    return {key: dot(origin, east) for key, origin in origins.items()}


def formulations_report(
    scene: Scene, subject: str = "pole", hidden: Collection[str] = (), span: Span = LIMITS
) -> Report:
    ways, residuals = (POLE_WAYS, pole_residuals) if subject == "pole" else (CIO_WAYS, cio_residuals)
    found, epochs = residuals(span), _reference(span)[0].epoch
    curves = [
        Curve(label, epochs, found[key] / UAS, index, "points", dash=index, weight=0.6)
        for index, (key, label) in enumerate(ways.items())
        if key not in hidden
    ]
    title = _("Distance of each pole from SOFA's") if subject == "pole" else _("Each CIO, east of SOFA's")
    columns = (
        Column("formulation", _("Formulation")),
        Column("shown", _("Show"), "switch"),
        Column("largest_uas", _("Largest"), "number", 3, "µas"),
        Column("rms_uas", _("rms"), "number", 3, "µas"),
    )
    rows = [
        (Cell(key, ways[key]), key not in hidden, np.abs(r).max() / UAS, np.sqrt(np.mean(r**2)) / UAS)
        for key, r in found.items()
    ]
    y = Axis(_("Residual"), "µas")
    return Report(
        _("Formulations compared"),
        "IAU 2006/2000A",
        [Table.of_rows("residuals", _("Over the span shown"), columns, rows)],
        [epoch_plot("chart", title, y, curves, scene.time, span, LIMITS, shortest_span=0.5)],
        caption=_(
            "Each is computed its own way from the published coefficients. A microarcsecond is 0.03 mm on "
            "the ground."
        ),
    )
