"""The Earth sensor, the radar and the proximity sensor: counts as vectors in body axes."""

import math
from typing import final

from astro.clock import Clock
from astro.matrix import Mat3, apply_transposed
from astro.vector import ZERO, Vec3, scale, unit
from gnc.devices.device import Device
from icd.limits import ANGLE_RAD_PER_COUNT, DISTANCE_M_PER_COUNT
from icd.packets import EarthData, ProximityData, RadarData


class SightDevice(Device):
    """`noise_rad` and `noise_m` are 1σ. What they mean is up to each sensor."""

    def __init__(
        self,
        clock: Clock,
        unit: int,
        kind: int,
        head_from_body: Mat3,
        noise_rad: float,
        noise_m: float,
    ) -> None:
        super().__init__(clock, unit, kind, 2 * clock.hz)
        self.head_from_body = head_from_body
        self.noise_rad = noise_rad
        self.noise_m = noise_m
        self.seen_body = ZERO
        self._is_seen = False

    def sees_now(self, tick: int) -> bool:
        return self._is_seen and self.stamp == tick and not self.failed

    def _direction_body(self, x_counts: int, y_counts: int) -> Vec3:
        x, y = math.tan(x_counts * ANGLE_RAD_PER_COUNT), math.tan(y_counts * ANGLE_RAD_PER_COUNT)
        return apply_transposed(self.head_from_body, unit((x, y, 1.0)))

    def _note(self, is_seen: bool, seen_body: Vec3, stamp: int) -> None:
        self.note_change(not is_seen or seen_body != self.seen_body, stamp)
        self._is_seen, self.seen_body = is_seen, seen_body


@final
class EarthDevice(SightDevice):
    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data = EarthData.decode(packet)
        self._note(data.seen != 0, self._direction_body(data.x_counts, data.y_counts), stamp)


@final
class RadarDevice(SightDevice):
    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data = RadarData.decode(packet)
        direction = self._direction_body(data.x_counts, data.y_counts)
        self._note(
            data.seen != 0, scale(data.range_counts * DISTANCE_M_PER_COUNT, direction), stamp
        )


@final
class ProximityDevice(SightDevice):
    """Its `noise_m` is for each metre of range."""

    def __init__(
        self,
        clock: Clock,
        unit: int,
        kind: int,
        head_from_body: Mat3,
        noise_rad: float,
        noise_m: float,
    ) -> None:
        super().__init__(clock, unit, kind, head_from_body, noise_rad, noise_m)
        self.to_target_rad = ZERO

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data = ProximityData.decode(packet)
        self.to_target_rad = self._in_body(data.rotation_counts, ANGLE_RAD_PER_COUNT)
        self._note(data.seen != 0, self._in_body(data.position_counts, DISTANCE_M_PER_COUNT), stamp)

    def _in_body(self, counts: tuple[int, int, int], per_count: float) -> Vec3:
        in_head = (counts[0] * per_count, counts[1] * per_count, counts[2] * per_count)
        return apply_transposed(self.head_from_body, in_head)
