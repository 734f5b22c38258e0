"""Ctrl-C, SIGTERM and a hang-up, which must not cut short a recording or an idle command."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any, Self

_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")


class StopRequest:
    """A signal raises KeyboardInterrupt at the next `check`, or at once where that is safe.

    A second signal always does so at once, in case the first is never checked.
    """

    def __init__(self) -> None:
        self._requested = False
        self._at_once = False
        self._deaf = False
        self._before: dict[int, Any] = {}

    def __enter__(self) -> Self:
        if threading.current_thread() is threading.main_thread():
            for number in (getattr(signal, name) for name in _SIGNALS if hasattr(signal, name)):
                # Under nohup, a hang-up must stay ignored.
                if signal.getsignal(number) not in (signal.SIG_IGN, None):
                    self._before[number] = signal.signal(number, self._note)
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._before.items():
            signal.signal(number, handler)

    def check(self) -> None:
        if self._requested:
            self._deaf = True
            raise KeyboardInterrupt

    @contextmanager
    def at_once(self) -> Iterator[None]:
        self.check()
        self._at_once = True
        try:
            yield
        finally:
            self._at_once = False

    def turn_deaf(self) -> None:
        """For the clean-up, which no signal may interrupt."""
        self._deaf = True

    def _note(self, number: int, frame: FrameType | None) -> None:
        is_urgent, self._requested = self._requested or self._at_once, True
        if is_urgent and not self._deaf:
            self.check()
