"""The columns of a printed catalogue, computed for any star."""

import numpy as np

from workbench.astro.stars.day_numbers import mean_place
from workbench.astro.stars.old_catalogue import Variation, columns_of
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, DEG, MAS, TIME_SECOND
from workbench.astro.vectors import direction, separation
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model.scene import FIRST_YEAR, LAST_YEAR, Scene
from workbench.model.target import OldEntry
from workbench.reports import notes
from workbench.reports.plot import Axis, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Table, formatted

_LINES = {
    "annual": _("Annual variation, AV"),
    "secular": _("Secular variation, SV"),
    "third": _("Third term, III"),
    "proper_motion": _("Annual proper motion"),
}


def _table(key: str, title: str, ra: Variation, dec: Variation) -> Table:
    place = (
        Cell("place", _("Mean place")),
        Cell(ra.place / TIME_SECOND, formatted(ra.place / DEG, "hms", 3)),
        Cell(dec.place / ARCSEC, formatted(dec.place / DEG, "dms", 2)),
    )
    rows = [
        (Cell(k, label), getattr(ra, k) / TIME_SECOND, getattr(dec, k) / ARCSEC)
        for k, label in _LINES.items()
    ]
    columns = (
        Column("line", ""),
        Column("ra_s", "α", "signed", 4, "s"),
        Column("dec_arcsec", "δ", "signed", 3, "″"),
    )
    return Table.of_rows(key, title, columns, [place, *rows])


def catalogue_columns_report(scene: Scene, year: float = 1975.0) -> Report:
    require_range(_("The catalogue's year"), year, FIRST_YEAR, LAST_YEAR)
    target, stars = scene.target, scene.stars_at(Time.from_epoch(year))
    ra, dec = columns_of(stars, scene.model, year)
    tables = [_table("columns", _("{} for {:.1f}, computed").format(target.name, year), ra, dec)]
    if isinstance(target, OldEntry):
        tables.append(
            _table("entry", _("The entry for {:.1f}, as typed").format(target.year), *target.variations)
        )
    years = np.linspace(-100, 100, 200)
    rigorous = mean_place(stars, scene.model, year + years).position
    curves = [
        series_curve(
            count - 1,
            label,
            year + years,
            separation(direction(*(v.place + sum(v.terms(years)[:count]) for v in (ra, dec))), rigorous)
            / MAS,
        )
        for count, label in enumerate(("AV", "AV + SV", "AV + SV + III"), 1)
    ]
    title = _("Error of the mean place carried by the columns")
    return Report(
        _("{}: catalogue columns").format(target.name),
        scene.model.label,
        tables,
        [Plot("error", title, Axis(_("Year")), Axis(_("Error"), "mas", "log"), curves)],
        notes.star_notes(scene) + notes.model_notes(scene.at(Time.from_epoch(year))),
        _("After t years the mean place is the catalogue's plus t·AV + t²/200·SV + (t/100)³·III."),
    )
