"""From a file's name and overrides to checked settings."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from os import PathLike, fspath
from pathlib import Path

from hil.config.files.layers import load_file, with_override
from hil.config.files.library import display_name, is_scenario, locate, shipped
from hil.config.files.urdf import with_urdf_joints
from hil.config.files.validation import error_at, validate
from hil.config.files.yaml_tree import Node, from_plain, parse_yaml
from hil.config.rig import Rig
from hil.config.scenario import Scenario
from hil.config.settings import SettingError
from hil.config.spacecraft import Spacecraft
from hil.errors import InputError, suggest

LINKS = ("inproc", "pty")


@dataclass(frozen=True)
class _Loaded:
    tree: Node

    @contextmanager
    def placing_errors(self) -> Iterator[None]:
        """For checks that need more than the files: their errors still name file and line."""
        try:
            yield
        except SettingError as error:
            raise error_at(self.tree, error.at, error.problem) from None


@dataclass(frozen=True)
class LoadedScenario(_Loaded):
    name: str
    scenario: Scenario


@dataclass(frozen=True)
class LoadedRig(_Loaded):
    rig: Rig
    link: str  # one of LINKS, or "serial" if the rig has a flight computer


def parse_overrides(assignments: Iterable[str], flag: str = "--set") -> list[Node]:
    """From `--set KEY=VALUE`, in which the value is YAML."""
    nodes = []
    for assignment in assignments:
        key, equals, text = assignment.partition("=")
        if not equals or not all(key.strip().split(".")):
            raise InputError(f"{flag} {assignment}: must be KEY=VALUE. See --help.")
        nodes.append(parse_yaml(text, f"{flag} {assignment}", Path(), key.strip()))
    return nodes


def plain_overrides(values: Mapping[str, object]) -> list[Node]:
    return [from_plain(value, "overrides", key) for key, value in values.items()]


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
    stars = (tree.child("environment") or tree).child("stars")
    if stars is not None and isinstance(stars.value, str):
        catalogue = (stars.folder / stars.value).absolute()
        if not catalogue.is_file():
            raise stars.error(f"names a file that is not there: {catalogue}. Check the path.")
        tree = with_override(tree, replace(stars, value=str(catalogue), key="environment.stars"))
    if (spacecraft := tree.child("spacecraft")) and isinstance(tree.value, dict):
        tree = replace(tree, value=tree.value | {"spacecraft": with_urdf_joints(spacecraft)})
    return LoadedScenario(tree, name, validate(Scenario, tree))


def load_spacecraft(source: str, overrides: Iterable[Node] = ()) -> Spacecraft:
    """From a spacecraft, or from a scenario. Overrides are written as for a scenario."""
    path = locate(source, "spacecraft" if source in shipped("spacecraft") else "scenarios", Path())
    if is_scenario(path):
        return load_scenario(path, overrides).scenario.spacecraft
    tree = overridden(load_file(path, "spacecraft"), overrides, "spacecraft")
    return validate(Spacecraft, with_urdf_joints(tree))


def load_rig(
    source: str | PathLike[str] | None = None, overrides: Iterable[Node] = (), link: str = "inproc"
) -> LoadedRig:
    """It takes the overrides whose keys start with `rig.`."""
    if link not in LINKS:
        raise InputError(f"--link cannot be {link}. {suggest(link, LINKS)}")
    tree = Node({}, "the rig", "", Path())
    if source is not None:
        tree = load_file(locate(fspath(source), "rigs", Path()), "rigs")
    tree = overridden(tree, overrides, "rig")
    rig = validate(Rig, tree)
    if rig.flight_computer and link == "pty":
        raise error_at(tree, ["flight_computer"], "cannot go with --link pty. Remove one.")
    return LoadedRig(tree, rig, "serial" if rig.flight_computer else link)


def overridden(tree: Node, overrides: Iterable[Node], section: str) -> Node:
    """Applies those under `section`. The rig's are passed over, and any others refused."""
    for override in overrides:
        first, _, key = override.key.partition(".")
        if first == section and key:
            tree = replace(with_override(tree, replace(override, key=key)), place=tree.place)
        elif "rig" not in (first, section):
            raise InputError(f"{override.place}: has no effect here. Start it with `{section}.`.")
    return tree


def flag_overrides(flags: Mapping[str, tuple[str, object]]) -> list[Node]:
    """From each flag's name to its key and value. Flags that were not given are left out."""
    given = {
        flag: pair for flag, pair in flags.items() if pair[1] is not None and pair[1] is not False
    }
    return [from_plain(value, flag, key) for flag, (key, value) in given.items()]
