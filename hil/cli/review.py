"""`hil report`, `hil check` and `hil diff`: a second look at runs that have been made."""

import math
from pathlib import Path
from typing import Annotated

import typer

from hil.cli import options
from hil.errors import InputError

_MAX_ROWS = 25


def report(
    source: options.RecordingPath,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where to write. Beside it by default.")
    ] = None,
) -> None:
    """Write a recording's report and summary again."""
    from hil.files.run_folder import check_beside
    from hil.results.recording.reader import Recording

    path = Recording(source).path
    check_beside(out or path.parent, path)
    finish(path, out or path.parent)


def finish(source: Path, folder: Path | None = None) -> None:
    """Judges a recording, writes its report and summary, shows them, and exits."""
    from hil.cli.display import show_result
    from hil.results.judging.review import Review
    from hil.results.recording.reader import Recording
    from hil.results.report.page import write_results
    from hil.results.result import Result

    review = Review(Recording(source))
    write_results(review, folder or source)
    show_result(Result(review, folder or source), is_new=False)
    raise typer.Exit(0 if review.passed else 1)


def check(
    source: options.RecordingPath,
    requirements: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Requirements and events, or a scenario that has them."),
    ] = None,
    junit: options.Junit = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write a report and a summary here.")
    ] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace the report and summary that --out holds.")
    ] = False,
) -> None:
    """Judge a past run, by its own requirements or by new ones."""
    from hil.cli.display import show_result
    from hil.files.output_file import check_outputs
    from hil.files.run_folder import check_beside, check_folder
    from hil.results.judging.review import Review
    from hil.results.recording.reader import Recording
    from hil.results.report.page import write_results
    from hil.results.result import Result
    from hil.scenario.criteria import load_criteria, recorded_goals
    from hil.tools.suite.execution import outcome_of
    from hil.tools.suite.junit import write_junit

    recording, criteria = Recording(source), None
    if requirements:
        start = recording.start
        goals = recorded_goals(start.scenario, recording.path)
        criteria = load_criteria(
            requirements, recording.signals, start.known_events, recording.check_support, goals
        )
    check_outputs(junit)
    if out:
        check_folder(out, overwrite)
        check_beside(out, recording.path)
    review = Review(recording, criteria)
    result = Result(review, out)
    if out:
        write_results(review, out)
    if junit:
        write_junit([outcome_of(result)], junit)
    show_result(result, is_new=False)
    raise typer.Exit(0 if review.passed else 1)


def diff(
    old: Annotated[Path, typer.Argument(metavar="A", help="A run's folder, or its run.mcap.")],
    new: Annotated[Path, typer.Argument(metavar="B", help="Another.")],
    tolerances: Annotated[
        list[str] | None,
        typer.Option(
            "--tolerance", metavar="[SIGNAL=]X", help="Allow this much. SIGNAL may have *."
        ),
    ] = None,
    relative: Annotated[
        float, typer.Option(metavar="X", min=0, help="Also allow this fraction of A's value.")
    ] = 0.0,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Plot the signals that differ.")
    ] = None,
) -> None:
    """Compare two runs' signals."""
    from hil.cli.display import say, show_table, verdict_word
    from hil.results.judging.comparison import Comparison
    from hil.results.recording.reader import Recording
    from hil.results.report.comparison_page import (
        DIFFERENCE_HEADINGS,
        difference_rows,
        write_comparison,
    )

    a, b = Recording(old), Recording(new)
    if html and html.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--html {html}: must end in .html.")
    comparison = Comparison(a, b, dict(map(_tolerance, tolerances or ())), relative)
    rows = difference_rows(comparison, a)
    if rows:
        show_table(DIFFERENCE_HEADINGS, rows[:_MAX_ROWS])
    for line in dict.fromkeys((*comparison.notes, *comparison.mismatches)):
        say(line)
    text = f"{len(rows)} of {len(comparison.signals)} signals differ, in {comparison.rows} rows"
    text += ", but the runs do not match as a whole" * bool(comparison.mismatches and not rows)
    say(verdict_word(comparison.is_same), f" {text}")
    if html:
        write_comparison(a, b, comparison, html, comparison.is_same, text)
    raise typer.Exit(0 if comparison.is_same else 1)


def _tolerance(text: str) -> tuple[str, float]:
    pattern, _, number = text.rpartition("=")
    try:
        limit = float(number)
    except ValueError:
        limit = math.nan
    if not limit >= 0.0:
        raise InputError(f"--tolerance {text}: must be a number, or as in 'truth.*=0.01'.")
    return pattern or "*", limit
