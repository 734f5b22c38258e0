"""Pointing at the Sun or the nadir on rods, with one momentum wheel or none."""

import math
from typing import Final, final

from astro.gravity import gravity_gradient_torque_nm
from astro.matrix import apply, frame_from, product, transpose
from astro.quaternion import from_matrix, turned, unrotate
from astro.vector import (
    ZERO,
    Vec3,
    add,
    add_scaled,
    angle_between,
    clamp,
    cross,
    dot,
    norm,
    scale,
    sub,
    unit,
)
from gnc.control.rod_regulator import RodRegulator
from gnc.modes.b_dot import BDot
from gnc.modes.mode import Law
from gnc.state import FlightState

_MOMENTUM_GAIN_PER_S: Final = 0.003
_DAMPING_PER_S: Final = 0.024  # about the axis of greatest inertia
_MOST_DAMPING_PER_S: Final = 0.25  # about any axis, at one command a second
_WHEEL_GAIN_PER_S: Final = 0.08
_WHEEL_RANGE: Final = 0.7  # of its bias, each way
_LINED_UP: Final = 0.9  # a cosine
_FASTEST_RAD_S: Final = 0.17  # that commands once a second can steer
_FASTEST_PITCH_RAD_S: Final = 0.008
_LARGEST_ERROR_RAD: Final = 1.0  # that the linear regulator is told of


@final
class MomentumWheel:
    """It holds `bias_nms` along `axis_body`, give or take what the turn about that axis needs."""

    def __init__(self, unit: int, axis_body: Vec3, bias_nms: float) -> None:
        self.unit = unit
        self.axis_body = axis_body
        self.bias_nms = bias_nms

    def works(self, state: FlightState) -> bool:
        return not state.equipment.wheels[self.unit].failed

    def drive(
        self, state: FlightState, toward_body: Vec3, rate_rad_s: float, field_t: Vec3
    ) -> None:
        """Once its axis is near `toward_body`, it gives the body that rate about it."""
        wheel, axis = state.equipment.wheels[self.unit], self.axis_body
        sense = math.copysign(1.0, dot(wheel.axis_body, axis))
        surplus_nms = sense * wheel.inertia_kg_m2 * wheel.speed_rad_s - self.bias_nms
        # It gathers speed no faster than the rods can take the reaction.
        torque_nm = clamp(-_WHEEL_GAIN_PER_S * surplus_nms, state.rods.usual_torque_nm(field_t))
        if dot(axis, toward_body) > _LINED_UP:
            excess_rad_s = dot(axis, state.estimator.rate_rad_s) - rate_rad_s
            pitch_nm = (
                _WHEEL_GAIN_PER_S * dot(axis, apply(state.inertia_kg_m2, axis)) * excess_rad_s
            )
            if abs(surplus_nms) < _WHEEL_RANGE * self.bias_nms or pitch_nm * surplus_nms < 0.0:
                torque_nm = pitch_nm
        wheel.drive(clamp(sense * torque_nm, wheel.room_nm(sense * torque_nm)))


def aligning_torque_nm(state: FlightState, momentum_nms: Vec3, rate_rad_s: Vec3) -> Vec3:
    """Down the gradient of the momentum's error squared, plus the energy of the rate's error.

    Its part across the field still goes down that gradient. Both goals are in body axes.
    """
    moments = [norm(row) for row in state.inertia_kg_m2]
    damping_nms = min(_DAMPING_PER_S * max(moments), _MOST_DAMPING_PER_S * min(moments))
    torque_nm = scale(_MOMENTUM_GAIN_PER_S, sub(momentum_nms, state.momentum_body_nms()))
    return add_scaled(torque_nm, damping_nms, sub(rate_rad_s, state.estimator.rate_rad_s))


class RodPointing(Law):
    """It detumbles while it cannot tell where to point. Signals `on_target`."""

    def __init__(self, detumbling: BDot, on_target_rad: float, dwell_s: float) -> None:
        super().__init__(updates_filter=True, manages_momentum=False, drives_rods=True)
        self._detumbling = detumbling
        self._on_target_rad = on_target_rad
        self._dwell_s = dwell_s
        self._on_target_s = 0
        self._is_pointing = False

    def enter(self, state: FlightState) -> None:
        self._on_target_s, self._is_pointing = 0, False
        self._detumbling.enter(state)
        state.estimator.replace_failed_gyros()
        state.rods.burst(ZERO, 0, state.tick)

    def step(self, state: FlightState) -> str:
        tick = state.tick
        if tick % state.clock.hz == 0:
            field_t, was_pointing = state.equipment.field_body_t(tick), self._is_pointing
            self._is_pointing = (
                norm(field_t) > 0.0 and _has_slow_rate(state) and self.can_aim(state)
            )
            if self._is_pointing:
                self._point(state, field_t)
            elif was_pointing:
                self.enter(state)
        if self._is_pointing:
            state.rods.step(tick, state.reports.out)
        else:
            self._detumbling.step(state)
        return "on_target" if self._on_target_s > self._dwell_s else ""

    def can_aim(self, state: FlightState) -> bool:
        raise NotImplementedError

    def steer(self, state: FlightState, field_t: Vec3) -> tuple[Vec3, float]:
        """Sets the target, and drives any wheel. Returns the torque wanted, and the error."""
        raise NotImplementedError

    def _point(self, state: FlightState, field_t: Vec3) -> None:
        for wheel in state.equipment.wheels:
            if wheel.failed:
                wheel.cut_off(state.tick, state.reports.out)
        torque_nm, error_rad = self.steer(state, field_t)
        dipole_am2 = scale(1.0 / dot(field_t, field_t), cross(field_t, torque_nm))
        along = unit(field_t)
        own_am2 = add_scaled(
            state.residual_dipole_am2, -dot(state.residual_dipole_am2, along), along
        )
        state.rods.burst_second(sub(dipole_am2, own_am2), state.tick)
        is_on = error_rad < self._on_target_rad and state.estimator.attitude_known
        self._on_target_s = self._on_target_s + 1 if is_on else 0


