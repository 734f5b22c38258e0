"""A campaign's `report.html`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from hil.results.report.chart import COLOURS, LIMIT_COLOUR, Chart
from hil.results.report.html import Page, banner, facts, folded, preformatted, table
from hil.scenario.requirements import Requirement
from hil.scenario.scenario import Scenario
from hil.tools.campaign.results import TrialResult
from hil.tools.campaign.tables import rate_text, requirement_table, run_table

_MAX_RUN_ROWS = 1000
_MAX_POINTS = 5000


def write_campaign_page(
    path: Path, scenario: Scenario, summary: dict[str, Any], results: Sequence[TrialResult]
) -> None:
    page = Page(f"{summary['scenario']}: campaign", scenario.description)
    worst_first = sorted(results, key=TrialResult.badness, reverse=True)[:_MAX_RUN_ROWS]
    listed = results if results[0].case and len(results) <= _MAX_RUN_ROWS else worst_first
    runs = table(*run_table(listed, scenario.campaign.may_fail))
    numeric = [each for each in summary["requirements"] if each["values"]]
    varied = [each for each in numeric if each["values"]["min"] < each["values"]["max"]]
    limits = {requirement.id: requirement for requirement in scenario.requirements}
    sections = {
        "Requirements": table(*requirement_table(summary)),
        "The worst run": preformatted(summary["worst_run"]["command"]),
        "Distributions": page.grid(_histogram(e, results, limits.get(e["id"])) for e in varied),
        "What matters most": page.grid(filter(None, (_scatter(e, results) for e in varied))),
        "Runs": runs if listed is results else folded(f"The {len(listed)} worst, in order", runs),
    }
    head = banner(summary["passed"], f"Runs passed: {rate_text(summary['pass_rate'])}")
    head += "".join(banner(None, text) for text in summary["caveats"])
    head += facts(
        {
            "Seed": scenario.seed,
            "Varied": ", ".join(scenario.campaign.vary),
            "gnc-hil": summary["version"],
        }
    )
    page.write(path, head, sections)


def _values(name: str, results: Sequence[TrialResult]) -> list[tuple[TrialResult, float]]:
    return [
        (r, v.value)
        for r in results
        for v in r.verdicts
        if v.id == name and isinstance(v.value, float)
    ]


def _histogram(
    about: dict[str, Any], results: Sequence[TrialResult], requirement: Requirement | None
) -> Chart:
    chart = Chart(
        about["id"],
        "runs",
        about["limit"],
        shaded=False,
        x_title=about["unit"] or "value",
        height_px=200,
    )
    values = [value for _, value in _values(about["id"], results)]
    chart.traces.append(
        {"type": "histogram", "x": values, "nbinsx": 25, "marker": {"color": COLOURS[0]}}
    )
    limits = [] if requirement is None else [requirement.min, requirement.max]
    if requirement and requirement.within_s is not None:
        limits = [requirement.within_s]
    # A limit far from every run would squeeze them all into one bar.
    reach = 5.0 * (max(values) - min(values))
    for limit in (
        each
        for each in limits
        if each is not None and min(values) - reach < each < max(values) + reach
    ):
        line = {"color": LIMIT_COLOUR, "dash": "dash"}
        chart.traces.append(
            {
                "x": [limit, limit],
                "y": [0, len(values) / 5],
                "mode": "lines",
                "line": line,
                "name": "limit",
            }
        )
    return chart


def _scatter(about: dict[str, Any], results: Sequence[TrialResult]) -> Chart | None:
    setting = about["influences"][0]["setting"] if about["influences"] else ""
    found = [
        ((r.drawn | r.parameter_errors).get(setting), y) for r, y in _values(about["id"], results)
    ]
    pairs = [(x, y) for x, y in found if isinstance(x, int | float)][:_MAX_POINTS]
    if not pairs:
        return None
    chart = Chart(about["id"], about["unit"], shaded=False, x_title=setting, height_px=220)
    x, y = zip(*pairs, strict=True)
    chart.traces.append(
        {"x": x, "y": y, "mode": "markers", "marker": {"color": COLOURS[0], "size": 5}}
    )
    return chart
