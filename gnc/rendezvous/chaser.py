"""What all the rendezvous modes share: where we are, what the thrusters did, and how to steer."""

import math
from typing import Final, final

from astro.constants import DEG
from astro.hill import State, along_the_orbit, hill_frame, hill_rate_rad_s, into_frame
from astro.matrix import apply
from astro.quaternion import (
    NO_ROTATION,
    Quat,
    from_rotation_vector,
    multiply,
    rotate,
    rotation_between,
    turned,
    unrotate,
)
from astro.vector import ZERO, Vec3, add, add_scaled, blend, norm, scale, sub, unit
from gnc.control.jet_array import JetArray
from gnc.devices.equipment import Equipment
from gnc.estimation.estimator import Estimator
from gnc.estimation.world import GRAVITY_DEGREE, World
from gnc.rendezvous.gps import orbit_fix
from gnc.rendezvous.navigation import RelativeFilter
from gnc.rendezvous.route import Route
from icd.packets import Navigation

UNKNOWN: Final[Vec3] = (math.nan, math.nan, math.nan)
_FIX_S: Final = 30
_SENSOR_MEMORY_S: Final = 5
_MAX_TURN_RAD_S: Final = 0.5 * DEG
_TILT_SMOOTHING_S: Final = 8.0
# 1σ of a change of velocity: a part of it, measured or only commanded; and the least, in m/s.
_MEASURED_SIGMA: Final = 0.02
_COMMANDED_SIGMA: Final = 1.0
_WATCHED_SIGMA: Final = 0.1  # commanded, where an optical sensor would soon show a miss
_LEAST_SIGMA_M_S: Final = 3e-5
# What an attitude error and a sensor's bias add to each new sensor's first reading.
_JUMP_PER_M: Final = 0.05


@final
class Response:
    """One second's pulses, and the impulse (N s) and angular impulse (N m s) that they lacked."""

    def __init__(self, pulses_s: list[float], lacking: Vec3, lacking_angular: Vec3) -> None:
        self.pulses_s = pulses_s
        self.lacking = lacking
        self.lacking_angular = lacking_angular


