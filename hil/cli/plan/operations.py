"""The planners that start from a moment in a scenario, and write commands for one to include."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

from typer import Option

from hil.cli import options
from hil.cli.numbers import numbers

AtS = Annotated[
    int, Option("--at-s", min=0, metavar="SECONDS", help="The scenario is flown to here first.")
]
PlanFile = Annotated[
    Path | None,
    Option("--out", metavar="FILE", help="For a timeline's `include`. Printed by default."),
]
To = Annotated[
    str,
    Option(
        metavar="RA,DEC",
        help="In J2000 degrees; or a timeline's `to`, as in '{sun_angle_deg: 90}' or "
        "'{quaternion: [0, 0, 0, 1]}'.",
    ),
]


def _plan(
    scenario: str,
    at_s: int,
    out: Path | None,
    seed: int | None,
    assignments: list[str] | None,
    **given: object,
) -> None:
    from hil.files.output_file import replacing
    from hil.files.overrides import parse_overrides
    from hil.scenario.loading import load_scenario
    from hil.tools.planning import plan_text

    plan, text = plan_text(
        load_scenario(scenario, parse_overrides(assignments or ()), seed), at_s, given
    )
    for warning in plan.warnings:
        print(f"warning: {warning}.", file=sys.stderr)
    if out is None:
        print(text, end="")
        return
    with replacing(
        out, never=Path(scenario) if Path(scenario).exists() else None, is_yaml=True
    ) as file:
        file.write(text)
    print(*plan.findings, f"Commands: {out}", sep="\n")


def _place(text: str) -> object:
    from hil.files.yaml_tree import parse_yaml

    if ":" in text:
        return parse_yaml(text, "--to", Path(), "to").plain()
    return dict(zip(("ra_deg", "dec_deg"), numbers(text, "--to", 2), strict=True))


def toward(command: str) -> Callable[..., None]:
    def plan(
        scenario: options.ScenarioName,
        to: To,
        at_s: AtS = 0,
        out: PlanFile = None,
        seed: options.Seed = None,
        assignments: options.Assignments = None,
        plugins: options.Plugins = None,
    ) -> None:
        _plan(scenario, at_s, out, seed, assignments, command=command, to=_place(to))

    return plan


def guide_stars(
    scenario: options.ScenarioName,
    to: To,
    roll_within_deg: Annotated[
        float, Option(metavar="DEG", help="It may roll this far to give every head its stars.")
    ] = 0,
    at_s: AtS = 0,
    out: PlanFile = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    plugins: options.Plugins = None,
) -> None:
    """A target's guide stars, with a rehearsal of their identification."""
    given = {"command": "plan_guide_stars", "to": _place(to), "roll_within_deg": roll_within_deg}
    _plan(scenario, at_s, out, seed, assignments, **given)


def perigee(
    scenario: options.ScenarioName,
    perigee_km: Annotated[float, Option(metavar="KM", help="The lowest altitude to reach.")],
    mode: Annotated[str, Option(metavar="NAME", help="The mode that burns.")],
    lead_s: Annotated[
        float, Option(metavar="SECONDS", help="The least time to the apogee.")
    ] = 1800,
    at_s: AtS = 0,
    out: PlanFile = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    plugins: options.Plugins = None,
) -> None:
    """A burn at apogee, with the thrust that the propellant left will give."""
    given = {"command": "plan_perigee", "perigee_km": perigee_km, "mode": mode, "lead_s": lead_s}
    _plan(scenario, at_s, out, seed, assignments, **given)


def occultations(
    scenario: options.ScenarioName,
    span_s: Annotated[float, Option(metavar="SECONDS", help="How far ahead.")] = 86400,
    at_s: AtS = 0,
    out: PlanFile = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    plugins: options.Plugins = None,
) -> None:
    """When each tracker must be switched off for the Earth, the Moon or the Sun."""
    _plan(scenario, at_s, out, seed, assignments, command="plan_occultations", span_s=span_s)
