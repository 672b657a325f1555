"""Finding the orbits that fit an arc: the roots of three rows, each improved over all."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from workbench.astro.observations.least_squares import Fit, Unsolvable
from workbench.astro.orbits import preliminary
from workbench.astro.orbits.heliocentric import GM, TO_ECLIPTIC, Orbit
from workbench.astro.orbits.kepler import Conic
from workbench.astro.orbits.preliminary import Triplet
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
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.observations.method import Work

_NEAREST_AU = 0.002  # nearer than this, a root is the observer's own orbit
_PARTS = (1, 0.5, 0.25, 0.1, 0.03, 0.01, 0.003)  # of the arc, for the three observations


@dataclass(frozen=True, eq=False)
class Arc:
    """On the ecliptic, with times in days from the epoch."""

    scene: Scene
    times: Time
    stations_m: Array
    epoch_jd: float

    @cached_property
    def days(self) -> Array:
        return self.times.days_since(Time(self.epoch_jd))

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

    def nudges(self, conic: Conic) -> Array:
        """What the planets add to each position."""
        orbit = Orbit.of("", conic, self.epoch_jd, perturbed=True)
        return (
            orbit.state(self.scene.ephemeris, self.times)[0] @ TO_ECLIPTIC.T - orbit.conic.state(self.days)[0]
        )


@dataclass(frozen=True, eq=False)
class Improved:
    fit: Fit
    conic_at: Callable[[Array], Conic]

    @property
    def conic(self) -> Conic:
        return self.conic_at(self.fit.values)


def improve(work: Work, arc: Arc, seen: Array, start: Conic, nudges: Real = 0.0) -> Improved:
    (position, velocity), is_parabola = start.state(0.0), work.settings["way"] == "olbers"
    size = float(np.median(norm(arc.sight_lines(start)))) * ARCSEC
    rate, across = size / np.abs(arc.days[work.used]).max(), np.array(east_north(*angles(velocity)))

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
            return -np.transpose(offsets(seen, arc.sight_lines(conic_at(x), nudges))) / ARCSEC

    return Improved(work.adjust(residuals, 6 - is_parabola, checked=()), conic_at)


def _triplets(days: Array, used: Array) -> Iterator[tuple[int, ...]]:
    """The whole arc first, then ever shorter parts from where the observations are thickest."""
    rows, given = np.flatnonzero(used)[np.argsort(days[used])], set()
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


def candidates(
    work: Work, arc: Arc, seen: Array
) -> tuple[tuple[int, ...], list[tuple[Conic, Improved | None]]]:
    """Three rows, and each of their roots with what least squares makes of it."""
    best: tuple[float, tuple[int, ...], list[tuple[Conic, Improved | None]]] = (np.inf, (), [])
    is_bent, noise = False, work.settings["noise"] or 0.1
    for three in _triplets(arc.days, work.used):
        rows = list(three)
        triplet = Triplet(GM[SUN], arc.days[rows], seen[rows] @ TO_ECLIPTIC.T, arc.observers[rows], C_AU_D)
        if triplet.bend < noise * ARCSEC and work.settings["way"] != "olbers":
            continue
        is_bent, roots = True, list[tuple[Conic, Improved | None]]()
        with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
            conics = getattr(preliminary, work.settings["way"])(triplet)
            for conic in (
                c
                for c in conics
                if c.e < 100 and c.q > 0.001 and norm(arc.sight_lines(c)[three[1]]) > _NEAREST_AU
            ):
                roots.append((conic, None))
                with suppress(Unsolvable):
                    roots[-1] = conic, improve(work, arc, seen, conic)
        if (sigma := min((better.fit.sigma for _c, better in roots if better), default=np.inf)) < 0.9 * best[
            0
        ]:
            best = sigma, three, roots
        if best[0] < 10 * noise:
            break
    if not is_bent:
        raise Unsolvable(
            _(
                "The path does not bend from a great circle by more than the expected error, so it tells no "
                "distance."
            )
            + " "
            + work.advice
        )
    if not best[2]:
        raise Unsolvable(
            _(
                "No root gives an orbit round the Sun. Check that all rows are of one object, or try "
                "another method."
            )
            + " "
            + work.advice
        )
    return best[1:]
