"""Lays files and `--set` values over each other. Mappings merge; anything else is replaced."""

from collections.abc import Container
from dataclasses import replace
from pathlib import Path

from hil.errors import InputError
from hil.files.library import Shelf, locate
from hil.files.yaml_tree import Node, join_key, read_yaml

_SKY_FORMS = ({"quaternion"}, {"ra_deg", "dec_deg"}, {"ra_b1950_deg", "dec_b1950_deg"})
# Settings that can be written in several forms, with the keys that mark each form. A layer that
# uses another form replaces the whole setting, since a mixture would mean nothing.
_FORMS = {
    "orbit": (
        {"altitude_km"},
        {"perigee_km", "apogee_km"},
        {"position_m", "velocity_m_s"},
        {"tle"},
        {"file"},
        {"ltan"},
        {"ltdn"},
    ),
    "attitude": (*_SKY_FORMS, {"hill_deg"}),
    "flight_software": ({"library"}, {"fmu"}, {"command", "port"}, {"plugin"}),
    "to": (*_SKY_FORMS, {"axis", "angle_deg"}, {"sun_angle_deg"}),
}
# Mappings whose keys are users' variables and signals, which hold dots themselves.
DOTTED_KEYS = ("values", "inputs", "outputs", "states", "parameter_errors_sigma")
_INCLUDING = ("timeline", "requirements")
_SHARED_MAP = ("rate_hz", *DOTTED_KEYS)
_MAX_ITEMS = 100_000


def load_file(path: Path, shelf: Shelf, chain: tuple[Path, ...] = ()) -> Node:
    node = read_yaml(path)
    if not isinstance(node.value, dict):
        raise node.error("must hold settings, written as `key: value`.")
    return _resolve(node, shelf, (*chain, path))


def with_override(root: Node, value: Node) -> Node:
    """Sets the setting that `value.key` names. A number in the key picks an item of a list."""
    steps = value.key.split(".")
    if steps == ["spacecraft"]:
        value = _spacecraft(value, ())
    return _set(root, steps, value, "")


def joined_steps(steps: list[str], keys: Container[str]) -> list[str]:
    """The steps that make up one of these keys, as one. Those after it pick items of a list."""
    ends = [end for end in range(1, len(steps) + 1) if ".".join(steps[:end]) in keys]
    end = ends[-1] if ends else len(steps)
    return [".".join(steps[:end]), *steps[end:]]


def _set(node: Node, steps: list[str], value: Node, name: str) -> Node:
    if not steps:
        return _merge(node, value, name)
    if name in DOTTED_KEYS:
        steps = joined_steps(steps, node.value if isinstance(node.value, dict) else ())
    step, rest = steps[0], steps[1:]
    if isinstance(node.value, list):
        if not (step.isdecimal() and int(step) < len(node.value)):
            count = len(node.value)
            raise InputError(
                f"{value.place}: {node.key} has {count} items, counted from 0: not {step}."
            )
        items = list(node.value)
        items[int(step)] = _set(items[int(step)], rest, value, step)
        return replace(node, value=items)
    child = node.child(step)
    if child is not None and rest:
        assert isinstance(node.value, dict)
        return replace(node, value=node.value | {step: _set(child, rest, value, step)})
    key = ".".join(value.key.split(".")[: -len(steps)])
    if rest:
        value = _set(replace(value, value={}, key=join_key(key, step)), rest, value, step)
    return _merge(node, replace(value, value={step: value}, key=key, replaces=False), name)


def _resolve(node: Node, shelf: Shelf, chain: tuple[Path, ...]) -> Node:
    assert isinstance(node.value, dict)
    own = dict(node.value)
    if shelf == "scenarios" and "spacecraft" in own:
        own["spacecraft"] = _spacecraft(own["spacecraft"], chain)
    for key in _INCLUDING if shelf == "scenarios" else ():
        if key in own:
            own[key] = _with_included(own[key], key, chain)
    parent = own.pop("extends", None)
    node = replace(node, value=own)
    return _merge(_load_named(parent, shelf, chain), node, "") if parent else node


def _with_included(node: Node, key: str, chain: tuple[Path, ...]) -> Node:
    """An item `include: FILE` stands for all the items of that file's list of the same name."""
    if not isinstance(node.value, list):
        return node
    items: list[Node] = []
    for item in node.value:
        if (name := item.child("include")) is None:
            items.append(item)
            continue
        if len(item.plain()) > 1:
            raise name.error("must be alone in its item. Start a new item with `-`.")
        other = _load_named(name, "scenarios", chain).child(key)
        if other is None or not isinstance(other.value, list):
            raise name.error(f"names a file that has no list of {key}. Check the name.")
        items += other.value
        if len(items) > _MAX_ITEMS:
            raise name.error(f"makes more than {_MAX_ITEMS:,} items. Remove some.")
    return replace(node, value=items)


def _spacecraft(node: Node, chain: tuple[Path, ...]) -> Node:
    if isinstance(node.value, str):
        return _whole(_load_named(node, "spacecraft", chain))
    if node.child("extends"):
        return _whole(_resolve(node, "spacecraft", chain))
    return node


def _whole(node: Node) -> Node:
    """A named spacecraft stands alone: it takes nothing from the one in a parent scenario."""
    return replace(node, replaces=True)


def _load_named(name: Node, shelf: Shelf, chain: tuple[Path, ...]) -> Node:
    if not isinstance(name.value, str):
        raise name.error("must be one file's path, or a shipped name.")
    path = locate(name.value, shelf, name.folder, name.place)
    if path.resolve() in [link.resolve() for link in chain]:
        loop = " → ".join(link.name for link in (*chain, path))
        raise name.error(f"makes a loop: {loop}. Remove one `extends` or `include`.")
    return load_file(path, shelf, chain)


def _merge(base: Node, layer: Node, name: str) -> Node:
    if layer.replaces or not (isinstance(base.value, dict) and isinstance(layer.value, dict)):
        return layer
    forms = _FORMS.get(name, ())
    if any(form & layer.value.keys() and not form & base.value.keys() for form in forms):
        if name != "flight_software":
            return layer
        # All its forms share one map, which therefore stays.
        base = replace(base, value={k: v for k, v in base.value.items() if k in _SHARED_MAP})
    assert isinstance(base.value, dict)
    merged = dict(base.value)
    for key, node in layer.value.items():
        if node.value is None and key in merged:
            del merged[key]
        else:
            merged[key] = _merge(merged[key], node, key) if key in merged else node
    return replace(layer, value=merged)
