"""Ground commands: checked, queued if time-tagged, carried out, and always answered."""

import math
from typing import Final, final

from librt.strings import read_u32_be

from astro.constants import DEG, EARTH_RADIUS_M
from astro.hill import mean_motion_rad_s
from astro.quaternion import Quat, normalised
from astro.vector import Vec3, norm, unit
from gnc.control.momentum import MomentumManager
from gnc.faults.monitor import Monitor
from gnc.guidance.sites import commanded_site
from gnc.guidance.sun_limit import sun_angle_rad, sun_violation_rad
from gnc.modes.mode import ModeMachine
from gnc.modes.piloted_flight import PilotedFlight
from gnc.rendezvous.chaser import approach_from
from gnc.rendezvous.route import Route
from gnc.state import FlightState
from icd import packets
from icd.ccsds import HEADER_BYTES, kind_of, unit_of
from icd.limits import GUIDE_STARS, QUEUED_COMMANDS, ROUTE_POINTS
from icd.packets import Function, Outcome, Reason

_DONE: Final = (Reason.NONE, 0.0)
_BAD_VALUE: Final = (Reason.BAD_VALUE, 0.0)
_CENTURY_S: Final = 3.2e9


@final
class Commands:
    """Each handler returns the reason for refusing, and a number that goes with the reason."""

    def __init__(
        self, state: FlightState, modes: ModeMachine, momentum: MomentumManager, monitor: Monitor
    ) -> None:
        self.executed = 0
        self.rejected = 0
        self.last_rejection = Reason.NONE
        self.queue: list[tuple[int, bytes]] = []
        self._last_packet = b""
        self._state = state
        self._modes = modes
        self._momentum = momentum
        self._monitor = monitor
        self.handlers = {
            packets.SetClock.KIND: self._set_clock,
            packets.SetOrbit.KIND: self._set_orbit,
            packets.SetFieldModel.KIND: self._set_field_model,
            packets.SetAttitude.KIND: self._set_attitude,
            packets.LoadStars.KIND: self._load_stars,
            packets.SetTarget.KIND: self._set_target,
            packets.Slew.KIND: self._slew,
            packets.AbortSlew.KIND: self._abort_slew,
            packets.SetMode.KIND: self._set_mode,
            packets.ResetFilter.KIND: self._reset_filter,
            packets.SelectGyros.KIND: self._select_gyros,
            packets.Enable.KIND: self._enable,
            packets.SelectWheels.KIND: self._select_wheels,
            packets.EnableRule.KIND: self._enable_rule,
            packets.ClearFaults.KIND: self._clear_faults,
            packets.LoadRoute.KIND: self._load_route,
            packets.PilotVelocity.KIND: self._pilot,
            packets.SetSite.KIND: self._set_site,
            packets.SetStrip.KIND: self._set_site,
            packets.StartMode.KIND: self._start_mode,
            packets.Deploy.KIND: self._deploy,
            packets.EnableTracker.KIND: self._enable_tracker,
            packets.LoadArmPoint.KIND: self._to_arm,
            packets.MoveArm.KIND: self._to_arm,
            packets.StopArm.KIND: self._to_arm,
        }

    def receive(self, packet: bytes) -> bool:
        """False for the same bytes twice in a row: only a faulty link sends those."""
        if packet == self._last_packet:
            return False
        self._last_packet = packet
        execute_tick = int(read_u32_be(packet, HEADER_BYTES))
        if execute_tick <= self._state.tick:
            self._execute(packet)
        elif len(self.queue) >= QUEUED_COMMANDS:
            self._answer(packet, (Reason.QUEUE_FULL, 0.0))
        else:
            self.queue.append((execute_tick, packet))
            self.queue.sort(key=lambda entry: entry[0])
            self._state.reports.command(packet, Outcome.QUEUED, Reason.NONE, 0.0, self._state.tick)
        return True

    def execute_due(self) -> None:
        if self._monitor.cancels_commands:
            self._cancel()
        while self.queue and self.queue[0][0] <= self._state.tick:
            self._execute(self.queue.pop(0)[1])

    def _cancel(self) -> None:
        """What was planned for a healthy spacecraft must not take it out of safe-hold."""
        state, self._monitor.cancels_commands = self._state, False
        while self.queue:
            self._answer(self.queue.pop(0)[1], (Reason.SAFE_HOLD, 0.0))
        if state.arm is not None:
            state.arm.halt(state.tick, state.reports)

    def _execute(self, packet: bytes) -> None:
        self._answer(packet, self.handlers[kind_of(packet)](packet))

    def _answer(self, packet: bytes, result: tuple[int, float]) -> None:
        reason, value = result
        if reason == Reason.NONE:
            self.executed += 1
        else:
            self.rejected += 1
            self.last_rejection = reason
        outcome = Outcome.EXECUTED if reason == Reason.NONE else Outcome.REJECTED
        self._state.reports.command(packet, outcome, reason, value, self._state.tick)

    def _set_clock(self, packet: bytes) -> tuple[int, float]:
        order = packets.SetClock.decode(packet)
        if not (abs(order.tt_s) < _CENTURY_S and abs(order.ut1_s) < _CENTURY_S):
            return _BAD_VALUE
        self._state.world.set_clock(order.tt_s, order.ut1_s, self._state.tick)
        return _DONE

    def _set_orbit(self, packet: bytes) -> tuple[int, float]:
        order = packets.SetOrbit.decode(packet)
        if not (EARTH_RADIUS_M < norm(order.position_m) < 1e10 and norm(order.velocity_m_s) < 2e4):
            return _BAD_VALUE
        self._state.world.set_orbit(order.position_m, order.velocity_m_s, order.execute_tick)
        return _DONE

    def _set_field_model(self, packet: bytes) -> tuple[int, float]:
        gauss_nt = packets.SetFieldModel.decode(packet).gauss_nt
        if not all(abs(value) < 1e6 for value in gauss_nt):
            return _BAD_VALUE
        self._state.world.set_field_model(gauss_nt)
        return _DONE

    def _set_attitude(self, packet: bytes) -> tuple[int, float]:
        attitude = packets.SetAttitude.decode(packet).attitude
        if not _is_attitude(attitude):
            return _BAD_VALUE
        self._state.estimator.filter.restart_at(normalised(attitude))
        self._state.estimator.attitude_known = True
        return _DONE

    def _load_stars(self, packet: bytes) -> tuple[int, float]:
        order, trackers = packets.LoadStars.decode(packet), self._state.equipment.trackers
        if unit_of(packet) >= len(trackers) or order.count > GUIDE_STARS:
            return _BAD_VALUE
        stars: list[Vec3] = [(order.x[i], order.y[i], order.z[i]) for i in range(order.count)]
        if not all(abs(norm(star) - 1.0) < 1e-3 for star in stars):
            return _BAD_VALUE
        trackers[unit_of(packet)].staged_stars = [unit(star) for star in stars]
        return _DONE

    def _set_target(self, packet: bytes) -> tuple[int, float]:
        target = packets.SetTarget.decode(packet).target
        if not _is_attitude(target):
            return _BAD_VALUE
        self._aim_at(normalised(target))
        return _DONE

    def _slew(self, packet: bytes) -> tuple[int, float]:
        target = packets.Slew.decode(packet).target
        refusal = self._check_slew(target)
        if refusal[0] == Reason.NONE:
            self._aim_at(normalised(target))
            self._modes.signal("slew")
        else:
            for tracker in self._state.equipment.trackers:
                tracker.staged_stars = []
        return refusal

    def _check_slew(self, target: Quat) -> tuple[int, float]:
        state = self._state
        if not _is_attitude(target):
            return _BAD_VALUE
        if not self._modes.follows("slew"):
            return (Reason.WRONG_MODE, 0.0)
        if not state.world.has_clock:
            return (Reason.NO_CLOCK, 0.0)
        if not state.estimator.attitude_known:
            return (Reason.NO_ATTITUDE, 0.0)
        start, end, sun = (
            state.estimator.filter.attitude,
            normalised(target),
            state.world.sun_inertial,
        )
        if state.keep_out is not None:
            nearest_rad = state.keep_out.nearest_rad(start, end, sun)
            if nearest_rad < math.pi:
                return (Reason.KEEP_OUT, nearest_rad / DEG)
        worst_rad = sun_violation_rad(start, end, state.panel_body, sun, state.sun_limit_rad)
        at_end_rad = sun_angle_rad(end, state.panel_body, sun)
        if at_end_rad > state.sun_limit_rad:
            worst_rad = max(worst_rad, at_end_rad)
        return (Reason.SUN_LIMIT, worst_rad / DEG) if worst_rad > 0.0 else _DONE

    def _aim_at(self, target: Quat) -> None:
        self._state.target, self._state.is_guided = target, False
        for tracker in self._state.equipment.trackers:
            tracker.adopt_staged_stars()

    def _abort_slew(self, packet: bytes) -> tuple[int, float]:
        if not self._modes.follows("abort_slew"):
            return (Reason.WRONG_MODE, 0.0)
        self._state.hold_here()
        self._modes.signal("abort_slew")
        return _DONE

    def _set_mode(self, packet: bytes) -> tuple[int, float]:
        mode = packets.SetMode.decode(packet).mode
        if mode >= len(self._modes.laws):
            return _BAD_VALUE
        self._modes.enter(mode)
        return _DONE

    def _start_mode(self, packet: bytes) -> tuple[int, float]:
        order = packets.StartMode.decode(packet)
        if order.mode >= len(self._modes.laws) or any(abs(value) > 1e9 for value in order.values):
            return _BAD_VALUE
        self._modes.enter(order.mode)
        self._state.mode_arguments = order.values
        return _DONE

    def _deploy(self, packet: bytes) -> tuple[int, float]:
        state = self._state
        if unit_of(packet) >= len(state.equipment.deployables):
            return _BAD_VALUE
        sender = state.equipment.deployables[unit_of(packet)].sender
        state.reports.out.append(packets.DeployCommand().encode(sender, state.tick))
        return _DONE

    def _enable_tracker(self, packet: bytes) -> tuple[int, float]:
        trackers = self._state.equipment.trackers
        if unit_of(packet) >= len(trackers):
            return _BAD_VALUE
        trackers[unit_of(packet)].is_enabled = packets.EnableTracker.decode(packet).enabled != 0
        return _DONE

    def _to_arm(self, packet: bytes) -> tuple[int, float]:
        state = self._state
        if state.arm is None or unit_of(packet) != 0:
            return _BAD_VALUE
        return state.arm.command(packet, state.tick, state.reports)

    def _reset_filter(self, packet: bytes) -> tuple[int, float]:
        self._state.estimator.reset()
        return _DONE

    def _select_gyros(self, packet: bytes) -> tuple[int, float]:
        estimator = self._state.estimator
        if not estimator.select_gyros(packets.SelectGyros.decode(packet).mask):
            return (Reason.GYROS_IN_A_PLANE, 0.0)
        estimator.reset()  # other gyros have other biases
        return _DONE

    def _enable(self, packet: bytes) -> tuple[int, float]:
        order = packets.Enable.decode(packet)
        if order.function == Function.STAR_UPDATES:
            self._state.estimator.star_updates = order.enabled != 0
        elif order.function == Function.SUN_UPDATES:
            self._state.estimator.sun_updates = order.enabled != 0
        elif order.function == Function.MOMENTUM_CONTROL:
            self._momentum.enabled = order.enabled != 0
        else:
            return _BAD_VALUE
        return _DONE

    def _select_wheels(self, packet: bytes) -> tuple[int, float]:
        state, mask = self._state, packets.SelectWheels.decode(packet).mask
        wheels = [wheel for wheel in state.equipment.wheels if mask >> wheel.unit & 1]
        if not state.wheels.select(wheels):
            return (Reason.WHEELS_IN_A_PLANE, 0.0)
        for wheel in state.equipment.wheels:
            wheel.failed = wheel not in wheels
        state.wheels.cut_off_spares(state.tick, state.reports.out)
        return _DONE

    def _enable_rule(self, packet: bytes) -> tuple[int, float]:
        order, enabled = packets.EnableRule.decode(packet), self._monitor.latch.enabled
        if not 0 < order.rule <= len(enabled):
            return _BAD_VALUE
        enabled[order.rule - 1] = order.enabled != 0
        return _DONE

    def _clear_faults(self, packet: bytes) -> tuple[int, float]:
        self._monitor.clear()
        return _DONE

    def _set_site(self, packet: bytes) -> tuple[int, float]:
        site = commanded_site(packet, self._state.clock)
        if not site.exists:
            return _BAD_VALUE
        self._state.world.site = site
        self._modes.signal("point_at")
        return _DONE

    def _pilot(self, packet: bytes) -> tuple[int, float]:
        """It never changes the mode: one that is on its way during an abort must not undo that."""
        law, velocity_m_s = self._modes.law, packets.PilotVelocity.decode(packet).velocity_m_s
        if not isinstance(law, PilotedFlight):
            return (Reason.WRONG_MODE, 0.0)
        if not norm(velocity_m_s) < 1e3:
            return _BAD_VALUE
        law.take(velocity_m_s, self._state.clock.seconds(self._state.tick))
        return _DONE

    def _load_route(self, packet: bytes) -> tuple[int, float]:
        order, state = packets.LoadRoute.decode(packet), self._state
        if state.chaser is None or not self._modes.follows("approach"):
            return (Reason.WRONG_MODE, 0.0)
        count = min(order.count, ROUTE_POINTS)
        points_m: list[Vec3] = [(order.x_m[i], order.y_m[i], order.z_m[i]) for i in range(count)]
        if not (
            state.world.has_orbit
            and abs(order.axis_deg) <= 180.0
            and all(norm(p) < 1e6 for p in points_m)
        ):
            return _BAD_VALUE
        n = mean_motion_rad_s(norm(state.world.position_m))
        route = Route(
            [self._state.clock.seconds(tick) for tick in order.ticks[:count]], points_m, n
        )
        if route.first_singular_leg():
            return (Reason.SINGULAR_TRANSFER, float(route.first_singular_leg()))
        state.chaser.route, state.chaser.approach = route, approach_from(order.axis_deg * DEG)
        self._modes.signal("approach")
        return _DONE


def _is_attitude(q: Quat) -> bool:
    return abs(math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]) - 1.0) < 1e-3
