"""Settings of the Earth sensor, the radar and the proximity sensor."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from astro.clock import Clock
from astro.constants import DEG
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.sighting import EarthDevice, ProximityDevice, RadarDevice
from hil.files.settings import NonNegative, Pair, Percent, Positive, SettingError
from hil.scenario.boxes.box import HeadSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity, valid_while
from icd.limits import ANGLE_RAD_PER_COUNT, DISTANCE_M_PER_COUNT
from icd.packets import EarthData, ProximityData, RadarData
from icd.schema import VECTOR
from sensors.earth_sensor import EarthSensor
from sensors.proximity_sensor import ProximitySensor
from sensors.radar import Radar
from sensors.sighting import AngleHead

_Degrees = Annotated[float, Field(strict=True, ge=0, le=10)]


class _SightSettings(HeadSettings):
    half_field_deg: Annotated[float, Field(strict=True, gt=0, le=80)]
    """The half-angle of the field of view, toward the sensor's X and its Y."""
    noise_deg: Annotated[_Degrees, Field(gt=0)]
    """White noise on each angle, 1σ."""
    alignment_sigma_deg: _Degrees = 0.0
    """Mounting error about each axis, which is its bias."""

    def _head(self, mount: Mount) -> AngleHead:
        axes = mount.draws.tilted_frame(
            self.head_from_body, "alignment_deg", self.alignment_sigma_deg, DEG
        )
        return AngleHead(mount.noise, axes, self.half_field_deg * DEG, self.noise_deg * DEG)


class EarthSensorSettings(_SightSettings):
    def interface(self, clock: Clock) -> Interface:
        angles = _angles("the Earth's centre")
        return Interface(
            [angles],
            "EarthData",
            clock.hz,
            valid_while("it sees the Earth", 0),
            mounting=self.mounting,
        )

    def emulator(self, mount: Mount) -> Box:
        return EarthSensor(mount.clock, unit=mount.unit, head=self._head(mount))

    def device(self, clock: Clock, unit: int) -> Device:
        # Its bias does not average out, so the filter must not lean on it as on noise.
        noise_rad = math.hypot(self.noise_deg, 10.0 * self.alignment_sigma_deg) * DEG
        return EarthDevice(clock, unit, EarthData.KIND, self.head_from_body, noise_rad, 0.0)


class _RangingSettings(_SightSettings):
    range_m: Pair
    """The shortest and the longest range at which it works."""

    @model_validator(mode="after")
    def _check_range(self) -> Self:
        if not 0.0 < self.range_m[0] < self.range_m[1] <= 1e5:
            raise SettingError("must be [nearest, farthest], above 0 and up to 100 km.", "range_m")
        return self


class RadarSettings(_RangingSettings):
    """It is at the docking port, and its reflector at the target's."""

    noise_m: Annotated[Positive, Field(le=100)]
    """White noise on the range, 1σ."""
    bias_sigma_m: Annotated[NonNegative, Field(le=100)] = 0.0
    """Standing error of the range."""
    scale_sigma_percent: Percent = 0.0
    """Scale factor error of the range."""

    def interface(self, clock: Clock) -> Interface:
        quantities = [
            Quantity("range", "m", "From port to port.", "range_counts", DISTANCE_M_PER_COUNT),
            _angles("the target's port"),
        ]
        return Interface(
            quantities,
            "RadarData",
            clock.hz,
            valid_while("it sees the target", 0),
            mounting=self.mounting,
        )

    def emulator(self, mount: Mount) -> Box:
        return Radar(
            mount.clock,
            unit=mount.unit,
            head=self._head(mount),
            span_m=self.range_m,
            noise_m=self.noise_m,
            bias_m=mount.draws.error("bias_m", self.bias_sigma_m),
            scale_factor=mount.draws.factor("scale", self.scale_sigma_percent),
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return RadarDevice(
            clock, unit, RadarData.KIND, self.head_from_body, self.noise_deg * DEG, self.noise_m
        )


class ProximitySettings(_RangingSettings):
    """It is at the docking port, and its marker at the target's."""

    noise_percent: Annotated[Percent, Field(gt=0)]
    """White noise on each axis of the position, 1σ, as a part of the range."""
    bias_sigma_m: Annotated[NonNegative, Field(le=1)] = 0.0
    """Standing error of each axis of the position."""
    bias_sigma_deg: _Degrees = 0.0
    """Standing error of each axis of the relative attitude."""

    def interface(self, clock: Clock) -> Interface:
        quantities = [
            Quantity(
                "position",
                "m",
                "From port to port, in the box's axes.",
                "position_counts",
                DISTANCE_M_PER_COUNT,
                VECTOR,
            ),
            Quantity(
                "rotation",
                "rad",
                "From our body to the target's, as a rotation vector in the box's axes.",
                "rotation_counts",
                ANGLE_RAD_PER_COUNT,
                VECTOR,
            ),
        ]
        return Interface(
            quantities,
            "ProximityData",
            clock.hz,
            valid_while("it sees the target", 0),
            mounting=self.mounting,
        )

    def emulator(self, mount: Mount) -> Box:
        return ProximitySensor(
            mount.clock,
            unit=mount.unit,
            head=self._head(mount),
            span_m=self.range_m,
            noise_per_m=0.01 * self.noise_percent,
            bias_m=mount.draws.vector("bias_m", self.bias_sigma_m),
            bias_rad=mount.draws.vector("bias_deg", self.bias_sigma_deg, DEG),
        )

    def device(self, clock: Clock, unit: int) -> Device:
        noise = (self.noise_deg * DEG, 0.01 * self.noise_percent)
        return ProximityDevice(clock, unit, ProximityData.KIND, self.head_from_body, *noise)


def _angles(what: str) -> Quantity:
    meaning = f"From the box's Z to {what}, toward its X and its Y."
    return Quantity("angles", "rad", meaning, "x_counts y_counts", ANGLE_RAD_PER_COUNT, ("x", "y"))
