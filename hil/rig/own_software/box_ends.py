"""The flight computer's end of each box's wire, where packets and quantities meet."""

import math
from typing import Any, Final, final

from librt.vecs import append, vec

from astro.vector import nearest
from hil.errors import SoftwareError
from icd.ccsds import CRC_BYTES, HEADER_BYTES, Sender, finish, make_apid, tick_of
from icd.fields import Fields, zeros
from sensors.readings import Reading

_MISSED_PACKETS: Final = 2


@final
class Listener:
    """It keeps the newest packet, and reads it only when a step needs it."""

    def __init__(
        self, fields: Fields, hz: int, period_ticks: int, latency_s: float, valid: Reading | None
    ) -> None:
        self._readings = vec[Reading]([] if valid is None else [valid])
        self.status = Reading(3)  # as STATUS lists them
        self._fields = fields
        self._numbers = zeros(fields.count)
        self._hz = float(hz)
        self._fresh_ticks = _MISSED_PACKETS * period_ticks
        self._latency_s = latency_s
        self._valid = valid
        self._packet = b""
        self._stamp = self._read_stamp = -1

    def add(self, reading: Reading) -> None:
        self._readings = append(self._readings, reading)

    def receive(self, packet: bytes, tick: int) -> None:
        """Takes a valid packet, unless it is repeated, out of order or from the future."""
        stamp = tick_of(packet)
        if self._stamp < stamp <= tick:
            self._packet, self._stamp = packet, stamp

    def refresh(self, tick: int) -> None:
        stamp, status = self._stamp, self.status.values
        if stamp < 0:
            return
        is_new, self._read_stamp = stamp != self._read_stamp, stamp
        if is_new:
            self._fields.read(self._packet, HEADER_BYTES, self._numbers)
            for reading in self._readings:
                reading.take(self._numbers, stamp / self._hz)
        vouches = self._valid is None or self._valid.values[0] != 0.0
        status[0] = 1.0 if vouches and tick - stamp <= self._fresh_ticks else 0.0
        status[1] = 1.0 if is_new else 0.0
        status[2] = (tick - stamp) / self._hz + self._latency_s


@final
class Order:
    """One kind of command for one box. With no fields, it is sent only while it is `is_due`."""

    def __init__(self, kind: int, unit: int, fields: Fields) -> None:
        self.numbers = zeros(fields.count)
        self.is_due = False
        self.apid = make_apid(kind, unit)
        self._kind = kind
        self._sender = Sender(unit)
        self._fields = fields
        self._size: int = HEADER_BYTES + fields.size + CRC_BYTES

    def encode(self, tick: int) -> bytes:
        self.is_due = False
        writer = self._sender.begin(self._kind, True, self._size, tick)
        self._fields.write(self.numbers, writer)
        return finish(writer)


@final
class Narrowing:
    """From a number to the counts that a variable or a packet holds. It warns once if it clips."""

    def __init__(
        self,
        name: str,
        factor: float,
        span: tuple[float, float],
        is_whole: bool,
        warnings: list[str],
    ) -> None:
        self.name = name
        self.factor = factor
        self._low, self._high = span
        self._is_whole = is_whole
        self._warnings = warnings
        self._has_warned = False

    def counts(self, value: float) -> Any:
        """An `int` if it is whole, as `struct` needs."""
        return int(self.count(value)) if self._is_whole else self.count(value)

    def count(self, value: float) -> float:
        count = value * self.factor
        if not self._low <= count <= self._high:
            count = self._clipped(value, count)
        return float(nearest(count)) if self._is_whole and abs(count) < 1e15 else count

    def _clipped(self, value: float, count: float) -> float:
        kept = min(max(count, self._low), self._high)
        if not self._has_warned and not abs(count - kept) <= 1e-6 * abs(kept):
            self._has_warned = True
            self._warnings.append(
                f"{self.name} is {value:.6g}, and is cut to {kept / self.factor:.6g}. "
                "Later cuts of it are not logged"
            )
        return kept


@final
class Command:
    """One number of a command. `place` is among its packet's numbers, or -1 if that has none."""

    def __init__(self, order: Order, place: int, narrowing: Narrowing) -> None:
        self.name = narrowing.name
        self.order = order
        self._place = place
        self._narrowing = narrowing

    def value_in(self, numbers: tuple[Any, ...]) -> float:
        return float(numbers[self._place]) / self._narrowing.factor

    def give(self, value: float) -> None:
        if math.isnan(value) or math.isinf(value):
            word = "NaN" if math.isnan(value) else "infinity"
            raise SoftwareError(f"commanded {word}: {self.name}")
        if self._place >= 0:
            self.order.numbers[self._place] = self._narrowing.count(value)
        self.order.is_due = self._place >= 0 or value != 0.0
