"""A STIM300 on the bench."""

import time
from typing import Literal, Self

from pydantic import model_validator

from astro.clock import Clock
from astro.constants import DEG
from astro.vector import scale
from hil.files.settings import SettingError
from hil.rig.plant.assembly import Plant
from hil.rig.ports.meter import BITS_PER_BYTE
from hil.rig.ports.port import Port
from hil.rig.real_boxes.inertial_unit import InertialSettings, InertialUnit, Sample
from hil.rig.real_boxes.part import Part
from hil.scenario.spacecraft import Spacecraft
from sensors.drivers.stim300 import USUAL_BAUD, Stim300Decoder

_LEAST_BYTES_S = 18 * 125


class Stim300Settings(InertialSettings):
    """A Safran STIM300 that streams any of its datagrams, with angular rate as the gyros' unit."""

    driver: Literal["stim300"]

    @model_validator(mode="after")
    def _check_use(self) -> Self:
        if not self.gyros:
            raise SettingError("is missing. Name one, as in {x: IRU-X}.", "gyros")
        return self

    @property
    def line_baud(self) -> int:
        return self.baud or USUAL_BAUD

    def needed_baud(self, clock: Clock) -> float:
        return _LEAST_BYTES_S * BITS_PER_BYTE

    def build(self, name: str, spacecraft: Spacecraft, plant: Plant) -> Part:
        return Stim300(name, self, plant)

    def identify(self, port: Port, wait_s: float) -> str | None:
        decoder, deadline = Stim300Decoder(), time.monotonic() + wait_s
        while time.monotonic() < deadline:
            for datagram in decoder.feed(port.read(0.1))[-1:]:
                rates = ", ".join(f"{rate:.4f}" for rate in datagram.rate_deg_s)
                return f"a STIM300: rates {rates} °/s, status {datagram.gyro_status:#04x}"
        return None


class Stim300(InertialUnit):
    def __init__(self, name: str, settings: Stim300Settings, plant: Plant) -> None:
        super().__init__(name, settings, plant)
        self._decoder = Stim300Decoder()

    def _samples_in(self, data: bytes) -> list[Sample]:
        datagrams = self._decoder.feed(data)
        samples = [Sample(scale(DEG, d.rate_deg_s)) for d in datagrams if d.gyro_status == 0]
        self.meter.refusals += len(datagrams) - len(samples)
        self.meter.damaged_frames += self._decoder.errors
        self._decoder.errors = 0
        return samples
