"""A recording's signals as CSV."""

import csv
import math
from itertools import repeat
from typing import TextIO

from hil.results.recording.reader import Recording


def write_csv(recording: Recording, file: TextIO) -> int:
    """Returns the number of rows. Numbers keep every digit, and an unknown value is empty."""
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(["time_s", *map(as_text, recording.signals)])
    labels = [[as_text(label) for label in signal.labels] for signal in recording.signals.values()]
    count = 0
    for times, rows in recording.blocks():
        for time_s, row in zip(times.tolist(), rows.tolist(), strict=True):
            writer.writerow([_cell(time_s, []), *map(_cell, row, labels)])
        count += len(times)
    return count


def _cell(value: float, labels: list[str]) -> str:
    if math.isnan(value):
        return ""
    if 0 <= value < len(labels):
        return labels[int(value)]
    return repr(value).removesuffix(".0")


def as_text(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text


def write_samples(recording: Recording, file: TextIO) -> int:
    """All that was recorded faster than once a second, a sample to a row. Returns their count."""
    writer, count = csv.writer(file, lineterminator="\n"), 0
    writer.writerow(["time_s", "signal", "value"])
    for block in recording.whole_blocks():
        for number, (times, values) in block.fast.items():
            for name, column in zip(recording.tracks[number].signals, values.T, strict=True):
                writer.writerows(zip(times.tolist(), repeat(name), column.tolist(), strict=False))
                count += len(times)
    return count
