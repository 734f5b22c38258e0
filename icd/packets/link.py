"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from icd.ccsds import Sender, finish


@final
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
class Sync:
    """Ends one tick's packets, in either direction. Its time stamp names the tick."""

    KIND: Final = 0x7E

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x7E, False, 12, tick)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "Sync":
        return Sync()
