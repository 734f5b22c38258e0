"""A scenario's software and ground, with a flight's readings in place of the emulators'.

The loop is open. Truth only coasts, to give the ground the orbit that it uploads.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from astro.time import tt_from_datetime
from hil.errors import InputError
from hil.results.judging.review import Review
from hil.rig.bench import Bench
from hil.rig.computers.recorder import Flown, recording_flight
from hil.rig.links.link import Link
from hil.rig.loading import LoadedRig
from hil.rig.loop import Loop
from hil.runner import Progress, reviewed
from hil.scenario.faults.fault import Fault
from hil.scenario.loading import LoadedScenario
from hil.scenario.quantity_names import Catalogue
from hil.tools.replay.imported.feeds import box_feeds
from hil.tools.replay.imported.telemetry import Telemetry
from icd.ccsds import kind_of
from icd.definitions import BY_KIND
from icd.schema import Route

ROUNDING_S = 2e-6  # an import keeps its times to the microsecond
_Exchange = Callable[[int, list[bytes]], list[bytes]]


class FedRun(Bench):
    """`start_s` is the time in the telemetry at which it starts."""

    def __init__(self, telemetry: Telemetry, loaded: LoadedScenario, rig: LoadedRig) -> None:
        recording, scenario = telemetry.recording, loaded.scenario
        if rig.rig.boxes:
            raise InputError("a replay cannot use real boxes. Remove the rig's `boxes`.")
        epoch, start_s = scenario.epoch, scenario.epoch_tt_s - tt_from_datetime(recording.epoch)
        if not -1.0 <= start_s < telemetry.end_s:
            if not scenario.is_mapped:
                end = recording.epoch + timedelta(seconds=telemetry.end_s)
                raise InputError(
                    f"{loaded.name}: starts outside the telemetry, which is from "
                    f"{recording.epoch:%FT%T} to {end:%FT%T}, so its uploads would be wrong. "
                    "`hil export --scenario` makes a scenario from the import."
                )
            epoch, start_s = recording.epoch, 0.0
        changes = {
            "epoch": epoch,
            "duration_s": max(math.ceil(telemetry.end_s - start_s - ROUNDING_S), 1),
            "timeline": [entry for entry in scenario.timeline if not isinstance(entry, Fault)],
            "tracking": None,
            "events": {},
            "requirements": [],
        }
        super().__init__(replace(loaded, scenario=scenario.model_copy(update=changes)), rig)
        self.start_s = start_s
        self.warnings: list[str] = []
        self.catalogue = Catalogue(scenario.spacecraft, self.clock)
        self.feeds = box_feeds(telemetry, self.catalogue, self.clock, self.warnings)
        self.flown = Flown(scenario.spacecraft, self.clock, scenario.flight_software)
        self._telemetry, self._rows = telemetry, telemetry.rows("inputs")
        self._next = next(self._rows, None)
        self._epoch_tt_s = self.scenario.epoch_tt_s

    def fly(self, path: Path, progress: Progress) -> Review:
        """Records the software's packets and signals there."""
        name, link = f"{self._telemetry.recording.start.name} replayed", self.wiring.link_name

        def answer(inputs: list[bytes]) -> list[bytes]:
            return self._link.exchange(self._recorder.ticks, inputs)

        recording = recording_flight(self.flown, answer, path, name, link, self.scenario.epoch)
        with recording as self._recorder, reviewed(self, progress) as review:
            return review

    def connect(self, link: Link) -> Loop:
        self._link = link
        return super().connect(_FedLink(link, self._exchange))

    def _exchange(self, tick: int, packets: list[bytes]) -> list[bytes]:
        now_s = self.start_s + self.clock.seconds(tick) + ROUNDING_S
        while self._next and self._next[0] <= now_s:
            time_s, row = self._next[0] - self.start_s, self._next[1]
            for box in {name.partition(".")[0] for name in row} if time_s > -ROUNDING_S else ():
                tt_s = self._epoch_tt_s + time_s
                self.feeds[box].take(row, max(time_s, 0.0), tt_s, self._telemetry.max_gap_s)
            self._next = next(self._rows, None)
        inputs = [packet for feed in self.feeds.values() for packet in feed.send(tick)]
        outputs = self._recorder.tick(inputs + _without(packets, Route.BOX_DATA))
        return _without(outputs, Route.BOX_COMMAND)


class _FedLink(Link):
    def __init__(self, inner: Link, exchange: _Exchange) -> None:
        self._inner, self._exchange = inner, exchange

    def exchange(self, tick: int, packets: list[bytes]) -> list[bytes]:
        return self._exchange(tick, packets)

    def take_notes(self) -> list[tuple[str, bool]]:
        return self._inner.take_notes()


def _without(packets: list[bytes], route: Route) -> list[bytes]:
    return [packet for packet in packets if BY_KIND[kind_of(packet)].route is not route]
