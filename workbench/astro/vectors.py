"""Vectors (..., 3) and rotation matrices (..., 3, 3). Leading axes broadcast."""

import erfa
import numpy as np

from workbench.astro.units import TURN, Array, Real

IDENTITY = np.eye(3)


def r1(angle: Real) -> Array:
    """Turn the axes anticlockwise about x. `r2` and `r3` do so about y and z."""
    return erfa.ufunc.rx(angle, IDENTITY)


def r2(angle: Real) -> Array:
    return erfa.ufunc.ry(angle, IDENTITY)


def r3(angle: Real) -> Array:
    return erfa.ufunc.rz(angle, IDENTITY)


def tip(x: Real, y: Real) -> Array:
    """T(X, Y): tip the z axis to the unit vector (x, y, z) by the shortest path."""
    z = np.sqrt(1 - x * x - y * y)
    a = 1 / (1 + z)
    rows = (stack(1 - a * x * x, -a * x * y, -x), stack(-a * x * y, 1 - a * y * y, -y), stack(x, y, z))
    return np.stack(rows, axis=-2)


def transpose(matrix: Array) -> Array:
    return np.swapaxes(matrix, -1, -2)


def rotate(matrix: Array, vector: Array) -> Array:
    return erfa.ufunc.rxp(matrix, vector)


def unrotate(matrix: Array, vector: Array) -> Array:
    return erfa.ufunc.trxp(matrix, vector)


def stack(x: Real, y: Real, z: Real) -> Array:
    if isinstance(x, float) and isinstance(y, float) and isinstance(z, float):
        return np.array([x, y, z])
    return np.stack(np.broadcast_arrays(x, y, z), axis=-1)


def each(value: Real) -> Array:
    """Shape one number a vector so that it multiplies an array of vectors."""
    return np.asarray(value)[..., None]


def dot(a: Array, b: Array) -> Real:
    return erfa.ufunc.pdp(a, b)


def cross(a: Array, b: Array) -> Array:
    return erfa.ufunc.pxp(a, b)


def norm(vector: Array) -> Real:
    return erfa.ufunc.pm(vector)


def unit(vector: Array) -> Array:
    return erfa.ufunc.pn(vector)[1]


def sin_cos(angle: Real) -> tuple[Real, Real]:
    """For many angles, from the tangent of the half: numpy vectorises that, and not the sine."""
    if np.size(angle) < 1000:
        return np.sin(angle), np.cos(angle)
    tangent = np.tan(0.5 * angle)
    scale = 2 / (1 + tangent * tangent)
    return tangent * scale, scale - 1


def direction(longitude: Real, latitude: Real) -> Array:
    return erfa.ufunc.s2c(longitude, latitude)


def angles(vector: Array) -> tuple[Real, Real]:
    """Longitude, from 0 to 2π, and latitude."""
    longitude, latitude = erfa.ufunc.c2s(vector)
    return wrap(longitude), latitude


def wrap(angle: Real) -> Real:
    """Into [0, 2π). The second pass catches a tiny negative angle that rounds up to 2π."""
    return angle % TURN % TURN


def wrap_signed(angle: Real) -> Real:
    """Into [−π, π], leaving a small angle untouched to its last bit."""
    return angle - TURN * np.round(angle / TURN)


def separation(a: Array, b: Array) -> Real:
    return erfa.ufunc.sepp(a, b)


def east_north(longitude: Real, latitude: Real) -> tuple[Array, Array]:
    """Unit vectors along the sky towards increasing longitude and latitude."""
    east = direction(longitude + TURN / 4, 0.0)
    return east, direction(longitude, latitude + TURN / 4)


def offsets(origin: Array, vector: Array) -> tuple[Real, Real]:
    """Where `vector` lies east and north of `origin`, as the components of the arc between them."""
    east, north = east_north(*angles(origin))
    step = unit(vector) - unit(origin)
    stretch = 1 / np.sinc(separation(origin, vector) / np.pi)
    return dot(step, east) * stretch, dot(step, north) * stretch


def rotation_vector(matrix: Array) -> Array:
    return erfa.ufunc.rm2v(matrix)


def from_rotation_vector(vector: Array) -> Array:
    return erfa.ufunc.rv2m(vector)


def rotation_between(a: Array, b: Array) -> Real:
    """The angle of the rotation that is left when one matrix undoes the other."""
    left = a @ transpose(b)
    axis = stack(
        left[..., 1, 2] - left[..., 2, 1],
        left[..., 2, 0] - left[..., 0, 2],
        left[..., 0, 1] - left[..., 1, 0],
    )
    return np.arctan2(norm(axis), np.trace(left, axis1=-2, axis2=-1) - 1)
