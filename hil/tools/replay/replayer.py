"""Replays a recording's input packets, in this process or into a flight computer on a port."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager

from hil.errors import InputError
from hil.files.overrides import overridden
from hil.files.validation import validate
from hil.files.yaml_tree import Node, from_plain
from hil.results.recording.reader import Recording
from hil.rig.computers.recorder import Answer
from hil.rig.computers.reference import build_flight_computer
from hil.rig.links.plan import LinkPlan
from hil.rig.links.rig_end import RigEnd
from hil.rig.loading import LoadedRig
from hil.rig.pacer import Pacer
from hil.rig.ports.patience import wait_for_port_s
from hil.scenario.spacecraft import Spacecraft
from hil.tools.replay.matching import Matcher


def recorded_spacecraft(recording: Recording, overrides: Iterable[Node] = ()) -> Spacecraft:
    settings = recording.start.scenario.get("spacecraft")
    if not recording.start.link or settings is None:
        raise InputError(f"{recording.path}: holds no packets. Give the recording of a run.")
    tree = from_plain(settings, str(recording.path), "")
    return validate(Spacecraft, overridden(tree, overrides, "spacecraft"))


def replay(
    recording: Recording, answer: Answer, progress: Callable[[int, int], None], to_end: bool
) -> Matcher:
    """Without `to_end`, it stops at the first difference."""
    ports = recording.start.rig.get("flight_computer") or {}
    slack_s = (
        ports["timeout_s"] * recording.start.rig["speed"]
        if ports.get("sync") == "free_running"
        else 0
    )
    clock = recording.clock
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


def in_process(spacecraft: Spacecraft) -> Answer:
    return build_flight_computer(spacecraft).tick


@contextmanager
def on_port(spacecraft: Spacecraft, loaded: LoadedRig) -> Iterator[Answer]:
    """Each tick is sent at its own time, and its answer is waited for."""
    rig = loaded.rig
    assert rig.flight_computer is not None
    with loaded.placing_errors():
        rig.check(spacecraft)
    plan = LinkPlan(rig.flight_computer, spacecraft)
    pacer = Pacer(spacecraft.clock, rig.speed, 1e-3 * rig.spin_ms, rig.abort_after_overruns)
    count = iter(range(1 << 32))

    def answer(inputs: list[bytes]) -> list[bytes]:
        tick = next(count)
        pacer.begin_tick(tick)
        outputs = link.exchange(tick, inputs)
        pacer.end_tick(tick)
        return outputs

    with ExitStack() as stack:
        link = RigEnd(plan, plan.open(stack, wait_for_port_s(rig.wait_s)), rig.wait_s)
        finished = False
        try:
            while not link.is_ready():
                time.sleep(pacer.period_s)
            with pacer.quiet_interpreter():
                yield answer
            finished = True
        finally:
            link.close(finished)
