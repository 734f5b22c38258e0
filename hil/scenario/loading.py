"""From a file's name and overrides to checked settings."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from os import PathLike, fspath
from pathlib import Path

from astro.clock import Clock
from hil.errors import InputError
from hil.files.layers import load_file, with_override
from hil.files.library import display_name, is_scenario, locate, shipped
from hil.files.overrides import overridden
from hil.files.validation import Loaded, validate
from hil.files.yaml_tree import Node, from_plain
from hil.scenario.orbit import with_orbit_files
from hil.scenario.scenario import Scenario
from hil.scenario.spacecraft import Spacecraft
from hil.scenario.urdf import with_urdf_joints


@dataclass(frozen=True)
class LoadedScenario(Loaded):
    name: str
    scenario: Scenario


def load_scenario(
    source: str | PathLike[str], overrides: Iterable[Node] = (), seed: int | None = None
) -> LoadedScenario:
    path = locate(fspath(source), "scenarios", Path())
    tree = load_file(path, "scenarios")
    if tree.child("inertia_kg_m2"):
        raise InputError(f"{path}: is a spacecraft. Name it under `spacecraft:` in a scenario.")
    if tree.child("tracking") and not tree.child("spacecraft"):
        raise InputError(f"{path}: has no spacecraft. Add one, or give this set-up to `hil orbit`.")
    seeds = [] if seed is None else [from_plain(seed, "--seed", "seed")]
    return scenario_from(display_name(path), tree, [*overrides, *seeds])


def scenario_from(name: str, tree: Node, overrides: Iterable[Node]) -> LoadedScenario:
    for override in overrides:
        if not override.key.startswith("rig."):
            tree = replace(with_override(tree, override), place=tree.place)
    tree = _with_path(tree, (tree.child("environment") or tree).child("stars"), "environment.stars")
    tree = _with_path(tree, tree.child("overlay"), "overlay")
    if (spacecraft := tree.child("spacecraft")) and isinstance(tree.value, dict):
        tree = replace(tree, value=tree.value | {"spacecraft": with_urdf_joints(spacecraft)})
    tree = _for_own_software(tree)
    return LoadedScenario(tree, name, validate(Scenario, with_orbit_files(tree)))


def _with_path(tree: Node, node: Node | None, key: str) -> Node:
    """A name counts from the file that gives it."""
    if node is None or not isinstance(node.value, str):
        return tree
    path = (node.folder / node.value).absolute()
    if not (path.is_file() or (key == "overlay" and path.is_dir())):
        raise node.error(f"names a file that is not there: {path}. Check the path.")
    return replace(with_override(tree, replace(node, value=str(path), key=key)), place=tree.place)


def _for_own_software(tree: Node) -> Node:
    """Its paths count from their own files. What tunes our software is put aside, unchecked."""
    software = tree.child("flight_software")
    if software is None or not isinstance(software.value, dict):
        return tree
    assert isinstance(tree.value, dict)
    tree = replace(tree, value=tree.value | {"flight_software": with_paths(software)})
    if software.child("frame") or not (software.child("command") or software.child("port")):
        for section, key in (("spacecraft", "flight"), ("initial", "mode")):
            if (part := tree.child(section)) and (node := part.child(key)):
                gone = replace(node, value=None, key=f"{section}.{key}")
                tree = replace(with_override(tree, gone), place=tree.place)
    return tree


def with_paths(software: Node) -> Node:
    assert isinstance(software.value, dict)
    own = dict(software.value)
    if (command := own.get("command")) and "folder" not in own:
        own["folder"] = replace(command, value=".")
    for key in own.keys() & {"library", "fmu", "folder"}:
        if isinstance(name := own[key].value, str):
            own[key] = replace(own[key], value=os.path.abspath(own[key].folder / name))  # noqa: PTH100
    return replace(software, value=own)


def load_spacecraft(source: str, overrides: Iterable[Node] = ()) -> Spacecraft:
    return load_clocked(source, overrides)[0]


def load_clocked(source: str, overrides: Iterable[Node] = ()) -> tuple[Spacecraft, Clock]:
    """From a spacecraft, or from a scenario. Overrides are written as for a scenario."""
    path = locate(source, "spacecraft" if source in shipped("spacecraft") else "scenarios", Path())
    if is_scenario(path):
        scenario = load_scenario(path, overrides).scenario
        return scenario.spacecraft, scenario.clock
    tree = overridden(load_file(path, "spacecraft"), overrides, "spacecraft")
    spacecraft = validate(Spacecraft, with_urdf_joints(tree))
    with Loaded(tree).placing_errors():
        return spacecraft, spacecraft.clock
