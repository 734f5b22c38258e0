"""ASCA's hard-wired safe-hold: 4.5.1. It controls neither the spin nor the momentum's size."""

import math

from astro.matrix import apply, inverse
from astro.vector import Y_AXIS, angle_between, cross, dot, norm, sub, unit
from gnc.control.steering import run_up
from gnc.modes.mode import Law
from gnc.modes.safe_hold import first_working_gyro, take_pair
from gnc.state import FlightState


class PulseSafeHold(Law):
    """One pair of wheels keeps its speed, and damps the nutation that one gyro feels (eq. 4.131).

    At each Sun pulse, the rod along Y takes the polarity that moves the momentum toward the Sun.
    """

    def __init__(
        self,
        *,
        pairs: list[tuple[int, int]],
        gyros: list[int],
        sensor: int,
        wheel_speed_rad_s: float,
        speed_time_s: float,
        nutation_time_s: float,
        dead_zone_rad: float,
        night_s: float,
    ) -> None:
        super().__init__(updates_filter=False, manages_momentum=False, drives_rods=True)
        self._pairs = pairs
        self._gyros = gyros
        self._sensor = sensor
        self._wheel_speed_rad_s = wheel_speed_rad_s
        self._speed_time_s = speed_time_s
        self._nutation_time_s = nutation_time_s
        self._dead_zone_rad = dead_zone_rad
        self._night_s = night_s

    def enter(self, state: FlightState) -> None:
        state.estimator.attitude_known = False
        self._pulse_s = state.equipment.spin_sun_sensors[self._sensor].pulse_s
        self._polarity = 0.0

    def step(self, state: FlightState) -> str:
        if state.tick % state.clock.hz:
            return ""
        first, second = take_pair(state, self._pairs)
        opposed, damping_nm = sub(first.axis_body, second.axis_body), 0.0
        if gyro := first_working_gyro(state, self._gyros):
            across = unit(opposed)
            across_kg_m2 = 1.0 / dot(across, apply(inverse(state.inertia_kg_m2), across))
            sensed_rad_s = gyro.mean_rate_rad_s * math.copysign(1.0, dot(gyro.axis_body, across))
            damping_nm = across_kg_m2 * sensed_rad_s / (self._nutation_time_s * norm(opposed))
        run_up(first, self._wheel_speed_rad_s, self._speed_time_s, damping_nm)
        run_up(second, self._wheel_speed_rad_s, self._speed_time_s, -damping_nm)
        self._follow_sun(state)
        return ""

    def _follow_sun(self, state: FlightState) -> None:
        fan = state.equipment.spin_sun_sensors[self._sensor]
        if fan.pulse_s != self._pulse_s:
            self._pulse_s = fan.pulse_s
            toward_sun_t = dot(
                cross(Y_AXIS, state.equipment.field_body_t(state.tick)), fan.sun_body
            )
            is_off_sun = angle_between(Y_AXIS, fan.sun_body) > self._dead_zone_rad
            self._polarity = (
                math.copysign(1.0, toward_sun_t) if is_off_sun and toward_sun_t else 0.0
            )
        if state.clock.seconds(state.tick) - self._pulse_s > self._night_s:
            self._polarity = 0.0
        for rod in state.equipment.rods:
            dipole_am2 = self._polarity * round(rod.axis_body[1]) * rod.max_am2
            rod.drive(dipole_am2, state.tick, state.reports.out)
