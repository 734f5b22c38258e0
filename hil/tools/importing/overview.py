"""What an import read, in words, so that a wrong unit or origin shows at a glance."""

from datetime import datetime

import numpy as np

from hil.results.recording.reader import Array
from hil.tools.importing.bound import Input
from hil.tools.importing.notes import Notes
from hil.tools.importing.quantity import Quantity
from hil.tools.importing.sections import Attitude, Position, Sun, Velocity
from hil.tools.importing.tracks import Track

_UNITS = {
    "gyro": "deg/s",
    "magnetometer": "nT",
    "position": "m",
    "velocity": "m/s",
    "wheels": "rpm",
}


def headline(rows: int, files: int, start: datetime, span_s: float, time_ways: list[str]) -> str:
    digits = "microseconds" if start.microsecond else "seconds"
    moment = start.replace(tzinfo=None).isoformat(timespec=digits)
    source = f"{files} files" if files > 1 else "1 file"
    return (
        f"Read {rows:,} rows of {source}, from {moment}Z for {span_s:,.12g} s. "
        f"Times were read {' and '.join(time_ways)}."
    )


def note_short_tracks(tracks: dict[str, Track], max_gap_s: float, notes: Notes) -> None:
    """A requirement is not judged where its signal has not begun or has ended, so say where."""
    first_us = min(track.first_us for track in tracks.values())
    last_us = max(track.last_us for track in tracks.values())
    for name, track in tracks.items():
        if (late_s := (track.first_us - first_us) / 1e6) > max_gap_s:
            notes.add(f"{name} has no value in the first {late_s:g} s", "the files")
        if (early_s := (last_us - track.last_us) / 1e6) > max_gap_s:
            notes.add(f"{name} has no value in the last {early_s:g} s", "the files")


def survey(
    name: str, quantity: Quantity, track: Track, unit: str, max_gap_s: float, notes: Notes
) -> str:
    """A line on one quantity. It notes the gaps."""
    lows, highs, steps_us, last_us = list[Array](), list[Array](), list[float](), track.first_us
    for chunk in track.chunks():
        values, spans_us = chunk["values"], np.diff(chunk["tai_us"], prepend=last_us)
        if isinstance(quantity, Position | Velocity):
            values = np.linalg.norm(values, axis=1, keepdims=True)
        lows.append(values.min(axis=0))
        highs.append(values.max(axis=0))
        steps_us += [float(np.median(spans_us[spans_us > 0]))] if spans_us.any() else []
        gaps = chunk["spot"][spans_us > 1e6 * max_gap_s]
        notes.add_rows(f"{name} has a gap of over {max_gap_s:g} s before it", gaps)
        last_us = int(chunk["tai_us"][-1])
    ends = list(zip(np.min(lows, axis=0).tolist(), np.max(highs, axis=0).tolist(), strict=True))
    ranges = [f"{low + 0.0:.7g} to {high + 0.0:.7g}" for low, high in ends]
    if quantity.state_names:
        codes = {int(code) for chunk in track.chunks() for code in np.unique(chunk["values"])}
        words = list(quantity.state_names.values())
        text = ", ".join(words[code] for code in sorted(codes))
    elif len(ranges) > 1:
        axes = [""] * len(ranges) if isinstance(quantity, Input) else "xyzw"
        text = ", ".join(f"{axis} {each}".strip() for axis, each in zip(axes, ranges, strict=False))
    else:
        text = ("size " if isinstance(quantity, Position | Velocity) else "") + ranges[0]
    if isinstance(quantity, Input):
        unit = quantity.units(name)[0][1] or unit
    if not isinstance(quantity, Attitude | Sun) and unit != "1":
        text += f" {_UNITS.get(name.partition('.')[0], unit)}"
    rate = f" at {1e6 / np.median(steps_us):.4g} Hz" if steps_us else ""
    count = f"{track.count:,} samples" if track.count > 1 else "1 sample"
    return f"{name}: {count}{rate}; {text}".strip()
