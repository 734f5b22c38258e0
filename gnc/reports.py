"""The packets that leave the flight computer on this tick."""

from typing import final

from icd.ccsds import Sender, apid_of, sequence_of
from icd.packets import CommandReport, Event


@final
class Reports:
    def __init__(self) -> None:
        self.out: list[bytes] = []
        self.sender = Sender()
        self.notes: list[str] = []  # for the rig's log, on what a user's plug-in asked for

    def event(self, code: int, index: int, value: float, tick: int) -> None:
        self.out.append(Event(code, index, value).encode(self.sender, tick))

    def command(self, packet: bytes, outcome: int, reason: int, value: float, tick: int) -> None:
        report = CommandReport(apid_of(packet), sequence_of(packet), outcome, reason, value)
        self.out.append(report.encode(self.sender, tick))

    def take(self) -> list[bytes]:
        """In order of APID, which a rig can restore after they have come by several ports."""
        packets = self.out
        self.out = []
        for i in range(1, len(packets)):  # an insertion sort, since they come nearly in order
            packet, at = packets[i], i
            apid = apid_of(packet)
            while at > 0 and apid_of(packets[at - 1]) > apid:
                packets[at - 1], packets[at] = packet, packets[at - 1]
                at -= 1
        return packets
