"""The rate profile of a slew, planned within the wheels' torque: ISAS Report 121, 4.4.2 (2)."""

import math
from typing import Final, final

from astro.matrix import Mat3, apply
from astro.quaternion import from_rotation_vector, unrotate
from astro.vector import Vec3, add_scaled, cross, dot, scale
from gnc.control.wheel_array import WheelArray

_RATES_TRIED: Final = 40
_PATH_POINTS: Final = 12


@final
class RateProfile:
    """A trapezoid, or a triangle if the angle is too short for the top rate: eq. 4.111-4.122."""

    def __init__(self, angle_rad: float, acceleration_rad_s2: float, max_rate_rad_s: float) -> None:
        self.angle_rad = angle_rad
        self.acceleration_rad_s2 = acceleration_rad_s2
        self.peak_rate_rad_s = min(max_rate_rad_s, math.sqrt(acceleration_rad_s2 * angle_rad))
        self._ramp_s = self.peak_rate_rad_s / acceleration_rad_s2
        self.duration_s = (
            self._ramp_s + angle_rad / self.peak_rate_rad_s if angle_rad > 0.0 else 0.0
        )

    def at(self, time_s: float) -> tuple[float, float, float]:
        """Angle, rate and acceleration."""
        a, left_s = self.acceleration_rad_s2, self.duration_s - time_s
        if left_s <= 0.0:
            return (self.angle_rad, 0.0, 0.0)
        if time_s < self._ramp_s:
            return (0.5 * a * time_s * time_s, a * time_s, a)
        if left_s < self._ramp_s:
            return (self.angle_rad - 0.5 * a * left_s * left_s, a * left_s, -a)
        return (self.peak_rate_rad_s * (time_s - 0.5 * self._ramp_s), self.peak_rate_rad_s, 0.0)


def plan_profile(
    *,
    axis_body: Vec3,
    angle_rad: float,
    momentum_body_nms: Vec3,
    inertia_kg_m2: Mat3,
    array: WheelArray,
    max_rate_rad_s: float,
    torque_fraction: float,
    unloading_nm: float,
) -> RateProfile:
    """The quickest profile in which no motor needs more than `torque_fraction` of its torque.

    Each motor pays for friction, for the acceleration, and for swinging the stored momentum
    through the body, which grows with the rate. No wheel may pass its top speed, though the
    rods can be counted on for `unloading_nm` on the way.
    """
    body_per_rate = apply(inertia_kg_m2, axis_body)
    best: RateProfile | None = None
    for step in range(1, _RATES_TRIED + 1):
        rate_rad_s = max_rate_rad_s * step / _RATES_TRIED
        acceleration = math.inf
        for point in range(_PATH_POINTS + 1):
            so_far = from_rotation_vector(scale(angle_rad * point / _PATH_POINTS, axis_body))
            total_nms = unrotate(so_far, momentum_body_nms)
            stored_nms = add_scaled(total_nms, -rate_rad_s, body_per_rate)
            swing_nm = scale(rate_rad_s, cross(total_nms, axis_body))
            for i, wheel in enumerate(array.wheels):
                dual = array.duals[i]
                speed_rad_s = dot(dual, stored_nms) / wheel.inertia_kg_m2
                steady_nm = abs(dot(dual, swing_nm) + wheel.friction_nm(speed_rad_s))
                spare_nm = torque_fraction * wheel.max_torque_nm - steady_nm
                unloaded_nms = unloading_nm * angle_rad * point / (_PATH_POINTS * rate_rad_s)
                if abs(speed_rad_s) > wheel.max_speed_rad_s + unloaded_nms / wheel.inertia_kg_m2:
                    spare_nm = 0.0
                # The slowest profile always gets some torque, so that there is always a plan.
                spare_nm = max(spare_nm, 0.02 * wheel.max_torque_nm if step == 1 else 0.0)
                acceleration = min(acceleration, spare_nm / (abs(dot(dual, body_per_rate)) + 1e-9))
        if acceleration > 0.0:
            profile = RateProfile(angle_rad, acceleration, rate_rad_s)
            if best is None or profile.duration_s < best.duration_s:
                best = profile
    assert best is not None
    return best
