"""A Kalman filter that carries the attitude on Euler's equations, and so needs no gyro."""

import math
from typing import Final, final

from astro.gravity import gravity_gradient_torque_nm
from astro.matrix import Mat3, apply, diagonal, inverse
from astro.quaternion import NO_ROTATION, Quat, from_rotation_vector, turned, unrotate
from astro.vector import (
    X_AXIS,
    Y_AXIS,
    Z_AXIS,
    ZERO,
    Vec3,
    add,
    add_scaled,
    cross,
    norm,
    scale,
    sub,
)
from gnc.estimation.ud import UDCovariance

# Where each vector of the error state begins. All are in body axes.
ANGLE: Final = 0
MOMENTUM: Final = 3
DIPOLE: Final = 6
TORQUE: Final = 9
FIELD_BIAS: Final = 12
GYRO_BIAS: Final = 15
_STATES: Final = 18

AXES: Final = [X_AXIS, Y_AXIS, Z_AXIS]
_IDENTITY: Final = [[1.0 if i == j else 0.0 for j in range(_STATES)] for i in range(_STATES)]
# How far the nominal values are trusted, and how long such an error pushes one way.
_INERTIA_ERROR: Final = 0.04
_ROD_ERROR: Final = 0.05
_WHEEL_ERROR: Final = 0.01
_ERRORS_LAST_S: Final = 30.0
_TORQUE_LASTS_S: Final = 6000.0
_DRIFT_S: Final = 1e6  # in which the dipole and the magnetometer's bias may change wholly
_GUST_LASTS_S: Final = 100.0  # the part of the torque that changes too fast to be learnt


@final
class DynamicsTuning:
    """Each is 1σ."""

    def __init__(
        self,
        *,
        torque_nm: float,
        dipole_am2: float,
        field_rad: float,
        field_bias_t: float,
        gyro_bias_rad_s: float,
        angle_walk_rad_sqrt_s: float,
        bias_walk_rad_s_sqrt_s: float,
    ) -> None:
        self.torque_nm = torque_nm
        self.dipole_am2 = dipole_am2
        self.field_rad = field_rad
        self.field_bias_t = field_bias_t
        self.gyro_bias_rad_s = gyro_bias_rad_s
        self.angle_walk_rad_sqrt_s = angle_walk_rad_sqrt_s
        self.bias_walk_rad_s_sqrt_s = bias_walk_rad_s_sqrt_s


