"""What a recording is judged by, apart from the scenario that made it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

from pydantic import Field, model_validator

from hil.files.layers import load_file
from hil.files.library import locate
from hil.files.settings import Name, SettingError, Settings, Text
from hil.files.validation import error_at, validate
from hil.files.yaml_tree import from_plain
from hil.scenario.goals import Goal
from hil.scenario.requirements import Condition, Requirement, check_conditions, check_ids
from hil.scenario.signals import SignalTable


class Criteria(Settings):
    description: Text = ""
    """Shown in the report."""
    events: dict[Name, Condition] = Field(default_factory=dict)
    """Named moments, as in a scenario."""
    requirements: list[Requirement] = Field(default_factory=list)
    """What is judged, as in a scenario."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_ids(self.requirements)
        return self


class _Goals(Settings):
    goals: list[Goal] = Field(default_factory=list)


def recorded_goals(settings: dict[str, Any], recording: Path) -> list[Goal]:
    tree = from_plain({"goals": settings.get("goals", [])}, str(recording), "")
    return validate(_Goals, tree).goals


def recorded_criteria(settings: dict[str, Any], recording: Path) -> Criteria:
    own = {key: value for key, value in settings.items() if key in Criteria.model_fields}
    return validate(Criteria, from_plain(own, str(recording), ""))


def load_criteria(
    source: str,
    signals: SignalTable,
    known_events: Iterable[str],
    check: Callable[[list[Requirement]], None],
    flown_goals: list[Goal],
) -> Criteria:
    """From a file that has only these, or from any scenario. `check` can raise SettingError."""
    path = locate(source, "scenarios", Path())
    tree = load_file(path, "scenarios")
    assert isinstance(tree.value, dict)
    goals = tree.child("goals")
    if "spacecraft" in tree.value:
        tree = replace(
            tree, value={k: v for k, v in tree.value.items() if k in Criteria.model_fields}
        )
    criteria = validate(Criteria, tree)
    try:
        check_conditions(criteria.events, criteria.requirements, signals, known_events)
        check(criteria.requirements)
        if goals:
            stated = validate(_Goals, replace(tree, value={"goals": goals}))
            # Read back as a recording's are, since a unit vector may change in its last bit.
            if recorded_goals(stated.model_dump(mode="json", by_alias=True), path) != flown_goals:
                _refuse_goal_signals(criteria.requirements)
    except SettingError as error:
        raise error_at(tree, error.at, error.problem) from None
    return criteria


def _refuse_goal_signals(requirements: list[Requirement]) -> None:
    for index, requirement in enumerate(requirements):
        if requirement.signal.startswith(("truth.pointing_error", "truth.to_site")):
            problem = "was recorded against other goals than this file's. Run the scenario again."
            raise SettingError(problem, "requirements", index, "signal")
