"""The physical effects on a star's direction, one function each.

All take (vector, stars, context). Up to nutation the vectors are on celestial axes; from Earth
rotation on they turn with the Earth.
"""

import numpy as np

from workbench.astro.context import Context
from workbench.astro.stars.stars import Stars
from workbench.astro.units import C_AU_D, SUN_SCHWARZSCHILD_AU, TURN, YEAR_D, Array, Real
from workbench.astro.vectors import angles, direction, dot, each, norm, r3, rotate, unit, unrotate


def elapsed_yr(vector: Array, stars: Stars, context: Context) -> Real:
    """Since the catalogue's epoch, allowing for the light reaching the Earth before the barycentre."""
    return context.time.epoch - stars.epoch + dot(vector, context.earth.position_au) / (C_AU_D * YEAR_D)


def space_motion(vector: Array, stars: Stars, context: Context) -> Array:
    """The result keeps its length, in catalogue distances, because the parallax depends on it."""
    return vector + each(elapsed_yr(vector, stars, context)) * stars.motion_per_yr


def annual_parallax(vector: Array, stars: Stars, context: Context) -> Array:
    return vector - each(stars.parallax) * context.earth.position_au


def _bending(vector: Array, from_sun_au: Array) -> Array:
    distance_au = norm(from_sun_au)
    away = from_sun_au / each(distance_au)
    cosine = dot(vector, away)
    # The floor, which is SOFA's, matters only well inside the Sun's disc.
    closeness = np.maximum(1 + cosine, 1e-6 / np.maximum(distance_au**2, 1.0))
    return each(SUN_SCHWARZSCHILD_AU / distance_au / closeness) * (away - each(cosine) * vector)


def light_deflection(vector: Array, stars: Stars, context: Context) -> Array:
    vector = unit(vector)
    return vector + _bending(vector, context.earth.from_sun_au)


def aberrated(vector: Array, velocity_c: Array) -> Array:
    """The Lorentz transformation of a direction."""
    vector = unit(vector)
    inverse_gamma = np.sqrt(1 - dot(velocity_c, velocity_c))
    along = 1 + dot(vector, velocity_c) / (1 + inverse_gamma)
    return unit(each(inverse_gamma) * vector + each(along) * velocity_c)


def annual_aberration(vector: Array, stars: Stars, context: Context) -> Array:
    return aberrated(vector, context.earth.velocity_au_d / C_AU_D)


def frame_bias(vector: Array, stars: Stars, context: Context) -> Array:
    return rotate(context.orientation.equator.bias, vector)


def precession(vector: Array, stars: Stars, context: Context) -> Array:
    return rotate(context.orientation.equator.precession, vector)


def nutation(vector: Array, stars: Stars, context: Context) -> Array:
    return rotate(context.orientation.equator.nutation, vector)


def earth_rotation(vector: Array, stars: Stars, context: Context) -> Array:
    return rotate(r3(context.orientation.gast), vector)


def polar_motion(vector: Array, stars: Stars, context: Context) -> Array:
    return rotate(context.orientation.polar_motion, vector)


def diurnal_parallax(vector: Array, stars: Stars, context: Context) -> Array:
    """Standing off the geocentre also shifts the Sun, and so the deflection: 1 mas at 1° from it."""
    vector, sun, site = unit(vector), context.from_sun_itrs_au, context.site_itrs_au
    return unit(vector - each(stars.parallax) * site + _bending(vector, sun + site) - _bending(vector, sun))


def diurnal_aberration(vector: Array, stars: Stars, context: Context) -> Array:
    return aberrated(vector, context.site_velocity_itrs_c)


def azimuth_altitude(vector: Array, context: Context) -> tuple[Real, Real]:
    return angles(rotate(context.site.to_horizon, vector))


def from_azimuth_altitude(azimuth: Real, altitude: Real, context: Context) -> Array:
    return unrotate(context.site.to_horizon, direction(azimuth, altitude))


def refraction(vector: Array, stars: Stars, context: Context) -> Array:
    """Below the model's horizon the direction stays geometric; reports say so."""
    azimuth, altitude = azimuth_altitude(vector, context)
    lift = context.refraction.from_true(TURN / 4 - altitude, context.air)
    return from_azimuth_altitude(azimuth, altitude + np.nan_to_num(lift), context)


def remove_refraction(vector: Array, stars: Stars, context: Context) -> Array:
    azimuth, altitude = azimuth_altitude(vector, context)
    lift = context.refraction.from_observed(TURN / 4 - altitude, context.air)
    return from_azimuth_altitude(azimuth, altitude - np.nan_to_num(lift), context)
