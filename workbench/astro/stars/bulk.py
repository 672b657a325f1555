"""The places of many stars at once."""

from typing import NamedTuple

import numpy as np

from workbench.astro.atmosphere.tabulated import refraction_table
from workbench.astro.context import Context
from workbench.astro.stars import fused
from workbench.astro.stars.fused import PackedStars as PackedStars
from workbench.astro.units import DEG, TURN, Array
from workbench.astro.vectors import r3

# Directions are found turned half round the pole, so that a longitude is an arctangent plus half a turn.
_HALF_TURN = np.diag([-1.0, -1.0, 1.0])


def _radius(turned: Array) -> Array:
    """The distance from the polar axis."""
    radius = np.square(turned[0])
    radius += np.square(turned[1])
    radius += 1e-200  # for the pole itself
    return np.sqrt(radius, out=radius)


def _latitude(turned: Array, radius: Array, out: Array | None = None) -> Array:
    slope = turned[2] / radius
    return np.arctan(slope, out=slope if out is None else out)


def _store_angles(longitude: Array, latitude: Array, turned: Array) -> None:
    np.arctan2(turned[1], turned[0], out=longitude)
    longitude += TURN / 2
    _latitude(turned, _radius(turned), latitude)


def _below_360(degrees: Array) -> Array:
    """In place."""
    if np.fmax.reduce(degrees, axis=None) >= 360:
        np.subtract(degrees, 360, out=degrees, where=degrees >= 360)
    return degrees


def _longitude_deg(turned: Array) -> Array:
    degrees = np.arctan2(turned[1], turned[0])
    degrees *= 1 / DEG
    degrees += 180
    return _below_360(degrees)


def apparent(stars: PackedStars, context: Context) -> tuple[Array, Array]:
    """Right ascension and declination, each shaped (instant, star)."""
    ra, dec = np.empty((2, np.size(context.time.jd), len(stars)))
    matrices = _HALF_TURN @ fused.to_apparent(context)
    for tile in fused.tiles(stars, context, at_site=False):
        part = tile.instants, tile.stars
        _store_angles(ra[part], dec[part], tile.through(matrices))
    return ra, dec


def refracted(altitude: Array, context: Context) -> Array:
    """What lies below the horizon of the refraction model keeps its altitude."""
    if context.refraction.is_off(context.air):
        return altitude
    return altitude + refraction_table(context.refraction, context.air).lift(altitude)


class Places(NamedTuple):
    ra: Array  # apparent
    dec: Array
    azimuth: Array  # observed
    altitude: Array


def observed(stars: PackedStars, context: Context) -> Places:
    """At one instant."""
    to_horizon = context.site.to_horizon @ fused.to_topocentric(context)
    matrices = np.concatenate([_HALF_TURN @ fused.to_apparent(context), _HALF_TURN @ to_horizon], axis=1)
    ra, dec, azimuth, altitude = np.empty((4, len(stars)))
    for tile in fused.tiles(stars, context, at_site=True):
        turned = tile.through(matrices)[:, 0]
        _store_angles(ra[tile.stars], dec[tile.stars], turned[:3])
        _store_angles(azimuth[tile.stars], altitude[tile.stars], turned[3:])
        altitude[tile.stars] = refracted(altitude[tile.stars], context)
    return Places(ra, dec, azimuth, altitude)


def _exact_lift(altitude: Array, context: Context) -> Array:
    model = context.refraction
    if model.is_off(context.air):
        return np.zeros_like(altitude)
    table = refraction_table(model, context.air)
    if table.is_within_a_microarcsecond:
        return table.lift(altitude)
    return np.nan_to_num(np.asarray(model.from_true(TURN / 4 - altitude, context.air)))


def _raise(local: Array, radius: Array, lift: Array) -> None:
    """Turns each direction towards the zenith, in place."""
    tangent = np.tan(lift)
    shrinking = local[2] * tangent
    shrinking /= radius
    local[:2] *= np.subtract(1, shrinking, out=shrinking)
    tangent *= radius
    local[2] += tangent


def _store_equatorial(out: Array, tile: fused.Tile, turned: Array, origins_deg: Array | None = None) -> None:
    """α and δ; and, given the equation of the origins, α from the CIO."""
    part = out[:, tile.stars, tile.instants]
    ra_deg = _longitude_deg(turned)
    part[0] = ra_deg.T
    np.multiply(_latitude(turned, _radius(turned)), 1 / DEG, out=part[1].T)
    if origins_deg is not None:
        ra_deg += origins_deg[tile.instants]
        if np.fmin.reduce(ra_deg, axis=None) < 0:
            np.add(ra_deg, 360, out=ra_deg, where=ra_deg < 0)
        part[2] = _below_360(ra_deg).T


def _origins_deg(context: Context) -> Array:
    return np.reshape(context.orientation.equation_of_origins / DEG, (-1, 1))


def store_astrometric_deg(out: Array, stars: PackedStars, context: Context) -> None:
    """Fills `out`, shaped (2, star, instant), with α and δ."""
    for tile in fused.tiles(stars, context, at_site=False):
        tile.terms[:2] *= -1  # the half turn
        _store_equatorial(out, tile, tile.terms)


def store_apparent_deg(out: Array, stars: PackedStars, context: Context) -> None:
    """Fills `out`, shaped (3, star, instant), with α, δ and α from the CIO."""
    matrices = _HALF_TURN @ fused.to_apparent(context)
    origins_deg = _origins_deg(context)
    for tile in fused.tiles(stars, context, at_site=False):
        _store_equatorial(out, tile, tile.through(matrices), origins_deg)


def store_at_site_deg(out: Array, stars: PackedStars, context: Context, with_air: bool) -> None:
    """Fills `out`, shaped (5, star, instant), with α, δ, α from the CIO, Az and Alt."""
    to_horizon = _HALF_TURN @ context.site.to_horizon
    # As in SOFA, right ascension at the site is sidereal time minus the hour angle.
    to_equinox = np.reshape(_HALF_TURN @ r3(context.site.lon - context.last), (-1, 3, 3))
    from_horizon = to_equinox @ to_horizon.T
    to_local = to_horizon @ fused.to_topocentric(context)
    origins_deg = _origins_deg(context)
    for tile in fused.tiles(stars, context, at_site=True):
        local = tile.through(to_local)
        out[3, tile.stars, tile.instants] = _longitude_deg(local).T
        radius = _radius(local)
        altitude = _latitude(local, radius)
        if with_air:
            lift = _exact_lift(altitude, context)
            _raise(local, radius, lift)
            altitude += lift
        np.multiply(altitude, 1 / DEG, out=out[4, tile.stars, tile.instants].T)
        _store_equatorial(out, tile, fused.product(from_horizon[tile.instants], local), origins_deg)
