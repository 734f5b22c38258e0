"""One port to real boxes. Addressed ones take turns on it, and a guard process stands by."""

import os
import subprocess
import sys
import time
from contextlib import suppress

from hil.errors import LinkError
from hil.rig.ports.opening import open_port
from hil.rig.ports.port import Port
from hil.rig.real_boxes import guard_process
from hil.rig.real_boxes.guard_process import BEAT

_GUARD_WAITS = 1.1  # times the rig's own limit, so that the rig knows whenever the guard has acted


class Line:
    """`idle_frames` make all its actuators safe. A line that has none needs no guard."""

    def __init__(self, url: str, baud: int, timeout_s: float) -> None:
        self.url = url
        self.baud = baud
        self.timeout_s = timeout_s
        self.idle_frames: list[bytes] = []
        self.asker: object = None  # whose question awaits its answer
        self.last_asker: object = None
        self.question = b""
        self._guard: subprocess.Popen[bytes] | None = None
        self._is_open = False
        self._sent_at: float | None = None
        self._allowed_s = timeout_s

    def open(self, wait_s: float) -> None:
        self.port: Port = open_port(self.url, self.baud, wait_s)
        self._is_open = True

    def reopen(self, wait_s: float) -> None:
        """After it was lost. The guard's hold on the old one must go first."""
        self.close()
        self.open(wait_s)

    def send(self, frames: list[bytes], next_within_s: float = 0.0) -> None:
        """A question goes last, so that nothing is sent over its answer."""
        self.check_stall()
        if self.idle_frames:
            self._tell_guard(max(next_within_s, self.timeout_s))
        data, self.question = b"".join(frames) + self.question, b""
        if data:
            self.check_stall()  # again, since waking the guard is where a stall most often begins
            self.port.write(data)

    def close(self) -> None:
        if guard := self._guard:
            self._beat(-1.0)
            self._guard = None
            with suppress(OSError), guard:  # which waits for its end
                pass
        if self._is_open:
            self._is_open = False
            with suppress(LinkError, OSError):
                self.port.close()

    def check_stall(self) -> None:
        now = time.monotonic()
        if self._sent_at is not None and now - self._sent_at > self._allowed_s:
            raise LinkError(
                f"{self.port.name}: the rig stalled for {now - self._sent_at:.1f} s while it drove "
                "an actuator. Free the machine, or raise timeout_s."
            )

    def _tell_guard(self, allowed_s: float) -> None:
        self._sent_at, self._allowed_s = time.monotonic(), allowed_s
        if self._guard is None and (raw := self.port.raw(self.idle_frames)):
            line, frames = raw
            program = [
                sys.executable,
                "-I",
                "-S",
                guard_process.__file__,
                self.port.name,
                str(line),
            ]
            self._guard = subprocess.Popen(
                program + [frame.hex() for frame in frames],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                pass_fds=[line],
                start_new_session=True,  # out of reach of Ctrl-C, Ctrl-Z and a kill of the group
            )
        if self._guard and not self._beat(_GUARD_WAITS * allowed_s):
            raise LinkError(f"{self.port.name}: its guard process has ended, so the run stops.")

    def _beat(self, allowed_s: float) -> bool:
        assert self._guard and self._guard.stdin
        try:
            return os.write(self._guard.stdin.fileno(), BEAT.pack(allowed_s)) > 0
        except OSError:
            return False
