"""Attitude determination: which gyros, stars and Sun readings reach the filter, and its resets."""

import math
from typing import Final, final

from astro.constants import ARCSEC, DEG
from astro.light import aberrated
from astro.matrix import dual_axes, spans_space
from astro.quaternion import Quat, from_rotation_vector, rotate, triad, turned, unrotate
from astro.vector import ZERO, Vec3, add, add_scaled, dot, norm, scale, sub, unit
from gnc.devices.attitude_tracker import AttitudeTrackerDevice
from gnc.devices.equipment import Equipment
from gnc.devices.gyro import GyroDevice
from gnc.devices.photocell import coarse_sun_body
from gnc.devices.sighting import EarthDevice
from gnc.devices.star_tracker import Sighting, TrackerDevice
from gnc.estimation.attitude_filter import AttitudeFilter
from gnc.estimation.coarse_updates import (
    GATE_SIGMAS,
    CoarseTuning,
    Direction,
    first_attitude,
    update_to_floor,
)
from gnc.estimation.solution_updates import update_from_solution
from gnc.estimation.turn_history import TurnHistory
from gnc.estimation.world import World
from gnc.reports import Reports
from icd.packets import EventCode

_LOST_S: Final = 60
UNKNOWN_RAD: Final = 76.0 * DEG  # 1σ about each axis, of a random attitude
_LARGE_RESIDUALS_TO_RESET: Final = 3
# Beyond this, the second-order error of a linear update would pass 0.1″.
_LINEAR_LIMIT_RAD: Final = 1e-3


