"""Signals recorded faster than once a second: by request, or because a requirement needs it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import Field, model_validator

from hil.files.settings import NonNegative, SettingError, Settings
from hil.scenario.requirements import Requirement
from hil.scenario.signals import SignalTable
from hil.scenario.timing import MOST_HZ, is_whole


class Record(Settings):
    signals: Annotated[list[str], Field(min_length=1)]
    """Signals that are measured at every tick. A name without its last part stands for all under
    it."""
    rate_hz: Annotated[int, Field(strict=True, ge=2, le=MOST_HZ)] | None = None
    """The sample rate; every tick if left out. The run's clock is chosen to fit it. Nothing is
    filtered first."""
    from_s: NonNegative = 0.0
    """The window's start."""
    to_s: NonNegative | None = None
    """The window's end; that of the run if left out."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.to_s is not None and self.to_s <= self.from_s:
            raise SettingError("must be after from_s.", "to_s")
        return self


@dataclass(frozen=True)
class Track:
    """It has the seconds from `from_s` to `to_s`, with both."""

    signals: list[str]
    rate_hz: int
    from_s: int
    to_s: int
    is_requested: bool = False


def plan_tracks(
    records: Sequence[Record],
    requirements: Sequence[Requirement],
    signals: SignalTable,
    tick_hz: int,
    duration_s: int,
) -> list[Track]:
    """Raises SettingError."""
    tracks = []
    for index, record in enumerate(records):
        with SettingError.under("record", index):
            if record.from_s > duration_s:
                raise SettingError(f"is after the run's end at {duration_s} s.", "from_s")
            names = [name for stem in record.signals for name in _measured(stem, signals)]
        last_s = min(math.ceil(duration_s if record.to_s is None else record.to_s), duration_s)
        tracks.append(Track(names, record.rate_hz or tick_hz, int(record.from_s), last_s, True))
    spans: dict[tuple[str, ...], tuple[int, int]] = {}
    for each in requirements:
        if each.needs_samples and signals[each.names()[0]].every_tick:
            first_s, last_s = _needed_span(each, duration_s)
            known = spans.get(names_key := tuple(each.names()), (first_s, last_s))
            spans[names_key] = min(known[0], first_s), max(known[1], last_s)
    for names_key, span in spans.items():
        if not any(_covers(t, names_key, span) and t.rate_hz == tick_hz for t in tracks):
            tracks.append(Track(list(names_key), tick_hz, *span))
    return tracks


def track_for(requirement: Requirement, tracks: Sequence[Track], duration_s: int) -> int | None:
    """The fastest that has its signals through its window; or may have, if an event sets that."""
    names, span = requirement.names(), _needed_span(requirement, duration_s)
    whole = [n for n, track in enumerate(tracks) if _covers(track, names, span)]
    partial = [n for n, track in enumerate(tracks) if set(names) <= set(track.signals)]
    found = whole or (partial if requirement.after or requirement.before else [])
    return max(found, key=lambda number: tracks[number].rate_hz, default=None)


def check_support(
    requirements: Sequence[Requirement],
    signals: SignalTable,
    tracks: Sequence[Track],
    duration_s: int,
) -> None:
    """Raises SettingError for a requirement that a run's recording cannot support."""
    for index, each in enumerate(requirements):
        rate_hz, name = 1, each.names()[0]
        with SettingError.under("requirements", index):
            if each.needs_samples and signals[name].every_tick:
                number = track_for(each, tracks, duration_s)
                if number is None and not _suits_seconds(each):
                    raise SettingError(
                        f"was not recorded at every tick of this window, as {each.id} needs. Run "
                        "again with this requirement, or with the signal under `record`.",
                        "signal",
                    )
                rate_hz = 1 if number is None else tracks[number].rate_hz
            for key in each.given("change_over_s", "window_s", "separation_s"):
                span_s, least = (
                    getattr(each, key),
                    1 + (key == "window_s" and each.index == "relative"),
                )
                if not is_whole(span_s, rate_hz) or round(span_s * rate_hz) < least:
                    nearest_s = max(round(span_s * rate_hz), least) / rate_hz
                    problem = f"must be {least} or more whole samples of {name}, which has "
                    raise SettingError(f"{problem}{rate_hz} a second. Give {nearest_s:g}.", key)


def _suits_seconds(requirement: Requirement) -> bool:
    """A change over whole seconds can still be judged, on one sample a second."""
    others = requirement.model_copy(update={"change_over_s": None})
    return not others.needs_samples and float(requirement.change_over_s or 0.5).is_integer()


def _measured(stem: str, signals: SignalTable) -> list[str]:
    names = [stem] if stem in signals else signals.under(stem)
    if not names:
        raise SettingError(f"names no signal: {stem}. {signals.fix(stem)}", "signals")
    for name in (name for name in names if not signals[name].every_tick):
        fix = "`hil list signals` shows which are measured at every tick."
        raise SettingError(f"cannot hold {name}, which has one sample a second. {fix}", "signals")
    return names


def _needed_span(requirement: Requirement, duration_s: int) -> tuple[int, int]:
    first_s = max(math.floor(requirement.from_s - (requirement.change_over_s or 0.0)), 0)
    is_open = requirement.after or requirement.to_s is None
    last_s = duration_s if is_open else min(math.ceil(requirement.to_s or 0.0), duration_s)
    return min(first_s, last_s), last_s


def _covers(track: Track, names: Sequence[str], span: tuple[int, int]) -> bool:
    return set(names) <= set(track.signals) and track.from_s <= span[0] and span[1] <= track.to_s
