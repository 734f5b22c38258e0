"""The planners of a robot arm's moves."""

from collections.abc import Callable
from typing import Annotated, Any

from typer import Option

from hil.cli import options
from hil.cli.numbers import numbers, vector
from hil.cli.plan.operations import AtS, PlanFile, _plan

_AT_S = 10  # a plan starts from telemetry, so some must have come

ToDeg = Annotated[str, Option(metavar="A,B,...", help="The joint angles at the end.")]
ByM = Annotated[str | None, Option(metavar="X,Y,Z", help="How far the hand goes, in body axes.")]
TurnDeg = Annotated[str | None, Option(metavar="X,Y,Z", help="How far it turns, about body axes.")]
SpeedMS = Annotated[float, Option(metavar="M/S", help="The hand's top speed.")]
RateDegS = Annotated[float, Option(metavar="DEG/S", help="The top rate of turn.")]


def _angles(text: str) -> list[float]:
    return numbers(text, "--to-deg", text.count(",") + 1)


def _vectors(**texts: str | None) -> dict[str, Any]:
    return {
        key: vector(text, f"--{key.replace('_', '-')}")
        for key, text in texts.items()
        if text is not None
    }


def joints(
    scenario: options.ScenarioName,
    to_deg: ToDeg,
    rate_deg_s: RateDegS = 1.0,
    at_s: AtS = _AT_S,
    out: PlanFile = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    plugins: options.Plugins = None,
) -> None:
    """An arm's move from point to point, straight in joint space."""
    given = {"to_deg": _angles(to_deg), "rate_deg_s": rate_deg_s}
    _plan(scenario, at_s, out, seed, assignments, command="plan_arm_joints", **given)


def nonholonomic(
    scenario: options.ScenarioName,
    to_deg: ToDeg,
    base_turn_deg: Annotated[
        str, Option(metavar="X,Y,Z", help="The base's turn against the Hill axes.")
    ] = "0,0,0",
    rate_deg_s: RateDegS = 1.0,
    at_s: AtS = _AT_S,
    out: PlanFile = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    plugins: options.Plugins = None,
) -> None:
    """An arm's way to some joint angles and an attitude of its drifting base."""
    given = _vectors(base_turn_deg=base_turn_deg)
    given |= {"to_deg": _angles(to_deg), "rate_deg_s": rate_deg_s}
    _plan(scenario, at_s, out, seed, assignments, command="plan_arm_nonholonomic", **given)


def against_base(command: str) -> Callable[..., None]:
    def plan(
        scenario: options.ScenarioName,
        by_m: ByM = None,
        turn_deg: TurnDeg = None,
        speed_m_s: SpeedMS = 0.01,
        rate_deg_s: RateDegS = 1.0,
        at_s: AtS = _AT_S,
        out: PlanFile = None,
        seed: options.Seed = None,
        assignments: options.Assignments = None,
        plugins: options.Plugins = None,
    ) -> None:
        given = _vectors(by_m=by_m, turn_deg=turn_deg)
        given |= {"speed_m_s": speed_m_s, "rate_deg_s": rate_deg_s}
        _plan(scenario, at_s, out, seed, assignments, command=command, **given)

    return plan


def inertial(
    scenario: options.ScenarioName,
    by_m: ByM = None,
    turn_deg: TurnDeg = None,
    speed_m_s: SpeedMS = 0.01,
    rate_deg_s: RateDegS = 1.0,
    hold_s: Annotated[float, Option(metavar="SECONDS", help="How long it then stays.")] = 0.0,
    at_s: AtS = _AT_S,
    out: PlanFile = None,
    seed: options.Seed = None,
    assignments: options.Assignments = None,
    plugins: options.Plugins = None,
) -> None:
    """A hand's straight move in inertial space, while its base drifts."""
    given = _vectors(by_m=by_m, turn_deg=turn_deg)
    given |= {"speed_m_s": speed_m_s, "rate_deg_s": rate_deg_s, "hold_s": hold_s}
    _plan(scenario, at_s, out, seed, assignments, command="plan_arm_inertial", **given)
