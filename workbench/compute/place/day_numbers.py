"""The reduction by day numbers, and how far it is from the rigorous one."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from workbench.astro.context import Context
from workbench.astro.earth.model_sets import ModelSet
from workbench.astro.stars import chain
from workbench.astro.stars.day_numbers import (
    DayNumbers,
    Worksheet,
    mean_place,
    nearest_year_start,
    worksheet,
    worksheets,
)
from workbench.astro.stars.old_catalogue import columns_of
from workbench.astro.stars.stars import Stars
from workbench.astro.time import clock
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, Array, Real
from workbench.astro.vectors import direction, separation
from workbench.catalogues.tables import nutation_series
from workbench.compute.place.reduction import Reduction, reduction_of
from workbench.model.scene import Scene

_NO_DEFLECTION = {"light_deflection"}
GRID_DEC_DEG = 89.3 * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 61))


def day_numbers_of(context: Context) -> DayNumbers:
    return DayNumbers(context, nutation_series(context.orientation.model.nutation))


def numbers_now(scene: Scene, from_table: bool) -> DayNumbers:
    """For the very instant, or as the almanac's reader gets them: from the rows for 0h UT on either side."""
    if not from_table:
        return day_numbers_of(scene.context)
    day, fraction = divmod(scene.context.eop.utc_mjd, 1)
    rows = scene.context_at(clock.from_reading(scene, day + np.arange(2), 0.0, "utc"))
    return DayNumbers(
        rows, nutation_series(scene.model.nutation), float(nearest_year_start(scene.time))
    ).interpolated(float(fraction))


def worksheet_of(scene: Scene, method: str, numbers: DayNumbers, second_order: bool = True) -> Worksheet:
    return worksheet(method, scene.target.mean_at(scene.model, numbers.year_start), numbers, second_order)


def _places(mean: Stars, numbers: DayNumbers, variants: Sequence[tuple[str, bool]]) -> list[Array]:
    sheets = worksheets({method for method, _second_order in variants}, mean, numbers)
    return [
        (sheets[method] if second_order else sheets[method].without_second_order).apparent
        for method, second_order in variants
    ]


def places_by(scene: Scene, numbers: DayNumbers, variants: Sequence[tuple[str, bool]]) -> list[Array]:
    """The target's apparent place by each method, with or without the second-order terms."""
    return _places(scene.target.mean_at(scene.model, numbers.year_start), numbers, variants)


def reduction_by(scene: Scene, method: str, from_table: bool) -> Reduction:
    """The rigorous reduction, with its apparent place and all that follows replaced by the method's."""
    apparent = worksheet_of(scene, method, numbers_now(scene, from_table)).apparent
    later = chain.observe(apparent, scene.stars, scene.context)
    return Reduction(scene, reduction_of(scene).after | {"nutation": apparent} | later)


def method_residuals(scene: Scene, apparent: Array) -> tuple[Real, Real]:
    """From the rigorous place, and from that without light deflection, which the day numbers lack."""
    whole, undeflected = (chain.apparent(scene.stars, scene.context, off) for off in ((), _NO_DEFLECTION))
    return separation(apparent, whole), separation(apparent, undeflected)


@lru_cache(maxsize=2)
def _grid(model: ModelSet, year_start: float) -> tuple[Stars, Stars]:
    """Stars round each circle of declination, an hour apart: as mean places, and on the base frame."""
    ra, dec = np.meshgrid(np.arange(0, 360, 15) * DEG, GRID_DEC_DEG * DEG)
    mean = Stars.from_catalogue(ra, dec, year_start)
    return mean, mean.rotated(model.mean_equator(Time.from_epoch(year_start)).to_mean.T)


def residuals_by_declination(
    scene: Scene, numbers: DayNumbers, variants: Sequence[tuple[str, bool]]
) -> list[Array]:
    """The largest round each circle of the grid, for each method with or without the second order."""
    mean, on_base_frame = _grid(scene.model, float(numbers.year_start))
    rigorous = chain.apparent(on_base_frame, scene.context, _NO_DEFLECTION)
    places = _places(mean, numbers, variants)
    return [np.max(separation(place, rigorous), axis=1) for place in places]


def residuals_through(scene: Scene, context: Context, variants: Sequence[tuple[str, bool]]) -> list[Real]:
    """Of the scene's star at each instant of `context`."""
    numbers = day_numbers_of(context)
    rigorous = chain.apparent(scene.stars_at(context.time), context, _NO_DEFLECTION)
    return [separation(place, rigorous) for place in places_by(scene, numbers, variants)]


def column_errors(scene: Scene, year: float, years_after: Array) -> list[Real]:
    """Of the mean place that a printed catalogue's columns give: with one, two and three of their terms."""
    stars = scene.stars_at(Time.from_epoch(year))
    variations = columns_of(stars, scene.model, year)
    rigorous = mean_place(stars, scene.model, year + years_after).position
    errors = []
    for count in (1, 2, 3):
        ra, dec = (each.place + sum(each.terms(years_after)[:count]) for each in variations)
        errors.append(separation(direction(ra, dec), rigorous))
    return errors
