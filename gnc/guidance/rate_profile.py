"""The rate profile of a slew, planned within the wheels' torque: ISAS Report 121, 4.4.2 (2).

The report's trapezoid keeps one acceleration, which must suit the worst point of the way. This
profile takes at each point what the motors have left there.
"""

import math
from typing import Final, final

from astro.matrix import Mat3, apply
from astro.quaternion import from_rotation_vector, unrotate
from astro.vector import Vec3, cross, dot, scale
from gnc.control.wheel_array import WheelArray

_RATES_TRIED: Final = 40
_PATH_STEPS: Final = 64
# A wheel with no torque to spare still gets this part of its motor's, so that there is a plan.
_LEAST_TORQUE: Final = 0.02


@final
class RateProfile:
    """It passes each angle at its rate, with an even acceleration from one to the next."""

    def __init__(self, angles_rad: list[float], rates_rad_s: list[float]) -> None:
        self._angles_rad = angles_rad
        self._rates_rad_s = rates_rad_s
        self._times_s = [0.0]
        for k in range(1, len(angles_rad)):
            mean_rad_s = 0.5 * (rates_rad_s[k - 1] + rates_rad_s[k])
            self._times_s.append(
                self._times_s[-1] + (angles_rad[k] - angles_rad[k - 1]) / mean_rad_s
            )
        self.duration_s = self._times_s[-1]

    def at(self, time_s: float) -> tuple[float, float, float]:
        """Angle, rate and acceleration."""
        if time_s >= self.duration_s:
            return (self._angles_rad[-1], 0.0, 0.0)
        k = 0
        while self._times_s[k + 1] <= time_s:
            k += 1
        first_rad_s, since_s = self._rates_rad_s[k], time_s - self._times_s[k]
        span_s = self._times_s[k + 1] - self._times_s[k]
        acceleration_rad_s2 = (self._rates_rad_s[k + 1] - first_rad_s) / span_s
        rate_rad_s = first_rad_s + acceleration_rad_s2 * since_s
        angle_rad = self._angles_rad[k] + 0.5 * (first_rad_s + rate_rad_s) * since_s
        return (angle_rad, rate_rad_s, acceleration_rad_s2)


@final
class _Load:
    """One wheel at one point of the way. Its torque is linear in the rate and the acceleration."""

    def __init__(
        self, array: WheelArray, i: int, total_nms: Vec3, axis_body: Vec3, per_rate_kg_m2: Vec3
    ) -> None:
        wheel, dual = array.wheels[i], array.duals[i]
        self.wheel = wheel
        self.rest_speed_rad_s = dot(dual, total_nms) / wheel.inertia_kg_m2
        self.rest_nm = wheel.friction_nm(self.rest_speed_rad_s)
        self.nm_per_acceleration = -dot(dual, per_rate_kg_m2)
        self.speed_per_rate = self.nm_per_acceleration / wheel.inertia_kg_m2
        swing_nm_s = dot(dual, cross(total_nms, axis_body))
        self.nm_per_rate = swing_nm_s + wheel.viscous_nm_s * self.speed_per_rate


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
    """A quick profile in which no motor needs more than `torque_fraction` of its torque.

    Each motor pays for friction, for the acceleration, and for swinging the stored momentum
    through the body, which grows with the rate. No wheel may pass its top speed, though the
    rods can be counted on for `unloading_nm` on the way.
    """
    if angle_rad < 1e-12:
        return RateProfile([0.0], [0.0])
    per_rate_kg_m2 = apply(inertia_kg_m2, axis_body)
    angles_rad: list[float] = []
    path: list[list[_Load]] = []
    for k in range(_PATH_STEPS + 1):
        # The points crowd toward the ends, where the body is slow.
        angles_rad.append(0.5 * angle_rad * (1.0 - math.cos(math.pi * k / _PATH_STEPS)))
        so_far = from_rotation_vector(scale(angles_rad[k], axis_body))
        total_nms = unrotate(so_far, momentum_body_nms)
        path.append(
            [
                _Load(array, i, total_nms, axis_body, per_rate_kg_m2)
                for i in range(len(array.wheels))
            ]
        )
    best: RateProfile | None = None
    slowest_rad_s = max_rate_rad_s / _RATES_TRIED
    # A lower top rate gives the rods more time, which helps only if a wheel is near its top speed.
    for step in range(_RATES_TRIED, 0, -1):
        top_rad_s = slowest_rad_s * step
        if best is not None and angle_rad / top_rad_s >= best.duration_s:
            break
        rates_rad_s: list[float] = []
        for k, loads in enumerate(path):
            unloaded_nms = unloading_nm * angles_rad[k] / top_rad_s
            steady_rad_s = _steady_rate_rad_s(loads, path[0], torque_fraction, unloaded_nms)
            rates_rad_s.append(min(steady_rad_s, top_rad_s))
        if min(rates_rad_s) < slowest_rad_s and step > 1:
            continue
        rates_rad_s = [max(rate_rad_s, slowest_rad_s) for rate_rad_s in rates_rad_s]
        _ramp(path, angles_rad, rates_rad_s, torque_fraction, 1)
        _ramp(path, angles_rad, rates_rad_s, torque_fraction, -1)
        profile = RateProfile(angles_rad, rates_rad_s)
        if best is None or profile.duration_s < best.duration_s:
            best = profile
    assert best is not None
    return best


