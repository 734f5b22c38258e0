"""What happened between a recording's rows: each second's spread, and any faster samples.

A message of `/ticks` is a table of single-precision numbers with a line for each second. It starts
with its number (0 for the spread, or a track's from 1) and its count of lines, as two little-endian
u32. Its bytes are then grouped by place in the line, since they compress far better so.
"""

import struct
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from hil.scenario.signals import SignalTable
from hil.scenario.tracks import Track

Array = NDArray[np.float64]
_HEADER = struct.Struct("<II")
# Rounding to single precision must not push a value that sits on its limit over it.
_INWARD = 1.0 - 2.0**-23


@dataclass(frozen=True)
class Spread:
    """Of the ticks from each row up to the next, with a column for each of the first signals."""

    ticks: Array
    lowest: Array
    highest: Array
    mean: Array
    deviation: Array


@dataclass(frozen=True)
class Block:
    """Rows that follow each other. `fast` has each track's times, and a column for each signal."""

    times: Array
    rows: Array
    spread: Spread | None = None
    fast: dict[int, tuple[Array, Array]] = field(default_factory=dict)


def packed(number: int, lines: list[bytes]) -> bytes:
    table = np.frombuffer(b"".join(lines), np.uint8).reshape(len(lines), -1)
    return _HEADER.pack(number, len(lines)) + table.T.tobytes()


def unpacked(message: bytes) -> tuple[int, bytes]:
    """The table's number, and its lines end to end. Raises ValueError or struct.error."""
    number, count = _HEADER.unpack_from(message)
    return number, np.frombuffer(message, np.uint8, offset=_HEADER.size).reshape(
        -1, count
    ).T.tobytes()


def block_of(
    times: Array,
    rows: Array,
    tables: dict[int, bytes],
    signals: SignalTable,
    tracks: Sequence[Track],
) -> Block:
    """`tables` has the lines of just these rows. Raises ValueError if they do not fit."""
    if 0 not in tables:
        return Block(times, rows)
    lines = np.frombuffer(tables[0], "<f4").reshape(len(rows), -1).astype(float)
    lowest, highest, mean, deviation = (lines[:, 1 + part :: 4] for part in range(4))
    first = rows[:, : mean.shape[1]]
    spread = Spread(
        lines[:, 0], first + _INWARD * lowest, first + _INWARD * highest, first + mean, deviation
    )
    fast = {}
    for number, track in enumerate(tracks):
        inside = (times >= track.from_s) & (times <= track.to_s)
        if not inside.any():
            continue
        columns = [signals.column(name) for name in track.signals]
        changes = np.frombuffer(tables[number + 1], "<f4").reshape(inside.sum(), len(columns), -1)
        values = rows[inside][:, columns, None] + _INWARD * changes.astype(float)
        steps = np.arange(track.rate_hz)
        is_taken = (
            (steps == 0) | (spread.ticks[inside, None] > 1)
        ).ravel()  # the last row is alone
        when = (times[inside, None] * track.rate_hz + steps).ravel() / track.rate_hz
        fast[number] = when[is_taken], values.transpose(0, 2, 1).reshape(-1, len(columns))[is_taken]
    return Block(times, rows, spread, fast)
