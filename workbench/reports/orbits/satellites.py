"""An Earth satellite's drifting elements."""

from functools import lru_cache

import numpy as np

from workbench.astro.orbits.satellite import DATED_FORCES, LOWEST_KM
from workbench.astro.solar_system.ephemeris import Ephemeris
from workbench.astro.units import DAY_S, DEG, J2000_JD, Array
from workbench.compute.orbits.satellites import (
    COMPARED_TURNS,
    SAMPLES_A_TURN,
    SCALE_HEIGHT_KM,
    TOLERANCES_KM,
    SatelliteOptions,
    compare_methods,
    follow_satellite,
)
from workbench.i18n import _, pgettext
from workbench.model.scene import Scene
from workbench.reports.plot import Axis, Curve, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Column, Columns, Table

_ELEMENTS = (
    ("a", "a", "km", 1.0),
    ("e", "e", "", 1.0),
    ("i", "i", "°", DEG),
    ("node", "Ω", "°", DEG),
    ("peri", "ω", "°", DEG),
)
_TITLES = {
    "a": _("Semi-major axis a"),
    "e": _("Eccentricity e"),
    "i": _("Inclination i"),
    "node": pgettext("on the equator", "Ascending node Ω"),
    "peri": _("Argument of perigee ω"),
}


def _curve(way: str, name: str, days: Array, values: Array) -> Curve:
    """Gauss's values would hide the numerical ones that they equal, so they are drawn as each turn's mean."""
    days = days[: len(values)]
    if way == "gauss":
        whole = len(values) // SAMPLES_A_TURN * SAMPLES_A_TURN
        x, y = (each[:whole].reshape(-1, SAMPLES_A_TURN).mean(1) for each in (days, values))
        return Curve(_("Gauss, mean of a turn"), x, y, 1, "points")
    return (
        Curve(name, days, values, 0, weight=0.5)
        if way == "cowell"
        else Curve(name, days, values, 2, weight=1.2)
    )


@lru_cache(maxsize=2)
def _satellite(ephemeris: Ephemeris, start_jd: float, options: SatelliteOptions) -> Report:
    run = follow_satellite(ephemeris, start_jd, options)
    seconds = run.seconds
    results = run.elements

    names = {"cowell": _("Numerical"), "gauss": _("Gauss"), "lagrange": _("Lagrange")}
    plots = [
        Plot(
            key,
            _TITLES[key],
            Axis(_("Time"), _("days")),
            Axis(symbol, unit),
            [
                _curve(way, names[way], seconds / DAY_S, values[:, i] / size)
                for way, values in results.items()
            ],
        )
        for i, (key, symbol, unit, size) in enumerate(_ELEMENTS)
    ]
    sizes = np.array([size for *_names, size in _ELEMENTS])
    columns = [
        (
            Column("element", ""),
            [f"{symbol} ({unit})" if unit else symbol for _key, symbol, unit, _size in _ELEMENTS],
        )
    ]
    columns += [
        (Column(way, names[way], "general", 4), drift / sizes) for way, drift in run.drifts_a_day.items()
    ]
    notes = [
        _("Lagrange's equations are averaged over each turn, and have no drag, since that has no potential.")
    ]
    if "radiation" in options.forces and options.has_shadow:
        notes.append(
            _(
                "The Earth's shadow breaks the sunlight, which can then change a. Lagrange's equations lack "
                "it."
            )
        )
    elif "radiation" in options.forces:
        notes.append(_("The Earth's shadow is left out."))
    if "drag" in options.forces:
        notes.append(_("The air falls off exponentially, by a factor e in {:g} km.").format(SCALE_HEIGHT_KM))
    if len(results["cowell"]) < len(seconds):
        notes.insert(
            0,
            _("It comes down to {:g} km after {:.2f} days.").format(
                LOWEST_KM, seconds[len(results["cowell"])] / DAY_S
            ),
        )
    return Report(
        _("An Earth satellite"), "", [Table.of_columns("drift", _("Drift in a day"), columns)], plots, notes
    )


@lru_cache(maxsize=2)
def _encke(ephemeris: Ephemeris, start_jd: float, options: SatelliteOptions) -> Report:
    trials = compare_methods(ephemeris, start_jd, options)
    names = {"cowell": _("Cowell"), "encke": _("Encke")}
    columns: Columns = [
        (Column("tolerance_m", _("Tolerance"), "general", 4, "m"), np.array(TOLERANCES_KM) * 1e3)
    ]
    costs = []
    for index, (way, trial) in enumerate(trials.items()):
        evaluations = np.array([run.evaluations for run in trial.runs])
        errors_m = trial.errors_km * 1e3
        columns += [
            (Column(f"{way}_evaluations", _("{}: evaluations").format(names[way]), "number", 0), evaluations),
            (Column(f"{way}_error_m", _("{}: error").format(names[way]), "number", 4, "m"), errors_m),
        ]
        costs.append(series_curve(index, names[way], evaluations, errors_m))
        costs.append(Curve("", evaluations, errors_m, index, "points", dash=index))
    finest = trials["encke"].runs[-1]
    departure = Curve(names["encke"], finest.seconds / 3600, finest.integrated_km, 1)
    return Report(
        _("Encke's method beside Cowell's"),
        "",
        [Table.of_columns("methods", _("Work and error after {} turns").format(COMPARED_TURNS), columns)],
        [
            Plot(
                "departure",
                _("Departure from the ellipse, which is renewed at each turn"),
                Axis(_("Time"), "h"),
                Axis(_("Departure"), "km"),
                [departure],
            ),
            Plot(
                "cost",
                _("Error against work: lower left is better"),
                Axis(_("Evaluations of the forces")),
                Axis(_("Error of the last position"), "m", "log"),
                costs,
                is_map=True,
            ),
        ],
        [
            _(
                "Both use Dormand and Prince's method of order 8. There is no shadow. Errors are from a far "
                "stricter run of Cowell's."
            )
        ],
        _(
            "Cowell's method integrates the whole motion. Encke's takes the ellipse from Kepler's equation, "
            "and integrates only the departure from it. That saves little against a force as strong as J2, "
            "and much against a weak one: try the Moon alone."
        ),
    )


def satellite_report(scene: Scene, options: SatelliteOptions) -> Report:
    report = _encke if options.view == "encke" else _satellite
    start_jd = float(scene.time.jd // 1) if options.forces & DATED_FORCES else J2000_JD
    return report(scene.ephemeris, start_jd, options)
