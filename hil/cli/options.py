"""Arguments that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from hil.errors import InputError

if TYPE_CHECKING:
    from hil.files.yaml_tree import Node

ScenarioName = Annotated[
    str, Argument(metavar="SCENARIO", help="A file, or a name from `hil list`.")
]
RecordingPath = Annotated[
    Path, Argument(metavar="RECORDING", help="A run's folder, or its run.mcap.")
]
Seed = Annotated[int | None, Option(metavar="N", help="Use this seed, not the scenario's.")]
Assignments = Annotated[
    list[str] | None,
    Option("--set", metavar="KEY=VALUE", help="Change a setting, such as duration_s=600."),
]
LinkName = Annotated[
    str,
    Option(
        "--link",
        metavar="inproc|pty",
        help="pty runs the flight computer as a second process, on a pseudo-terminal.",
    ),
]
Out = Annotated[
    Path | None, Option(metavar="DIR", help="Where to write. A new folder in runs/ by default.")
]
Overwrite = Annotated[bool, Option("--overwrite", help="Replace a run that --out already holds.")]
Junit = Annotated[
    Path | None, Option(metavar="FILE", help="Write JUnit XML, with a case for each requirement.")
]
Jobs = Annotated[
    int | None,
    Option("--jobs", "-j", metavar="N", min=1, help="Runs at once. One a core by default."),
]
RigName = Annotated[
    str | None, Option("--rig", metavar="FILE", help="What is real, and on which ports.")
]
Realtime = Annotated[bool, Option("--realtime", help="Pace the run by the clock.")]
Speed = Annotated[
    float | None, Option(metavar="X", help="Real time, at X simulated seconds a second.")
]
Wait = Annotated[
    float | None, Option(metavar="SECONDS", help="How long the other end may take to answer.")
]
MainPort = Annotated[
    str | None,
    Option("--port", metavar="URL", help="Any pyserial name; or pty:PATH or listen://:NUMBER."),
]
Baud = Annotated[int | None, Option(metavar="N", help="The baud rate of --port.")]
BoxPorts = Annotated[
    list[str] | None,
    Option("--box-port", metavar="BOX=URL", help="Give a box's packets a port of their own."),
]


def rig_changes(
    assignments: list[str] | None,
    *,
    realtime: bool = False,
    speed: float | None = None,
    wait: float | None = None,
    port: str | None = None,
    baud: int | None = None,
    box_ports: list[str] | None = None,
    free_running: bool = False,
) -> list["Node"]:
    """`--set`, and the flags that are short for it."""
    from hil.files.overrides import flag_overrides, parse_overrides

    flags: dict[str, tuple[str, object]] = {
        "--realtime": ("rig.realtime", realtime),
        "--speed": ("rig.speed", speed),
        "--wait": ("rig.wait_s", wait),
        "--port": ("rig.flight_computer.port", port),
        "--baud": ("rig.flight_computer.baud", baud),
        "--free-running": ("rig.flight_computer.sync", free_running and "free_running"),
    }
    for text in box_ports or ():
        box, _, url = text.partition("=")
        if not (box and url):
            raise InputError(f"--box-port {text}: must be BOX=URL, as in MW-A=/dev/ttyUSB1.")
        flags[f"--box-port {text}"] = (f"rig.flight_computer.box_ports.{box}.port", url)
    return [*parse_overrides(assignments or ()), *flag_overrides(flags)]


def _load_plugins(files: list[Path] | None) -> None:
    for file in files or ():
        from hil.files.plugin_registry import load_plugin

        load_plugin(file)


# A command need only accept it: the files are loaded as the option is read.
Plugins = Annotated[
    list[Path] | None,
    Option("--plugin", metavar="FILE", callback=_load_plugins, help="Load your own Python file."),
]
Console = Annotated[bool, Option("--console", help="Watch and steer the run in a browser.")]
ConsolePort = Annotated[
    int, Option("--console-port", metavar="N", min=0, max=65535, help="Any free one by default.")
]
