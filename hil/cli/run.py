"""`hil run`"""

from pathlib import Path

import typer

from hil.cli.options import Assignments, LinkName, Out, Overwrite, ScenarioName, Seed


def command(
    scenario: ScenarioName,
    out: Out = None,
    seed: Seed = None,
    assignments: Assignments = None,
    link: LinkName = "inproc",
    overwrite: Overwrite = False,
) -> None:
    """Run a scenario, judge it, and write its recording, summary and report."""
    from hil.cli.display import progress_bar, show_result
    from hil.config.loading import load_scenario, parse_overrides
    from hil.rig.bench import Bench
    from hil.run_folder import fresh_folder, prepare_folder
    from hil.runner import check_link, run_bench

    check_link(link)
    bench = Bench(load_scenario(scenario, parse_overrides(assignments or ()), seed))
    if out is None:
        out = fresh_folder(Path("runs"), bench.name)
    else:
        prepare_folder(out, overwrite)
    with progress_bar(bench.name, out) as progress:
        result = run_bench(bench, out, link, progress)
    show_result(result)
    raise typer.Exit(0 if result.passed else 1)
