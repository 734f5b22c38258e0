"""Modes, sunlight and each box's state, as lanes of labelled bars."""

from html import escape

from hil.results.judging.review import Review
from hil.results.report.chart import COLOURS, Chart

_LANES = {
    "flight.mode": "mode",
    "flight.navigation": "navigation",
    "truth.tracker_view": "view",
    "flight.star_state": "stars",
}
_MAX_FAULT_LANES = 20
_OTHER_COLOUR = "#f5d9a8"
_FIXED_COLOURS = {
    "sunlit": "#f5e6a8",
    "eclipse": "#8d94a0",
    "clear": "#bfe3d3",
    "tracking": "#5fbf9b",
    "searching": "#f0c36d",
    "earth": "#a9cbe6",
    "sun": "#f2b880",
    "moon": "#d9c7e6",
    "smeared": "#e6b8cf",
    "blinded": "#f2b880",
    "undetected": "#e57368",
    "detected": "#f0c36d",
    "blind": "#c9cdd3",
    "idle": "#e8eaed",
    "no data": "#f6d5d2",
}


def timeline_chart(review: Review) -> Chart:
    signals = review.recording.signals
    lanes: dict[str, list[tuple[float, float, str]]] = {}
    colours = dict(_FIXED_COLOURS)
    for stem, word in _LANES.items():
        for name in [stem] if stem in signals else signals.under(stem):
            if not (labels := dict(enumerate(signals[name].labels))):
                continue  # an import's number that happens to have this name
            lane = f"{name.removeprefix(stem).lstrip('.')} {word}".strip()
            spans = review.spans[name].spans
            lanes[lane] = [(start, end, labels.get(code, "no data")) for start, end, code in spans]
            colours = {label: COLOURS[i % len(COLOURS)] for i, label in labels.items()} | colours
    if "eclipse" in review.spans:
        spans = review.spans["eclipse"].spans
        lanes["Sun"] = [(start, end, "eclipse" if code else "sunlit") for start, end, code in spans]
    for story in review.faults[:_MAX_FAULT_LANES]:
        end_s = float(review.simulated_s + 1)
        changes = {story.injected_s: "undetected"}
        if story.detected_s is not None and story.responded_s is not None:
            changes |= {
                story.detected_s: "detected",
                story.responded_s: f"{story.cause}: {story.response}",
            }
        stages = zip(changes, [*list(changes)[1:], end_s], changes.values(), strict=True)
        lanes.setdefault(f"{story.device} fault", []).extend(stages)

    chart = Chart("", height_px=60 + 28 * len(lanes), shaded=False)
    chart.y_axis = {"autorange": "reversed", "fixedrange": True, "showgrid": False}
    for lane, bars in lanes.items():
        chart.traces.append(
            {
                "type": "bar",
                "orientation": "h",
                "showlegend": False,
                "y": [escape(lane)] * len(bars),
                "base": [start for start, _, _ in bars],
                "x": [end - start for start, end, _ in bars],
                "text": [escape(label) for _, _, label in bars],
                "marker": {
                    "color": [colours.get(label, _OTHER_COLOUR) for _, _, label in bars],
                    "line": {"width": 0},
                },
                "textposition": "inside",
                "insidetextanchor": "middle",
                "textangle": 0,
                "hovertemplate": "%{text}, from %{base} s<extra></extra>",
            }
        )
    return chart
