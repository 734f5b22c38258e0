"""Runs one protocol: keeps its time, streams its frames, and blames it for its failures."""

import math
from collections.abc import Callable
from typing import Any

from hil.files.user_code import blaming
from hil.rig.plugins.protocol import Protocol

_SHORTEST_PERIOD_S = 1e-4
_LONGEST_BACKLOG_S = 10.0


class Player:
    def __init__(self, protocol: type[Protocol], settings: Any, boxes: Any, time_s: float) -> None:
        self.protocol = protocol(settings)
        self.protocol.boxes, self.protocol.time_s = boxes, time_s
        self._streamed_s, self._period_s = time_s, math.inf
        self._count = 0  # of frames since the period was set
        self.call(time_s, self.protocol.start)

    def next_stream_s(self) -> float:
        return self._streamed_s + (self._count + 1) * self._period_s

    def step(self, time_s: float) -> None:
        while (due_s := self.next_stream_s()) <= time_s + 1e-9:
            self._count += 1
            if due_s > time_s - _LONGEST_BACKLOG_S:
                self.call(due_s, self.protocol.stream)
        self.call(time_s, self.protocol.step)

    def call(self, time_s: float, method: Callable[..., Any], *arguments: Any) -> Any:
        protocol = self.protocol
        protocol.time_s = time_s
        try:
            result = method(*arguments)
        except BaseException:
            with blaming(f"{type(protocol).__name__}.{method.__name__}", time_s):
                raise
        if (period_s := max(protocol.period_s, _SHORTEST_PERIOD_S)) != self._period_s:
            self._streamed_s, self._period_s, self._count = time_s, period_s, 0
        return result

    def take_frames(self) -> list[bytes]:
        frames, self.protocol._frames = self.protocol._frames, []
        return frames

    def take_notes(self) -> list[tuple[str, bool]]:
        notes, self.protocol._notes = self.protocol._notes, []
        return notes
