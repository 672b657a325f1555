"""Kepler's equation, step by step and as a diagram."""

from itertools import islice
from typing import Any

import numpy as np

from workbench.astro.orbits import kepler
from workbench.astro.orbits.heliocentric import Orbit
from workbench.astro.orbits.kepler import Conic
from workbench.astro.units import DEG, TURN
from workbench.astro.vectors import wrap_signed
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model.quantities import format_number
from workbench.model.scene import Scene
from workbench.reports.plot import Axis, Curve, Plot, marker, path_curve, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Column, Table

_MOST_STEPS = 40


def _circle_plot(e: float, mean: float, anomaly: float) -> Plot:
    """In units of a; for an open orbit, of q."""
    conic = Conic(1.0, 1 - e if e < 1 else 1.0, e, 0.0, 0.0, 0.0, 0.0)
    body = conic.at_anomaly(anomaly * np.sqrt(2) if e == 1 else anomaly / np.sqrt(abs(1 - e)))[0][:2]
    curves = [
        path_curve(_("Orbit"), conic.outline(max(1.3 * np.hypot(*body), 3)).T[:2], 0),
        Curve(
            _("True anomaly ν = {:.3f}°").format(np.degrees(np.arctan2(*body[::-1])) % 360),
            [conic.q, 0, body[0]],
            [0, 0, body[1]],
            1,
        ),
    ]
    if e < 1:
        turn, top = np.linspace(0, TURN, 181), np.array([np.cos(anomaly) - e, np.sin(anomaly)])
        curves += [
            Curve(_("Auxiliary circle"), np.cos(turn) - e, np.sin(turn), "muted"),
            Curve(f"E = {anomaly / DEG % 360:.3f}°", [-e, top[0], top[0]], [0, top[1], 0], 2, dash=1),
            Curve(
                f"M = {mean / DEG % 360:.3f}°", [1 - e, -e, np.cos(mean) - e], [0, 0, np.sin(mean)], 3, dash=3
            ),
        ]
    curves += [Curve("", [0.0], [0.0], 1, "points", weight=2.0, texts=[_("Sun")]), marker(body, _("Body"))]
    unit = "a" if e < 1 else "q"
    return Plot("circle", _("The anomalies"), Axis("x", unit), Axis("y", unit), curves, equal_aspect=True)


def kepler_report(
    scene: Scene, is_own: bool, trial_e: float, trial_mean_deg: float, **elements: Any
) -> Report:
    orbit = Orbit(**elements)
    e = orbit.e if is_own else trial_e
    require_range(_("The eccentricity"), e, 0, 100)
    mean = float(orbit.conic.mean_anomaly(orbit.days(scene.time))) if is_own else trial_mean_deg * DEG
    require_range("M", mean / DEG, -1e9, 1e9, "°")
    mean = float(wrap_signed(mean)) if e < 1 else mean
    root = kepler.classical_anomaly(e, mean)
    values = np.array(
        [list(islice(kepler.iterations(e, mean, newton), _MOST_STEPS + 1)) for newton in (False, True)]
    )
    errors = np.abs(values - root)
    needed = [
        int(np.argmax(done)) + 1 if (done := row < 1e-13 * max(abs(root), 1)).any() else _MOST_STEPS + 1
        for row in errors
    ]
    shown = np.where(np.arange(_MOST_STEPS + 1) < np.array(needed)[:, None], values, np.nan)[:, : max(needed)]
    steps, names = np.arange(max(needed)), (_("Fixed point"), _("Newton"))
    symbol, equation = (
        ("E", "E − e sin E = M") if e < 1 else ("D", "D + D³/3 = M") if e == 1 else ("H", "e sinh H − H = M")
    )
    columns = [
        (Column("step", _("Step", "iteration"), "number", 0), steps),
        *(
            (Column(key, name, "signed", 13), row)
            for key, name, row in zip(("fixed_point", "newton"), names, shown, strict=True)
        ),
    ]
    curves = [
        series_curve(i, name, steps, np.maximum(np.abs(shown[i] - root), 1e-16))
        for i, name in enumerate(names)
    ]
    return Report(
        _("Kepler's equation"),
        f"e = {e:g}",
        [
            Table.of_columns(
                "iterations", f"{equation}, e = {e:.7g}, M = {format_number(mean, 7)} rad", columns
            )
        ],
        [
            Plot(
                "errors",
                _("Error of {}").format(symbol),
                Axis(_("Step", "iteration")),
                Axis(_("Error"), "rad", "log", (3e-17, 10)),
                curves,
            ),
            _circle_plot(e, mean, root),
        ],
        caption=_(
            "The fixed point gains the same few digits at each step, and stalls as e nears 1. Newton's "
            "method doubles them."
        ),
    )
