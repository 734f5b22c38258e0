"""`hil run` and `hil serve`"""

from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hil.cli import options
from hil.cli.compiling import LONG_RUN_S, wait_for_compiler
from hil.errors import InputError

if TYPE_CHECKING:
    from hil.rig.loading import LoadedRig
    from hil.scenario.loading import LoadedScenario


def run(
    scenario: options.ScenarioName,
    out: options.Out = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    link: options.LinkName = "inproc",
    rig: options.RigName = None,
    realtime: options.Realtime = False,
    speed: options.Speed = None,
    wait: options.Wait = None,
    overwrite: options.Overwrite = False,
    plugins: options.Plugins = None,
    console: options.Console = False,
    console_port: options.ConsolePort = 0,
) -> None:
    """Run a scenario, judge it, and write its recording, summary and report."""
    from hil.rig.loading import load_rig
    from hil.scenario.loading import load_scenario

    changes = options.rig_changes(assignments, realtime=realtime, speed=speed, wait=wait)
    _run(
        load_scenario(scenario, changes, seed),
        load_rig(rig, changes, link),
        out,
        overwrite,
        console_port if console or console_port else None,
    )


def serve(
    scenario: options.ScenarioName,
    port: options.MainPort = None,
    baud: options.Baud = None,
    box_ports: options.BoxPorts = None,
    free_running: Annotated[
        bool, typer.Option("--free-running", help="Real time, never waiting for a late answer.")
    ] = False,
    out: options.Out = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    rig: options.RigName = None,
    realtime: options.Realtime = False,
    speed: options.Speed = None,
    wait: options.Wait = None,
    overwrite: options.Overwrite = False,
    plugins: options.Plugins = None,
    console: options.Console = False,
    console_port: options.ConsolePort = 0,
) -> None:
    """Run a scenario as the spacecraft, for a flight computer on a serial port."""
    from hil.rig.loading import load_rig
    from hil.scenario.loading import load_scenario

    changes = options.rig_changes(
        assignments,
        realtime=realtime,
        speed=speed,
        wait=wait,
        port=port,
        baud=baud,
        box_ports=box_ports,
        free_running=free_running,
    )
    loaded = load_rig(rig, changes)
    if loaded.rig.flight_computer is None:
        raise InputError("hil serve needs --port, or a --rig that has a flight_computer.")
    _run(
        load_scenario(scenario, changes, seed),
        loaded,
        out,
        overwrite,
        console_port if console or console_port else None,
    )


def _run(
    scenario: "LoadedScenario",
    rig: "LoadedRig",
    out: Path | None,
    overwrite: bool,
    console_port: int | None,
) -> None:
    from hil.cli.console.command import beside
    from hil.cli.display import announce, progress_bar, show_result
    from hil.files.run_folder import choose_folder
    from hil.rig.bench import Bench
    from hil.runner import run_bench

    bench = Bench(scenario, rig)
    if bench.wiring.is_paced or bench.duration_s >= LONG_RUN_S:
        wait_for_compiler()
    announce([bench.scenario.flight_software])
    with nullcontext() if console_port is None else beside(bench, console_port) as console:
        folder = choose_folder(out, bench.name, overwrite)
        with progress_bar(bench.name, folder) as bar:
            result = run_bench(bench, folder, bar.update, bar.tell, [console[0]] if console else [])
        show_result(result)
        if console:
            console[1]("passed" if result.passed else "failed")
    raise typer.Exit(0 if result.passed else 1)
