"""Which runs a campaign has. Each is its scenario, a seed and some overrides, and nothing else."""

import json
import shlex
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any

from dynamics.noise import Noise
from hil.errors import InputError, suggest
from hil.files.settings import SettingError
from hil.files.yaml_tree import Node, from_plain
from hil.rig.bench import Bench
from hil.rig.loading import LoadedRig, load_rig
from hil.rig.settings import Rig
from hil.scenario.loading import LoadedScenario, scenario_from
from hil.tools.campaign.envelope import Envelope, written_timeline
from hil.tools.campaign.fault_axis import possible_faults

_USUAL_RUNS = 100
SEEDS_APART = 1_000_000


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
    rig: LoadedRig | None = None

    def load(self) -> LoadedScenario:
        place = f"run {self.number}{f' ({self.case})' if self.case else ''}"
        changes = (self.overrides | {"seed": self.seed}).items()
        return scenario_from(
            self.name, self.tree, [from_plain(v, place, key) for key, v in changes]
        )

    def command(self, source: str, assignments: Sequence[str], rig: str | None = None) -> str:
        """The one that runs it alone."""
        sets = [
            *assignments,
            *(f"{key}={json.dumps(value)}" for key, value in self.overrides.items()),
        ]
        words = ["hil", "run", source, "--seed", str(self.seed), *(["--rig", rig] if rig else [])]
        return shlex.join(words + [word for text in sets for word in ("--set", text)])


def plan_trials(
    loaded: LoadedScenario, runs: int | None, rig: LoadedRig | None = None
) -> list[Trial]:
    """Raises InputError if any of them could not run. More runs only add to the end."""
    scenario, campaign, rig = loaded.scenario, loaded.scenario.campaign, rig or load_rig()
    signals = Bench(loaded, rig).signals
    with loaded.placing_errors(), SettingError.under("campaign"):
        cases = dict(_fault_cases(loaded, rig.rig)) | campaign.cases
        for key in ("peaks", "finals"):
            for name in getattr(campaign, key):
                if name not in signals:
                    raise SettingError(f"names no signal: {name}. {signals.fix(name)}", key)
        for pattern in campaign.may_fail:
            if not any(fnmatchcase(case, pattern) for case in cases):
                raise SettingError(
                    f"fits no case: {pattern}. {suggest(pattern, cases)}", "may_fail"
                )
        own = {
            case: Trial(0, case, scenario.seed, {}, changes, loaded.name, loaded.tree).load()
            for case, changes in (cases or {"": {}}).items()
        }
    with loaded.placing_errors():
        envelopes = {case: Envelope(each, campaign.vary, rig.rig) for case, each in own.items()}
    trials: list[Trial] = []
    common = loaded.name, loaded.tree, scenario.build_digest(), rig
    for _ in range(runs or campaign.runs or (1 if cases else _USUAL_RUNS)):
        for case, envelope in envelopes.items():
            number = len(trials) + 1
            seed = scenario.seed * SEEDS_APART + number
            drawn = _drawn(envelope, seed)
            overrides = envelope.overrides(drawn, cases.get(case, {}))
            trials.append(Trial(number, case, seed, drawn, overrides, *common))
    check_draws(trials if campaign.vary else [])
    return trials


def check_draws(trials: Iterable[Trial]) -> None:
    """Only a spread that gives some valid values can be too wide."""
    first_error, any_is_valid = None, False
    for count, trial in enumerate(trials):
        try:
            trial.load()
            any_is_valid = True
        except InputError as error:
            first_error = first_error or error
        if first_error and (any_is_valid or count > _USUAL_RUNS):
            break
    if first_error:
        fix = "Narrow its spread in" if any_is_valid else "The value came from"
        raise InputError(f"{first_error} {fix} campaign.vary.")


def _drawn(envelope: Envelope, seed: int) -> dict[str, Any]:
    return envelope.values(lambda key, axis, sun: axis.draw(Noise(seed, f"vary {key}"), sun))


def _fault_cases(loaded: LoadedScenario, rig: Rig) -> Iterator[tuple[str, dict[str, Any]]]:
    if (each := loaded.scenario.campaign.each_fault) is None:
        return
    with SettingError.under("each_fault"):
        pairs = list(possible_faults(loaded.scenario, rig, each.devices, each.links))
    for device, name in pairs:
        fault = {"at_s": each.at_s, "fault": name, "device": device}
        yield f"{device} {name}", {"timeline": [*written_timeline(loaded), fault]}
