"""Leap seconds and Earth orientation: the installed tables, with a user's newer file laid over them."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import astropy_iers_data as iers
import numpy as np

from workbench.astro.earth.eop import ROW, EopTable
from workbench.astro.time.calendar import Date, mjd_of
from workbench.astro.time.scales import CivilClock
from workbench.astro.units import Array
from workbench.errors import InputError
from workbench.files.cache import cached_array
from workbench.files.eop_formats import parse_eop
from workbench.files.tables import delta_t_spline
from workbench.files.text import read_text
from workbench.i18n import _

LIMIT_MB = 50
_MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec"


def _clock() -> CivilClock:
    text = Path(iers.IERS_LEAP_SECOND_FILE).read_text(encoding="utf-8")
    mjd, offset_s = np.loadtxt(text.splitlines(), usecols=(0, 4), unpack=True)
    known_until_mjd = int(mjd[-1])
    if expiry := re.search(r"expires on +(\d+) (\w{3})\w* (\d{4})", text):
        known_until_mjd = mjd_of(Date(int(expiry[3]), _MONTHS.index(expiry[2]) // 3 + 1, int(expiry[1])))
    return CivilClock(mjd, offset_s, known_until_mjd, delta_t_spline())


def _overlay(base: Array, top: Array) -> Array:
    """`top` wins on its own days, except that a prediction never replaces a measurement."""
    top = top[~(top["predicted"] & np.isin(top["mjd"], base["mjd"][~base["predicted"]]))]
    rows = np.concatenate([top, base])
    return rows[np.unique(rows["mjd"], return_index=True)[1]]


def _read(path: Path) -> Array:
    return parse_eop(read_text(path, LIMIT_MB), path.name)


@cache
def installed_table() -> EopTable:
    sources = (Path(iers.IERS_A_FILE), Path(iers.IERS_B_FILE))
    rows = cached_array("eop", ROW, sources, lambda: _overlay(*map(_read, sources)))
    return EopTable(rows, _clock(), f"astropy-iers-data {iers.__version__}")


def open_table(path: Path) -> EopTable:
    installed, newer = installed_table(), _read(path)
    # The older finals and C04 files have the same layout, but their offsets are Δψ and Δε of IAU 1980.
    recent = newer["dx_arcsec"][newer["mjd"] > 50000]
    if np.mean(np.abs(np.append(recent, 0)) > 0.01) > 0.3:
        raise InputError(
            _("{} has offsets from the IAU 1980 nutation. Open its IAU 2000 edition instead.").format(
                path.name
            )
        )
    rows = _overlay(installed.rows, newer)
    if np.any(gaps := np.diff(rows["mjd"]) > 31):
        raise InputError(
            _(
                "{} leaves a gap after MJD {:.0f}. Open a file that covers it, such as finals2000A.all."
            ).format(path.name, rows["mjd"][np.argmax(gaps)])
        )
    # A jump of a whole second in UT1−UTC is a leap second that the installed list may not know.
    clock = installed.clock
    jumps = np.round(np.diff(newer["dut1_s"])) * (newer["mjd"][1:] > clock.leap_mjd[-1])
    clock = replace(
        clock,
        leap_mjd=np.append(clock.leap_mjd, newer["mjd"][1:][jumps != 0]),
        tai_minus_utc_s=np.append(
            clock.tai_minus_utc_s, clock.tai_minus_utc_s[-1] + np.cumsum(jumps[jumps != 0])
        ),
        known_until_mjd=max(clock.known_until_mjd, int(newer["mjd"][~newer["predicted"]].max(initial=0))),
    )
    if jumps.any():
        # The installed predictions beyond the file were made without that second.
        rows = rows[rows["mjd"] <= newer["mjd"][-1]]
    return EopTable(rows, clock, path.name, str(path.resolve()))
