"""A hunt's `report.html`."""

from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from hil.results.report.chart import COLOURS, LIMIT_COLOUR, Chart
from hil.results.report.html import Page, banner, facts, preformatted, table
from hil.tools.hunt import findings
from hil.tools.hunt.runs import Run
from hil.tools.hunt.space import Space

_STAGES = {
    "nominal": "nominal",
    "cover": "covering",
    "steer": "steered",
    "deepen": "deepening",
    "shrink": "shrinking",
    "edge": "at the edges",
}


def write_hunt_page(
    path: Path, space: Space, summary: dict[str, Any], runs: Sequence[Run], short_text: str
) -> None:
    scenario, failure = space.loaded.scenario, summary["failure"]
    page = Page(f"{summary['scenario']}: hunt", scenario.description)
    margins = {each["id"]: each for each in summary["least_margins"]}
    sections = {}
    if failure:
        about = margins.get(failure["requirement"])
        causes = table(*findings.cause_table(summary))
        sections["What matters"] = f"<p>{escape(failure['text'])}</p>{causes}"
        sections["Where the edges lie"] = page.grid(_edges(space, failure, about, runs))
        sections["The short scenario"] = preformatted(short_text) + preformatted(summary["command"])
    sections["Least margins"] = table(*findings.margin_table(summary))
    sections["The search"] = page.grid(filter(None, (_progress(e, runs) for e in margins.values())))
    sections["What it covered"] = table(*findings.coverage_table(summary))
    if not failure:
        sections["The nearest run"] = preformatted(summary["command"])
    head = banner(False if failure else None, findings.headline(summary))
    head += "".join(banner(None, text) for text in summary["caveats"])
    counts = ", ".join(f"{count} {_STAGES[stage]}" for stage, count in summary["runs"].items())
    head += facts({"Runs": counts, "Seed": scenario.seed, "gnc-hil": summary["version"]})
    page.write(path, head, sections)


def _margin_chart(title: str, about: dict[str, Any], x_title: str, ends: Sequence[Any]) -> Chart:
    unit = f"margin, {about['unit']}" if about["unit"] else "margin"
    chart = Chart(title, unit, shaded=False, x_title=x_title, height_px=260)
    limit = {"color": LIMIT_COLOUR, "dash": "dash", "width": 1}
    chart.traces.append({"x": ends, "y": [0, 0], "mode": "lines", "line": limit, "name": "limit"})
    return chart


def _progress(about: dict[str, Any], runs: Sequence[Run]) -> Chart | None:
    name = about["id"]
    having = [run for run in runs if name in run.margins() and run.stage not in ("shrink", "edge")]
    if len({run.margins()[name] for run in having}) < 2:
        return None
    chart = _margin_chart(name, about, "run", [having[0].number, having[-1].number])
    for (stage, words), colour in zip(_STAGES.items(), COLOURS, strict=False):
        if pairs := [(run.number, run.margins()[name]) for run in having if run.stage == stage]:
            chart.points(words, np.array(pairs)[:, 0], np.array(pairs)[:, 1], colour)
    return chart


def _edges(
    space: Space, failure: dict[str, Any], about: dict[str, Any] | None, runs: Sequence[Run]
) -> Iterator[Chart]:
    """The margin along each cause, from the runs that differ from the shrunken one only there."""
    case = {cause["key"]: cause["value"] for cause in failure["causes"]}
    for cause in failure["causes"] if about else ():
        assert about is not None
        key, axis = cause["key"], space.axes.get(cause["key"])
        if axis is None or not axis.along:
            continue
        pairs = sorted(
            (axis.position(run.case[key]), run.margins()[about["id"]])
            for run in runs
            if key in run.case and run.case | {key: case[key]} == case
            if about["id"] in run.margins()
        )
        if len(pairs) > 1:
            x, y = zip(*pairs, strict=True)
            chart = _margin_chart(cause["name"], about, axis.along, [x[0], x[-1]])
            style = {"line": {"color": COLOURS[0], "width": 1}, "name": "runs"}
            chart.traces.append({"x": x, "y": y, "mode": "lines+markers", **style})
            yield chart
