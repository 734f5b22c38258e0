"""Motion beside a circular orbit, in Hill axes: X along track, and Z to the Earth."""

import math
from typing import Final

from astro.constants import EARTH_MU_M3_S2, TURN
from astro.gravity import gravity_m_s2
from astro.matrix import frame_from, transpose
from astro.quaternion import Quat, from_matrix, rotate, unrotate
from astro.vector import Z_AXIS, Vec3, add, add_scaled, cross, dot, scale, sub

State = tuple[Vec3, Vec3]  # position (m) and velocity (m/s)

# A transfer is refused where a metre of aim would cost more than this many times n m/s.
_WORST_GAIN: Final = 20.0


def mean_motion_rad_s(radius_m: float) -> float:
    return math.sqrt(EARTH_MU_M3_S2 / (radius_m * radius_m * radius_m))


def hill_frame(position_m: Vec3, velocity_m_s: Vec3) -> Quat:
    """Hill to inertial."""
    return from_matrix(transpose(frame_from(scale(-1.0, position_m), velocity_m_s)))


def hill_rate_rad_s(position_m: Vec3, velocity_m_s: Vec3, degree: int) -> Vec3:
    """In inertial axes. The Earth's flattening turns the plane about the radius."""
    h = cross(position_m, velocity_m_s)
    twist = dot(gravity_m_s2(position_m, Z_AXIS, degree), h) / dot(h, h)
    return add_scaled(scale(1.0 / dot(position_m, position_m), h), twist, position_m)


def into_frame(frame: Quat, rate_rad_s: Vec3, offset_m: Vec3, offset_m_s: Vec3) -> State:
    """An inertial offset, as seen from a frame that turns at this inertial rate."""
    return unrotate(frame, offset_m), unrotate(frame, sub(offset_m_s, cross(rate_rad_s, offset_m)))


def out_of_frame(frame: Quat, rate_rad_s: Vec3, position_m: Vec3, velocity_m_s: Vec3) -> State:
    offset_m = rotate(frame, position_m)
    return offset_m, add(rotate(frame, velocity_m_s), cross(rate_rad_s, offset_m))


def along_the_orbit(position_m: Vec3, velocity_m_s: Vec3, radius_m: float) -> State:
    """With X bent along the orbit, to second order. Then C-W holds to tens of kilometres."""
    (x, y, z), (vx, vy, vz) = position_m, velocity_m_s
    return (
        (x + x * z / radius_m, y, z - 0.5 * x * x / radius_m),
        (vx + (vx * z + x * vz) / radius_m, vy, vz - x * vx / radius_m),
    )


def coasted(position_m: Vec3, velocity_m_s: Vec3, n: float, time_s: float) -> State:
    """The Clohessy-Wiltshire solution: Kawano et al. 2003, eq. 1."""
    (x, y, z), (vx, vy, vz), angle = position_m, velocity_m_s, n * time_s
    s, c = math.sin(angle), math.cos(angle)
    return (
        (
            x + 6.0 * (angle - s) * z + ((4.0 * s - 3.0 * angle) * vx + 2.0 * (1.0 - c) * vz) / n,
            c * y + s * vy / n,
            (4.0 - 3.0 * c) * z + (s * vz - 2.0 * (1.0 - c) * vx) / n,
        ),
        (
            6.0 * n * (1.0 - c) * z + (4.0 * c - 3.0) * vx + 2.0 * s * vz,
            c * vy - n * s * y,
            3.0 * n * s * z - 2.0 * s * vx + c * vz,
        ),
    )


def singularity(start_m: Vec3, end_m: Vec3, n: float, time_s: float) -> str:
    """Why no sensible burn makes this transfer; empty if one does.

    After half an orbit Y is mirrored whatever the burn, which is no harm if that is the aim.
    """
    angle = n * time_s
    s, c = math.sin(angle), math.cos(angle)
    if time_s <= 0.0:
        return "it takes no time"
    if angle > math.pi and _WORST_GAIN * abs(8.0 * (1.0 - c) - 3.0 * angle * s) < 3.0 * angle:
        return "in the plane, as at 1, 1.41 or 2 orbits"
    if angle > 1.0 and _WORST_GAIN * abs(s) < 1.0 and abs(end_m[1] - c * start_m[1]) > 0.01:
        return "across the plane, as at every half orbit"
    return ""


def transfer_velocity_m_s(start_m: Vec3, end_m: Vec3, n: float, time_s: float) -> Vec3:
    """That with which to leave, for a transfer that is not singular: eq. 3."""
    angle = n * time_s
    s, c = math.sin(angle), math.cos(angle)
    x, y, z = sub(end_m, coasted(start_m, (0.0, 0.0, 0.0), n, time_s)[0])
    per_metre = n / (8.0 * (1.0 - c) - 3.0 * angle * s)
    is_mirrored = angle > 1.0 and _WORST_GAIN * abs(s) < 1.0
    return (
        per_metre * (s * x - 2.0 * (1.0 - c) * z),
        0.0 if is_mirrored else n * y / s,
        per_metre * (2.0 * (1.0 - c) * x + (4.0 * s - 3.0 * angle) * z),
    )


def recovery_angle_rad() -> float:
    """Where 4 sin θ = 3θ: an error along track has left X alone. Kawano and Wakabayashi, eq. 4."""
    angle = 0.2 * TURN
    for _ in range(6):
        angle -= (4.0 * math.sin(angle) - 3.0 * angle) / (4.0 * math.cos(angle) - 3.0)
    return angle


def recovery_burns_m_s(error_m_s: float) -> tuple[Vec3, Vec3]:
    """For a burn along X that gave this much more than planned, one and two such angles later."""
    return (0.0, 0.0, 4.0 * math.sin(recovery_angle_rad()) * error_m_s), (-error_m_s, 0.0, 0.0)


def most_sensitive_angle_rad() -> float:
    """Where that error shows most in X: eq. 17."""
    return math.acos(0.75)
