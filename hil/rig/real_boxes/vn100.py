"""The driver of a VN-100's gyros and magnetometer."""

from typing import Literal, Self

from pydantic import Field, model_validator

from astro.clock import Clock
from hil.files.settings import Flag, SettingError
from hil.rig.plugins.box_driver import BoxDriver
from hil.rig.ports.meter import BITS_PER_BYTE
from hil.rig.real_boxes.settings import CoilKeys, SensorKeys
from hil.rig.roles import ByAxis, Role, by_axis, one
from sensors.drivers import vn100
from sensors.drivers.vn100 import Line, Measurements

_STREAM_HZ = 100
_FRAME_BYTES = 30
_BOTH_PORTS = "3"


class Vn100Driver(BoxDriver):
    baud = vn100.USUAL_BAUD

    def start(self) -> None:
        self._decoder = vn100.Vn100Decoder()
        self._is_set = not self.settings.configure
        self._due_in_s = 0.0

    def step(self) -> None:
        if not self._is_set and self._due_in_s <= 0.0:
            divisor = str(vn100.SAMPLE_HZ // _STREAM_HZ)
            layout = (f"{vn100.IMU_GROUP:02X}", f"{vn100.RAW_FIELD_AND_RATE:04X}")
            self._write_register(vn100.ASCII_OUTPUT_REGISTER, "0")
            self._write_register(vn100.BINARY_OUTPUT_REGISTER, _BOTH_PORTS, divisor, *layout)
            self._due_in_s = 1.0
        self._due_in_s -= self.dt_s

    def receive(self, data: bytes) -> bool:
        is_usable = False
        for message in self._decoder.feed(data):
            if not isinstance(message, Line):
                is_usable |= self._take(message)
            elif message.kind == "ERR":
                self.refused(vn100.error_text(message))
        self.count_damaged(self._decoder.errors)
        self._decoder.errors = 0
        self._is_set |= is_usable
        return is_usable

    def identify(self, data: bytes) -> str | None:
        for message in self._decoder.feed(data):
            if not isinstance(message, Line):
                return f"a VN-100 that streams {', '.join(message)}"
            if message.kind == "ERR":
                self.refused(vn100.error_text(message))
            elif message.kind == "RRG" and len(message.values) == 2:
                self.answered()
                return f"a {message.values[1]}"
        self.ask(Line("RRG", (f"{vn100.MODEL_REGISTER:02}",)).encode())
        return None

    def _write_register(self, number: int, *values: str) -> None:
        self.write(Line("WRG", (f"{number:02}", *values)).encode())

    def _take(self, now: Measurements) -> bool:
        gyros, has_field = self.settings.gyros, self.settings.magnetometer
        rate_rad_s = now.get("raw_rate_rad_s") or now.get("rate_rad_s") or ()
        field_gauss = now.get("raw_field_gauss") or now.get("field_gauss") or ()
        if (gyros and not rate_rad_s) or (has_field and not field_gauss):
            return False
        for axis in gyros:
            self.give(f"gyro_{axis}.rate_rad_s", rate_rad_s["xyz".index(axis)])
        if has_field:
            self.give("magnetometer.field_gauss", field_gauss)
        return True


class Vn100Settings(CoilKeys, SensorKeys):
    """A VectorNav VN-100."""

    plugin_class = Vn100Driver

    driver: Literal["vn100"]
    gyros: ByAxis = Field(default_factory=dict)
    """For each of its axes that is used, the spacecraft's gyro that it stands in for."""
    magnetometer: str | None = None
    """The spacecraft's magnetometer that it stands in for."""
    configure: Flag = True
    """Asks for raw field and rate at 100 Hz, until its next reset. False takes what it streams."""

    @model_validator(mode="after")
    def _check_use(self) -> Self:
        if not self.stands_for():
            raise SettingError("stands in for nothing. Give gyros or magnetometer.")
        if self.stimulus_port and not self.magnetometer:
            raise SettingError("is missing. The stimulus needs it.", "magnetometer")
        return self

    def needed_baud(self, clock: Clock) -> float:
        return _STREAM_HZ * _FRAME_BYTES * BITS_PER_BYTE if self.configure else 0.0

    def roles(self) -> dict[str, Role]:
        field = one("magnetometer", self.magnetometer, "magnetometers")
        return by_axis("gyros", self.gyros) | field
