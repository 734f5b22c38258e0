"""A PNI RM3100 magnetometer."""

import math
from typing import ClassVar, Literal

from hil.rig.played.makers.registers import RegisterBox
from hil.rig.played.settings import OnI2c
from hil.rig.roles import Role, one

_POLL, _CONTINUOUS, _CYCLE_COUNTS, _RATE, _RESULTS, _STATUS = 0x00, 0x01, 0x04, 0x0B, 0x24, 0x34
_READY = 0x80
_FASTEST_CODE, _FASTEST_HZ = 0x92, 600.0  # each further code halves the rate
_AXIS_S_PER_CYCLE = 1 / (440 * 200)  # one axis takes 440 samples a second at 200 cycles


class Rm3100(RegisterBox):
    address = 0x20
    defaults: ClassVar[dict[int, int]] = {5: 200, 7: 200, 9: 200, _RATE: 0x96, 0x36: 0x22}
    writable = range(_RATE + 1)

    def start(self) -> None:
        super().start()
        self._due_s = math.inf
        self._axes: list[int] = []

    def written(self, number: int) -> None:
        self.registers[_STATUS] = 0
        if number == _CONTINUOUS or (number == _POLL and not self._is_continuous()):
            self._axes = [axis for axis in range(3) if self.registers[number] >> 4 + axis & 1]
            is_asked = self._axes and (number == _POLL or self._is_continuous())
            self._due_s = self.time_s + self._conversion_s() if is_asked else math.inf

    def update(self) -> None:
        if self.time_s < self._due_s:
            return
        field_ut = self.boxes["magnetometer.field_ut"]
        for axis in self._axes:
            counts_per_ut = 0.3671 * self._cycles(axis) + 1.5  # through the data sheet's gains
            self.put(_RESULTS + 3 * axis, counts_per_ut * field_ut[axis], 3, is_big_endian=True)
        self.registers[_STATUS] = _READY
        rate_hz = _FASTEST_HZ / 2.0 ** max(self.registers[_RATE] - _FASTEST_CODE, 0)
        period_s = max(1.0 / rate_hz, self._conversion_s())
        missed = (self.time_s - self._due_s) // period_s
        self._due_s += (missed + 1) * period_s if self._is_continuous() else math.inf

    def was_read(self, numbers: list[int]) -> None:
        if any(_RESULTS <= number < _RESULTS + 9 for number in numbers):
            self.registers[_STATUS] = 0

    def _is_continuous(self) -> bool:
        return bool(self.registers[_CONTINUOUS] & 1)

    def _cycles(self, axis: int) -> int:
        return int.from_bytes(self.registers[_CYCLE_COUNTS + 2 * axis :][:2], "big")

    def _conversion_s(self) -> float:
        return _AXIS_S_PER_CYCLE * sum(map(self._cycles, self._axes))


class Rm3100Played(OnI2c):
    """A PNI RM3100 magnetometer, usually at 0x20."""

    plugin_class = Rm3100

    speaks: Literal["rm3100"]
    magnetometer: str
    """The spacecraft's magnetometer."""

    def roles(self) -> dict[str, Role]:
        return one("magnetometer", self.magnetometer, "magnetometers")
