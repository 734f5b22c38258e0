"""A group of settings that comes in several kinds, told apart by one key."""

from collections.abc import Iterable
from typing import Any, get_args

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from hil.errors import suggest
from hil.files.plugin_settings import Socket
from hil.files.settings import SettingError, Settings


class Family:
    """Use it as `Annotated[Base, family]`. Only the kinds that a file names are ever built.

    Users' plug-ins join it through `plugins`.
    """

    def __init__(
        self,
        tag: str,
        members: Iterable[type[Settings]],
        *,
        default: str = "",
        plugins: Socket | None = None,
    ) -> None:
        self.tag = tag
        self.built_in = {
            word: kind for kind in members for word in get_args(kind.model_fields[tag].annotation)
        }
        self._default = default
        self._plugins = plugins

    def members(self) -> dict[str, type[Settings]]:
        if self._plugins is None:
            return self.built_in
        return self.built_in | self._plugins.members(self.tag, self.built_in)

    def validate(self, given: Any) -> Any:
        if isinstance(given, Settings):
            return given
        if not isinstance(given, dict):
            raise SettingError("must be settings, written as `key: value`.")
        word, members = given.get(self.tag, self._default), self.members()
        if word == "":
            raise SettingError("is missing. Add it.", self.tag)
        if not isinstance(word, str) or word not in members:
            fix = suggest(str(word), members)
            if self._plugins and not fix.endswith("?"):
                fix += " If it is a plug-in, give its file with --plugin."
            raise SettingError(f"cannot be {word}. {fix}", self.tag)
        return members[word].model_validate(given)

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        as_it_is = core_schema.simple_ser_schema("any")
        return core_schema.no_info_plain_validator_function(self.validate, serialization=as_it_is)

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        kinds = dict.fromkeys(self.members().values())
        for kind in kinds:
            kind.model_rebuild()
        return (
            {"anyOf": [handler(kind.__pydantic_core_schema__) for kind in kinds]}
            if kinds
            else {"type": "object"}
        )
