"""Checks that name a box."""

import math
from typing import Final, final

from astro.constants import DEG, RPM
from astro.matrix import dual_axes, spans_space
from astro.vector import ZERO, Vec3, add_scaled, dot
from gnc.devices.device import Device
from gnc.devices.gyro import GyroDevice
from gnc.devices.wheel import SLOW_RAD_S, WheelDevice
from gnc.faults.check import Check, Finding
from gnc.state import FlightState

_GYROS_TO_NAME_ONE: Final = 5
# The others cannot check a gyro that has less than this of its own reading left over.
_LEAST_REDUNDANCY: Final = 0.02


def _is_spare(state: FlightState, device: Device) -> bool:
    if isinstance(device, GyroDevice):
        return device not in state.estimator.gyros
    return isinstance(device, WheelDevice) and not device.is_driven


@final
class WheelSpeed(Check):
    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        findings: list[Finding] = []
        for wheel in state.equipment.wheels:
            if wheel.is_driven and abs(wheel.speed_rad_s) > SLOW_RAD_S:
                measured_rad_s = 0.0 if wheel.tacho_is_lost else wheel.speed_rad_s
                findings.append(Finding(abs(wheel.target_rad_s - measured_rad_s) / RPM, wheel))
        return findings


@final
class StaleLink(Check):
    """`boxes` are places in `Equipment.devices`."""

    def __init__(self, boxes: list[int]) -> None:
        super().__init__()
        self._boxes = boxes

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        devices = [state.equipment.devices[index] for index in self._boxes]
        return [Finding(1.0, d, _is_spare(state, d)) for d in devices if d.is_stale(state.tick)]


@final
class StuckOutput(Check):
    def __init__(self, boxes: list[int]) -> None:
        super().__init__()
        self._boxes = boxes

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        devices = [state.equipment.devices[index] for index in self._boxes]
        return [Finding((d.stamp - d.unchanged_since) * state.clock.tick_s, d) for d in devices]


@final
class GyroParity(Check):
    """How far one gyro is from what the others say. Four can tell that one is; five, which."""

    def __init__(self) -> None:
        super().__init__()
        self._last_usable: list[GyroDevice] = []
        self._gyros: list[GyroDevice] = []
        self._duals: list[Vec3] = []

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        usable = [
            gyro
            for gyro in state.equipment.gyros
            if not (gyro.failed or gyro.saturated or gyro.is_stale(state.tick))
        ]
        gyros, self._last_usable = [g for g in usable if g in self._last_usable], usable
        if gyros != self._gyros:
            axes = [gyro.axis_body for gyro in gyros]
            self._gyros, self._duals = gyros, dual_axes(axes) if spans_space(axes) else []
        duals, rate_rad_s = self._duals, ZERO
        if len(duals) < _GYROS_TO_NAME_ONE - 1:
            return []
        for i, gyro in enumerate(gyros):
            rate_rad_s = add_scaled(rate_rad_s, gyro.mean_rate_rad_s, duals[i])
        worst, best_score, least_deg_s = Finding(0.0), 0.0, math.inf
        for i, gyro in enumerate(gyros):
            redundancy = 1.0 - dot(gyro.axis_body, duals[i])
            if redundancy > _LEAST_REDUNDANCY:
                error_deg_s = (
                    abs(gyro.mean_rate_rad_s - dot(gyro.axis_body, rate_rad_s)) / redundancy / DEG
                )
                least_deg_s = min(least_deg_s, error_deg_s)
                if error_deg_s * math.sqrt(redundancy) >= best_score:
                    best_score = error_deg_s * math.sqrt(redundancy)
                    worst = Finding(error_deg_s, gyro, _is_spare(state, gyro))
        return [worst if len(gyros) >= _GYROS_TO_NAME_ONE else Finding(least_deg_s)]
