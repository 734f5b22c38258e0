"""A plug-in's own settings, joined to those that every law, driver or other part has."""

from collections.abc import Container
from functools import cache
from typing import TYPE_CHECKING, Any, Literal

from pydantic import create_model

from gnc.modes.mode import Law
from hil.config.laws.base import LawBase
from hil.config.settings import PluginSettings, Settings
from hil.errors import InputError
from hil.plugins.loading import registered

if TYPE_CHECKING:
    from hil.config.spacecraft import Spacecraft


class _PluggedLaw(LawBase):
    def build(self, spacecraft: "Spacecraft") -> Law:
        from hil.plugins.flight_hosts import LawHost

        return LawHost(self, spacecraft)


def plugged_settings(kind: str, tag: str, taken: Container[str]) -> dict[str, type[Settings]]:
    for name in registered(kind):
        if name in taken:
            raise InputError(f"a plug-in's {kind} is named {name}, like one of ours. Rename it.")
    return {name: _joined(kind, tag, name, cls) for name, cls in registered(kind).items()}


@cache
def _joined(kind: str, tag: str, name: str, cls: Any) -> type[Settings]:
    base: type[Settings] = _PluggedLaw if kind == "law" else PluginSettings
    if kind == "driver":
        from hil.plugins.driver_host import DriverSettings

        base = DriverSettings
    for key in cls.Settings.model_fields.keys() & base.model_fields.keys():
        raise InputError(f"{cls.__name__}.Settings: {key} is a setting of every {kind}. Rename it.")
    fields: Any = {tag: (Literal[name], ...)}
    joined: Any = create_model(
        cls.__name__, __base__=(base, cls.Settings), __doc__=cls.__doc__, **fields
    )
    joined.plugin_class, joined.events = cls, tuple(getattr(cls, "events", ()))
    joined.__reduce__ = lambda self: (_unpickled, (kind, tag, name, self.model_dump(by_alias=True)))
    return joined  # type: ignore[no-any-return]


def _unpickled(kind: str, tag: str, name: str, values: dict[str, Any]) -> Settings:
    return plugged_settings(kind, tag, ())[name].model_validate(values)
