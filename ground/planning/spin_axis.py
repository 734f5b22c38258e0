"""Moving the spin axis: by the rod along Z (4.2.4), and along a rhumb line (4.2.7)."""

import math

from astro.constants import DAY_S, DEG
from astro.gravity import gravity_gradient_torque_nm
from astro.matrix import add_outer, diagonal
from astro.vector import Vec3, add_scaled, angle_between, cross, dot, unit
from ground.planning.situation import PlanError, Situation
from ground.surroundings import Surroundings

_STEP_S = 20.0
_LONGEST_S = 3 * DAY_S
_ARRIVED_RAD = 1.0 * DEG
# The part of the torque that must lead toward the goal, for the rod to come on and to stay on.
_USE_ON, _USE_OFF = 0.45, 0.1
_NEAREST_SUN_RAD = 5.0 * DEG


def rod_switchings(
    now: Situation, goal: Vec3, dipole_am2: float, own_am2: float
) -> list[tuple[float, int]]:
    """Seconds from now, and the polarity from then on. The last is the end.

    It flies the averaged spin, with the gravity gradient and the body's `own_am2` along Z.
    """
    axis, momentum_nms, sky = now.spin.axis, now.spin_momentum_nms(), Surroundings(now.tt_s)
    across_kg_m2 = 0.5 * (now.inertia_kg_m2[0][0] + now.inertia_kg_m2[1][1])
    switchings: list[tuple[float, int]] = []
    for ahead_s, position_m, velocity_m_s in now.orbit_ahead(_STEP_S, _LONGEST_S):
        if angle_between(axis, goal) < _ARRIVED_RAD:
            return [*switchings, (ahead_s, 0)]
        middle_m = add_scaled(position_m, 0.5 * _STEP_S, velocity_m_s)
        sky.move_to(now.tt_s + ahead_s + 0.5 * _STEP_S)
        per_dipole = cross(axis, sky.field_t(middle_m))
        use = dot(unit(per_dipole), unit(cross(cross(axis, goal), axis)))
        stays_on = bool(switchings) and switchings[-1][1] * use > _USE_OFF
        polarity = int(math.copysign(stays_on or abs(use) > _USE_ON, use))
        if not switchings or polarity != switchings[-1][1]:
            switchings.append((ahead_s, polarity))
        mean_inertia = add_outer(
            diagonal(across_kg_m2), now.inertia_kg_m2[2][2] - across_kg_m2, axis
        )
        torque_nm = add_scaled(
            gravity_gradient_torque_nm(middle_m, mean_inertia),
            polarity * dipole_am2 + own_am2,
            per_dipole,
        )
        axis = unit(add_scaled(axis, _STEP_S / momentum_nms, torque_nm))
    raise PlanError(
        f"the axis is still {angle_between(axis, goal) / DEG:.0f}° away after three days. "
        "Slow the spin first"
    )


def rhumb_line(
    now: Situation, goal: Vec3, torque_nm: float, pulse_s: float
) -> tuple[float, float, int]:
    """The phase from the Sun pulse (rad), the way's length (rad), and the number of pulses."""
    sun, momentum_nms = now.sun_inertial(), now.spin_momentum_nms()
    start_rad, end_rad = angle_between(sun, now.spin.axis), angle_between(sun, goal)
    if min(math.sin(start_rad), math.sin(end_rad)) < math.sin(_NEAREST_SUN_RAD):
        raise PlanError("the axis starts or ends in line with the Sun, where there is no Sun pulse")
    start, end = cross(sun, now.spin.axis), cross(sun, goal)
    around_rad = math.atan2(dot(sun, cross(start, end)), dot(start, end))
    # On a Mercator map with the Sun at its pole, the way is straight.
    inward = math.log(math.tan(0.5 * start_rad) / math.tan(0.5 * end_rad))
    narrowing = (start_rad - end_rad) / inward if abs(inward) > 1e-9 else math.sin(start_rad)
    length_rad = narrowing * math.hypot(inward, around_rad)
    half_arc_rad = 0.5 * now.spin.rate_rad_s * pulse_s
    if half_arc_rad > 0.25 * math.pi:
        raise PlanError("a pulse lasts over a quarter of a turn. Shorten pulse_s")
    step_rad = (
        now.feed() * torque_nm * pulse_s * math.sin(half_arc_rad) / half_arc_rad / momentum_nms
    )
    return math.atan2(inward, around_rad), length_rad, round(length_rad / step_rad)
