"""All of a run's real boxes: their lines, their turns, and making them safe however it ends."""

import math
import os
import signal
import sys
import threading
from collections import Counter
from contextlib import ExitStack, suppress

from astro.vector import ZERO
from hil.errors import InputError, LinkError
from hil.files.settings import SettingError
from hil.rig.links.capacity import too_slow
from hil.rig.plant.assembly import Plant
from hil.rig.ports.patience import wait_for_port_s
from hil.rig.real_boxes.couplings import FieldCoupling
from hil.rig.real_boxes.line import Line
from hil.rig.real_boxes.part import Part
from hil.rig.real_boxes.settings import PartSettings

_SUSPENSIONS = ("SIGTSTP", "SIGTTIN", "SIGTTOU")
_FIRST_TICK_S = 10.0  # the recording is opened, and the ground's first plans are made


class BenchBoxes:
    """Building it opens nothing, and raises SettingError."""

    def __init__(self, boxes: dict[str, PartSettings], plant: Plant) -> None:
        self.parts: list[Part] = []
        self._lines: dict[Line, list[Part]] = {}
        self._coils: dict[Line, FieldCoupling] = {}
        self._live: list[Line] = []
        self._wait_s = 0.0
        self._was_suspended = self._is_writing = self._must_stop = False
        by_port, sharers = dict[str, Line](), Counter(box.port for box in boxes.values())
        for name, box in boxes.items():
            line = by_port.setdefault(box.port, Line(box.port, box.line_baud, box.timeout_s))
            line.timeout_s = min(line.timeout_s, box.timeout_s)
            needed = sum(
                own.needed_baud(plant.clock) for own in boxes.values() if own.port == box.port
            )
            with SettingError.under("boxes", name):
                if box.line_baud < needed:
                    raise SettingError(too_slow(box.line_baud, math.ceil(needed)), "baud")
                self.parts.append(part := Part(name, box, plant, line, sharers[box.port]))
                self._lines.setdefault(line, []).append(part)
                self._add_coils(part, box)

    def open(self, stack: ExitStack, wait_s: float | None) -> None:
        self._wait_s = wait_for_port_s(wait_s)
        for line in (*self._lines, *self._coils):
            line.open(self._wait_s)
            stack.callback(line.close)
            self._live.append(line)
        for part in self.parts:
            part.begin(wait_s)
        is_main = threading.current_thread() is threading.main_thread()
        if is_main and any(line.idle_frames for line in self._live):
            for number in (getattr(signal, name) for name in _SUSPENSIONS if hasattr(signal, name)):
                if signal.getsignal(number) == signal.SIG_DFL:
                    stack.callback(signal.signal, number, signal.signal(number, self._suspend))

    def prepare(self) -> list[str]:
        """What each box is still waiting for."""
        self._check_suspension()
        waits = []
        for line, parts in self._lines.items():
            data = line.port.read(0.0)
            waits += [f"{part.name} {what}" for part in parts if (what := part.prepare(data))]
        self._write(None, 0.0 if waits else _FIRST_TICK_S)
        return waits

    def read(self, tick: int) -> None:
        self._check_suspension()
        for line, parts in self._lines.items():
            data = line.port.read(0.0)
            line.check_stall()
            for part in parts:
                part.read(tick, data)

    def write(self, tick: int) -> None:
        self._write(tick, 0.0)

    def take_warnings(self) -> list[str]:
        warnings = [text for part in self.parts for text in part.warnings]
        for part in self.parts:
            part.warnings.clear()
        return warnings

    def make_safe(self) -> list[str]:
        """Tells every real actuator to idle, once. Returns what went wrong."""
        lines, self._live = self._live, []
        lost = {line: problems for line in lines if (problems := self._idle(line))}
        for line in lost:  # only now, since this can take seconds
            with suppress(LinkError, InputError):
                line.reopen(self._wait_s)
                lost[line] = self._idle(line)
        return [problem for problems in lost.values() for problem in problems]

    def _add_coils(self, part: Part, box: PartSettings) -> None:
        fields = [each for each in part.couplings.values() if isinstance(each, FieldCoupling)]
        for url, baud in box.other_ports():
            if len(fields) != 1:
                raise SettingError("needs one magnetometer in the coils. Name it.", "stimulus_port")
            line = Line(url, baud, box.timeout_s)
            line.idle_frames = [fields[0].frame(ZERO, 0)]
            self._coils[line] = fields[0]

    def _write(self, tick: int | None, next_within_s: float) -> None:
        """A suspension waits for its end, or a command in hand would follow the idle one."""
        self._is_writing = True
        try:
            self._check_suspension()
            self._send(tick, next_within_s)
        finally:
            self._is_writing = False
            if self._must_stop:
                self._idle_and_stop()

    def _send(self, tick: int | None, next_within_s: float) -> None:
        for line, parts in self._lines.items():
            turn = parts.index(line.last_asker) + 1 if isinstance(line.last_asker, Part) else 0
            in_turn = parts[turn:] + parts[:turn]
            line.send([frame for part in in_turn for frame in part.write(tick)], next_within_s)
        for line, coupling in self._coils.items():
            line.send(coupling.stimulus, next_within_s)
            coupling.stimulus.clear()

    def _idle(self, line: Line) -> list[str]:
        problems = []
        for part in (each for each in self._lines.get(line, ()) if each.must_idle()):
            unsure = "did not confirm that it is idle. It may still be driven: cut its power."
            try:
                if part.send_idle() and not part.confirm_idle():
                    problems.append(str(part.failure(unsure)))
            except LinkError:
                problems.append(str(part.failure(unsure)))
            except InputError as error:
                problems.append(f"{error} {part.name} may not be idle.")
        if line in self._coils:
            try:
                line.port.write(b"".join(line.idle_frames))
            except LinkError as error:
                problems.append(f"{error} The coils may still be driven.")
        return problems

    def _suspend(self, number: int, _: object) -> None:
        self._was_suspended = True
        signal.signal(number, signal.SIG_IGN)  # it may come from writing to the terminal
        self._must_stop = True
        if not self._is_writing:
            self._idle_and_stop()

    def _idle_and_stop(self) -> None:
        self._must_stop = False
        for line in self._live:
            for problem in self._idle(line):
                with suppress(OSError):
                    print(problem, file=sys.stderr)
        os.kill(os.getpid(), signal.SIGSTOP)

    def _check_suspension(self) -> None:
        if self._was_suspended:
            raise LinkError("the rig was suspended, so its actuators were idled. Start it again.")
