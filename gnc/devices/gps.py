"""A GPS receiver's packets: ranges and range rates, or a finished fix."""

from typing import final

from astro.clock import Clock
from astro.constants import EARTH_RADIUS_M
from astro.gps import SATELLITES
from astro.vector import ZERO, norm
from gnc.devices.device import Device
from icd.limits import DELTA_RANGE_M_S_PER_COUNT, GPS_CHANNELS, PSEUDORANGE_M_PER_COUNT
from icd.packets import GpsData, GpsFix


@final
class GpsDevice(Device):
    """The three noise figures are 1σ, for one receiver."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        is_on_target: bool,
        period_ticks: int,
        range_noise_m: float,
        rate_noise_m_s: float,
        clock_walk_m_s_sqrt_s: float,
    ) -> None:
        super().__init__(clock, unit, GpsData.KIND, 2 * period_ticks)
        self.is_on_target = is_on_target
        self.range_noise_m = range_noise_m
        self.rate_noise_m_s = rate_noise_m_s
        self.clock_walk_m_s_sqrt_s = clock_walk_m_s_sqrt_s
        self.measured: dict[int, tuple[float, float]] = {}  # by satellite

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data, before = GpsData.decode(packet), self.measured
        self.measured = {
            data.satellite[i]: (
                data.range_counts[i] * PSEUDORANGE_M_PER_COUNT,
                data.rate_counts[i] * DELTA_RANGE_M_S_PER_COUNT,
            )
            for i in range(min(data.count, GPS_CHANNELS))
            if data.satellite[i] < SATELLITES
        }
        self.note_change(not before or self.measured != before, stamp)

    def is_fresh(self, tick: int) -> bool:
        """A reading that has not changed cannot be of this moment."""
        return self.stamp == tick == self.unchanged_since and not self.failed


@final
class NavigatorDevice(Device):
    def __init__(self, clock: Clock, unit: int) -> None:
        super().__init__(clock, unit, GpsFix.KIND, 2 * clock.hz)
        self.fix = GpsFix(0, 0.0, 0, ZERO, ZERO)

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        fix, before_s = GpsFix.decode(packet), self.fix.gps_time_s
        self.note_change(fix.valid == 0 or fix.gps_time_s != before_s, stamp)
        self.fix = fix

    def has_fix(self, tick: int) -> bool:
        fix = self.fix
        is_sane = EARTH_RADIUS_M < norm(fix.position_m) < 1e9 and norm(fix.velocity_m_s) < 1e5
        is_fresh = self.stamp == tick == self.unchanged_since and not self.failed
        return fix.valid != 0 and is_fresh and is_sane and abs(fix.gps_time_s) < 1e10
