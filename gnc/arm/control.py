"""Checks an uploaded path, follows it at 4 Hz, and knows what the arm does to the base."""

import math
from collections.abc import Sequence

from astro.arm import Chain, Shape
from astro.constants import DEG
from astro.vector import ZERO, clamp
from gnc.arm.joints import ArmDevice, JointLimits
from gnc.reports import Reports
from icd import packets
from icd.ccsds import Sender, kind_of
from icd.limits import ARM_COMMAND_S, ARM_PATH_POINTS, ARM_PATHS, JOINT_RAD_PER_COUNT
from icd.packets import EventCode, Reason

Point = tuple[float, list[float]]  # seconds into the move, and joint angles
_DONE = (Reason.NONE, 0.0)
_SAME_PLACE_RAD = 0.05 * DEG
_ROUNDING = 1e-5  # of a path's single-precision numbers
_TRIM_PERIODS = 2.0  # the trim's time constant, in commands: twice the delay in its loop
_MOST_TRIM_RAD = 0.25 * DEG  # so that a jammed joint is not pushed hard


class ArmControl:
    """`reaction_nms` is from the encoders; `expected_nms` from the commands and the servos' lag."""

    def __init__(
        self,
        device: ArmDevice,
        chain: Chain,
        limits: list[JointLimits],
        lag_s: float,
        tracking_limit_rad: float,
    ) -> None:
        self.shape = Shape(chain, device.angles_rad)
        self.reaction_nms = self.expected_nms = ZERO
        self._clock = device.clock
        self._command_ticks = device.clock.whole_cycles(ARM_COMMAND_S)
        self._device = device
        self._chain = chain
        self._limits = limits
        self._lag_s = lag_s
        self._tracking_limit_rad = tracking_limit_rad
        self._senders = [Sender(unit) for unit in range(len(limits))]
        self._loaded: dict[int, list[Point]] = {}
        self._path: list[Point] = []
        self._start_tick = 0
        self._shaped_rad = device.angles_rad
        self._target_rad: list[float] = []  # empty until the first move
        self._expected_rad: list[float] = []  # at the end of this cycle
        self._model_now_rad: list[float] = []
        self._integral_rad: list[float] = []

    def command(self, packet: bytes, tick: int, reports: Reports) -> tuple[int, float]:
        """The reason for refusing, and the joint that it concerns, counted from 1."""
        if kind_of(packet) == packets.LoadArmPoint.KIND:
            return self._load(packets.LoadArmPoint.decode(packet))
        if kind_of(packet) == packets.MoveArm.KIND:
            return self._start(packets.MoveArm.decode(packet), tick)
        self.halt(tick, reports)
        return _DONE

    def halt(self, tick: int, reports: Reports) -> None:
        self._loaded.clear()
        if self._path:
            self._stop(self._device.angles_rad, tick, reports)

    def cycle(self, tick: int, reports: Reports) -> None:
        """At 8 Hz."""
        device = self._device
        if device.angles_rad != self._shaped_rad:
            self.shape, self._shaped_rad = Shape(self._chain, device.angles_rad), device.angles_rad
        is_stale = device.is_stale(tick)
        self.reaction_nms = ZERO if is_stale else self.shape.reaction_nms(device.rates_rad_s)
        if self._target_rad:
            self._expect(tick)
        if self._path and is_stale:
            reports.event(EventCode.ARM_STOPPED, 0, 0.0, tick)
            # Where it comes to rest is unknown, so the next move starts from the encoders.
            self._path, self._target_rad, self._expected_rad = [], [], []
            self.expected_nms = ZERO
        if self._path and (tick - self._start_tick) % self._command_ticks == 0:
            self._follow(tick, reports)

    def send_telemetry(self, tick: int, out: list[bytes]) -> None:
        device, is_stale = self._device, self._device.is_stale(tick)
        whole = packets.ArmTelemetry(int(bool(self._path)), self.reaction_nms, int(is_stale))
        out.append(whole.encode(device.sender, tick))
        per_rad = math.nan if is_stale else 1.0 / DEG
        for i, target_rad in enumerate(self._target_rad or device.angles_rad):
            joint = packets.JointTelemetry(
                per_rad * device.angles_rad[i], per_rad * device.rates_rad_s[i], target_rad / DEG
            )
            out.append(joint.encode(self._senders[i], tick))

    def _load(self, point: packets.LoadArmPoint) -> tuple[int, float]:
        if point.index == 0:
            self._loaded[point.path] = []
            if len(self._loaded) > ARM_PATHS:
                del self._loaded[next(iter(self._loaded))]
        path = self._loaded.get(point.path)
        angles_rad = point.joints_rad[: len(self._limits)]
        if not (0.0 <= point.after_s < 1e7 and all(map(math.isfinite, angles_rad))):
            return (Reason.BAD_VALUE, 0.0)
        # After a lost point the rest are passed over, and the move is refused once.
        if path is not None and point.index == len(path) < ARM_PATH_POINTS:
            path.append((point.after_s, angles_rad))
        return _DONE

    def _start(self, order: packets.MoveArm, tick: int) -> tuple[int, float]:
        path = self._loaded.pop(order.execute_tick, [])
        if not path or len(path) != order.count:
            return (Reason.PATH_INCOMPLETE, 0.0)
        if self._path or self._device.is_stale(tick) or self._device.failed:
            return (Reason.ARM_NOT_READY, 0.0)
        here_rad = self._target_rad or self._device.angles_rad
        if path[0][0] == 0.0:
            for i, angle_rad in enumerate(path.pop(0)[1]):
                if abs(angle_rad - here_rad[i]) > _SAME_PLACE_RAD:
                    return (Reason.ARM_ELSEWHERE, i + 1.0)
        path.insert(0, (0.0, here_rad))
        if (refusal := self._check(path)) != _DONE:
            return refusal
        self._path, self._start_tick = path, tick + -tick % self._clock.cycle_ticks
        self._target_rad, self._expected_rad = here_rad, self._expected_rad or here_rad
        self._integral_rad = [0.0] * len(here_rad)
        return _DONE

    def _check(self, path: list[Point]) -> tuple[int, float]:
        for index, (to_s, to_rad) in enumerate(path[1:]):
            from_s, from_rad = path[index]
            if to_s <= from_s:
                return (Reason.BAD_VALUE, 0.0)
            for i, joint in enumerate(self._limits):
                if not joint.lowest_rad - _ROUNDING <= to_rad[i] <= joint.highest_rad + _ROUNDING:
                    return (Reason.JOINT_LIMIT, i + 1.0)
                if (
                    abs(to_rad[i] - from_rad[i])
                    > joint.max_rate_rad_s * (to_s - from_s) + _ROUNDING
                ):
                    return (Reason.JOINT_RATE, i + 1.0)
        return _DONE

    def _at(self, tick: int) -> list[float]:
        time_s = (tick - self._start_tick) * self._clock.tick_s
        index = next((i for i, point in enumerate(self._path) if point[0] > time_s), 0)
        if index == 0:
            return self._path[-1][1]
        (from_s, from_rad), (to_s, to_rad) = self._path[index - 1], self._path[index]
        part = (time_s - from_s) / (to_s - from_s)
        return [a + part * (b - a) for a, b in zip(from_rad, to_rad, strict=True)]

    def _expect(self, tick: int) -> None:
        """Runs a model of the servos over the coming cycle."""
        goal_rad = self._at(tick + self._clock.cycle_ticks) if self._path else self._target_rad
        pairs = list(zip(goal_rad, self._expected_rad, strict=True))
        rates_rad_s = [(goal - now) / (self._lag_s + self._clock.cycle_s) for goal, now in pairs]
        self._model_now_rad = self._expected_rad
        self._expected_rad = [
            now + self._clock.cycle_s * rates_rad_s[i] for i, (_, now) in enumerate(pairs)
        ]
        self.expected_nms = self.shape.reaction_nms(rates_rad_s)

    def _follow(self, tick: int, reports: Reports) -> None:
        for i, joint in enumerate(self._limits):
            error_rad = abs(self._device.angles_rad[i] - self._expected_rad[i])
            # The model is a cycle ahead, and a real servo's lag is not quite the model's.
            slack_rad = joint.max_rate_rad_s * (2.0 * self._clock.cycle_s + 0.5 * self._lag_s)
            if error_rad > self._tracking_limit_rad + slack_rad:
                reports.event(EventCode.ARM_STOPPED, i + 1, error_rad / DEG, tick)
                self._stop(self._device.angles_rad, tick, reports)
                return
        if (tick - self._start_tick) * self._clock.tick_s >= self._path[-1][0]:
            self._send(self._path[-1][1], tick, reports)
            self._path = []
            reports.event(EventCode.ARM_ARRIVED, 0, 0.0, tick)
        else:
            self._send(self._at(tick + self._command_ticks), tick, reports, self._trims_rad())

    def _trims_rad(self) -> list[float]:
        """A PI loop holds each joint to the model, or unequal lags would bend the hand's path."""
        period_s = self._command_ticks * self._clock.tick_s
        gain_per_s, trims_rad = 1.0 / (_TRIM_PERIODS * period_s), []
        for i, model_rad in enumerate(self._model_now_rad):
            error_rad = model_rad - self._device.angles_rad[i]
            self._integral_rad[i] = clamp(
                self._integral_rad[i] + gain_per_s * period_s * error_rad, _MOST_TRIM_RAD
            )
            trim_rad = self._integral_rad[i] + gain_per_s * self._lag_s * error_rad
            trims_rad.append(clamp(trim_rad, _MOST_TRIM_RAD))
        return trims_rad

    def _stop(self, angles_rad: list[float], tick: int, reports: Reports) -> None:
        self._path, self._expected_rad = [], angles_rad
        self._send(angles_rad, tick, reports)

    def _send(
        self, angles_rad: list[float], tick: int, reports: Reports, trims_rad: Sequence[float] = ()
    ) -> None:
        self._target_rad = angles_rad
        if trims_rad:
            angles_rad = [angle + trim for angle, trim in zip(angles_rad, trims_rad, strict=True)]
        counts = [round(angle_rad / JOINT_RAD_PER_COUNT) for angle_rad in angles_rad]
        reports.out.append(packets.ArmCommand(counts).encode(self._device.sender, tick))
