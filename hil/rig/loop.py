"""One tick of the closed loop."""

from collections.abc import Callable
from typing import final

from librt.vecs import vec

from astro.clock import Clock
from dynamics.box import Box
from dynamics.power import Power
from dynamics.truth import Truth
from hil.results.recording.traffic import TrafficWriter
from hil.rig.links.link import Link
from hil.rig.plant.wires import Wires
from hil.rig.sampling.sampler import Sampler
from icd.ccsds import APIDS, Sender, apid_of, with_fields_of
from icd.packets import ComputerUpset, Upset


@final
class Loop:
    """What the flight computer sends on one tick reaches the boxes on the next, on every link."""

    def __init__(
        self,
        clock: Clock,
        truth: Truth,
        boxes: list[Box],
        wires: Wires,
        sampler: Sampler,
        link: Link,
        power: Power | None,
    ) -> None:
        self._clock = clock
        self.tick = 0
        # Both are in order of their ticks.
        self.uplink: list[tuple[int, bytes]] = []
        self.agenda: list[tuple[int, Callable[[], None]]] = []
        self.traffic = TrafficWriter()  # as the flight computer's own pins would see it
        self._truth = truth
        # A `vec` spares the check of each item's class, which a list needs at every tick.
        self._boxes = vec[Box](boxes)
        self._between_cycles = vec[Box](
            [box for box in boxes if box.period_ticks % clock.cycle_ticks]
        )
        self._by_apid = vec[Box | None]([None] * APIDS)
        for box in boxes:
            for apid in box.accepts:
                self._by_apid[apid] = box
        self._wires = wires
        self._sampler = sampler
        self.link = link
        self._power = power
        self._is_powered = True
        self._power_line = Sender()

    def advance(self, ticks: int) -> None:
        for _ in range(ticks):
            self._step()

    def _step(self) -> None:
        tick, truth, power = self.tick, self._truth, self._power
        while self.agenda and self.agenda[0][0] <= tick:
            self.agenda.pop(0)[1]()
        inputs: list[bytes] = []
        for box in self._between_cycles if tick % self._clock.cycle_ticks else self._boxes:
            if box.period_ticks == 1 or tick % box.period_ticks == 0:
                if box.is_off or box.is_frozen or box.taps:
                    self._step_altered(box, inputs)
                else:
                    box.step(tick, truth, inputs)
        while self.uplink and self.uplink[0][0] <= tick:
            inputs.append(self.uplink.pop(0)[1])
        if power is not None:
            self._supply(power, inputs)
        if tick % self._clock.hz == 0:
            self._sampler.open_row(tick)
        self._sampler.sample()
        inputs = self._wires.to_computer(tick, inputs)
        outputs = self.link.exchange(tick, inputs)
        self.traffic.note(tick, inputs, outputs)
        truth.step()
        if power is not None:
            power.step(self._clock.tick_s)
            if not self._is_powered:
                outputs = []  # even software that takes no notice of its power is not heard
        self.tick = tick + 1
        for packet in self._wires.from_computer(tick, outputs):
            addressed = self._by_apid[apid_of(packet)]
            if addressed is None:
                self._sampler.downlink.take(packet)
            elif addressed.taps:
                self._command_altered(addressed, packet)
            else:
                addressed.command(packet, self.tick)

    def _supply(self, power: Power, inputs: list[bytes]) -> None:
        """The computer learns of its power by a packet, so that a run replays."""
        if power.is_on != self._is_powered:
            self._is_powered = power.is_on
            upset = ComputerUpset(Upset.NO_POWER, int(not power.is_on), 0, [0] * 5)
            self._wires.upsets.append(upset.encode(self._power_line, self.tick))
        if not power.is_on:
            inputs.clear()
            self._truth.cut_drives()
        power.measure(self._truth)

    def _command_altered(self, box: Box, packet: bytes) -> None:
        packets = [packet]
        for tap in box.taps:
            packets = [new for old in packets for new in tap.command(old, self.tick)]
        for each in packets:
            box.command(each, self.tick)

    def _step_altered(self, box: Box, inputs: list[bytes]) -> None:
        packets: list[bytes] = []
        box.step(self.tick, self._truth, packets)
        for tap in box.taps:
            packets = tap.step(self.tick, self._truth, packets)
        if box.is_off:
            return
        for packet in packets:
            if box.is_frozen:
                box.frozen_packet = box.frozen_packet or packet
            inputs.append(with_fields_of(packet, box.frozen_packet or packet))
