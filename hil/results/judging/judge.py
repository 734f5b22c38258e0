"""Judges requirements in one pass over blocks of signals."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from hil.results.judging.series import Mask, Points, SampleSeries, row_points
from hil.results.judging.tally import Tally, bounds, meets
from hil.results.judging.verdicts import Verdict
from hil.results.recording.ticks import Array, Block
from hil.scenario.requirements import Condition, Limit, Requirement
from hil.scenario.signals import Signal, SignalTable
from hil.scenario.tracks import Track, track_for

_GOAL_SOURCE = "truth.goal_source"

Figure = tuple[float | str | None, float | None, bool, str]  # value, margin, passed, note


class Judge:
    def __init__(
        self,
        requirements: Sequence[Requirement],
        events: Mapping[str, Condition],
        signals: SignalTable,
        known_times_s: Mapping[str, float],
        tracks: Sequence[Track] = (),
        duration_s: int = 0,
        measured_when: Mapping[str, str] | None = None,
    ) -> None:
        """An import's signal in `measured_when` counts only where its flag there is 1."""
        self._measured_when = measured_when or {}
        self._requirements = requirements
        self.event_times_s = dict(known_times_s)
        self._events = events
        self._last_s = 0.0
        self._signals = signals
        self._cases = []
        for each in requirements:
            number = track_for(each, tracks, duration_s) if each.needs_samples else None
            track = None if number is None else (number, tracks[number])
            self._cases.append(_Case(each, signals, self.event_times_s, track))

    def add(self, block: Block) -> list[Points]:
        """Returns what each requirement looks at, whether in its window or not."""
        times = block.times
        self._last_s = float(times[-1])
        for name, event in self._events.items():
            if name not in self.event_times_s:
                values = block.rows[:, self._signals.column(event.signal)]
                holds = meets(event, self._signals[event.signal], values)
                holds &= _inside(_window_s(event, self.event_times_s), times)
                holds &= self._measured(event.signal, block)
                if holds.any():
                    self.event_times_s[name] = float(times[holds.argmax()])
        shown = []
        for requirement, case in zip(self._requirements, self._cases, strict=True):
            counts = self._measured(requirement.names()[0], block)
            # A change keeps the other rows, whose NaNs tell it where the gaps are.
            if counts.all() or requirement.change_over_s:
                shown.append(case.add(block, counts))
            else:
                shown.append(case.add(Block(times[counts], block.rows[counts]), counts[counts]))
        return shown

    def _measured(self, signal: str, block: Block) -> Mask:
        if signal not in self._measured_when:
            return np.ones(len(block.times), bool)
        flags = block.rows[:, self._signals.column(self._measured_when[signal])]
        return np.equal(flags, 1.0) & ~np.isnan(block.rows[:, self._signals.column(signal)])

    def verdicts(self) -> list[Verdict]:
        return [case.verdict(self._last_s) for case in self._cases]

    def moments_s(self) -> list[float]:
        """Those so far that a verdict may point to."""
        return [time_s for case in self._cases for time_s in case.tally.moments_s()]

    def holds_at(self, requirement: Requirement, time_s: float, row: Array) -> bool:
        """Whether this row is one that it judges."""
        block = Block(np.array([time_s]), row[None])
        inside = _inside(_window_s(requirement, self.event_times_s), block.times)
        return bool(inside[0] and _applies(requirement, self._signals, block)[0])


def _window_s(condition: Condition, events_s: Mapping[str, float]) -> tuple[float, float, float]:
    """Its start and its end, which are included, and the event before which it stops."""
    origin_s = events_s.get(condition.after, math.inf) if condition.after else 0.0
    to_s = math.inf if condition.to_s is None else condition.to_s
    return (
        origin_s + condition.from_s,
        origin_s + to_s,
        events_s.get(condition.before or "", math.inf),
    )


def _inside(window_s: tuple[float, float, float], times: Array) -> Mask:
    return (times >= window_s[0]) & (times <= window_s[1]) & (times < window_s[2])


def _applies(requirement: Requirement, signals: SignalTable, block: Block) -> Mask:
    """Where the `while` signal is unknown, the requirement is not let off."""
    if (during := requirement.during) is None:
        return np.ones(len(block.times), bool)
    values = block.rows[:, signals.column(during.signal)]
    return meets(during, signals[during.signal], values) | np.isnan(values)


