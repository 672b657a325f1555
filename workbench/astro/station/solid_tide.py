"""How the solid Earth tide and the pole tide move a station. Results are east, north and up, in metres,
on the axes of the geocentric latitude."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.polynomial.polynomial import polyval

from workbench.astro.station.editions import Edition
from workbench.astro.station.tidal_series import TidalSeries
from workbench.astro.units import ARCSEC, Array, Real
from workbench.astro.vectors import direction, dot, each, east_north, norm, stack

RADIUS_M = 6378136.6
MASS_RATIOS = (332946.0482, 0.0123000371)  # of the Sun and the Moon to the Earth
PERMANENT_M = -0.31460  # the amplitude of the tide's constant term


def local_axes(lon: Real, lat: Real) -> Array:
    return np.stack([*east_north(lon, lat), direction(lon, lat)], axis=-2)


def _numbers(edition: Edition, lat: Real) -> tuple[Real, Real]:
    legendre = (1.5 * np.sin(lat) ** 2 - 0.5) * (edition.year > 1992)
    return edition.love - 0.0006 * legendre, edition.shida + 0.0002 * legendre


def small_terms(lon: Real, lat: Real, toward: Array, strength_m: Real) -> dict[str, Array]:
    """For one body in the unit direction `toward`."""
    turned = (toward[..., 0] - 1j * toward[..., 1]) * np.exp(1j * lon)  # cos Φ exp(i d)
    once, twice = 2 * strength_m * toward[..., 2] * turned, strength_m * turned**2
    sin, cos, sin2, cos2 = np.sin(lat), np.cos(lat), np.sin(2 * lat), np.cos(2 * lat)
    return {
        "late_diurnal": stack(
            0.00105 * sin * once.real, 0.00105 * cos2 * once.imag, 0.001875 * sin2 * once.imag
        ),
        "late_semidiurnal": stack(
            0.00105 * cos * twice.real, -0.000525 * sin2 * twice.imag, 0.00165 * cos**2 * twice.imag
        ),
        "l1": stack(
            0.0018 * sin * cos2 * once.imag - 0.0036 * sin**2 * cos * twice.imag,
            -0.0018 * sin**2 * once.real - 0.0036 * sin * cos * twice.real,
            0.0,
        ),
    }


def diurnal_step(series: TidalSeries, variables: Array, lon: Real, lat: Real) -> Array:
    sums = series(variables)
    radial, across = (sums[key] * np.exp(1j * lon) / 1e3 for key in ("radial_mm", "transverse_mm"))
    return stack(-np.sin(lat) * across.imag, np.cos(2 * lat) * across.real, np.sin(2 * lat) * radial.real)


def long_period_step(series: TidalSeries, variables: Array, lat: Real) -> Array:
    sums = series(variables)
    return (
        stack(
            0.0,
            np.sin(2 * lat) * np.real(sums.get("transverse_mm", 0)),
            (1.5 * np.sin(lat) ** 2 - 0.5) * sums["radial_mm"].real,
        )
        / 1e3
    )


def permanent_part(edition: Edition, lat: Real) -> Array:
    (love, shida), size_m = _numbers(edition, lat), np.sqrt(5 / 4 / np.pi) * PERMANENT_M
    return size_m * stack(0.0, 1.5 * shida * np.sin(2 * lat), love * (1.5 * np.sin(lat) ** 2 - 0.5))


def solid_tide(
    edition: Edition,
    lon: Real,
    lat: Real,
    sun_moon_m: Sequence[Array],
    variables: Array,
    series: Mapping[str, TidalSeries],
) -> dict[str, Array]:
    """Its parts, for tide-free coordinates. The Sun and the Moon are on terrestrial axes."""
    axes, (love, shida), is_full = local_axes(lon, lat), _numbers(edition, lat), edition.year > 1992
    parts: dict[str, Real] = dict.fromkeys(("degree_2", "degree_3", "latitude", "out_of_phase"), 0.0)
    for ratio, body_m in zip(MASS_RATIOS, sun_moon_m, strict=True):
        nearness = RADIUS_M / norm(body_m)
        toward, strength_m = body_m * each(nearness / RADIUS_M), ratio * RADIUS_M * nearness**3
        east, north, up = (dot(axes[..., i, :], toward) for i in range(3))
        level, height = stack(east, north, 0.0) * each(strength_m), stack(0.0, 0.0, strength_m)
        raised, pulled = height * each(1.5 * up**2 - 0.5), level * each(3 * up)
        small = small_terms(lon, lat, toward, strength_m)
        parts["degree_2"] += edition.love * raised + edition.shida * pulled
        parts["degree_3"] += (
            is_full
            * each(nearness)
            * (0.292 * height * each(2.5 * up**3 - 1.5 * up) + 0.015 * level * each(7.5 * up**2 - 1.5))
        )
        parts["latitude"] += (
            each(love - edition.love) * raised + each(shida - edition.shida) * pulled + is_full * small["l1"]
        )
        parts["out_of_phase"] += edition.is_anelastic * (small["late_diurnal"] + small["late_semidiurnal"])
    if is_full:
        parts["diurnal"] = diurnal_step(series[f"diurnal_{edition.key}"], variables, lon, lat)
        parts["long_period"] = long_period_step(
            series["long_anelastic" if edition.is_anelastic else "long_elastic"], variables, lat
        )
    else:  # K1 alone, whose argument τ + s is GMST + π
        parts["diurnal"] = stack(
            0.0, 0.0, 0.01265 * np.sin(2 * lat) * np.sin(variables[..., 0] + variables[..., 1] + lon)
        )
        parts["long_period"] = 0 * parts["diurnal"]
    return parts


def wobble_arcsec(
    edition: Edition, xp: Real, yp: Real, epoch: Real, secular: bool = True
) -> tuple[Real, Real]:
    """m₁ and m₂: the pole less the edition's reference. `secular` is the 2018 update of the 2010 edition."""
    t = epoch - 2000
    if edition.year < 2010:
        x_mas = y_mas = 0.0
    elif secular:
        x_mas, y_mas = 55.0 + 1.677 * t, 320.5 + 3.460 * t
    else:
        x_mas = np.where(t < 10, polyval(t, [55.974, 1.8243, 0.18413, 0.007024]), 23.513 + 7.6141 * t)
        y_mas = np.where(t < 10, polyval(t, [346.346, 1.7896, -0.10729, -0.000908]), 358.891 - 0.6287 * t)
    return xp / ARCSEC - x_mas / 1e3, y_mas / 1e3 - yp / ARCSEC


def pole_tide(edition: Edition, lon: Real, lat: Real, m1: Real, m2: Real) -> Array:
    along, across = m1 * np.cos(lon) + m2 * np.sin(lon), m1 * np.sin(lon) - m2 * np.cos(lon)
    return (
        stack(
            9 * np.sin(lat) * across,
            -9 * np.cos(2 * lat) * along,
            -edition.pole_tide_mm * np.sin(2 * lat) * along,
        )
        / 1e3
    )
