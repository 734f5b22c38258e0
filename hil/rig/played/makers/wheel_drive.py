"""A wheel's own electronics: they hold a torque or a speed, whatever its emulator takes."""

import math
from typing import Any

from astro.vector import clamp

_LOOP_RAD_S = 4.0


class WheelDrive:
    """It drives the role `wheel`."""

    def __init__(self, boxes: Any, time_s: float) -> None:
        self.nominal = boxes.nominal("wheel")
        self._boxes = boxes
        self._has_own_loop = boxes.takes("wheel.speed_rad_s")
        self._wanted_rad_s: float | None = None
        self._ramp_rad_s2 = self._integral_nm = 0.0
        self._time_s = time_s

    @property
    def speed_rad_s(self) -> float:
        return float(self._boxes["wheel.speed_rad_s"])

    def hold_torque(self, torque_nm: float) -> None:
        self._wanted_rad_s = None
        self._boxes["wheel.torque_nm"] = torque_nm

    def hold_speed(self, speed_rad_s: float) -> None:
        self._wanted_rad_s, self._ramp_rad_s2 = speed_rad_s, 0.0
        self._follow(0.0)

    def hold_net_torque(self, torque_nm: float) -> None:
        """It follows a ramp of speed, and so cancels its own friction."""
        if self._wanted_rad_s is None:
            self._wanted_rad_s = self.speed_rad_s
        self._ramp_rad_s2 = torque_nm / self.nominal.inertia_kg_m2

    def step(self, time_s: float) -> None:
        dt_s, self._time_s = max(time_s - self._time_s, 0.0), time_s
        if self._wanted_rad_s is not None and (self._ramp_rad_s2 or not self._has_own_loop):
            self._follow(dt_s)

    def _follow(self, dt_s: float) -> None:
        assert self._wanted_rad_s is not None
        inertia_kg_m2, most_nm = self.nominal.inertia_kg_m2, self.nominal.max_torque_nm
        gap_rad_s = self._wanted_rad_s - self.speed_rad_s
        is_left_behind = math.copysign(inertia_kg_m2, self._ramp_rad_s2) * gap_rad_s > most_nm
        self._wanted_rad_s += 0.0 if is_left_behind else self._ramp_rad_s2 * dt_s
        if self._has_own_loop:
            self._boxes["wheel.speed_rad_s"] = self._wanted_rad_s
            return
        pull_nm = inertia_kg_m2 * _LOOP_RAD_S * gap_rad_s
        torque_nm = self._integral_nm + pull_nm + inertia_kg_m2 * self._ramp_rad_s2
        if abs(torque_nm) < most_nm:
            self._integral_nm += 0.25 * _LOOP_RAD_S * pull_nm * dt_s
        self._boxes["wheel.torque_nm"] = clamp(torque_nm, most_nm)
