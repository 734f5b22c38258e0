"""Changes to a file's settings that come from `--set`, a flag or a program."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from hil.errors import InputError
from hil.files.layers import with_override
from hil.files.yaml_tree import Node, from_plain, parse_yaml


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
