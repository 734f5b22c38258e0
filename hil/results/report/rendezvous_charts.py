"""A rendezvous: the way flown in Hill axes, and the errors at capture."""

from html import escape

import numpy as np

from ground.numbers import plain
from hil.results.judging.review import Review
from hil.results.report.arm_charts import arm_charts
from hil.results.report.chart import COLOURS, LIMIT_COLOUR, Chart, plane_chart
from hil.scenario.requirements import Requirement

AT_CAPTURE = "truth.docking_"
_POSITION = "truth.relative_position_m"
_CLOSE_M = 300.0
_TUBE_M = 2.0  # the corridor narrows no further than it is here


def trajectory_charts(review: Review) -> list[Chart]:
    if not review.recording.signals.under(_POSITION) or not len(review.track(_POSITION)):
        return arm_charts(review)
    charts = [_whole_way(review), *(_close_up(review, across) for across in ("plane", "y"))]
    return [chart for chart in charts if chart.has_values] + arm_charts(review)


def _whole_way(review: Review) -> Chart:
    chart = plane_chart(
        "Trajectory in Hill axes", "X, along track (m)", "Z, to the Earth (m)", _POSITION
    )
    chart.y_axis = {"autorange": "reversed"}
    x, _, z = review.track(_POSITION).T
    chart.line("truth", x, z, COLOURS[0])
    timeline = review.recording.start.scenario.get("timeline", [])
    route = np.array([point["position_m"] for e in timeline for point in e.get("route", [])])
    if len(route):
        chart.points("waypoints", route[:, 0], route[:, 2], COLOURS[1], "diamond")
    chart.points("target", np.zeros(1), np.zeros(1), "#000", "square")
    return chart


def _close_up(review: Review, across: str) -> Chart:
    scenario, track = review.recording.start.scenario, review.track(_POSITION)
    is_below = (scenario.get("target") or {}).get("port") == "r_bar"
    along = 2 if is_below else 0
    side = 1 if across == "y" else 2 - along
    chart = plane_chart(
        f"Final approach, {'across' if across == 'y' else 'in'} the plane",
        f"Hill {'XYZ'[along]} (m)",
        f"Hill {'XYZ'[side]} (m)",
        _POSITION,
    )
    is_close = (np.linalg.norm(track, axis=1) < _CLOSE_M) & (track[:, along] > 0)
    if not is_close.any():
        return chart
    chart.line("truth", track[:, along], np.where(is_close, track[:, side], np.nan), COLOURS[0])
    far_m = float(track[is_close, along].max())
    chart.x_axis = {"range": [-0.02 * far_m, 1.02 * far_m]}
    rules = scenario["spacecraft"]["flight"]["fault_rules"].values()
    slope = min((rule["limit"] for rule in rules if rule["check"] == "corridor"), default=0.0)
    if slope:
        reach_m = np.array([far_m, _TUBE_M, 0.0, 0.0, _TUBE_M, far_m])
        wall_m = slope * np.maximum(reach_m, _TUBE_M) * np.array([1, 1, 1, -1, -1, -1])
        chart.line("corridor", reach_m, wall_m, LIMIT_COLOUR, "dash")
        chart.show_range(wall_m.tolist())
    return chart


def capture_chart(review: Review, numbers: list[int]) -> Chart:
    """These requirements' signals at capture, each scaled so that its limits are at ±100%."""
    chart = plane_chart(
        "Docking errors inside their limits", "% of the way from the middle to a limit", ""
    )
    chart.x_axis, chart.y_axis = (
        {"range": [-130, 130]},
        {"autorange": "reversed", "automargin": True},
    )
    names, parts, texts, colours = [], [], [], []
    for number in numbers:
        requirement, verdict = review.criteria.requirements[number], review.verdicts[number]
        low, high = capture_limits(requirement) or (0.0, 1.0)
        value = float(review.last_row[review.recording.signals.column(requirement.signal)])
        is_known = np.isfinite(value)
        names.append(escape(requirement.id))
        parts.append(
            float(np.clip((2 * value - low - high) / (high - low), -1.25, 1.25)) * 100
            if is_known
            else 0
        )
        texts.append(escape(f"{plain(value, 3)} {verdict.unit}") if is_known else "not captured")
        colours.append(COLOURS[0] if verdict.passed else LIMIT_COLOUR)
    chart.traces.append(
        {
            "y": names,
            "x": parts,
            "text": texts,
            "mode": "markers+text",
            "textposition": "middle right",
        }
        | {"marker": {"color": colours, "size": 9}}
    )
    for wall in (-100, 100):
        style = {"color": LIMIT_COLOUR, "dash": "dash"}
        chart.traces.append(
            {"x": [wall] * 2, "y": [names[0], names[-1]], "mode": "lines", "line": style}
        )
    return chart


def capture_limits(requirement: Requirement) -> tuple[float, float] | None:
    """If it is on a signal at capture, and has a limit on either side."""
    low, high = requirement.min, requirement.max
    if high is not None and low is None and requirement.measure == "peak":
        low = -high
    has_both = low is not None and high is not None and low < high
    return (
        (low or 0.0, high or 0.0)
        if has_both and requirement.signal.startswith(AT_CAPTURE)
        else None
    )
