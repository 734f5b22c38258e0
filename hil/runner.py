"""Runs one scenario from start to finish."""

import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict
from functools import cache
from os import PathLike
from pathlib import Path

from hil.analysis.review import Review
from hil.config.loading import flag_overrides, load_rig, load_scenario, plain_overrides
from hil.errors import DivergenceError, HilError, LinkError
from hil.links.link import Link
from hil.recording.layout import COMPILED, RunStart
from hil.recording.reader import FILE_NAME, Recording
from hil.recording.writer import RecordingWriter
from hil.report.page import write_results
from hil.result import Result
from hil.rig.bench import Bench
from hil.run_folder import prepare_folder, writing
from hil.stopping import StopRequest

Progress = Callable[[int, int], None]
Status = Callable[[str], None]


def run(
    scenario: str | PathLike[str],
    *,
    out: str | PathLike[str] | None = None,
    seed: int | None = None,
    overrides: Mapping[str, object] | None = None,
    link: str = "inproc",
    rig: str | PathLike[str] | None = None,
    realtime: bool = False,
    speed: float | None = None,
    overwrite: bool = False,
    progress: Progress | None = None,
) -> Result:
    """Runs a scenario, given by its path or shipped name, and returns its verdicts and signals.

    `out` is the folder for the recording, summary and report; without it no file is kept.
    `overrides` maps dotted keys to values, as `--set` does. `progress` is called with the
    seconds done and the seconds in all. Raises InputError before anything runs, or LinkError.
    """
    changes = plain_overrides(overrides or {})
    changes += flag_overrides(
        {"realtime": ("rig.realtime", realtime), "speed": ("rig.speed", speed)}
    )
    bench = Bench(load_scenario(scenario, changes, seed), load_rig(rig, changes, link))
    if out is not None:
        prepare_folder(Path(out), overwrite)
        return run_bench(bench, Path(out), progress)
    with reviewed(bench, progress) as review:
        result = Result(review, None)
        result.signals["time_s"]  # reads them all, before the recording goes
        return result


@contextmanager
def reviewed(bench: Bench, progress: Progress | None = None) -> Iterator[Review]:
    """Runs it without keeping any file."""
    with tempfile.TemporaryDirectory(prefix="gnc-hil-") as scratch:
        review, failure = _record(bench, Path(scratch), progress, None, keeps_packets=False)
        if failure:
            raise failure
        yield review


def run_bench(
    bench: Bench, folder: Path, progress: Progress | None = None, status: Status | None = None
) -> Result:
    """A run that is interrupted or loses its link still leaves its three files."""
    review, failure = _record(bench, folder, progress, status, keeps_packets=True)
    write_results(review, folder)
    if failure:
        raise failure
    return Result(review, folder)


def _record(
    bench: Bench,
    folder: Path,
    progress: Progress | None,
    status: Status | None,
    keeps_packets: bool,
) -> tuple[Review, BaseException | None]:
    _tell_if_uncompiled()
    scenario, wiring, path = bench.scenario, bench.wiring, folder / FILE_NAME
    start = RunStart(
        name=bench.name,
        link=wiring.link_name,
        scenario=scenario.model_dump(mode="json", by_alias=True),
        signals=[asdict(signal) for signal in bench.signals.values()],
        dispersions=bench.plant.dispersions,
        rig=wiring.rig.model_dump(mode="json"),
        known_events=scenario.fault_events,
    )
    finished, unsafe = False, list[str]()
    with StopRequest() as stop, writing(folder):
        try:
            with stop.at_once():
                link = wiring.open(status or (lambda text: None))
            writer = RecordingWriter(path, start, scenario.epoch, keeps_packets)
            began, stopped = time.perf_counter(), "the program failed"
            try:
                stopped, failure = _run_loop(bench, link, writer, progress, stop)
            finally:
                stop.turn_deaf()
                unsafe = _make_safe(bench)
                stopped = " ".join(filter(None, (stopped, *unsafe)))
                writer.close(began, stopped, wiring.timing())
            finished = failure is None
        finally:
            stop.turn_deaf()
            _make_safe(bench)
            wiring.close(finished)
    if unsafe and not failure:
        failure = LinkError("the run ended, but an actuator may not be idle.")
    return Review(Recording(path)), failure


def _run_loop(
    bench: Bench, link: Link, writer: RecordingWriter, progress: Progress | None, stop: StopRequest
) -> tuple[str, BaseException | None]:
    """Why it stopped early, if it did; and what to raise once its files are written."""
    duration_s, closed_loop = bench.scenario.duration_s, bench.connect(link)
    try:
        for second in range(duration_s + 1):
            stop.check()
            bench.run_second(closed_loop, second, writer, stop.check)
            if progress:
                progress(second, duration_s)
    except DivergenceError as error:
        return str(error), None  # a result of the test, so it fails like a requirement
    except (HilError, KeyboardInterrupt) as error:
        return str(error) or "interrupted", error
    return "", None


def _make_safe(bench: Bench) -> list[str]:
    problems = bench.wiring.make_safe()
    for problem in problems:
        with suppress(OSError):  # the terminal may have gone
            print(problem, file=sys.stderr)
    return problems


@cache
def _tell_if_uncompiled() -> None:
    if not COMPILED:
        print("gnc-hil is running uncompiled: same results, but far slower.", file=sys.stderr)
