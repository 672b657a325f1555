"""Reading a place from the almanac's ten-day table."""

from functools import lru_cache

import numpy as np

from workbench.astro.stars import chain, ten_day
from workbench.astro.stars.day_numbers import star_constants
from workbench.astro.units import ARCSEC, DEG, TIME_SECOND, Array
from workbench.astro.vectors import angles, direction, offsets, separation, wrap_signed
from workbench.files.tables import nutation_series
from workbench.i18n import _
from workbench.model import clock
from workbench.model.scene import Scene
from workbench.model.time_text import format_date
from workbench.reports import notes
from workbench.reports.place.reduction import reduction_of
from workbench.reports.place.worksheet import day_numbers_of
from workbench.reports.plot import Axis, Curve, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Fact, Table, dec_column, facts_table, ra_column

_LABELS = {"linear": _("Linear"), "bessel": _("Bessel"), "lagrange": _("Lagrange")}


def _differences(name: str, values: Array, unit: str, decimals: int) -> list[tuple[Column, object]]:
    mark, tip = {"s": "s", "arcsec": "″"}[unit], _("The first difference is to the next row")
    return [
        (Column(f"{name}_first_{unit}", "Δ′", "signed", decimals, mark, tip), [*np.diff(values), None]),
        (Column(f"{name}_second_{unit}", "Δ″", "signed", decimals, mark), [None, *np.diff(values, 2), None]),
    ]


@lru_cache(maxsize=2)
def _curves(scene: Scene, first_day: float) -> list[list[Curve]]:
    """Right ascension and declination over the table's thirty days, less the chord between its ends."""
    days = np.linspace(0, 3 * ten_day.STEP_D, 121)
    context = scene.context_at(clock.from_reading(scene, first_day, 0.0, "utc").plus_days(days))
    smoothed = ten_day.without_short_period(context, nutation_series(scene.model.nutation))
    places = [chain.apparent(scene.stars_at(context.time[60]), each) for each in (context, smoothed)]
    curves = []
    for whole, smooth in zip(*(offsets(places[1][0], place) for place in places), strict=True):
        whole, smooth = ((values - smooth[-1] * days / days[-1]) / ARCSEC for values in (whole, smooth))
        curves.append(
            [
                series_curve(0, _("Rigorous"), days, whole),
                series_curve(1, _("No short period"), days, smooth),
                Curve("", days[::40], smooth[::40], 1, "points", weight=1.6),
            ]
        )
    return curves


def _plots(scene: Scene, days: Array) -> list[Plot]:
    ticks = tuple((day - days[0], format_date(day, scene.calendar)[-5:]) for day in days)
    x = Axis(_("Days of the table"), ticks=ticks, range=(-1, days[-1] - days[0] + 1))
    titles = {
        "Δα cos δ": _("Right ascension, less its steady change"),
        "Δδ": _("Declination, less its steady change"),
    }
    return [
        Plot(
            f"plot{i}",
            title,
            x,
            Axis(label, "″"),
            curves,
            cursor_x=scene.context.eop.utc_mjd - days[0],
            x_text=_("day {:.2f}").format,
        )
        for i, ((label, title), curves) in enumerate(
            zip(titles.items(), _curves(scene.timeless(), days[0]), strict=True)
        )
    ]


def interpolation_report(scene: Scene) -> Report:
    mjd = scene.context.eop.utc_mjd
    days = ten_day.tabular_day_before(mjd) + ten_day.STEP_D * np.arange(-1, 3)
    factor = (mjd - days[1]) / ten_day.STEP_D
    times = clock.from_reading(scene, days, 0.0, "utc")
    smoothed = ten_day.without_short_period(scene.context_at(times), nutation_series(scene.model.nutation))
    ra, dec = angles(chain.apparent(scene.stars, smoothed))
    ra = ra[0] + wrap_signed(ra - ra[0])
    entries = Table.of_columns(
        "ten_day",
        _("1. The table: apparent places without short-period nutation"),
        [
            (Column("date", _("0h UT")), [format_date(day, scene.calendar) for day in days]),
            (ra_column(3), ra / DEG % 360),
            *_differences("ra", ra / TIME_SECOND, "s", 3),
            (dec_column(2), dec / DEG),
            *_differences("dec", dec / ARCSEC, "arcsec", 2),
        ],
    )

    numbers = day_numbers_of(scene.context)
    k = star_constants(ra[1], dec[1], numbers)
    short = np.array([numbers.A_short * k[a] + numbers.B_short * k[b] for a, b in (("a", "b"), ("a′", "b′"))])
    factors = (
        Fact("factor", _("Interpolation factor n"), factor, "number", 4),
        Fact("bessel_coefficient", "B₂ = n(n − 1)/4", factor * (factor - 1) / 4, "signed", 4),
        Fact("A_short_arcsec", "A′", numbers.A_short / ARCSEC, "signed", 3, "″"),
        Fact("B_short_arcsec", "B′", numbers.B_short / ARCSEC, "signed", 3, "″"),
        Fact("short_ra_s", "A′a + B′b", short[0] / TIME_SECOND, "signed", 4, "ˢ"),
        Fact("short_dec_arcsec", "A′a′ + B′b′", short[1] / ARCSEC, "signed", 3, "″"),
    )

    rigorous = reduction_of(scene).after["nutation"]
    rows = []
    for key, interpolate in ten_day.INTERPOLATIONS.items():
        read = np.array([interpolate(ra, factor), interpolate(dec, factor)])
        full = direction(*(read + short))
        cells = (
            *np.degrees(angles(direction(*read))),
            *np.degrees(angles(full)),
            separation(full, rigorous) / ARCSEC,
        )
        rows.append((Cell(key, _LABELS[key]), *cells))
    rows.append((Cell("rigorous", _("Rigorous")), None, None, *np.degrees(angles(rigorous)), None))
    columns = (
        Column("method", _("Method")),
        ra_column(3, "read_ra_deg", _("α interpolated")),
        Column("read_dec_deg", _("δ interpolated"), "dms", 2),
        ra_column(3, label=_("α with short period")),
        Column("dec_deg", _("δ with short period"), "dms", 2),
        Column("residual_arcsec", _("From rigorous"), "size"),
    )
    return Report(
        _("{}: interpolation in the ten-day table").format(scene.target.name),
        notes.subtitle(scene, site=True),
        (
            entries,
            facts_table("factors", _("2. This instant"), factors),
            Table.of_rows("interpolated", _("3. The place"), columns, rows, emphasis={3: "total"}),
        ),
        _plots(scene, days),
        notes=notes.celestial_notes(scene),
        caption=_(
            "Type the instant in the time bar as civil time, as “1986-10-01 03:19 LST”, or as “1986-10-01 "
            "transit”."
        ),
    )
