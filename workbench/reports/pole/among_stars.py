"""The pole's 26,000-year path on a chart of the stars."""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

import numpy as np

from workbench.astro.earth.precession.models import VONDRAK
from workbench.astro.stars.stars import Stars
from workbench.astro.time import clock
from workbench.astro.time.span import FIRST_YEAR, LAST_YEAR
from workbench.astro.units import DEG, Array
from workbench.astro.vectors import r1, rotate, separation
from workbench.catalogues import hipparcos
from workbench.compute.pole.pole_stars import FAINTEST_MAG, FIRST_EPOCH, LAST_EPOCH, PATH_EPOCHS, PolarSky
from workbench.documents.options import option
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.plot import Axis, Curve, Plot, marker, path_curve
from workbench.reports.pole.constellations import figure_members
from workbench.reports.precession.common import model_sources
from workbench.reports.report import Report
from workbench.reports.sky_chart import figure_indexes
from workbench.reports.table import Cell, Column, Table
from workbench.text.times import format_year

_FAINTEST_NAMED_MAG = 2.1
_SIGMA_OCTANTIS = "σ Octantis"
_SIGMA_OCTANTIS_HIP = 104382
_WORTH_NAMING_DEG = 3.0
_VIEW_DEG = 36.0
_CLEAR_OF_CENTRE_DEG = 10.0  # or a name would cover the pole of the ecliptic


@dataclass(frozen=True)
class _Chart(PolarSky):
    """Stereographic, about one pole of the J2000 ecliptic, as seen from inside the sphere."""

    def project(self, vector: Array) -> Array:
        x, y, z = np.moveaxis(rotate(r1(VONDRAK.eps0), vector), -1, 0)
        return np.array([self.sign * x, -y]) * 2 / (1 + self.sign * z) / DEG

    @cached_property
    def figures(self) -> Array:
        return figure_indexes(self.stars)

    @cached_property
    def constellations(self) -> dict[str, list[int]]:
        return figure_members(self.rows["hip"], self.figures)

    @cached_property
    def fixed_curves(self) -> list[Curve]:
        ticks = np.arange(FIRST_EPOCH, LAST_EPOCH - 1, 2000.0)
        texts = [f"{year:+.0f}".replace("-", "−") if year else "0" for year in ticks]
        return [
            path_curve(_("Path of the pole"), self.project(self.pole(PATH_EPOCHS[::5])), 1),
            path_curve("", self.project(self.pole(ticks)), 1, "points", weight=0.9, texts=texts),
            Curve(_("Pole of the ecliptic"), [0.0], [0.0], 2, "points", dash=3, weight=2.2),
        ]

    @cached_property
    def table(self) -> Table:
        columns = (
            Column("name", _("Star")),
            Column("v_mag", "V", "number", 1),
            Column("year", _("Closest in"), "number", 0),
            Column("distance_deg", _("Distance"), "number", 2, "°"),
        )
        rows = [
            (
                self.name(i),
                round(float(self.rows["v_mag"][i]), 2),
                Cell(year, format_year(round(year))),
                distance / DEG,
            )
            for i, year, distance in self.approaches
        ]
        return Table.of_rows("pole_stars", _("Pole stars of each age"), columns, rows)

    def epoch_near(self, x: float, y: float) -> float:
        path = self.project(self.pole(PATH_EPOCHS))
        return float(PATH_EPOCHS[np.hypot(path[0] - x, path[1] - y).argmin()])


_chart = cache(_Chart)


@cache
def _sigma_octantis() -> Stars:
    """The south's pole star of today, which is fainter than the rest of the chart."""
    rows = hipparcos.catalogue()
    return hipparcos.stars_of(rows[rows["hip"] == _SIGMA_OCTANTIS_HIP][0])


@lru_cache(maxsize=2)
def _star_curves(chart: _Chart, epoch: float) -> list[Curve]:
    xy = chart.project(chart.stars.at_epoch(epoch).position)
    lines = np.where(chart.figures >= 0, xy[:, chart.figures], np.nan)
    magnitude = chart.rows["v_mag"].astype(float)
    pole_stars = {
        index for index, _year, distance in chart.approaches if distance < 4 * DEG or magnitude[index] < 2.6
    }
    texts = [
        chart.name(i) if i in pole_stars or mag <= _FAINTEST_NAMED_MAG else ""
        for i, mag in enumerate(magnitude)
    ]
    sizes = np.round(0.4 + 0.32 * (FAINTEST_MAG - magnitude), 1)
    centres = np.transpose([xy[:, members].mean(1) for members in chart.constellations.values()])
    centres *= np.maximum(_CLEAR_OF_CENTRE_DEG / np.hypot(*centres), 1)
    curves = [
        path_curve(
            "", centres, "muted", "points", weight=0.0, texts=[name.upper() for name in chart.constellations]
        ),
        path_curve("", lines, 5, weight=0.5),
        path_curve(_("Stars"), xy, "text", "points", weight=sizes, texts=texts),
    ]
    if chart.sign < 0:
        place = chart.project(_sigma_octantis().at_epoch(epoch).position)
        curves.append(path_curve("", place[:, None], "text", "points", weight=0.7, texts=[_SIGMA_OCTANTIS]))
    return curves


@dataclass(frozen=True, kw_only=True)
class AmongStarsOptions:
    south: bool = option("south", False)
    epoch: float | None = option("epoch", None)


def among_stars_report(scene: Scene, options: AmongStarsOptions) -> Report:
    """`epoch` lets the chart go beyond the years that the shared time covers."""
    epoch = options.epoch
    chart = _chart(-1 if options.south else 1)
    found = [
        _(
            "The path is the long-term precession of Vondrák et al. (2011). Stars move with their proper "
            "motions."
        )
    ]
    if epoch is None:
        epoch = float(scene.time.epoch)
        year = clock.calendar_year(scene)
    else:
        year = int(epoch // 1)
        found.insert(
            0,
            _("The shared time covers {} to {}, so only this chart has moved.").format(FIRST_YEAR, LAST_YEAR),
        )
    pole = chart.pole(epoch)

    title = _("The pole in {}: {} is {:.2f}° away").format(format_year(year), *chart.pole_star(epoch))
    if options.south:
        faint_deg = separation(_sigma_octantis().at_epoch(epoch).position, pole) / DEG
        if faint_deg < _WORTH_NAMING_DEG:
            title = _("{}, and faint {} {:.2f}°").format(title, _SIGMA_OCTANTIS, faint_deg)
    curves = [
        *_star_curves(chart, round(epoch, -2)),
        *chart.fixed_curves,
        marker(chart.project(pole), _("Pole")),
    ]
    x, y = (Axis(label, "°", range=(-_VIEW_DEG, _VIEW_DEG), hidden=True) for label in "xy")
    plot = Plot("chart", title, x, y, curves, equal_aspect=True, epoch_near=chart.epoch_near)
    hint = _("Drag the marker, play the cycle, or click a star in the list to go to its age.")
    sources = f"{model_sources([VONDRAK])}; Hipparcos-2"
    return Report(
        _("The pole among the stars"), title, [chart.table], [plot], found, sources=sources, hint=hint
    )
