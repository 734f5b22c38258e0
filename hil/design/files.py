"""Checks a file of any kind, and places its design's warnings in it."""

from pathlib import Path

from astro.constants import EARTH_RADIUS_M
from astro.vector import norm
from hil.config.files.layers import load_file
from hil.config.files.library import SHELVES, Shelf, is_scenario, locate, shipped
from hil.config.files.validation import error_at, validate
from hil.config.files.yaml_tree import Node, read_yaml
from hil.config.loading import load_rig, load_scenario, overridden
from hil.config.rig import Rig
from hil.config.scenario import Environment
from hil.config.spacecraft import Spacecraft
from hil.design.warnings import design_warnings
from hil.rig.bench import Bench
from hil.tracking.session import Session, load_brief

_USUAL_ALTITUDE_M = 500e3  # for a spacecraft that comes without an orbit


def file_warnings(name: str, overrides: list[Node]) -> list[str]:
    """Raises InputError if the file is wrong."""
    shelf: Shelf = next((each for each in SHELVES if name in shipped(each)), "scenarios")
    path = locate(name, shelf, Path())
    if is_scenario(path):
        loaded = load_scenario(path, overrides)
        scenario = Bench(loaded).scenario
        spacecraft, air, tree = (
            scenario.spacecraft,
            scenario.environment,
            loaded.tree.child("spacecraft"),
        )
        radius_m = norm(scenario.orbit.state(scenario.epoch_tt_s)[0])
    elif read_yaml(path).child("tracking"):
        Session(load_brief(str(path), overrides))
        return []
    elif _is_rig(path):
        load_rig(path, overrides)
        return []
    else:
        tree = overridden(load_file(path, "spacecraft"), overrides, "spacecraft")
        spacecraft, air = validate(Spacecraft, tree), Environment()
        radius_m = EARTH_RADIUS_M + _USUAL_ALTITUDE_M
    assert tree is not None
    return [
        str(error_at(tree, at, text))
        for at, text in design_warnings(spacecraft, radius_m, air.f107_sfu, air.ap)
    ]


def _is_rig(path: Path) -> bool:
    given = read_yaml(path).plain()
    keys = set(given) - {"description"} if isinstance(given, dict) else set()
    return bool(keys & Rig.model_fields.keys()) or (
        "extends" in keys and str(given["extends"]) in shipped("rigs")
    )
