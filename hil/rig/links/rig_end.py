"""The rig's end of the serial ports to a flight computer. docs/hardware.md gives the protocol."""

import math
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Final

from hil.errors import LinkError
from hil.rig.links.channel import Channel
from hil.rig.links.link import Link
from hil.rig.links.plan import LinkPlan
from hil.rig.ports.patience import Patience
from icd.ccsds import apid_of, kind_of, tick_of
from icd.packets import Goodbye, Hello, Sync, is_valid

_HELLO_PERIOD_S: Final = 0.1
_REPEAT_SYNC_S: Final = 1.0
_GOODBYE_WAIT_S: Final = 1.0
_REMEMBERED_TICKS: Final = 1024


class _Line:
    def __init__(self, channel: Channel, wait_s: float | None) -> None:
        self.channel = channel
        self.patience = Patience(channel.port, wait_s, "the flight computer")
        self.greeted = False
        self.answered_tick = -1
        self.heard_at = time.monotonic()
        self._asked: deque[tuple[int, float]] = deque(maxlen=_REMEMBERED_TICKS)

    def ask(self, tick: int, packets: list[bytes]) -> None:
        self._asked.append((tick, time.monotonic()))
        self.channel.send([*packets, Sync().encode(self.channel.sender, tick)])

    def listen(self, timeout_s: float) -> list[bytes]:
        """The valid packets that are not the link's own."""
        packets, meter = [], self.channel.meter
        frames = self.channel.receive(max(timeout_s, 0.0))
        now = time.monotonic()
        for frame in frames:
            if not is_valid(frame):
                meter.damaged_frames += 1
                continue
            self.heard_at, kind = now, kind_of(frame)
            self.greeted |= kind == Hello.KIND
            if kind == Sync.KIND:
                self._note_answer(tick_of(frame))
            elif kind not in (Hello.KIND, Goodbye.KIND):
                packets.append(frame)
        return packets

    def _note_answer(self, tick: int) -> None:
        while self._asked and self._asked[0][0] <= tick <= self._asked[-1][0]:
            self.answered_tick, asked_at = self._asked.popleft()
            if self.answered_tick == tick:
                self.channel.meter.round_trips.add(self.heard_at - asked_at)


class RigEnd(Link):
    """In lockstep it waits for each tick's answer. Given `tick_end`, it waits only until then."""

    def __init__(
        self,
        plan: LinkPlan,
        channels: list[Channel],
        wait_s: float | None,
        tick_end: Callable[[], float] | None = None,
    ) -> None:
        self._plan = plan
        self._lines = [_Line(channel, wait_s) for channel in channels]
        self._tick_end = tick_end
        self._timeout_s = plan.ports.timeout_s
        self._hello_due = -math.inf

    def is_ready(self) -> bool:
        say_hello = time.monotonic() >= self._hello_due
        if say_hello:
            self._hello_due = time.monotonic() + _HELLO_PERIOD_S
        for line in self._lines:
            line.listen(0.0)
            if say_hello:
                line.channel.send([Hello().encode(line.channel.sender, 0)])
            if line.greeted:
                self._check_heard(line, line.heard_at, None)
            else:
                line.patience.check(line.channel.meter.received_bytes)
        return all(line.greeted for line in self._lines)

    def exchange(self, tick: int, packets: list[bytes]) -> list[bytes]:
        for line, share in zip(self._lines, self._plan.split(packets), strict=True):
            line.ask(tick, share)
        answer: list[bytes] = []
        for line in self._lines:
            if self._tick_end:
                answer += self._answer_by(line, tick, self._tick_end())
            else:
                answer += self._whole_answer(line, tick)
        return sorted(answer, key=apid_of)

    def keep_alive(self) -> None:
        for line in self._lines:
            line.listen(0.0)
            if line.answered_tick >= 0:
                line.channel.send([Sync().encode(line.channel.sender, line.answered_tick)])

    def close(self, finished: bool) -> None:
        """Waits for the other end to leave, since closing a port can discard the last packet."""
        deadline = time.monotonic() + _GOODBYE_WAIT_S
        greeted = [line for line in self._lines if line.greeted]
        for line in greeted:
            with suppress(LinkError):
                line.channel.send([Goodbye(int(finished)).encode(line.channel.sender, 0)])
        for line in greeted:
            with suppress(LinkError):
                while line.channel.port.is_ours and time.monotonic() < deadline:
                    line.channel.receive(_HELLO_PERIOD_S)

    def _whole_answer(self, line: _Line, tick: int) -> list[bytes]:
        began, answer = time.monotonic(), list[bytes]()
        repeat_at = began + _REPEAT_SYNC_S
        while line.answered_tick < tick:
            self._check_heard(line, began, tick)
            if time.monotonic() >= repeat_at:
                line.channel.meter.missed_answers += 1
                for each in self._lines:
                    if each.answered_tick < tick:
                        each.ask(tick, [])
                repeat_at += _REPEAT_SYNC_S
            answer += line.listen(min(repeat_at, began + self._timeout_s) - time.monotonic())
        return answer

    def _answer_by(self, line: _Line, tick: int, deadline: float) -> list[bytes]:
        answer = line.listen(0.0)
        while line.answered_tick < tick and time.monotonic() < deadline:
            answer += line.listen(deadline - time.monotonic())
        line.channel.meter.missed_answers += line.answered_tick < tick
        self._check_heard(line, line.heard_at, tick)
        return answer

    def _check_heard(self, line: _Line, since: float, tick: int | None) -> None:
        if time.monotonic() - since >= self._timeout_s:
            when = "before the start" if tick is None else f"at tick {tick}"
            raise LinkError(
                f"{line.channel.port.name}: the flight computer did not answer for "
                f"{self._timeout_s:g} s, {when}. It has hung, stopped or been unplugged."
            )
