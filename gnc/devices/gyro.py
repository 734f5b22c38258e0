"""A gyro's pulse count as an angle and a rate, and the choice of its range."""

from typing import Final, final

from astro.clock import Clock
from astro.vector import Vec3
from gnc.devices.device import Device
from icd.ccsds import make_apid
from icd.limits import GYRO_COUNTER_MODULUS, RATE_FULL_SCALE_COUNTS
from icd.packets import GyroCommand, GyroData, GyroRange, RateData

# Fractions of the narrow range's limit, apart so that the range does not chatter.
_GO_WIDE: Final = 0.9
_GO_NARROW: Final = 0.75


class GyroDevice(Device):
    """`ranges` holds the narrow range and, if there is one, the wide: (pulse rad, limit rad/s)."""

    def __init__(
        self, clock: Clock, *, unit: int, axis_body: Vec3, ranges: list[tuple[float, float]]
    ) -> None:
        super().__init__(clock, unit, GyroData.KIND, clock.hz)
        self.axis_body = axis_body
        self.rate_rad_s = 0.0
        self.range = GyroRange.NARROW
        self.saturated = False
        self._ranges = ranges
        self._pulses = 0
        self._unspent_rad = 0.0  # counted up to the last packet, less what `advance` has given out
        self.increment_rad = 0.0
        self.mean_rate_rad_s = 0.0  # over the last whole second
        self._second_rad = 0.0

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data = GyroData.decode(packet)
        self.range = min(data.range, len(self._ranges) - 1)
        self.saturated = data.saturated != 0
        if self.stamp >= 0:
            half = GYRO_COUNTER_MODULUS // 2
            pulses = (data.pulses - self._pulses + half) % GYRO_COUNTER_MODULUS - half
            angle_rad = pulses * self._ranges[self.range][0]
            self._unspent_rad += angle_rad
            self.rate_rad_s = angle_rad / ((stamp - self.stamp) * self.clock.tick_s)
        self._pulses = data.pulses

    def advance(self, tick: int, out: list[bytes]) -> None:
        """Sets `increment_rad`, the angle since the last call, and keeps the range right.

        A short gap in the data is bridged at the last rate, and the next packet makes it good.
        """
        stale = self.is_stale(tick)
        bridged_rad = 0.0 if stale else self.rate_rad_s * (tick - self.stamp) * self.clock.tick_s
        self.increment_rad = 0.0 if stale else self._unspent_rad + bridged_rad
        self._unspent_rad -= self.increment_rad
        self._second_rad += self.increment_rad
        if tick % self.clock.hz == 0:
            self.mean_rate_rad_s, self._second_rad = self._second_rad, 0.0
        # Only on a fresh packet, so that the next one's pulses are all of one range.
        if len(self._ranges) > 1 and tick - self.stamp < self.clock.cycle_ticks and not stale:
            load = abs(self.rate_rad_s) / self._ranges[GyroRange.NARROW][1]
            if self.range == GyroRange.NARROW and load > _GO_WIDE:
                out.append(GyroCommand(GyroRange.WIDE).encode(self.sender, tick))
            elif self.range == GyroRange.WIDE and load < _GO_NARROW:
                out.append(GyroCommand(GyroRange.NARROW).encode(self.sender, tick))


@final
class RateGyroDevice(GyroDevice):
    def __init__(self, clock: Clock, *, unit: int, axis_body: Vec3, range_rad_s: float) -> None:
        ranges = [(range_rad_s / RATE_FULL_SCALE_COUNTS, range_rad_s)]
        super().__init__(clock, unit=unit, axis_body=axis_body, ranges=ranges)
        self.apid = make_apid(RateData.KIND, unit)

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        counts = RateData.decode(packet).rate_counts
        self.saturated = abs(counts) >= RATE_FULL_SCALE_COUNTS
        self.rate_rad_s = counts * self._ranges[0][0]
        if self.stamp >= 0:
            self._unspent_rad += (
                self.rate_rad_s * min(stamp - self.stamp, self.clock.hz) * self.clock.tick_s
            )
