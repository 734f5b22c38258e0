"""A run that a test procedure steps, commands and reads."""

import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from hil.errors import HilError, InputError
from hil.files.run_folder import RECORDING, prepare_folder, writing
from hil.results.judging.review import Review
from hil.results.recording.reader import Recording
from hil.results.report.page import write_results
from hil.results.result import Result
from hil.rig.open_bench import OpenBench, open_bench
from hil.rig.stopping import StopRequest
from hil.runner import build_bench


class Procedure:
    """Time moves only in `step` and `wait_until`. What is sent takes effect in the next second."""

    def __init__(self, going: OpenBench, folder: Path) -> None:
        self.log: list[tuple[float, str]] = []
        self._going = going
        self._folder = folder
        self._result: Result | None = None
        self._advance()

    @property
    def time_s(self) -> int:
        """That of the signals."""
        return self._second.time_s

    @property
    def result(self) -> Result:
        """The verdicts and all the signals, once the `with` block has ended."""
        if self._result is None:
            raise InputError("the result is ready only after the `with` block.")
        return self._result

    def __getitem__(self, name: str) -> Any:
        """A number or a label; or an array, for a name without its last part."""
        table = self._going.bench.signals
        if name in table:
            value, labels = self._second.value(table.column(name)), table[name].labels
            return value if not labels else labels[int(value)] if 0 <= value < len(labels) else ""
        if not table.under(name):
            raise KeyError(f"{name} is not a signal. {table.fix(name)}")
        return np.array([self[part] for part in table.under(name)])

    def step(self, seconds: int = 1) -> None:
        for _ in range(seconds):
            self._advance()

    def wait_until(self, condition: Callable[[], object], timeout_s: float) -> int:
        """Returns how long it took. Raises TimeoutError if it takes longer."""
        began_s = self.time_s
        while not condition():
            if self.time_s - began_s >= timeout_s:
                raise TimeoutError(f"the condition did not hold from {began_s} to {self.time_s} s")
            self._advance()
        return self.time_s - began_s

    def command(self, command: str, /, **settings: object) -> None:
        """With the keys of a timeline's command."""
        self._add({"command": command, **settings})

    def inject(self, fault: str, /, **settings: object) -> None:
        """With the keys of a timeline's fault."""
        self._add({"fault": fault, **settings})

    def _add(self, given: dict[str, Any]) -> None:
        going = self._going
        self._check_not_over()
        going.bench.add_entry(
            going.bench.read_entry(given, going.next_s, "the procedure"), going.next_s
        )

    def _advance(self) -> None:
        self._check_not_over()
        with writing(self._folder):
            self._second = self._going.advance()
        self.log += [(entry.time_s, entry.text) for entry in self._second.log]

    def _check_not_over(self) -> None:
        if self._going.is_over:
            raise InputError(f"the run ended at {self.time_s} s. Raise duration_s to go on.")


@contextmanager
def start(
    scenario: str | PathLike[str],
    *,
    out: str | PathLike[str] | None = None,
    seed: int | None = None,
    overrides: Mapping[str, object] | None = None,
    link: str = "inproc",
    rig: str | PathLike[str] | None = None,
    realtime: bool = False,
    speed: float | None = None,
    overwrite: bool = False,
) -> Iterator[Procedure]:
    """Takes the arguments of `run`. The run ends with the `with` block, and is then judged."""
    bench = build_bench(scenario, seed, overrides, link, rig, realtime, speed)
    bench.go_live()
    with ExitStack() as stack:
        folder = Path(out or stack.enter_context(tempfile.TemporaryDirectory(prefix="gnc-hil-")))
        prepare_folder(folder, overwrite)
        procedure, thrown = None, None
        with StopRequest() as stop, open_bench(bench, folder, stop, None, out is not None) as going:
            try:
                with stop.at_once():
                    yield (procedure := Procedure(going, folder))
                going.end_soon()
                while not going.is_over:
                    going.advance()
            except BaseException as error:
                thrown = error
                raise HilError(f"the procedure stopped: {error!r}") from None
        review = Review(Recording(folder / RECORDING))
        if out is not None:
            write_results(review, folder)
        if procedure:
            procedure._result = Result(review, folder if out else None)
            procedure._result.load()
        if failure := thrown or going.failure:
            raise failure
