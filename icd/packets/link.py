"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from librt import strings
from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class FieldStimulus:
    """On a magnetometer's stimulus port, each cycle: the field for its coils to make."""

    KIND: Final = 0x7C

    def __init__(self, field_nt: tuple[float, float, float]) -> None:
        self.field_nt = field_nt

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x7C, False, 24, tick)
        strings.write_f32_be(w, self.field_nt[0])
        strings.write_f32_be(w, self.field_nt[1])
        strings.write_f32_be(w, self.field_nt[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "FieldStimulus":
        return FieldStimulus(
            (strings.read_f32_be(p, 10), strings.read_f32_be(p, 14), strings.read_f32_be(p, 18)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class Hello:
    """The rig repeats it until it starts. The flight computer answers each with its own."""

    KIND: Final = 0x7D

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x7D, False, 12, tick)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "Hello":
        return Hello()


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class Sync:
    """Ends one tick's packets, in either direction. Its time stamp names the tick."""

    KIND: Final = 0x7E

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x7E, False, 12, tick)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "Sync":
        return Sync()


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class Goodbye:
    """The rig's last packet."""

    KIND: Final = 0x7F

    def __init__(self, finished: int) -> None:
        self.finished = finished

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x7F, False, 13, tick)
        w.append(self.finished)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "Goodbye":
        return Goodbye(
            p[10],
        )
