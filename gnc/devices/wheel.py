"""A wheel's speed from its tachometer, and the 32 Hz speed loop: ISAS Report 121, 2.2.5."""

import math
from typing import Final, final

from astro.constants import TURN
from astro.vector import Vec3, clamp, nearest
from gnc.devices.device import Device
from icd.clock import TICK_HZ, TICK_S
from icd.limits import WHEEL_FULL_SCALE_COUNTS
from icd.packets import WheelCommand, WheelData

# The target may lead the wheel by this long at full torque, so that saturation cannot wind it up.
_MAX_LEAD_S: Final = 5.0


@final
class WheelDevice(Device):
    """A frictionless model wheel integrates `demand_nm`, and a PI loop makes the real one follow.

    So the body gets the torque that the attitude law asked for, whatever the friction.
    """

    def __init__(
        self,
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
    ) -> None:
        super().__init__(unit, WheelData.KIND, TICK_HZ // 2)
        self.axis_body = axis_body
        self.inertia_kg_m2 = inertia_kg_m2
        self.max_torque_nm = max_torque_nm
        self.max_speed_rad_s = max_speed_rad_s
        self.speed_rad_s = 0.0
        self.target_rad_s = 0.0
        self.demand_nm = 0.0  # net torque on the rotor
        self.motor_nm = 0.0
        self._driven = False
        self._coulomb_nm = coulomb_nm
        self._viscous_nm_s = viscous_nm_s
        self._tacho_clock_hz = tacho_clock_hz
        self._bandwidth_rad_s = bandwidth_rad_s
        self._pulses = -1
        self._unknown_friction_nm = 0.0

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data = WheelData.decode(packet)
        age_s = data.age_counts / self._tacho_clock_hz
        if data.pulses != self._pulses and data.period_counts > 0:
            period_s = data.period_counts / self._tacho_clock_hz
            # A period gives the mean speed over that turn, which is already in the past.
            ago_s = 0.5 * period_s + age_s + (tick - stamp) * TICK_S
            gained_rad_s = self.demand_nm / self.inertia_kg_m2 * ago_s
            self.speed_rad_s = math.copysign(TURN / period_s, float(data.direction)) + gained_rad_s
        elif age_s > 0.0:
            # With no pulse for this long, a steadily accelerating rotor can be no faster.
            self.speed_rad_s = clamp(self.speed_rad_s, 2.0 * TURN / age_s)
        self._pulses = data.pulses

    def friction_nm(self, speed_rad_s: float) -> float:
        coulomb_nm = math.copysign(self._coulomb_nm, speed_rad_s) if speed_rad_s != 0.0 else 0.0
        return coulomb_nm + self._viscous_nm_s * speed_rad_s

    def drive(self, demand_nm: float) -> None:
        """Asks for a net torque on the rotor, until the next call."""
        if not self._driven:
            self._driven = True
            self.target_rad_s = self.speed_rad_s
        too_fast = abs(self.target_rad_s) >= self.max_speed_rad_s
        self.demand_nm = 0.0 if too_fast and demand_nm * self.target_rad_s > 0.0 else demand_nm

    def release(self, tick: int, out: list[bytes]) -> None:
        """Lets the wheel coast."""
        if self._driven:
            self._driven = False
            self.demand_nm = self.motor_nm = self._unknown_friction_nm = 0.0
            out.append(WheelCommand(0).encode(self.sender, tick))

    def step(self, tick: int, out: list[bytes]) -> None:
        if not self._driven:
            self.target_rad_s = self.speed_rad_s
            return
        inertia = self.inertia_kg_m2
        max_lead_rad_s = _MAX_LEAD_S * self.max_torque_nm / inertia
        error_rad_s = clamp(self.target_rad_s - self.speed_rad_s, max_lead_rad_s)
        self.target_rad_s = self.speed_rad_s + error_rad_s
        if self.is_stale(tick):
            error_rad_s = 0.0  # run open loop rather than on an old speed
        # A slow rotor gives few pulses, and the loop must be slower than they are.
        gain = min(self._bandwidth_rad_s, 0.25 + abs(self.speed_rad_s) / (2.0 * TURN))
        wanted_nm = self.demand_nm + self.friction_nm(self.target_rad_s)
        wanted_nm += self._unknown_friction_nm + inertia * gain * error_rad_s
        self.motor_nm = clamp(wanted_nm, self.max_torque_nm)
        if self.motor_nm == wanted_nm:
            self._unknown_friction_nm += inertia * 0.25 * gain * gain * error_rad_s * TICK_S
        counts = nearest(self.motor_nm / self.max_torque_nm * WHEEL_FULL_SCALE_COUNTS)
        out.append(WheelCommand(counts).encode(self.sender, tick))
        gained_rad_s = self.demand_nm / inertia * TICK_S
        self.target_rad_s += gained_rad_s
        self.speed_rad_s += gained_rad_s
