"""Which runs a campaign has. Each is its scenario, a seed and some overrides, and nothing else."""

import copy
import json
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any

from dynamics.noise import Noise
from hil.errors import InputError, suggest
from hil.files.layers import joined_steps
from hil.files.settings import SettingError
from hil.files.yaml_tree import Node, from_plain
from hil.rig.bench import Bench
from hil.scenario.campaign import Spread
from hil.scenario.faults.registry import FAULTS
from hil.scenario.loading import LoadedScenario, scenario_from

_USUAL_RUNS = 100
_SEEDS_APART = 1_000_000


@dataclass(frozen=True)
class Trial:
    number: int  # from 1
    case: str
    seed: int
    drawn: dict[str, Any]  # by the keys of `vary`
    overrides: dict[str, Any]  # the case's and the drawn ones, as `--set` takes them
    name: str
    tree: Node
    build: str = ""  # the digest of the user's software, when the campaign began

    def load(self) -> LoadedScenario:
        place = f"run {self.number}{f' ({self.case})' if self.case else ''}"
        changes = (self.overrides | {"seed": self.seed}).items()
        return scenario_from(
            self.name, self.tree, [from_plain(v, place, key) for key, v in changes]
        )

    def command(self, source: str, assignments: Sequence[str]) -> str:
        """The one that runs it alone."""
        sets = [
            *assignments,
            *(f"{key}={json.dumps(value)}" for key, value in self.overrides.items()),
        ]
        words = ["hil", "run", source, "--seed", str(self.seed)]
        return shlex.join(words + [word for text in sets for word in ("--set", text)])


def plan_trials(loaded: LoadedScenario, runs: int | None) -> list[Trial]:
    """Raises InputError if any of them could not run. More runs only add to the end."""
    scenario, campaign = loaded.scenario, loaded.scenario.campaign
    signals = Bench(loaded).signals
    with loaded.placing_errors(), SettingError.under("campaign"):
        cases = dict(_fault_cases(loaded)) | campaign.cases
        for key in ("peaks", "finals"):
            for name in getattr(campaign, key):
                if name not in signals:
                    raise SettingError(f"names no signal: {name}. {signals.fix(name)}", key)
        for pattern in campaign.may_fail:
            if not any(fnmatchcase(case, pattern) for case in cases):
                raise SettingError(
                    f"fits no case: {pattern}. {suggest(pattern, cases)}", "may_fail"
                )
    nominal = {
        case: Trial(0, case, scenario.seed, {}, own, loaded.name, loaded.tree)
        .load()
        .scenario.model_dump(mode="json", by_alias=True)
        for case, own in (cases or {"": {}}).items()
    }
    trials: list[Trial] = []
    build = scenario.build_digest()
    for _ in range(runs or campaign.runs or (1 if cases else _USUAL_RUNS)):
        for case, settings in nominal.items():
            number = len(trials) + 1
            seed, drawn, overrides = (
                scenario.seed * _SEEDS_APART + number,
                {},
                dict(cases.get(case, {})),
            )
            for key, spread in campaign.vary.items():
                with loaded.placing_errors(), SettingError.under("campaign", "vary", key):
                    drawn[key] = _disperse(
                        key, spread, settings, Noise(seed, f"vary {key}"), overrides
                    )
            trials.append(
                Trial(number, case, seed, drawn, overrides, loaded.name, loaded.tree, build)
            )
    for trial in trials if campaign.vary else ():
        try:
            trial.load()
        except InputError as error:
            raise InputError(f"{error} Narrow its spread in campaign.vary.") from None
    return trials


def _fault_cases(loaded: LoadedScenario) -> Iterator[tuple[str, dict[str, Any]]]:
    each, scenario = loaded.scenario.campaign.each_fault, loaded.scenario
    if each is None:
        return
    written = loaded.tree.child("timeline")
    timeline = written.plain() if written else []
    for key, is_wire in (("devices", False), ("links", True)):
        kinds = {name: kind for name, kind in FAULTS.items() if kind.is_on_a_wire == is_wire}
        possible = list(
            {device: None for kind in kinds.values() for device in scenario.devices_for(kind)}
        )
        chosen = getattr(each, key)
        for device in possible if chosen is None else chosen:
            if device not in possible:
                raise SettingError(
                    f"cannot hold {device}. {suggest(device, possible)}", "each_fault", key
                )
            for name in (
                name for name, kind in kinds.items() if device in scenario.devices_for(kind)
            ):
                fault = {"at_s": each.at_s, "fault": name, "device": device}
                yield f"{device} {name}", {"timeline": [*timeline, fault]}


def _disperse(
    key: str, spread: Spread, settings: dict[str, Any], noise: Noise, overrides: dict[str, Any]
) -> Any:
    """Adds the drawn value to `overrides`, and returns it. A vector is overridden as a whole."""
    steps: list[Any] = key.split(".")
    if steps[:2] == ["flight_software", "values"] and steps[2:] and settings["flight_software"]:
        steps[2:] = joined_steps(steps[2:], settings["flight_software"]["values"])
    value: Any = settings
    vector_at, vector = len(steps), None
    for index, step in enumerate(steps):
        known = list(value) if isinstance(value, dict) else []
        if isinstance(value, list):
            known = [str(number) for number in range(len(value))]
            if vector is None and not any(isinstance(item, dict) for item in value):
                vector_at, vector = index, value
        if step not in known or key == "seed":
            raise SettingError(
                f"is not a setting that can vary. {suggest(step, known, 'settings there')}"
            )
        steps[index] = int(step) if isinstance(value, list) else step
        value = value[steps[index]]
    drawn = _draw(spread, value, noise, rounds=steps[0] != "flight_software")
    if vector is None:
        overrides[key] = drawn
        return drawn
    inner = overrides.setdefault(".".join(map(str, steps[:vector_at])), copy.deepcopy(vector))
    for step in steps[vector_at:-1]:
        inner = inner[step]
    inner[steps[-1]] = drawn
    return drawn


def _draw(spread: Spread, nominal: Any, noise: Noise, rounds: bool) -> Any:
    if spread.choice:
        return spread.choice[min(int(noise.uniform() * len(spread.choice)), len(spread.choice) - 1)]
    if type(nominal) not in (int, float) and not (spread.uniform and nominal is None):
        raise SettingError("is not one number. Name a component, such as .0, or use choice.")
    if spread.uniform:
        value = spread.uniform[0] + noise.uniform() * (spread.uniform[1] - spread.uniform[0])
    elif sigma := spread.normal or 0.01 * (spread.normal_percent or 0.0) * abs(nominal):
        value = nominal + noise.normal(sigma)
    else:
        raise SettingError("is 0, so a percentage of it would vary nothing. Use normal.")
    return round(value) if type(nominal) is int and rounds else value
