"""One pass over a recording, which gathers all that the summary and the report need."""

from dataclasses import asdict
from typing import Any

import numpy as np

from hil.results.judging.fault_story import fault_stories
from hil.results.judging.judge import Judge
from hil.results.judging.series import Points
from hil.results.judging.spectra import Spectrum
from hil.results.judging.thinning import Envelope, Samples, SignalEnvelope, Spans, zigzag
from hil.results.recording.reader import CUT_SHORT, Array, Recording
from hil.scenario.criteria import Criteria, recorded_criteria

# Stretches that plots shade: those in which the signal is below one half.
BANDS = {"eclipse": "truth.sunlit", "no_stars": "truth.stars_seen"}


class Review:
    """By the recording's own criteria, unless others are given."""

    def __init__(self, recording: Recording, criteria: Criteria | None = None) -> None:
        self.recording = recording
        start, signals = recording.start, recording.signals
        self.criteria = criteria = criteria or recorded_criteria(start.scenario, recording.path)
        duration_s, tracks = start.scenario.get("duration_s") or 0, recording.tracks
        judge = Judge(
            criteria.requirements, criteria.events, signals, start.known_events, tracks, duration_s
        )
        self._envelope, self._samples = SignalEnvelope(), Samples()
        self.judged = [Envelope() for _ in criteria.requirements]  # what each one looks at
        self.spectra = [Spectrum(t.rate_hz, t.to_s - t.from_s, len(t.signals)) for t in tracks]
        self.spans = {name: Spans() for name, signal in signals.items() if signal.labels}
        self.spans |= {band: Spans() for band, name in BANDS.items() if name in signals}
        self.last_row = np.full(len(signals), np.nan)
        self.simulated_s: float = 0
        for block in recording.whole_blocks():
            times, rows = block.times, block.rows
            self._envelope.add(block)
            for envelope, points in zip(self.judged, judge.add(block), strict=True):
                _draw(points, envelope)
            for number, (_, values) in block.fast.items():
                self.spectra[number].add(values)
            self._samples.add(rows)
            for name, spans in self.spans.items():
                values = rows[:, signals.column(BANDS.get(name, name))]
                spans.add(times, np.where(values < 0.5, 1.0, 0.0) if name in BANDS else values)
            last_s, self.last_row = float(times[-1]), rows[-1]
            self.simulated_s = int(last_s) if last_s.is_integer() else last_s
        self.verdicts = judge.verdicts()
        self.faults = fault_stories(recording.log)
        self.event_times_s = judge.event_times_s
        self.stopped = recording.end.stopped if recording.end else CUT_SHORT
        self.passed = not self.stopped and all(verdict.passed for verdict in self.verdicts)

    def caveats(self) -> list[str]:
        """What this recording cannot show."""
        start = self.recording.start
        if start.kind != "run" or start.format_version > 1:
            return []
        return [
            "This recording is of version 1. It has one sample a second and nothing between, and "
            "its pointing error may be measured from the flight software's own target."
        ]

    def series(self, signal: str) -> tuple[Array, Array]:
        """Thinned times and values."""
        return self._envelope.column(self.recording.signals.column(signal))

    def track(self, stem: str) -> Array:
        """A column for each signal under this name. Every name gives the same moments."""
        return self._samples.columns(self.recording.signals.columns(stem))

    def summary(self) -> dict[str, Any]:
        start, end = self.recording.start, self.recording.end
        events = [*start.known_events, *self.criteria.events]
        return {
            "scenario": start.name,
            "passed": self.passed,
            "stopped": self.stopped or None,
            "requirements": [asdict(verdict) for verdict in self.verdicts],
            "events": {name: self.event_times_s.get(name) for name in events},
            "faults": [asdict(story) for story in self.faults],
            "warnings": [
                {"time_s": e.time_s, "text": e.text} for e in self.recording.log if e.warning
            ],
            "caveats": self.caveats(),
            "digest": end.digest if end else None,
            "seed": start.scenario.get("seed"),
            "version": start.version,
            "compiled": start.compiled,
            "link": start.link,
            "simulated_s": self.simulated_s,
            "loop_s": end.loop_s if end else None,
            "timing": end.timing if end else None,
            "dispersions": start.dispersions,
        }


def _draw(points: Points, envelope: Envelope) -> None:
    is_long = points.ends > points.times
    if is_long.any():
        columns = (each[:, None] for each in (points.values, points.lowest, points.highest))
        envelope.add(*zigzag(points.times, is_long, *columns))
    elif len(points.times):
        envelope.add(points.times, points.values[:, None])
