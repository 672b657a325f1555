"""The installed IERS tables and leap seconds."""

import re
from functools import cache
from pathlib import Path

import astropy_iers_data as iers
import numpy as np

from workbench.astro.earth.eop import ROW, EopTable
from workbench.astro.time.calendar import Date, mjd_of
from workbench.astro.time.scales import CivilClock
from workbench.astro.units import Array
from workbench.catalogues.tables import delta_t_spline
from workbench.files.cache import cached_array

LIMIT_MB = 50
_MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec"


def _clock() -> CivilClock:
    text = Path(iers.IERS_LEAP_SECOND_FILE).read_text(encoding="utf-8")
    mjd, offset_s = np.loadtxt(text.splitlines(), usecols=(0, 4), unpack=True)
    known_until_mjd = int(mjd[-1])
    if expiry := re.search(r"expires on +(\d+) (\w{3})\w* (\d{4})", text):
        known_until_mjd = mjd_of(Date(int(expiry[3]), _MONTHS.index(expiry[2]) // 3 + 1, int(expiry[1])))
    return CivilClock(mjd, offset_s, known_until_mjd, delta_t_spline())


def overlay(base: Array, top: Array) -> Array:
    """`top` wins on its own days, except that a prediction never replaces a measurement."""
    top = top[~(top["predicted"] & np.isin(top["mjd"], base["mjd"][~base["predicted"]]))]
    rows = np.concatenate([top, base])
    return rows[np.unique(rows["mjd"], return_index=True)[1]]


def read_rows(path: Path) -> Array:
    from workbench.catalogues.eop_formats import parse_eop  # not needed once the table is in the cache
    from workbench.files.text import read_text

    return parse_eop(read_text(path, LIMIT_MB), path.name)


@cache
def installed_table() -> EopTable:
    sources = (Path(iers.IERS_A_FILE), Path(iers.IERS_B_FILE))
    rows = cached_array("eop", ROW, sources, lambda: overlay(*map(read_rows, sources)))
    return EopTable(rows, _clock(), f"astropy-iers-data {iers.__version__}")
