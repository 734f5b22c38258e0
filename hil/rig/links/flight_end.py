"""The flight computer's end of its serial ports. Each Sync from the rig is its clock's tick."""

import time
from collections import deque
from collections.abc import Callable
from typing import Final

from hil.errors import LinkError
from hil.rig.links.channel import Channel
from hil.rig.links.plan import LinkPlan
from hil.rig.ports.patience import Patience
from icd.ccsds import kind_of, tick_of
from icd.packets import Goodbye, Hello, Sync, is_valid

_POLL_S: Final = 0.05
# A rig that is further ahead than this has lost us, or is not the one that greeted us.
_MAX_GAP_TICKS: Final = 2000
_MAX_TICK_FRAMES: Final = 10_000


class _Line:
    def __init__(self, channel: Channel, wait_s: float | None) -> None:
        self.channel = channel
        self.patience = Patience(channel.port, wait_s, "the rig")
        self.heard_at: float | None = None
        self.ticks: deque[tuple[int, list[bytes]]] = deque()  # whole, but not yet run
        self.frames: list[bytes] = []

    def take(self, tick: int) -> list[bytes]:
        """Nothing, if this tick's Sync was lost: its packets then come with the next."""
        return self.ticks.popleft()[1] if self.ticks[0][0] == tick else []


class FlightEnd:
    def __init__(self, plan: LinkPlan, channels: list[Channel], wait_s: float | None) -> None:
        self._plan = plan
        self._lines = [_Line(channel, wait_s) for channel in channels]
        self._timeout_s = plan.ports.timeout_s
        self._tick = 0
        self._finished = False

    def serve(
        self,
        run_tick: Callable[[list[bytes]], list[bytes]],
        check_stop: Callable[[], None] = lambda: None,
    ) -> None:
        """Returns when the rig has finished. Raises LinkError if it stops in any other way."""
        while not self._finished:
            check_stop()
            waiting = [line for line in self._lines if not line.ticks]
            for line in waiting:
                if not self._finished:
                    self._listen(line, _POLL_S if line is waiting[0] else 0.0)
            if waiting:
                continue
            outputs = run_tick([frame for line in self._lines for frame in line.take(self._tick)])
            for line, share in zip(self._lines, self._plan.split(outputs), strict=True):
                line.channel.send([*share, Sync().encode(line.channel.sender, self._tick)])
            self._tick += 1

    def _listen(self, line: _Line, timeout_s: float) -> None:
        channel = line.channel
        frames = channel.receive(timeout_s)
        now = time.monotonic()
        for frame in frames:
            kind = kind_of(frame) if is_valid(frame) else None
            if kind is not None:
                line.heard_at = now
            if kind == Hello.KIND:
                if self._tick > 0:
                    raise _refusal(line, "the rig has started again")
                line.frames.clear()
                channel.send([Hello().encode(channel.sender, 0)])
            elif kind == Sync.KIND:
                self._end_tick(line, tick_of(frame))
            elif kind == Goodbye.KIND:
                if not Goodbye.decode(frame).finished:
                    raise _refusal(line, "the rig stopped early")
                self._finished = True
            elif len(line.frames) < _MAX_TICK_FRAMES:
                line.frames.append(frame)
        if line.heard_at is None:
            line.patience.check(channel.meter.received_bytes)
        elif now - line.heard_at > self._timeout_s:
            raise _refusal(line, f"the rig has been silent for {self._timeout_s:g} s")

    def _end_tick(self, line: _Line, tick: int) -> None:
        if tick > self._tick + _MAX_GAP_TICKS:
            raise _refusal(line, f"the rig is at tick {tick}, and this end at {self._tick}")
        if tick < self._tick:
            line.channel.send([Sync().encode(line.channel.sender, tick)])
        elif not line.ticks or tick > line.ticks[-1][0]:
            line.ticks.append((tick, line.frames))
            line.frames = []


def _refusal(line: _Line, cause: str) -> LinkError:
    return LinkError(f"{line.channel.port.name}: {cause}. See why, then start both again.")
