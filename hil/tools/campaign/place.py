"""Finds the setting that a key of `campaign.vary` names, and writes a value to it."""

import copy
from typing import Any, get_args

from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from hil.errors import suggest
from hil.files.layers import DOTTED_KEYS, joined_steps
from hil.files.settings import SettingError
from hil.files.yaml_tree import Node
from hil.scenario.boxes.wheel import WheelSettings
from hil.scenario.loading import LoadedScenario
from hil.scenario.scenario import Scenario

_ZERO_IF_LEFT_OUT = ("raan_deg", "perigee_argument_deg", "latitude_argument_deg")


class Place:
    """Raises SettingError if the key names no setting."""

    def __init__(self, key: str, loaded: LoadedScenario) -> None:
        self.key = key
        self.nominal: Any = loaded.scenario
        self._kinds: set[Any] = set()
        self._steps: list[Any] = []
        # A list of plain values, or one that no file wrote, can only be set whole.
        self._whole: tuple[int, Any] | None = None
        steps = key.split(".")
        node: Node | None = loaded.tree
        while steps:
            if self._steps and self._steps[-1] in DOTTED_KEYS and isinstance(self.nominal, dict):
                steps = joined_steps(steps, self.nominal)
            self._descend(steps.pop(0), node, loaded.scenario)
            node = node and node.child(self._steps[-1])
        if self._steps[0] in ("seed", "campaign"):
            raise SettingError("cannot vary. Remove it: every run has a seed of its own.")

    @property
    def is_whole_number(self) -> bool:
        if self._kinds & {int, float}:
            return float not in self._kinds
        return type(self.nominal) is int and self._steps[0] != "flight_software"

    def put(self, value: Any, overrides: dict[str, Any]) -> None:
        if self._whole is None:
            overrides[self.key] = value
            return
        depth, whole = self._whole
        outer = overrides.setdefault(".".join(map(str, self._steps[:depth])), copy.deepcopy(whole))
        *path, last = self._steps[depth:]
        inner = outer
        for step in path:
            inner = inner[step]
        inner[last] = value
        if len(path) == 1 and isinstance(last, int) and "inertia" in str(self._steps[depth - 1]):
            outer[last][path[0]] = value  # a product of inertia stands twice

    def _descend(self, step: str, node: Node | None, scenario: Scenario) -> None:
        owner = self.nominal
        kind = type(owner) if owner is not None else next(filter(_is_group, self._kinds), None)
        if kind and _is_group(kind):
            names = {field.alias or name: name for name, field in kind.model_fields.items()}
            _require(step, list(names))
            field = kind.model_fields[names[step]]
            self._kinds = _kinds_in(field.annotation)
            if owner is None:
                self.nominal = None if field.is_required() else field.get_default()
            elif (given := getattr(owner, names[step])) is None:
                self.nominal = _implied(owner, step, scenario)
            else:
                self.nominal = given
        elif isinstance(owner, dict):
            _require(step, list(owner))
            self.nominal = owner[step]
        elif isinstance(owner, list | tuple):
            _require(step, [str(index) for index in range(len(owner))])
            is_plain = not any(isinstance(item, dict | BaseModel) for item in owner)
            if self._whole is None and (is_plain or not (node and isinstance(node.value, list))):
                self._whole = len(self._steps), to_jsonable_python(owner)
            self.nominal = owner[int(step)]
            self._steps.append(int(step))
            return
        else:
            above = ".".join(map(str, self._steps))
            if owner is None:
                raise SettingError(f"is part of {above}, which is left out. Write that in full.")
            raise SettingError(f"is not a setting: {above} has no parts. Remove .{step}.")
        self._steps.append(step)


def _require(step: str, known: list[str]) -> None:
    if step not in known:
        fix = suggest(step, known, "settings there")
        raise SettingError(f"is not a setting that can vary. {fix}")


def _is_group(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, BaseModel)


def _kinds_in(annotation: Any) -> set[Any]:
    own = {annotation} if isinstance(annotation, type) else set()
    return own.union(*map(_kinds_in, get_args(annotation)))


def _implied(owner: BaseModel, key: str, scenario: Scenario) -> Any:
    """The value that a setting stands for when it is left out, if there is one."""
    if owner is scenario.orbit and key in _ZERO_IF_LEFT_OUT:
        return 0.0
    if owner is scenario.environment and key == "mu_m3_s2":
        return scenario.environment.true_gravity().mu_m3_s2
    if owner is scenario.initial and key == "propellant_kg":
        return scenario.spacecraft.propellant_kg
    if owner is scenario.initial and key == "joints_deg":
        return scenario.initial.arm_angles_deg(scenario.spacecraft)
    if isinstance(owner, WheelSettings) and key == "cutoff_speed_rpm":
        return owner.cutoff_rpm
    return None