def _steady_rate_rad_s(
    loads: list[_Load], first: list[_Load], torque_fraction: float, unloaded_nms: float
) -> float:
    """The highest rate that can be kept at this point; 0 if a wheel is too fast even at rest."""
    rate_rad_s = math.inf
    for i, load in enumerate(loads):
        wheel = load.wheel
        top_rad_s = max(wheel.max_speed_rad_s, abs(first[i].rest_speed_rad_s))
        top_rad_s += unloaded_nms / wheel.inertia_kg_m2
        if abs(load.rest_speed_rad_s) > top_rad_s:
            return 0.0
        by_torque = _room(load.rest_nm, load.nm_per_rate, torque_fraction * wheel.max_torque_nm)
        by_speed = _room(load.rest_speed_rad_s, load.speed_per_rate, top_rad_s)
        rate_rad_s = min(rate_rad_s, min(by_torque, by_speed))
    return rate_rad_s


def _ramp(
    path: list[list[_Load]],
    angles_rad: list[float],
    rates_rad_s: list[float],
    torque_fraction: float,
    sense: int,
) -> None:
    """Lowers the rates to those that can be reached from rest, or with `sense` -1 be stopped."""
    here = 0 if sense > 0 else _PATH_STEPS
    rates_rad_s[here] = 0.0
    for _ in range(_PATH_STEPS):
        there, from_rad_s = here + sense, rates_rad_s[here]
        step_rad = abs(angles_rad[there] - angles_rad[here])
        rad_s2 = _acceleration_rad_s2(path[here], from_rad_s, torque_fraction, sense)
        to_rad_s = math.sqrt(from_rad_s * from_rad_s + 2.0 * rad_s2 * step_rad)
        to_rad_s = min(to_rad_s, rates_rad_s[there])
        # The motors must still be able to give it at the end of the step.
        rad_s2 = _acceleration_rad_s2(path[there], to_rad_s, torque_fraction, sense)
        rates_rad_s[there] = min(
            to_rad_s, math.sqrt(from_rad_s * from_rad_s + 2.0 * rad_s2 * step_rad)
        )
        here = there


def _acceleration_rad_s2(
    loads: list[_Load], rate_rad_s: float, torque_fraction: float, sense: int
) -> float:
    """The magnitude of the most that the motors can give in this sense."""
    most_rad_s2 = math.inf
    for load in loads:
        max_nm, per_acceleration = load.wheel.max_torque_nm, sense * load.nm_per_acceleration
        steady_nm = load.rest_nm + rate_rad_s * load.nm_per_rate
        least_rad_s2 = _room(0.0, per_acceleration, _LEAST_TORQUE * max_nm)
        spare_rad_s2 = _room(steady_nm, per_acceleration, torque_fraction * max_nm)
        most_rad_s2 = min(most_rad_s2, max(spare_rad_s2, least_rad_s2))
    return most_rad_s2


def _room(value: float, slope: float, limit: float) -> float:
    """How far x can grow before value + slope x passes the limit, on the side that it heads for."""
    return (limit - (value if slope > 0.0 else -value)) / (abs(slope) + 1e-12)
