"""Where the observed stars were; and, for plans and simulations, which stars a night offers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from workbench.astro.observations.directions import Directions
from workbench.astro.observations.least_squares import Unsolvable
from workbench.astro.stars import bulk, chain
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import EARTH_TURNS_PER_DAY, TURN, Array, Real
from workbench.astro.vectors import unit, wrap
from workbench.catalogues.resolver import find_catalogue_star
from workbench.compute.night import night_of
from workbench.errors import InputError
from workbench.i18n import _
from workbench.model.built_in_lists import bright_stars
from workbench.model.scene import Scene
from workbench.model.star_list import StarList
from workbench.targets.protocol import Target

TURN_A_DAY = TURN * EARTH_TURNS_PER_DAY


def directions_of(scene: Scene, targets: Sequence[Target], times: Time) -> Directions:
    """Each target at its own instant. All the stars are reduced together, and each body by itself."""
    itrs = np.zeros((len(targets), 3))
    per_au = np.zeros(len(targets))
    bodies = [target if target.moves else None for target in targets]
    for body in set(bodies):
        rows = [row for row, other in enumerate(bodies) if other == body]
        context = scene.context_at(times[rows])
        source: chain.Source
        if body and (sighting := body.sighting(context)):
            source = sighting
            per_au[rows] = 1 / sighting.apparent_distance_au
        else:
            stars = {star: star.stars(scene.model, times[rows[0]]) for star in {targets[row] for row in rows}}
            source = Stars.stacked([stars[targets[row]] for row in rows])
        itrs[rows] = unit(chain.reduce(source, context, "topocentric")["polar_motion"])
    return Directions(itrs, per_au)


def at_culmination(scene: Scene, targets: Sequence[Target], times: Time) -> tuple[Time, Directions]:
    """The culminations, upper or lower, that are nearest to `times`."""
    times = times.plus_days(
        -directions_of(scene, targets, times).past_culmination(scene.site.lon) / TURN_A_DAY
    )
    return times, directions_of(scene, targets, times)


def lift(scene: Scene, observed_zd: Real) -> Real:
    """Refraction, with the sign of the zenith distance."""
    return np.copysign(scene.context.refraction.from_observed(np.abs(observed_zd), scene.air), observed_zd)


def refracted(scene: Scene, true_zd: Real) -> Real:
    return true_zd - np.copysign(scene.context.refraction.from_true(np.abs(true_zd), scene.air), true_zd)


def require_some(count: int, least: int) -> None:
    if count < least:
        raise Unsolvable(_("This site and night do not offer the stars for that. Try a middle latitude."))


@dataclass(frozen=True, eq=False)
class Evening:
    """The hours of tonight that are past nautical twilight, or the middle six where there are none."""

    scene: Scene
    faintest_mag: float

    @cached_property
    def span(self) -> tuple[Time, float]:
        night = night_of(self.scene)
        edges = np.concatenate([[0.0], night.light("nautical"), [24.0]])
        first, last = max(edges.reshape(-1, 2).tolist(), key=lambda pair: pair[1] - pair[0])
        first, last = (first, min(last, first + 23.9)) if last - first > 3 else (9, 15)
        return night.start.plus_days(first / 24), (last - first) / 24

    @property
    def stars(self) -> StarList:
        return bright_stars(self.faintest_mag).in_catalogue(self.scene.catalogue)

    @cached_property
    def places(self) -> bulk.Places:
        start, length_d = self.span
        return bulk.observed(
            self.stars.packed(self.scene.model.is_fk5), self.scene.context_at(start.plus_days(length_d / 2))
        )

    def wait_d(self, hour_angle: Real = 0.0) -> Array:
        """From the start until each star is at that hour angle; NaN if the night ends first."""
        start, length_d = self.span
        wait_d = wrap(self.places.ra + hour_angle - self.scene.context_at(start).last) / TURN_A_DAY
        return np.where(wait_d < length_d, wait_d, np.nan)

    def after(self, wait_d: Real) -> Time:
        """On whole seconds of TT, and so of UTC but for the constant 0.184 s."""
        mjd, seconds = self.span[0].plus_days(wait_d).day_and_seconds()
        return Time.from_day(mjd, np.round(seconds) + 0.184)

    def targets(self, rows: Array) -> list[Target]:
        stars = self.stars
        return [_target(stars, row) for row in rows.tolist()]

    def names(self, rows: Array) -> list[str]:
        """Each leads back to its own star, which the name of one of a pair may not."""
        pairs = ((self.stars.names[row], int(self.stars.entries["hip"][row])) for row in rows.tolist())
        return [name if _finds(name, hip) else f"HIP {hip}" for name, hip in pairs]


@lru_cache(maxsize=2000)
def _target(stars: StarList, row: int) -> Target:
    """The same object from night to night, since it keeps what it has looked up."""
    return stars.target(row)


@lru_cache(maxsize=2000)
def _finds(name: str, hip: int) -> bool:
    try:
        return find_catalogue_star(name, with_hints=False).hip == hip
    except InputError:
        return False


def spread(values: Array, count: int) -> Array:
    """Indexes of up to `count` of the finite values, evenly through their order."""
    order = np.argsort(values)[: np.isfinite(values).sum()]
    return order[np.unique(np.linspace(0, len(order) - 1, min(count, len(order))).round().astype(int))]