@final
class Chaser:
    """The approach frame has X along the line of approach, pointing away from the target."""

    def __init__(
        self,
        *,
        equipment: Equipment,
        world: World,
        estimator: Estimator,
        jets: JetArray,
        relative: RelativeFilter,
        port_m: Vec3,
        target_port_m: Vec3,
        trusts_accelerometer: bool,
    ) -> None:
        self.jets = jets
        self.port_m = port_m
        self.route = Route([], [], 1.0)
        self.approach: Quat = NO_ROTATION  # to Hill axes
        self.hill: Quat = NO_ROTATION
        self.hill_rate_rad_s = ZERO
        self.source = Navigation.NONE
        self.change_m_s = ZERO  # by thrust in the last second, in Hill axes
        self.is_change_measured = False
        self.response: Response | None = None
        self.guidance_error_m = UNKNOWN
        self.burn_planned_m_s = self.burn_achieved_m_s = math.nan
        self.recoveries = 0
        self._clock = equipment.clock
        self._equipment = equipment
        self._world = world
        self._estimator = estimator
        self._relative = relative
        self._target_port_m = target_port_m
        self._trusts_accelerometer = trusts_accelerometer
        self._tilt_rad = ZERO  # of the target, from the approach frame
        self._source_tick = self._fix_tick = 0
        self._last: State = (ZERO, ZERO)
        self._last_rate_rad_s = ZERO

    def is_located(self) -> bool:
        return self._relative.has_started

    def navigate(self, tick: int) -> None:
        """At 1 Hz, after the orbit and the attitude have been brought to this tick."""
        world = self._world
        self.guidance_error_m = UNKNOWN
        change_m_s, sigma_m_s = self._feel_thrust(tick)
        if not (world.has_orbit and world.has_clock):
            return
        source = self._best_source(tick)
        is_new = source not in (Navigation.NONE, Navigation.GPS, self.source)
        jump_m = _JUMP_PER_M * norm(self._relative.offset_m) if is_new else 0.0
        self._relative.propagate(self._last, change_m_s, sigma_m_s, jump_m)
        world.velocity_m_s = add(world.velocity_m_s, change_m_s)
        self._fix_orbit(tick)
        self._last = (world.position_m, world.velocity_m_s)
        self._place_frames()
        if self._observe(source, tick):
            self.source, self._source_tick = source, tick
        elif tick - self._source_tick > _SENSOR_MEMORY_S * self._clock.hz:
            self.source = Navigation.NONE
        self._place_frames()
        self.change_m_s = unrotate(self.hill, change_m_s)

    def approach_frame(self) -> Quat:
        """To J2000."""
        return multiply(self.hill, self.approach)

    def docking_frame(self) -> Quat:
        """The target's attitude, as far as the proximity sensor has shown it."""
        return turned(self.approach_frame(), self._tilt_rad)

    def port_state(self, frame: Quat) -> State:
        """From the target's port to where ours would be if we were lined up with this frame."""
        relative = self._relative
        position_m, velocity_m_s = into_frame(
            frame, self.hill_rate_rad_s, relative.offset_m, relative.offset_m_s
        )
        target_port_m = unrotate(frame, rotate(self.docking_frame(), self._target_port_m))
        return add(position_m, sub(self.port_m, target_port_m)), velocity_m_s

    def orbit_state(self) -> State:
        """As a route is given: in Hill axes that bend along the orbit."""
        position_m, velocity_m_s = self.port_state(self.hill)
        return along_the_orbit(position_m, velocity_m_s, norm(self._world.position_m))

    def between_ports_m(self) -> Vec3:
        """In Hill axes."""
        return unrotate(self.hill, add(self._relative.offset_m, self._port_arms_m()))

    def steer(
        self, attitude: Quat, turn_time_s: float, change_m_s: Vec3, tick: int, out: list[bytes]
    ) -> None:
        """Toward an attitude that turns with the orbit, with an inertial change of velocity."""
        estimator = self._estimator
        now, change_rad_s = estimator.filter.attitude, ZERO
        if estimator.has_rate:
            closing_rad_s = scale(1.0 / turn_time_s, rotation_between(now, attitude))
            closing_rad_s = scale(
                min(_MAX_TURN_RAD_S / max(norm(closing_rad_s), 1e-12), 1.0), closing_rad_s
            )
            change_rad_s = sub(
                add(unrotate(now, self.hill_rate_rad_s), closing_rad_s), estimator.rate_rad_s
            )
        self.jets.fire(unrotate(now, change_m_s), change_rad_s, tick, out)

    def _feel_thrust(self, tick: int) -> tuple[Vec3, float]:
        """The inertial change of velocity in the last second, and its 1σ."""
        estimator, jets = self._estimator, self.jets
        impulse, angular, pulses_s = jets.take_commanded()
        has_fired, felt_m_s = max(pulses_s) > 0.0, None
        for accelerometer in self._equipment.accelerometers:
            taken_m_s = accelerometer.take_m_s(not has_fired, tick)
            felt_m_s = taken_m_s if felt_m_s is None else felt_m_s
        turned_nms = apply(jets.inertia_kg_m2, sub(estimator.rate_rad_s, self._last_rate_rad_s))
        self._last_rate_rad_s, self.response = estimator.rate_rad_s, None
        if felt_m_s is not None and estimator.has_rate:
            self.response = Response(
                pulses_s, add_scaled(impulse, -jets.mass_kg, felt_m_s), sub(angular, turned_nms)
            )
        change_m_s, part = scale(1.0 / jets.mass_kg, impulse), _COMMANDED_SIGMA
        if self.source >= Navigation.RADAR:
            part = _WATCHED_SIGMA
        self.is_change_measured = False
        if felt_m_s is not None and self._trusts_accelerometer:
            self.is_change_measured, part = True, _MEASURED_SIGMA
            # In a coast it would add only its noise, unless something is leaking.
            change_m_s = felt_m_s if has_fired or norm(felt_m_s) > 10.0 * _LEAST_SIGMA_M_S else ZERO
        sigma_m_s = part * norm(change_m_s) + (_LEAST_SIGMA_M_S if has_fired else 0.0)
        return rotate(estimator.filter.attitude, change_m_s), sigma_m_s

    def _fix_orbit(self, tick: int) -> None:
        world = self._world
        for receiver in self._equipment.gps_receivers:
            if tick >= self._fix_tick and receiver.is_fresh(tick) and not receiver.is_on_target:
                fix = orbit_fix(receiver, world.tt_s(), (world.position_m, world.velocity_m_s))
                if fix is not None:
                    world.set_orbit(fix[0], fix[1], tick)
                    self._fix_tick = tick + _FIX_S * self._clock.hz

    def _place_frames(self) -> None:
        position_m = sub(self._last[0], self._relative.offset_m)
        velocity_m_s = sub(self._last[1], self._relative.offset_m_s)
        self.hill = hill_frame(position_m, velocity_m_s)
        self.hill_rate_rad_s = hill_rate_rad_s(position_m, velocity_m_s, GRAVITY_DEGREE)

    def _best_source(self, tick: int) -> int:
        """A finer sensor that has missed a reading or two is waited for."""
        equipment, source = self._equipment, Navigation.GPS
        if any(sensor.sees_now(tick) for sensor in equipment.proximity_sensors):
            source = Navigation.PROXIMITY
        elif any(sensor.sees_now(tick) for sensor in equipment.radars):
            source = Navigation.RADAR
        is_waiting = (
            source < self.source and tick - self._source_tick <= _SENSOR_MEMORY_S * self._clock.hz
        )
        return Navigation.NONE if is_waiting else source

    def _observe(self, source: int, tick: int) -> bool:
        equipment, attitude = self._equipment, self._estimator.filter.attitude
        if source == Navigation.PROXIMITY:
            camera = next(s for s in equipment.proximity_sensors if s.sees_now(tick))
            seen_rad = rotation_between(
                self.approach_frame(), turned(attitude, camera.to_target_rad)
            )
            self._tilt_rad = blend(self._tilt_rad, seen_rad, 1.0 / _TILT_SMOOTHING_S)
            sigma_m = norm(camera.seen_body) * camera.noise_m + camera.noise_rad * norm(
                self._target_port_m
            )
            self._observe_port(camera.seen_body, sigma_m, sigma_m)
        elif source == Navigation.RADAR:
            radar = next(sensor for sensor in equipment.radars if sensor.sees_now(tick))
            self._observe_port(
                radar.seen_body, radar.noise_m, radar.noise_rad * norm(radar.seen_body) + 1e-3
            )
        elif source == Navigation.GPS:
            fresh = [receiver for receiver in equipment.gps_receivers if receiver.is_fresh(tick)]
            ours, theirs = (
                [r for r in fresh if not r.is_on_target],
                [r for r in fresh if r.is_on_target],
            )
            return bool(ours and theirs) and self._relative.observe_gps(
                ours[0], theirs[0], self._world.tt_s(), self._last
            )
        return source != Navigation.NONE

    def _observe_port(self, seen_body_m: Vec3, along_m: float, across_m: float) -> None:
        seen_m = rotate(self._estimator.filter.attitude, seen_body_m)
        offset_m = scale(-1.0, add(seen_m, self._port_arms_m()))
        self._relative.observe_offset(offset_m, unit(seen_m), along_m, across_m)

    def _port_arms_m(self) -> Vec3:
        """What the two ports add to the offset between the centres of mass."""
        ours_m = rotate(self._estimator.filter.attitude, self.port_m)
        return sub(ours_m, rotate(self.docking_frame(), self._target_port_m))


def approach_from(axis_rad: float) -> Quat:
    """For an axis at this angle from Hill +X toward +Z."""
    return from_rotation_vector((0.0, -axis_rad, 0.0))
