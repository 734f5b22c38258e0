"""Both ends of a serial link on which each side waits for the other at every tick."""

import time
from collections.abc import Callable

from gnc.computer import FlightComputer
from hil.errors import LinkError
from hil.links.channel import Channel
from hil.links.link import Link
from icd.ccsds import Sender, kind_of, tick_of
from icd.packets import Hello, Sync, is_valid

_HELLO_PERIOD_S = 0.1
_ANSWER_TIMEOUT_S = 5.0


def _is(kind: int, frame: bytes) -> bool:
    return is_valid(frame) and kind_of(frame) == kind


class LockstepLink(Link):
    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self._sender = Sender()

    def greet(self, timeout_s: float, is_alive: Callable[[], bool]) -> None:
        deadline = time.monotonic() + timeout_s
        while time.monotonic() < deadline and is_alive():
            self._channel.send([Hello().encode(self._sender, 0)])
            if any(_is(Hello.KIND, frame) for frame in self._channel.receive(_HELLO_PERIOD_S)):
                return
        raise LinkError(f"{self._channel.port.name}: the flight computer did not start.")

    def exchange(self, tick: int, packets: list[bytes]) -> list[bytes]:
        self._channel.send([*packets, Sync().encode(self._sender, tick)])
        answer: list[bytes] = []
        deadline = time.monotonic() + _ANSWER_TIMEOUT_S
        while (left_s := deadline - time.monotonic()) > 0.0:
            for frame in self._channel.receive(left_s):
                if _is(Sync.KIND, frame) and tick_of(frame) == tick:
                    return answer
                if is_valid(frame) and kind_of(frame) not in (Hello.KIND, Sync.KIND):
                    answer.append(frame)
        raise LinkError(
            f"{self._channel.port.name}: the flight computer did not answer tick {tick} "
            f"in {_ANSWER_TIMEOUT_S:g} s. It has hung or stopped."
        )

    def close(self) -> None:
        self._channel.port.close()


def answer_ticks(computer: FlightComputer, channel: Channel) -> None:
    """The flight computer's end. It runs until the link is lost."""
    sender = Sender()
    inputs: list[bytes] = []
    while True:
        for frame in channel.receive(1.0):
            if _is(Hello.KIND, frame):
                channel.send([Hello().encode(sender, 0)])
            elif _is(Sync.KIND, frame):
                channel.send([*computer.tick(inputs), Sync().encode(sender, tick_of(frame))])
                inputs = []
            else:
                inputs.append(frame)
