"""A real inertial unit that lies still on the bench, and lends its noise to emulated sensors."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from astro.constants import DEG_H
from astro.vector import ZERO, Vec3, add, scale, sub
from dynamics.signals import Probe
from hil.rig.plant.assembly import Plant
from hil.rig.real_boxes.part import Part, PartSettings
from hil.scenario.spacecraft import Spacecraft
from sensors.gyro import Gyro


class InertialSettings(PartSettings):
    gyros: dict[Literal["x", "y", "z"], str] = Field(default_factory=dict)
    """For each of its axes that is used, the spacecraft's gyro that it stands in for."""
    standing_s: Annotated[float, Field(strict=True, ge=0.5, le=7200)] = 30.0
    """Before the run, its output is averaged this long. That gives Earth rate and bias together."""

    def stands_for(self) -> list[str]:
        return list(self.gyros.values())

    def check(self, spacecraft: Spacecraft) -> None:
        for axis, name in self.gyros.items():
            spacecraft.require_box(name, "gyros", "gyros", axis)


@dataclass(frozen=True)
class Sample:
    rate_rad_s: Vec3
    field_t: Vec3 = ZERO


class Mean:
    def __init__(self) -> None:
        self.count = 0
        self._rate_rad_s = self._field_t = ZERO

    def add(self, sample: Sample) -> None:
        self.count += 1
        self._rate_rad_s = add(self._rate_rad_s, sample.rate_rad_s)
        self._field_t = add(self._field_t, sample.field_t)

    def value(self) -> Sample:
        return Sample(scale(1 / self.count, self._rate_rad_s), scale(1 / self.count, self._field_t))


class InertialUnit(Part):
    """Each 8 Hz cycle takes the mean of the samples that came in it, less the standing output."""

    def __init__(self, name: str, settings: InertialSettings, plant: Plant) -> None:
        super().__init__(name, settings, plant.clock)
        self._gyros = {
            name: ("xyz".index(axis), plant.boxes[name]) for axis, name in settings.gyros.items()
        }
        self._standing = Mean()
        self._standing_ticks_left = round(settings.standing_s * self.clock.hz)
        self._cycle = Mean()
        self._error: Sample | None = None

    def prepare(self) -> str:
        for sample in self._fresh_samples():
            self._standing.add(sample)
        if not self._standing.count:
            return "to answer"
        self._standing_ticks_left -= 1
        left_s = math.ceil(self._standing_ticks_left / self.clock.hz)
        return f"to give its standing output, {left_s} s more" if left_s > 0 else ""

    def read(self, tick: int) -> None:
        for sample in self._fresh_samples():
            self._cycle.add(sample)
        if tick % self.clock.cycle_ticks == 0:
            self._error = None
            if self._cycle.count:
                now, standing = self._cycle.value(), self._standing.value()
                self._error = Sample(
                    sub(now.rate_rad_s, standing.rate_rad_s), sub(now.field_t, standing.field_t)
                )
            self.meter.missed_answers += self._error is None and tick > 0
            self._cycle = Mean()
            self._couple(self._error)

    def probes(self) -> list[tuple[str, Probe]]:
        def probe(axis: int) -> Probe:
            return Probe(
                "real_gyro_error_deg_h",
                "The real gyro's output over the last cycle, less its standing output.",
                lambda: (self._error.rate_rad_s[axis] / DEG_H if self._error else math.nan,),
            )

        return [(name, probe(axis)) for name, (axis, _) in self._gyros.items()]

    def _couple(self, error: Sample | None) -> None:
        """A cycle with no sample adds no error: an old one is never used again."""
        for axis, gyro in self._gyros.values():
            assert isinstance(gyro, Gyro)
            gyro.use_real_error(error.rate_rad_s[axis] if error else 0.0)

    def _fresh_samples(self) -> list[Sample]:
        samples = self._samples_in(self._receive())
        self._note_heard(bool(samples))
        return samples

    def _samples_in(self, data: bytes) -> list[Sample]:
        """The healthy ones. It counts the others in `meter`."""
        raise NotImplementedError
