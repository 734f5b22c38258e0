"""The base of every stand-in, and the loop that serves one."""

import time
from collections.abc import Callable

from hil.files.settings import Settings
from hil.rig.ports.port import Port

_LONGEST_WAIT_S = 0.02


class StandIn:
    def step(self, time_s: float, received: bytes) -> bytes:
        """Lives on to this time, takes these bytes, and returns those that it sends."""
        raise NotImplementedError

    def next_output_s(self) -> float:
        """When it will next send something unasked."""
        return float("inf")

    def stimulate(self, received: bytes) -> None:
        """Takes bytes from the stimulus port."""


class StandInSettings(Settings):
    @property
    def usual_baud(self) -> int:
        raise NotImplementedError

    def build(self, seed: int, tell: Callable[[str], None]) -> StandIn:
        raise NotImplementedError


def serve(box: StandIn, port: Port, stimulus: Port | None, speed: float) -> None:
    """Until it is interrupted, or loses a port that is not its own."""
    start = time.monotonic()
    while True:
        until_output_s = start + box.next_output_s() / speed - time.monotonic()
        received = port.read(min(max(until_output_s, 0.0), _LONGEST_WAIT_S))
        if stimulus:
            box.stimulate(stimulus.read(0.0))
        if sent := box.step(speed * (time.monotonic() - start), received):
            port.write(sent)
