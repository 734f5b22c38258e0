"""Each judged signal, with its limits drawn over the windows in which they hold."""

import numpy as np

from hil.results.judging.review import Review
from hil.results.report.chart import COLOURS, LIMIT_COLOUR, Chart
from hil.results.report.rendezvous_charts import capture_chart, capture_limits
from hil.scenario.requirements import Requirement


def requirement_charts(review: Review) -> list[tuple[Chart, list[int]]]:
    """Each chart, and the numbers of the requirements that it shows."""
    groups: dict[tuple[str, str], list[int]] = {}
    at_capture: list[int] = []
    for number, requirement in enumerate(review.criteria.requirements):
        key = (requirement.signal, _treatment(requirement))
        (at_capture if capture_limits(requirement) else groups.setdefault(key, [])).append(number)
    charts = [(capture_chart(review, at_capture), at_capture)] if at_capture else []
    return charts + [(_chart(review, numbers), numbers) for numbers in groups.values()]


def _chart(review: Review, numbers: list[int]) -> Chart:
    requirements = [review.criteria.requirements[number] for number in numbers]
    first, signals = requirements[0], review.recording.signals
    signal = signals[first.names()[0]]
    chart = Chart(
        ", ".join(each.id for each in requirements), signal.unit, first.signal + _treatment(first)
    )
    times, values = review.judged[numbers[0]].column(0)
    chart.line(signal.name.partition(".")[0], times, values, COLOURS[0])
    in_view: list[float] = []
    for number, requirement in zip(numbers, requirements, strict=True):
        verdict = review.verdicts[number]
        if verdict.from_s is None or verdict.to_s is None:
            continue
        levels = _levels(requirement, signal.labels)
        x = np.array([verdict.from_s, verdict.to_s, verdict.to_s] * len(levels))
        y = np.array([point for level in levels for point in (level, level, np.nan)])
        if verdict.from_s == verdict.to_s:
            chart.points(verdict.limit, x, y, LIMIT_COLOUR, "x")
        else:
            chart.line(verdict.limit, x, y, LIMIT_COLOUR, "dash")
        in_view += [*levels, *values[(times >= verdict.from_s) & (times <= verdict.to_s)]]
    if signal.labels:
        chart.label_values(signal.labels)
    else:
        chart.show_range(in_view)
    return chart


def _treatment(requirement: Requirement) -> str:
    """What is done to the signal before it is judged, in words."""
    words = {
        ", change over {:g} s": requirement.change_over_s,
        ", {} error": requirement.index,
        " in {:g} s": requirement.window_s,
        ", {:g} s apart": requirement.separation_s,
        ", across ({0[0]:.3g}, {0[1]:.3g}, {0[2]:.3g})": requirement.across,
    }
    return "".join(text.format(value) for text, value in words.items() if value)


def _levels(requirement: Requirement, labels: tuple[str, ...]) -> list[float]:
    if isinstance(requirement.equals, str):
        return [labels.index(requirement.equals)]
    if requirement.measure == "overshoot":
        return [requirement.final_value or 0.0]
    limits = (requirement.min, requirement.max, requirement.equals)
    levels = [limit for limit in limits if limit is not None]
    is_of_size = requirement.measure in ("three_sigma", "peak", "rms")
    return levels + [-level for level in levels if is_of_size and not requirement.across]