class _Case:
    """`events_s` is the judge's own, and grows."""

    def __init__(
        self,
        requirement: Requirement,
        signals: SignalTable,
        events_s: Mapping[str, float],
        track: tuple[int, Track] | None,
    ) -> None:
        self._requirement = requirement
        self._signals = signals
        self._signal: Signal = signals[requirement.names()[0]]
        self._events_s = events_s
        self.tally = Tally(requirement, self._signal)
        self._series = (
            SampleSeries(requirement, signals, track) if requirement.needs_samples else None
        )
        self._is_of_goal = requirement.signal.startswith("truth.pointing_error")
        self._goal_sources: set[str] = set()
        self._unrecorded_s: float | None = None

    def add(self, block: Block, counts: Mask) -> Points:
        window_s, times, more = (
            _window_s(self._requirement, self._events_s),
            block.times,
            np.empty(0),
        )
        applies = _applies(self._requirement, self._signals, block) & counts
        rows_inside = _inside(window_s, times) & applies
        if self._series is None:
            # A second that reaches into the window counts in full, so that no tick is missed.
            is_whole = (times + 1.0 > window_s[0]) & (times < min(window_s[1:]))
            is_whole &= self._requirement.within_s is None and window_s[0] < window_s[1]
            column = self._signals.column(self._signal.name)
            points = row_points(block, column, is_whole)
            inside = rows_inside | (applies & (points.ends > points.times))
            shown = row_points(block, column, np.ones(len(times), bool))
        else:
            sample_times, values = self._series.samples(block)
            inside = _inside(window_s, sample_times)
            inside &= applies[np.searchsorted(times, sample_times, "right") - 1]
            points, inside, more = self._series.judged(sample_times, values, inside)
            shown = points
            self._note_unrecorded(times[rows_inside])
        self.tally.add(points.where(inside), more)
        if self._is_of_goal and _GOAL_SOURCE in self._signals:
            codes = np.unique(block.rows[rows_inside, self._signals.column(_GOAL_SOURCE)])
            labels = dict(enumerate(self._signals[_GOAL_SOURCE].labels))
            self._goal_sources |= {labels.get(code, "") for code in codes.tolist()}
        return shown

    def verdict(self, last_s: float) -> Verdict:
        requirement, tally = self._requirement, self.tally
        value, margin, passed, note = self._figure(last_s)
        from_s, to_s = tally.span_s or (None, None)
        if requirement.within_s is not None and to_s is not None:
            to_s = min(to_s, _window_s(requirement, self._events_s)[0] + requirement.within_s)
        notes = [note]
        if "self_declared" in self._goal_sources:
            notes.append("the goal is self-declared, by a plug-in's set_target")
        if self._series and not self._series.track and self._signal.every_tick:
            notes.append("judged on one sample a second")
        unit = self._signal.unit
        if requirement.given("within_s", "settles_within_s"):
            unit = "s"
        elif requirement.share_percent or requirement.measure == "overshoot":
            unit = "%"
        return Verdict(
            requirement.id,
            passed,
            value,
            margin,
            requirement.signal,
            unit,
            _limit_text(requirement),
            from_s,
            to_s,
            "; ".join(filter(None, notes)),
            " ".join(filter(None, (requirement.text, requirement.description))),
            last_s if note.startswith("the run ends") else self._moment_s(last_s),
        )

    def _moment_s(self, last_s: float) -> float | None:
        requirement, tally = self._requirement, self.tally
        if tally.span_s is None or self._unrecorded_s is not None:
            return self._unrecorded_s
        start_s = _window_s(requirement, self._events_s)[0]
        if requirement.within_s is not None:
            met_s = math.inf if tally.first_met_s is None else tally.first_met_s
            return min(met_s, start_s + requirement.within_s, last_s)
        if tally.first_nan_s is not None:
            return tally.first_nan_s
        if requirement.settles_within_s is not None:
            return tally.span_s[1] if tally.settled_s is None else tally.settled_s
        if tally.first_miss and not requirement.measure:
            return tally.first_miss[0]
        return None if requirement.equals is not None else tally.worst_s()

    def _note_unrecorded(self, times: Array) -> None:
        if self._series and self._series.track and self._unrecorded_s is None:
            track = self._series.track[1]
            missing = times[(times < track.from_s) | (times > track.to_s)]
            self._unrecorded_s = float(missing[0]) if len(missing) else None

    def _figure(self, last_s: float) -> Figure:
        requirement, tally = self._requirement, self.tally
        start_s, end_s, _ = _window_s(requirement, self._events_s)
        if requirement.after and requirement.after not in self._events_s:
            return None, None, False, f"{requirement.after} never happened"
        if self._unrecorded_s is not None:
            return (
                None,
                None,
                False,
                f"it was not recorded at every tick at {self._unrecorded_s:g} s",
            )
        if tally.span_s is None:
            return None, None, False, "the window holds no sample"
        if requirement.within_s is not None:
            return _timed(tally.first_met_s, start_s, requirement.within_s, "it was never met")
        if tally.first_nan_s is not None:
            cause = "there is no goal" if "none" in self._goal_sources else "the signal is NaN"
            return None, None, False, f"{cause} at {tally.first_nan_s:.0f} s"
        value, margin, passed, note = self._of_whole_window(start_s)
        if passed and last_s < end_s < math.inf and requirement.before not in self._events_s:
            return (
                value,
                None,
                False,
                f"the run ends at {last_s:.0f} s, before the window's {end_s:.0f} s",
            )
        return value, margin, passed, note

    def _of_whole_window(self, start_s: float) -> Figure:
        requirement, tally, note = self._requirement, self.tally, ""
        if requirement.settles_within_s is not None:
            return _timed(
                tally.settled_s, start_s, requirement.settles_within_s, "it never settled"
            )
        if requirement.share_percent:
            margin = tally.share_percent() - requirement.share_percent
            return tally.share_percent(), margin, margin >= 0.0, ""
        if tally.first_miss and not requirement.measure:
            from_s, to_s, _ = tally.first_miss
            note = (
                f"first missed {'at' if from_s == to_s else 'in the second from'} {from_s:.10g} s"
            )
        if requirement.equals is not None:
            value = self._label(tally.first_miss[2]) if tally.first_miss else requirement.equals
            return value, None, tally.first_miss is None, note
        low, high = bounds(requirement)
        margin, figure = min((min(v - low, high - v), v) for v in tally.figures())
        if math.isnan(figure):
            return None, None, False, "the window starts at the final value, so there is no step"
        return figure, margin, margin >= 0.0, note

    def _label(self, value: float) -> float | str:
        labels = self._signal.labels
        return labels[int(value)] if 0 <= value < len(labels) else value


