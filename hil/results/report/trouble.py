"""The top of a report: what failed, when, and what the run warned of."""

import math
from html import escape
from operator import itemgetter

from hil.results.judging.review import Review
from hil.results.judging.verdicts import Verdict
from hil.results.report.html import Html, link, moment, table, verdict_cell

_MOST_WARNINGS = 8
_FAIL, _WARNING = verdict_cell(False), Html('<b class="warn">warning</b>')


def first_trouble_s(review: Review) -> float:
    """Where the cursor starts: at the first failure, or where the run stopped."""
    failed_s = [v.at_s for v in review.verdicts if not v.passed and v.at_s is not None]
    return min(failed_s, default=review.simulated_s if review.stopped else 0.0)


def failure_order(verdict: Verdict) -> tuple[bool, float]:
    """The earliest failure comes first, and all that passed keep their order at the end."""
    return verdict.passed, math.inf if verdict.passed or verdict.at_s is None else verdict.at_s


def trouble_table(review: Review, chart_of: dict[int, int]) -> str:
    """Injected faults, warnings and failures, in the order in which they came."""
    warned = [entry for entry in review.recording.log if entry.warning]
    if review.passed and not warned:
        return ""
    timed: list[tuple[float, str, str]] = [
        (story.injected_s, "fault injected", f"{story.fault} on {story.device}")
        for story in review.faults[:_MOST_WARNINGS]
    ]
    timed += [(entry.time_s, _WARNING, entry.text) for entry in warned[:_MOST_WARNINGS]]
    unjudged: dict[str, list[str]] = {}  # by the reason
    for number, verdict in enumerate(review.verdicts):
        name = link(verdict.id, f"#chart-{chart_of[number]}")
        if not verdict.passed and verdict.at_s is None:
            unjudged.setdefault(verdict.note, []).append(name)
        elif not verdict.passed:
            timed.append((verdict.at_s or 0.0, _FAIL, Html(f"{name}: {_words(verdict)}")))
    if review.stopped:
        timed.append((review.simulated_s, Html('<b class="fail">STOPPED</b>'), review.stopped))
    rows = [[moment(at_s), *cells] for at_s, *cells in sorted(timed, key=itemgetter(0))]
    rows += [["", _FAIL, Html(f"{', '.join(ids)}: {escape(why)}")] for why, ids in unjudged.items()]
    more = len(warned) - _MOST_WARNINGS
    note = f"<p>{more} more warnings are in the log.</p>" if more > 0 else ""
    return table(["When", "What", ""], rows) + note


def _words(verdict: Verdict) -> str:
    return escape(verdict.sentence()).replace("\n", "<br>")
