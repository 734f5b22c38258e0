"""A run's truth, with the imported flight from which it started laid over it."""

from html import escape

import numpy as np

from astro.time import tt_from_datetime
from hil.errors import InputError
from hil.results.judging.review import Review
from hil.results.judging.thinning import Envelope
from hil.results.recording.reader import Array, Recording
from hil.results.report.chart import COLOURS, Chart
from hil.results.report.html import Page

# The title, the run's signal, and the flight's in order of preference.
_PAIRS = (
    ("Attitude", "truth.attitude", "ground.attitude flight.attitude flight.tracker_attitude"),
    ("Body rate", "truth.rate_deg_s", "flight.rate_deg_s"),
    ("Wheel speeds", "truth.wheel_speed_rpm", "flight.wheel_speed_rpm"),
    ("Magnetic field", "truth.field_nt", "flight.measured_field_nt"),
    ("Position", "truth.position_m", "ground.position_m"),
)


def overlay_section(review: Review, page: Page) -> str:
    if not (path := review.recording.start.scenario.get("overlay")):
        return ""
    try:
        charts = overlay_charts(review, Recording(path))
    except InputError as error:
        return f"<p>{escape(str(error))}</p>"
    key = '<p class="key">The run is solid, and the flight is dotted.</p>'
    return page.grid(charts, key) or "<p>The flight has nothing at this run's times.</p>"


def overlay_charts(review: Review, flight: Recording) -> list[Chart]:
    signals, charts = review.recording.signals, []
    pairs = [
        (title, own, next((name for name in theirs.split() if flight.signals.under(name)), ""))
        for title, own, theirs in _PAIRS
    ]
    flown = _flown(review, flight, pairs[0][2])
    for title, own, theirs in pairs:
        chart, is_shared = Chart(title, note=f"{own}, {theirs}"), False
        for number, name in enumerate(signals.under(own)):
            part, colour = name.removeprefix(own), COLOURS[number % len(COLOURS)]
            chart.unit = signals[name].unit
            chart.line(f"{part[1:]} run", *review.series(name), colour)
            if theirs + part in flight.signals:
                times, values = flown.column(flight.signals.column(theirs + part))
                chart.line(f"{part[1:]} flight", times, values, colour, "dot", opacity=0.7)
                is_shared |= bool(np.isfinite(values).any())
        charts += [chart] * is_shared
    return charts


def _flown(review: Review, flight: Recording, attitude: str) -> Envelope:
    """On the run's clock. Its quaternion is given the run's sign, and keeps it."""
    start_s = tt_from_datetime(review.recording.epoch) - tt_from_datetime(flight.epoch)
    envelope, columns = Envelope(), np.array(flight.signals.columns(attitude), int)
    before: Array = review.track("truth.attitude")[:1]
    for times, rows in flight.blocks():
        is_inside = (times >= start_s - 1e-6) & (times <= start_s + review.simulated_s)
        rows = rows[is_inside]
        if len(columns) and len(known := np.flatnonzero(np.isfinite(rows[:, columns[0]]))):
            chain = np.vstack([before, rows[np.ix_(known, columns)]])
            signs = np.cumprod(np.where((chain[1:] * chain[:-1]).sum(axis=1) < 0.0, -1.0, 1.0))
            rows[np.ix_(known, columns)] = before = chain[1:] * signs[:, None]
            before = before[-1:]
        if len(rows):
            envelope.add(times[is_inside] - start_s, rows)
    return envelope
