"""Which readings reach the dynamics filter; and how it starts, and finds that it is lost."""

import math
from typing import Final, final

from astro.constants import DEG, NANOTESLA
from astro.quaternion import Quat, rotate, rotation_between, unrotate
from astro.vector import (
    ZERO,
    Vec3,
    add,
    angle_between,
    cross,
    dot,
    norm,
    perpendicular,
    scale,
    sub,
    unit,
)
from gnc.devices.attitude_tracker import AttitudeTrackerDevice
from gnc.devices.magnetometer import MagnetometerDevice
from gnc.estimation.coarse_updates import GATE_SIGMAS, Direction, first_attitude
from gnc.estimation.dynamics_filter import (
    ANGLE,
    AXES,
    FIELD_BIAS,
    GYRO_BIAS,
    MOMENTUM,
    DynamicsFilter,
    DynamicsTuning,
)
from gnc.estimation.estimator import UNKNOWN_RAD
from gnc.state import FlightState
from icd.packets import DynamicsTelemetry, EventCode

_FASTEST_RAD_S: Final = 12.0 * DEG  # that a model of nominal inertia can follow at 1 Hz
_STARTS_BELOW_RAD_S: Final = 4.0 * DEG
_LOST_S: Final = 20
_SUN_ERROR_LASTS_S: Final = 300.0
_GYRO_SCALE_ERROR: Final = 0.005
_ROD_FIELD_ERROR: Final = 0.1


