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
from hil.scenario.requirements import Condition, Requirement, check_conditions, check_ids
from hil.scenario.signals import SignalTable


class Criteria(Settings):
    description: Text = ""
    events: dict[Name, Condition] = Field(default_factory=dict)
    requirements: list[Requirement] = Field(default_factory=list)

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_ids(self.requirements)
        return self


def recorded_criteria(settings: dict[str, Any], recording: Path) -> Criteria:
    own = {key: value for key, value in settings.items() if key in Criteria.model_fields}
    return validate(Criteria, from_plain(own, str(recording), ""))


def load_criteria(
    source: str,
    signals: SignalTable,
    known_events: Iterable[str],
    check: Callable[[list[Requirement]], None],
) -> Criteria:
    """From a file that has only these, or from any scenario. `check` can raise SettingError."""
    path = locate(source, "scenarios", Path())
    tree = load_file(path, "scenarios")
    assert isinstance(tree.value, dict)
    if "spacecraft" in tree.value:
        tree = replace(
            tree, value={k: v for k, v in tree.value.items() if k in Criteria.model_fields}
        )
    criteria = validate(Criteria, tree)
    try:
        check_conditions(criteria.events, criteria.requirements, signals, known_events)
        check(criteria.requirements)
    except SettingError as error:
        raise error_at(tree, error.at, error.problem) from None
    return criteria
