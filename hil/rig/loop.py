"""One tick of the closed loop."""

from typing import final

from librt.strings import BytesWriter, write_u16_be, write_u32_be

from dynamics.box import Box
from dynamics.truth import Truth
from hil.links.link import Link
from hil.rig.sampler import Sampler
from icd.ccsds import APIDS, apid_of, kind_of
from icd.clock import TICK_HZ
from icd.packets import CommandReport, Event


@final
class Loop:
    """What the flight computer sends on one tick reaches the boxes on the next, on every link."""

    def __init__(self, truth: Truth, boxes: list[Box], sampler: Sampler, link: Link) -> None:
        self.tick = 0
        self.uplink: list[tuple[int, bytes]] = []  # ground commands, in order of their ticks
        self.reports: list[bytes] = []  # for the ground
        self._truth = truth
        self._boxes = boxes
        self._by_apid: list[Box | None] = [None] * APIDS
        for box in boxes:
            for apid in box.accepts:
                self._by_apid[apid] = box
        self._sampler = sampler
        self._link = link
        self._traffic = BytesWriter()

    def advance(self, ticks: int) -> None:
        for _ in range(ticks):
            self._step()

    def take_traffic(self) -> bytes:
        """Every packet since the last call, laid out as `hil.recording.traffic` reads it."""
        traffic = self._traffic.getvalue()
        self._traffic.truncate(0)
        return traffic

    def _step(self) -> None:
        tick, truth = self.tick, self._truth
        inputs: list[bytes] = []
        for box in self._boxes:
            if tick % box.period_ticks == 0:
                box.step(tick, truth, inputs)
        while self.uplink and self.uplink[0][0] <= tick:
            inputs.append(self.uplink.pop(0)[1])
        if tick % TICK_HZ == 0:
            self._sampler.open_row(tick)
        outputs = self._link.exchange(tick, inputs)
        self._note(tick, inputs, outputs)
        truth.step()
        self.tick = tick + 1
        for packet in outputs:
            self._deliver(packet)

    def _deliver(self, packet: bytes) -> None:
        box = self._by_apid[apid_of(packet)]
        if box is not None:
            box.command(packet, self.tick)
        elif not self._sampler.take(packet) and kind_of(packet) in (CommandReport.KIND, Event.KIND):
            self.reports.append(packet)

    def _note(self, tick: int, inputs: list[bytes], outputs: list[bytes]) -> None:
        if len(self._traffic) == 0:
            write_u32_be(self._traffic, tick)
        _write_packets(self._traffic, inputs)
        _write_packets(self._traffic, outputs)


def _write_packets(writer: BytesWriter, packets: list[bytes]) -> None:
    write_u16_be(writer, len(packets))
    for packet in packets:
        write_u16_be(writer, len(packet))
        writer.write(packet)
