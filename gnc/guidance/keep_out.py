"""A cone about the Sun that one body axis must stay out of, and the way around it."""

import math
from typing import Final, final

from astro.constants import DEG
from astro.light import earth_angular_radius_rad
from astro.quaternion import Quat, from_rotation_vector, rotate, rotation_between, turned, unrotate
from astro.vector import (
    Vec3,
    add_scaled,
    angle_between,
    cross,
    dot,
    norm,
    perpendicular,
    scale,
    unit,
)
from gnc.guidance.sun_limit import sun_angle_rad, sun_violation_rad

_MARGIN_RAD: Final = 3.0 * DEG  # for the servo's lag
_BELOW_LIMB_RAD: Final = 10.0 * DEG  # over two minutes before sunrise, in which to leave the cone


def sun_is_hidden(position_m: Vec3, sun_inertial: Vec3) -> bool:
    """Whether it is so far behind the Earth that a camera may look its way, as at the nadir."""
    from_nadir_rad = math.pi - angle_between(position_m, sun_inertial)
    return from_nadir_rad < earth_angular_radius_rad(position_m) - _BELOW_LIMB_RAD


@final
class KeepOut:
    def __init__(self, axis_body: Vec3, half_angle_rad: float) -> None:
        self._axis = axis_body
        self._half_angle_rad = half_angle_rad
        self._edge_rad = half_angle_rad + _MARGIN_RAD

    def nearest_rad(self, start: Quat, end: Quat, sun_inertial: Vec3) -> float:
        """How near the Sun the turn about the Euler axis goes, if too near; otherwise π."""
        from_sun_rad = sun_angle_rad(start, self._axis, sun_inertial)
        if norm(rotation_between(start, end)) < from_sun_rad - self._edge_rad:
            return math.pi
        at_end_rad = sun_angle_rad(end, self._axis, sun_inertial)
        if at_end_rad < self._edge_rad:
            return at_end_rad
        back, limit_rad = scale(-1.0, self._axis), math.pi - self._edge_rad
        return math.pi - sun_violation_rad(start, end, back, sun_inertial, limit_rad)

    def detour_rad(self, start: Quat, end: Quat, sun_inertial: Vec3) -> Vec3:
        """The error to close in place of the Euler axis's, in body axes.

        It is a turn about the Sun, one to or from the Sun, and one about the axis. Only the second
        changes the Sun's angle, and that stops at the cone's edge.
        """
        axis, sun = self._axis, unrotate(start, sun_inertial)
        goal = rotate(from_rotation_vector(rotation_between(start, end)), axis)
        now_rad, then_rad = angle_between(axis, sun), angle_between(goal, sun)
        outward, goal_outward = cross(sun, axis), cross(sun, goal)
        outward = unit(outward) if norm(outward) > 1e-9 else perpendicular(axis)
        if now_rad < self._half_angle_rad:
            return scale(self._edge_rad - now_rad, outward)
        around_rad = math.atan2(dot(sun, cross(outward, goal_outward)), dot(outward, goal_outward))
        there = turned(turned(start, scale(around_rad, sun)), scale(then_rad - now_rad, outward))
        twist_rad = dot(rotation_between(there, end), axis)
        error_rad = add_scaled(scale(around_rad, sun), twist_rad, axis)
        return add_scaled(error_rad, max(then_rad, self._edge_rad) - now_rad, outward)
