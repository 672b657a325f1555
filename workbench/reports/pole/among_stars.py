"""The pole's 26,000-year path on a chart of the stars."""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

import numpy as np

from workbench.astro.earth.precession.models import VONDRAK
from workbench.astro.stars.stars import Stars
from workbench.astro.units import DEG, Array, Real
from workbench.astro.vectors import direction, r1, rotate, separation
from workbench.files import hipparcos
from workbench.files.star_names import names_of
from workbench.i18n import _
from workbench.model import clock
from workbench.model.scene import FIRST_YEAR, LAST_YEAR, Scene
from workbench.model.time_text import format_year
from workbench.reports.plot import Axis, Curve, Plot, marker, path_curve
from workbench.reports.report import Report
from workbench.reports.sky_chart import figure_indexes
from workbench.reports.table import Cell, Column, Table

FIRST_EPOCH, LAST_EPOCH = -10000, 16000
_EPOCHS = np.arange(FIRST_EPOCH, LAST_EPOCH + 1, 20.0)
_FAINTEST_MAG, _FAINTEST_POLE_STAR_MAG, _FAINTEST_NAMED_MAG = 5.2, 3.7, 2.1
_NEAR_POLE, _CHART_RADIUS = 8.5 * DEG, 75 * DEG
_VIEW_DEG = 36.0


@dataclass(frozen=True)
class _Chart:
    """Stereographic, about one pole of the J2000 ecliptic, as seen from inside the sphere."""

    sign: int  # +1 north, −1 south

    def project(self, vector: Array) -> Array:
        x, y, z = np.moveaxis(rotate(r1(VONDRAK.eps0), vector), -1, 0)
        return np.array([self.sign * x, -y]) * 2 / (1 + self.sign * z) / DEG

    def pole(self, epoch: Real) -> Array:
        return self.sign * VONDRAK.matrix((epoch - 2000) / 100)[..., 2, :]

    @cached_property
    def centre(self) -> Array:
        return self.sign * r1(VONDRAK.eps0)[2]

    @cached_property
    def rows(self) -> Array:
        rows = hipparcos.catalogue()
        rows = rows[rows["v_mag"] <= _FAINTEST_MAG]
        return rows[separation(direction(rows["ra"], rows["dec"]), self.centre) < _CHART_RADIUS]

    @cached_property
    def stars(self) -> Stars:
        return hipparcos.stars_of(self.rows)

    @cached_property
    def figures(self) -> Array:
        return figure_indexes(self.stars)

    @cached_property
    def approaches(self) -> list[tuple[int, float, float]]:
        """Index, year and distance of each bright star that the pole passes."""
        found = []
        path = self.pole(_EPOCHS)
        near_path = np.abs(separation(self.stars.position, self.centre) - VONDRAK.eps0) < 2 * _NEAR_POLE
        for index in np.flatnonzero((self.rows["v_mag"] <= _FAINTEST_POLE_STAR_MAG) & near_path):
            star = hipparcos.stars_of(self.rows[index])
            roughly = int(separation(star.at_epoch(_EPOCHS).position, path).argmin())
            epochs = _EPOCHS[roughly] + np.arange(-20.0, 21.0)
            distance = separation(star.at_epoch(epochs).position, self.pole(epochs))
            if distance.min() < _NEAR_POLE and 0 < roughly < len(_EPOCHS) - 1:
                found.append((int(index), float(epochs[distance.argmin()]), float(distance.min())))
        return sorted(found, key=lambda approach: approach[1])

    def name(self, index: int) -> str:
        return names_of(int(self.rows["hip"][index])).title

    @cached_property
    def fixed_curves(self) -> list[Curve]:
        ticks = np.arange(FIRST_EPOCH, LAST_EPOCH - 1, 2000.0)
        texts = [f"{year:+.0f}".replace("-", "−") if year else "0" for year in ticks]
        return [
            path_curve(_("Path of the pole"), self.project(self.pole(_EPOCHS[::5])), 1),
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
        path = self.project(self.pole(_EPOCHS))
        return float(_EPOCHS[np.hypot(path[0] - x, path[1] - y).argmin()])


_chart = cache(_Chart)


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
    sizes = np.round(0.4 + 0.32 * (_FAINTEST_MAG - magnitude), 1)
    return [
        path_curve("", lines, 5, weight=0.5),
        path_curve(_("Stars"), xy, "text", "points", weight=sizes, texts=texts),
    ]


def among_stars_report(scene: Scene, south: bool = False, epoch: float | None = None) -> Report:
    """`epoch` lets the chart go beyond the years that the shared time covers."""
    chart = _chart(-1 if south else 1)
    found = [
        _(
            "The path is the long-term precession of Vondrák et al. (2011). Stars move with their proper "
            "motions."
        )
    ]
    if epoch is None:
        epoch, year = scene.time.epoch, clock.calendar_year(scene)
    else:
        year = int(epoch // 1)
        found.insert(
            0,
            _("The shared time covers {} to {}, so only this chart has moved.").format(FIRST_YEAR, LAST_YEAR),
        )
    pole = chart.pole(epoch)
    distance = separation(chart.stars.at_epoch(epoch).position, pole)
    nearest = int(np.where(chart.rows["v_mag"] <= _FAINTEST_POLE_STAR_MAG, distance, np.inf).argmin())
    title = _("The pole in {}: {} is {:.2f}° away").format(
        format_year(year), chart.name(nearest), distance[nearest] / DEG
    )
    curves = [
        *_star_curves(chart, round(epoch, -2)),
        *chart.fixed_curves,
        marker(chart.project(pole), _("Pole (drag it)")),
    ]
    x, y = (Axis(label, "°", range=(-_VIEW_DEG, _VIEW_DEG), hidden=True) for label in "xy")
    plot = Plot("chart", title, x, y, curves, equal_aspect=True, epoch_near=chart.epoch_near)
    caption = _("Drag the marker, play the cycle, or click a star in the list to go to its age.")
    return Report(_("The pole among the stars"), title, [chart.table], [plot], found, caption)
