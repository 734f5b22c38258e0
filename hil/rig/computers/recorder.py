"""A flight computer with a recorder on its pins, for when there is no truth beside it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from datetime import datetime
from pathlib import Path

from astro.clock import Clock
from ground.log import EventWords
from hil.results.recording.layout import RunStart
from hil.results.recording.traffic import TrafficWriter
from hil.results.recording.writer import RecordingWriter, recording_to
from hil.rig.own_software.binding import Binding, bind
from hil.rig.played.settings import Played
from hil.rig.plugins.peripherals import Peripherals
from hil.rig.sampling.columns import lay_out_telemetry
from hil.rig.sampling.downlink import Downlink
from hil.scenario.flight_software import FlightSoftware
from hil.scenario.signals import Signal
from hil.scenario.spacecraft import Spacecraft
from icd.ccsds import kind_of
from icd.packets import CommandReport

Answer = Callable[[list[bytes]], list[bytes]]


@dataclass(frozen=True)
class Flown:
    """A flight computer as a file describes it: ours, unless there is `software`."""

    spacecraft: Spacecraft
    clock: Clock
    software: FlightSoftware | None = None
    emulated: dict[str, Played] = field(default_factory=dict)
    seed: int = 0

    def binding(self, peripherals: Peripherals | None = None) -> Binding | None:
        return bind(self.software, self.spacecraft, self.clock, peripherals)

    def own_signals(self) -> list[Signal] | None:
        return binding.signals if (binding := self.binding()) else None


class FlightRecorder:
    def __init__(
        self, answer: Answer, writer: RecordingWriter, downlink: Downlink, words: EventWords
    ) -> None:
        self.ticks = 0
        self._answer = answer
        self._writer = writer
        self._downlink = downlink
        self._words = words
        self._traffic = TrafficWriter()

    def tick(self, inputs: list[bytes]) -> list[bytes]:
        outputs = self._answer(inputs)
        if self.ticks % self._words.clock.hz == 0:
            self.end_second()
            self._downlink.open_row(self.ticks)
        self._traffic.note(self.ticks, inputs, outputs)
        for packet in outputs:
            self._downlink.take(packet)
        self.ticks += 1
        return outputs

    def end_second(self) -> None:
        if not (traffic := self._traffic.take()):
            return
        second = (self.ticks - 1) // self._words.clock.hz
        self._writer.write_traffic(second, traffic)
        for packet in self._downlink.take_reports():
            if kind_of(packet) != CommandReport.KIND:
                self._writer.write_log(self._words.entry(packet))
        self._writer.write_row(second, list(self._downlink.row))


@contextmanager
def recording_flight(
    flown: Flown, answer: Answer, path: Path, name: str, link: str, epoch: datetime
) -> Iterator[FlightRecorder]:
    """The recording has every packet, and the `flight.*` signals."""
    spacecraft, clock = flown.spacecraft, flown.clock
    signals, downlink = lay_out_telemetry(spacecraft, flown.own_signals())
    known = {
        "spacecraft": spacecraft.model_dump(mode="json", by_alias=True),
        "epoch": epoch.isoformat(),
        "flight_software": flown.software and flown.software.model_dump(mode="json"),
    }
    start = RunStart(
        name,
        link,
        known,
        [asdict(signal) for signal in signals],
        kind="flight",
        tick_hz=clock.hz,
        cycle_ticks=clock.cycle_ticks,
    )
    with recording_to(path, start, epoch) as writer:
        recorder = FlightRecorder(answer, writer, downlink, spacecraft.event_words(clock))
        try:
            yield recorder
        finally:
            recorder.end_second()
