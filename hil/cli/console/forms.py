"""The page's forms for commands and faults, made from their settings."""

import json
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from hil.errors import InputError
from hil.files.meanings import meanings
from hil.files.settings import Settings
from hil.files.yaml_tree import parse_yaml
from hil.scenario.faults.registry import FAULTS
from hil.scenario.scenario import Scenario
from hil.scenario.timeline.entries import COMMANDS

_LEFT_OUT = ("command", "fault", "at_s", "upload_s", "name")
_EXAMPLES = {
    "values": "{gain: 0.1}",
    "to": "{ra_deg: 83.6, dec_deg: 22}",
    "gyros": "[A, B, C]",
    "wheels": "[A, B, C]",
}


def forms_for(scenario: Scenario) -> dict[str, dict[str, Any]]:
    spacecraft, is_mapped = scenario.spacecraft, scenario.is_mapped
    names = {
        "mode": list(spacecraft.flight.modes),
        "rule": ["", *spacecraft.flight.fault_rules],
        "tracker": ["", *spacecraft.star_trackers],
        "device": list(spacecraft.deployables),
    }
    faults = {name: (kind, scenario.devices_for(kind)) for name, kind in FAULTS.items()}
    return {
        "command": {
            name: _form(kind, names)
            for name, kind in COMMANDS.built_in.items()
            if (name == "set") == is_mapped
        },
        "fault": {
            name: _form(kind, {"device": devices})
            for name, (kind, devices) in faults.items()
            if devices
        },
    }


def entry_from(order: dict[str, Any]) -> dict[str, Any]:
    """Each field's text is YAML, and an empty one is left out."""
    fields = order.get("fields")
    if not (isinstance(fields, dict) and all(isinstance(text, str) for text in fields.values())):
        raise InputError("the form has no fields.")
    return {
        key: parse_yaml(text, key, Path(), key).plain()
        for key, text in fields.items()
        if text.strip()
    }


def _form(kind: type[Settings], names: dict[str, list[str]]) -> dict[str, Any]:
    fields = []
    for key, field in kind.model_fields.items():
        if key not in _LEFT_OUT:
            has_default = not field.is_required() and field.default_factory is None
            hint = (
                json.dumps(field.default)
                if has_default and field.default is not None
                else _EXAMPLES.get(key, "")
            )
            choices = names.get(key) or _words(field.annotation)
            fields.append(
                {"key": key, "help": meanings(kind)[key], "hint": hint, "choices": choices}
            )
    return {"help": " ".join((kind.__doc__ or "").split()), "fields": fields}


def _words(annotation: Any) -> list[str]:
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    inner = [
        word
        for each in get_args(annotation)
        if get_origin(each) is Literal
        for word in get_args(each)
    ]
    return ["", *inner] if inner else []
