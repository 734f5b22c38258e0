"""A wheel's speed from its tachometer, and its speed loop: ISAS Report 121, 2.2.5."""

import math
from typing import Final

from astro.clock import Clock
from astro.constants import RPM, TURN
from astro.vector import Vec3, clamp, nearest
from gnc.devices.device import Device
from icd.limits import WHEEL_FULL_SCALE_COUNTS
from icd.packets import WheelCommand, WheelData, WheelPower, WheelTelemetry

# The target may lead the wheel by this long at full torque, so that saturation cannot wind it up.
_MAX_LEAD_S: Final = 5.0
# Below 150 rpm, one pulse a turn says too little to judge a wheel by.
SLOW_RAD_S: Final = 2.5 * TURN
_LETTING_GO_S: Final = 1.0
_SILENT_TURNS: Final = 4.0
_LONGEST_TURN_S: Final = 10.0
_RELAY_REPEAT_S: Final = 4
_STEADY_S: Final = 0.5  # over a longer turn, the demand may not have been what it is now


class WheelDevice(Device):
    """A frictionless model wheel integrates `demand_nm`, and a PI loop makes the real one follow.

    So the body gets the torque that the attitude law asked for, whatever the friction.
    """

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        axis_body: Vec3,
        inertia_kg_m2: float,
        max_torque_nm: float,
        max_speed_rad_s: float,
        coulomb_nm: float,
        viscous_nm_s: float,
        tacho_clock_hz: float,
        bandwidth_rad_s: float,
        period_loop_rad_s: float = 0.0,
    ) -> None:
        super().__init__(clock, unit, self.data_kind(), clock.hz // 2)
        self.axis_body = axis_body
        self.inertia_kg_m2 = inertia_kg_m2
        self.max_torque_nm = max_torque_nm
        self.max_speed_rad_s = max_speed_rad_s
        self.speed_rad_s = 0.0
        self.target_rad_s = 0.0
        self.demand_nm = 0.0  # net torque on the rotor
        self.motor_nm = 0.0
        self.is_driven = self.tacho_is_lost = self._is_cut_off = False
        self._relay_due_tick = 0
        self._coulomb_nm = coulomb_nm
        self._viscous_nm_s = viscous_nm_s
        self._tacho_clock_hz = tacho_clock_hz
        self._bandwidth_rad_s = bandwidth_rad_s
        self._period_loop_rad_s = period_loop_rad_s
        self._pulses = -1
        self._gained_rad_s = self._gained_rad = 0.0  # from the demands since the last pulse
        self._unknown_friction_nm = self._feedback_nm = 0.0

    def data_kind(self) -> int:
        return WheelData.KIND

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data = WheelData.decode(packet)
        age_s = data.age_counts / self._tacho_clock_hz
        if data.pulses != self._pulses and data.period_counts > 0:
            period_s = data.period_counts / self._tacho_clock_hz
            # After a silence or a standstill, the first period is that of the silence.
            if not self.tacho_is_lost and period_s < _LONGEST_TURN_S:
                # A period gives the mean speed over that turn, which is already in the past.
                ago_s = 0.5 * period_s + age_s + (tick - stamp) * self.clock.tick_s
                mean_rad_s = math.copysign(TURN / period_s, float(data.direction))
                lead_rad_s = self.demand_nm / self.inertia_kg_m2 * ago_s
                if period_s > _STEADY_S:
                    lead_rad_s = self._gained_rad_s - self._gained_rad / period_s
                self.speed_rad_s = mean_rad_s + lead_rad_s
            self.tacho_is_lost = False
        elif abs(self.speed_rad_s) > SLOW_RAD_S:
            # No rotor stops from this speed within a few turns.
            self.tacho_is_lost |= age_s * abs(self.speed_rad_s) > _SILENT_TURNS * TURN
        elif age_s > 0.0:
            # With no pulse for this long, a steadily accelerating rotor can be no faster.
            self.speed_rad_s = clamp(self.speed_rad_s, 2.0 * TURN / age_s)
        if data.pulses != self._pulses:
            self._pulses, self._gained_rad_s, self._gained_rad = data.pulses, 0.0, 0.0

    def friction_nm(self, speed_rad_s: float) -> float:
        coulomb_nm = math.copysign(self._coulomb_nm, speed_rad_s) if speed_rad_s != 0.0 else 0.0
        return coulomb_nm + self._viscous_nm_s * speed_rad_s

    def room_nm(self, sense: float) -> float:
        """The largest demand in this sense that leaves the speed loop what it needs."""
        needed_nm = self.friction_nm(self.speed_rad_s) + self._feedback_nm
        return max(self.max_torque_nm - (needed_nm if sense > 0.0 else -needed_nm), 0.0)

    def drive(self, demand_nm: float) -> None:
        """Asks for a net torque on the rotor, until the next call."""
        if not self.is_driven:
            self.is_driven, self._is_cut_off, self._relay_due_tick = True, False, 0
            self.target_rad_s = self.speed_rad_s
        too_fast = abs(self.target_rad_s) >= self.max_speed_rad_s
        self.demand_nm = 0.0 if too_fast and demand_nm * self.target_rad_s > 0.0 else demand_nm

    def release(self, tick: int, out: list[bytes]) -> None:
        """Lets the wheel coast."""
        if self.is_driven:
            self.is_driven = False
            self.demand_nm = self.motor_nm = self._unknown_friction_nm = self._feedback_nm = 0.0
            self._coast(tick, out)

    def cut_off(self, tick: int, out: list[bytes]) -> None:
        """Lets it coast, even if its drive has failed."""
        self.release(tick, out)
        if not self._is_cut_off:
            self._is_cut_off, self._relay_due_tick = True, 0

    def step(self, tick: int, out: list[bytes]) -> None:
        if tick >= self._relay_due_tick and (self.is_driven or self._is_cut_off):
            out.append(WheelPower(int(self.is_driven)).encode(self.sender, tick))
            # One tick more keeps it off the whole second, whose tick is the busiest.
            self._relay_due_tick = tick + _RELAY_REPEAT_S * self.clock.hz + 1
        inertia, is_blind = self.inertia_kg_m2, self.tacho_is_lost or self.is_stale(tick)
        if not self.is_driven:
            if is_blind:
                loss_rad_s = self.friction_nm(self.speed_rad_s) / inertia * self.clock.tick_s
                self.speed_rad_s -= clamp(loss_rad_s, abs(self.speed_rad_s))
            self.target_rad_s = self.speed_rad_s
            return
        max_lead_rad_s = _MAX_LEAD_S * self.max_torque_nm / inertia
        error_rad_s = clamp(self.target_rad_s - self.speed_rad_s, max_lead_rad_s)
        self.target_rad_s = self.speed_rad_s + error_rad_s
        if is_blind:
            error_rad_s = 0.0  # run open loop rather than on an old speed
        self._command(error_rad_s, tick, out)
        gained_rad_s = self.demand_nm / inertia * self.clock.tick_s
        self.target_rad_s += gained_rad_s
        self.speed_rad_s += gained_rad_s
        self._gained_rad_s += gained_rad_s
        self._gained_rad += self._gained_rad_s * self.clock.tick_s

    def _coast(self, tick: int, out: list[bytes]) -> None:
        out.append(WheelCommand(0).encode(self.sender, tick))

    def _command(self, error_rad_s: float, tick: int, out: list[bytes]) -> None:
        inertia = self.inertia_kg_m2
        gain = self._bandwidth_rad_s
        if self._period_loop_rad_s > 0.0:
            # The error is that of the period, so the gain is as designed at one speed only (4.3.1).
            square = abs(self.speed_rad_s * self.target_rad_s) + 1e-9
            gain *= self._period_loop_rad_s * self._period_loop_rad_s / square
        # A slow rotor gives few pulses, and the loop must be slower than they are.
        gain = min(gain, abs(self.speed_rad_s) / (3.0 * TURN))
        # Near zero it lets go of its error, and leaves the friction to the attitude loop.
        letting_go = (
            max(1.0 - abs(self.speed_rad_s) / SLOW_RAD_S, 0.0) * self.clock.tick_s / _LETTING_GO_S
        )
        self.target_rad_s -= letting_go * error_rad_s
        self._unknown_friction_nm -= letting_go * self._unknown_friction_nm
        self._feedback_nm = self._unknown_friction_nm + inertia * gain * error_rad_s
        wanted_nm = self.demand_nm + self.friction_nm(self.target_rad_s) + self._feedback_nm
        self.motor_nm = clamp(wanted_nm, self.max_torque_nm)
        if self.motor_nm == wanted_nm:
            self._unknown_friction_nm += (
                inertia * 0.25 * gain * gain * error_rad_s * self.clock.tick_s
            )
        counts = nearest(self.motor_nm / self.max_torque_nm * WHEEL_FULL_SCALE_COUNTS)
        out.append(WheelCommand(counts).encode(self.sender, tick))

    def send_telemetry(self, tick: int, out: list[bytes]) -> None:
        telemetry = WheelTelemetry(
            wheel_speed_rpm=self.speed_rad_s / RPM,
            wheel_target_rpm=self.target_rad_s / RPM,
            motor_torque_nm=self.motor_nm,
            wheel_driven=int(self.is_driven),
            stale=int(self.is_stale(tick)),
            failed=int(self.failed),
        )
        out.append(telemetry.encode(self.sender, tick))