@final
class Estimator:
    def __init__(
        self,
        equipment: Equipment,
        world: World,
        attitude_filter: AttitudeFilter,
        gyro_mask: int,
        residual_limit_rad: float,
        coarse: CoarseTuning,
    ) -> None:
        self.coarse = coarse
        self.filter = attitude_filter
        self.rate_rad_s = ZERO
        self.mean_rate_rad_s = ZERO  # over the last whole second
        self.has_rate = False
        self.attitude_known = False  # otherwise the attitude is only carried on from some guess
        self.seen_sun_inertial = ZERO  # where a sensor last saw it, by that attitude
        self.star_updates = True
        self.sun_updates = True
        self.resets = 0
        self.measured_sun_body = ZERO  # at the last whole second; zero if it was not seen
        # Another estimator can take the filter's place. It gets what came in this cycle, as of now.
        self.is_replaced = False
        self.stars: list[tuple[Vec3, Vec3]] = []
        self.solution: Quat | None = None
        self.solver: AttitudeTrackerDevice | None = None
        self._disagreeing_s = self._solved_tick = 0
        self.gyros: list[GyroDevice] = []
        self._duals: list[Vec3] = []
        self._turns = TurnHistory(equipment.clock)
        self._clock = equipment.clock
        self._equipment = equipment
        self._world = world
        self._residual_limit_rad = residual_limit_rad
        self.select_gyros(gyro_mask)

    def select_gyros(self, mask: int) -> bool:
        """Any three or more that span space. False, and no change, for any other set."""
        gyros = [gyro for gyro in self._equipment.gyros if mask >> gyro.unit & 1]
        axes = [gyro.axis_body for gyro in gyros]
        if not spans_space(axes):
            return False
        self.gyros, self._duals = gyros, dual_axes(axes)
        return True

    def replace_failed_gyros(self) -> None:
        """With the first spares that make up a set, if there are any."""
        if any(gyro.failed for gyro in self.gyros):
            self.filter.reset()  # other gyros have other biases
        mask = sum(1 << gyro.unit for gyro in self.gyros if not gyro.failed)
        for spare in self._equipment.gyros:
            if self.select_gyros(mask):
                return
            if not spare.failed:
                mask |= 1 << spare.unit
        self.select_gyros(mask)

    def is_saturated(self) -> bool:
        return any(gyro.saturated for gyro in self.gyros)

    def lose_attitude(self, is_contradicted: bool, tick: int, reports: Reports) -> None:
        if self.attitude_known:
            self.attitude_known = False
            self.filter.restart_at(self.filter.attitude, UNKNOWN_RAD)
            reports.event(EventCode.ATTITUDE_LOST, int(is_contradicted), 0.0, tick)

    def reset(self) -> None:
        self.filter.reset()
        self.resets += 1

    def cycle(self, tick: int, updates: bool, reports: Reports) -> None:
        """At 8 Hz. Without `updates`, as in the coarse modes, the attitude rests on gyros alone."""
        self._propagate(tick, reports)
        if self.is_saturated():
            updates = False
            self.lose_attitude(False, tick, reports)
        if tick % self._clock.hz == 0:
            self.filter.propagate_covariance()
            if not updates:
                self.filter.reset_attitude_covariance()
        updates, self.solution = updates and (self.has_rate or not self.gyros), None
        for solver in self._equipment.attitude_trackers:
            if solver.is_new and updates and self.star_updates and not solver.failed:
                self._solved_tick = tick
                self._take_solution(solver, tick, reports)
            solver.is_new = False
        updates = updates and self._world.has_clock
        if self.stars:
            self.stars = []
        for tracker in self._equipment.trackers:
            is_usable = self.star_updates and tracker.is_enabled and not tracker.failed
            wanted = updates and self.attitude_known and is_usable
            sightings = tracker.take_sightings(wanted, self.filter.attitude, tick, reports)
            if self.is_replaced:
                self._offer_stars(sightings, tracker.exposure_age_s(tick))
            elif sightings:
                self._update_from_stars(tracker, sightings, tick, reports)
        if tick % self._clock.hz == 0:
            updates = updates and not self.is_replaced
            self._use_directions(updates, tick, reports)
            for earth in self._equipment.earth_sensors:
                if (
                    updates
                    and self.attitude_known
                    and self._world.has_orbit
                    and earth.sees_now(tick)
                ):
                    self._update_from_earth(earth)

    def _offer_stars(self, sightings: list[Sighting], age_s: float) -> None:
        for star in sightings:
            body = rotate(from_rotation_vector(self._back_rad(age_s)), star.measured_body)
            self.stars.append(
                (body, aberrated(star.catalogue_inertial, self._world.observer_velocity_m_s))
            )

    def _propagate(self, tick: int, reports: Reports) -> None:
        for gyro in self._equipment.gyros:
            gyro.advance(tick, reports.out)
        if not self.gyros:  # the rate is another estimator's, if there is any
            cycle_s = self._clock.cycle_s
            turn_rad = scale(cycle_s, add(self.rate_rad_s, self.filter.bias_rad_s))
            self._turns.add(self.filter.propagate(turn_rad, cycle_s))
            return
        increment_rad = rate_rad_s = mean_rad_s = ZERO
        self.has_rate = True
        for gyro, dual in zip(self.gyros, self._duals):  # noqa: B905 (strict= would not compile)
            increment_rad = add_scaled(increment_rad, gyro.increment_rad, dual)
            mean_rad_s = add_scaled(mean_rad_s, gyro.mean_rate_rad_s, dual)
            if gyro.is_stale(tick):
                self.has_rate = False
            else:
                rate_rad_s = add_scaled(rate_rad_s, gyro.rate_rad_s, dual)
        self._turns.add(self.filter.propagate(increment_rad, self._clock.cycle_s))
        self.rate_rad_s = sub(rate_rad_s, self.filter.bias_rad_s)
        self.mean_rate_rad_s = sub(mean_rad_s, self.filter.bias_rad_s)

    def _back_rad(self, age_s: float) -> Vec3:
        return self._turns.back_rad(age_s, self.rate_rad_s)

    def _predicted_body(self, direction_inertial: Vec3, age_s: float) -> Vec3:
        """Where a distant source should have appeared, `age_s` ago."""
        attitude = turned(self.filter.attitude, self._back_rad(age_s))
        return unrotate(attitude, aberrated(direction_inertial, self._world.observer_velocity_m_s))

    def _update_from_stars(
        self, tracker: TrackerDevice, sightings: list[Sighting], tick: int, reports: Reports
    ) -> None:
        age_s = tracker.exposure_age_s(tick)
        if self._has_large_residual(tracker, sightings, age_s):
            tracker.large_residuals += 1
            if tracker.large_residuals < _LARGE_RESIDUALS_TO_RESET:
                return
            reports.event(EventCode.FILTER_RESET, tracker.unit, tracker.residual_rad / ARCSEC, tick)
            self.reset()
        tracker.large_residuals = 0
        if tracker.residual_rad > _LINEAR_LIMIT_RAD and len(sightings) >= 2:
            a, b = sightings[0], sightings[1]
            self.filter.linearise_at(
                triad(a.measured_body, b.measured_body, a.catalogue_inertial, b.catalogue_inertial)
            )
        for star in sightings:
            predicted = self._predicted_body(star.catalogue_inertial, age_s)
            self.filter.observe(
                tracker.head_from_body, star.measured_body, predicted, tracker.noise_rad
            )
        self.filter.correct()

    def _has_large_residual(
        self, tracker: TrackerDevice, sightings: list[Sighting], age_s: float
    ) -> bool:
        large = False
        tracker.residual_rad = 0.0
        for star in sightings:
            predicted = self._predicted_body(star.catalogue_inertial, age_s)
            residual = sub(star.measured_body, predicted)
            tracker.residual_rad = max(tracker.residual_rad, norm(residual))
            for axis in [tracker.head_from_body[0], tracker.head_from_body[1]]:
                miss_rad = abs(dot(axis, residual))
                if miss_rad > self._residual_limit_rad:
                    variance = self.filter.predicted_variance(axis, predicted)
                    sigma_rad = math.sqrt(variance + tracker.noise_rad * tracker.noise_rad)
                    large = large or miss_rad > GATE_SIGMAS * sigma_rad
        return large

    def _update_from_earth(self, sensor: EarthDevice) -> None:
        """The nadir turns once an orbit, which brings out the yaw too."""
        nadir = unrotate(self.filter.attitude, unit(scale(-1.0, self._world.position_m)))
        self.filter.observe(sensor.head_from_body, sensor.seen_body, nadir, sensor.noise_rad)
        self.filter.correct()

    def _take_solution(self, tracker: AttitudeTrackerDevice, tick: int, reports: Reports) -> None:
        age_s = (tick - tracker.exposure_tick) * self._clock.tick_s
        measured = turned(tracker.attitude, scale(-1.0, self._back_rad(age_s)))
        self.solution, self.solver = measured, tracker
        if self.is_replaced:
            return
        if not self.attitude_known:
            if self.coarse.starts_itself:
                self._start_at(measured, 0.0, tick, reports)
        elif not update_from_solution(self.filter, tracker, measured, self._residual_limit_rad):
            reports.event(EventCode.ATTITUDE_FOUND, 0, 0.0, tick)
            self.reset()
            self.filter.restart_at(measured)

    def _start_at(self, attitude: Quat, sigma_rad: float, tick: int, reports: Reports) -> None:
        self.filter.restart_at(attitude, sigma_rad)
        self.attitude_known, self._disagreeing_s = True, 0
        reports.event(EventCode.ATTITUDE_FOUND, 0, sigma_rad / DEG, tick)

    def _use_directions(self, updates: bool, tick: int, reports: Reports) -> None:
        """The Sun and the field, at 1 Hz."""
        equipment, world, coarse = self._equipment, self._world, self.coarse
        sensors = equipment.seeing_sun(tick)
        sun_body = self.measured_sun_body = (
            sensors[0].sun_body() if sensors else coarse_sun_body(equipment.photocells, tick)
        )
        seen: list[Direction] = []
        if norm(sun_body) > 0.0 and self.sun_updates:
            sun = aberrated(world.sun_inertial, world.observer_velocity_m_s)
            seen.append(
                Direction(sun_body, sun, sensors[0].accuracy_rad if sensors else coarse.sun_rad)
            )
        field_t = equipment.field_body_t(tick) if coarse.field_rad > 0.0 else ZERO
        if norm(field_t) * norm(world.field_inertial_t) > 0.0:
            seen.append(Direction(field_t, world.field_inertial_t, coarse.field_rad))
        if updates and self.attitude_known:
            agrees = [update_to_floor(self.filter, direction) for direction in seen]
            self._disagreeing_s = 0 if all(agrees) else self._disagreeing_s + 1
        is_lost = not self.attitude_known or (
            self._disagreeing_s > _LOST_S and tick > self._solved_tick + _LOST_S * self._clock.hz
        )
        if updates and is_lost and coarse.starts_itself and len(seen) == 2:
            attitude = first_attitude(seen[0], seen[1])
            if attitude is not None:
                self._start_at(
                    attitude, 2.0 * max(seen[0].accuracy_rad, seen[1].accuracy_rad), tick, reports
                )
        if norm(sun_body) > 0.0:
            self.seen_sun_inertial = rotate(self.filter.attitude, sun_body)
