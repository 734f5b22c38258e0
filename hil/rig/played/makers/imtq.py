"""An ISIS iMTQ board: three rods and a magnetometer. A write is a command, and a read its reply."""

import math
import struct
from typing import Literal

import numpy as np

from hil.files.settings import Positive, Settings
from hil.rig.played.settings import OnI2c
from hil.rig.plugins.protocol import Protocol
from hil.rig.roles import ByAxis, Role, by_axis, one

_RESET, _NO_OP, _CANCEL, _MEASURE, _DIPOLE, _DUTY, _B_DOT = 0xAA, 2, 3, 4, 6, 7, 9
_STATE, _RAW_FIELD, _FIELD, _LAST_DIPOLE = 0x41, 0x42, 0x43, 0x46
_PARAMETERS = {_DIPOLE: "<3hH", _DUTY: "<3hH", _B_DOT: "<H", _RESET: "B"}
_PARAMETERS |= dict.fromkeys(
    (_NO_OP, _CANCEL, _MEASURE, _STATE, _RAW_FIELD, _FIELD, _LAST_DIPOLE), ""
)
_REFUSED, _UNKNOWN, _MISSING, _INVALID, _WRONG_MODE, _INTERNAL = 1, 2, 3, 4, 5, 7
_IS_NEW, _DETUMBLING = 0x80, 2
_AM2_PER_COUNT, _RAW_NT_PER_COUNT = 1e-4, 7.5
_INTEGRATION_S = 0.01
_B_DOT_CYCLE_S, _B_DOT_ON_S = 1.0, 0.6  # assumed: the rods' field has gone before it measures
_ROLES = ("rod_x", "rod_y", "rod_z")


class ImtqKeys(Settings):
    b_dot_gain_am2_s_t: Positive = 1e5
    """The gain of its own detumbling mode, whose cycle and filter are assumed."""


class Imtq(Protocol):
    bus, address = "i2c", 0x10

    def start(self) -> None:
        boxes = self.boxes
        self._most_am2 = np.array(
            [boxes.nominal(role).max_dipole_am2 if role in boxes else math.inf for role in _ROLES]
        )
        self._reply = bytearray()
        self._started_s = self.time_s
        self._measured_s = self._off_s = self._cycle_s = math.inf
        self._detumbles_until_s = -math.inf
        self._field_nt: np.ndarray | None = None
        self._was_driven = False  # while it measured
        self._drive(np.zeros(3))

    def step(self) -> None:
        if self.time_s >= self._measured_s:
            self._measured_s = math.inf
            self._measure()
        if self.time_s >= self._off_s:
            self._drive(np.zeros(3))
        if self._cycle_s <= self.time_s < self._detumbles_until_s:
            before_nt = self._field_nt
            self._measure()
            if before_nt is not None and self._field_nt is not None:
                change_t_s = 1e-9 * (self._field_nt - before_nt) / _B_DOT_CYCLE_S
                self._drive(-self.settings.b_dot_gain_am2_s_t * change_t_s, _B_DOT_ON_S)
            self._cycle_s += _B_DOT_CYCLE_S

    def receive(self, data: bytes) -> None:
        self.step()
        code, layout = data[0], _PARAMETERS.get(data[0])
        if layout is None:
            self.warn(f"command {code:#04x} is not played")
            answer: bytes | int = _UNKNOWN
        elif len(data) <= struct.calcsize(layout):
            answer = _MISSING
        else:
            answer = self._obey(code, struct.unpack_from(layout, data, 1))
        status, rest = (answer, b"") if isinstance(answer, int) else (0, answer)
        self._reply = bytearray([code, _IS_NEW | status]) + rest

    def read(self, count: int) -> bytes:
        reply = bytes(self._reply)
        if reply:
            self._reply[1] &= ~_IS_NEW
        return reply

    def _obey(self, code: int, values: tuple[int, ...]) -> bytes | int:
        """The reply's data, or the number of its error."""
        is_detumbling = self.time_s < self._detumbles_until_s
        if is_detumbling and code in (_MEASURE, _DIPOLE, _DUTY):
            return _WRONG_MODE
        if code in (_MEASURE, _B_DOT, _RAW_FIELD, _FIELD) and "magnetometer" not in self.boxes:
            self.warn("it is asked for the field, but the rig gives it no `magnetometer`")
            return _INTERNAL
        if code == _RESET and values == (0xA5,):
            self.start()
        elif code == _RESET or (code == _DUTY and max(map(abs, values[:3])) > 1000):
            return _INVALID
        elif code in (_CANCEL, _B_DOT):
            self._drive(np.zeros(3))
            self._detumbles_until_s, self._cycle_s = self.time_s + sum(values), self.time_s
            self._field_nt = None if values else self._field_nt
        elif code == _MEASURE:
            self._measured_s, self._field_nt = self.time_s + _INTEGRATION_S, None
        elif code in (_DIPOLE, _DUTY):
            full_am2 = np.where(np.isinf(self._most_am2), 0.0, self._most_am2)
            per_count = _AM2_PER_COUNT if code == _DIPOLE else 1e-3 * full_am2
            self._drive(np.array(values[:3]) * per_count, 1e-3 * values[3], says_if_cut=True)
        elif code == _STATE:
            uptime_s = int(self.time_s - self._started_s)
            return struct.pack("<3BI", _DETUMBLING * is_detumbling, 0, 0, uptime_s)
        elif code == _LAST_DIPOLE:
            return struct.pack("<3h", *(round(part / _AM2_PER_COUNT) for part in self._dipole_am2))
        elif code in (_RAW_FIELD, _FIELD):
            if self._field_nt is None:
                return _REFUSED
            counts = self._field_nt / (_RAW_NT_PER_COUNT if code == _RAW_FIELD else 1.0)
            return struct.pack("<3iB", *map(round, counts), self._was_driven)
        return b""

    def _measure(self) -> None:
        is_valid = self.boxes["magnetometer.valid"]
        self._field_nt = self.boxes["magnetometer.field_nt"] if is_valid else None
        self._was_driven = bool(self._dipole_am2.any())

    def _drive(self, dipole_am2: np.ndarray, for_s: float = 0.0, says_if_cut: bool = False) -> None:
        """Too large a dipole keeps its direction. With no time, it stays on."""
        load = max(float(np.max(abs(dipole_am2) / self._most_am2)), 1.0)
        if says_if_cut and load > 1.001:
            self.warn("a dipole is more than the rods can give, and is scaled down")
        self._dipole_am2 = np.clip(dipole_am2 / load, -3.2767, 3.2767)
        self._off_s = self.time_s + (for_s or math.inf)
        for role, part_am2 in zip(_ROLES, self._dipole_am2, strict=True):
            if role in self.boxes:
                self.boxes[f"{role}.dipole_am2"] = part_am2


class ImtqPlayed(OnI2c, ImtqKeys):
    """An ISIS iMTQ, usually at 0x10."""

    plugin_class = Imtq

    speaks: Literal["imtq"]
    rods: ByAxis
    """The spacecraft's rod for each of its axes."""
    magnetometer: str | None = None
    """The spacecraft's magnetometer, in the same axes."""

    def roles(self) -> dict[str, Role]:
        return by_axis("rods", self.rods) | one("magnetometer", self.magnetometer, "magnetometers")
