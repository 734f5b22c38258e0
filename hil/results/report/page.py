"""`report.html`, and `summary.json` beside it."""

from html import escape
from pathlib import Path

import yaml

from ground.numbers import plain
from hil.files.output_file import write_json
from hil.files.run_folder import REPORT, SUMMARY
from hil.results.judging.review import BANDS, Review
from hil.results.report.chart import Chart, Json
from hil.results.report.flex_modes import modes_table
from hil.results.report.html import (
    Html,
    Page,
    banner,
    facts,
    folded,
    link,
    moment,
    preformatted,
    table,
    verdict_cell,
)
from hil.results.report.jitter_charts import jitter_charts
from hil.results.report.orbit_charts import has_orbit, is_of_orbit, orbit_charts
from hil.results.report.overlay import overlay_section
from hil.results.report.rendezvous_charts import trajectory_charts
from hil.results.report.requirement_charts import requirement_charts
from hil.results.report.signal_charts import flex_charts, ground_charts, rig_charts, signal_charts
from hil.results.report.spectrum_charts import spectrum_charts
from hil.results.report.timeline_chart import timeline_chart
from hil.results.report.trouble import failure_order, first_trouble_s, trouble_table
from hil.results.report.view import model, track_within
from hil.results.scene.scene import Scene

_VIEW_BYTES = 680_000  # of the rows that move the view, before they are written as text
_MAX_PASSES = 200
_MAX_LOG_ROWS = 2000
_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
_BAND_WORDS = {"eclipse": "eclipse.", "no_stars": "no star in any tracker."}


def write_results(review: Review, folder: Path) -> None:
    write_json(folder / SUMMARY, review.summary())
    write_report(review, folder / REPORT)


def write_report(review: Review, path: Path) -> None:
    page, key = Page(review.recording.start.name, review.criteria.description), plot_key(review)
    judged, timeline = requirement_charts(review), timeline_chart(review)
    judged.sort(key=lambda each: min(failure_order(review.verdicts[n]) for n in each[1]))
    chart_of = {number: i for i, (_, numbers) in enumerate(judged) for number in numbers}
    leading = sum(not all(review.verdicts[n].passed for n in each[1]) for each in judged[:2])
    charts = [chart for chart, _ in judged]
    misses, limits = page.grid(charts[:leading], key), page.grid(charts[leading:], key)
    lanes = page.figures([timeline] if timeline.traces else [])
    has_truth = bool(review.recording.signals.under("truth"))
    trouble = trouble_table(review, chart_of) + misses
    sections = {
        "Warnings" if review.passed else "What went wrong": trouble,
        "Spacecraft": _spacecraft(review, page),
        "Verdicts": _verdicts(review, chart_of),
        "Timeline": lanes + _faults(review) + _events(review),
        "Trajectory": page.grid(trajectory_charts(review)),
        "Orbit and thrust": _orbit(review, page),
        "Requirements": limits,
        "Flexible modes": modes_table(review) + page.folding_grid(flex_charts(review), key),
        "Against the flight": overlay_section(review, page),
        "Spectra": page.grid(spectrum_charts(review)),
        "Jitter": page.grid(jitter_charts(review)),
        "Found on the ground": page.folding_grid(_other_ground_charts(review), key),
        "Truth and telemetry" if has_truth else "Telemetry": page.folding_grid(
            signal_charts(review), key
        ),
        "Timing and links": _timing(review) + page.folding_grid(rig_charts(review), key),
        "Log": _log(review),
        "Set-up": _setup(review),
    }
    page.write(path, _banner(review) + _facts(review), sections, shading(review))


def shading(review: Review) -> Json:
    bands = {
        name: [[start, end] for start, end, code in review.spans[name].spans if code == 1]
        for name in BANDS
        if name in review.spans
    }
    return {"end_s": max(review.simulated_s, 1), "bands": bands}


def plot_key(review: Review) -> str:
    bands = "".join(
        f'<span class="{name.replace("_", "-")}"></span> {words} '
        for name, words in _BAND_WORDS.items()
        if name in review.spans
    )
    return (
        f'<p class="key">{bands}<span class="hint">Drag to zoom every '
        "plot; double-click for the whole range.</span> "
        "Plots keep their peaks, those between one second and the next too.</p>"
    )


def _banner(review: Review) -> str:
    met, count = sum(verdict.passed for verdict in review.verdicts), len(review.verdicts)
    if review.stopped:
        return banner(False, f"STOPPED at {review.simulated_s} s: {review.stopped}")
    if not count:
        return banner(None, "Nothing was judged: there are no requirements")
    word = "PASS" if review.passed else "FAIL"
    return banner(review.passed, f"{word}: {met} of {count} requirements met")


def _facts(review: Review) -> str:
    start, end = review.recording.start, review.recording.end
    return facts(
        {
            "Epoch": f"{review.recording.epoch:%Y-%m-%d %H:%M:%S} UTC",
            "Length": f"{review.simulated_s} s",
            "Seed": start.scenario.get("seed"),
            "Parameter errors": {True: "on", False: "off"}.get(
                start.scenario.get("dispersions", "")
            ),
            "Link": start.link,
            "gnc-hil": f"{start.version}, {'compiled' if start.compiled else 'uncompiled'}",
            "Packet digest": end.digest[:16] if end and start.link else None,
        }
    )


