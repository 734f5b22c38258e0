"""A VN-100 on the bench: its gyros, its magnetometer, and the coils that can feed that."""

import math
import time
from contextlib import suppress
from typing import Literal, Self

from pydantic import model_validator

from astro.clock import Clock
from astro.constants import NANOTESLA
from astro.ephemeris import as_vector
from astro.vector import ZERO, Vec3, scale
from hil.errors import LinkError
from hil.files.settings import Flag, SettingError
from hil.rig.plant.assembly import Plant
from hil.rig.ports.meter import BITS_PER_BYTE
from hil.rig.ports.opening import open_port
from hil.rig.ports.patience import wait_for_port_s
from hil.rig.ports.port import Port
from hil.rig.ports.settings import Baud, PortName
from hil.rig.real_boxes.inertial_unit import InertialSettings, InertialUnit, Sample
from hil.rig.real_boxes.part import Part
from hil.scenario.spacecraft import Spacecraft
from icd import slip
from icd.ccsds import Sender
from icd.packets import FieldStimulus
from sensors.drivers import vn100
from sensors.drivers.vn100 import Line, Measurements, Vn100Decoder
from sensors.magnetometer import Magnetometer

TESLA_PER_GAUSS = 1e-4
_STREAM_HZ = 100
_FRAME_BYTES = 30
_BOTH_PORTS = "3"


class Vn100Settings(InertialSettings):
    """A VectorNav VN-100."""

    driver: Literal["vn100"]
    magnetometer: str | None = None
    """The spacecraft's magnetometer that it stands in for."""
    stimulus_port: PortName | None = None
    """The port of coils around it, which are sent the simulated field. Its reading is then the
    measurement. Without coils, only its noise is used."""
    stimulus_baud: Baud = 115200
    """Of that port."""
    configure: Flag = True
    """Asks for raw field and rate at 100 Hz, until its next reset. False takes what it streams."""

    @model_validator(mode="after")
    def _check_use(self) -> Self:
        if not self.stands_for():
            raise SettingError("stands in for nothing. Give gyros or magnetometer.")
        if self.stimulus_port and not self.magnetometer:
            raise SettingError("is missing. The stimulus needs it.", "magnetometer")
        return self

    @property
    def line_baud(self) -> int:
        return self.baud or vn100.USUAL_BAUD

    def needed_baud(self, clock: Clock) -> float:
        return _STREAM_HZ * _FRAME_BYTES * BITS_PER_BYTE if self.configure else 0.0

    def other_ports(self) -> list[tuple[str, int]]:
        return [(self.stimulus_port, self.stimulus_baud)] if self.stimulus_port else []

    def stands_for(self) -> list[str]:
        return super().stands_for() + ([self.magnetometer] if self.magnetometer else [])

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        if self.magnetometer:
            spacecraft.require_box(self.magnetometer, "magnetometers", "magnetometer")

    def build(self, name: str, spacecraft: Spacecraft, plant: Plant) -> Part:
        return Vn100(name, self, plant)

    def identify(self, port: Port, wait_s: float) -> str | None:
        decoder, deadline, found = Vn100Decoder(), time.monotonic() + wait_s, None
        question = Line("RRG", (f"{vn100.MODEL_REGISTER:02}",))
        while time.monotonic() < deadline:
            port.write(question.encode())
            time.sleep(0.1)
            for message in decoder.feed(port.read(0.0)):
                if not isinstance(message, Line):
                    found = f"a VN-100 that streams {', '.join(message)}"
                elif message.kind == "RRG" and len(message.values) == 2:
                    return f"a {message.values[1]}"
        return found


class Vn100(InertialUnit):
    def __init__(self, name: str, settings: Vn100Settings, plant: Plant) -> None:
        super().__init__(name, settings, plant)
        self._settings = settings
        self._decoder = Vn100Decoder()
        self._sender = Sender()
        self._coils: Port | None = None
        self._preparing_ticks = 0
        sensor = plant.boxes.get(settings.magnetometer or "")
        self._magnetometer = sensor if isinstance(sensor, Magnetometer) else None

    def open(self, wait_s: float | None) -> None:
        super().open(wait_s)
        settings = self._settings
        if settings.stimulus_port:
            try:
                wait_s = wait_for_port_s(wait_s)
                self._coils = open_port(settings.stimulus_port, settings.stimulus_baud, wait_s)
            except BaseException:
                super().close()
                raise

    def prepare(self) -> str:
        if self._preparing_ticks % self.clock.hz == 0:
            self._stimulate(ZERO, 0)
            if self._settings.configure and not self._standing.count:
                divisor = str(vn100.SAMPLE_HZ // _STREAM_HZ)
                layout = (f"{vn100.IMU_GROUP:02X}", f"{vn100.RAW_FIELD_AND_RATE:04X}")
                self._write_register(vn100.ASCII_OUTPUT_REGISTER, "0")
                self._write_register(vn100.BINARY_OUTPUT_REGISTER, _BOTH_PORTS, divisor, *layout)
        self._preparing_ticks += 1
        return super().prepare()

    def write(self, tick: int) -> None:
        if self._magnetometer and tick % self.clock.cycle_ticks == 0:
            self._stimulate(self._magnetometer.sensed_t, tick)

    def make_safe(self) -> None:
        self._stimulate(ZERO, 0)

    def close(self) -> None:
        if self._coils:
            with suppress(LinkError):
                self._coils.close()
        super().close()

    def _write_register(self, number: int, *values: str) -> None:
        self._send(Line("WRG", (f"{number:02}", *values)).encode())

    def _stimulate(self, field_t: Vec3, tick: int) -> None:
        if self._coils:
            packet = FieldStimulus(scale(1.0 / NANOTESLA, field_t)).encode(self._sender, tick)
            self._coils.write(slip.frame(packet))

    def _couple(self, error: Sample | None) -> None:
        super()._couple(error)
        if self._magnetometer and self._coils:
            self._magnetometer.use_real_reading(error.field_t if error else None)
        elif self._magnetometer:
            self._magnetometer.use_real_error(error.field_t if error else ZERO)

    def _samples_in(self, data: bytes) -> list[Sample]:
        samples = []
        for message in self._decoder.feed(data):
            if isinstance(message, Line):
                self.meter.refusals += message.kind == "ERR"
                continue
            rate = _first_of(message, "raw_rate_rad_s", "rate_rad_s") if self._gyros else ZERO
            field = (
                _first_of(message, "raw_field_gauss", "field_gauss") if self._magnetometer else ZERO
            )
            if rate and field and math.isfinite(sum(rate) + sum(field)):
                samples.append(Sample(rate, scale(TESLA_PER_GAUSS, field)))
        self.meter.damaged_frames += self._decoder.errors
        self._decoder.errors = 0
        return samples


def _first_of(measurements: Measurements, *names: str) -> Vec3 | None:
    return next((as_vector(measurements[name]) for name in names if name in measurements), None)
