"""`hil replay`"""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hil.cli import options
from hil.cli.compiling import LONG_RUN_S, wait_for_compiler
from hil.errors import InputError

if TYPE_CHECKING:
    from hil.files.yaml_tree import Node
    from hil.results.recording.reader import Recording


def command(
    source: options.RecordingPath,
    assignments: options.Assignments = None,
    out: options.Out = None,
    port: options.MainPort = None,
    baud: options.Baud = None,
    box_ports: options.BoxPorts = None,
    rig: options.RigName = None,
    speed: options.Speed = None,
    wait: options.Wait = None,
    overwrite: options.Overwrite = False,
    plugins: options.Plugins = None,
    software: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Your own: a scenario that names it, a library or an FMU."
        ),
    ] = None,
) -> None:
    """Feed a run or a flight to the flight software again, and compare what it sends.

    A run is compared bit for bit.
    Imported telemetry is fed to the software of the scenario that --software names, and compared
    within tolerances. Without that, it goes through the attitude filter.
    """
    from hil.results.recording.reader import Recording

    recording = Recording(source)
    changes = options.rig_changes(
        assignments, speed=speed, wait=wait, port=port, baud=baud, box_ports=box_ports
    )
    if recording.start.kind != "import":
        _replay_packets(recording, changes, rig, software, out, overwrite)
    elif software:
        _replay_telemetry(recording, changes, rig, software, out, overwrite)
    elif port or rig:
        raise InputError(f"{recording.path}: is an import. Name a scenario with --software.")
    else:
        from hil.cli.fitting import estimate

        estimate(recording, changes, out, overwrite, smoothed=False)


def _replay_packets(
    recording: "Recording",
    changes: list["Node"],
    rig: str | None,
    software: Path | None,
    out: Path | None,
    overwrite: bool,
) -> None:
    from astro.time import tt_from_datetime
    from hil.cli.display import announce, progress_bar, say, verdict_word
    from hil.files.run_folder import RECORDING, REPORT, choose_folder
    from hil.results.judging.comparison import Comparison
    from hil.results.recording.reader import CUT_SHORT, Recording
    from hil.results.report.comparison_page import write_comparison
    from hil.rig.computers.recorder import recording_flight
    from hil.rig.loading import load_rig
    from hil.tools.replay import replayer
    from hil.tools.replay.software import flown_in

    loaded = load_rig(rig, changes)
    name, is_on_port = recording.start.name, loaded.rig.flight_computer is not None
    if software and is_on_port:
        raise InputError("--software cannot go with a flight computer on a port. Remove one.")
    flown = flown_in(recording, changes, software, is_on_port)
    computer = partial(replayer.answering, flown, loaded, tt_from_datetime(recording.epoch))
    if is_on_port or recording.start.scenario.get("duration_s", 0) >= LONG_RUN_S:
        wait_for_compiler()
    announce([flown.software])
    matcher = None
    if not (out or is_on_port):
        with progress_bar(name) as bar, computer() as answer:
            matcher = replayer.replay(recording, answer, bar.update, False)
    folder = None
    if matcher is None or matcher.first:
        folder = choose_folder(out, f"{name}-replay", overwrite, recording.path)
        with progress_bar(name, folder) as bar, computer() as answer:
            path = folder / RECORDING
            with recording_flight(
                flown, answer, path, f"{name} replayed", loaded.link, recording.epoch
            ) as recorder:
                matcher = replayer.replay(recording, recorder.tick, bar.update, True)
    is_same = matcher.first is None
    text = f"all {matcher.packets} packets in {matcher.ticks} ticks are the same"
    if matcher.first:
        text = f"the first difference is at {matcher.first.describe(flown)}"
    say(verdict_word(is_same), f" {name}: {text}")
    if any(getattr(entry, "port", None) for entry in flown.emulated.values()):
        say(
            "What came from the emulated boxes' ports was taken from the recording, and not tested."
        )
    if recording.end is None:
        say(f"{recording.path}: {CUT_SHORT}.")
    if folder:
        new = Recording(folder)
        comparison = Comparison(recording, new, {})
        comparison.notes.clear()  # a replay has no truth
        write_comparison(
            recording, new, comparison, folder / REPORT, is_same, text[0].upper() + text[1:]
        )
        say(f"Old against new: {folder / REPORT}")
    raise typer.Exit(0 if is_same else 1)


def _replay_telemetry(
    recording: "Recording",
    changes: list["Node"],
    rig: str | None,
    software: Path,
    out: Path | None,
    overwrite: bool,
) -> None:
    from hil.cli.display import announce, progress_bar, say, show_table, verdict_word
    from hil.files.overrides import flag_overrides
    from hil.files.run_folder import RECORDING, REPORT, choose_folder
    from hil.results.recording.reader import Recording
    from hil.rig.loading import load_rig
    from hil.scenario.loading import load_scenario
    from hil.tools.replay.imported import page
    from hil.tools.replay.imported.departures import Comparer
    from hil.tools.replay.imported.fed_run import FedRun
    from hil.tools.replay.imported.telemetry import Telemetry

    telemetry, name = Telemetry(recording), recording.start.name
    is_on_port = load_rig(rig, changes).rig.flight_computer is not None
    changes = changes + flag_overrides({"--port": ("rig.realtime", is_on_port)})
    run = FedRun(telemetry, load_scenario(software, changes), load_rig(rig, changes))
    comparer = Comparer(telemetry, run)
    if run.wiring.is_paced or run.duration_s >= LONG_RUN_S:
        wait_for_compiler()
    announce([run.flown.software])
    folder = choose_folder(out, f"{name}-replay", overwrite, recording.path)
    with progress_bar(name, folder) as bar:
        review = run.fly(folder / RECORDING, bar.update)
    compared = comparer.compare(Recording(folder))
    warnings = run.warnings + [entry.text for entry in review.recording.log if entry.warning]
    warnings += [
        f"{box} was stale for {share} of the time"
        for box, _, share in page.input_rows(run)
        if share != "0%"
    ]
    wrong = [each for each in compared if not each.agrees]
    passed = not (review.stopped or wrong)
    text = f"all {sum(len(each.times_s) for each in compared)} recorded outputs agree"
    if not passed:
        text = review.stopped or f"the first departure is {wrong[0].describe()}"
    elif not compared:
        text = "its mapping has no `outputs`, so nothing was compared"
    is_judged = bool(compared) or not passed
    headline = passed if is_judged else None, text[0].upper() + text[1:]
    page.write_page(folder / REPORT, telemetry, run, compared, headline, warnings)
    if compared:
        show_table(
            page.HEADINGS, [[c.name, verdict_word(c.agrees), *page.cells(c)] for c in compared]
        )
    for warning in warnings:
        say(f"warning: {warning}")
    say(verdict_word(passed) if is_judged else "DONE", f" {name}: {text}")
    say(f"Report: {folder / REPORT}")
    raise typer.Exit(0 if passed else 1)
