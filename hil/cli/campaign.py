"""`hil campaign`"""

import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from hil.cli import options
from hil.cli.compiling import wait_for_compiler
from hil.errors import LinkError
from hil.files.version import __version__

if TYPE_CHECKING:
    from hil.tools.campaign.plan import Trial
    from hil.tools.campaign.results import Store

_MAX_CASE_ROWS = 200


def command(
    scenario: options.ScenarioName,
    runs: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=1_000_000, help="Of each case.")
    ] = None,
    spreads: Annotated[
        list[str] | None,
        typer.Option(
            "--vary", metavar="KEY=SPREAD", help="As in 'environment.ap={uniform: [5, 80]}'."
        ),
    ] = None,
    jobs: options.Jobs = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where to write, or to resume.")
    ] = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Start again; do not resume.")
    ] = False,
    plugins: options.Plugins = None,
) -> None:
    """Run a scenario many times, with other seeds, settings or faults."""
    from hil.cli.display import announce, say, show_table, verdict_word
    from hil.files.output_file import write_json
    from hil.files.overrides import parse_overrides
    from hil.files.run_folder import REPORT, SUMMARY, check_no_run
    from hil.scenario.loading import load_scenario
    from hil.tools.campaign.page import write_campaign_page
    from hil.tools.campaign.plan import plan_trials
    from hil.tools.campaign.results import Store, TrialResult
    from hil.tools.campaign.statistics import summarise
    from hil.tools.campaign.tables import rate_text, requirement_table, run_table

    changes = parse_overrides(assignments or ())
    for spread in parse_overrides(spreads or (), "--vary"):
        changes.append(
            replace(spread, key="campaign.vary", value={spread.key: replace(spread, replaces=True)})
        )
    loaded = load_scenario(scenario, changes, seed)
    trials, may_fail = plan_trials(loaded, runs), loaded.scenario.campaign.may_fail
    check_no_run(out)
    wait_for_compiler()
    announce([loaded.scenario.flight_software])
    jobs = 1 if loaded.scenario.needs_port else jobs
    store = Store(loaded, out, len(trials), overwrite)
    _run_the_rest(loaded.name, trials, store, jobs, scheduler)
    results = [store.results[trial.number] for trial in trials]
    worst = trials[max(results, key=TrialResult.badness).number - 1]
    summary: dict[str, Any] = {"scenario": loaded.name, "version": __version__}
    summary |= summarise(results, may_fail)
    summary["worst_run"] = {
        "number": worst.number,
        "command": worst.command(scenario, assignments or ()),
    }
    write_json(store.folder / SUMMARY, summary)
    write_campaign_page(store.folder / REPORT, loaded.scenario, summary, results)
    if results[0].case and len(results) <= _MAX_CASE_ROWS:
        show_table(*run_table(results, may_fail))
    if summary["requirements"]:
        show_table(*requirement_table(summary))
    else:
        say("The scenario has no requirements, so nothing was judged.")
    say(
        verdict_word(summary["passed"]),
        f" {loaded.name}: runs passed: {rate_text(summary['pass_rate'])}",
    )
    say(f"The worst is run {worst.number}: {summary['worst_run']['command']}")
    say(f"Report: {store.folder / REPORT}")
    raise typer.Exit(0 if summary["passed"] else 1)


def _run_the_rest(
    name: str, trials: list["Trial"], store: "Store", jobs: int | None, scheduler: str | None
) -> None:
    from hil.cli.display import progress_bar
    from hil.rig.stopping import StopRequest
    from hil.tools.campaign.results import run_trial
    from hil.tools.parallel import core_count, on_cluster, on_cores

    left = [trial for trial in trials if trial.number not in store.results]
    if done := len(trials) - len(left):
        print(f"{done} of {len(trials)} runs are already in {store.folder}", file=sys.stderr)
    if not left:
        return
    jobs = min(jobs or core_count(), len(left))
    lines = on_cluster(run_trial, left, scheduler) if scheduler else on_cores(run_trial, left, jobs)
    try:
        with progress_bar(name) as bar, StopRequest() as stop, stop.at_once(), closing(lines):
            for count, line in enumerate(lines, start=done + 1):
                store.add(line)
                bar.update(count, len(trials), "runs")
    except (KeyboardInterrupt, LinkError):
        print(f"Stopped early. The same command resumes from {store.folder}", file=sys.stderr)
        raise
