"""`report.html`: one file that needs no network. All text from a run is escaped."""

import json
from collections.abc import Iterable, Sequence
from html import escape
from importlib.metadata import distribution
from pathlib import Path

import yaml

from hil.analysis.review import BANDS, Review
from hil.report.chart import Chart
from hil.report.requirement_charts import requirement_charts
from hil.report.signal_charts import rig_charts, signal_charts
from hil.report.timeline_chart import timeline_chart

_HERE = Path(__file__).parent
_MAX_LOG_ROWS = 2000


class Html(str):
    """Text that is already markup."""


def write_report(review: Review, path: Path) -> None:
    charts: list[Chart] = []

    def figures(*more: Chart) -> str:
        first = len(charts)
        charts.extend(more)
        return "".join(_figure(chart, first + i) for i, chart in enumerate(more))

    judged = requirement_charts(review)
    chart_of = {number: i for i, (_, numbers) in enumerate(judged) for number in numbers}
    limits = figures(*(chart for chart, _ in judged))
    sections = {
        "Verdicts": _verdicts(review, chart_of),
        "Timeline": figures(timeline_chart(review)) + _faults(review) + _events(review),
        "Requirements": _grid(limits),
        "Truth and telemetry": _grid(figures(*signal_charts(review))),
        "Timing and links": _timing(review) + _grid(figures(*rig_charts(review))),
        "Log": _log(review),
        "Set-up": _setup(review),
    }
    shading = {
        "end_s": max(review.simulated_s, 1),
        "bands": {
            name: [[start, end] for start, end, code in review.spans[name].spans if code == 1]
            for name in BANDS
            if name in review.spans
        },
    }
    data = shading | {"figures": [chart.figure() for chart in charts]}
    path.write_text(_page(review, sections, data), encoding="utf-8", errors="replace")


_KEY = (
    '<p class="key"><span class="eclipse"></span> eclipse <span class="no-stars"></span> no star '
    "in any tracker. Drag to zoom every plot; double-click for the whole range. Long runs are "
    "thinned, and keep their peaks.</p>"
)


def _page(review: Review, sections: dict[str, str], data: object) -> str:
    name = escape(review.recording.start.name)
    shown = {title: body for title, body in sections.items() if body}
    links = "".join(f'<a href="#part-{i}">{title}</a>' for i, title in enumerate(shown))
    parts = "".join(
        f'<section id="part-{i}"><h2>{title}</h2>{body}</section>'
        for i, (title, body) in enumerate(shown.items())
    )
    plotly = distribution("plotly").locate_file("plotly/package_data/plotly.min.js")
    embedded = json.dumps(data, allow_nan=False).replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name}: test report</title><link rel="icon" href="data:,">
