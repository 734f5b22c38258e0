"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from librt import strings
from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class LineBytes:
    """Some bytes on a line, or a pin's level."""

    KIND: Final = 0x7A

    def __init__(self, transfer: int, line: int, address: int, count: int, data: list[int]) -> None:
        self.transfer = transfer
        self.line = line
        self.address = address
        self.count = count
        self.data = data

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x7A, False, 40, tick)
        w.append(self.transfer)
        w.append(self.line)
        w.append(self.address)
        w.append(self.count)
        for i in range(24):
            w.append(self.data[i] if i < len(self.data) else 0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "LineBytes":
        return LineBytes(
            p[10],
            p[11],
            p[12],
            p[13],
            [p[14 + 1 * i] for i in range(24)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class LineFault:
    """The start or end of a fault on an emulated box's line."""

    KIND: Final = 0x7B

    def __init__(
        self, trouble: int, box: int, active: int, directions: int, probability: float, size: int
    ) -> None:
        self.trouble = trouble
        self.box = box
        self.active = active
        self.directions = directions
        self.probability = probability
        self.size = size

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x7B, False, 28, tick)
        w.append(self.trouble)
        w.append(self.box)
        w.append(self.active)
        w.append(self.directions)
        strings.write_f64_be(w, self.probability)
        strings.write_u32_be(w, self.size)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "LineFault":
        return LineFault(
            p[10],
            p[11],
            p[12],
            p[13],
            strings.read_f64_be(p, 14),
            int(strings.read_u32_be(p, 22)),
        )
