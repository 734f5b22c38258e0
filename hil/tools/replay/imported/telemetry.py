"""The quantities that an import has bound, and their samples."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import numpy as np

from hil.errors import InputError
from hil.files.settings import SettingError
from hil.files.validation import validate
from hil.files.yaml_tree import from_plain
from hil.results.recording.reader import Recording
from hil.tools.importing.bound import Input, Output, signal_of
from hil.tools.importing.rows import flag_of

Row = dict[str, list[float]]
_Bound = TypeVar("_Bound", bound=Input)


class Telemetry:
    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        settings, path = recording.start.scenario, str(recording.path)
        self.max_gap_s: float = settings["max_gap_s"]
        self.inputs = _section(Input, settings.get("inputs", {}), path)
        self.outputs = _section(Output, settings.get("outputs", {}), path)
        if not self.inputs:
            raise InputError(
                f"{path}: has no readings for flight software. Add `inputs` to its mapping, and "
                "import it again."
            )
        self.end_s = max(float(times[-1]) for times, _ in recording.blocks())

    def rows(self, side: str) -> Iterator[tuple[float, Row]]:
        """Only what was measured, in order of time."""
        signals, names = self.recording.signals, list(getattr(self, side))
        flags = [signals.column(flag_of(f"{side}.{name}")) for name in names]
        columns = [signals.columns(signal_of(f"{side}.{name}")) for name in names]
        for times, rows in self.recording.blocks():
            for time_s, row, is_measured in zip(times.tolist(), rows, rows[:, flags], strict=True):
                if len(found := np.flatnonzero(is_measured)):
                    yield time_s, {names[at]: row[columns[at]].tolist() for at in found}

    @contextmanager
    def blaming(self, side: str, name: str) -> Iterator[None]:
        try:
            yield
        except SettingError as error:
            raise InputError(
                f"{self.recording.path}: its mapping's {side}.{name} {error.problem} Then import "
                "it again."
            ) from None


def _section(kind: type[_Bound], given: dict[str, Any], path: str) -> dict[str, _Bound]:
    return {name: validate(kind, from_plain(own, path, name)) for name, own in given.items()}


def check_size(bound: Input, count: int) -> None:
    if len(bound.columns) != count:
        raise SettingError(f"has {len(bound.columns)} columns, for {count} numbers. Mend them.")
