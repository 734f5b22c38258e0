"""`hil test`"""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hil.cli import options
from hil.cli.compiling import wait_for_compiler
from hil.errors import InputError

if TYPE_CHECKING:
    from hil.tools.suite.execution import Job, Outcome


def command(
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[SCENARIO|FOLDER]...",
            help="Files, folders, shipped names or their first part. All shipped ones by default.",
        ),
    ] = None,
    tags: Annotated[
        list[str] | None, typer.Option("--tag", metavar="TAG", help="Only those with such a tag.")
    ] = None,
    skipped_tags: Annotated[
        list[str] | None, typer.Option("--skip-tag", metavar="TAG", help="None with such a tag.")
    ] = None,
    jobs: options.Jobs = None,
    junit: options.Junit = None,
    baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Fail on margins that shrank from these.")
    ] = None,
    tolerance: Annotated[
        float, typer.Option(metavar="PERCENT", min=0, max=100, help="How far a margin may shrink.")
    ] = 10.0,
    update_baseline: Annotated[
        bool, typer.Option("--update-baseline", help="Accept the margins of those that pass.")
    ] = False,
    out: options.Out = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    link: options.LinkName = "inproc",
    rig: options.RigName = None,
    overwrite: options.Overwrite = False,
    plugins: options.Plugins = None,
) -> None:
    """Run many scenarios side by side. All are checked before the first one starts."""
    from hil.cli.display import announce, say, show_outcome, show_totals
    from hil.files.output_file import check_outputs
    from hil.files.overrides import parse_overrides
    from hil.rig.loading import load_rig
    from hil.tools.parallel import core_count
    from hil.tools.suite.baseline import read_baseline
    from hil.tools.suite.collection import collect, with_tags
    from hil.tools.suite.execution import plan_jobs
    from hil.tools.suite.index_page import write_index
    from hil.tools.suite.junit import write_junit

    if update_baseline and not baseline:
        raise InputError("--update-baseline needs --baseline FILE.")
    changes = parse_overrides(assignments or ())
    loaded = load_rig(rig, changes, link)
    cases = with_tags(collect(targets or [], changes, seed, loaded), tags or [], skipped_tags or [])
    accepted = read_baseline(baseline, update_baseline) if baseline else None
    check_outputs(junit, baseline if update_baseline else None)
    if junit and baseline and junit.resolve() == baseline.resolve():
        raise InputError(f"--junit {junit}: is the baseline. Choose another name.")
    wait_for_compiler()
    announce(case.scenario.flight_software for case in cases)
    root, planned = plan_jobs(cases, loaded, out, overwrite)
    is_alone = loaded.rig.is_paced or loaded.rig.flight_computer is not None
    is_alone |= any(case.scenario.needs_port for case in cases)
    outcomes = []
    for outcome in _outcomes(planned, 1 if is_alone else min(jobs or core_count(), len(planned))):
        compares = accepted is not None and not update_baseline
        outcomes.append(accepted.judge(outcome, tolerance) if accepted and compares else outcome)
        show_outcome(outcomes[-1])
        if accepted and compares and outcome.name not in accepted.scenarios:
            say("  It is not in the baseline. Add it with --update-baseline.")
    outcomes.sort(key=lambda outcome: [case.name for case in cases].index(outcome.name))
    write_index(outcomes, root)
    if junit:
        write_junit(outcomes, junit)
    if accepted and baseline and update_baseline:
        accepted.save_with(outcomes, baseline)
    show_totals(outcomes, root)
    raise typer.Exit(max(outcome.exit_status for outcome in outcomes))


def _outcomes(planned: list["Job"], jobs: int) -> Iterator["Outcome"]:
    from hil.cli.display import progress_bar
    from hil.rig.stopping import StopRequest
    from hil.tools.parallel import on_cores
    from hil.tools.suite.execution import run_job

    if jobs > 1:
        longest_first = sorted(planned, key=lambda job: -job.case.scenario.duration_s)
        with StopRequest() as stop, stop.at_once():
            yield from on_cores(run_job, longest_first, jobs)
        return
    for job in planned:
        with progress_bar(job.case.name, job.folder) as bar:
            outcome = run_job(job, bar.update)
        yield outcome