def _has_slow_rate(state: FlightState) -> bool:
    estimator = state.estimator
    is_measured = estimator.has_rate and not estimator.is_saturated()
    return is_measured and norm(estimator.rate_rad_s) < _FASTEST_RAD_S


@final
class RodSun(RodPointing):
    """The momentum, of a wheel or else of a spin, is put on the Sun, and `axis_body` on that."""

    def __init__(
        self,
        detumbling: BDot,
        on_target_rad: float,
        dwell_s: float,
        axis_body: Vec3,
        spin_rad_s: float,
        wheel: MomentumWheel | None,
    ) -> None:
        super().__init__(detumbling, on_target_rad, dwell_s)
        self._axis_body = axis_body
        self._spin_rad_s = spin_rad_s
        self._wheel = wheel

    def can_aim(self, state: FlightState) -> bool:
        return state.has_sun()

    def steer(self, state: FlightState, field_t: Vec3) -> tuple[Vec3, float]:
        axis, sun, wheel = self._axis_body, state.sun_body(), self._wheel
        error_rad = angle_between(axis, sun)
        turn_rad = scale(error_rad, unit(cross(axis, sun)))
        state.guide_to(turned(state.estimator.filter.attitude, turn_rad))
        if wheel is not None and wheel.works(state):
            wheel.drive(state, sun, 0.0, field_t)
            return aligning_torque_nm(state, scale(wheel.bias_nms, sun), ZERO), error_rad
        spin_rad_s = scale(self._spin_rad_s, axis)
        spin_nms = apply(state.inertia_kg_m2, spin_rad_s)
        # Products of inertia lean the momentum off the axis, and it is the axis that must point.
        wanted_nms = add_scaled(spin_nms, dot(spin_nms, axis), sub(sun, axis))
        return aligning_torque_nm(state, wanted_nms, spin_rad_s), error_rad


@final
class RodNadir(RodPointing):
    """With a wheel, the momentum is put on the orbit's normal, and the wheel turns the pitch.

    Without, a regulator that looks ahead along the orbit holds all three axes.
    """

    def __init__(
        self,
        detumbling: BDot,
        on_target_rad: float,
        dwell_s: float,
        axis_body: Vec3,
        ahead_body: Vec3,
        wheel: MomentumWheel | None,
    ) -> None:
        super().__init__(detumbling, on_target_rad, dwell_s)
        self._axes_body = frame_from(axis_body, ahead_body)
        self._regulator = RodRegulator(self._axes_body)
        self._wheel = wheel

    def can_aim(self, state: FlightState) -> bool:
        return state.knows_sun() and norm(state.world.field_inertial_t) > 0.0

    def steer(self, state: FlightState, field_t: Vec3) -> tuple[Vec3, float]:
        position_m, velocity_m_s = state.world.position_m, state.world.velocity_m_s
        orbit_axes = frame_from(scale(-1.0, position_m), velocity_m_s)
        state.guide_to(from_matrix(product(transpose(orbit_axes), self._axes_body)))
        attitude, wheel = state.estimator.filter.attitude, self._wheel
        down = unrotate(attitude, orbit_axes[2])
        orbit_rad_s = norm(cross(position_m, velocity_m_s)) / dot(position_m, position_m)
        error_rad = angle_between(self._axes_body[2], down)
        if wheel is None or not wheel.works(state):
            return self._regulate(state, orbit_rad_s), error_rad
        normal = scale(-1.0, unrotate(attitude, orbit_axes[1]))
        pitch_rad = -math.atan2(dot(self._axes_body[0], down), dot(self._axes_body[2], down))
        closing_rad_s = clamp(0.25 * _WHEEL_GAIN_PER_S * pitch_rad, _FASTEST_PITCH_RAD_S)
        wheel.drive(state, normal, orbit_rad_s + closing_rad_s, field_t)
        turning_rad_s = scale(orbit_rad_s, normal)
        wanted_nms = add_scaled(apply(state.inertia_kg_m2, turning_rad_s), wheel.bias_nms, normal)
        return aligning_torque_nm(state, wanted_nms, turning_rad_s), error_rad

    def _regulate(self, state: FlightState, orbit_rad_s: float) -> Vec3:
        inertia_kg_m2, axes = state.inertia_kg_m2, self._axes_body
        angle_rad = state.to_target_rad()
        angle_rad = scale(-_LARGEST_ERROR_RAD / max(norm(angle_rad), _LARGEST_ERROR_RAD), angle_rad)
        turning_rad_s = scale(-orbit_rad_s, axes[1])
        gradient_nm = gravity_gradient_torque_nm(
            scale(norm(state.world.position_m), axes[2]), inertia_kg_m2
        )
        steady_nm = add(gradient_nm, cross(apply(inertia_kg_m2, turning_rad_s), turning_rad_s))
        errors = (
            angle_rad,
            sub(state.estimator.rate_rad_s, turning_rad_s),
            add(steady_nm, state.other_torque_nm),
        )
        return self._regulator.torque_nm(
            state.world, inertia_kg_m2, state.clock.seconds(state.tick), errors
        )
