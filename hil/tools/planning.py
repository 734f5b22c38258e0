"""Makes one plan at a moment in a scenario, as a file that a timeline can include."""

import json
import re
import tempfile
from pathlib import Path
from typing import Any

from ground.planning.situation import PlanError
from hil.errors import InputError
from hil.rig.bench import Bench
from hil.rig.open_bench import open_bench
from hil.rig.stopping import StopRequest
from hil.scenario.loading import LoadedScenario
from hil.scenario.timeline.plans import Plan, PlanEntry


def plan_text(loaded: LoadedScenario, at_s: int, given: dict[str, Any]) -> tuple[Plan, str]:
    """The plan, and the file."""
    if at_s > loaded.scenario.duration_s:
        raise InputError(f"--at-s {at_s}: is after the scenario's {loaded.scenario.duration_s} s.")
    bench = Bench(loaded)
    try:
        entry = bench.read_entry(given, at_s, "the command line")
    except InputError as error:
        raise InputError(
            re.sub(r"the command line: entry\.(\w+)\.?", _as_typed, str(error))
        ) from None
    assert isinstance(entry, PlanEntry)
    with (
        tempfile.TemporaryDirectory(prefix="gnc-hil-") as scratch,
        StopRequest() as stop,
        open_bench(bench, Path(scratch), stop, None, keeps_packets=False) as going,
    ):
        while going.next_s < at_s:
            going.advance()
    if going.failure:
        raise going.failure
    if going.next_s < at_s:
        raise InputError(f"{loaded.name}: diverges at {going.next_s} s. `hil run` shows why.")
    contact = bench.contact(at_s)
    try:
        plan = entry.plan(contact, contact.situation())
    except PlanError as error:
        raise InputError(f"There is no plan at {at_s} s: {error}.") from None
    lines = [f"# {finding}" for finding in (*plan.findings, *plan.warnings)]
    commands = sorted(plan.commands, key=lambda command: command["at_s"])
    lines.append("timeline:" if commands else "timeline: []")
    lines += [f"  - {json.dumps(command, ensure_ascii=False)}" for command in commands]
    return plan, "\n".join(lines) + "\n"


def _as_typed(key: re.Match[str]) -> str:
    option = "This plan" if key[1] == "command" else f"--{key[1].replace('_', '-')}"
    return option + ": " * key[0].endswith(".")
