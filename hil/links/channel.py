"""Packets on a port."""

from hil.links.port import Port
from icd import slip


class Channel:
    def __init__(self, port: Port) -> None:
        self.port = port
        self._deframer = slip.Deframer()

    def send(self, packets: list[bytes]) -> None:
        self.port.write(b"".join(map(slip.frame, packets)))

    def receive(self, timeout_s: float) -> list[bytes]:
        """The frames that one read completes, damaged or not."""
        return self._deframer.feed(self.port.read(timeout_s))
