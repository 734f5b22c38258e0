"""What a rig file makes of one run: its pace, its flight computer's link and its real boxes."""

import math
import time
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from dynamics.signals import Probe
from hil.errors import InputError, LinkError
from hil.files.settings import SettingError
from hil.results.recording.traffic import Exchange
from hil.rig.computers.reference import build_flight_computer
from hil.rig.computers.second_process import PTY_PORTS, START_S, start_flight_process
from hil.rig.links.capacity import needed_bauds, too_slow
from hil.rig.links.link import InProcessLink, Link
from hil.rig.links.plan import MAIN_LINK, LinkPlan
from hil.rig.links.rig_end import RigEnd
from hil.rig.loading import LoadedRig
from hil.rig.loop import Loop
from hil.rig.own_software.binding import Binding
from hil.rig.own_software.packet_program import PacketProgram, ports_of
from hil.rig.pacer import Pacer
from hil.rig.plant.assembly import Plant
from hil.rig.ports.patience import wait_for_port_s
from hil.rig.real_boxes.part import Part
from hil.scenario.scenario import Scenario

# Out of real time, a tick's packets need only pass before the rig asks again.
_SLOWEST_TICK_S = 1.0


class Wiring:
    """Building it opens nothing. After `open`, whatever happens, call `make_safe` and `close`."""

    def __init__(
        self, loaded: LoadedRig, scenario: Scenario, plant: Plant, binding: Binding | None
    ) -> None:
        spacecraft, own = scenario.spacecraft, scenario.flight_software
        self._scenario, self._binding = scenario, binding
        self.rig = rig = loaded.rig
        self.link_name = own.form if own else loaded.link
        self._is_free_running = rig.is_free_running or bool(own and own.timing == "real_time")
        self.is_paced = rig.is_paced or self._is_free_running
        self._clock = plant.clock
        self._spacecraft = spacecraft
        self._parts: list[Part] = []
        rig.check(spacecraft)
        if own and loaded.link != "inproc":
            flag = "--link pty" if loaded.link == "pty" else "a flight computer on a port"
            raise InputError(f"the scenario has its own flight_software, so it cannot take {flag}.")
        for name, box in rig.boxes.items():
            with SettingError.under("boxes", name):
                if box.line_baud < box.needed_baud(plant.clock):
                    raise SettingError(
                        too_slow(box.line_baud, math.ceil(box.needed_baud(plant.clock))), "baud"
                    )
                self._parts.append(box.build(name, spacecraft, plant))
        ports = PTY_PORTS if loaded.link == "pty" else rig.flight_computer
        if own and own.speaks_packets:
            ports = ports_of(own)
        self._plan = LinkPlan(ports, spacecraft) if ports else None
        self._pacer = (
            Pacer(plant.clock, rig.speed, 1e-3 * rig.spin_ms, rig.abort_after_overruns)
            if self.is_paced
            else None
        )
        self._meters = [*(self._plan.meters if self._plan else ()), *(p.meter for p in self._parts)]
        self._stack = ExitStack()
        self._live_parts: list[Part] = []
        self._link: Link | None = None

    def check_capacity(self, trial: list[Exchange]) -> None:
        """Raises SettingError if a line to the flight computer is too slow for this traffic."""
        assert self._plan is not None
        tick_s = self._pacer.period_s if self._pacer else _SLOWEST_TICK_S
        needs = needed_bauds(self._plan, trial, tick_s)
        for meter, needed in zip(self._plan.meters, needs, strict=True):
            if meter.baud < needed:
                place = () if meter.name == MAIN_LINK else ("box_ports", meter.name)
                raise SettingError(too_slow(meter.baud, needed), MAIN_LINK, *place, "baud")

    def probes(self) -> list[tuple[str, Probe]]:
        probes = [("", probe) for probe in self._pacer.probes()] if self._pacer else []
        probes += [(meter.name, probe) for meter in self._meters for probe in meter.probes()]
        return probes + [probe for part in self._parts for probe in part.probes()]

    def open(self, tell: Callable[[str], None]) -> Link:
        """Returns once all is ready for tick 0. `tell` hears what is still awaited."""
        self._link = link = self._open_link()
        for part in self._parts:
            part.open(self.rig.wait_s)
            self._stack.callback(part.close)
            self._live_parts.append(part)
        if self._pacer:
            self._stack.enter_context(self._pacer.quiet_interpreter())
        deadline = time.monotonic()
        while True:
            waits = [f"{part.name} {what}" for part in self._parts if (what := part.prepare())]
            if not link.is_ready():
                waits.append("the flight computer")
            deadline = max(deadline, time.monotonic()) + (
                self._pacer.period_s if self._pacer else self._clock.tick_s
            )
            if not waits:
                break
            tell(f"Waiting for {'; '.join(waits)}")
            time.sleep(max(deadline - time.monotonic(), 0.0))
        for meter in self._meters:
            meter.restart()
        return link

    def advance(self, loop: Loop, ticks: int, check_stop: Callable[[], None]) -> None:
        if self._pacer is None:
            loop.advance(ticks)
            return
        for tick in range(loop.tick, loop.tick + ticks):
            check_stop()
            self._pacer.begin_tick(tick)
            for part in self._parts:
                part.read(tick)
            loop.advance(1)
            for part in self._parts:
                part.write(tick)
            self._pacer.end_tick(tick)

    def make_safe(self) -> list[str]:
        """Tells every real actuator to idle, once. Returns what went wrong."""
        problems = []
        while self._live_parts:
            try:
                self._live_parts.pop().make_safe()
            except LinkError as error:
                problems.append(str(error))
        return problems

    def close(self, finished: bool) -> None:
        with self._stack:
            if self._link:
                self._link.close(finished)

    def timing(self) -> dict[str, Any] | None:
        if not (self._pacer or self._meters):
            return None
        paced = self._pacer.summary() if self._pacer else {"speed": None, "overruns": 0}
        return paced | {"links": {meter.name: meter.summary() for meter in self._meters}}

    def _open_link(self) -> Link:
        plan, wait_s = self._plan, self.rig.wait_s
        free = self._pacer.answer_deadline if self._pacer and self._is_free_running else None
        if self._binding:
            return self._binding.open(self._scenario.epoch_tt_s)
        if plan and (own := self._scenario.flight_software):
            return PacketProgram(own, plan, free)
        if plan is None:
            return InProcessLink(build_flight_computer(self._spacecraft, self._clock))
        if self.link_name == "pty":
            return RigEnd(
                plan,
                start_flight_process(plan, self._spacecraft, self._clock, self._stack),
                START_S,
            )
        channels = plan.open(self._stack, wait_for_port_s(wait_s))
        return RigEnd(plan, channels, wait_s, free)
