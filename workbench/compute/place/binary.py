"""The two stars of a binary and their barycentre, as offsets on the sky."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from workbench.astro.stars.binary import Binary
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, Array, Real
from workbench.astro.vectors import offsets
from workbench.catalogues import astrometry
from workbench.catalogues.binaries import binaries
from workbench.catalogues.stars import CatalogueStar, companion_of
from workbench.errors import NotApplicable
from workbench.i18n import _, comma_list
from workbench.model.scene import Scene


class Tracks(NamedTuple):
    """East and north in arcseconds, each shaped (2, epoch)."""

    barycentre: Array
    a: Array
    b: Array
    hipparcos: Array  # A's straight line


def stars_of_pair(pair: Binary) -> tuple[CatalogueStar, CatalogueStar]:
    companion = companion_of(pair.hip)
    assert companion is not None
    return CatalogueStar(pair.hip), companion


def primaries() -> list[CatalogueStar]:
    """Brightest first."""
    stars = [CatalogueStar(hip) for hip, pair in binaries().items() if hip == pair.hip]
    return sorted(stars, key=lambda star: star.row["hp_mag"])


def pair_of(scene: Scene) -> Binary:
    if scene.target.binary is None:
        text = _("{} is not one of the binaries whose orbits are built in. Choose one of these: {}.")
        raise NotApplicable(text.format(scene.target.name, comma_list(star.name for star in primaries())))
    return scene.target.binary


def tracks(pair: Binary, origin_epoch: float, epochs: Real, earth_au: Array | None = None) -> Tracks:
    """From the barycentre's place at `origin_epoch`. With the Earth's positions, parallax is included."""
    centre = astrometry.straight(astrometry.line_of(pair.hip, "best"))
    origin = centre.at_epoch(origin_epoch).position

    def track(stars: Stars, has_parallax: bool) -> Array:
        moved = stars.at_epoch(epochs)
        place = moved.position
        if has_parallax and earth_au is not None:
            place = place - np.asarray(moved.parallax)[..., None] * earth_au
        return np.array(offsets(origin, place)) / ARCSEC

    return Tracks(
        track(centre, False),
        track(replace(centre, orbit=pair.orbit_of(False)), True),
        track(replace(centre, orbit=pair.orbit_of(True)), True),
        track(astrometry.straight(astrometry.line_of(pair.hip, "hipparcos")), False),
    )


def earth_positions_au(scene: Scene, epochs: Real) -> Array:
    return scene.ephemeris.earth(Time.from_epoch(epochs)).position_au


def epochs_round_orbit(pair: Binary, epoch: float, count: int) -> Array:
    """Through the revolution that holds `epoch`, evenly along the ellipse and so densest at periastron."""
    orbit = pair.orbit
    anomaly = np.linspace(0, 2 * np.pi, count)
    return (
        last_periastron(pair, epoch) + (anomaly - orbit.e * np.sin(anomaly)) / (2 * np.pi) * orbit.period_yr
    )


def last_periastron(pair: Binary, epoch: float) -> float:
    return epoch - (epoch - pair.orbit.periastron_yr) % pair.orbit.period_yr
