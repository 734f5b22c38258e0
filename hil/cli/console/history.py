"""All that the page can show of a run so far, in bounded memory."""

import math
from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ground.log import LogEntry
from hil.results.judging.judge import Judge
from hil.results.judging.thinning import Samples, SignalEnvelope, zigzag
from hil.results.recording.reader import Array
from hil.results.recording.ticks import Block
from hil.results.report.orbit_charts import orbit_chart
from hil.results.report.signal_charts import chart_of
from hil.scenario.criteria import Criteria
from hil.scenario.signals import SignalTable
from hil.scenario.tracks import Track

_RECENT_ROWS = 600
_LOG_ENTRIES = 300
_ALWAYS = (
    "flight.mode",
    "flight.alarms",
    "ground.alarm",
    "ground.efficiency_percent",
    "ground.delta_v_m_s",
    "ground.thrust_n",
    "ground.perigee_km",
    "ground.planned_perigee_km",
    "ground.measurements_rejected",
    "flight.bad_packets",
    "truth.attitude",
    "flight.attitude",
    "truth.to_sun_deg",
    "truth.to_nadir_deg",
    "truth.sunlit",
    "flight.stale",
    "flight.failed",
    "rig",
)


class History:
    def __init__(
        self,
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
        self._whole, self._samples = SignalEnvelope(), Samples()
        self._recent = np.empty((0, len(signals) + 1))
        self._recent_ticks = np.empty(0)  # time, then the signals that are measured at every tick
        self._log: deque[LogEntry] = deque(maxlen=_LOG_ENTRIES)
        self._shown = [
            name for stem in _ALWAYS for name in signals.under(stem) or [stem] if name in signals
        ]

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
        return {
            "time_s": self.end_s,
            "values": self._values(at_s),
            "figures": [
                chart.figure() | {"title": chart.title, "note": chart.note} for chart in charts
            ],
            "verdicts": self._verdicts(is_over),
            "events": self._judge.event_times_s,
            "log": [[entry.time_s, entry.text, entry.warning] for entry in self._log],
        }

    def _whole_series(self, name: str) -> tuple[Array, Array]:
        return self._whole.column(self.signals.column(name))

    def _recent_series(self, name: str) -> tuple[Array, Array]:
        if self.signals[name].every_tick and len(self._recent_ticks):
            return self._recent_ticks[:, 0], self._recent_ticks[:, 1 + self.signals.column(name)]
        return self._recent[:, -1], self._recent[:, self.signals.column(name)]

    def _values(self, at_s: float | None) -> dict[str, Any]:
        columns = [*map(self.signals.column, self._shown), -1]
        rows = self._recent[-1:, columns] if at_s is None else self._samples.columns(columns)
        if not len(rows):
            return {}
        values: dict[str, Any] = {}
        for name, value in zip(
            self._shown, rows[np.abs(rows[:, -1] - (at_s or 0)).argmin()].tolist(), strict=False
        ):
            labels = self.signals[name].labels
            values[name] = (
                labels[int(value)]
                if 0 <= value < len(labels)
                else value
                if math.isfinite(value)
                else None
            )
        return values

    def _verdicts(self, is_over: bool) -> list[list[str]]:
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
                ]
            )
        return rows
