"""Settings of a GPS receiver."""

import math
from typing import Annotated, Literal

from pydantic import Field

from astro.clock import Clock
from astro.constants import DEG
from astro.time import utc_seconds
from dynamics.box import Box
from dynamics.noise import Noise
from gnc.devices.device import Device
from gnc.devices.gps import GpsDevice, NavigatorDevice
from hil.files.family import Family
from hil.files.settings import NonNegative, Positive
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity, numbered, valid_while
from icd.limits import (
    DELTA_RANGE_M_S_PER_COUNT,
    GPS_CHANNELS,
    PSEUDORANGE_M_PER_COUNT,
    TT_LESS_GPS_S,
)
from icd.schema import VECTOR
from sensors.gps_navigator import GpsNavigator
from sensors.gps_receiver import GpsReceiver, SlowErrors

_Metres = Annotated[float, Field(strict=True, ge=0, le=1e4)]
_COMMON_PERIOD_S = 7200.0
_MULTIPATH_PERIOD_S = 400.0
_MULTIPATH_WEIGHT = 5.0  # it lasts for many samples, so it counts for more than noise


class GpsSettings(BoxSettings):
    """It gives raw measurements, as a rendezvous needs."""

    model: Literal["raw"]
    carried_by: Literal["chaser", "target"] = "chaser"
    """The spacecraft that carries the receiver. The target relays its receiver's data."""
    period_s: Annotated[int, Field(strict=True, ge=1, le=4)] = 2
    """The time between measurement epochs."""
    range_noise_m: Annotated[_Metres, Field(gt=0)]
    """White noise on a pseudorange, 1σ."""
    rate_noise_m_s: Annotated[float, Field(strict=True, gt=0, le=100)]
    """White noise on a range rate (a delta range divided by its interval), 1σ."""
    multipath_m: _Metres = 0.0
    """1σ of an error of its own for each satellite, which swings in minutes."""
    common_error_m: _Metres = 0.0
    """1σ of each satellite's orbit, clock and ionosphere, which all receivers share."""
    clock_sigma_m: _Metres = 0.0
    """Its clock's bias at the start."""
    clock_sigma_m_s: _Metres = 0.0
    """Its clock's drift at the start."""
    clock_walk_m_s_sqrt_s: Annotated[float, Field(strict=True, ge=0, le=10)] = 0.0
    """The random walk of its clock's drift."""

    def interface(self, clock: Clock) -> Interface:
        each = numbered(GPS_CHANNELS)
        quantities = [
            Quantity("count", "", "How many channels have a satellite.", "count"),
            Quantity("satellites", "", "Each channel's satellite, from 0.", "satellite", 1.0, each),
            Quantity(
                "pseudorange",
                "m",
                "To each satellite.",
                "range_counts",
                PSEUDORANGE_M_PER_COUNT,
                each,
            ),
            Quantity(
                "range_rate",
                "m_s",
                "Of each pseudorange.",
                "rate_counts",
                DELTA_RANGE_M_S_PER_COUNT,
                each,
            ),
        ]
        valid = valid_while("it tracks a satellite", 0, high=GPS_CHANNELS)
        return Interface(quantities, "GpsData", clock.ticks(self.period_s), valid)

    def emulator(self, mount: Mount) -> Box:
        draws = mount.draws
        return GpsReceiver(
            mount.clock,
            unit=mount.unit,
            noise=mount.noise,
            is_on_target=self.carried_by == "target",
            epoch_tt_s=mount.epoch_tt_s,
            period_ticks=mount.clock.ticks(self.period_s),
            common=SlowErrors(
                Noise(mount.seed, "gps satellites"), self.common_error_m, _COMMON_PERIOD_S
            ),
            multipath=SlowErrors(mount.noise, self.multipath_m, _MULTIPATH_PERIOD_S),
            range_noise_m=self.range_noise_m,
            rate_noise_m_s=self.rate_noise_m_s,
            own_clock=(
                draws.error("clock_m", self.clock_sigma_m),
                draws.error("clock_m_s", self.clock_sigma_m_s),
            ),
            clock_walk_m_s_sqrt_s=self.clock_walk_m_s_sqrt_s,
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return GpsDevice(
            clock,
            unit=unit,
            is_on_target=self.carried_by == "target",
            period_ticks=clock.ticks(self.period_s),
            range_noise_m=math.hypot(self.range_noise_m, _MULTIPATH_WEIGHT * self.multipath_m),
            rate_noise_m_s=self.rate_noise_m_s,
            clock_walk_m_s_sqrt_s=self.clock_walk_m_s_sqrt_s,
        )


class NavigatorSettings(BoxSettings):
    """It gives time, position and velocity, which set the on-board clock and orbit."""

    model: Literal["fix"] = "fix"
    noise_m: _Metres = 5.0
    """White noise on each axis of the position, 1σ."""
    noise_m_s: Annotated[float, Field(strict=True, ge=0, le=100)] = 0.05
    """White noise on each axis of the velocity, 1σ."""
    first_fix_s: NonNegative = 90.0
    """The time to the first fix, from power on or from the end of a tumble."""
    max_rate_deg_s: Positive = 3.0
    """Its antenna loses the satellites above this body rate."""

    def interface(self, clock: Clock) -> Interface:
        quantities = [
            Quantity("position", "m", "In Earth-fixed axes.", "position_m", components=VECTOR),
            Quantity(
                "velocity",
                "m_s",
                "In Earth-fixed axes, against the turning Earth.",
                "velocity_m_s",
                components=VECTOR,
            ),
            Quantity("gps_time", "s", "Of the fix, since 1980-01-06.", "gps_time_s"),
            Quantity("leap", "s", "GPS time minus UTC.", "leap_s"),
        ]
        return Interface(quantities, "GpsFix", clock.hz, valid_while("it has a fix", 0))

    def emulator(self, mount: Mount) -> Box:
        tt_s = mount.epoch_tt_s
        return GpsNavigator(
            mount.clock,
            unit=mount.unit,
            noise=mount.noise,
            epoch_tt_s=tt_s,
            leap_s=round(tt_s - utc_seconds(tt_s) - TT_LESS_GPS_S),
            noise_m=self.noise_m,
            noise_m_s=self.noise_m_s,
            first_fix_s=self.first_fix_s,
            max_rate_rad_s=self.max_rate_deg_s * DEG,
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return NavigatorDevice(clock, unit)


GPS_RECEIVERS = Family("model", [NavigatorSettings, GpsSettings], default="fix")
