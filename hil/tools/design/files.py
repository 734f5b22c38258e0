"""Checks a file of any kind, and places its design's warnings in it."""

from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

from astro.constants import EARTH_RADIUS_M
from astro.gravity import apsides_m
from hil.errors import InputError
from hil.files.layers import load_file
from hil.files.library import SHELVES, Shelf, is_scenario, locate, shipped
from hil.files.overrides import overridden
from hil.files.validation import error_at, validate
from hil.files.yaml_tree import Node, read_yaml
from hil.rig.bench import Bench
from hil.rig.loading import load_rig
from hil.scenario.criteria import Criteria
from hil.scenario.environment import Environment
from hil.scenario.loading import LoadedScenario, load_scenario
from hil.scenario.spacecraft import Spacecraft
from hil.scenario.urdf import with_urdf_joints
from hil.scenario.weak_requirements import weaknesses
from hil.tools.campaign.plan import plan_trials
from hil.tools.design.schema import FILES
from hil.tools.design.warnings import design_warnings
from hil.tools.importing.importer import load_mapping
from hil.tools.orbit.session import Session, load_brief

_USUAL_ALTITUDE_M = 500e3  # for a spacecraft that comes without an orbit


def file_warnings(name: str, overrides: list[Node]) -> list[str]:
    """Raises InputError if the file is wrong."""
    shelf: Shelf = next((each for each in SHELVES if name in shipped(each)), "scenarios")
    path = locate(name, shelf, Path())
    match _kind(path):
        case "scenario":
            return list(_scenario_warnings(load_scenario(path, overrides)))
        case "spacecraft":
            tree = overridden(load_file(path, "spacecraft"), overrides, "spacecraft")
            spacecraft = validate(Spacecraft, with_urdf_joints(tree))
            return _design(tree, spacecraft, _USUAL_ALTITUDE_M, Environment())
        case "rig":
            load_rig(path, overrides)
        case "mapping":
            load_mapping(path, overrides)
        case "orbit":
            Session(load_brief(str(path), overrides))
        case "requirements":
            validate(Criteria, load_file(path, "scenarios"))
        case "software":
            raise InputError(f"{path}: has only flight_software. Give a scenario that extends it.")
        case "plan":
            raise InputError(f"{path}: is a part of a timeline. Give a scenario that includes it.")
    return []


def _kind(path: Path) -> str:
    given = read_yaml(path).plain()
    keys = set(given) - {"description"} if isinstance(given, dict) else set()
    if keys == {"timeline"}:
        return "plan"
    if keys == {"flight_software"}:
        return "software"
    if keys and keys <= Criteria.model_fields.keys():
        return "requirements"
    if is_scenario(path):
        return "scenario"
    if "tracking" in keys:
        return "orbit"
    if "extends" in keys and str(given["extends"]) in shipped("rigs"):
        return "rig"

    def likeness(kind: str) -> int:
        return sum(bool(get_close_matches(key, FILES[kind].model_fields, 1, 0.8)) for key in keys)

    return max(("spacecraft", "rig", "mapping"), key=likeness)


def _scenario_warnings(loaded: LoadedScenario) -> Iterator[str]:
    scenario, tree = Bench(loaded).scenario, loaded.tree
    if tree.child("campaign"):
        plan_trials(loaded, 1)
    for index, requirement in enumerate(scenario.requirements):
        for key in ("from_s", "to_s"):
            if (getattr(requirement, key) or 0.0) > scenario.duration_s:
                problem = f"is after the run's end at {scenario.duration_s} s. Lengthen the run."
                yield str(error_at(tree, ("requirements", index, key), problem))
    for index, problem in weaknesses(scenario.requirements, scenario.goals):
        yield str(error_at(tree, ("requirements", index), problem))
    for index, entry in enumerate(scenario.timeline):
        if entry.at_s > scenario.duration_s:
            problem = f"is after the run's end at {scenario.duration_s} s, so it never happens."
            yield str(error_at(tree, ("timeline", index, "at_s"), f"{problem} Make it earlier."))
    for doubt in scenario.orbit.doubts(scenario.epoch_tt_s):
        yield str(error_at(tree, ("orbit",), doubt))
    for doubt in scenario.tumble_doubts():
        yield str(error_at(tree, ("initial", "rate_deg_s"), doubt))
    altitude_m = 0.5 * sum(apsides_m(*scenario.orbit.state(scenario.epoch_tt_s)))
    spacecraft = tree.child("spacecraft")
    assert spacecraft is not None
    yield from _design(spacecraft, scenario.spacecraft, altitude_m, scenario.environment)


def _design(tree: Node, spacecraft: Spacecraft, altitude_m: float, air: Environment) -> list[str]:
    found = design_warnings(spacecraft, EARTH_RADIUS_M + altitude_m, air.f107_sfu, air.ap)
    return [str(error_at(tree, at, text)) for at, text in found]
