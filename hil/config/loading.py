"""From a scenario's name and overrides to checked settings."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from os import PathLike, fspath
from pathlib import Path

from hil.config.layers import load_file, with_override
from hil.config.library import display_name, locate
from hil.config.scenario import Scenario
from hil.config.settings import SettingError
from hil.config.validation import error_at, validate
from hil.config.yaml_tree import Node, from_plain, parse_yaml
from hil.errors import InputError


@dataclass(frozen=True)
class LoadedScenario:
    name: str
    scenario: Scenario
    tree: Node

    @contextmanager
    def placing_errors(self) -> Iterator[None]:
        """For checks that need more than the files: their errors still name file and line."""
        try:
            yield
        except SettingError as error:
            raise error_at(self.tree, error.at, error.problem) from None


def parse_overrides(assignments: Iterable[str]) -> list[Node]:
    """From `--set KEY=VALUE`, in which the value is YAML."""
    nodes = []
    for assignment in assignments:
        key, equals, text = assignment.partition("=")
        if not equals or not all(key.strip().split(".")):
            raise InputError(f"--set {assignment}: must be KEY=VALUE, as in --set duration_s=600.")
        nodes.append(parse_yaml(text, f"--set {assignment}", Path(), key.strip()))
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
    seeds = [] if seed is None else [from_plain(seed, "--seed", "seed")]
    for override in (*overrides, *seeds):
        tree = replace(with_override(tree, override), place=tree.place)
    stars = (tree.child("environment") or tree).child("stars")
    if stars is not None and isinstance(stars.value, str):
        catalogue = (stars.folder / stars.value).absolute()
        if not catalogue.is_file():
            raise stars.error(f"names a file that is not there: {catalogue}. Check the path.")
        tree = with_override(tree, replace(stars, value=str(catalogue), key="environment.stars"))
    return LoadedScenario(display_name(path), validate(Scenario, tree), tree)
