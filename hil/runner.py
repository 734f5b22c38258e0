"""Runs one scenario from start to finish."""

import json
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import asdict
from functools import cache
from os import PathLike
from pathlib import Path

from hil import __version__
from hil.analysis.review import Review
from hil.config.loading import load_scenario, plain_overrides
from hil.errors import DivergenceError, HilError, InputError, suggest
from hil.links.link import InProcessLink, Link
from hil.recording.layout import FORMAT_VERSION, RunStart
from hil.recording.reader import FILE_NAME, Recording
from hil.recording.writer import RecordingWriter
from hil.report.page import write_report
from hil.result import Result
from hil.rig import loop
from hil.rig.bench import Bench
from hil.rig.flight_software import build_flight_computer
from hil.run_folder import REPORT, SUMMARY, prepare_folder
from hil.stopping import StopRequest

LINKS = ("inproc", "pty")
COMPILED = not loop.__file__.endswith(".py")

Progress = Callable[[int, int], None]


def run(
    scenario: str | PathLike[str],
    *,
    out: str | PathLike[str] | None = None,
    seed: int | None = None,
    overrides: Mapping[str, object] | None = None,
    link: str = "inproc",
    overwrite: bool = False,
    progress: Progress | None = None,
) -> Result:
    """Runs a scenario, given by its path or shipped name, and returns its verdicts and signals.

    `out` is the folder for the recording, summary and report; without it no file is kept.
    `overrides` maps dotted keys to values, as `--set` does. `progress` is called with the
    seconds done and the seconds in all. Raises InputError before anything runs, or LinkError.
    """
    check_link(link)
    bench = Bench(load_scenario(scenario, plain_overrides(overrides or {}), seed))
    if out is not None:
        prepare_folder(Path(out), overwrite)
        return run_bench(bench, Path(out), link, progress)
    with tempfile.TemporaryDirectory(prefix="gnc-hil-") as scratch:
        review, failure = _record(bench, Path(scratch), link, progress, keeps_packets=False)
        if failure:
            raise failure
        result = Result(review, None)
        result.signals["time_s"]  # reads them all, before the recording goes
        return result


def check_link(link: str) -> None:
    if link not in LINKS:
        raise InputError(f"--link cannot be {link}. {suggest(link, LINKS)}")


def run_bench(bench: Bench, folder: Path, link: str, progress: Progress | None) -> Result:
    """A run that is interrupted or loses its link still leaves its three files."""
    review, failure = _record(bench, folder, link, progress)
    try:
        summary = json.dumps(review.summary(), indent=2, ensure_ascii=False)
        (folder / SUMMARY).write_text(summary + "\n", encoding="utf-8")
        write_report(review, folder / REPORT)
    except OSError as error:
        raise _cannot_write(folder, error) from None
    if failure:
        raise failure
    return Result(review, folder)


def _record(
    bench: Bench,
    folder: Path,
    link_name: str,
    progress: Progress | None,
    keeps_packets: bool = True,
) -> tuple[Review, BaseException | None]:
    _tell_if_uncompiled()
    scenario, path = bench.scenario, folder / FILE_NAME
    start = RunStart(
        format_version=FORMAT_VERSION,
        version=__version__,
        name=bench.name,
        compiled=COMPILED,
        link=link_name,
        scenario=scenario.model_dump(mode="json", by_alias=True),
        signals=[asdict(signal) for signal in bench.signals.values()],
        dispersions=bench.plant.dispersions,
    )
    with closing(_open_link(bench, link_name)) as link:
        try:
            writer = RecordingWriter(path, start, scenario.epoch, keeps_packets)
            failure = _run_loop(bench, link, writer, progress)
        except OSError as error:
            raise _cannot_write(folder, error) from None
    return Review(Recording(path), scenario), failure


def _run_loop(
    bench: Bench, link: Link, writer: RecordingWriter, progress: Progress | None
) -> BaseException | None:
    duration_s, closed_loop = bench.scenario.duration_s, bench.connect(link)
    failure: BaseException | None = None
    stopped = "the program failed"
    with StopRequest() as stop:
        began = time.perf_counter()
        try:
            for second in range(duration_s + 1):
                bench.run_second(closed_loop, second, writer)
                if progress:
                    progress(second, duration_s)
                stop.check()
            stopped = ""
        except DivergenceError as error:
            stopped = str(error)  # a result of the test, so it fails like a requirement
        except (HilError, KeyboardInterrupt) as error:
            stopped, failure = str(error) or "interrupted", error
        finally:
            writer.close(began, stopped)
    return failure


def _open_link(bench: Bench, name: str) -> Link:
    if name == "pty":
        from hil.links.flight_process import FlightProcess

        return FlightProcess(bench.scenario.spacecraft)
    return InProcessLink(build_flight_computer(bench.scenario.spacecraft))


def _cannot_write(folder: Path, error: OSError) -> InputError:
    return InputError(f"{folder}: cannot be written: {error.strerror}. Free it, or choose another.")


@cache
def _tell_if_uncompiled() -> None:
    if not COMPILED:
        print("gnc-hil is running uncompiled: same results, but far slower.", file=sys.stderr)
