"""Our flight software as a second process, behind pyserial on a pseudo-terminal."""

import json
import os
import subprocess
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

from astro.clock import Clock
from hil.errors import LinkError
from hil.rig.computers.reference import build_flight_computer
from hil.rig.links.channel import Channel
from hil.rig.links.flight_end import FlightEnd
from hil.rig.links.plan import LinkPlan
from hil.rig.links.settings import FlightPorts
from hil.rig.ports.pseudo_terminal import PseudoTerminal
from hil.scenario.spacecraft import Spacecraft

START_S = 60.0
# Either process sees at once if the other dies, so this only has to outlast a busy machine.
PTY_PORTS = FlightPorts(port="pty", timeout_s=20.0)


def start_flight_process(
    plan: LinkPlan, spacecraft: Spacecraft, clock: Clock, stack: ExitStack
) -> list[Channel]:
    """The process gets the spacecraft's nominal settings, and after that only packets."""
    terminal = PseudoTerminal()
    stack.callback(terminal.close)
    paths = [str(Path(__file__).parents[3]), os.environ.get("PYTHONPATH", "")]
    process = subprocess.Popen(
        [
            sys.executable,
            "-P",
            "-m",
            __name__,
            terminal.device,
            str(clock.hz),
            str(clock.cycle_ticks),
        ],
        stdin=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))},
        start_new_session=True,  # Ctrl-C is for the rig, which then closes the link
    )
    stack.callback(process.wait)
    stack.callback(process.kill)
    assert process.stdin is not None
    with suppress(BrokenPipeError), process.stdin as pipe:
        pipe.write(spacecraft.model_dump_json(by_alias=True).encode())
    return [Channel(terminal, plan.meters[0])]


def _main(device: str, hz: str, cycle_ticks: str) -> None:
    spacecraft = Spacecraft.model_validate(json.load(sys.stdin.buffer))
    computer = build_flight_computer(spacecraft, Clock(int(hz), int(cycle_ticks)))
    plan = LinkPlan(PTY_PORTS.model_copy(update={"port": device}), spacecraft)
    with suppress(LinkError), ExitStack() as stack:
        FlightEnd(plan, plan.open(stack, 0.0), START_S).serve(computer.tick)


if __name__ == "__main__":
    _main(*sys.argv[1:])
