"""`hil hunt`"""

import shlex
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from hil.cli import many_runs, options
from hil.cli.compiling import wait_for_compiler
from hil.errors import InputError
from hil.files.version import __version__

if TYPE_CHECKING:
    from hil.tools.hunt.runs import Stage


def command(
    scenario: options.ScenarioName,
    runs: Annotated[
        int, typer.Option(metavar="N", min=1, max=100_000, help="Give up after this many.")
    ] = 200,
    spreads: many_runs.Spreads = None,
    jobs: options.Jobs = None,
    scheduler: many_runs.Scheduler = None,
    out: many_runs.Out = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    rig_name: many_runs.RigName = None,
    overwrite: many_runs.Overwrite = False,
    plugins: options.Plugins = None,
) -> None:
    """Search a scenario's envelope for a run that fails, and shrink it to its causes."""
    from hil.cli.display import announce
    from hil.files.output_file import write_json
    from hil.files.run_folder import REPORT, SUMMARY, check_no_run, writing
    from hil.tools.campaign.store import Store
    from hil.tools.hunt import findings
    from hil.tools.hunt.hunt import hunt
    from hil.tools.hunt.page import write_hunt_page
    from hil.tools.hunt.runs import Run, Runs
    from hil.tools.hunt.short_scenario import FAILURE_FILE, NEAREST_FILE, write_short_scenario
    from hil.tools.hunt.space import Space

    loaded, rig = many_runs.load(scenario, rig_name, assignments, spreads, seed)
    check_no_run(out)
    if out and Path(scenario).resolve() in [
        out.resolve() / n for n in (FAILURE_FILE, NEAREST_FILE)
    ]:
        raise InputError(f"{out}: holds the scenario that is hunted. Choose another folder.")
    space = Space(loaded, rig)
    wait_for_compiler()
    announce([loaded.scenario.flight_software])
    store = Store("hunt", Run, loaded, rig)
    folder = out or store.unfinished_or_fresh(lambda each, _: (each / SUMMARY).exists())
    store.open(folder, overwrite)
    with writing(folder):  # so that an earlier outcome never stands beside later runs
        for name in (SUMMARY, REPORT, FAILURE_FILE, NEAREST_FILE) if store.was_there else ():
            (folder / name).unlink(missing_ok=True)
    if store.results:
        print(f"{len(store.results)} runs are already in {folder}", file=sys.stderr)
    with many_runs.working(loaded, folder, jobs, scheduler, runs) as (workers, bar):

        def tell(stage: "Stage") -> None:
            if stage in ("nominal", "cover", "steer"):
                bar.update(len(store.results) - 1, runs, "runs")
            else:
                bar.tell(f"A failure is found, and is being shrunk: run {len(store.results)}")

        made = Runs(space, store, workers, tell)
        failure = hunt(made, runs)
    summary: dict[str, Any] = {"scenario": loaded.name, "version": __version__}
    summary |= findings.summarise(space, made.of(), failure)
    shown = failure.shrunken if failure else findings.nearest(made.of())
    path = folder / (FAILURE_FILE if failure else NEAREST_FILE)
    about = findings.headline(summary) if failure else "The hunt's run with the least margin"
    text = write_short_scenario(path, scenario, space.trial(shown.number, shown.case).load(), about)
    words = ["hil", "run", str(path), *(["--rig", rig_name] if rig_name else [])]
    words += [f"--set={each}" for each in assignments or () if each.strip().startswith("rig.")]
    summary["command"] = shlex.join(words + [f"--plugin={file}" for file in plugins or ()])
    write_hunt_page(folder / REPORT, space, summary, made.of(), text)
    write_json(folder / SUMMARY, summary)
    _show(summary, folder / REPORT)
    raise typer.Exit(1 if failure else 0)


def _show(summary: dict[str, Any], report: Path) -> None:
    from hil.cli.display import say, show_table, verdict_word
    from hil.tools.hunt import findings

    failure = summary["failure"]
    if failure is None:
        show_table(*findings.margin_table(summary))
        show_table(*findings.coverage_table(summary))
    elif failure["causes"]:
        show_table(*findings.cause_table(summary))
    for text in summary["caveats"]:
        say(f"note: {text}")
    words = f"{summary['scenario']}: {findings.headline(summary)}"
    if failure:
        say(verdict_word(False), f" {words}\n{failure['text']}")
    else:
        say(words)
    say(f"{'Repeat it' if failure else 'Repeat the nearest run'}: {summary['command']}")
    say(f"Report: {report}")
