"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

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
