"""A flight computer with a recorder on its pins, for when there is no truth beside it."""

from dataclasses import asdict
from datetime import datetime
from pathlib import Path

from hil.config.spacecraft import Spacecraft
from hil.recording.layout import RunStart
from hil.recording.traffic import TrafficWriter
from hil.recording.writer import RecordingWriter
from hil.rig.columns import lay_out_telemetry
from hil.rig.flight_software import build_flight_computer
from icd.ccsds import kind_of
from icd.clock import TICK_HZ
from icd.packets import CommandReport


class FlightRecorder:
    """Its recording has every packet, and the `flight.*` signals."""

    def __init__(
        self, spacecraft: Spacecraft, path: Path, name: str, link: str, epoch: datetime
    ) -> None:
        self._computer = build_flight_computer(spacecraft)
        signals, self._downlink = lay_out_telemetry(spacecraft)
        known = {
            "spacecraft": spacecraft.model_dump(mode="json", by_alias=True),
            "epoch": epoch.isoformat(),
        }
        start = RunStart(name, link, known, [asdict(signal) for signal in signals])
        self._writer = RecordingWriter(path, start, epoch)
        self._traffic = TrafficWriter()
        self._words = spacecraft.event_words()
        self.ticks = 0

    def tick(self, inputs: list[bytes]) -> list[bytes]:
        if self.ticks % TICK_HZ == 0:
            self._end_second()
            self._downlink.open_row(self.ticks)
        outputs = self._computer.tick(inputs)
        self._traffic.note(self.ticks, inputs, outputs)
        for packet in outputs:
            self._downlink.take(packet)
        self.ticks += 1
        return outputs

    def close(self, began: float, stopped: str) -> None:
        self._end_second()
        self._writer.close(began, stopped)

    def _end_second(self) -> None:
        if not self.ticks:
            return
        second = (self.ticks - 1) // TICK_HZ
        self._writer.write_traffic(second, self._traffic.take())
        for packet in self._downlink.take_reports():
            if kind_of(packet) != CommandReport.KIND:
                self._writer.write_log(self._words.entry(packet))
        self._writer.write_row(second, self._downlink.row)
