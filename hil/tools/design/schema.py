"""JSON Schemas of our files, for editors."""

from typing import Any, cast

from pydantic.json_schema import GenerateJsonSchema
from pydantic_core.core_schema import ModelSchema

from hil.files.meanings import meanings
from hil.files.settings import Settings
from hil.rig.settings import Rig
from hil.scenario.scenario import Scenario
from hil.scenario.spacecraft import Spacecraft
from hil.scenario.tracking import OrbitSetup
from hil.tools.importing.mapping import Mapping

FILES: dict[str, type[Settings]] = {
    "scenario": Scenario,
    "spacecraft": Spacecraft,
    "rig": Rig,
    "mapping": Mapping,
    "orbit": OrbitSetup,
}
_RECORDING = {"type": "string", "description": "A file's path, or a shipped name."}
_INCLUDED = {"type": "object", "properties": {"include": _RECORDING}, "required": ["include"]}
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
            forms = [_RECORDING] if key == "spacecraft" else []
            if "additionalProperties" in setting:
                setting["additionalProperties"] = {
                    "anyOf": [setting["additionalProperties"], _NULL]
                }
            properties[key] = {
                "description": meanings(model)[key],
                "anyOf": [setting, *forms, _NULL],
            }
        if model in FILES.values():
            properties["extends"] = _RECORDING
        return group


def json_schema(kind: str) -> dict[str, Any]:
    schema = FILES[kind].model_json_schema(schema_generator=_Layer)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema
