"""The six-state reset-type Kalman filter of ISAS Report 121, 4.4.1: attitude and gyro bias."""

import math
from typing import Final, final

from astro.matrix import Mat3
from astro.quaternion import (
    NO_ROTATION,
    Quat,
    from_rotation_vector,
    rotation_between,
    turned,
    unrotate,
)
from astro.vector import X_AXIS, Y_AXIS, Z_AXIS, ZERO, Vec3, add, add_scaled, cross, dot, scale, sub
from gnc.estimation.ud import UDCovariance

_IDENTITY: Final = [[1.0 if i == j else 0.0 for j in range(6)] for i in range(6)]


@final
class AttitudeFilter:
    """The error state is a small rotation about body axes, then the bias error (eq. 4.46)."""

    def __init__(
        self,
        *,
        attitude_sigma_rad: float,
        slew_sigma_rad: float,
        bias_sigma_rad_s: float,
        readout_sigma_rad: float,
        angle_walk_rad_sqrt_s: float,
        bias_walk_rad_s_sqrt_s: float,
    ) -> None:
        self.attitude: Quat = NO_ROTATION
        self.bias_rad_s = ZERO
        self.restarts = 0
        self._attitude_variances = [attitude_sigma_rad * attitude_sigma_rad] * 3
        self._bias_variances = [bias_sigma_rad_s * bias_sigma_rad_s] * 3
        self._slew_variance = slew_sigma_rad * slew_sigma_rad
        self._readout_variance = readout_sigma_rad * readout_sigma_rad
        self._angle_walk = angle_walk_rad_sqrt_s * angle_walk_rad_sqrt_s
        self._bias_walk = bias_walk_rad_s_sqrt_s * bias_walk_rad_s_sqrt_s
        self.covariance = UDCovariance(self._attitude_variances + self._bias_variances)
        self._error = [0.0] * 6
        self._pending_turn_rad = ZERO
        self._pending_s = 0.0

    def reset(self) -> None:
        """Eq. 4.94 and 4.95."""
        self.covariance.reset_leading(self._attitude_variances + self._bias_variances)

    def restart_at(self, attitude: Quat, least_sigma_rad: float = 0.0) -> None:
        """What is known of the biases stays, as the gyros are the same."""
        self.restarts += 1
        self.attitude, least = attitude, least_sigma_rad * least_sigma_rad
        self.covariance.reset_leading([max(each, least) for each in self._attitude_variances])

    def reset_attitude_covariance(self) -> None:
        """A slew spoils the attitude through the gyros' scale errors, but not their biases."""
        covariance = self.covariance
        covariance.reset_leading(
            [max(covariance.variance(i), self._slew_variance) for i in range(3)]
        )

    def propagate(self, increment_rad: Vec3, dt_s: float) -> Vec3:
        """Returns the turn of eq. 4.34, which it makes exactly: eq. 4.33 loses the norm."""
        turn_rad = add_scaled(increment_rad, -dt_s, self.bias_rad_s)
        self.attitude = turned(self.attitude, turn_rad)
        self._pending_turn_rad = add(self._pending_turn_rad, turn_rad)
        self._pending_s += dt_s
        return turn_rad

    def propagate_covariance(self, extra_variance: float = 0.0) -> list[list[float]]:
        """Over the time since the last call, with Q of eq. 4.67. Returns F of eq. 4.60."""
        t = self._pending_s
        whole = from_rotation_vector(self._pending_turn_rad)
        half = from_rotation_vector(scale(0.5, self._pending_turn_rad))
        self._pending_turn_rad, self._pending_s = ZERO, 0.0
        transition, drive = [row.copy() for row in _IDENTITY], [row.copy() for row in _IDENTITY]
        for j, axis in enumerate([X_AXIS, Y_AXIS, Z_AXIS]):
            transition[0][j], transition[1][j], transition[2][j] = unrotate(whole, axis)
            from_bias = scale(-t, unrotate(half, axis))
            transition[0][j + 3], transition[1][j + 3], transition[2][j + 3] = from_bias
            drive[j][j + 3] = -0.5 * t  # with the variances below, G Q Gᵀ is eq. 4.67
        angle_variance = self._angle_walk * t + self._bias_walk * t * t * t / 12.0 + extra_variance
        self.covariance.propagate(
            transition, drive, [angle_variance] * 3 + [self._bias_walk * t] * 3
        )
        return transition

    def attitude_sigma_rad(self) -> Vec3:
        """The gyros' last readout error is in the estimate too, though it never builds up."""
        return self._sigmas(0, self._readout_variance)

    def bias_sigma_rad_s(self) -> Vec3:
        return self._sigmas(3, 0.0)

    def predicted_variance(self, sensor_axis_body: Vec3, predicted_body: Vec3) -> float:
        """Of a direction's component along one of a sensor's axes."""
        return self.covariance.variance_of(_sensitivity(sensor_axis_body, predicted_body))

    def linearise_at(self, attitude: Quat) -> None:
        """Moves the reference, but not the estimate, so that a large error is updated linearly."""
        self._error[0], self._error[1], self._error[2] = rotation_between(attitude, self.attitude)
        self.attitude = attitude

    def observe(
        self, sensor_from_body: Mat3, measured_body: Vec3, predicted_body: Vec3, sigma_rad: float
    ) -> None:
        """One direction, along the sensor's X and Y (eq. 4.86, 4.88). `correct` applies it."""
        residual = sub(measured_body, predicted_body)
        for axis in [sensor_from_body[0], sensor_from_body[1]]:
            h = _sensitivity(axis, predicted_body)
            self.covariance.update(self._error, h, dot(axis, residual), sigma_rad * sigma_rad)

    def observe_turn(self, axis_body: Vec3, turn_rad: Vec3, sigma_rad: float) -> None:
        """One component of the rotation from the estimate to a measured attitude."""
        h = [axis_body[0], axis_body[1], axis_body[2], 0.0, 0.0, 0.0]
        self.covariance.update(self._error, h, dot(axis_body, turn_rad), sigma_rad * sigma_rad)

    def correct(self) -> None:
        """Eq. 4.92 and 4.93, after which the error state is zero again."""
        error = self._error
        self.attitude = turned(self.attitude, (error[0], error[1], error[2]))
        self.bias_rad_s = add(self.bias_rad_s, (error[3], error[4], error[5]))
        self._error = [0.0] * 6

    def _sigmas(self, first: int, more: float) -> Vec3:
        covariance = self.covariance
        return (
            math.sqrt(covariance.variance(first) + more),
            math.sqrt(covariance.variance(first + 1) + more),
            math.sqrt(covariance.variance(first + 2) + more),
        )


def _sensitivity(sensor_axis_body: Vec3, predicted_body: Vec3) -> list[float]:
    x, y, z = cross(sensor_axis_body, predicted_body)
    return [x, y, z, 0.0, 0.0, 0.0]
