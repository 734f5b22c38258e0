"""Settings of a gyro."""

import math
from functools import partial
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from astro.clock import Clock
from astro.constants import ARCSEC, DEG, DEG_H
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.gyro import GyroDevice, RateGyroDevice
from hil.files.family import Family
from hil.files.settings import Direction, NonNegative, Percent, Positive, SettingError, Settings
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity, valid_while
from icd.limits import RATE_FULL_SCALE_COUNTS
from sensors.gyro import Gyro
from sensors.mems_gyro import WARMING_S, MemsGyro
from sensors.readings import Counted


class GyroRange(Settings):
    pulse_arcsec: Annotated[float, Field(strict=True, ge=1e-3, le=3600)]
    """The angle of one pulse."""
    limit_deg_s: Annotated[Positive, Field(le=2000)]
    """The rate at which the gyro saturates."""


class GyroSettings(BoxSettings):
    axis: Direction
    """The input axis, in body axes."""
    angle_walk_deg_sqrt_h: NonNegative = 0.0
    """Angle random walk."""
    bias_sigma_deg_h: NonNegative = 0.0
    """The bias at the start."""
    scale_sigma_percent: Percent = 0.0
    """Scale factor error."""
    alignment_sigma_arcsec: NonNegative = 0.0
    """Mounting error about each axis."""

    @property
    def readout_sigma_rad(self) -> float:
        return 0.0

    def angle_walk_rad_sqrt_s(self, clock: Clock) -> float:
        return self.angle_walk_deg_sqrt_h * DEG / 60.0

    @property
    def bias_walk_rad_s_sqrt_s(self) -> float:
        raise NotImplementedError

    def _drawn(self, mount: Mount) -> dict[str, Any]:
        draws = mount.draws
        return {
            "unit": mount.unit,
            "noise": mount.noise,
            "axis_body": draws.tilted(
                self.axis, "alignment_arcsec", self.alignment_sigma_arcsec, ARCSEC
            ),
            "scale_factor": draws.factor("scale", self.scale_sigma_percent),
            "bias_rad_s": draws.error("bias_deg_h", self.bias_sigma_deg_h) * DEG_H,
            "angle_walk_rad_sqrt_s": self.angle_walk_deg_sqrt_h * DEG / 60.0,
        }


class PulseGyroSettings(GyroSettings):
    """A rate-integrating gyro that counts pulses."""

    model: Literal["pulse"] = "pulse"
    narrow: GyroRange
    """The range for pointing."""
    wide: GyroRange | None = None
    """A second range, which the flight software selects near the first one's limit."""
    angle_noise_arcsec: NonNegative = 0.0
    """White noise on the angle, 1σ for each sample."""
    bias_walk_deg_h_sqrt_h: NonNegative = 0.0
    """Bias random walk."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.wide and self.wide.limit_deg_s <= self.narrow.limit_deg_s:
            raise SettingError("is no wider than narrow. Swap the two, or remove it.", "wide")
        return self

    @property
    def readout_sigma_rad(self) -> float:
        return (
            math.hypot(self.angle_noise_arcsec, self.narrow.pulse_arcsec / math.sqrt(12)) * ARCSEC
        )

    @property
    def bias_walk_rad_s_sqrt_s(self) -> float:
        return self.bias_walk_deg_h_sqrt_h * DEG_H / 60.0

    def interface(self, clock: Clock) -> Interface:
        pulses_rad = [pulse_rad for pulse_rad, _ in self._ranges()]
        counted = partial(Counted, 1, pulses_rad)
        quantities = [
            Quantity(
                "rate",
                "rad_s",
                "About its axis: the mean since the last reading.",
                "pulses",
                pulses_rad[0],
                reading=partial(counted, True),
            ),
            Quantity(
                "angle",
                "rad",
                "About its axis: the sum since the start.",
                "pulses",
                pulses_rad[0],
                reading=partial(counted, False),
            ),
            Quantity("wide", "", "1 while it is in its wide range.", "range"),
            Quantity(
                "wide", "", "1 selects its wide range.", "range", command="GyroCommand", limit=1.0
            ),
        ]
        valid = valid_while("it is not saturated", 2, 0.0, 0.0)
        return Interface(
            quantities, "GyroData", clock.cycle_ticks, valid, mounting={"axis": self.axis}
        )

    def emulator(self, mount: Mount) -> Box:
        return Gyro(
            mount.clock,
            ranges=self._ranges(),
            angle_noise_rad=self.angle_noise_arcsec * ARCSEC,
            bias_walk_rad_s_sqrt_s=self.bias_walk_rad_s_sqrt_s,
            **self._drawn(mount),
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return GyroDevice(clock, unit=unit, axis_body=self.axis, ranges=self._ranges())

    def _ranges(self) -> list[tuple[float, float]]:
        ranges = [self.narrow, self.wide] if self.wide else [self.narrow]
        return [(each.pulse_arcsec * ARCSEC, each.limit_deg_s * DEG) for each in ranges]


class MemsGyroSettings(GyroSettings):
    """One axis of a MEMS gyro, which gives its rate in 16 bits."""

    model: Literal["mems"]
    range_deg_s: Annotated[Positive, Field(le=4000)]
    """The rate at which the gyro saturates."""
    instability_deg_h: NonNegative = 0.0
    """1σ of the bias's wander."""
    correlation_s: Annotated[Positive, Field(ge=1)] = 300.0
    """The correlation time of the bias's wander."""
    thermal_swing_deg_h: NonNegative = 0.0
    """The bias's change between long sunlight and long eclipse."""

    def angle_walk_rad_sqrt_s(self, clock: Clock) -> float:
        step_rad_s = self.range_deg_s * DEG / RATE_FULL_SCALE_COUNTS
        return math.hypot(
            super().angle_walk_rad_sqrt_s(clock), step_rad_s * math.sqrt(clock.cycle_s / 12.0)
        )

    @property
    def bias_walk_rad_s_sqrt_s(self) -> float:
        wander = 2.0 * self.instability_deg_h**2 / self.correlation_s
        return DEG_H * math.sqrt(wander + self.thermal_swing_deg_h**2 / (4.0 * WARMING_S))

    def interface(self, clock: Clock) -> Interface:
        per_count = self.range_deg_s * DEG / RATE_FULL_SCALE_COUNTS
        rate = Quantity(
            "rate",
            "rad_s",
            "About its axis: the mean over the last cycle.",
            "rate_counts",
            per_count,
        )
        valid = valid_while("it is not saturated", 0, 0.0, RATE_FULL_SCALE_COUNTS - 1.0)
        return Interface([rate], "RateData", clock.cycle_ticks, valid, mounting={"axis": self.axis})

    def emulator(self, mount: Mount) -> Box:
        return MemsGyro(
            mount.clock,
            range_rad_s=self.range_deg_s * DEG,
            instability_rad_s=self.instability_deg_h * DEG_H,
            correlation_s=self.correlation_s,
            swing_rad_s=self.thermal_swing_deg_h * DEG_H,
            **self._drawn(mount),
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return RateGyroDevice(
            clock, unit=unit, axis_body=self.axis, range_rad_s=self.range_deg_s * DEG
        )


GYROS = Family("model", [PulseGyroSettings, MemsGyroSettings], default="pulse")
