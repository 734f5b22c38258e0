"""JSON Schemas of our files, for editors."""

from typing import Any, cast

from pydantic.json_schema import GenerateJsonSchema
from pydantic_core.core_schema import ModelSchema

from hil.config.mapping import Mapping
from hil.config.meanings import meanings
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
_INCLUDED = {"type": "object", "properties": {"include": _FILE_NAME}, "required": ["include"]}
_NULL = {"type": "null"}


class _Layer(GenerateJsonSchema):
    """Any file may be a layer on another, so no key is required, and null may remove one."""

    def model_schema(self, schema: ModelSchema) -> dict[str, Any]:
        group, model = super().model_schema(schema), cast(type[Settings], schema["cls"])
        group.pop("required", None)
        properties = group.get("properties", {})
        for key in properties.keys() & {"timeline", "requirements"}:
            properties[key]["items"] = {"anyOf": [properties[key]["items"], _INCLUDED]}
        for key, setting in properties.items():
            forms = [_FILE_NAME] if key == "spacecraft" else []
            if "additionalProperties" in setting:
                setting["additionalProperties"] = {
                    "anyOf": [setting["additionalProperties"], _NULL]
                }
            properties[key] = {
                "description": meanings(model)[key],
                "anyOf": [setting, *forms, _NULL],
            }
        if model in FILES.values():
            properties["extends"] = _FILE_NAME
        return group


def json_schema(kind: str) -> dict[str, Any]:
    schema = FILES[kind].model_json_schema(schema_generator=_Layer)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema
