"""How long to wait for the other end of a port to speak for the first time."""

import time

from hil.errors import LinkError
from hil.rig.ports.port import Port

_USUAL_S = 5.0
_ON_OUR_OWN_PORT_S = 60.0


def wait_for_port_s(wait_s: float | None) -> float:
    return _USUAL_S if wait_s is None else wait_s


class Patience:
    def __init__(self, port: Port, wait_s: float | None, who: str) -> None:
        self._port = port
        self._who = who
        self._wait_s = (
            _ON_OUR_OWN_PORT_S if port.is_ours and not wait_s else wait_for_port_s(wait_s)
        )
        self._deadline = time.monotonic() + self._wait_s

    def is_over(self) -> bool:
        return time.monotonic() >= self._deadline

    def check(self, received_bytes: int) -> None:
        if not self.is_over():
            return
        if received_bytes:
            raise LinkError(
                f"{self._port.name}: {received_bytes} bytes came in {self._wait_s:g} s, but no "
                f"answer from {self._who}. Check the baud rate, and what is on this port."
            )
        raise LinkError(
            f"{self._port.name}: nothing came from {self._who} in {self._wait_s:g} s. Check that "
            "it runs, its power and its cable, or allow more time with --wait."
        )
