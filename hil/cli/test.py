"""`hil test`"""

from pathlib import Path
from typing import Annotated

import typer

from hil.cli.options import Assignments, LinkName, Out, Overwrite, Seed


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
    overwrite: Overwrite = False,
) -> None:
    """Run many scenarios. All are checked before the first one starts."""
    from hil.cli.display import progress_bar, show_outcome, show_totals
    from hil.config.loading import parse_overrides
    from hil.output_file import check_writable
    from hil.runner import check_link
    from hil.suite.collection import collect
    from hil.suite.execution import plan_folders, run_case
    from hil.suite.junit import write_junit

    check_link(link)
    cases = collect(targets or [], parse_overrides(assignments or ()), seed)
    if junit:
        check_writable(junit)
    root, folders = plan_folders(cases, out, overwrite)
    outcomes = []
    for case, folder in zip(cases, folders, strict=True):
        with progress_bar(case.name, folder) as progress:
            outcomes.append(run_case(case, folder, link, progress))
        show_outcome(outcomes[-1])
    if junit:
        write_junit(outcomes, junit)
    show_totals(outcomes, root)
    raise typer.Exit(max(outcome.exit_status for outcome in outcomes))
