"""A CubeSpace CubeWheel of the first generation, from its maker's tables of commands."""

import struct
from typing import Literal

from astro.constants import RPM
from astro.vector import clamp
from hil.rig.played.makers.wheel_drive import WheelDrive
from hil.rig.played.settings import OnI2c
from hil.rig.plugins.protocol import Protocol
from hil.rig.roles import Role, one

_RESET, _SPEED, _DUTY, _MOTOR, _ENCODER, _HALL, _MODE, _CLEAR = 0, 2, 3, 7, 8, 9, 10, 20
_LAYOUTS = dict.fromkeys((_RESET, _MOTOR, _ENCODER, _HALL, _MODE, _CLEAR), "B")
_LAYOUTS |= {_SPEED: "<h", _DUTY: "<h"}
_BY_DUTY, _BY_SPEED, _KEY = 2, 3, 85
_FIRST_TELEMETRY, _BAD_REQUEST, _BAD_COMMAND = 128, 1, 2
_RAD_S_PER_COUNT = 0.5 * RPM


class CubeWheel(Protocol):
    """It turns only with its motor on, and in the mode of its command. Its current reads zero."""

    bus, address = "i2c", 0x68

    def start(self) -> None:
        self._drive = WheelDrive(self.boxes, self.time_s)
        self._set = dict.fromkeys((_SPEED, _DUTY, _MOTOR, _MODE), 0) | {_ENCODER: 1, _HALL: 1}
        self._asked = self._errors = 0
        self._started_s = self.time_s

    def step(self) -> None:
        self._drive.step(self.time_s)

    def receive(self, data: bytes) -> None:
        code, layout = data[0], _LAYOUTS.get(data[0], "")
        if code >= _FIRST_TELEMETRY:
            self._asked = code
            return
        if not layout or len(data) != 1 + struct.calcsize(layout):
            self._errors |= _BAD_COMMAND
            self.warn(f"command {code} with {len(data) - 1} bytes is not played")
            return
        (value,) = struct.unpack_from(layout, data, 1)
        if code == _RESET and value == _KEY:
            self.start()
        elif code == _CLEAR and value == _KEY:
            self._errors = 0
        elif code in self._set:
            self._set[code] = value
        mode = self._set[_MODE] if self._set[_MOTOR] & 1 else 0
        if mode == _BY_SPEED:
            self._drive.hold_speed(_RAD_S_PER_COUNT * self._set[_SPEED])
        else:
            duty = 0.01 * self._set[_DUTY] if mode == _BY_DUTY else 0.0
            self._drive.hold_torque(duty * self._drive.nominal.max_torque_nm)

    def read(self, count: int) -> bytes:
        seconds, ms = divmod(int(1e3 * (self.time_s - self._started_s)), 1000)
        speed, own = round(clamp(self._drive.speed_rad_s / _RAD_S_PER_COUNT, 32767)), self._set
        switches = (own[_MOTOR] & 1) << 1 | (own[_HALL] & 1) << 2 | (own[_ENCODER] & 1) << 3
        switches |= bool(self._errors) << 4
        answers = {
            128: ("<4B2H", 4, 1, 1, 0, seconds % 65536, ms),
            130: ("<3H2B", seconds % 65536, ms, 0, own[_MODE], switches),
            133: ("<h", speed),
            134: ("<h", own[_SPEED]),
            135: ("<H", 0),
            137: ("<2hH", speed, own[_SPEED], 0),
            138: ("<2h", own[_DUTY], speed),
            145: ("B", self._errors),
        }
        if self._asked in answers:
            layout, *values = answers[self._asked]
            return struct.pack(str(layout), *values)
        self._errors |= _BAD_REQUEST
        self.warn(f"telemetry {self._asked} is not played")
        return b""


class CubeWheelPlayed(OnI2c):
    """A CubeSpace CubeWheel of the first generation, usually at 0x68."""

    plugin_class = CubeWheel

    speaks: Literal["cubewheel"]
    wheel: str
    """The spacecraft's wheel."""

    def roles(self) -> dict[str, Role]:
        return one("wheel", self.wheel, "wheels")
