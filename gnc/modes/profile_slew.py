"""Coarse-2 of ISAS Report 121, 4.4.2 (2): turn about the Euler axis along a planned profile."""

from typing import Final, final

from astro.constants import DEG
from astro.quaternion import NO_ROTATION, Quat, rotation_between, turned
from astro.vector import ZERO, Vec3, add, dot, norm, scale, unit
from gnc.control.rate_servo import RateServo
from gnc.guidance.approach import approach_rate_rad_s
from gnc.guidance.rate_profile import RateProfile, plan_profile
from gnc.modes.mode import Law
from gnc.state import FlightState
from icd.packets import EventCode

_FULL: Final = 0.99  # of a wheel's top speed
_SLOWING_S: Final = 100.0  # from the planned pace to a stop
_RESUMING_S: Final = 400.0
_LEAST_PACE: Final = 0.1
_LAGGING_RAD: Final = 0.02 * DEG


@final
class ProfileSlew(Law):
    """Signals `arrived` on condition 2 of fig. 4-35.

    The report ends a slew by creeping at a least rate (eq. 4.119). Here the angle error against
    the profile is fed back all the way, so that little is left at the end.

    The plan counts on the rods' usual torque. If they give less and a wheel reaches its top speed,
    the profile's clock slows, which lowers the body's rate and gives the rods more time. It also
    slows if a weak motor lets the body lag, since a cut torque would let the body veer off.
    """

    def __init__(
        self, servo: RateServo, *, max_rate_rad_s: float, torque_fraction: float, arrived_rad: float
    ) -> None:
        super().__init__(updates_filter=False, manages_momentum=True)
        self._servo = servo
        self._max_rate_rad_s = max_rate_rad_s
        self._torque_fraction = torque_fraction
        self._arrived_rad = arrived_rad
        self._start: Quat = NO_ROTATION
        self._start_tick = 0
        self._pace, self._lost_s = 1.0, 0.0
        self._axis_body = ZERO
        self._profile = RateProfile([0.0], [0.0])

    def enter(self, state: FlightState) -> None:
        self._servo.reset()
        self._start, self._start_tick = state.estimator.filter.attitude, state.tick
        self._pace, self._lost_s = 1.0, 0.0
        state.cancel_unsafe_slew()
        rotation_rad = state.to_target_rad()
        self._axis_body = unit(rotation_rad)
        self._profile = plan_profile(
            axis_body=self._axis_body,
            angle_rad=norm(rotation_rad),
            momentum_body_nms=state.momentum_body_nms(),
            inertia_kg_m2=state.inertia_kg_m2,
            array=state.wheels,
            max_rate_rad_s=self._max_rate_rad_s,
            torque_fraction=self._torque_fraction,
            unloading_nm=state.rods.usual_torque_nm(state.world.field_inertial_t),
        )
        state.reports.event(EventCode.SLEW_PLANNED, 0, self._profile.duration_s, state.tick)

    def step(self, state: FlightState) -> str:
        elapsed_s = (state.tick - self._start_tick) * state.clock.tick_s - self._lost_s
        angle_rad, rate_rad_s, acceleration_rad_s2 = self._profile.at(elapsed_s)
        planned = turned(self._start, scale(angle_rad, self._axis_body))
        behind_rad = rotation_between(state.estimator.filter.attitude, planned)
        pace_per_s = self._keep_pace(state, behind_rad)
        acceleration_rad_s2 *= self._pace * self._pace
        acceleration_rad_s2 += pace_per_s * rate_rad_s
        rate_rad_s *= self._pace
        catch_up_rad_s = approach_rate_rad_s(state, behind_rad, self._servo.angle_gain)
        self._servo.step(
            state,
            add(scale(rate_rad_s, self._axis_body), catch_up_rad_s),
            scale(acceleration_rad_s2, self._axis_body),
        )
        finished = elapsed_s >= self._profile.duration_s
        return "arrived" if finished and norm(behind_rad) <= self._arrived_rad else ""

    def _keep_pace(self, state: FlightState, behind_rad: Vec3) -> float:
        """Returns how fast the pace is changing."""
        cycle_s, before = state.clock.cycle_s, self._pace
        is_full = self._servo.is_saturated and dot(behind_rad, self._axis_body) > _LAGGING_RAD
        for wheel in state.wheels.wheels:
            is_full = is_full or abs(wheel.speed_rad_s) > _FULL * wheel.max_speed_rad_s
        change = -cycle_s / _SLOWING_S if is_full else cycle_s / _RESUMING_S
        self._pace = min(max(before + change, _LEAST_PACE), 1.0)
        self._lost_s += (1.0 - self._pace) * cycle_s
        return (self._pace - before) / cycle_s
