"""Our packets on a port."""

from hil.rig.ports.meter import LinkMeter
from hil.rig.ports.port import Port
from icd import slip
from icd.ccsds import Sender


class Channel:
    def __init__(self, port: Port, meter: LinkMeter) -> None:
        self.port = port
        self.meter = meter
        self.sender = Sender()  # of the link's own packets
        self._deframer = slip.Deframer()

    def send(self, packets: list[bytes]) -> None:
        data = slip.frames(packets)
        self.meter.sent_bytes += len(data)
        self.port.write(data)

    def receive(self, timeout_s: float) -> list[bytes]:
        """The frames that one read completes, damaged or not."""
        data = self.port.read(timeout_s)
        frames = self._deframer.feed(data)
        self.meter.received_bytes += len(data)
        self.meter.damaged_frames += self._deframer.oversize_frames
        self._deframer.oversize_frames = 0
        return frames
