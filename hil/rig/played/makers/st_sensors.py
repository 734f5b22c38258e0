"""ST's LIS3MDL magnetometer, and the gyros of its LSM6DSOX. Each gives nothing until it is on."""

import math
from typing import ClassVar, Literal

from hil.rig.played.makers.registers import RegisterBox
from hil.rig.played.settings import OnI2c
from hil.rig.roles import ByAxis, Role, by_axis, one

_IDENTITY = 0x0F


class _Sampling(RegisterBox):
    status: ClassVar[int]
    outputs: ClassVar[range]

    def start(self) -> None:
        super().start()
        self._sampled = 0.0  # the count of periods at the last sample

    def update(self) -> None:
        rate_hz = self._rate_hz()
        periods = math.floor(self.time_s * rate_hz) + 1 if rate_hz else 0.0
        if periods and periods != self._sampled:
            self._sampled = periods
            self._sample()

    def written(self, number: int) -> None:
        self.registers[_IDENTITY] = self.defaults[_IDENTITY]
        self._sampled = 0.0

    def was_read(self, numbers: list[int]) -> None:
        if any(number in self.outputs for number in numbers):
            self.registers[self.status] = 0

    def _rate_hz(self) -> float:
        raise NotImplementedError

    def _sample(self) -> None:
        raise NotImplementedError


class Lis3mdl(_Sampling):
    """Its register's number always moves on, as Adafruit's driver needs of the real one."""

    address = 0x1C
    defaults: ClassVar[dict[int, int]] = {_IDENTITY: 0x3D, 0x20: 0x10, 0x22: 0x03, 0x30: 0xE8}
    writable, status, outputs = range(0x34), 0x27, range(0x28, 0x2E)

    def written(self, number: int) -> None:
        super().written(number)
        if number == 0x21 and self.registers[number] & 0x0C:  # a reboot or a reset
            self.start()

    def _rate_hz(self) -> float:
        control = self.registers[0x20]
        if self.registers[0x22] & 2:
            return 0.0
        is_fast = control & 2
        return (
            (1000, 560, 300, 155)[control >> 5 & 3]
            if is_fast
            else 0.625 * 2.0 ** (control >> 2 & 7)
        )

    def _sample(self) -> None:
        registers = self.registers
        per_gauss = (6842, 3421, 2281, 1711)[registers[0x21] >> 5 & 3]
        for axis, gauss in enumerate(self.boxes["magnetometer.field_gauss"]):
            self.put(self.outputs[2 * axis], per_gauss * gauss, 2, bool(registers[0x23] & 2))
        registers[self.status] = 0x0F
        registers[0x22] |= 2 * (registers[0x22] & 1)  # after a single conversion it is off


class Lsm6dsox(_Sampling):
    """Its accelerometers read zero, as in free fall, and its temperature is 25 °C."""

    address = 0x6A
    defaults: ClassVar[dict[int, int]] = {_IDENTITY: 0x6C, 0x12: 0x04, 0x18: 0xE0}
    writable, status, outputs = range(0x7F), 0x1E, range(0x22, 0x28)

    def increments(self, first_byte: int) -> bool:
        return bool(self.registers[0x12] & 4)

    def written(self, number: int) -> None:
        super().written(number)
        if number == 0x12 and self.registers[number] & 1:  # a reset, which clears its own bit
            self.start()
        self.registers[0x12] &= 0x7F
        if number == 0x0A and self.registers[number] & 7:
            self.warn("its FIFO is not played")

    def _rate_hz(self) -> float:
        code = self.registers[0x11] >> 4
        return 0.0 if not 0 < code <= 10 else 12.5 if code == 1 else 6667.0 / 2.0 ** (10 - code)

    def _sample(self) -> None:
        control = self.registers[0x11]
        mdeg_s_per_count = 4.375 if control & 2 else 8.75 * 2 ** (control >> 2 & 3)
        for axis, role in enumerate(("gyro_x", "gyro_y", "gyro_z")):
            rate_mdeg_s = self.boxes[f"{role}.rate_mdeg_s"] if role in self.boxes else 0.0
            self.put(self.outputs[2 * axis], rate_mdeg_s / mdeg_s_per_count, 2)
        self.registers[self.status] = 0x06 | (self.registers[0x10] >> 4 > 0)


class Lis3mdlPlayed(OnI2c):
    """An ST LIS3MDL magnetometer, usually at 0x1C."""

    plugin_class = Lis3mdl

    speaks: Literal["lis3mdl"]
    magnetometer: str
    """The spacecraft's magnetometer."""

    def roles(self) -> dict[str, Role]:
        return one("magnetometer", self.magnetometer, "magnetometers")


class Lsm6dsoxPlayed(OnI2c):
    """The gyros of an ST LSM6DSOX, usually at 0x6A."""

    plugin_class = Lsm6dsox

    speaks: Literal["lsm6dsox"]
    gyros: ByAxis
    """The spacecraft's gyro for each of its axes. Any other axis reads zero."""

    def roles(self) -> dict[str, Role]:
        return by_axis("gyros", self.gyros)
