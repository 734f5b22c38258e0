"""A process that runs a user's code, and that neither hangs the rig nor outlives it."""

import os
import signal
import subprocess
import tempfile
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from hil.errors import InputError, SoftwareError

_LOOK_S = 0.1
_ENDING_S = 1.0
_MOST_BYTES = 1 << 20  # of output in a second
_MEANINGS = {"SIGSEGV": "a bad memory access", "SIGFPE": "an integer division by zero"}
_MEANINGS |= {"SIGABRT": "abort() or a failed assertion", "SIGBUS": "a bad memory access"}


class Watchdog:
    """Calls `bark` if `call` keeps one value, other than 0, for too long.

    It counts its own looks, so that time for which the rig was suspended does not count.
    """

    def __init__(self, timeout_s: float, bark: Callable[[], None]) -> None:
        self.call = 0
        self.has_barked = False
        self._ended = threading.Event()
        threading.Thread(target=self._watch, args=(timeout_s, bark), daemon=True).start()

    def close(self) -> None:
        self._ended.set()

    def _watch(self, timeout_s: float, bark: Callable[[], None]) -> None:
        seen, waited_s = 0, 0.0
        while not self._ended.wait(_LOOK_S):
            seen, waited_s = self.call, waited_s + _LOOK_S if seen and seen == self.call else 0.0
            if waited_s >= timeout_s:
                self.has_barked = True
                bark()


class Child:
    """What it prints goes to a file, so that it never waits for the rig to read."""

    def __init__(self, command: Sequence[str], folder: str | None = None, **streams: Any) -> None:
        self._output = tempfile.TemporaryFile("a+b", buffering=0)  # noqa: SIM115
        self._read_to, self._rest = 0, b""
        streams = {"stdin": subprocess.DEVNULL, "stdout": self._output, **streams}
        try:
            # In a session of its own, since Ctrl-C is for the rig.
            self.process = subprocess.Popen(
                command, cwd=folder, stderr=self._output, start_new_session=True, **streams
            )
        except (OSError, ValueError) as error:
            self._output.close()
            cause = getattr(error, "strerror", error)
            raise InputError(f"{command[0]}: cannot be started: {cause}. Is it built?") from None
        # Its pipe closes however the rig ends, even by SIGKILL.
        self._reaper = subprocess.Popen(
            ["/bin/sh", "-c", f"read word; kill -s KILL -- -{self.process.pid}"],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    def printed(self) -> list[str]:
        size = os.fstat(self._output.fileno()).st_size
        if size <= self._read_to and not (self._rest and self.process.poll() is not None):
            return []
        count = min(size - self._read_to, _MOST_BYTES)
        text = self._rest + os.pread(self._output.fileno(), count, self._read_to)
        self._read_to = size
        if size > 16 * _MOST_BYTES:
            self._read_to = self._output.truncate(0)
        *lines, self._rest = text.split(b"\n")
        if self.process.poll() is not None or len(self._rest) > _MOST_BYTES:
            lines, self._rest = [*lines, self._rest], b""
        return [line.decode(errors="replace").rstrip() for line in lines if line.strip()]

    def ending(self) -> SoftwareError | None:
        """Why it has gone, if it has, or does so soon."""
        try:
            status = self.process.wait(_ENDING_S)
        except subprocess.TimeoutExpired:
            return None
        if status >= 0:
            return SoftwareError(f"exited with status {status}")
        name = signal.Signals(-status).name if -status < signal.SIGRTMIN else f"signal {-status}"
        return SoftwareError(
            f"crashed with {name}{f' ({_MEANINGS.get(name)})' * (name in _MEANINGS)}"
        )

    def kill(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)

    def close(self, grace_s: float) -> None:
        """It has `grace_s` to end by itself, and so to write files such as its coverage."""
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(grace_s)
        self.kill()
        self._reaper.kill()
        for process in (self.process, self._reaper):
            with process:
                pass
        self._output.close()


def hung(timeout_s: float) -> SoftwareError:
    return SoftwareError(f"hung: it gave no answer in the {timeout_s:g} s of `timeout_s`")
