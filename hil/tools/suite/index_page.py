"""`index.html`: a suite's outcomes, with links to their reports."""

from collections.abc import Sequence
from pathlib import Path

from hil.files.run_folder import REPORT
from hil.results.report.html import Page, banner, link, table, verdict_cell
from hil.tools.suite.execution import Outcome

_MOST_WARNINGS = 10


def write_index(outcomes: Sequence[Outcome], root: Path) -> None:
    passed = sum(outcome.exit_status == 0 for outcome in outcomes)
    problems = [
        [outcome.name, text]
        for outcome in outcomes
        for text in (
            *([outcome.stopped] if outcome.stopped else []),
            *(f"{v.id}: {v.sentence()}" for v in outcome.verdicts if not v.passed),
            *(regression.text for regression in outcome.regressions),
        )
    ]
    warnings = [[each.name, text] for each in outcomes for text in each.warnings[:_MOST_WARNINGS]]
    headings = ["Scenario", "Verdict", "Met", "Tightest requirement", "Value", "Limit"]
    sections = {
        "Problems": table(["Scenario", "What is wrong"], problems),
        "Scenarios": table(headings, [_row(outcome) for outcome in outcomes]),
        "Warnings": table(["Scenario", f"Its first {_MOST_WARNINGS}"], warnings),
    }
    head = banner(passed == len(outcomes), f"{passed} of {len(outcomes)} scenarios passed")
    Page("Test results").write(root / "index.html", head, sections)


def _row(outcome: Outcome) -> list[str]:
    name, folder = outcome.name, outcome.folder
    if folder and (folder / REPORT).exists():
        name = link(name, f"{folder.name}/{REPORT}")
    met = f"{sum(verdict.passed for verdict in outcome.verdicts)} of {len(outcome.verdicts)}"
    tightest = min(outcome.verdicts, key=lambda verdict: verdict.slack(), default=None)
    about = [tightest.id, tightest.value_text(), tightest.limit] if tightest else [""] * 3
    return [name, verdict_cell(outcome.exit_status == 0), met, *about]
