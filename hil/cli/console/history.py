"""All that the page can show of a run so far, in bounded memory."""

import math
from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ground.log import LogEntry
from hil.cli.console.limits import STATES, bounds_of
from hil.results.judging.judge import Judge
from hil.results.judging.thinning import Samples, SignalEnvelope, zigzag
from hil.results.recording.reader import Array
from hil.results.recording.ticks import Block
from hil.results.report.orbit_charts import orbit_chart
from hil.results.report.signal_charts import chart_of
from hil.results.report.view import thinned, track
from hil.results.scene.rows import MOST_ROWS, Rows
from hil.results.scene.scene import Scene
from hil.scenario.criteria import Criteria
from hil.scenario.signals import SignalTable
from hil.scenario.tracks import Track

_RECENT_ROWS = 600
_LOG_ENTRIES = 300
_LIVE_ROWS = 1000  # of the track of a run that goes on, which is sent again and again


class History:
    def __init__(
        self,
        scenario: dict[str, Any],
        signals: SignalTable,
        criteria: Criteria,
        known_events: Mapping[str, float],
        tracks: Sequence[Track] = (),
        duration_s: int = 0,
    ) -> None:
        self.signals = signals
        self.end_s = 0.0
        self._requirements = criteria.requirements
        self._judge = Judge(
            criteria.requirements, criteria.events, signals, known_events, tracks, duration_s
        )
        self._whole, self._samples = SignalEnvelope(), Samples(MOST_ROWS)
        self._recent = np.empty((0, len(signals) + 1))
        self._recent_ticks = np.empty(0)  # time, then the signals that are measured at every tick
        self._log: deque[LogEntry] = deque(maxlen=_LOG_ENTRIES)
        self.scene = Scene(scenario, signals)
        self._bounds = bounds_of(criteria.requirements, self.scene.spacecraft, signals)

    def add(self, block: Block, log: Iterable[LogEntry]) -> None:
        self._log.extend(log)
        times, rows = block.times, block.rows
        if len(times):
            timed = np.column_stack([rows, times])
            self._judge.add(block)
            self._whole.add(block)
            self._samples.add(timed)
            self._recent = np.concatenate([self._recent, timed])[-_RECENT_ROWS:]
            self.end_s = float(times[-1])
            if spread := block.spread:
                first = rows[:, : spread.mean.shape[1]]
                extremes = np.column_stack(
                    zigzag(times, spread.ticks > 1, first, spread.lowest, spread.highest)
                )
                kept = self._recent_ticks.reshape(-1, extremes.shape[1])
                self._recent_ticks = np.concatenate([kept, extremes])[-2 * _RECENT_ROWS :]

    def view(
        self, plots: list[str], is_whole: bool, at_s: float | None, is_over: bool
    ) -> dict[str, Any]:
        """`at_s` picks the moment for the values, which is otherwise the last."""
        series = self._whole_series if is_whole else self._recent_series
        charts = [
            orbit_chart(self.signals, series, stem) or chart_of(self.signals, series, stem)
            for stem in plots
        ]
        rows = self._recent[-2:] if at_s is None else self._samples.rows()
        if at_s is not None and len(rows):
            rows = rows[: np.abs(rows[:, -1] - at_s).argmin() + 1][-2:]
        return {
            "time_s": self.end_s,
            "values": self._values(rows[-1]) if len(rows) else {},
            "limits": self._limits(rows[-1]) if len(rows) else {},
            "moment": track(self.scene, self._rows(rows)),
            "figures": [
                chart.figure() | {"title": chart.title, "note": chart.note} for chart in charts
            ],
            "verdicts": self._verdicts(is_over),
            "events": self._judge.event_times_s,
            "log": [[entry.time_s, entry.text, entry.warning] for entry in self._log],
        }

    def track(self, is_over: bool) -> dict[str, Any]:
        """The rows on which the cursor can rest."""
        rows = self._rows(self._samples.rows() if len(self._recent) else self._recent)
        return track(self.scene, rows if is_over else thinned(rows, _LIVE_ROWS, []))

    def _rows(self, timed: Array) -> Rows:
        return Rows(self.signals, timed[:, -1], timed[:, :-1])

    def _whole_series(self, name: str) -> tuple[Array, Array]:
        return self._whole.column(self.signals.column(name))

    def _recent_series(self, name: str) -> tuple[Array, Array]:
        if self.signals[name].every_tick and len(self._recent_ticks):
            return self._recent_ticks[:, 0], self._recent_ticks[:, 1 + self.signals.column(name)]
        return self._recent[:, -1], self._recent[:, self.signals.column(name)]

    def _values(self, row: Array) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for signal, value in zip(self.signals.values(), row.tolist(), strict=False):
            number = value if math.isfinite(value) else None
            has_label = 0 <= value < len(signal.labels)
            values[signal.name] = signal.labels[int(value)] if has_label else number
        return values

    def _limits(self, row: Array) -> dict[str, tuple[str, str, str]]:
        """For each signal that has limits: its worst state, that limit in words, and its kind."""
        found: dict[str, tuple[str, str, str]] = {}
        for bound in self._bounds:
            name, state = bound.limit.signal, "idle"
            if not bound.requirement or self._judge.holds_at(bound.requirement, row[-1], row):
                state = bound.state(self.signals[name], row[self.signals.column(name)])
            if name not in found or STATES.index(state) > STATES.index(found[name][0]):
                found[name] = state, bound.text, bound.kind
        return found

    def _verdicts(self, is_over: bool) -> list[list[Any]]:
        rows = []
        for wanted, verdict in zip(self._requirements, self._judge.verdicts(), strict=True):
            has_time = wanted.within_s is not None and (verdict.to_s or 0) >= self.end_s
            has_time |= verdict.note.startswith(("the run ends at", "it never settled"))
            is_open = verdict.from_s is None or (has_time and not verdict.passed)
            word = "waiting" if is_open and not is_over else "pass" if verdict.passed else "fail"
            rows.append(
                [
                    verdict.id,
                    word,
                    "" if verdict.value is None else verdict.value_text(),
                    verdict.limit,
                    None if word == "waiting" else verdict.at_s,
                ]
            )
        return rows
