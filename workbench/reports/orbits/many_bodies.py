"""The restricted problem of three bodies, and the planets as N bodies."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from workbench.astro.orbits import many_bodies
from workbench.astro.orbits.heliocentric import GM, TO_ECLIPTIC
from workbench.astro.orbits.many_bodies import Restricted
from workbench.astro.solar_system.bodies import BODIES, BODY_NAMES, EARTH_RADIUS_KM
from workbench.astro.solar_system.ephemeris import EARTH, MOON, SUN
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, TURN, YEAR_D
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Curve, Plot, marker, path_curve, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Column, Fact, Table, facts_table

_RADII_KM = {EARTH: EARTH_RADIUS_KM} | {body.code: body.radius_km for body in BODIES.values()}


class Pair(NamedTuple):
    large: int
    small: int
    apart_km: float


PAIRS = {"earth-moon": Pair(EARTH, MOON, 384400), "sun-jupiter": Pair(SUN, 5, 7.783e8)}
GROUPS = {
    "outer": (_("Sun and giant planets, 200 years"), (SUN, 5, 6, 7, 8), 200),
    "inner": (_("Sun, Venus to Jupiter, 12 years"), (SUN, 2, EARTH, 4, 5), 12),
    "moon": (_("Sun, Earth and Moon, 2 years"), (SUN, EARTH, MOON), 2),
}
_REACH = 1.6


def jacobi_of(levels: np.ndarray, level: float) -> float:
    """The slider's scale: 1 to 4 are the constants of L1 to L4, with as much room between each pair."""
    beyond = levels[0] + 2 * (levels[0] - levels[1]), levels[3] - (levels[0] - levels[3])
    return float(np.interp(level, range(6), [beyond[0], *levels[:4], beyond[1]]))


@lru_cache(maxsize=2)
def _three_bodies(
    pair_key: str, level: float, start: tuple[float, float], heading_deg: float, turns: float
) -> Report:
    pair = PAIRS[pair_key]
    system = Restricted(GM[pair.small] / (GM[pair.large] + GM[pair.small]))
    points, grid = system.libration_points(), np.linspace(-_REACH, _REACH, 900)
    levels, radii = system.jacobi(*points.T), tuple(_RADII_KM[code] / pair.apart_km for code in pair[:2])
    constant, found = jacobi_of(levels, level), []
    labels = [f"L{number}" for number in range(1, 6)]
    curves = [
        Curve(
            _("Out of reach"),
            [-_REACH, _REACH],
            [-_REACH, _REACH],
            5,
            "shading",
            weight=0.45 * (system.jacobi(*np.meshgrid(grid, grid)) < constant),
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
        Fact("mu", "μ", system.mu, "number", 8),
        Fact("jacobi", _("Jacobi constant C"), constant, "number", 6),
    ]
    if (square := system.jacobi(*start) - constant) < 0 or np.any(np.less(system.distances(*start), radii)):
        found.append(
            _("Nothing with this Jacobi constant can be at that point. Click outside the shaded region.")
        )
    else:
        velocity = np.sqrt(square) * np.array([np.cos(heading_deg * DEG), np.sin(heading_deg * DEG)])
        path = system.path(np.array([*start, *velocity]), turns * TURN, (radii[0], radii[1]))
        # The integrator's own steps crowd where the path bends.
        states = path.sol(
            np.interp(np.linspace(0, 1, min(6 * len(path.t), 20000)), np.linspace(0, 1, len(path.t)), path.t)
        )
        curves.append(path_curve(_("Path"), states[:2], 0, weight=0.7))
        facts += [
            Fact("speed", _("Speed at launch"), np.sqrt(square), "number", 4),
            Fact(
                "jacobi_drift", _("C holds to"), np.abs(system.jacobi(*path.y) - constant).max(), "general", 2
            ),
        ]
        found += [_("The path ends on a body's surface after {:.2f} turns.").format(path.t[-1] / TURN)] * (
            path.status == 1
        )
    curves.append(marker(start, _("Launch (click)")))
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
                "points", _("Libration points"), columns, zip(labels, *points.T, levels, strict=True)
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
            )
        ],
        found,
        _(
            "The edge of the shading is the zero-velocity curve. As C falls, gates open at L1, L2 and L3 in "
            "turn."
        ),
    )


def three_body_report(
    _scene: Scene,
    pair: str = "earth-moon",
    level: float = 1.5,
    start: tuple[float, float] = (0.78, 0.0),
    heading_deg: float = 20.0,
    turns: float = 4.0,
) -> Report:
    require_range(_("The number of turns"), turns, 0.01, 50)
    return _three_bodies(pair, level, start, heading_deg, turns)


@lru_cache(maxsize=2)
def _n_bodies(scene: Scene, group: str, year: int) -> Report:
    _label, codes, years = GROUPS[group]
    start, days, masses = (
        Time.from_epoch(year),
        np.linspace(0, years * YEAR_D, 1500),
        np.array([GM[code] for code in codes]),
    )
    first = np.stack([scene.ephemeris.state(code, start) @ TO_ECLIPTIC.T for code in codes], axis=1)
    states = many_bodies.n_bodies(masses, first, days)
    values, sizes = many_bodies.integrals(masses, states, days)
    drifts = np.abs(values - values[0]) / sizes
    kinds = (_("Centre of mass at the start"), _("Momentum"), _("Angular momentum"), _("Energy"))
    labels = [f"{kind}, {axis}" for kind in kinds[:3] for axis in "xyz"] + [kinds[3]]
    columns = (
        Column("integral", _("Integral")),
        Column("value", _("Value"), "general", 6, tip=_("In au, days and solar masses")),
        Column("drift", _("Changes by"), "general", 2, tip=_("At most, as a share of the size of its terms")),
    )
    table = Table.of_rows(
        "integrals",
        _("The ten integrals"),
        columns,
        zip(labels, values[0] / GM[SUN], drifts.max(0), strict=True),
    )
    paths = [
        series_curve(i, BODY_NAMES[code], *states[:, 0, i, :2].T, weight=0.7) for i, code in enumerate(codes)
    ]
    curves = [
        series_curve(
            i, kind, year + days / YEAR_D, np.maximum(drifts[:, 3 * i : 3 * i + 3].max(1), 1e-17), weight=0.7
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
            *notes.ephemeris_notes(scene.context_at(start)),
        ],
    )


def n_body_report(scene: Scene, group: str = "outer") -> Report:
    return _n_bodies(scene.timeless(), group, int(scene.time.epoch))
