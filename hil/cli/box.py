"""`hil box`"""

import sys
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Annotated

import typer

from hil.cli.options import Assignments, Plugins
from hil.errors import InputError, suggest


def command(
    name: Annotated[
        str, typer.Argument(help="sinclair_nsp, stim300, vn100, ubx, nmea or your own.")
    ],
    port: Annotated[
        str, typer.Option(metavar="URL", help="Any pyserial name; or pty:PATH or listen://:NUMBER.")
    ],
    baud: Annotated[
        int | None, typer.Option(metavar="N", min=50, help="The maker's by default.")
    ] = None,
    stimulus_port: Annotated[
        str | None, typer.Option(metavar="URL", help="The port of the coils around a vn100.")
    ] = None,
    assignments: Assignments = None,
    speed: Annotated[
        float, typer.Option(metavar="X", min=0.01, max=1000, help="Match the rig's --speed.")
    ] = 1.0,
    seed: Annotated[int, typer.Option(metavar="N", help="Of its noise.")] = 1,
    plugins: Plugins = None,
) -> None:
    """Play a maker's box, for rehearsal without hardware. Ctrl-C ends it."""
    from hil.files.layers import with_override
    from hil.files.overrides import parse_overrides
    from hil.files.validation import validate
    from hil.files.yaml_tree import Node
    from hil.rig.ports.opening import open_port
    from hil.rig.ports.patience import wait_for_port_s
    from hil.rig.stand_ins.registry import stand_ins
    from hil.rig.stand_ins.stand_in import BenchBox, serve
    from hil.rig.stopping import StopRequest

    known = stand_ins()
    if name not in known:
        raise InputError(f"hil box cannot play {name}. {suggest(name, known)}")
    tree = Node({}, "--set", "", Path())
    for change in parse_overrides(assignments or ()):
        tree = with_override(tree, change)
    settings = validate(known[name], tree)

    def tell(text: str) -> None:
        print(f"{name}: {text}", file=sys.stderr, flush=True)

    with StopRequest() as stop, ExitStack() as stack, stop.at_once():
        ports = [
            stack.enter_context(closing(open_port(url, rate, wait_for_port_s(None), lasting=True)))
            for url, rate in ((port, baud or settings.usual_baud), (stimulus_port, 115200))
            if url is not None
        ]
        tell(f"ready on {ports[0].name}")
        serve(BenchBox(settings, seed, tell), ports[0], next(iter(ports[1:]), None), speed)
