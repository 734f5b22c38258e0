"""What a hunt found and what it covered, as `summary.json` holds it and as rows of text."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from hil.tools.campaign.axis import SIGMAS, Axis
from hil.tools.campaign.results import caveats
from hil.tools.campaign.tables import Table
from hil.tools.hunt.edges import Edge
from hil.tools.hunt.hunt import Failure
from hil.tools.hunt.runs import STOPPED, Run
from hil.tools.hunt.space import SEED, STATION_ERRORS, Space

_SEARCHING = ("cover", "steer")
_UNSTEERED = {SEED: "the noise (seed)", STATION_ERRORS: "the tracking stations' errors"}


def searched(runs: Sequence[Run]) -> list[Run]:
    return [run for run in runs if run.stage in _SEARCHING and run.result]


def nearest(runs: Sequence[Run]) -> Run:
    """The one with the least margin, for its limit."""
    made = [(run.result.badness(), run) for run in runs if run.result]
    return max(made, key=lambda pair: pair[0])[1]


def summarise(space: Space, runs: Sequence[Run], failure: Failure | None) -> dict[str, Any]:
    return {
        "found": failure is not None,
        "failure": failure and _failure(space, runs, failure),
        "searched": len(searched(runs)),
        "runs": dict(Counter(run.stage for run in runs)),
        "least_margins": _least_margins(runs),
        "covered": _covered(space, searched(runs)),
        "caveats": _caveats(space, runs),
    }


def headline(summary: dict[str, Any]) -> str:
    count = summary["searched"]
    if (failure := summary["failure"]) is None:
        return f"No failure was found in {count} runs. That does not show that there is none."
    what = f"{failure['requirement']} fails" if failure["requirement"] else "The run stops"
    if not failure["causes"]:
        return f"{what} in the nominal run, with nothing varied."
    return f"{what}. It was found in {failure['runs_to_find']} runs."


def cause_table(summary: dict[str, Any]) -> Table:
    rows = [
        [each["name"], each["nominal"], each["failing"], " ".join(e["text"] for e in each["edges"])]
        for each in summary["failure"]["causes"]
    ]
    return ["what it needs", "nominal", "failing", "edges, with the other causes held"], rows


def margin_table(summary: dict[str, Any]) -> Table:
    def text(margin: float | None, unit: str) -> str:
        return "" if margin is None else f"{margin:+.4g} {unit}".strip()

    rows = [
        [
            each["id"],
            each["limit"],
            text(each["nominal"], each["unit"]),
            text(each["least"], each["unit"]) or "it has none to follow",
            str(each["run"] or ""),
        ]
        for each in summary["least_margins"]
    ]
    return ["requirement", "limit", "nominal margin", "least margin", "in run"], rows


def coverage_table(summary: dict[str, Any]) -> Table:
    return ["setting", "envelope", "tried"], [[*each.values()] for each in summary["covered"]]


def name_of(space: Space, key: str) -> str:
    if key in space.errors:
        return f"error in {space.errors[key]}"
    return key if key in space.axes else _UNSTEERED[key]


def _failure(space: Space, runs: Sequence[Run], failure: Failure) -> dict[str, Any]:
    result = failure.shrunken.result
    assert result is not None
    said = {verdict.id: verdict.sentence() for verdict in result.verdicts}
    causes = []
    for key, value in failure.shrunken.case.items():
        axis = space.axes.get(key, Axis())
        nominal = {SEED: space.loaded.scenario.seed, STATION_ERRORS: False}.get(key, axis.nominal)
        amount = result.parameter_errors.get(space.errors.get(key, ""))
        causes.append(
            {
                "key": key,
                "value": value,
                "name": name_of(space, key),
                "nominal": "left out" if nominal is None else axis.text(nominal),
                "failing": axis.text(value) + ("" if amount is None else f" ({amount:.4g})"),
                "edges": [_edge(axis, edge, value) for edge in failure.edges if edge.key == key],
            }
        )
    return {
        "requirement": failure.requirement or None,
        "text": result.stopped if failure.requirement == STOPPED else said[failure.requirement],
        "runs_to_find": sum(run.number <= failure.first.number for run in runs),
        "run": failure.shrunken.number,
        "digest": result.digest,
        "causes": causes,
    }


def _edge(axis: Axis, edge: Edge, value: Any) -> dict[str, Any]:
    if edge.passing is None:
        text = f"It also fails at {axis.text(edge.failing)}."
    elif edge.failing == value:
        text = f"It does not fail at {axis.text(edge.passing)}."
    else:
        text = f"It fails at {axis.text(edge.failing)}, but not at {axis.text(edge.passing)}."
    return {"failing": edge.failing, "passing": edge.passing, "text": text}


def _least_margins(runs: Sequence[Run]) -> list[dict[str, Any]]:
    """The search for edges can leave the envelope, so it does not count."""
    nominal, rows = runs[0], []
    for verdict in nominal.result.verdicts if nominal.result else []:
        having = [run for run in runs if verdict.id in run.margins() and run.stage != "edge"]
        least = min(having, key=lambda run: run.margins()[verdict.id], default=None)
        rows.append(
            {
                "id": verdict.id,
                "limit": verdict.limit,
                "unit": verdict.unit,
                "nominal": verdict.margin,
                "least": least and least.margins()[verdict.id],
                "run": least and least.number,
            }
        )
    return rows


def _covered(space: Space, runs: Sequence[Run]) -> list[dict[str, str]]:
    if not runs:
        return []
    rows = [
        (key, axis.span, axis.covered([run.case[key] for run in runs]))
        for key, axis in space.envelope.axes.items()
    ]
    if space.errors:
        values = [[run.case[key] for run in runs] for key in space.errors]
        low, high = max(map(min, values)), min(map(max, values))
        tried = f"each at least from {low:.2g}σ to {high:.2g}σ" if low < high else "a few of each"
        rows.append((f"{len(values)} parameter errors", f"within {SIGMAS:g}σ", tried))
    rows.append((_UNSTEERED[SEED], "any", f"{len(runs)} seeds"))
    return [dict(zip(("setting", "envelope", "tried"), row, strict=True)) for row in rows]


def _caveats(space: Space, runs: Sequence[Run]) -> list[str]:
    campaign = space.loaded.scenario.campaign
    texts = caveats(run.result for run in runs if run.result)
    if not campaign.vary:
        texts.append("The scenario has no campaign.vary, so none of its settings was varied.")
    if campaign.cases or campaign.each_fault:
        texts.append("A hunt leaves out campaign.cases and each_fault, which `hil campaign` runs.")
    if refused := [run for run in runs if run.refused and run.stage in _SEARCHING]:
        texts.append(
            f"{len(refused)} of the runs could not be made, and show nothing. "
            f"The first: {refused[0].refused}"
        )
    return texts
