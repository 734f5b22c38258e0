"""Pointing on wheels at something that the flight software follows by itself."""

import math
from typing import Final, final

from astro.constants import TURN
from astro.matrix import apply_transposed, frame_from, product, transpose
from astro.quaternion import (
    NO_ROTATION,
    Quat,
    from_matrix,
    rotate,
    rotation_between,
    turned,
    unrotate,
)
from astro.vector import (
    X_AXIS,
    Y_AXIS,
    Z_AXIS,
    ZERO,
    Vec3,
    add,
    add_scaled,
    angle_between,
    cross,
    norm,
    perpendicular,
    scale,
    sub,
    unit,
)
from gnc.control.rate_servo import RateServo
from gnc.estimation.world import coast
from gnc.guidance.approach import approach_rate_rad_s
from gnc.guidance.keep_out import sun_is_hidden
from gnc.modes.mode import Law
from gnc.state import FlightState

_SEARCH_AXES: Final = [X_AXIS, Z_AXIS, Y_AXIS]


def _is_night(state: FlightState) -> bool:
    world = state.world
    return (
        world.has_orbit
        and state.knows_sun()
        and sun_is_hidden(world.position_m, world.sun_inertial)
    )


class GuidedPointing(Law):
    """Signals `on_target` after `dwell_s` within `on_target_rad`, with a known attitude."""

    def __init__(
        self, servo: RateServo, max_rate_rad_s: float, on_target_rad: float, dwell_s: float
    ) -> None:
        super().__init__(updates_filter=True, manages_momentum=True)
        self._servo = servo
        self._max_rate_rad_s = max_rate_rad_s
        self._on_target_rad = on_target_rad
        self._dwell_s = dwell_s
        self._on_target_s = 0.0

    def enter(self, state: FlightState) -> None:
        self._servo.reset()
        self._on_target_s = 0.0
        state.wheels.select([wheel for wheel in state.equipment.wheels if not wheel.failed])
        state.wheels.cut_off_spares(state.tick, state.reports.out)
        state.wheels.adopt_null_bias()
        state.estimator.replace_failed_gyros()

    def follow(
        self, state: FlightState, target: Quat, rate_rad_s: Vec3, acceleration_rad_s2: Vec3
    ) -> str:
        """The rate and the acceleration are the target's, in inertial axes."""
        state.guide_to(target)
        error_rad, now = state.to_target_rad(), state.estimator.filter.attitude
        way_rad, cone = error_rad, state.keep_out
        if cone is not None and state.has_sun() and not _is_night(state):
            sun = rotate(now, state.sun_body())
            if cone.nearest_rad(now, target, sun) < math.pi:
                way_rad = cone.detour_rad(now, target, sun)
                rate_rad_s = acceleration_rad_s2 = ZERO
        closing_rad_s = approach_rate_rad_s(state, way_rad, self._servo.angle_gain)
        closing_rad_s = scale(
            min(self._max_rate_rad_s / (norm(closing_rad_s) + 1e-12), 1.0), closing_rad_s
        )
        self._servo.step(
            state, add(closing_rad_s, unrotate(now, rate_rad_s)), unrotate(now, acceleration_rad_s2)
        )
        is_on = norm(error_rad) < self._on_target_rad and state.estimator.attitude_known
        self._on_target_s = self._on_target_s + state.clock.cycle_s if is_on else 0.0
        return "on_target" if self._on_target_s > self._dwell_s else ""

    def turn_at(self, state: FlightState, rate_body_rad_s: Vec3) -> str:
        """For when there is nothing to follow."""
        state.guide_to(state.estimator.filter.attitude)
        self._servo.step(state, rate_body_rad_s, ZERO)
        self._on_target_s = 0.0
        return ""


@final
class SunPointing(GuidedPointing):
    """It needs no attitude. Until a sensor has seen the Sun, it turns about each axis in turn."""

    def __init__(
        self,
        servo: RateServo,
        max_rate_rad_s: float,
        on_target_rad: float,
        dwell_s: float,
        axis_body: Vec3,
    ) -> None:
        super().__init__(servo, max_rate_rad_s, on_target_rad, dwell_s)
        self._axis_body = axis_body

    def step(self, state: FlightState) -> str:
        if not state.has_sun():
            turns = int(state.clock.seconds(state.tick) * self._max_rate_rad_s / TURN)
            return self.turn_at(state, scale(self._max_rate_rad_s, _SEARCH_AXES[turns % 3]))
        sun = state.sun_body()
        hinge = cross(self._axis_body, sun)
        hinge = unit(hinge) if norm(hinge) > 1e-9 else perpendicular(self._axis_body)
        target = turned(
            state.estimator.filter.attitude, scale(angle_between(self._axis_body, sun), hinge)
        )
        return self.follow(state, target, ZERO, ZERO)


@final
class EarthTracking(GuidedPointing):
    """`axis_body` goes to the nadir, or to the ground target, and `ahead_body` along track."""

    def __init__(
        self,
        servo: RateServo,
        max_rate_rad_s: float,
        on_target_rad: float,
        dwell_s: float,
        axis_body: Vec3,
        ahead_body: Vec3,
        follows_site: bool,
    ) -> None:
        super().__init__(servo, max_rate_rad_s, on_target_rad, dwell_s)
        self._axes_body = frame_from(axis_body, ahead_body)
        self._follows_site = follows_site
        self._second = -1
        self._target = NO_ROTATION
        self._rate_rad_s = self._acceleration_rad_s2 = ZERO

    def step(self, state: FlightState) -> str:
        if not (state.knows_sun() and state.world.has_orbit):
            return self.turn_at(state, ZERO)
        if state.tick // state.clock.hz != self._second:
            self._second = state.tick // state.clock.hz
            self._plan_second(state)
        t = state.tick % state.clock.hz * state.clock.tick_s
        turn_rad = scale(t, add_scaled(self._rate_rad_s, 0.5 * t, self._acceleration_rad_s2))
        target = turned(self._target, unrotate(self._target, turn_rad))
        rate_rad_s = add_scaled(self._rate_rad_s, t, self._acceleration_rad_s2)
        return self.follow(state, target, rate_rad_s, self._acceleration_rad_s2)

    def _plan_second(self, state: FlightState) -> None:
        now, soon, later = self._aim(state, 0.0), self._aim(state, 1.0), self._aim(state, 2.0)
        first, second = (
            rotate(now, rotation_between(now, soon)),
            rotate(soon, rotation_between(soon, later)),
        )
        self._target, self._acceleration_rad_s2 = now, sub(second, first)
        self._rate_rad_s = add_scaled(first, -0.5, self._acceleration_rad_s2)

    def _aim(self, state: FlightState, ahead_s: float) -> Quat:
        world = state.world
        position_m, velocity_m_s = coast(world.position_m, world.velocity_m_s, ahead_s)
        sight = sub(world.site_ahead_m(ahead_s) if self._follows_site else ZERO, position_m)
        # Square to the orbit's normal, which a site in view never comes near.
        ahead = cross(sight, cross(position_m, velocity_m_s))
        if self._follows_site and world.site.is_strip:
            ahead = apply_transposed(world.fixed_from_inertial(ahead_s), world.site.along)
        return from_matrix(product(transpose(frame_from(sight, ahead)), self._axes_body))
