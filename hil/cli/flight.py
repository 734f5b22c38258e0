"""`hil flight`"""

from contextlib import ExitStack
from datetime import UTC, datetime
from typing import Annotated

import typer

from hil.cli import options
from hil.cli.compiling import wait_for_compiler
from hil.errors import InputError


def command(
    source: Annotated[
        str, typer.Argument(metavar="SPACECRAFT", help="A spacecraft, or a scenario that has it.")
    ],
    port: options.MainPort = None,
    baud: options.Baud = None,
    box_ports: options.BoxPorts = None,
    rig: options.RigName = None,
    assignments: options.Assignments = None,
    wait: options.Wait = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    plugins: options.Plugins = None,
) -> None:
    """Be the flight computer at the other end of `hil serve`, and record its packets."""
    from hil.cli.display import progress_bar, say
    from hil.files.run_folder import RECORDING, choose_folder
    from hil.rig.computers.recorder import Flown, recording_flight
    from hil.rig.computers.reference import build_flight_computer
    from hil.rig.links.flight_end import FlightEnd
    from hil.rig.links.plan import LinkPlan
    from hil.rig.loading import load_rig
    from hil.rig.ports.patience import wait_for_port_s
    from hil.rig.stopping import StopRequest
    from hil.scenario.loading import load_clocked

    changes = options.rig_changes(assignments, wait=wait, port=port, baud=baud, box_ports=box_ports)
    (spacecraft, clock), loaded = load_clocked(source, changes), load_rig(rig, changes)
    if loaded.rig.flight_computer is None:
        raise InputError("hil flight needs --port, or a --rig that has a flight_computer.")
    with loaded.placing_errors():
        loaded.rig.check(spacecraft)
    plan, wait_s = LinkPlan(loaded.rig.flight_computer, spacecraft), loaded.rig.wait_s
    wait_for_compiler()  # the other end may run in real time
    folder = choose_folder(out, "flight", overwrite)
    with progress_bar("flight", folder) as bar, StopRequest() as stop, ExitStack() as stack:
        with stop.at_once():
            end = FlightEnd(plan, plan.open(stack, wait_for_port_s(wait_s)), wait_s)
        bar.tell(f"Answering the rig on {plan.ports.port}")
        answer, path = build_flight_computer(spacecraft, clock).tick, folder / RECORDING
        with recording_flight(
            Flown(spacecraft, clock), answer, path, "flight", "serial", datetime.now(UTC)
        ) as recorder:
            end.serve(recorder.tick, stop.check)
    say(f"Answered {recorder.ticks} ticks. Recording: {folder / RECORDING}")
