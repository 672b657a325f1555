"""Latitude and azimuth from the pole star, each as the sum of three table entries.

The almanacs expand both in series. Here each entry is a difference of exact values, so the tables serve
at any latitude and in any century, and what their sum leaves out is measured and stated.
"""

import erfa
import numpy as np

from workbench.astro.stars import chain
from workbench.astro.units import ARCMIN, DAY_S, DEG, HOUR, TURN, Array, Real
from workbench.astro.vectors import angles, wrap_signed
from workbench.i18n import _
from workbench.model.angles import format_dms, format_hms
from workbench.model.target import pole_star
from workbench.model.time_text import format_readings
from workbench.reports.almanac.sheet import Sheet
from workbench.reports.table import Column, Table

_HIGHEST_LAT_DEG = 75.0
_HOURS = np.arange(0, 24, 2)


def _corrections_arcmin(last: Real, lat: Real, ra: Real, dec: Real, sign: int) -> Array:
    """|latitude| − altitude, and the bearing east of the elevated pole times cos(latitude)."""
    azimuth, altitude = erfa.hd2ae(last - ra, sign * dec, lat)
    return np.array([lat - altitude, wrap_signed(azimuth) * np.cos(lat)]) / ARCMIN


def polaris_tables(sheet: Sheet) -> list[Table]:
    scene, sign = sheet.scene, 1 if sheet.scene.site.lat_deg >= 0 else -1
    star, own_deg = (
        pole_star(sign),
        min(abs(scene.site.lat_deg), _HIGHEST_LAT_DEG),
    )
    parts = int(np.clip(round(sheet.days / 30.4), 2, 120))
    context = scene.context_at(sheet.start.plus_days((np.arange(parts) + 0.5) / parts * sheet.days))
    places = chain.apparent(star.source(context), context)
    mean, dated = angles(places.mean(0)), [angle[:, None] for angle in angles(places)]

    sheet.require_rows(DAY_S // sheet.step_s)
    last = np.arange(0, DAY_S, sheet.step_s) / DAY_S * TURN
    a0, b0 = _corrections_arcmin(last, own_deg * DEG, *mean, sign)
    azimuth_deg = (90 - sign * (90 - b0 / 60 / np.cos(own_deg * DEG))) % 360
    first = [
        (Column("last_deg", _("Local sidereal time"), "hms", 0), last / DEG),
        (Column("a0_arcmin", "a₀", "signed", 2, "′"), a0),
        (Column("b0_arcmin", "b₀", "signed", 2, "′"), b0),
        (Column("az_deg", _("Azimuth at {:.2f}°").format(own_deg), "dm", 1), azimuth_deg),
    ]
    tables = [Table.of_columns("main", _("{}: a₀ and b₀, by sidereal time").format(star.name), first)]

    lats = np.arange(0, _HIGHEST_LAT_DEG + 1, 5)[:, None] * DEG
    base = _corrections_arcmin(_HOURS * HOUR, own_deg * DEG, *mean, sign)[:, None]
    by_lat = _corrections_arcmin(_HOURS * HOUR, lats, *mean, sign) - base
    by_date = _corrections_arcmin(_HOURS * HOUR, own_deg * DEG, dated[0], dated[1], sign) - base
    dates = [text.partition("T")[0] for text in format_readings(scene, context.time)]
    for order, values, what, leading in (
        (
            1,
            by_lat,
            _("latitude"),
            [(Column("lat_deg", _("Latitude"), "general", 3, "°"), np.round(lats[:, 0] / DEG) * sign + 0.0)],
        ),
        (
            2,
            by_date,
            _("date"),
            [
                (Column("date", _("Date")), dates),
                (Column("jd_tt", "JD (TT)", "number", 5, shown=False), context.time.jd),
            ],
        ),
    ):
        for letter, grid in zip("ab", values, strict=True):
            hours = [
                (Column(f"{letter}{order}_{h}h_arcmin", f"{h}ʰ", "signed", 2, "′"), grid[:, i])
                for i, h in enumerate(_HOURS)
            ]
            title = _("{}{}, by {} and sidereal time").format(letter, "₁₂"[order - 1], what)
            tables.append(Table.of_columns(f"{letter}{order}", title, [*leading, *hours]))

    exact = _corrections_arcmin(_HOURS * HOUR, lats[:, None], dated[0], dated[1], sign)
    left_out = np.abs(exact - base[:, None] - by_lat[:, :, None] - by_date[:, None]).max()
    bearing = (
        _("Azimuth = (b₀ + b₁ + b₂)/cos φ.") if sign > 0 else _("Azimuth = 180° − (b₀ + b₁ + b₂)/cos φ.")
    )
    sheet.notes.extend(
        [
            _(
                "|Latitude| = altitude, freed from refraction, + a₀ + a₁ + a₂. {} The sums are good to "
                "{:.2f}′."
            ).format(bearing, max(left_out, 0.01)),
            _(
                "a₀ and b₀ are for latitude {:.2f}°, and for the range's average place of {}: α {}, δ {}."
            ).format(own_deg, star.name, format_hms(mean[0] / DEG, 0), format_dms(mean[1] / DEG, 0)),
        ]
    )
    return tables
