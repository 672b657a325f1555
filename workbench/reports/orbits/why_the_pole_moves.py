"""Precession and nutation from the torque on a rigid Earth, and the free wobble."""

from collections.abc import Collection
from functools import lru_cache

import numpy as np

from workbench.astro.earth import wobble
from workbench.astro.earth.model_sets import MODEL_SETS
from workbench.astro.earth.series import ARGUMENTS_2003
from workbench.astro.orbits import torque
from workbench.astro.orbits.heliocentric import GM
from workbench.astro.solar_system.ephemeris import EARTH, MOON, SUN
from workbench.astro.time.instant import J2000
from workbench.astro.units import ARCSEC, TURN, YEAR_D, Array
from workbench.i18n import _
from workbench.model.scene import Scene, model_equator
from workbench.reports.plot import Axis, Curve, Plot
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Table

PULLERS = {"moon": _("Moon"), "sun": _("Sun")}
_YEARS, _STEP_D = 38, 0.5  # two turns of the Moon's node, from 1990
_START = J2000.plus_days(-10 * YEAR_D)
_WOBBLE_D = 2400


def _summary(centuries: Array, pole: Array, obliquity: float) -> tuple[list[float], Array]:
    """In arcseconds: the rate in longitude, the 18.6-year amplitudes, and X and Y less precession."""
    node = np.polynomial.polynomial.polyval(centuries, ARGUMENTS_2003[4])
    design = np.column_stack([centuries**0, centuries, centuries**2, np.sin(node), np.cos(node)])
    terms = np.linalg.lstsq(design, pole[:, :2] / ARCSEC)[0]
    in_x, in_y = np.hypot(*terms[3:])
    return [terms[1, 0] / 100 / np.sin(obliquity), in_x / np.sin(obliquity), in_y], (
        pole[:, :2] / ARCSEC - design[:, :3] @ terms[:3]
    ).T


@lru_cache(maxsize=4)
def _forced(scene: Scene, on: frozenset[str]) -> tuple[Table, list[Plot]]:
    days = np.arange(0, _YEARS * YEAR_D, _STEP_D)
    times, state = _START.plus_days(days), scene.ephemeris.state
    equator, earth = model_equator(MODEL_SETS["iau2006"], times), state(EARTH, times)[0]
    real = equator.to_true[:, 2]
    rigid = torque.forced_pole(
        real[0],
        days,
        [
            (GM[code], state(code, times)[0] - earth)
            for key, code in (("moon", MOON), ("sun", SUN))
            if key in on
        ],
    )
    (ours, our_nod), (theirs, their_nod) = (
        _summary(times.centuries, pole, equator.mean_obliquity.mean()) for pole in (rigid, real)
    )
    labels = (
        Cell("precession_arcsec_yr", _("Precession in longitude (″/yr)")),
        Cell("nutation_in_longitude_arcsec", _("18.6-year nutation in longitude (″)")),
        Cell("nutation_in_obliquity_arcsec", _("and in obliquity (″)")),
    )
    columns = (
        Column("quantity", ""),
        Column("rigid", _("Rigid Earth"), "number", 3),
        Column("iau", "IAU 2006/2000A", "number", 3),
        Column("ratio_percent", _("Ratio"), "number", 2, "%"),
    )
    table = Table.of_rows(
        "forced",
        _("From 1990 to 2028"),
        columns,
        zip(labels, ours, theirs, 100 * np.divide(ours, theirs), strict=True),
    )

    def plot(key: str, title: str, label: str, pair: tuple[Array, Array]) -> Plot:
        curves = [
            Curve(name, times.epoch[::4], values[::4], index, weight=0.7)
            for index, (name, values) in enumerate(zip(("IAU", _("Rigid Earth")), pair, strict=True))
        ]
        return Plot(key, title, Axis(_("Year")), Axis(label, "″"), curves)

    return table, [
        plot("precession", _("The pole's X: precession"), "X", (real[:, 0] / ARCSEC, rigid[:, 0] / ARCSEC)),
        plot("x", _("X less precession: nutation"), "X", (their_nod[0], our_nod[0])),
        plot("y", _("Y less precession"), "Y", (their_nod[1], our_nod[1])),
    ]


@lru_cache(maxsize=1)
def _free(scene: Scene) -> tuple[Table, Plot]:
    table = scene.eop_table
    mjd = np.arange(table.mjd[0], table.measured_until_mjd)
    x, y = (1e3 * table.interpolate(mjd, name) for name in ("xp_arcsec", "yp_arcsec"))
    frequency, amplitude = wobble.spectrum(x, y)
    in_band = (frequency > wobble.CHANDLER_BAND[0]) & (frequency < wobble.CHANDLER_BAND[1])
    # From 1990, when the wobble was strong.
    rows = slice(first := int(_START.mjd - mjd[0]), first + _WOBBLE_D)
    observed, days = (
        np.array(wobble.band_part(x, y, wobble.CHANDLER_BAND))[:, rows],
        np.arange(float(_WOBBLE_D)),
    )
    euler = torque.free_wobble((observed[0, 0], -observed[1, 0]), days)
    turns = np.ptp(np.unwrap(np.arctan2(euler[1], euler[0]))) / TURN
    periods = [
        (Cell("euler", _("Euler's, for a rigid Earth")), days[-1] / turns),
        (
            Cell("chandler", _("Chandler's, observed")),
            YEAR_D / frequency[in_band][amplitude[in_band].argmax()],
        ),
    ]
    curves = [
        Curve(name, 1990 + days / YEAR_D, values, index, dash=index)
        for index, (name, values) in enumerate(((_("Observed"), observed[0]), (_("Rigid Earth"), euler[0])))
    ]
    return (
        Table.of_rows(
            "free",
            _("The free wobble"),
            (Column("wobble", ""), Column("period_d", _("Period"), "number", 1, _("days"))),
            periods,
        ),
        Plot("wobble", _("The free wobble, from one start"), Axis(_("Year")), Axis("x", "mas"), curves),
    )


def torque_report(scene: Scene, pullers: Collection[str] = tuple(PULLERS)) -> Report:
    (forced, plots), (free, wobbling) = _forced(scene.timeless(), frozenset(pullers)), _free(scene.timeless())
    caption = _(
        "The Sun and the Moon pull on the equatorial bulge. The real Earth yields, which changes the "
        "nutation a little and slows the wobble a great deal."
    )
    found = [
        _("The dynamical flattening is {}, which is itself found from the observed precession.").format(
            torque.FLATTENING
        )
    ]
    return Report(_("Why the pole moves"), "", [forced, free], [*plots, wobbling], found, caption)
