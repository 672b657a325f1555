"""The day-number methods measured against the rigorous reduction."""

from functools import lru_cache

import numpy as np

from workbench.astro.stars import chain
from workbench.astro.stars.day_numbers import DayNumbers, worksheet
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, DEG, MAS
from workbench.astro.vectors import angles, separation
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.place.worksheet import day_numbers_of, worksheet_of
from workbench.reports.plot import Axis, Curve, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Table, dec_column, ra_column
from workbench.reports.year_axis import Year, year_of

_NO_DEFLECTION = {"light_deflection"}
_VARIANTS = (
    ("besselian", True, _("Besselian, with J")),
    ("independent", True, _("Independent, with J")),
    ("besselian", False, _("Besselian, no J")),
    ("independent", False, _("Independent, no J")),
)
_RESIDUAL = Axis(_("Residual"), "mas", "log")


def _table(scene: Scene, numbers: DayNumbers) -> Table:
    references = [chain.apparent(scene.stars, scene.context, off) for off in ((), _NO_DEFLECTION)]
    places = [(Cell("rigorous", _("Rigorous")), references[0])] + [
        (Cell(method + ("_no_j" if not j else ""), label), worksheet_of(scene, method, numbers, j).apparent)
        for method, j, label in _VARIANTS
    ]
    columns = (
        Column("method", _("Method")),
        ra_column(),
        dec_column(),
        Column("residual_arcsec", _("From rigorous"), "size"),
        Column("residual_no_deflection_arcsec", _("From rigorous without deflection"), "size"),
    )
    rows = [
        (name, *np.degrees(angles(place)), *(separation(place, other) / ARCSEC for other in references))
        for name, place in places
    ]
    return Table.of_rows("methods", _("Apparent place by each method"), columns, rows)


def _against_declination(scene: Scene, numbers: DayNumbers) -> Plot:
    dec_deg = 89.3 * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 121))
    ra, dec = np.meshgrid(np.arange(0, 360, 15) * DEG, dec_deg * DEG)
    mean = Stars.from_catalogue(ra, dec, numbers.year_start)
    to_start = scene.model.mean_equator(Time.from_epoch(numbers.year_start)).to_mean
    rigorous = chain.apparent(mean.rotated(to_start.T), scene.context, _NO_DEFLECTION)
    curves = [
        series_curve(
            i, label, dec_deg, separation(worksheet(method, mean, numbers, j).apparent, rigorous).max(1) / MAS
        )
        for i, (method, j, label) in enumerate(_VARIANTS)
    ]
    title = _("Largest residual today, round each circle of declination")
    return Plot("declination", title, Axis(_("Declination"), "°", range=(-90, 90)), _RESIDUAL, curves)


@lru_cache(maxsize=2)
def _through_year(scene: Scene, year: Year) -> list[Curve]:
    numbers = day_numbers_of(year.context)
    rigorous = chain.apparent(scene.stars_at(year.context.time), year.context, _NO_DEFLECTION)
    return [
        series_curve(
            i, label, year.days, separation(worksheet_of(scene, method, numbers, j).apparent, rigorous) / MAS
        )
        for i, (method, j, label) in enumerate(_VARIANTS)
    ]


def methods_report(scene: Scene) -> Report:
    numbers, year = day_numbers_of(scene.context), year_of(scene)
    title = _("Residual of {} through the year").format(scene.target.name)
    return Report(
        _("{}: three methods compared").format(scene.target.name),
        notes.subtitle(scene),
        [_table(scene, numbers)],
        [
            _against_declination(scene, numbers),
            year.plot("year", title, _RESIDUAL, _through_year(scene.timeless(), year), scene.time),
        ],
        notes.celestial_notes(scene),
        _(
            "The two classical methods are one formula rearranged, so their curves coincide. The plots "
            "leave out light deflection."
        ),
    )
