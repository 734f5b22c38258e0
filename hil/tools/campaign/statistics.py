"""What a campaign's runs say together."""

import json
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Any

import numpy as np
from scipy import stats

from hil.tools.campaign.results import TrialResult

_CONFIDENCE = 0.95
_FALSE_FINDING = 0.01  # the chance of one, for each requirement
_FEWEST_RUNS = 8
_MOST_INFLUENCES = 3
_PERCENTILES = {"min": 0, "p5": 5, "median": 50, "p95": 95, "max": 100}


def pass_rate(passed: int, count: int) -> dict[str, Any]:
    """With Clopper and Pearson's exact two-sided bounds."""
    bounds = stats.binomtest(passed, count).proportion_ci(_CONFIDENCE, method="exact")
    return {"passed": passed, "runs": count, "bounds_95": [float(bounds.low), float(bounds.high)]}


def is_accepted(result: TrialResult, may_fail: Sequence[str]) -> bool:
    return result.passed or any(fnmatchcase(result.case, pattern) for pattern in may_fail)


def summarise(results: Sequence[TrialResult], may_fail: Sequence[str]) -> dict[str, Any]:
    inputs = _inputs(results)
    ids = {verdict.id: None for result in results for verdict in result.verdicts}
    return {
        "passed": all(is_accepted(result, may_fail) for result in results),
        "pass_rate": pass_rate(sum(result.passed for result in results), len(results)),
        "requirements": [_requirement(name, results, inputs) for name in ids],
    }


def _inputs(results: Sequence[TrialResult]) -> dict[str, list[float]]:
    """Each drawn setting and parameter error. A choice is 1 in the runs that had it."""
    inputs: dict[str, list[float]] = {}
    for index, result in enumerate(results):
        for key, value in (result.drawn | result.parameter_errors).items():
            is_number = isinstance(value, int | float)
            name = key if is_number else f"{key} = {json.dumps(value, ensure_ascii=False)}"
            column = inputs.setdefault(name, [0.0] * len(results))
            column[index] = float(value) if isinstance(value, int | float) else 1.0
    return {name: column for name, column in inputs.items() if min(column) < max(column)}


def _requirement(
    name: str, results: Sequence[TrialResult], inputs: dict[str, list[float]]
) -> dict[str, Any]:
    found = {i: v for i, result in enumerate(results) for v in result.verdicts if v.id == name}
    verdicts = list(found.values())
    values = {i: v.value for i, v in found.items() if isinstance(v.value, float)}
    spread = None
    if values:
        figures = np.percentile(list(values.values()), list(_PERCENTILES.values())).tolist()
        spread = dict(zip(_PERCENTILES, figures, strict=True))
    outcome = (
        values if len(values) == len(found) else {i: float(not v.passed) for i, v in found.items()}
    )
    return {
        "id": name,
        "limit": verdicts[0].limit,
        "unit": verdicts[0].unit,
        "pass_rate": pass_rate(sum(verdict.passed for verdict in verdicts), len(verdicts)),
        "values": spread,
        "influences": _influences(outcome, inputs),
    }


def _influences(outcome: dict[int, float], inputs: dict[str, list[float]]) -> list[dict[str, Any]]:
    """Rank correlations with the value and with the input's size, where chance cannot explain them.

    An error often does as much harm either way, which only its size shows.
    """
    ranks, count = stats.rankdata(list(outcome.values())), len(outcome)
    if count < _FEWEST_RUNS or not inputs or ranks.std() == 0.0:
        return []
    table = np.array(list(inputs.values()))[:, list(outcome)]
    sizes = abs(table - np.median(table, axis=1, keepdims=True))
    columns = stats.rankdata(np.concatenate([table, sizes]), axis=1)
    columns -= columns.mean(axis=1, keepdims=True)
    spreads = np.maximum(columns.std(axis=1), 1e-12) * ranks.std() * count
    correlations = (columns @ (ranks - ranks.mean()) / spreads).reshape(2, -1)
    t = stats.t.isf(0.5 * _FALSE_FINDING / len(columns), count - 2)  # Bonferroni
    least = t / np.sqrt(count - 2 + t * t)
    found = []
    for name, (plain, by_size) in zip(inputs, correlations.T.tolist(), strict=True):
        is_by_size = abs(by_size) > abs(plain) + 1e-9
        if max(abs(plain), abs(by_size)) > least:
            found.append((by_size if is_by_size else plain, name, is_by_size))
    found.sort(key=lambda each: -abs(each[0]))
    keys = ("correlation", "setting", "by_size")
    return [dict(zip(keys, each, strict=True)) for each in found[:_MOST_INFLUENCES]]
