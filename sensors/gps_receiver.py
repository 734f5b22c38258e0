"""Raw GPS ranges, from a receiver on the chaser, or on the target, which relays them.

Light time is left out: it would be common to both.
"""

import math
from typing import Final, final

from astro.clock import Clock
from astro.constants import TURN
from astro.gps import SATELLITES, satellite_state
from astro.vector import dot, nearest, norm, sub, unit
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.limits import DELTA_RANGE_M_S_PER_COUNT, GPS_CHANNELS, PSEUDORANGE_M_PER_COUNT
from icd.packets import GpsData

_CLOCK_LIMIT_M: Final = 1.5e5  # half a millisecond, where the receiver resets its clock


@final
class SlowErrors:
    """For each satellite, a range error that swings with a period of its own."""

    def __init__(self, noise: Noise, sigma_m: float, period_s: float) -> None:
        self._amplitude_m = math.sqrt(2.0) * sigma_m
        self._phases = [TURN * noise.uniform() for _ in range(SATELLITES)]
        self._rates = [TURN / period_s * (0.5 + noise.uniform()) for _ in range(SATELLITES)]

    def at(self, satellite: int, time_s: float) -> tuple[float, float]:
        """The error, and its rate."""
        phase = self._phases[satellite] + self._rates[satellite] * time_s
        return self._amplitude_m * math.sin(phase), self._amplitude_m * self._rates[
            satellite
        ] * math.cos(phase)


@final
class GpsReceiver(Box):
    """It tracks the highest satellites. `common` must be the same in every receiver."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        is_on_target: bool,
        epoch_tt_s: float,
        period_ticks: int,
        common: SlowErrors,
        multipath: SlowErrors,
        range_noise_m: float,
        rate_noise_m_s: float,
        own_clock: tuple[float, float],
        clock_walk_m_s_sqrt_s: float,
    ) -> None:
        super().__init__(clock, period_ticks, [])
        self._sender = Sender(unit)
        self._noise = noise
        self._is_on_target = is_on_target
        self._epoch_tt_s = epoch_tt_s
        self._common = common
        self._multipath = multipath
        self._range_noise_m = range_noise_m
        self._rate_noise_m_s = rate_noise_m_s
        self._clock_m, self._clock_m_s = own_clock
        self._clock_step_m_s = clock_walk_m_s_sqrt_s * math.sqrt(period_ticks * clock.tick_s)

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        position_m, velocity_m_s = truth.state()
        if self._is_on_target:
            if truth.target is None:
                return
            position_m, velocity_m_s = truth.target.position_m, truth.target.velocity_m_s
        time_s, up, noise = self.clock.seconds(tick), unit(position_m), self._noise
        states = [
            satellite_state(number, self._epoch_tt_s + time_s) for number in range(SATELLITES)
        ]
        heights = [(-dot(up, unit(sub(s[0], position_m))), n) for n, s in enumerate(states)]
        data = GpsData(0, [], [], [])
        for depth, number in sorted(heights)[:GPS_CHANNELS]:
            if depth < 0.0:
                sight_m = sub(states[number][0], position_m)
                common_m, common_m_s = self._common.at(number, time_s)
                range_m = (
                    norm(sight_m) + self._clock_m + common_m + self._multipath.at(number, time_s)[0]
                )
                rate_m_s = dot(unit(sight_m), sub(states[number][1], velocity_m_s))
                rate_m_s += self._clock_m_s + common_m_s + noise.normal(self._rate_noise_m_s)
                data.count += 1
                data.satellite.append(number)
                data.range_counts.append(
                    nearest((range_m + noise.normal(self._range_noise_m)) / PSEUDORANGE_M_PER_COUNT)
                )
                data.rate_counts.append(nearest(rate_m_s / DELTA_RANGE_M_S_PER_COUNT))
        out.append(data.encode(self._sender, tick))
        self._clock_m += self._clock_m_s * self.period_ticks * self.clock.tick_s
        self._clock_m_s += noise.normal(self._clock_step_m_s)
        if abs(self._clock_m) > _CLOCK_LIMIT_M:
            self._clock_m = 0.0