def _timed(time_s: float | None, start_s: float, limit_s: float, never: str) -> Figure:
    if time_s is None:
        return None, None, False, never
    taken_s = max(time_s - start_s, 0.0)
    return taken_s, limit_s - taken_s, taken_s <= limit_s, ""


def _limit_text(requirement: Requirement) -> str:
    def amount(words: str, value: float | None) -> str:
        return "" if value is None else words.format(f"{value:g}")

    parts = [
        requirement.measure,
        amount("{}", requirement.percent),
        range_text(requirement),
        amount("in {} s", requirement.change_over_s or requirement.window_s),
        amount("{} s apart", requirement.separation_s),
        requirement.across
        and f"across ({', '.join(f'{part:.3g}' for part in requirement.across)})",
        amount("at {}%", requirement.confidence_percent),
        amount("for {}% of the time", requirement.share_percent),
        amount("within {} s", requirement.within_s),
        amount("for good within {} s", requirement.settles_within_s),
        requirement.during
        and f"while {requirement.during.signal} {range_text(requirement.during)}",
    ]
    return " ".join(str(part) for part in parts if part)


def range_text(limit: Limit) -> str:
    if limit.equals is not None:
        return f"= {limit.equals}" if isinstance(limit.equals, str) else f"= {limit.equals:g}"
    low, high = limit.min, limit.max
    return (
        f"≤ {high:g}" if low is None else f"≥ {low:g}" if high is None else f"{low:g} to {high:g}"
    )