def _spacecraft(review: Review, page: Page) -> str:
    scene, rows = Scene(review.recording.start.scenario, review.recording.signals), review.poses()
    if not len(rows.times_s):
        return ""
    modes = review.spans.get("flight.mode")
    page.cursor = {
        "start_s": first_trouble_s(review),
        "model": model(scene),
        "track": track_within(_VIEW_BYTES, scene, rows, review.marked_s()),
        "modes": modes and [modes.spans, review.recording.signals["flight.mode"].labels],
    }
    passes = scene.passes(rows)
    lines = [
        [
            p.site,
            *(moment(round(t)) for t in (p.rise_s, p.highest_s, p.set_s)),
            f"{p.highest_deg:.1f}°",
        ]
        for p in passes[:_MAX_PASSES]
    ]
    listed = table(["Site", "In sight from", "Highest at", "Until", "Highest elevation"], lines)
    listed = folded(f"Passes: {len(passes)}", listed, len(passes) < 8) if passes else ""
    return "" if scene.is_empty else f'<div id="view"></div>{listed}'


def _verdicts(review: Review, chart_of: dict[int, int]) -> str:
    rows = [
        [
            link(verdict.id, f"#chart-{chart_of[number]}"),
            verdict_cell(verdict.passed),
            verdict.signal,
            verdict.window_text(),
            verdict.value_text(),
            verdict.limit,
            verdict.margin_text(),
            moment(verdict.at_s),
            verdict.text,
            verdict.note,
        ]
        for number, verdict in sorted(
            enumerate(review.verdicts), key=lambda each: failure_order(each[1])
        )
    ]
    headings = [
        "Requirement",
        "Verdict",
        "Signal",
        "Window",
        "Value",
        "Limit",
        "Margin",
        "Moment",
        "Text",
        "Note",
    ]
    kept = [at for at in range(len(headings)) if at < 7 or any(row[at] for row in rows)]
    caveats = "".join(f"<p>{escape(text)}</p>" for text in review.caveats())
    return caveats + table(
        [headings[at] for at in kept], [[row[at] for at in kept] for row in rows]
    )


def _orbit(review: Review, page: Page) -> str:
    signals = review.recording.signals
    if not has_orbit(signals):
        return ""
    closing = [
        [e.facts["quantity"], e.facts["value"]]
        for e in review.recording.log
        if "quantity" in e.facts
    ]
    return table(["At the end", ""], closing) + page.grid(orbit_charts(signals, review.series))


def _other_ground_charts(review: Review) -> list[Chart]:
    """The orbit estimator's signals have a section of their own."""
    signals = review.recording.signals
    shown = {".".join(name.split(".")[:2]) for name in signals if is_of_orbit(name, signals)}
    shown.add("ground.unanswered_commands")  # the log names each
    return [chart for chart in ground_charts(review) if chart.note not in shown]


def _events(review: Review) -> str:
    times_s = review.event_times_s
    rows = [
        [name, moment(times_s.get(name)) or "never", event.signal]
        for name, event in review.criteria.events.items()
    ]
    return table(["Event", "Time", "Signal that marks it"], rows)


def _faults(review: Review) -> str:
    rows = [
        [
            s.fault,
            s.device,
            moment(s.injected_s),
            moment(s.detected_s),
            s.delay_text(),
            s.cause_text(),
            s.response or "",
            moment(s.responded_s),
        ]
        for s in review.faults
    ]
    headings = ["Fault", "Device", "Injected", "Detected", "After", "Cause named", "Response", "At"]
    return table(headings, rows)


def _timing(review: Review) -> str:
    timing = review.recording.end.timing if review.recording.end else None
    if not timing:
        return ""

    def spread(figures: dict[str, float] | None) -> list[str]:
        return [f"{figures[key]:.3f}" if figures else "" for key in ("p50", "p99", "worst")]

    paced = ""
    if timing["speed"]:
        counts = [f"{timing['speed']:g}×", str(timing["ticks"]), str(timing["overruns"])]
        paced = table(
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
    return paced + table([*headings, "Damaged", "Missed", "Refused"], rows)


def _log(review: Review) -> str:
    entries = review.recording.log
    # Warnings are the last to be left out.
    kept = sorted(range(len(entries)), key=lambda i: not entries[i].warning)[:_MAX_LOG_ROWS]
    rows = [
        [moment(e.time_s), Html(f'<b class="warn">{escape(e.text)}</b>') if e.warning else e.text]
        for e in (entries[i] for i in sorted(kept))
    ]
    more = len(entries) - len(kept)
    note = f"<p>{more} more entries are in the recording.</p>" if more else ""
    return folded(f"{len(entries)} entries", table(["Time", "Entry"], rows) + note, len(rows) < 40)


def _setup(review: Review) -> str:
    start = review.recording.start
    drawn = [[name, plain(value, 4, "+")] for name, value in start.dispersions.items()]
    settings = start.scenario | ({"rig": start.rig} if start.rig else {})
    text = yaml.dump(
        settings, Dumper=_DUMPER, sort_keys=False, default_flow_style=None, allow_unicode=True
    )
    errors = table(["Parameter", "Error"], drawn)
    drawn_part = (
        folded(f"{len(drawn)} parameter errors drawn from the seed", errors) if drawn else ""
    )
    return drawn_part + folded("The settings, with every default filled in", preformatted(text))
