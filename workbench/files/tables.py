"""The fixed tables: series, the ΔT spline and constellation figures."""

from functools import cache

import numpy as np

from workbench.astro.earth.nutation import NutationModel
from workbench.astro.earth.series import ARGUMENTS_1980, ARGUMENTS_2003, IersSeries, Series
from workbench.astro.units import UAS, Array
from workbench.paths import bundled


def _numbers(name: str) -> tuple[list[str], Array]:
    with bundled("data", f"{name}.csv").open(encoding="utf-8") as stream:
        return next(stream).strip().split(","), np.loadtxt(stream, delimiter=",")


@cache
def series(name: str) -> Series:
    """After the multipliers, a column such as `x_sin1` holds the µas that multiply t¹·sin in x."""
    header, rows = _numbers(name)
    count = len(ARGUMENTS_2003)
    columns = [(column[:-5], column[-4:-1], int(column[-1])) for column in header[count:]]
    components = list(dict.fromkeys(column[0] for column in columns))
    shape = (len(rows), len(components), 1 + max(column[2] for column in columns))
    amplitudes = {"sin": np.zeros(shape), "cos": np.zeros(shape)}
    for (component, function, power), values in zip(columns, rows.T[count:], strict=True):
        amplitudes[function][:, components.index(component), power] = values * UAS
    arguments = ARGUMENTS_1980 if name == "nutation_iau1980" else ARGUMENTS_2003
    return Series(rows[:, :count], amplitudes["sin"], amplitudes["cos"], arguments)


def nutation_series(model: NutationModel) -> Series:
    return series(str(model.table))


@cache
def iers_series() -> IersSeries:
    return IersSeries(*map(series, ("nutation_iau2000a", "cip_xy", "cio_locator", "complementary_terms")))


@cache
def delta_t_spline() -> Array:
    return _numbers("delta_t_spline")[1]


@cache
def constellation_lines() -> Array:
    """Rows of line number, and J2000 right ascension and declination in degrees."""
    return _numbers("constellation_lines")[1]
