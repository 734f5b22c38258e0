"""A wheel's motor drive and its once-a-turn tachometer: ISAS Report 121, 5.7."""

import math
from typing import Final, final

from actuators.drive import Drive
from astro.clock import Clock
from astro.constants import RPM, TURN
from astro.vector import clamp, nearest
from dynamics.body import Rotor
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.signals import Gauge, Named, Samples
from dynamics.truth import Truth
from icd.ccsds import Sender, kind_of, make_apid
from icd.limits import WHEEL_FULL_SCALE_COUNTS
from icd.packets import WheelCommand, WheelData, WheelPower

_COMMAND_TIMEOUT_S: Final = 1.0
_COUNTER_FULL: Final = 4294967295.0


class Wheel(Box):
    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        rotor: Rotor,
        max_torque_nm: float,
        cutoff_speed_rad_s: float,
        lag_s: float,
        tacho_clock_hz: float,
        tacho_jitter: float,
    ) -> None:
        super().__init__(
            clock, 1, [make_apid(WheelCommand.KIND, unit), make_apid(WheelPower.KIND, unit)]
        )
        self.rotor = rotor
        self.motor_is_dead = self.tacho_is_dead = False
        self.runaway = 0.0  # the drive, from -1 to 1, that it has whatever is commanded
        self._is_enabled = True
        self._sender = Sender(unit)
        self._noise = noise
        self._max_torque_nm = max_torque_nm
        self._torque_cap_nm = max_torque_nm
        self._cutoff_speed_rad_s = cutoff_speed_rad_s
        self._drive = Drive(clock, lag_s, _COMMAND_TIMEOUT_S)
        self._tacho_clock_hz = tacho_clock_hz
        self._tacho_jitter = tacho_jitter
        # The rotor starts half a turn from the mark, as if it had long turned at this speed.
        speed = rotor.speed_rad_s
        turn_s = TURN / abs(speed) if speed != 0.0 else 0.0
        self._last_speed_rad_s = speed
        self._past_mark_turns = 0.5
        self._since_pulse_s = 0.5 * turn_s
        self._period_counts = self._counts(turn_s)
        self._direction = -1 if speed < 0.0 else 1
        self._pulses = 0

    def cap(self, torque_nm: float, speed_rad_s: float) -> None:
        self._torque_cap_nm = min(self._torque_cap_nm, torque_nm)
        self._cutoff_speed_rad_s = min(self._cutoff_speed_rad_s, speed_rad_s)

    def command(self, packet: bytes, tick: int) -> None:
        if kind_of(packet) == WheelPower.KIND:
            self._is_enabled = WheelPower.decode(packet).enabled != 0
            return
        fraction = clamp(WheelCommand.decode(packet).drive_counts / WHEEL_FULL_SCALE_COUNTS, 1.0)
        self._drive.command(fraction * self._max_torque_nm, tick)

    def stick(self, is_stuck: bool) -> None:
        self._drive.is_stuck = is_stuck

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        speed = self.rotor.speed_rad_s
        self._turn(0.5 * (speed + self._last_speed_rad_s) * self.clock.tick_s / TURN)
        self._last_speed_rad_s = speed
        age_counts = self._counts(self._since_pulse_s)
        data = WheelData(self._period_counts, age_counts, self._direction, self._pulses)
        out.append(data.encode(self._sender, tick))
        self._drive_motor(tick)

    def _drive_motor(self, tick: int) -> None:

        motor_nm = self._drive.step(tick)
        if self.runaway != 0.0:
            motor_nm = self.runaway * self._max_torque_nm
        if self.is_off or self.motor_is_dead or not self._is_enabled:
            motor_nm = 0.0
        motor_nm = clamp(motor_nm, self._torque_cap_nm)
        speed = self.rotor.speed_rad_s
        overspeed = abs(speed) >= self._cutoff_speed_rad_s and motor_nm * speed > 0.0
        self.rotor.motor_nm = 0.0 if overspeed else motor_nm

    def gauges(self) -> list[Gauge]:
        return [_RotorGauge(self.rotor)]

    def _turn(self, turns: float) -> None:
        """Advances the tachometer over one tick, in which the speed is taken as constant."""
        position = self._past_mark_turns + turns
        marks = math.floor(position)
        self._past_mark_turns = position - marks
        self._since_pulse_s += self.clock.tick_s
        if marks == 0 or self.tacho_is_dead:
            return
        direction = 1 if marks > 0 else -1
        turn_s = self.clock.tick_s / abs(turns)
        age_s = turn_s * (self._past_mark_turns if marks > 0 else 1.0 - self._past_mark_turns)
        period_s = turn_s if abs(marks) > 1 else self._since_pulse_s - age_s
        period_s *= 1.0 + self._noise.normal(self._tacho_jitter)
        # A rotor that turns back over the mark has made no whole turn.
        whole_turn = direction == self._direction or abs(marks) > 1
        self._period_counts = self._counts(period_s) if whole_turn else 0
        self._since_pulse_s = age_s
        self._direction = direction
        self._pulses = (self._pulses + abs(marks)) % 256

    def _counts(self, duration_s: float) -> int:
        return nearest(clamp(abs(duration_s) * self._tacho_clock_hz, _COUNTER_FULL))


@final
class _RotorGauge(Gauge):
    def __init__(self, rotor: Rotor) -> None:
        super().__init__(
            [
                Named("wheel_speed_rpm", "The rotor's speed against the body."),
                Named("motor_torque_nm", "The motor's torque on the rotor."),
            ]
        )
        self._rotor = rotor

    def measure(self, out: Samples) -> None:
        out.add(self._rotor.speed_rad_s / RPM)
        out.add(self._rotor.motor_nm)
