"""The day-number methods measured against the rigorous reduction."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from workbench.astro.stars.day_numbers import DayNumbers
from workbench.astro.units import ARCSEC, MAS, Array, Real, in_degrees
from workbench.astro.vectors import angles
from workbench.compute.place.day_numbers import (
    GRID_DEC_DEG,
    day_numbers_of,
    method_residuals,
    places_by,
    residuals_by_declination,
    residuals_through,
)
from workbench.compute.place.reduction import reduction_of
from workbench.documents.options import NoOptions
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Curve, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Table, dec_column, ra_column
from workbench.reports.year_axis import Year, year_of

# By method, and whether it has the second-order terms.
_VARIANTS = {
    ("besselian", True): _("Besselian with J"),
    ("independent", True): _("Independent with J"),
    ("besselian", False): _("Besselian without J"),
    ("independent", False): _("Independent without J"),
}
_RESIDUAL = Axis(_("Residual"), "mas", "log")


def _table(scene: Scene, numbers: DayNumbers) -> Table:
    places = [(Cell("rigorous", _("Rigorous")), reduction_of(scene).after["nutation"])]
    by_day_numbers = places_by(scene, numbers, list(_VARIANTS))
    for ((method, second_order), label), place in zip(_VARIANTS.items(), by_day_numbers, strict=True):
        key = method if second_order else f"{method}_no_j"
        places.append((Cell(key, label), place))
    columns = (
        Column("method", _("Method")),
        ra_column(),
        dec_column(),
        Column("residual_arcsec", _("From rigorous"), "size"),
        Column("residual_no_deflection_arcsec", _("From rigorous without deflection"), "size"),
    )
    residuals = method_residuals(scene, np.array([place for _name, place in places]))
    rows = [
        (name, *in_degrees(angles(place)), *residuals_arcsec)
        for (name, place), residuals_arcsec in zip(places, np.array(residuals).T / ARCSEC, strict=True)
    ]
    return Table.of_rows("methods", _("Apparent place by each method"), columns, rows)


def _curves(x: Array, residuals: Sequence[Real]) -> list[Curve]:
    return [series_curve(i, label, x, residuals[i] / MAS) for i, label in enumerate(_VARIANTS.values())]


def _against_declination(scene: Scene, numbers: DayNumbers) -> Plot:
    curves = _curves(GRID_DEC_DEG, residuals_by_declination(scene, numbers, list(_VARIANTS)))
    title = _("Largest residual today at each declination")
    return Plot("declination", title, Axis(_("Declination"), "°", range=(-90, 90)), _RESIDUAL, curves)


@lru_cache(maxsize=2)
def _through_year(scene: Scene, year: Year) -> list[Curve]:
    return _curves(year.days, residuals_through(scene, year.context, list(_VARIANTS)))


def methods_report(scene: Scene, _options: NoOptions) -> Report:
    numbers = day_numbers_of(scene.context)
    year = year_of(scene)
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
            "J stands for the second-order terms. The two classical methods are one formula rearranged, so "
            "their curves coincide. The plots leave out light deflection."
        ),
    )
