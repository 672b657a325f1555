"""The named places of many targets at many instants."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from workbench.astro.context import Context
from workbench.astro.stars import bulk, chain, effects
from workbench.astro.stars.columns import CatalogueColumns
from workbench.astro.stars.day_numbers import mean_place, worksheet
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, Array, Real
from workbench.astro.vectors import angles, wrap
from workbench.compute.place.day_numbers import day_numbers_of
from workbench.compute.place.reverse import vector_of
from workbench.model.scene import Scene
from workbench.progress import blocks
from workbench.targets.protocol import Target

_BLOCK = 20_000  # results at a time, so that the temporaries stay in the processor's cache
_BLOCK_INSTANTS = 10_000
_FUSED_FROM = 20  # stars
# In degrees, by place.
ANGLES_OF = {
    "astrometric": ("ra", "dec"),
    "apparent": ("ra", "dec", "ra_cio"),
    "topocentric": ("ra", "dec", "ra_cio", "az", "alt"),
    "observed": ("ra", "dec", "ra_cio", "az", "alt"),
}
_FUSED: dict[str, Callable[[Array, bulk.PackedStars, Context], None]] = {
    "astrometric": bulk.store_astrometric_deg,
    "apparent": bulk.store_apparent_deg,
    "topocentric": partial(bulk.store_at_site_deg, with_air=False),
    "observed": partial(bulk.store_at_site_deg, with_air=True),
}

Targets: TypeAlias = Sequence[Target] | Stars | CatalogueColumns


def _angles_of(source: chain.Source, context: Context, method: str) -> Iterator[tuple[str, list[Real]]]:
    after = chain.reduce(source, context, "observed" if method == "rigorous" else "astrometric")
    if method != "rigorous":
        assert isinstance(source, Stars)
        numbers = day_numbers_of(context)
        mean = mean_place(source, context.orientation.model, numbers.year_start)
        after["nutation"] = worksheet(method, mean, numbers).apparent
        after |= chain.observe(after["nutation"], source, context)
    for place, step in chain.place_steps(source).items():
        ra, dec = chain.ra_dec(after[step], step, context)
        found = [ra, dec]
        if place != "astrometric":
            found.append(wrap(ra + context.orientation.equation_of_origins))
        if chain.is_terrestrial(step):
            found += effects.azimuth_altitude(after[step], context)
        yield place, found


def _sources(targets: Targets, context: Context, method: str) -> Iterator[tuple[slice, chain.Source]]:
    if isinstance(targets, CatalogueColumns):
        targets = targets.stars()
    if isinstance(targets, Stars):
        for rows in blocks(len(targets.position), max(_BLOCK // np.size(context.time.jd), 1)):
            yield rows, targets[rows, None]
        return
    for row, target in enumerate(targets):
        # A day-number method needs a mean place, and a target that has none says so.
        source = (
            target.source(context)
            if method == "rigorous"
            else target.stars(context.orientation.model, context.time)
        )
        yield slice(row, row + 1), source


def _count_of(targets: Targets) -> int:
    if isinstance(targets, CatalogueColumns):
        return len(targets.ra_deg)
    return len(targets.position if isinstance(targets, Stars) else targets)


def _packed(targets: Targets, method: str) -> bulk.PackedStars | None:
    """If the fused formulas are the quicker way."""
    if (
        isinstance(targets, Stars | CatalogueColumns)
        and method == "rigorous"
        and _count_of(targets) >= _FUSED_FROM
    ):
        return bulk.PackedStars(targets)
    return None


def places_deg(scene: Scene, targets: Targets, times: Time, method: str = "rigorous") -> dict[str, Array]:
    """By place: the angles of ANGLES_OF, each shaped (target, instant)."""
    shape = _count_of(targets), np.size(times.jd)
    found = {place: np.empty((len(names), *shape)) for place, names in ANGLES_OF.items()}
    packed = _packed(targets, method)
    for instants in blocks(shape[1], _BLOCK_INSTANTS):
        context = scene.context_at(times[instants])
        if packed:
            for place, store in _FUSED.items():
                store(found[place][..., instants], packed, context)
            continue
        for rows, source in _sources(targets, context, method):
            for place, values in _angles_of(source, context, method):
                for index, angle in enumerate(values):
                    found[place][index, rows, instants] = angle / DEG
    return found


def _fused_deg(place: str, stars: bulk.PackedStars, context: Context) -> Array:
    found = np.empty((len(ANGLES_OF[place]), len(stars), np.size(context.time.jd)))
    _FUSED[place](found, stars, context)
    return found


class OnDemand(NamedTuple):
    find: dict[str, Callable[[], Array]]  # by place, what `places_deg` gives
    context: Context | None = None  # of all the instants, if they have one


def places_on_demand(scene: Scene, targets: Targets, times: Time, method: str) -> OnDemand:
    """For many stars a place is worked out only when its function is called.

    That keeps what the instants share, so it is not done for more than a block of them.
    """
    count = np.size(times.jd)
    if count <= _BLOCK_INSTANTS and (packed := _packed(targets, method)):
        context = scene.context_at(times if count > 1 else times[0])  # a number is quicker than an array
        return OnDemand({place: partial(_fused_deg, place, packed, context) for place in ANGLES_OF}, context)
    found = places_deg(scene, targets, times, method)
    return OnDemand({place: partial(found.__getitem__, place) for place in found})


def astrometric_of(start: str, first: Array, second: Array, context: Context) -> tuple[Real, Real]:
    """From a measured place of one of the kinds in `reverse.STARTS`, for stars with no motion or parallax."""
    vector = vector_of(start, first, second, context)
    before = chain.unreduce(
        vector, start.removesuffix("_az_alt"), lambda ra, dec: Stars.from_catalogue(ra, dec), context
    )
    return angles(before["space_motion"])
