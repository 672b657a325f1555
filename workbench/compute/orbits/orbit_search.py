"""Finding the orbits that fit an arc: the roots of three rows, each improved over all."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from workbench.astro.observations.least_squares import Fit, Unsolvable
from workbench.astro.orbits.heliocentric import GM, TO_ECLIPTIC, Orbit
from workbench.astro.orbits.kepler import Conic
from workbench.astro.orbits.preliminary import Triplet, gauss, laplace, olbers
from workbench.astro.solar_system.ephemeris import SUN
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, AU_M, C_AU_D, Array, Real
from workbench.astro.vectors import (
    angles,
    each,
    east_north,
    norm,
    offsets,
    unit,
    unrotate,
)
from workbench.compute.observations.log import Log, NoSolution
from workbench.compute.observations.settings import MethodOptions, setting
from workbench.documents.options import option
from workbench.errors import NotSettled
from workbench.i18n import _
from workbench.model.scene import Scene

_NEAREST_AU = 0.002  # nearer than this, a root is the observer's own orbit
_PARTS = (1, 0.5, 0.25, 0.1, 0.03, 0.01, 0.003)  # of the arc, for the three observations


WAYS = {"gauss": _("Gauss"), "laplace": _("Laplace"), "olbers": _("Olbers, a parabola")}

_SOLVERS: dict[str, Callable[[Triplet], list[Conic]]] = {"gauss": gauss, "laplace": laplace, "olbers": olbers}


@dataclass(frozen=True, kw_only=True)
class DeterminationOptions(MethodOptions):
    noise: float = option("noise", 0.5)
    way: str = setting("way", "gauss", flag="method", label=_("First orbit by"), choices=WAYS)
    root: str = setting(
        "root", "0", flag="root", label=_("Root"), choices={"0": _("the best"), "1": "1", "2": "2", "3": "3"}
    )
    forces: str = setting(
        "forces",
        "planets",
        flag="forces",
        label=_("Improve"),
        choices={"planets": _("with the planets"), "two-body": _("as two bodies")},
    )
    object: str = setting(
        "object",
        "",
        flag="object",
        label=_("Object"),
        tip=_("If the rows are of several; empty for the first"),
    )


@dataclass(frozen=True, eq=False)
class Arc:
    """On the ecliptic, with times in days from the epoch."""

    scene: Scene
    times: Time
    stations_m: Array
    epoch_jd: float

    @cached_property
    def days(self) -> Array:
        return np.asarray(self.times.days_since(Time(self.epoch_jd)))

    @cached_property
    def sun(self) -> Array:
        return self.scene.ephemeris.state(SUN, self.times) @ TO_ECLIPTIC.T

    @cached_property
    def observers(self) -> Array:
        context = self.scene.context_at(self.times)
        return (context.earth.from_sun_au + unrotate(context.to_itrs, self.stations_m) / AU_M) @ TO_ECLIPTIC.T

    def sight_lines(self, conic: Conic, nudges: Real = 0.0) -> Array:
        """To where the body was when its light left, on ICRS axes."""
        position, velocity = conic.state(self.days)
        lines = toward = position + nudges - self.observers
        pull = -GM[SUN] * position / each(norm(position) ** 3)
        for _pass in range(3):
            delay = each(norm(lines) / C_AU_D)
            lines = toward - delay * (velocity + self.sun[1]) + delay**2 / 2 * pull
        return lines @ TO_ECLIPTIC

    def nudges(self, conic: Conic, planet: int | None = None) -> Array:
        """What the planets add to each position. `planet` is the one that the body is, if any."""
        orbit = Orbit.of("", conic, self.epoch_jd, perturbed=True)
        perturbed = orbit.state(self.scene.ephemeris, self.times, planet)[0] @ TO_ECLIPTIC.T
        return perturbed - orbit.conic.state(self.days)[0]


@dataclass(frozen=True, eq=False)
class Improved:
    fit: Fit
    conic_at: Callable[[Array], Conic]

    @property
    def conic(self) -> Conic:
        return self.conic_at(self.fit.values)


def improve(
    log: Log, options: DeterminationOptions, arc: Arc, seen: Array, start: Conic, nudges: Real = 0.0
) -> Improved:
    position, velocity = start.state(0.0)
    is_parabola = options.way == "olbers"
    size = float(np.median(norm(arc.sight_lines(start)))) * ARCSEC
    rate = size / np.abs(arc.days[log.used]).max()
    across = np.array(east_north(*angles(velocity)))

    def conic_at(x: Array) -> Conic:
        at = position + size * x[:3]
        if is_parabola:
            return replace(
                Conic.through(
                    GM[SUN], at, unit(velocity + rate * x[3:] @ across) * np.sqrt(2 * GM[SUN] / norm(at)), 0.0
                ),
                e=1.0,
            )
        return Conic.through(GM[SUN], at, velocity + rate * x[3:], 0.0)

    def residuals(x: Array) -> Array:
        with np.errstate(all="ignore"):  # a wild trial step is simply a bad one
            return -np.transpose(np.array(offsets(seen, arc.sight_lines(conic_at(x), nudges)))) / ARCSEC

    return Improved(log.adjust(residuals, 5 if is_parabola else 6, options.noise, checked=()), conic_at)


def _triplets(days: Array, used: Array) -> Iterator[tuple[int, ...]]:
    """The whole arc first, then ever shorter parts from where the observations are thickest."""
    rows = np.flatnonzero(used)[np.argsort(days[used])]
    given = set()
    for part in _PARTS:
        ends = np.searchsorted(days[rows], days[rows] + part * np.ptp(days[rows]) + 1e-9) - 1
        middles = (
            np.abs(days[rows] - each(days[rows] + days[rows[ends]]) / 2).argmin(1)
            if len(rows) < 3000
            else (np.arange(len(rows)) + ends) // 2
        )
        gaps = np.minimum(days[rows[middles]] - days[rows], days[rows[ends]] - days[rows[middles]])
        first = int(gaps.argmax())
        if (
            gaps[first] > 0
            and (three := (int(rows[first]), int(rows[middles[first]]), int(rows[ends[first]]))) not in given
        ):
            given.add(three)
            yield three


class Root(NamedTuple):
    """A preliminary orbit, and what least squares makes of it."""

    conic: Conic
    distance_au: float  # from the observer, at the middle row
    improved: Improved | None


@dataclass(frozen=True, eq=False)
class Candidates:
    rows: tuple[int, ...]  # the three that gave the roots
    roots: list[Root]

    @property
    def least_sigma(self) -> float:
        return min((root.improved.fit.sigma for root in self.roots if root.improved), default=np.inf)


def _roots(
    log: Log, options: DeterminationOptions, arc: Arc, seen: Array, triplet: Triplet, middle: int
) -> list[Root]:
    roots = []
    with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
        for conic in _SOLVERS[options.way](triplet):
            if not (conic.e < 100 and conic.q > 0.001):
                continue
            try:
                distance_au = float(norm(arc.sight_lines(conic)[middle]))
            except NotSettled:
                continue
            if distance_au > _NEAREST_AU:
                improved = None
                with suppress(Unsolvable, NotSettled):
                    improved = improve(log, options, arc, seen, conic)
                roots.append(Root(conic, distance_au, improved))
    return roots


def candidates(log: Log, options: DeterminationOptions, arc: Arc, seen: Array) -> Candidates:
    best = Candidates((), [])
    is_bent = False
    noise = options.noise or 0.1
    for three in _triplets(arc.days, log.used):
        rows = list(three)
        triplet = Triplet(GM[SUN], arc.days[rows], seen[rows] @ TO_ECLIPTIC.T, arc.observers[rows], C_AU_D)
        if triplet.bend < noise * ARCSEC and options.way != "olbers":
            continue
        is_bent = True
        trial = Candidates(three, _roots(log, options, arc, seen, triplet, three[1]))
        if trial.least_sigma < 0.9 * best.least_sigma:
            best = trial
        if best.least_sigma < 10 * noise:
            break
    if not is_bent:
        message = _(
            "The path does not bend from a great circle by more than the expected error, so it tells no "
            "distance."
        )
        raise NoSolution(message, log, wants_more=True)
    if not best.roots:
        message = _(
            "No root gives an orbit round the Sun. Check that all rows are of one object, or try another "
            "method."
        )
        raise NoSolution(message, log, wants_more=True)
    return best
