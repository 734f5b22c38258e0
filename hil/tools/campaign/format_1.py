"""Knows a campaign of format 1, which kept only a hash of its settings as they were then dumped."""

import hashlib
from functools import cache
from typing import Any

from pydantic import BaseModel
from pydantic_core import to_json

from hil.files.library import is_shipped
from hil.files.yaml_tree import Node
from hil.scenario.environment import Environment
from hil.scenario.loading import LoadedScenario
from hil.tools.campaign.format_1_keys import GROUPS
from hil.tools.campaign.sameness import dumped, is_default

_VERSION = "0.1.0"
_ENVIRONMENT_DEFAULTS = {"gravity": "zonal", "sun_and_moon": False}
_WHOLE_NUMBERS = ("change_over_s",)


def fingerprint(loaded: LoadedScenario) -> str:
    """What format 1 stored for the same files. Any later key that they use changes it."""
    settings = _as_then(loaded.scenario, dumped(loaded.scenario), loaded.tree)
    return hashlib.sha256(f"{_VERSION} ".encode() + to_json(settings)).hexdigest()


def _as_then(value: Any, dump: Any, node: Node | None) -> Any:
    def inner(part: Any, step: Any, written: str | int) -> Any:
        return _as_then(part, dump[step], node and node.child(written))

    if isinstance(value, dict):
        return {key: inner(value[key], key, key) for key in dump}
    if isinstance(value, list | tuple):
        return [inner(part, index, index) for index, part in enumerate(value)]
    if not isinstance(value, BaseModel):
        return dump
    fields, then = type(value).model_fields, _keys_then(type(value))
    kept = {}
    for key in (key for key in dict.fromkeys([*then, *dump]) if key in dump):
        name = fields[key].alias or key
        written = node and node.child(name)
        if key in then or not (is_default(value, key) or (written and is_shipped(written.folder))):
            kept[key] = inner(getattr(value, key), key, name)
        if key in _WHOLE_NUMBERS and isinstance(kept.get(key), float) and kept[key].is_integer():
            kept[key] = int(kept[key])
    if isinstance(value, Environment):
        kept |= {k: v for k, v in _ENVIRONMENT_DEFAULTS.items() if k not in value.model_fields_set}
    return kept


@cache
def _keys_then(kind: type[BaseModel]) -> list[str]:
    """No key is ever removed, so a group is known by the most of the old keys that it holds."""
    keys = list(kind.model_fields)
    if plugin := getattr(kind, "plugin_class", None):
        known = {key for group in GROUPS for key in group} | set(plugin.Settings.model_fields)
        return [key for key in keys if key in known]
    fitting = [group for group in GROUPS if set(group) <= set(keys)]
    return max(fitting, key=lambda group: (len(group), group == keys[: len(group)]), default=keys)