<style>{(_HERE / "page.css").read_text(encoding="utf-8")}</style></head>
<body><header><h1>{name}</h1><p>{escape(review.scenario.description)}</p>
{_banner(review)}{_facts(review)}<nav>{links}</nav></header>
<main>{parts}</main>
<script id="data" type="application/json">{embedded}</script>
<script>{Path(str(plotly)).read_text(encoding="utf-8")}</script>
<script>{(_HERE / "page.js").read_text(encoding="utf-8")}</script>
</body></html>
"""


def _banner(review: Review) -> str:
    met, count = sum(verdict.passed for verdict in review.verdicts), len(review.verdicts)
    if review.stopped:
        style, text = "fail", f"STOPPED at {review.simulated_s} s: {review.stopped}"
    elif not count:
        style, text = "none", "Nothing was judged: the scenario has no requirements"
    else:
        style = "pass" if review.passed else "fail"
        text = f"{style.upper()}: {met} of {count} requirements met"
    return f'<p class="banner {style}">{escape(text)}</p>'


def _facts(review: Review) -> str:
    start, end, scenario = review.recording.start, review.recording.end, review.scenario
    facts = {
        "Epoch": f"{scenario.epoch:%Y-%m-%d %H:%M:%S} UTC",
        "Simulated": f"{review.simulated_s} s",
        "Seed": str(scenario.seed),
        "Parameter errors": "on" if scenario.dispersions else "off",
        "Link": start.link,
        "gnc-hil": f"{start.version}, {'compiled' if start.compiled else 'uncompiled'}",
        "Packet digest": end.digest[:16] if end else "none",
    }
    items = "".join(f"<div><dt>{k}</dt><dd>{escape(v)}</dd></div>" for k, v in facts.items())
    return f"<dl>{items}</dl>"


def _verdicts(review: Review, chart_of: dict[int, int]) -> str:
    rows = [
        [
            Html(f'<a href="#chart-{chart_of[number]}">{escape(verdict.id)}</a>'),
            Html('<b class="pass">PASS</b>' if verdict.passed else '<b class="fail">FAIL</b>'),
            verdict.signal,
            verdict.window_text(),
            verdict.value_text(),
            verdict.limit,
            verdict.margin_text(),
            ". ".join(filter(None, (requirement.description, verdict.note))),
        ]
        for number, (requirement, verdict) in enumerate(
            zip(review.scenario.requirements, review.verdicts, strict=True)
        )
    ]
    headings = ["Requirement", "Verdict", "Signal", "Window", "Value", "Limit", "Margin", "Note"]
    return _table(headings, rows)


def _events(review: Review) -> str:
    times_s = review.event_times_s
    rows = [[n, f"{times_s[n]:.0f} s" if n in times_s else "never"] for n in review.scenario.events]
    return _table(["Event", "Time"], rows)


def _faults(review: Review) -> str:
    def at(time_s: float | None) -> str:
        return "" if time_s is None else f"{time_s:g} s"

    rows = [
        [
            s.fault,
            s.device,
            at(s.injected_s),
            at(s.detected_s),
            s.delay_text(),
            s.cause_text(),
            s.response or "",
            at(s.responded_s),
        ]
        for s in review.faults
    ]
    headings = ["Fault", "Device", "Injected", "Detected", "After", "Cause named", "Response", "At"]
    return _table(headings, rows)


def _timing(review: Review) -> str:
    timing = review.recording.end.timing if review.recording.end else None
    if not timing:
        return ""

    def spread(figures: dict[str, float] | None) -> list[str]:
        return [f"{figures[key]:.3f}" if figures else "" for key in ("p50", "p99", "worst")]

    paced = ""
    if timing["speed"]:
        counts = [f"{timing['speed']:g}×", str(timing["ticks"]), str(timing["overruns"])]
        paced = _table(
            ["Speed", "Ticks", "Overruns", "Lateness (ms): median", "99%", "Worst", "Drift (ms)"],
            [[*counts, *spread(timing["lateness_ms"]), f"{timing['drift_ms']:.3f}"]],
        )
    errors = ("damaged_frames", "missed_answers", "refusals")
    rows = [
        [
            name,
            link["port"],
            str(link["baud"]),
            *spread(link["round_trip_ms"]),
            f"{link['load_percent']:.1f}%",
            *(str(link[key]) for key in errors),
        ]
        for name, link in timing["links"].items()
    ]
    headings = ["Link", "Port", "Baud", "Round trip (ms): median", "99%", "Worst", "Load"]
    return paced + _table([*headings, "Damaged", "Missed", "Refused"], rows)


def _grid(figures: str) -> str:
    return f'{_KEY}<div class="grid">{figures}</div>' if figures else ""


def _log(review: Review) -> str:
    entries = review.recording.log
    # Warnings are the last to be left out.
    kept = sorted(range(len(entries)), key=lambda i: not entries[i].warning)[:_MAX_LOG_ROWS]
    rows = [
        [f"{e.time_s:.2f}", Html(f'<b class="warn">{escape(e.text)}</b>') if e.warning else e.text]
        for e in (entries[i] for i in sorted(kept))
    ]
    more = len(entries) - len(kept)
    note = f"<p>{more} more entries are in the recording.</p>" if more else ""
    return _folded(
        f"{len(entries)} entries", _table(["Time (s)", "Entry"], rows) + note, len(rows) < 40
    )


def _setup(review: Review) -> str:
    start = review.recording.start
    drawn = [[name, f"{value:+.4g}"] for name, value in start.dispersions.items()]
    settings = yaml.safe_dump(
        start.scenario | {"rig": start.rig},
        sort_keys=False,
        default_flow_style=None,
        allow_unicode=True,
    )
    return _folded(
        f"{len(drawn)} parameter errors drawn from the seed", _table(["Parameter", "Error"], drawn)
    ) + _folded(
        "The scenario and the rig, with every default filled in", f"<pre>{escape(settings)}</pre>"
    )


def _figure(chart: Chart, number: int) -> str:
    caption = f"<figcaption>{escape(chart.title)} <code>{escape(chart.note)}</code></figcaption>"
    plot = f'<div class="plot" data-figure="{number}" style="height:{chart.height_px}px"></div>'
    return f'<figure id="chart-{number}">{caption if chart.title else ""}{plot}</figure>'


def _folded(summary: str, body: str, is_open: bool = False) -> str:
    return f"<details{' open' if is_open else ''}><summary>{summary}</summary>{body}</details>"


def _table(headings: Sequence[str], rows: Sequence[Iterable[str]]) -> str:
    def cells(tag: str, row: Iterable[str]) -> str:
        texts = (cell if isinstance(cell, Html) else escape(cell) for cell in row)
        return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

    body = "".join(cells("td", row) for row in rows)
    return f'<div class="table"><table>{cells("th", headings)}{body}</table></div>' if rows else ""
