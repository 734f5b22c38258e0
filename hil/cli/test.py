"""`hil test`"""

from pathlib import Path
from typing import Annotated

import typer

from hil.cli.options import Assignments, LinkName, Out, Overwrite, RigName, Seed


def command(
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[SCENARIO|FOLDER]...",
            help="Files, folders, shipped names or their first part. All shipped ones by default.",
        ),
    ] = None,
    junit: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write JUnit XML, a case a requirement.")
    ] = None,
    out: Out = None,
    seed: Seed = None,
    assignments: Assignments = None,
    link: LinkName = "inproc",
    rig: RigName = None,
    overwrite: Overwrite = False,
) -> None:
    """Run many scenarios. All are checked before the first one starts."""
    from hil.cli.display import progress_bar, show_outcome, show_totals
    from hil.config.loading import load_rig, parse_overrides
    from hil.output_file import check_writable
    from hil.suite.collection import collect
    from hil.suite.execution import plan_folders, run_case
    from hil.suite.junit import write_junit

    changes = parse_overrides(assignments or ())
    loaded_rig = load_rig(rig, changes, link)
    cases = collect(targets or [], changes, seed, loaded_rig)
    if junit:
        check_writable(junit)
    root, folders = plan_folders(cases, out, overwrite)
    outcomes = []
    for case, folder in zip(cases, folders, strict=True):
        with progress_bar(case.name, folder) as bar:
            outcomes.append(run_case(case, loaded_rig, folder, bar.update))
        show_outcome(outcomes[-1])
    if junit:
        write_junit(outcomes, junit)
    show_totals(outcomes, root)
    raise typer.Exit(max(outcome.exit_status for outcome in outcomes))
