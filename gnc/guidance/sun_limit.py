"""Limits on the angle between a body axis, such as the solar panel's, and the Sun."""

from typing import Final

from astro.constants import DEG
from astro.quaternion import Quat, rotate, rotation_between, turned
from astro.vector import Vec3, angle_between, norm, scale

_PATH_STEP_RAD: Final = 0.25 * DEG


def sun_angle_rad(attitude: Quat, axis_body: Vec3, sun_inertial: Vec3) -> float:
    return angle_between(rotate(attitude, axis_body), sun_inertial)


def sun_violation_rad(
    start: Quat, end: Quat, axis_body: Vec3, sun_inertial: Vec3, limit_rad: float
) -> float:
    """The worst Sun angle on the turn about the Euler axis, if that is too large; otherwise 0.

    A turn that starts outside the limit is allowed if it never makes matters worse.
    """
    rotation_rad = rotation_between(start, end)
    steps = int(norm(rotation_rad) / _PATH_STEP_RAD) + 1
    worst_rad = 0.0
    for k in range(1, steps + 1):
        on_the_way = turned(start, scale(k / steps, rotation_rad))
        worst_rad = max(worst_rad, sun_angle_rad(on_the_way, axis_body, sun_inertial))
    allowed_rad = max(limit_rad, sun_angle_rad(start, axis_body, sun_inertial) + 1e-9)
    return worst_rad if worst_rad > allowed_rad else 0.0
