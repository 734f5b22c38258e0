"""`hil probe`"""

from typing import Annotated

import typer

from hil.cli import options
from hil.errors import InputError, LinkError


def command(
    source: Annotated[str | None, typer.Argument(metavar="[RIG]", help="A rig file.")] = None,
    rig: options.RigName = None,
    assignments: options.Assignments = None,
    wait: options.Wait = None,
    plugins: options.Plugins = None,
) -> None:
    """Say what answers on each of a rig's ports. With no rig, list this machine's ports."""
    from hil.cli.display import say, show_table, verdict_word
    from hil.rig.loading import load_rig
    from hil.tools.probing import probe

    if source and rig:
        raise InputError("hil probe takes one rig. Remove --rig.")
    if not (source or rig):
        from serial.tools.list_ports import comports

        ports = [[port.device, port.description, port.hwid] for port in comports()]
        show_table(["port", "what it is", "hardware"], ports) if ports else say("No serial ports.")
        return
    findings = list(probe(load_rig(source or rig, options.rig_changes(assignments, wait=wait)).rig))
    if not findings:
        raise InputError(f"{source or rig}: has no ports. Give it boxes or a flight_computer.")
    rows = [(f.name, f.port, verdict_word(f.is_good), f.text) for f in findings]
    show_table(["link", "port", "verdict", "what answered"], rows)
    raise typer.Exit(0 if all(finding.is_good for finding in findings) else LinkError.exit_status)
