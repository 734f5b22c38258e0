"""JSON Schemas of our files, for editors."""

from typing import Any

from hil.config.mapping import Mapping
from hil.config.rig import Rig
from hil.config.scenario import Scenario
from hil.config.settings import Settings
from hil.config.spacecraft import Spacecraft
from hil.config.tracking import OrbitSetup

FILES: dict[str, type[Settings]] = {
    "scenario": Scenario,
    "spacecraft": Spacecraft,
    "rig": Rig,
    "mapping": Mapping,
    "orbit": OrbitSetup,
}
_FILE_NAME = {"type": "string", "description": "A file's path, or a shipped name."}


def json_schema(kind: str) -> dict[str, Any]:
    """Any file may be a layer on another, so no key is required, and null may remove one."""
    schema = FILES[kind].model_json_schema()
    for group in (schema, *schema.get("$defs", {}).values()):
        group.pop("required", None)
        properties = group.get("properties", {})
        for key in properties.keys() & ({"timeline", "requirements"} if group is schema else set()):
            included = {
                "type": "object",
                "properties": {"include": _FILE_NAME},
                "required": ["include"],
            }
            properties[key]["items"] = {"anyOf": [properties[key]["items"], included]}
        for key, setting in properties.items():
            forms = [_FILE_NAME] if key == "spacecraft" else []
            if "additionalProperties" in setting:
                setting["additionalProperties"] = {
                    "anyOf": [setting["additionalProperties"], {"type": "null"}]
                }
            properties[key] = {
                "description": setting.get("description", ""),
                "anyOf": [setting, *forms, {"type": "null"}],
            }
        if group is schema or group.get("title") == "Spacecraft":
            properties["extends"] = _FILE_NAME
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema
