"""A bench while it runs: its links open, its recording growing, and safe however it ends."""

import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict
from functools import cache
from pathlib import Path

from hil.errors import DivergenceError, HilError, LinkError
from hil.files.run_folder import RECORDING, claimed, writing
from hil.results.recording.layout import COMPILED, RunStart
from hil.results.recording.writer import RecordingWriter
from hil.rig.bench import Bench, Second
from hil.rig.links.link import Link
from hil.rig.stopping import StopRequest
from hil.rig.udp import UdpPorts

Status = Callable[[str], None]


class Watcher:
    """Follows a run, and may steer it. It runs on the loop's thread, so it must not wait."""

    def before_second(self, going: "OpenBench") -> None:
        pass

    def after_second(self, second: Second) -> None:
        pass


class OpenBench:
    def __init__(
        self,
        bench: Bench,
        link: Link,
        writer: RecordingWriter,
        stop: StopRequest,
        watchers: Sequence[Watcher],
        udp: UdpPorts | None,
    ) -> None:
        self.bench = bench
        self.link = link
        self.stop = stop
        self.next_s = 0
        self.failure: BaseException | None = None  # to raise once the run's files are written
        self._loop = bench.connect(link)
        self._writer = writer
        self._watchers = watchers
        self._udp = udp

    @property
    def is_over(self) -> bool:
        return self.next_s > self.bench.duration_s

    def end_soon(self) -> None:
        """The next second is the last."""
        self.bench.duration_s = min(self.bench.duration_s, max(self.next_s, 1))

    def advance(self) -> Second:
        self.stop.check()
        for watcher in self._watchers:
            watcher.before_second(self)
        if self._udp:
            self._udp.take_commands(self.next_s)
        second = self.bench.run_second(self._loop, self.next_s, self._writer, self.stop.check)
        self.next_s += 1
        for watcher in self._watchers:
            watcher.after_second(second)
        if self._udp:
            self._udp.send_telemetry(second)
        return second


@contextmanager
def open_bench(
    bench: Bench,
    folder: Path,
    stop: StopRequest,
    status: Status | None,
    keeps_packets: bool,
    watchers: Sequence[Watcher] = (),
) -> Iterator[OpenBench]:
    """A divergence ends the block quietly, since it is a result. Our other errors and Ctrl-C end
    it too, and are kept in `failure`."""
    _tell_if_uncompiled()
    wiring, finished = bench.wiring, False
    with claimed(folder), ExitStack() as stack:
        udp = UdpPorts(wiring.rig.udp, bench, stack) if wiring.rig.udp else None
        if watchers or udp:
            bench.go_live()
        try:
            with stop.at_once():
                link = wiring.open(status or (lambda text: None))
            with writing(folder):
                writer = RecordingWriter(
                    folder / RECORDING, _start_record(bench), bench.scenario.epoch, keeps_packets
                )
            began, stopped = time.perf_counter(), "the program failed"
            going = OpenBench(bench, link, writer, stop, watchers, udp)
            try:
                yield going
                stopped = ""
            except DivergenceError as error:
                stopped = str(error)
            except (HilError, KeyboardInterrupt) as error:
                stopped, going.failure = str(error) or "interrupted", error
            finally:
                stop.turn_deaf()
                unsafe = _make_safe(bench)
                with writing(folder):
                    bench.flush_log(writer)
                    writer.close(began, " ".join(filter(None, (stopped, *unsafe))), wiring.timing())
            finished = going.failure is None
            if unsafe and finished:
                going.failure = LinkError("the run ended, but an actuator may not be idle.")
        finally:
            stop.turn_deaf()
            _make_safe(bench)
            wiring.close(finished)


def _start_record(bench: Bench) -> RunStart:
    return RunStart(
        name=bench.name,
        link=bench.wiring.link_name,
        scenario=bench.scenario.model_dump(mode="json", by_alias=True),
        signals=[asdict(signal) for signal in bench.signals.values()],
        dispersions=bench.plant.dispersions,
        rig=bench.wiring.rig.model_dump(mode="json"),
        known_events=bench.scenario.fault_events,
        plugin_signals=_plugin_signals(bench),
        software_digest=bench.scenario.build_digest(),
        tracks=[asdict(track) for track in bench.tracks],
        tick_hz=bench.clock.hz,
        cycle_ticks=bench.clock.cycle_ticks,
    )


def _plugin_signals(bench: Bench) -> list[str]:
    spacecraft = bench.scenario.spacecraft
    parts: list[tuple[str, object]] = [("flight", part) for _, part in spacecraft.flight.plugged()]
    parts += [("truth", box.plugin) for *_, box in spacecraft.boxes()]
    parts += [("rig", box) for box in bench.wiring.rig.boxes.values()]
    classes = [(source, getattr(part, "plugin_class", None)) for source, part in parts]
    stems = {f"{source}.{name}": 0 for source, cls in classes if cls for name in cls.signals}
    own = [
        name for name in bench.signals if name.startswith("flight.") and bench.scenario.is_mapped
    ]
    return list(stems | {".".join(name.split(".")[:2]): 0 for name in own})


def _make_safe(bench: Bench) -> list[str]:
    problems = bench.wiring.make_safe()
    for problem in problems:
        with suppress(OSError):  # the terminal may have gone
            print(problem, file=sys.stderr)
    return problems


@cache
def _tell_if_uncompiled() -> None:
    if not (COMPILED or os.environ.get("HIL_COMPILE_FIRST")):  # which has said so itself
        print("gnc-hil is running uncompiled: same results, but far slower.", file=sys.stderr)
