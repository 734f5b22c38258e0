"""One pass over a recording, which gathers all that the summary and the report need."""

from dataclasses import asdict
from itertools import islice
from typing import Any

import numpy as np

from hil.results.judging.fault_story import fault_stories
from hil.results.judging.judge import Judge
from hil.results.judging.series import Points
from hil.results.judging.spectra import Spectrum
from hil.results.judging.thinning import Envelope, Samples, SignalEnvelope, Spans, zigzag
from hil.results.recording.reader import CUT_SHORT, Array, Recording
from hil.results.scene.rows import MOST_ROWS, Rows, scene_signals
from hil.scenario.criteria import Criteria, recorded_criteria, recorded_goals
from hil.scenario.weak_requirements import late_opener, weaknesses

# Stretches that plots shade: those in which the signal is below one half.
BANDS = {"eclipse": "truth.sunlit", "no_stars": "truth.stars_seen"}
_WARNINGS_SEEN = 50
_SHORT_WINDOW_S, _SHORT_WINDOW_SHARE = 600.0, 0.1  # a window under both draws a caveat


class Review:
    """By the recording's own criteria, unless others are given."""

    def __init__(self, recording: Recording, criteria: Criteria | None = None) -> None:
        self.recording = recording
        start, signals = recording.start, recording.signals
        self.criteria = criteria = criteria or recorded_criteria(start.scenario, recording.path)
        duration_s, tracks = start.scenario.get("duration_s") or 0, recording.tracks
        judge = Judge(
            criteria.requirements,
            criteria.events,
            signals,
            start.known_events,
            tracks,
            duration_s,
            start.scenario.get("measured_when"),
        )
        self._envelope, self._samples = SignalEnvelope(), Samples()
        self._scene_signals, self._poses = scene_signals(signals), Samples(MOST_ROWS)
        self._marked: dict[float, Array] = {}  # the poses at the moments that a report points to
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
            self._keep_poses(times, rows, judge.moments_s())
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
        """What this recording, or these requirements, cannot show."""
        start, requirements = self.recording.start, self.criteria.requirements
        weak = weaknesses(requirements, recorded_goals(start.scenario, self.recording.path))
        texts = [f"{requirements[index].id} {problem}" for index, problem in weak]
        short_s = min(_SHORT_WINDOW_S, _SHORT_WINDOW_SHARE * self.simulated_s)
        for requirement, verdict in zip(requirements, self.verdicts, strict=True):
            event = late_opener(requirement, self.criteria.events)
            judged_s = (verdict.to_s or 0.0) - (verdict.from_s or 0.0)
            if event and verdict.passed and judged_s < short_s:
                texts.append(
                    f"{verdict.id} was judged for only {judged_s:.0f} s, and the software decides "
                    f"when its event {event} happens. Give that event a to_s, or lengthen the run."
                )
        if start.kind == "run" and start.format_version == 1:
            texts.append(
                "This recording is of version 1. It has one sample a second and nothing between, "
                "and its pointing error may be measured from the flight software's own target."
            )
        return texts

    def series(self, signal: str) -> tuple[Array, Array]:
        """Thinned times and values."""
        return self._envelope.column(self.recording.signals.column(signal))

    def track(self, stem: str) -> Array:
        """A column for each signal under this name. Every name gives the same moments."""
        return self._samples.columns(self.recording.signals.columns(stem))

    def poses(self) -> Rows:
        """Evenly spread, and at `marked_s`."""
        width = len(self._scene_signals) + 1
        table = np.vstack([self._poses.columns([*range(width)]), *self._marked.values()])
        table = table[np.unique(table[:, 0], return_index=True)[1]]
        return Rows(self._scene_signals, table[:, 0], table[:, 1:])

    def marked_s(self) -> list[float]:
        """The rows of the verdicts' moments, and of the first warnings."""
        return [float(row[0]) for row in self._marked.values()]

    def _keep_poses(self, times: Array, rows: Array, moments_s: list[float]) -> None:
        columns = [*map(self.recording.signals.column, self._scene_signals)]
        self._poses.add(poses := np.column_stack([times, rows[:, columns]]))
        warned_s = (entry.time_s for entry in self.recording.log if entry.warning)
        self._marked = {
            time_s: self._marked[time_s]
            if time_s in self._marked
            else poses[np.abs(times - time_s).argmin()].copy()
            for time_s in (*moments_s, *islice(warned_s, _WARNINGS_SEEN))
        }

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
