"""A target's path through many instants."""

from collections.abc import Sequence

import numpy as np

from workbench.astro.context import Context
from workbench.astro.solar_system.bodies import Body
from workbench.astro.stars import bulk, chain, effects
from workbench.astro.units import Array, Real
from workbench.astro.vectors import angles, east_north, rotate, unit
from workbench.model.scene import Scene
from workbench.targets.protocol import Target


def displacements(scene: Scene, context: Context) -> dict[str, Array]:
    """Each effect's share, east and north, of the distance from the mean place at the first instant."""
    stars = scene.stars_at(context.time[0])
    equator = context.orientation.equator
    after = {key: unit(vector) for key, vector in chain.reduce(stars, context, "apparent").items()}
    first = equator.to_mean[0]
    star = after.get("orbital_motion", after["space_motion"])
    orbital = star - after["space_motion"]
    steps = {
        "annual_aberration": rotate(first, after["annual_aberration"] - after["light_deflection"]),
        "annual_parallax": rotate(first, after["annual_parallax"] - star),
        "orbital_motion": rotate(first, orbital - orbital[0]),
        "nutation": after["nutation"] - after["precession"],
        "precession": after["precession"] - rotate(first, after["annual_aberration"]),
        "space_motion": rotate(first, after["space_motion"] - after["space_motion"][0]),
    }
    axes = np.array(east_north(*angles(first @ after["space_motion"][0])))
    return {key: axes @ step.T for key, step in steps.items()}


def apparent_ra_dec(target: Target, context: Context) -> tuple[Real, Real]:
    return angles(chain.apparent(target.source(context), context))


def charted_az_alt(bodies: Sequence[Body], context: Context) -> tuple[Real, Real]:
    """For a chart of the sky: with parallax and refraction, but up to 1′ out for want of light time."""
    barycentric_au = np.array([body.state(context.ephemeris, context.time)[0] for body in bodies])
    from_site_au = rotate(context.to_itrs, barycentric_au - context.earth.position_au) - context.site_itrs_au
    azimuth, altitude = effects.azimuth_altitude(from_site_au, context)
    return azimuth, bulk.refracted(np.asarray(altitude), context)
