"""A user's software behind the one seam: a tick's packets in, and packets out."""

import math
from collections.abc import Callable
from typing import final

from librt.vecs import vec

from astro.clock import Clock
from hil.rig.links.link import Link
from hil.rig.own_software.box_ends import Command, Listener, Narrowing, Order
from hil.rig.own_software.setter import Setter
from hil.rig.own_software.software import Running
from icd.ccsds import APIDS, Sender, apid_of, kind_of
from icd.fields import zeros
from icd.limits import USER_SIGNALS
from icd.packets import ComputerUpset, SetValue, Upset, UserTelemetry, is_valid
from sensors.readings import Reading


@final
class Feed:
    """One number of an input."""

    def __init__(self, reading: Reading, index: int, narrowing: Narrowing) -> None:
        self.reading = reading
        self.index = index
        self.narrowing = narrowing


@final
class Outlet:
    """One number of an output: a command, or else a column of telemetry.

    `states` gives a state's place among the signal's labels, by its number.
    """

    def __init__(
        self, scale: float, command: Command | None, column: int, states: dict[float, float]
    ) -> None:
        self.scale = scale
        self.command = command
        self.column = column
        self.states = states


@final
class MappedComputer(Link):
    def __init__(
        self,
        *,
        start: Callable[[], tuple[Running, Setter]],
        clock: Clock,
        epoch_tt_s: float,
        computer: Reading,
        listeners: dict[int, Listener],
        orders: list[Order],
        warnings: list[str],
        feeds: list[Feed],
        outlets: list[Outlet],
        telemetry: list[float],
    ) -> None:
        self._start = start
        running, setter = start()
        self._running = running
        self._is_powered = True
        self._cuts: set[int] = set()
        self._clock = clock
        self._epoch_tt_s = epoch_tt_s
        self._computer = computer
        self._listeners = vec[Listener](listeners.values())
        self._by_apid = vec[Listener | None]([None] * APIDS)
        for apid, listener in listeners.items():
            self._by_apid[apid] = listener
        self._orders = orders
        self._warnings = warnings
        self._feeds = vec[Feed](feeds)
        self._inputs = zeros(len(feeds))
        self._outlets = vec[Outlet](outlets)
        self._telemetry = telemetry
        self._senders = [Sender(unit) for unit in range(-(-len(telemetry) // USER_SIGNALS))]
        self._setter = setter
        self._asked_ticks: list[int] = []  # the steps that have no answer yet
        self._is_delayed = running.is_delayed()
        self._has_overrun = False

    def exchange(self, tick: int, packets: list[bytes]) -> list[bytes]:
        commands: list[bytes] = []
        for packet in packets:
            if is_valid(packet):
                listener = self._by_apid[apid_of(packet)]
                if listener is not None:
                    listener.receive(packet, tick)
                elif kind_of(packet) == SetValue.KIND:
                    commands.append(packet)
                elif kind_of(packet) == ComputerUpset.KIND:
                    self._switch_power(ComputerUpset.decode(packet))
        if not self._is_powered:
            return []
        reports: list[bytes] = []
        if commands or tick >= self._setter.due_tick:
            reports = self._setter.obey(commands, tick)
        out: list[bytes] = []
        if self._is_delayed:
            self._poll(tick, out)
        if tick % self._clock.cycle_ticks == 0:
            if not self._is_delayed:
                self._step(tick, out)
            elif self._asked_ticks and not self._has_overrun:
                self._has_overrun = True
                self._warnings.append("a step has outlasted its period, so steps are skipped")
        if self._asked_ticks and not self._is_delayed:
            self._poll(tick, out)
        if tick % self._clock.hz == 0:
            for unit, sender in enumerate(self._senders):
                values = self._telemetry[unit * USER_SIGNALS : (unit + 1) * USER_SIGNALS]
                out.append(UserTelemetry(values).encode(sender, tick))
        return out + reports if reports else out

    def take_notes(self) -> list[tuple[str, bool]]:
        notes = [(line, False) for line in self._running.printed()]
        while self._warnings:
            notes.append((self._warnings.pop(0), True))
        return notes

    def close(self, finished: bool) -> None:
        self._running.close()

    def _switch_power(self, upset: ComputerUpset) -> None:
        """An empty battery or `power_off` cuts it. Then it comes back with the software afresh."""
        if upset.upset not in (Upset.NO_POWER, Upset.STOPPED):
            return
        if upset.active:
            self._cuts.add(upset.upset)
        else:
            self._cuts.discard(upset.upset)
        self._is_powered = not self._cuts
        if self._is_powered:
            self._running.close()
            self._running, self._setter = self._start()
            self._asked_ticks, self._is_delayed = [], self._running.is_delayed()
            self._telemetry = [math.nan] * len(self._telemetry)

    def _step(self, tick: int, out: list[bytes]) -> None:
        time_s = self._clock.seconds(tick)
        self._computer.values[0], self._computer.values[1] = time_s, self._epoch_tt_s + time_s
        for listener in self._listeners:
            listener.refresh(tick)
        for i in range(len(self._feeds)):
            feed = self._feeds[i]
            self._inputs[i] = feed.narrowing.count(feed.reading.values[feed.index])
        outputs = self._running.step(time_s, self._inputs)
        if outputs is None:
            self._asked_ticks.append(tick)
            self._is_delayed = self._running.is_delayed()
        else:
            self._take(outputs, tick, out)

    def _poll(self, tick: int, out: list[bytes]) -> None:
        for outputs in self._running.poll():
            self._take(outputs, self._asked_ticks.pop(0) if self._asked_ticks else tick, out)
        self._is_delayed = self._running.is_delayed()

    def _take(self, outputs: vec[float], tick: int, out: list[bytes]) -> None:
        for i in range(len(self._outlets)):
            outlet = self._outlets[i]
            value = outlet.scale * outputs[i]
            if outlet.command is not None:
                outlet.command.give(value)
            elif outlet.states:
                self._telemetry[outlet.column] = outlet.states.get(value, math.nan)
            else:
                self._telemetry[outlet.column] = value
        for order in self._orders:
            if order.is_due:
                out.append(order.encode(tick))
