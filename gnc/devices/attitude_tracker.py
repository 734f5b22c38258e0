"""A star tracker's solution as the body's attitude."""

import math
from typing import final

from astro.clock import Clock
from astro.quaternion import NO_ROTATION, Quat, conjugate, multiply, normalised
from gnc.devices.device import Device
from icd.limits import QUATERNION_PER_COUNT
from icd.packets import AttitudeData


@final
class AttitudeTrackerDevice(Device):
    """`mounting` is from the head's axes to the body's. `noise_rad` is across, and in roll."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        mounting: Quat,
        noise_rad: tuple[float, float],
        frame_ticks: int,
    ) -> None:
        super().__init__(clock, unit, AttitudeData.KIND, 2 * frame_ticks)
        self.mounting = mounting
        self.noise_rad = noise_rad
        self.attitude = NO_ROTATION
        self.exposure_tick = self.large_residuals = 0
        self.has_solution = self.is_new = False
        self.residual_rad = math.nan

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data, before, k = AttitudeData.decode(packet), self.attitude, QUATERNION_PER_COUNT
        x, y, z, w = data.attitude_counts
        head = (k * x, k * y, k * z, k * w)
        length = head[0] * head[0] + head[1] * head[1] + head[2] * head[2] + head[3] * head[3]
        self.has_solution = self.is_new = data.valid != 0 and abs(length - 1.0) < 1e-3
        if self.has_solution:
            self.attitude = normalised(multiply(head, conjugate(self.mounting)))
            self.exposure_tick = stamp - data.age_ticks
        else:
            self.residual_rad = math.nan
        self.note_change(not self.has_solution or self.attitude != before, stamp)
