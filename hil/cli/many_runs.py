"""What `hil campaign` and `hil hunt` share: their options, their files, and how they stop."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from hil.errors import LinkError

if TYPE_CHECKING:
    from hil.cli.display import Bar
    from hil.rig.loading import LoadedRig
    from hil.scenario.loading import LoadedScenario
    from hil.tools.parallel import Workers

Spreads = Annotated[
    list[str] | None,
    Option("--vary", metavar="KEY=SPREAD", help="As in 'environment.ap={uniform: [5, 80]}'."),
]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster.")]
Out = Annotated[Path | None, Option(metavar="DIR", help="Where to write, or to resume.")]
Overwrite = Annotated[bool, Option("--overwrite", help="Start again; do not resume.")]
RigName = Annotated[
    str | None, Option("--rig", metavar="FILE", help="Emulated boxes that need no port.")
]


def load(
    scenario: str,
    rig_name: str | None,
    assignments: list[str] | None,
    spreads: list[str] | None,
    seed: int | None,
) -> tuple["LoadedScenario", "LoadedRig"]:
    from hil.files.overrides import parse_overrides
    from hil.rig.loading import load_rig
    from hil.scenario.loading import load_scenario
    from hil.tools.campaign.portless import check_portless

    changes = parse_overrides(assignments or ())
    for spread in parse_overrides(spreads or (), "--vary"):
        changes.append(
            replace(spread, key="campaign.vary", value={spread.key: replace(spread, replaces=True)})
        )
    loaded, rig = load_scenario(scenario, changes, seed), load_rig(rig_name, changes)
    with rig.placing_errors():
        check_portless(rig.rig)
    return loaded, rig


@contextmanager
def working(
    loaded: "LoadedScenario", folder: Path, jobs: int | None, scheduler: str | None, most: int
) -> Iterator[tuple["Workers", "Bar"]]:
    """`most` is how many runs there can be at once."""
    from hil.cli.display import progress_bar
    from hil.rig.stopping import StopRequest
    from hil.tools.parallel import core_count, workers

    jobs = 1 if loaded.scenario.needs_port else min(jobs or core_count(), most)
    try:
        with (
            progress_bar(loaded.name) as bar,
            StopRequest() as stop,
            stop.at_once(),
            workers(jobs, scheduler) as hands,
        ):
            yield hands, bar
    except (KeyboardInterrupt, LinkError):
        print(f"Stopped early. The same command resumes from {folder}", file=sys.stderr)
        raise
