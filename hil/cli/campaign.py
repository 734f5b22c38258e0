"""`hil campaign`"""

import sys
from typing import Annotated, Any

import typer

from hil.cli import many_runs, options
from hil.cli.compiling import wait_for_compiler
from hil.errors import InputError
from hil.files.version import __version__

_MAX_CASE_ROWS = 200


def command(
    scenario: options.ScenarioName,
    runs: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=1_000_000, help="Of each case.")
    ] = None,
    spreads: many_runs.Spreads = None,
    jobs: options.Jobs = None,
    scheduler: many_runs.Scheduler = None,
    out: many_runs.Out = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    rig_name: many_runs.RigName = None,
    overwrite: many_runs.Overwrite = False,
    keep_old_runs: Annotated[
        bool,
        typer.Option(
            "--keep-old-runs", help="Resume the first release's campaign in --out, unchecked."
        ),
    ] = False,
    plugins: options.Plugins = None,
) -> None:
    """Run a scenario many times, with other seeds, settings or faults."""
    from hil.cli.display import announce, say, show_table, verdict_word
    from hil.files.output_file import write_json
    from hil.files.run_folder import REPORT, SUMMARY, check_no_run
    from hil.tools.campaign.page import write_campaign_page
    from hil.tools.campaign.plan import plan_trials
    from hil.tools.campaign.results import TrialResult, caveats, run_trial
    from hil.tools.campaign.statistics import summarise
    from hil.tools.campaign.store import Store
    from hil.tools.campaign.tables import rate_text, requirement_table, run_table

    loaded, rig = many_runs.load(scenario, rig_name, assignments, spreads, seed)
    trials, may_fail = plan_trials(loaded, runs, rig), loaded.scenario.campaign.may_fail
    check_no_run(out)
    wait_for_compiler()
    announce([loaded.scenario.flight_software])
    store = Store("campaign", TrialResult, loaded, rig)
    folder = out or store.unfinished_or_fresh(lambda _, count: count >= len(trials))
    store.open(folder, overwrite, keep_old_runs)
    for trial in trials:
        old = store.results.get(trial.number)
        planned = trial.case, trial.seed, list(trial.drawn)
        if old and (old.case, old.seed, list(old.drawn)) != planned:
            raise InputError(
                f"{folder}: its run {old.number} has another case, seed or `vary`. "
                "Choose another folder, or use --overwrite."
            )
    left = [trial for trial in trials if trial.number not in store.results]
    if done := len(trials) - len(left):
        print(f"{done} of {len(trials)} runs are already in {folder}", file=sys.stderr)
    if left:
        with many_runs.working(loaded, folder, jobs, scheduler, len(left)) as (workers, bar):
            for count, line in enumerate(workers.map(run_trial, left), start=done + 1):
                store.add(line)
                bar.update(count, len(trials), "runs")
    results = [store.results[trial.number] for trial in trials]
    worst = trials[max(results, key=TrialResult.badness).number - 1]
    summary: dict[str, Any] = {"scenario": loaded.name, "version": __version__}
    summary |= summarise(results, may_fail) | {"caveats": caveats(results)}
    summary["worst_run"] = {
        "number": worst.number,
        "command": worst.command(scenario, assignments or (), rig_name),
    }
    write_json(folder / SUMMARY, summary)
    write_campaign_page(folder / REPORT, loaded.scenario, summary, results)
    if results[0].case and len(results) <= _MAX_CASE_ROWS:
        show_table(*run_table(results, may_fail))
    if summary["requirements"]:
        show_table(*requirement_table(summary))
    else:
        say("The scenario has no requirements, so nothing was judged.")
    for text in summary["caveats"]:
        say(f"note: {text}")
    say(
        verdict_word(summary["passed"]),
        f" {loaded.name}: runs passed: {rate_text(summary['pass_rate'])}",
    )
    say(f"The worst is run {worst.number}: {summary['worst_run']['command']}")
    say(f"Report: {folder / REPORT}")
    raise typer.Exit(0 if summary["passed"] else 1)