@final
class DynamicsEstimator:
    """It takes the gyro filter's place. Whatever gyros there are, it takes as measurements.

    With three gyros it runs with no attitude too. Without, the rate comes with the attitude.
    """

    def __init__(self, tuning: DynamicsTuning) -> None:
        self._tuning = tuning
        self._filter = DynamicsFilter(tuning)
        self._is_running = False
        self._restarts = 0
        self._misses = {"field": 0, "sun": 0, "tracker": 0}  # in a row
        self._magnetometer: MagnetometerDevice | None = None
        self._last_field_t = ZERO
        self._field_rate_rad_s: Vec3 | None = None  # the part of the rate that the field shows
        self._has_whole_second = False

    def step(self, state: FlightState) -> None:
        model, estimator = self._filter, state.estimator
        is_second = state.tick % state.clock.hz == 0
        if self._is_running:
            model.advance(
                state.rods.dipole_am2(), state.wheels.momentum_body_nms(), state.clock.cycle_s
            )
            if estimator.is_saturated() or not norm(model.rate_rad_s()) < _FASTEST_RAD_S:
                self._stop(state, False)
        if is_second:
            self._read_field(state)
        if estimator.filter.restarts != self._restarts and estimator.attitude_known:
            self._place(
                state, estimator.filter.attitude, max(estimator.filter.attitude_sigma_rad())
            )
        elif is_second and not self._is_running and self._has_gyros(state):
            self._start(state)
        if estimator.solution is not None and estimator.solver is not None:
            self._take_solution(state, estimator.solution, estimator.solver)
        if self._is_running and estimator.stars:
            self._take_stars(state)
        if is_second:
            self._take_second(state)
        self._publish(state, is_second)
        self._restarts = estimator.filter.restarts

    def _has_gyros(self, state: FlightState) -> bool:
        gyros = state.estimator.gyros
        return len(gyros) > 0 and not any(
            g.failed or g.saturated or g.is_stale(state.tick) for g in gyros
        )

    def _start(self, state: FlightState) -> None:
        model, rate_rad_s, sigma_rad_s = self._filter, self._field_rate_rad_s, 1.5 * DEG
        if self._has_gyros(state):
            rate_rad_s, sigma_rad_s = state.estimator.rate_rad_s, 0.5 * DEG
            if norm(rate_rad_s) > 0.8 * _FASTEST_RAD_S:
                return
        model.set_inertia(state.inertia_kg_m2)
        model.attitude = state.estimator.filter.attitude
        model.wheels_nms = state.wheels.momentum_body_nms()
        model.start(ZERO if rate_rad_s is None else rate_rad_s, sigma_rad_s)
        self._is_running, self._has_whole_second = True, False

    def _place(self, state: FlightState, attitude: Quat, sigma_rad: float) -> None:
        if not self._is_running:
            self._start(state)
        if self._is_running:
            self._filter.place(attitude, sigma_rad)
            state.estimator.attitude_known, self._misses = True, dict.fromkeys(self._misses, 0)

    def _stop(self, state: FlightState, is_contradicted: bool) -> None:
        """What it has learnt goes too, since that may be what misled it."""
        self._filter, self._is_running = DynamicsFilter(self._tuning), False
        estimator = state.estimator
        estimator.lose_attitude(is_contradicted, state.tick, state.reports)
        estimator.seen_sun_inertial = ZERO
        if not self._has_gyros(state):
            estimator.has_rate = estimator.is_saturated()
            if not estimator.gyros:
                estimator.rate_rad_s = estimator.mean_rate_rad_s = ZERO

    def _read_field(self, state: FlightState) -> None:
        sensor, before_t = state.equipment.working_magnetometer(state.tick), self._last_field_t
        if (
            sensor is not None
            and self._magnetometer is not None
            and sensor is not self._magnetometer
        ):
            self._filter.forget_field_bias()
        self._magnetometer = sensor or self._magnetometer
        field_t = state.equipment.field_body_t(state.tick)
        self._last_field_t = self._filter.field_t = field_t
        self._field_rate_rad_s = None
        if norm(field_t) * norm(before_t) > 0.0:
            self._field_rate_rad_s = scale(
                angle_between(field_t, before_t), unit(cross(field_t, before_t))
            )

    def _take_second(self, state: FlightState) -> None:
        model, estimator, world = self._filter, state.estimator, state.world
        if self._is_running:
            model.set_inertia(state.inertia_kg_m2)
            model.propagate_covariance()
            if self._has_whole_second:
                self._take_gyros(state)
            self._has_whole_second = True
            estimator.mean_rate_rad_s, model.turned_rad = model.turned_rad, ZERO
        sun, has_field = self._sun(state), norm(model.field_t) * norm(world.field_inertial_t) > 0.0
        if self._is_running and estimator.attitude_known:
            if has_field:
                self._take_field(state)
            if sun is not None:
                self._take_sun(sun)
            for earth in state.equipment.earth_sensors:
                if world.has_orbit and earth.sees_now(state.tick) and not earth.failed:
                    self._take_direction(
                        Direction(earth.seen_body, scale(-1.0, world.position_m), earth.noise_rad)
                    )
            if max(self._misses["field"], self._misses["sun"]) > _LOST_S:
                self._stop(state, True)
        elif sun is not None and has_field:
            self._find_attitude(state, sun)
        is_placed = estimator.attitude_known and world.has_orbit
        self._filter.position_m = world.position_m if is_placed else ZERO

    def _sun(self, state: FlightState) -> Direction | None:
        estimator = state.estimator
        if not (
            norm(estimator.measured_sun_body) > 0.0
            and estimator.sun_updates
            and state.world.has_clock
        ):
            return None
        sensors = state.equipment.seeing_sun(state.tick)
        accuracy_rad = sensors[0].accuracy_rad if sensors else estimator.coarse.sun_rad
        return Direction(estimator.measured_sun_body, state.world.sun_inertial, accuracy_rad)

    def _find_attitude(self, state: FlightState, sun: Direction) -> None:
        field = Direction(self._last_field_t, state.world.field_inertial_t, self._tuning.field_rad)
        attitude, rate_rad_s = first_attitude(sun, field), self._field_rate_rad_s
        is_slow = rate_rad_s is not None and norm(rate_rad_s) < _STARTS_BELOW_RAD_S
        if attitude is not None and (
            self._is_running or (is_slow and not state.estimator.is_saturated())
        ):
            sigma_rad = 2.0 * max(sun.accuracy_rad, field.accuracy_rad)
            self._place(state, attitude, sigma_rad)
            if state.estimator.attitude_known:
                state.reports.event(EventCode.ATTITUDE_FOUND, 0, sigma_rad / DEG, state.tick)

    def _take_gyros(self, state: FlightState) -> None:
        """Each one's mean over the last second."""
        model, walk = self._filter, self._tuning.angle_walk_rad_sqrt_s
        scale_rad_s = _GYRO_SCALE_ERROR * norm(model.turned_rad)
        for gyro in state.equipment.gyros:
            is_used = gyro in state.estimator.gyros or not state.estimator.gyros
            if is_used and not (gyro.failed or gyro.saturated or gyro.is_stale(state.tick)):
                axis = gyro.axis_body
                residual = gyro.mean_rate_rad_s - dot(
                    axis, add(model.turned_rad, model.gyro_bias_rad_s)
                )
                parts = [(MOMENTUM, model.rate_sensitivity(axis)), (GYRO_BIAS, axis)]
                model.observe(parts, residual, walk * walk + scale_rad_s * scale_rad_s + 1e-12)
        model.correct()

    def _take_field(self, state: FlightState) -> None:
        model, sensor = self._filter, self._magnetometer
        assert sensor is not None
        predicted_t = unrotate(model.attitude, state.world.field_inertial_t)
        reading_t = sensor.field_body_t(state.equipment.rods)
        residual_t = sub(sub(reading_t, model.field_bias_t), predicted_t)
        rods_t = _ROD_FIELD_ERROR * norm(sub(sensor.field_body_t([]), reading_t))
        variance = math.pow(self._tuning.field_rad * norm(predicted_t), 2.0) + rods_t * rods_t
        rows = [[(ANGLE, cross(axis, predicted_t)), (FIELD_BIAS, axis)] for axis in AXES]
        spread = variance + max([model.variance_of(parts) for parts in rows])
        if self._agrees("field", norm(residual_t) < GATE_SIGMAS * math.sqrt(spread)):
            for i, axis in enumerate(AXES):
                model.observe(rows[i], dot(axis, residual_t), variance)
            model.correct()

    def _take_sun(self, sun: Direction) -> None:
        """Its error does not average out, so it counts in full only while the filter is worse."""
        predicted = unrotate(self._filter.attitude, sun.inertial)
        across = perpendicular(predicted)
        own = max(
            [
                self._filter.variance_of([(ANGLE, axis)])
                for axis in [across, cross(predicted, across)]
            ]
        )
        floor = sun.accuracy_rad * sun.accuracy_rad
        limit_rad = 3.0 * math.sqrt(own + floor + math.pow(self._tuning.field_rad, 2.0))
        if self._agrees("sun", angle_between(sun.body, predicted) < limit_rad):
            if own < 0.25 * floor:
                sun.accuracy_rad *= math.sqrt(_SUN_ERROR_LASTS_S)
            self._take_direction(sun)

    def _take_stars(self, state: FlightState) -> None:
        self._filter.propagate_covariance()
        noise_rad = max([tracker.noise_rad for tracker in state.equipment.trackers])
        for body, inertial in state.estimator.stars:
            self._take_direction(Direction(body, inertial, noise_rad))

    def _take_direction(self, seen: Direction) -> None:
        model = self._filter
        predicted = unrotate(model.attitude, seen.inertial)
        across = perpendicular(predicted)
        for axis in [across, cross(predicted, across)]:
            model.observe(
                [(ANGLE, cross(axis, predicted))],
                dot(axis, seen.body),
                seen.accuracy_rad * seen.accuracy_rad,
            )
        model.correct()

    def _take_solution(
        self, state: FlightState, measured: Quat, tracker: AttitudeTrackerDevice
    ) -> None:
        model, (across_rad, roll_rad) = self._filter, tracker.noise_rad
        if not (self._is_running and state.estimator.attitude_known):
            self._place(state, measured, 0.5 * DEG)
            state.reports.event(EventCode.ATTITUDE_FOUND, 0, 0.0, state.tick)
            return
        model.propagate_covariance()
        turn_rad = rotation_between(model.attitude, measured)
        tracker.residual_rad = norm(turn_rad)
        limit_rad = GATE_SIGMAS * (max(model.sigma_of(ANGLE)) + roll_rad) + 0.5 * DEG
        if self._agrees("tracker", tracker.residual_rad < limit_rad):
            for axis, sigma_rad in zip(AXES, [across_rad, across_rad, roll_rad]):  # noqa: B905
                axis_body = rotate(tracker.mounting, axis)
                model.observe(
                    [(ANGLE, axis_body)], dot(axis_body, turn_rad), sigma_rad * sigma_rad + 1e-14
                )
            model.correct()
        elif self._misses["tracker"] > 2:
            self._place(state, measured, 0.5 * DEG)
            state.reports.event(EventCode.ATTITUDE_FOUND, 0, 0.0, state.tick)

    def _agrees(self, sensor: str, is_near: bool) -> bool:
        self._misses[sensor] = 0 if is_near else self._misses[sensor] + 1
        return is_near

    def _publish(self, state: FlightState, is_second: bool) -> None:
        model, estimator = self._filter, state.estimator
        if self._is_running:
            estimator.filter.attitude, estimator.rate_rad_s = model.attitude, model.rate_rad_s()
            estimator.has_rate = True
        if not is_second:
            return
        estimator.filter.bias_rad_s = model.gyro_bias_rad_s
        state.residual_dipole_am2, state.other_torque_nm = model.dipole_am2, model.torque_nm
        if self._magnetometer is not None:
            self._magnetometer.bias_body_t = model.field_bias_t
        angles = model.sigma_of(ANGLE) if estimator.attitude_known else [UNKNOWN_RAD] * 3
        estimator.filter.covariance.reset_leading(
            [sigma * sigma for sigma in angles + model.sigma_of(GYRO_BIAS)]
        )
        telemetry = DynamicsTelemetry(
            scale(1.0 / NANOTESLA, model.field_bias_t), model.dipole_am2, model.torque_nm
        )
        state.reports.out.append(telemetry.encode(state.reports.sender, state.tick))
