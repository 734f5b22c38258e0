"""Runs one scenario from start to finish."""

import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from hil.files.overrides import flag_overrides, plain_overrides
from hil.files.run_folder import RECORDING, prepare_folder, writing
from hil.results.judging.review import Review
from hil.results.recording.reader import Recording
from hil.results.report.page import write_results
from hil.results.result import Result
from hil.rig.bench import Bench
from hil.rig.loading import load_rig
from hil.rig.open_bench import Status, Watcher, open_bench
from hil.rig.stopping import StopRequest
from hil.scenario.loading import load_scenario

Progress = Callable[[int, int], None]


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
    bench = build_bench(scenario, seed, overrides, link, rig, realtime, speed)
    if out is not None:
        prepare_folder(Path(out), overwrite)
        return run_bench(bench, Path(out), progress)
    with reviewed(bench, progress) as review:
        result = Result(review, None)
        result.load()
        return result


def build_bench(
    scenario: str | PathLike[str],
    seed: int | None,
    overrides: Mapping[str, object] | None,
    link: str,
    rig: str | PathLike[str] | None,
    realtime: bool,
    speed: float | None,
) -> Bench:
    changes = plain_overrides(overrides or {})
    changes += flag_overrides(
        {"realtime": ("rig.realtime", realtime), "speed": ("rig.speed", speed)}
    )
    return Bench(load_scenario(scenario, changes, seed), load_rig(rig, changes, link))


@contextmanager
def reviewed(bench: Bench, progress: Progress | None = None) -> Iterator[Review]:
    """Runs it without keeping any file."""
    with tempfile.TemporaryDirectory(prefix="gnc-hil-") as scratch:
        review, failure = _record(bench, Path(scratch), progress, None, keeps_packets=False)
        if failure:
            raise failure
        yield review


def run_bench(
    bench: Bench,
    folder: Path,
    progress: Progress | None = None,
    status: Status | None = None,
    watchers: Sequence[Watcher] = (),
) -> Result:
    """A run that is interrupted or loses its link still leaves its three files."""
    review, failure = _record(bench, folder, progress, status, True, watchers)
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
    watchers: Sequence[Watcher] = (),
) -> tuple[Review, BaseException | None]:
    with (
        StopRequest() as stop,
        writing(folder),
        open_bench(bench, folder, stop, status, keeps_packets, watchers) as going,
    ):
        while not going.is_over:
            second = going.advance()
            if progress:
                progress(second.time_s, bench.duration_s)
    return Review(Recording(folder / RECORDING, is_fresh=True)), going.failure
