"""One pass over a recording, which gathers all that the summary and the report need."""

from dataclasses import asdict
from typing import Any

import numpy as np

from hil.analysis.fault_story import fault_stories
from hil.analysis.judge import Judge
from hil.analysis.thinning import Envelope, Spans
from hil.config.scenario import Scenario
from hil.recording.reader import Recording

# Stretches that plots shade: those in which the signal is below one half.
BANDS = {"eclipse": "truth.sunlit", "no_stars": "truth.stars_seen"}


class Review:
    def __init__(self, recording: Recording, scenario: Scenario) -> None:
        self.recording = recording
        self.scenario = scenario
        signals = recording.signals
        judge = Judge(scenario.requirements, scenario.events, signals, scenario.fault_events)
        # One column for each signal, then one for each requirement.
        self.envelope = Envelope(scenario.duration_s + 1)
        self.spans = {name: Spans() for name, signal in signals.items() if signal.labels}
        self.spans |= {band: Spans() for band, name in BANDS.items() if name in signals}
        self.simulated_s = 0
        for times, rows in recording.blocks():
            self.envelope.add(times, np.column_stack([rows, *judge.add(times, rows)]))
            for name, spans in self.spans.items():
                values = rows[:, signals.column(BANDS.get(name, name))]
                spans.add(times, np.where(values < 0.5, 1.0, 0.0) if name in BANDS else values)
            self.simulated_s = round(times[-1])
        self.verdicts = judge.verdicts()
        self.faults = fault_stories(recording.log)
        self.event_times_s = judge.event_times_s
        self.stopped = recording.end.stopped if recording.end else "the recording is cut short"
        self.passed = not self.stopped and all(verdict.passed for verdict in self.verdicts)

    def summary(self) -> dict[str, Any]:
        start, end = self.recording.start, self.recording.end
        assert end is not None
        return {
            "scenario": start.name,
            "passed": self.passed,
            "stopped": self.stopped or None,
            "requirements": [asdict(verdict) for verdict in self.verdicts],
            "events": {name: self.event_times_s.get(name) for name in self.scenario.events},
            "faults": [asdict(story) for story in self.faults],
            "warnings": [asdict(entry) for entry in self.recording.log if entry.warning],
            "digest": end.digest,
            "seed": self.scenario.seed,
            "version": start.version,
            "compiled": start.compiled,
            "link": start.link,
            "simulated_s": end.simulated_s,
            "loop_s": end.loop_s,
            "timing": end.timing,
            "dispersions": start.dispersions,
        }
