"""What the flight software keeps for every box."""

from mypy_extensions import mypyc_attr

from astro.clock import Clock
from icd.ccsds import Sender, make_apid, tick_of


@mypyc_attr(allow_interpreted_subclasses=True)
class Device:
    """`data_kind` is that of the packets which the box sends; 0 if it sends none."""

    def __init__(self, clock: Clock, unit: int, data_kind: int, max_age_ticks: int) -> None:
        self.clock = clock
        self.unit = unit
        self.apid = make_apid(data_kind, unit) if data_kind else -1
        self.sender = Sender(unit)
        self.stamp = -1
        self.failed = False
        self.unchanged_since = -1  # the stamp from which a reading that should vary has not
        self._max_age_ticks = max_age_ticks

    def receive(self, packet: bytes, tick: int) -> bool:
        """Takes a valid packet. Refuses one that is repeated, out of order or from the future."""
        stamp = tick_of(packet)
        if stamp <= self.stamp or stamp > tick:
            return False
        self.read(packet, stamp, tick)
        self.stamp = stamp
        return True

    def is_stale(self, tick: int) -> bool:
        return self.stamp < 0 or tick - self.stamp > self._max_age_ticks

    def note_change(self, has_changed: bool, stamp: int) -> None:
        if has_changed or self.unchanged_since < 0:
            self.unchanged_since = stamp

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        """`self.stamp` is still that of the packet before."""

    def send_telemetry(self, tick: int, out: list[bytes]) -> None:
        """Appends the box's own telemetry packet, if it has one. It is called once a second."""
