"""A plug-in's own settings, joined to those that every law, driver or other part has."""

from collections.abc import Callable, Container
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from pydantic import create_model

from hil.errors import InputError
from hil.files.plugin_registry import registered
from hil.files.settings import Settings


@dataclass(frozen=True)
class Socket:
    """Where plug-ins of one kind join a family, and the settings that they all have."""

    kind: str
    base: type[Settings]
    base_for: Callable[[Any], type[Settings]] | None = None  # where that depends on the class

    def members(self, tag: str, taken: Container[str]) -> dict[str, type[Settings]]:
        classes = registered(self.kind)
        for name in classes:
            if name in taken:
                raise InputError(
                    f"a plug-in's {self.kind} is named {name}, like one of ours. Rename it."
                )
        return {name: _joined(self, tag, name, cls) for name, cls in classes.items()}


@cache
def _joined(socket: Socket, tag: str, name: str, cls: Any) -> type[Settings]:
    base = socket.base_for(cls) if socket.base_for else socket.base
    for key in cls.Settings.model_fields.keys() & base.model_fields.keys():
        raise InputError(
            f"{cls.__name__}.Settings: {key} is a setting of every {socket.kind}. Rename it."
        )
    fields: Any = {tag: (Literal[name], ...)}
    joined: Any = create_model(
        cls.__name__, __base__=(base, cls.Settings), __doc__=cls.__doc__, **fields
    )
    joined.plugin_class, joined.events = cls, tuple(getattr(cls, "events", ()))
    joined.__reduce__ = lambda self: (
        _unpickled,
        (socket, tag, name, self.model_dump(by_alias=True)),
    )
    return joined  # type: ignore[no-any-return]


def _unpickled(socket: Socket, tag: str, name: str, values: dict[str, Any]) -> Settings:
    return socket.members(tag, ())[name].model_validate(values)
