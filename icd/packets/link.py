"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class Hello:
    """The rig repeats it until the flight computer, ready for tick 0, answers with its own."""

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
