"""Attitudes for sky targets."""

from astro.matrix import frame_from, transpose
from astro.quaternion import Quat, from_matrix
from astro.vector import Vec3, cross, norm, perpendicular


def observing_attitude(target_inertial: Vec3, sun_inertial: Vec3) -> Quat:
    """+Z on the target, and +Y as near the Sun as it can be."""
    x_axis = cross(sun_inertial, target_inertial)
    if norm(x_axis) < 1e-12:
        x_axis = perpendicular(target_inertial)
    return from_matrix(transpose(frame_from(target_inertial, x_axis)))
