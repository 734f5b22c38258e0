"""Scalar-last Hamilton quaternions, as in SciPy. An attitude turns body vectors into inertial."""

import math
from typing import Final

from astro.matrix import Mat3, frame_from, product, transpose
from astro.vector import Vec3, add, add_scaled, cross, norm, scale, sub

Quat = tuple[float, float, float, float]

NO_ROTATION: Final[Quat] = (0.0, 0.0, 0.0, 1.0)


def multiply(a: Quat, b: Quat) -> Quat:
    ax, ay, az, aw = a
    bx, by, bz, bw = b
    return (
        aw * bx + ax * bw + ay * bz - az * by,
        aw * by - ax * bz + ay * bw + az * bx,
        aw * bz + ax * by - ay * bx + az * bw,
        aw * bw - ax * bx - ay * by - az * bz,
    )


def conjugate(q: Quat) -> Quat:
    return (-q[0], -q[1], -q[2], q[3])


def normalised(q: Quat) -> Quat:
    k = 1.0 / math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3])
    return (k * q[0], k * q[1], k * q[2], k * q[3])


def rotate(q: Quat, v: Vec3) -> Vec3:
    """Body to inertial, if q is an attitude."""
    axis = (q[0], q[1], q[2])
    t = scale(2.0, cross(axis, v))
    return add(add_scaled(v, q[3], t), cross(axis, t))


def unrotate(q: Quat, v: Vec3) -> Vec3:
    """Inertial to body, if q is an attitude."""
    return rotate(conjugate(q), v)


def from_rotation_vector(rotation_rad: Vec3) -> Quat:
    angle = norm(rotation_rad)
    k = math.sin(0.5 * angle) / angle if angle > 1e-12 else 0.5
    return (k * rotation_rad[0], k * rotation_rad[1], k * rotation_rad[2], math.cos(0.5 * angle))


def to_rotation_vector(q: Quat) -> Vec3:
    """Axis times angle, the short way round."""
    axis = (q[0], q[1], q[2])
    sine = norm(axis)
    k = 2.0 * math.atan2(sine, abs(q[3])) / sine if sine > 1e-12 else 2.0
    return scale(-k if q[3] < 0.0 else k, axis)


def turned(attitude: Quat, rotation_body_rad: Vec3) -> Quat:
    """The attitude after a rotation about body axes."""
    return normalised(multiply(attitude, from_rotation_vector(rotation_body_rad)))


def rotation_between(start: Quat, end: Quat) -> Vec3:
    """The rotation vector, in the body axes of either, that turns `start` into `end`."""
    return to_rotation_vector(multiply(conjugate(start), end))


def from_matrix(m: Mat3) -> Quat:
    """The quaternion that rotates vectors as M does, by Shepperd's choice of the largest part."""
    xx, yy, zz = m[0][0], m[1][1], m[2][2]
    xy, xz, yz = m[0][1] + m[1][0], m[0][2] + m[2][0], m[1][2] + m[2][1]
    xw, yw, zw = m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]
    if xx + yy + zz > 0.0:
        return normalised((xw, yw, zw, 1.0 + xx + yy + zz))
    if xx >= yy and xx >= zz:
        return normalised((1.0 + xx - yy - zz, xy, xz, xw))
    if yy >= zz:
        return normalised((xy, 1.0 - xx + yy - zz, yz, yw))
    return normalised((xz, yz, 1.0 - xx - yy + zz, zw))


def triad(body_a: Vec3, body_b: Vec3, inertial_a: Vec3, inertial_b: Vec3) -> Quat:
    """The attitude from two unit directions known in both frames.

    The frames are built on the sum and the difference, so that neither direction is trusted more.
    """
    body = frame_from(add(body_a, body_b), sub(body_a, body_b))
    inertial = frame_from(add(inertial_a, inertial_b), sub(inertial_a, inertial_b))
    return from_matrix(product(transpose(inertial), body))
