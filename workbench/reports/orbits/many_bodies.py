"""The restricted problem of three bodies, and the planets as N bodies."""

from functools import lru_cache

import numpy as np

from workbench.astro.solar_system.bodies import BODY_NAMES
from workbench.astro.time.instant import Time
from workbench.compute.orbits.many_bodies import (
    PAIRS,
    REACH,
    NBodyOptions,
    ThreeBodyOptions,
    follow_group,
    three_bodies,
)
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Curve, Plot, marker, path_curve, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Column, Fact, Table, facts_table


@lru_cache(maxsize=2)
def _three_bodies(options: ThreeBodyOptions) -> Report:
    pair = PAIRS[options.pair]
    system = three_bodies(options)
    points = system.libration_points
    found = []
    labels = [f"L{number}" for number in range(1, 6)]
    curves = [
        Curve(
            _("Out of reach"),
            [-REACH, REACH],
            [-REACH, REACH],
            5,
            "shading",
            weight=np.float32(0.45) * system.is_out_of_reach,
        ),
        Curve(
            "",
            [-system.mu, 1 - system.mu],
            [0, 0],
            1,
            "points",
            weight=np.array([2.6, 1.4]),
            texts=[BODY_NAMES[code] for code in pair[:2]],
        ),
        path_curve(_("Libration points"), points.T, "text", "points", dash=3, weight=1.6, texts=labels),
    ]
    facts = [
        Fact("mu", _("Mass ratio μ"), system.mu, "number", 8),
        Fact("jacobi", _("Jacobi constant C"), system.jacobi, "number", 6),
    ]
    if launch := system.launch:
        curves.append(path_curve(_("Path"), launch.path, 0, weight=0.7))
        facts += [
            Fact("speed", _("Speed at launch"), launch.speed, "number", 4),
            Fact("jacobi_drift", _("Drift of C"), launch.jacobi_drift, "general", 2),
        ]
        if launch.turns_to_impact is not None:
            found.append(
                _("The path ends on a body's surface after {:.2f} turns.").format(launch.turns_to_impact)
            )
    else:
        found.append(
            _("Nothing with this Jacobi constant can be at that point. Click outside the shaded region.")
        )
    curves.append(marker(options.start, _("Launch point")))
    columns = (
        Column("point", ""),
        Column("x", "x", "signed", 6),
        Column("y", "y", "signed", 6),
        Column("jacobi", "C", "number", 6),
    )
    x, y = (Axis(name, _("separations"), range=(-1.35, 1.35)) for name in "xy")
    return Report(
        _("The restricted problem of three bodies"),
        "",
        [
            Table.of_rows(
                "points",
                _("Libration points"),
                columns,
                zip(labels, *points.T, system.libration_jacobi, strict=True),
            ),
            facts_table("launch", _("This launch"), facts),
        ],
        [
            Plot(
                "chart",
                _("In the frame that turns with the pair"),
                x,
                y,
                curves,
                equal_aspect=True,
                clickable=True,
                hint=_("click to launch"),
            )
        ],
        found,
        _(
            "The edge of the shading is the zero-velocity curve. As C falls, gates open at L1, L2 and L3 in "
            "turn."
        ),
    )


def three_body_report(_scene: Scene, options: ThreeBodyOptions) -> Report:
    return _three_bodies(options)


@lru_cache(maxsize=2)
def _n_bodies(scene: Scene, group: str, year: int) -> Report:
    bodies = follow_group(scene, group, year)
    drifts = bodies.drifts

    kinds = (_("Centre of mass at the start"), _("Momentum"), _("Angular momentum"), _("Energy"))
    labels = [_("{}, {}").format(kind, axis) for kind in kinds[:3] for axis in "xyz"] + [kinds[3]]
    columns = (
        Column("integral", _("Integral")),
        Column("value", _("Value"), "general", 6, tip=_("In au, days and solar masses")),
        Column(
            "drift", _("Relative drift"), "general", 2, tip=_("At most, as a share of the size of its terms")
        ),
    )
    table = Table.of_rows(
        "integrals",
        _("The ten integrals"),
        columns,
        zip(labels, bodies.integrals, drifts.max(0), strict=True),
    )
    paths = [
        series_curve(i, BODY_NAMES[code], *bodies.positions_au[:, i, :2].T, weight=0.7)
        for i, code in enumerate(bodies.codes)
    ]
    curves = [
        series_curve(
            i, kind, bodies.epochs, np.maximum(drifts[:, 3 * i : 3 * i + 3].max(1), 1e-17), weight=0.7
        )
        for i, kind in enumerate(kinds)
    ]
    return Report(
        _("N bodies"),
        "",
        [table],
        [
            Plot(
                "paths",
                _("From the north of the ecliptic"),
                Axis("x", "au"),
                Axis("y", "au"),
                paths,
                equal_aspect=True,
            ),
            Plot(
                "drifts",
                _("How well they are kept"),
                Axis(_("Year")),
                Axis(_("Relative change"), scale="log"),
                curves,
            ),
        ],
        [
            _("The bodies start from their real places at J{:.1f}, and feel only one another.").format(year),
            *notes.ephemeris_notes(scene.context_at(Time.from_epoch(year))),
        ],
    )


def n_body_report(scene: Scene, options: NBodyOptions) -> Report:
    return _n_bodies(scene.timeless(), options.group, int(scene.time.epoch))
