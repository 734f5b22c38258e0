"""Replays a recording's input packets, in this process or into a flight computer on a port."""

import itertools
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from dataclasses import replace

from hil.errors import InputError, SoftwareError
from hil.results.recording.reader import Recording
from hil.rig.computers.recorder import Answer, Flown
from hil.rig.computers.reference import build_flight_computer
from hil.rig.links.link import InProcessLink, Link
from hil.rig.links.plan import LinkPlan
from hil.rig.links.rig_end import RigEnd
from hil.rig.loading import LoadedRig
from hil.rig.own_software.packet_program import PacketProgram, ports_of
from hil.rig.pacer import Pacer
from hil.rig.ports.patience import wait_for_port_s
from hil.tools.replay.matching import Matcher


def replay(
    recording: Recording, answer: Answer, progress: Callable[[int, int], None], to_end: bool
) -> Matcher:
    """Without `to_end`, it stops at the first difference."""
    rig, own = recording.start.rig, recording.start.scenario.get("flight_software") or {}
    ports, clock, slack_s = rig.get("flight_computer") or {}, recording.clock, 0.0
    if ports.get("sync") == "free_running" or own.get("timing") == "real_time":
        slack_s = (ports or own)["timeout_s"] * rig.get("speed", 1.0)
    matcher, total_s = Matcher(clock.ticks(slack_s)), recording.start.scenario.get("duration_s", 0)
    for exchange in recording.exchanges():
        matcher.add(exchange.tick, exchange.outputs, answer(exchange.inputs))
        if exchange.tick % clock.hz == 0:
            progress(exchange.tick // clock.hz, total_s)
        if matcher.first and not to_end:
            break
    if not matcher.ticks:
        raise InputError(
            f"{recording.path}: ends before its first packet. There is nothing to replay."
        )
    return matcher


@contextmanager
def answering(flown: Flown, loaded: LoadedRig, epoch_tt_s: float) -> Iterator[Answer]:
    """A computer on a port gets each tick at its own time. Every answer is waited for."""
    rig, clock, software = loaded.rig, flown.clock, flown.software
    pacer = Pacer(clock, rig.speed, 1e-3 * rig.spin_ms, rig.abort_after_overruns)
    is_paced = rig.flight_computer is not None or bool(software and software.timing == "real_time")
    count = itertools.count()

    def answer(inputs: list[bytes]) -> list[bytes]:
        tick = next(count)
        if is_paced:
            pacer.begin_tick(tick)
        try:
            outputs = link.exchange(tick, inputs)
        except SoftwareError as error:
            raise SoftwareError(
                f"at {clock.seconds(tick):g} s the flight software {error}."
            ) from None
        if is_paced:
            pacer.end_tick(tick)
        return outputs

    with ExitStack() as stack:
        link, finished = _link(flown, loaded, epoch_tt_s, stack), False
        try:
            while not link.is_ready():
                time.sleep(pacer.period_s)
            with pacer.quiet_interpreter() if is_paced else nullcontext():
                yield answer
            finished = True
        finally:
            link.close(finished)


def _link(flown: Flown, loaded: LoadedRig, epoch_tt_s: float, stack: ExitStack) -> Link:
    rig, spacecraft, software = loaded.rig, flown.spacecraft, flown.software
    if software and software.timing == "real_time":
        flown = replace(flown, software=software.model_copy(update={"timing": "lockstep"}))
    if binding := flown.binding():
        return binding.open(epoch_tt_s)
    if software:
        return PacketProgram(software, LinkPlan(ports_of(software), spacecraft), None)
    if rig.flight_computer is None:
        return InProcessLink(build_flight_computer(spacecraft, flown.clock))
    with loaded.placing_errors():
        rig.check(spacecraft)
    plan = LinkPlan(rig.flight_computer, spacecraft)
    return RigEnd(plan, plan.open(stack, wait_for_port_s(rig.wait_s)), rig.wait_s)