@final
class DynamicsFilter:
    """It holds the total momentum, so the rate follows the wheels' tachometers with no delay.

    It also learns the body's own dipole, one more torque, and the sensors' biases.
    """

    def __init__(self, tuning: DynamicsTuning) -> None:
        self.attitude: Quat = NO_ROTATION
        self.momentum_nms = self.dipole_am2 = self.torque_nm = ZERO
        self.field_bias_t = self.gyro_bias_rad_s = ZERO
        self.field_t = ZERO  # in body axes: as last measured, and carried on
        self.position_m = ZERO  # in J2000; zero while the gravity gradient cannot be told
        self.wheels_nms = ZERO
        self.turned_rad = ZERO  # since its owner last cleared it
        self._tuning = tuning
        self._inertia_kg_m2 = self._per_kg_m2 = diagonal(1.0)
        sigmas = [
            0.0,
            0.0,
            tuning.dipole_am2,
            tuning.torque_nm,
            tuning.field_bias_t,
            tuning.gyro_bias_rad_s,
        ]
        self.covariance = UDCovariance([sigma * sigma for sigma in sigmas for _ in range(3)])
        self._error = [0.0] * _STATES
        self._pending_s = 0.0
        self._rod_impulse_nms = self._wheels_before_nms = ZERO

    def set_inertia(self, inertia_kg_m2: Mat3) -> None:
        self._inertia_kg_m2, self._per_kg_m2 = inertia_kg_m2, inverse(inertia_kg_m2)

    def rate_rad_s(self) -> Vec3:
        return apply(self._per_kg_m2, sub(self.momentum_nms, self.wheels_nms))

    def rate_sensitivity(self, axis_body: Vec3) -> Vec3:
        return apply(self._per_kg_m2, axis_body)

    def start(self, rate_rad_s: Vec3, rate_sigma_rad_s: float) -> None:
        self.momentum_nms = add(apply(self._inertia_kg_m2, rate_rad_s), self.wheels_nms)
        sigmas = [rate_sigma_rad_s * norm(row) for row in self._inertia_kg_m2]
        self.covariance.reset_leading([1.0] * 3 + [sigma * sigma for sigma in sigmas])
        self._pending_s, self._wheels_before_nms = 0.0, self.wheels_nms

    def place(self, attitude: Quat, sigma_rad: float) -> None:
        self.attitude = attitude
        self.covariance.reset_leading([sigma_rad * sigma_rad] * 3)

    def forget_field_bias(self) -> None:
        """For another magnetometer."""
        growths = [0.0] * _STATES
        for i in range(3):
            growths[FIELD_BIAS + i] = 2.0 * self._tuning.field_bias_t * self._tuning.field_bias_t
        self.field_bias_t = ZERO
        self.covariance.propagate(_IDENTITY, _IDENTITY, growths)

    def sigma_of(self, first: int) -> list[float]:
        return [math.sqrt(self.covariance.variance(first + i)) for i in range(3)]

    def advance(self, rods_am2: Vec3, wheels_nms: Vec3, dt_s: float) -> None:
        """By the midpoint rule, with the momentum turned exactly."""
        rate_rad_s = self.rate_rad_s()
        field_t = add_scaled(self.field_t, 0.5 * dt_s, cross(self.field_t, rate_rad_s))
        rods_nm = cross(rods_am2, field_t)
        torque_nm = add(add(rods_nm, cross(self.dipole_am2, field_t)), self.torque_nm)
        torque_nm = add(torque_nm, self._gradient_nm(unrotate(self.attitude, self.position_m)))
        change_nm = add(torque_nm, cross(self.momentum_nms, rate_rad_s))
        change_nms = sub(scale(dt_s, change_nm), sub(wheels_nms, self.wheels_nms))
        turn_rad = scale(dt_s, add_scaled(rate_rad_s, 0.5, apply(self._per_kg_m2, change_nms)))
        turn = from_rotation_vector(turn_rad)
        halfway_nms = unrotate(turn, add_scaled(self.momentum_nms, 0.5 * dt_s, torque_nm))
        self.momentum_nms = add_scaled(halfway_nms, 0.5 * dt_s, torque_nm)
        self.wheels_nms = wheels_nms
        self.attitude, self.field_t = turned(self.attitude, turn_rad), unrotate(turn, self.field_t)
        self.turned_rad = add(self.turned_rad, turn_rad)
        self._rod_impulse_nms = add_scaled(self._rod_impulse_nms, dt_s, rods_nm)
        self._pending_s += dt_s

    def propagate_covariance(self) -> None:
        """Over the time since the last call."""
        t, transition = self._pending_s, [row.copy() for row in _IDENTITY]
        if t == 0.0:
            return
        for i, axis in enumerate(AXES):
            self._fill_column(transition, ANGLE + i, axis, ZERO, ZERO)
            self._fill_column(transition, MOMENTUM + i, ZERO, axis, ZERO)
            self._fill_column(transition, DIPOLE + i, ZERO, ZERO, cross(axis, self.field_t))
            self._fill_column(transition, TORQUE + i, ZERO, ZERO, axis)
            transition[TORQUE + i][TORQUE + i] = 1.0 - t / _TORQUE_LASTS_S
        self.torque_nm = scale(1.0 - t / _TORQUE_LASTS_S, self.torque_nm)
        self.covariance.propagate(transition, _IDENTITY, self._growths(t))
        self._pending_s, self._rod_impulse_nms, self._wheels_before_nms = 0.0, ZERO, self.wheels_nms

    def variance_of(self, parts: list[tuple[int, Vec3]]) -> float:
        return self.covariance.variance_of(_row(parts))

    def observe(self, parts: list[tuple[int, Vec3]], residual: float, variance: float) -> None:
        """One number, with its sensitivity to some vectors of the state. `correct` applies it."""
        self.covariance.update(self._error, _row(parts), residual, variance)

    def correct(self) -> None:
        self.attitude = turned(self.attitude, self._part(ANGLE))
        self.momentum_nms = add(self.momentum_nms, self._part(MOMENTUM))
        self.dipole_am2 = add(self.dipole_am2, self._part(DIPOLE))
        self.torque_nm = add(self.torque_nm, self._part(TORQUE))
        self.field_bias_t = add(self.field_bias_t, self._part(FIELD_BIAS))
        self.gyro_bias_rad_s = add(self.gyro_bias_rad_s, self._part(GYRO_BIAS))
        self._error = [0.0] * _STATES

    def _part(self, first: int) -> Vec3:
        return (self._error[first], self._error[first + 1], self._error[first + 2])

    def _gradient_nm(self, position_body_m: Vec3) -> Vec3:
        if norm(position_body_m) == 0.0:
            return ZERO
        return gravity_gradient_torque_nm(position_body_m, self._inertia_kg_m2)

    def _fill_column(
        self, transition: list[list[float]], column: int, angle: Vec3, momentum: Vec3, torque: Vec3
    ) -> None:
        """What becomes of these errors, to third order in the time."""
        if norm(angle) > 0.0:
            place_m = unrotate(self.attitude, self.position_m)
            moved_nm = self._gradient_nm(add_scaled(place_m, 1e-4, cross(place_m, angle)))
            torque = scale(1e4, sub(moved_nm, self._gradient_nm(place_m)))
        rate_rad_s, later_angle, later_momentum = self.rate_rad_s(), angle, momentum
        for order in range(3, 0, -1):
            rate_error, t = apply(self._per_kg_m2, later_momentum), self._pending_s / order
            gyroscopic = add(
                cross(later_momentum, rate_rad_s), cross(self.momentum_nms, rate_error)
            )
            later_angle = add_scaled(angle, t, add(rate_error, cross(later_angle, rate_rad_s)))
            later_momentum = add_scaled(momentum, t, add(torque, gyroscopic))
        for i, value in enumerate([*later_angle, *later_momentum]):
            transition[i][column] = value

    def _growths(self, t: float) -> list[float]:
        """The variance that each state gains in this time."""
        tuning, rate_rad_s = self._tuning, self.rate_rad_s()
        speed_rad_s = norm(rate_rad_s)
        body_nms = sub(self.momentum_nms, self.wheels_nms)
        exchanged_nms = sub(self.wheels_nms, self._wheels_before_nms)
        model_nm = _INERTIA_ERROR * (speed_rad_s * norm(body_nms) + norm(exchanged_nms) / t)
        model_nm += _WHEEL_ERROR * speed_rad_s * norm(self.wheels_nms)
        model_nm += _ROD_ERROR * norm(self._rod_impulse_nms) / t
        torque_square = tuning.torque_nm * tuning.torque_nm
        densities = [
            0.0,
            _ERRORS_LAST_S * model_nm * model_nm + _GUST_LASTS_S * torque_square,
            tuning.dipole_am2 * tuning.dipole_am2 / _DRIFT_S,
            2.0 * torque_square / _TORQUE_LASTS_S,
            tuning.field_bias_t * tuning.field_bias_t / _DRIFT_S,
            tuning.bias_walk_rad_s_sqrt_s * tuning.bias_walk_rad_s_sqrt_s,
        ]
        return [t * density for density in densities for _ in range(3)]


def _row(parts: list[tuple[int, Vec3]]) -> list[float]:
    row = [0.0] * _STATES
    for first, vector in parts:
        row[first], row[first + 1], row[first + 2] = vector
    return row
