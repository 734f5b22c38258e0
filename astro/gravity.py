"""The Earth's gravity: its pull, its gradient torque, and one step of an orbit."""

import math

from astro.constants import (
    EARTH_MU_M3_S2,
    EARTH_RADIUS_M,
    EARTH_ZONALS,
    MOON_MU_M3_S2,
    SUN_MU_M3_S2,
)
from astro.matrix import Mat3, apply
from astro.vector import Vec3, add, add_scaled, cross, dot, norm, scale, sub


def gravity_m_s2(position_m: Vec3, pole: Vec3, degree: int) -> Vec3:
    """Point mass, plus the zonal terms J2 to J`degree` (at most 6) about the unit vector `pole`."""
    inverse_r = 1.0 / math.sqrt(dot(position_m, position_m))
    up = scale(inverse_r, position_m)
    u = dot(up, pole)
    ratio = EARTH_RADIUS_M * inverse_r
    radial, polar = -1.0, 0.0
    # Legendre polynomials of sin(latitude), and their slopes, by recursion from n = 1.
    n, power, p_before, p, slope = 1.0, ratio, 1.0, u, 1.0
    j2, j3, j4, j5, j6 = EARTH_ZONALS
    for k in range(2, degree + 1):
        zonal = j2 if k == 2 else j3 if k == 3 else j4 if k == 4 else j5 if k == 5 else j6
        n += 1.0
        power *= ratio
        slope = n * p + u * slope
        p_before, p = p, ((2.0 * n - 1.0) * u * p - (n - 1.0) * p_before) * (1.0 / n)
        radial += zonal * power * ((n + 1.0) * p + u * slope)
        polar -= zonal * power * slope
    strength = EARTH_MU_M3_S2 * inverse_r * inverse_r
    return add_scaled(scale(strength * radial, up), strength * polar, pole)


def _third_body_m_s2(position_m: Vec3, body_m: Vec3, mu_m3_s2: float) -> Vec3:
    """Its pull on the spacecraft, less its pull on the Earth."""
    sight_m = sub(body_m, position_m)
    near_m, far_m = norm(sight_m), norm(body_m)
    direct = scale(mu_m3_s2 / (near_m * near_m * near_m), sight_m)
    return add_scaled(direct, -mu_m3_s2 / (far_m * far_m * far_m), body_m)


def sun_and_moon_m_s2(position_m: Vec3, sun_m: Vec3, moon_m: Vec3) -> Vec3:
    return add(
        _third_body_m_s2(position_m, sun_m, SUN_MU_M3_S2),
        _third_body_m_s2(position_m, moon_m, MOON_MU_M3_S2),
    )


def orbit_step(
    position_m: Vec3,
    velocity_m_s: Vec3,
    push_m_s2: Vec3,
    pole: Vec3,
    degree: int,
    dt_s: float,
    mu_m3_s2: float = EARTH_MU_M3_S2,
) -> tuple[Vec3, Vec3]:
    """Position and velocity after one fourth-order Runge-Kutta-Nyström step.

    `push_m_s2` is every other acceleration, held over the step.
    """
    half, k = 0.5 * dt_s, mu_m3_s2 / EARTH_MU_M3_S2
    a1 = add_scaled(push_m_s2, k, gravity_m_s2(position_m, pole, degree))
    middle = add_scaled(position_m, half, add_scaled(velocity_m_s, 0.5 * half, a1))
    a2 = add_scaled(push_m_s2, k, gravity_m_s2(middle, pole, degree))
    end = add_scaled(position_m, dt_s, add_scaled(velocity_m_s, half, a2))
    a3 = add_scaled(push_m_s2, k, gravity_m_s2(end, pole, degree))
    sixth = dt_s / 6.0
    return (
        add_scaled(position_m, dt_s, add_scaled(velocity_m_s, sixth, add_scaled(a1, 2.0, a2))),
        add_scaled(velocity_m_s, sixth, add(add_scaled(a1, 4.0, a2), a3)),
    )


def apsides_m(position_m: Vec3, velocity_m_s: Vec3) -> tuple[float, float]:
    """The osculating perigee's and apogee's altitudes above the equatorial radius."""
    momentum = cross(position_m, velocity_m_s)
    semi_latus_m = dot(momentum, momentum) / EARTH_MU_M3_S2
    per_axis = 2.0 / norm(position_m) - dot(velocity_m_s, velocity_m_s) / EARTH_MU_M3_S2
    eccentricity = math.sqrt(max(1.0 - semi_latus_m * per_axis, 0.0))
    apogee_m = semi_latus_m / (1.0 - eccentricity) if eccentricity < 1.0 else math.inf
    return semi_latus_m / (1.0 + eccentricity) - EARTH_RADIUS_M, apogee_m - EARTH_RADIUS_M


def gravity_gradient_torque_nm(position_body_m: Vec3, inertia_kg_m2: Mat3) -> Vec3:
    """3μ/r⁵ · r × I r, in body axes."""
    r_squared = dot(position_body_m, position_body_m)
    k = 3.0 * EARTH_MU_M3_S2 / (r_squared * r_squared * math.sqrt(r_squared))
    return scale(k, cross(position_body_m, apply(inertia_kg_m2, position_body_m)))
