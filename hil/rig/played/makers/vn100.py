"""A VN-100's gyros and magnetometer. Its attitude filter is not played."""

import math
import struct
from typing import Literal

from pydantic import Field

from hil.rig.played.settings import OnSerial
from hil.rig.plugins.protocol import Protocol
from hil.rig.roles import ByAxis, Role, by_axis, one
from sensors.drivers import vn100
from sensors.drivers.vn100 import Line, Measurements

_INVALID_COMMAND, _INVALID_PARAMETER, _INVALID_REGISTER = "04", "07", "08"
_FIELD, _PUSH, _RATE = "field_gauss", "acceleration_m_s2", "rate_rad_s"
_READINGS = {17: [_FIELD], 18: [_PUSH], 19: [_RATE], 20: [_FIELD, _PUSH, _RATE]}
_READINGS[54] = [_FIELD, _PUSH, _RATE, "temperature_c", "pressure_kpa"]


class Vn100(Protocol):
    """It streams once register 75 asks it to."""

    baud = vn100.USUAL_BAUD

    def start(self) -> None:
        self._decoder = vn100.Vn100Decoder()
        self._header = b""

    def stream(self) -> None:
        self.write(vn100.binary_frame(self._header, self._measurements()))

    def receive(self, data: bytes) -> None:
        for line in (each for each in self._decoder.feed(data) if isinstance(each, Line)):
            try:
                answer = self._answer(line)
            except (ValueError, OverflowError, struct.error):
                answer = Line("ERR", (_INVALID_PARAMETER,))
            if answer.kind == "ERR":
                self.warn(f"$VN{','.join((line.kind, *line.values))[:40]} is not played")
            self.write(answer.encode())

    def _answer(self, line: Line) -> Line:
        if line.kind not in ("RRG", "WRG"):
            return Line("ERR", (_INVALID_COMMAND,))
        register, *values = line.values
        asked = line.kind, int(register)
        if asked == ("RRG", vn100.MODEL_REGISTER):
            return Line("RRG", (register, "VN-100 stand-in of gnc-hil"))
        if line.kind == "RRG" and asked[1] in _READINGS:
            now = self._measurements()
            numbers = (f"{number:+.6f}" for name in _READINGS[asked[1]] for number in now[name])
            return Line("RRG", (register, *numbers))
        if asked == ("WRG", vn100.ASCII_OUTPUT_REGISTER):
            return line if list(map(int, values[:1])) == [0] else Line("ERR", (_INVALID_PARAMETER,))
        if asked == ("WRG", vn100.BINARY_OUTPUT_REGISTER):
            self._set_output(*values[:3], masks=values[3:])
            return line
        return Line("ERR", (_INVALID_REGISTER,))

    def _set_output(self, *settings: str, masks: list[str]) -> None:
        """Raises ValueError for what it cannot send."""
        ports, divisor, groups = settings
        if not int(ports):
            self.period_s = math.inf
            return
        header = bytes([int(groups, 16)])
        header += b"".join(int(mask, 16).to_bytes(2, "little") for mask in masks)
        names = {name for name, _ in vn100.fields_of(header)}
        if not (names and names <= self._measurements().keys() and int(divisor) > 0):
            raise ValueError
        self._header, self.period_s = header, int(divisor) / vn100.SAMPLE_HZ

    def _measurements(self) -> Measurements:
        boxes, none = self.boxes, (0.0, 0.0, 0.0)
        roles = ("gyro_x", "gyro_y", "gyro_z")
        rate = tuple(boxes[f"{role}.rate_rad_s"] if role in boxes else 0.0 for role in roles)
        field = tuple(boxes["magnetometer.field_gauss"]) if "magnetometer" in boxes else none
        sensed = {_FIELD: field, _PUSH: none, _RATE: rate}
        return (
            sensed
            | {f"raw_{name}": value for name, value in sensed.items()}
            | {
                "time_ns": (round(1e9 * self.time_s),),
                "imu": none + rate,
                "imu_status": (0,),
                "temperature_c": (25.0,),
                "pressure_kpa": (0.0,),
                "field_temperature_pressure": (*field, 25.0, 0.0),
            }
        )


class Vn100Played(OnSerial):
    """A VectorNav VN-100."""

    plugin_class = Vn100

    speaks: Literal["vn100"]
    gyros: ByAxis = Field(default_factory=dict)
    """The spacecraft's gyro for each of its axes. Any other axis reads zero."""
    magnetometer: str | None = None
    """The spacecraft's magnetometer."""

    def roles(self) -> dict[str, Role]:
        field = one("magnetometer", self.magnetometer, "magnetometers")
        return by_axis("gyros", self.gyros) | field
