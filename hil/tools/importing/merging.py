"""Brings all quantities to each time that any of them has. Nothing goes beyond a track's ends."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from astro.rotations import normalised
from hil.results.recording.reader import Array
from hil.tools.importing.columns import Mask
from hil.tools.importing.scales import Ticks
from hil.tools.importing.tracks import Track

Between = Literal["held", "linear", "direction", "quaternion"]


@dataclass(frozen=True)
class Merged:
    """One quantity at a block's times."""

    values: Array  # NaN in a gap
    is_measured: Mask


def merged(
    tracks: dict[str, tuple[Track, Between]], max_gap_s: float
) -> Iterator[tuple[Ticks, dict[str, Merged]]]:
    cursors = {name: _Cursor(*each, 1e6 * max_gap_s) for name, each in tracks.items()}
    done_us = min(track.first_us for track, _ in tracks.values()) - 1
    while ahead := [times for c in cursors.values() if len(times := c.times_after(done_us))]:
        done_us = min(int(times[-1]) for times in ahead)
        parts = [times[times <= done_us] for times in ahead]
        is_one = all(np.array_equal(part, parts[0]) for part in parts)
        times_us = parts[0] if is_one else np.unique(np.concatenate(parts))
        yield times_us, {name: cursor.at(times_us) for name, cursor in cursors.items()}


class _Cursor:
    def __init__(self, track: Track, between: Between, max_gap_us: float) -> None:
        self._chunks, self._between, self._max_gap_us = track.chunks(), between, max_gap_us
        self._held = next(self._chunks)

    def times_after(self, done_us: int) -> Ticks:
        if self._held["tai_us"][-1] <= done_us and (more := next(self._chunks, None)) is not None:
            self._held = np.concatenate([self._held[-1:], more])
        times_us: Ticks = self._held["tai_us"]
        return times_us[times_us > done_us]

    def at(self, times_us: Ticks) -> Merged:
        own_us, own = self._held["tai_us"], self._held["values"]
        before = np.maximum(np.searchsorted(own_us, times_us, "right") - 1, 0)
        is_measured, values = own_us[before] == times_us, own[before]
        if is_measured.all():
            return Merged(values, is_measured)
        after = np.minimum(before + 1, len(own) - 1)
        spans_us = own_us[after] - own_us[before]
        if self._between != "held":
            ends = own[after]
            if self._between == "quaternion":
                ends *= np.where((values * ends).sum(axis=1, keepdims=True) < 0.0, -1.0, 1.0)
            parts = ((times_us - own_us[before]) / np.maximum(spans_us, 1))[:, None]
            blend = values + (ends - values) * parts
            blend = blend if self._between == "linear" else normalised(blend)
            values = np.where(is_measured[:, None], values, blend)
        is_inside = (own_us[before] < times_us) & (spans_us > 0) & (spans_us <= self._max_gap_us)
        values[~(is_measured | is_inside)] = np.nan
        return Merged(values, is_measured)
