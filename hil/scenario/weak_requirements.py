"""Requirements that are valid, but can pass where their author would not expect it."""

import re
from collections.abc import Iterator, Mapping

from hil.scenario.goals import Goal
from hil.scenario.requirements import Condition, Requirement

_SIGNED = re.compile(r"\w+\.(\w+_error_arcmin|rate_deg_s)\.[xyz]")
_POINTING = "truth.pointing_error_arcmin"


def weaknesses(requirements: list[Requirement], goals: list[Goal]) -> Iterator[tuple[int, str]]:
    """Each is a requirement's index, and what is wrong with it."""
    free_rolls = {_free_roll(goal) for goal in goals}
    for index, each in enumerate(requirements):
        is_one_sided = each.min is None and (each.max or 0.0) > 0.0
        if is_one_sided and each.measure in (None, "mean") and _SIGNED.fullmatch(each.signal):
            problem = f"has only a max, so any negative {each.signal} passes."
            yield index, f"{problem} Add a min, or use measure: peak."
        if free_rolls == {each.signal}:
            problem = "cannot fail, since the goal leaves the roll about that axis free."
            yield index, f"{problem} Judge {_POINTING} with `across`, or give the goal a roll_axis."


def late_opener(requirement: Requirement, events: Mapping[str, Condition]) -> str | None:
    """An event by which the software can put off this window on truth for as long as it likes."""
    has_end = requirement.to_s is not None or requirement.within_s is not None
    if has_end or requirement.before or not requirement.signal.startswith("truth."):
        return None
    name = requirement.after
    while name is not None and name in events:
        if events[name].signal.startswith("flight.") and events[name].to_s is None:
            return name
        name = events[name].after
    return None


def _free_roll(goal: Goal) -> str:
    """The component of the pointing error that is always zero, if there is one."""
    if goal.axis is None or goal.roll_axis is not None:
        return ""
    along = [name for name, part in zip("xyz", goal.axis, strict=True) if part]
    return f"{_POINTING}.{along[0]}" if len(along) == 1 else ""
