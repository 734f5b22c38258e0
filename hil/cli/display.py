"""What the commands print. Users' text goes in as Text, so that it is never read as markup."""

import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rich import box
from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeRemainingColumn
from rich.table import Table
from rich.text import Text

from hil.errors import LinkError

if TYPE_CHECKING:
    from hil.results.judging.verdicts import Verdict
    from hil.results.result import Result
    from hil.scenario.flight_software import FlightSoftware
    from hil.tools.suite.execution import Outcome

_REDRAW_S = 0.1
_LOG_LINE_S = 30.0
_MAX_WARNINGS = 10
_LOG_WIDTH = 200


def _console() -> Console:
    # A log file has no edge to wrap at.
    return Console(highlight=False, width=None if sys.stdout.isatty() else _LOG_WIDTH)


def say(*parts: str | Text) -> None:
    _console().print(Text.assemble(*parts), soft_wrap=True)


def announce(software: Iterable["FlightSoftware | None"]) -> None:
    """Says what code is about to be started."""
    for text in dict.fromkeys(each.started_text() for each in software if each):
        print(text, file=sys.stderr, flush=True)


def verdict_word(passed: bool) -> Text:
    return Text("PASS", "bold green") if passed else Text("FAIL", "bold red")


def show_table(headings: Sequence[str], rows: Sequence[Sequence[str | Text]]) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for index, heading in enumerate(headings):
        table.add_column(heading, overflow="fold", no_wrap=index == 0)
    for row in rows:
        table.add_row(*(Text.assemble(cell) for cell in row))
    console = _console()
    console.print(table)
    console.print()


class Bar:
    """Drawn only on a terminal, and from the loop's own thread, which it must not disturb."""

    def __init__(self, name: str) -> None:
        console = Console(stderr=True)
        self.progress = Progress(
            TextColumn("{task.description}", markup=False),
            BarColumn(),
            TextColumn("{task.fields[count]}"),
            TimeRemainingColumn(),
            console=console,
            transient=True,
            auto_refresh=False,
            disable=not console.is_terminal,
        )
        self._name = name
        self._task = self.progress.add_task(name, total=0, count="")
        self._due = self._next_line_due = 0.0

    def update(self, done_s: int, total_s: int, unit: str = "s") -> None:
        if not self.progress.disable:
            count = f"{done_s} of {total_s} {unit}"
            self._draw(self._name, completed=done_s, total=total_s, count=count)

    def tell(self, text: str) -> None:
        """What is being waited for. A log gets it as a line, now and then."""
        self._draw(text)
        if self.progress.disable and time.monotonic() >= self._next_line_due:
            print(text, file=sys.stderr, flush=True)
            self._next_line_due = time.monotonic() + _LOG_LINE_S

    def _draw(self, description: str, **fields: Any) -> None:
        if time.monotonic() >= self._due:
            self.progress.update(self._task, description=description, refresh=True, **fields)
            self._due = time.monotonic() + _REDRAW_S


@contextmanager
def progress_bar(name: str, folder: Path | None = None) -> Iterator[Bar]:
    bar = Bar(name)
    try:
        with bar.progress:
            yield bar
    except (KeyboardInterrupt, LinkError):
        if folder and any(folder.iterdir()):
            print(f"Stopped early. The run so far is in {folder}", file=sys.stderr)
        raise


def show_verdicts(verdicts: Sequence["Verdict"]) -> None:
    notes = any(verdict.note for verdict in verdicts)
    headings = ["requirement", "verdict", "value", "limit", "margin", "note"][: 5 + notes]
    rows = [
        (v.id, verdict_word(v.passed), v.value_text(), v.limit, v.margin_text(), v.note)
        for v in verdicts
    ]
    if rows:
        show_table(headings, [row[: len(headings)] for row in rows])


def show_result(result: "Result", is_new: bool = True) -> None:
    summary = result.summary
    show_verdicts(result.verdicts)
    for story in summary["faults"]:
        outcome = "no alarm"
        if story["cause"]:
            outcome = f"{story['cause']} at {story['detected_s']:g} s, response {story['response']}"
        say(f"{story['fault']} on {story['device']} at {story['injected_s']:g} s: {outcome}")
    for text in summary["caveats"]:
        say(Text("note", "yellow"), f": {text}")
    _show_warnings([(entry["time_s"], entry["text"]) for entry in summary["warnings"]])
    say(*_headline(summary["scenario"], result.passed, result.verdicts, summary["stopped"]))
    if is_new:
        speed = summary["simulated_s"] / summary["loop_s"]
        say(f"{summary['simulated_s']} s simulated in {summary['loop_s']:.2f} s ({speed:,.0f}×)")
    if (timing := summary["timing"]) and timing["speed"]:
        late = timing["lateness_ms"]
        say(
            f"{timing['overruns']} of {timing['ticks']} ticks overran; 99% began within "
            f"{late['p99']:.2f} ms, and the worst {late['worst']:.2f} ms late"
        )
    if result.folder:
        say(f"Report: {result.folder / 'report.html'}")


def show_outcome(outcome: "Outcome") -> None:
    words = _headline(outcome.name, outcome.exit_status == 0, outcome.verdicts, outcome.stopped)
    say(*words, ", but it differs from the baseline" if outcome.regressions else "")
    for regression in outcome.regressions:
        say("  against the baseline: ", regression.text)
    _show_warnings([(0.0, text) for text in outcome.warnings], "  ")
    show_verdicts([verdict for verdict in outcome.verdicts if not verdict.passed])


def show_totals(outcomes: Sequence["Outcome"], root: Path) -> None:
    passed = sum(outcome.exit_status == 0 for outcome in outcomes)
    say(f"{passed} of {len(outcomes)} scenarios passed. Reports: {root / 'index.html'}")


def _show_warnings(warnings: Sequence[tuple[float, str]], indent: str = "") -> None:
    """Each has its time, which is shown unless it is 0."""
    for time_s, text in warnings[:_MAX_WARNINGS]:
        when = f" at {time_s:g} s" if time_s else ""
        say(indent, Text("warning", "yellow"), f"{when}: {text}")
    if len(warnings) > _MAX_WARNINGS:
        say(f"{indent}{len(warnings) - _MAX_WARNINGS} more warnings are in the report.")


def _headline(
    name: str, passed: bool, verdicts: Sequence["Verdict"], stopped: str | None
) -> list[str | Text]:
    if stopped:
        return [verdict_word(False), f" {name}: {stopped}"]
    if not verdicts:
        return [Text("DONE", "bold"), f" {name}: it has no requirements, so nothing was judged"]
    met = sum(verdict.passed for verdict in verdicts)
    return [verdict_word(passed), f" {name}: {met} of {len(verdicts)} requirements met"]
