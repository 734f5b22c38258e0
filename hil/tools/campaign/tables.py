"""A campaign's results as rows of text, for the terminal and for its page."""

from collections.abc import Sequence
from typing import Any

from hil.tools.campaign.results import TrialResult
from hil.tools.campaign.statistics import is_accepted

Table = tuple[list[str], list[list[str]]]


def rate_text(rate: dict[str, Any]) -> str:
    low, high = rate["bounds_95"]
    return f"{rate['passed']} of {rate['runs']} ({100 * low:.1f} to {100 * high:.1f}%)"


def requirement_table(summary: dict[str, Any]) -> Table:
    rows = []
    for each in summary["requirements"]:
        values = each["values"]
        spread = [f"{values[key]:.4g}" if values else "" for key in ("min", "median", "max")]
        influences = ", ".join(
            f"{'size of ' * i['by_size']}{i['setting']} ({i['correlation']:+.2f})"
            for i in each["influences"]
        )
        limit = f"{each['limit']} {each['unit'] * ('within' not in each['limit'])}".strip()
        rows.append([each["id"], rate_text(each["pass_rate"]), *spread, limit, influences])
    return [
        "requirement",
        "passed (95% bounds)",
        "least",
        "median",
        "most",
        "limit",
        "matters most",
    ], rows


def run_table(results: Sequence[TrialResult], may_fail: Sequence[str]) -> Table:
    has_faults = any(result.faults for result in results)
    headings = ["run", *(["detected after", "cause named", "response"] * has_faults)]
    rows = []
    for result in results:
        story = result.faults[-1] if result.faults else None
        found = (
            [story.delay_text(), story.cause_text(), story.response or ""] if story else [""] * 3
        )
        shown = [f"{v:.3g}" if isinstance(v, float) else v or "" for v in result.shown.values()]
        failed = result.stopped or ", ".join(v.id for v in result.verdicts if not v.passed)
        known = " (accepted)" if is_accepted(result, may_fail) else ""
        verdict = "passed" if result.passed else f"failed{known}: {failed}"
        rows.append(
            [f"{result.number} {result.case}".strip(), *(found * has_faults), *shown, verdict]
        )
    return [*headings, *results[0].shown, "outcome"], rows
