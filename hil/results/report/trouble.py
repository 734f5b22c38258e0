"""The top of a report: what failed, when, and what the run warned of."""

from html import escape

from hil.results.judging.review import Review
from hil.results.report.html import Html, link, moment, table

_MOST_WARNINGS = 8


def first_trouble_s(review: Review) -> float:
    """Where the cursor starts: at the first failure, or where the run stopped."""
    failed_s = [v.at_s for v in review.verdicts if not v.passed and v.at_s is not None]
    return min(failed_s, default=review.simulated_s if review.stopped else 0.0)


def failures(review: Review, chart_of: dict[int, int]) -> str:
    """In the order in which they happened."""
    failed = [(number, v) for number, v in enumerate(review.verdicts) if not v.passed]
    failed.sort(key=lambda each: review.simulated_s if each[1].at_s is None else each[1].at_s)
    rows = [
        [
            moment(verdict.at_s),
            link(verdict.id, f"#chart-{chart_of[number]}"),
            Html(escape(verdict.sentence()).replace("\n", "<br>")),
        ]
        for number, verdict in failed
    ]
    if review.stopped:
        rows.insert(0, [moment(review.simulated_s), "The run stopped", review.stopped])
    return table(["When", "What failed", ""], rows)


def warnings(review: Review) -> str:
    entries = [entry for entry in review.recording.log if entry.warning]
    rows = [[moment(entry.time_s), entry.text] for entry in entries[:_MOST_WARNINGS]]
    more = len(entries) - len(rows)
    note = f"<p>{more} more warnings are in the log.</p>" if more else ""
    return table(["When", "Alarm or warning"], rows) + note
