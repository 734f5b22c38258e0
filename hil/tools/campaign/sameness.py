"""Whether a scenario or a rig is the one that was stored, perhaps by an earlier version."""

from typing import Any

from pydantic import BaseModel

from hil.files.yaml_tree import join_key


def dumped(settings: BaseModel) -> dict[str, Any]:
    """All that a run's result can depend on, with the defaults written out."""
    return settings.model_dump(mode="json", exclude={"campaign": {"runs", "may_fail"}})


def is_default(settings: BaseModel, key: str) -> bool:
    default = type(settings).model_fields[key].get_default(call_default_factory=True)
    return bool(getattr(settings, key) == default)


def first_difference(settings: BaseModel, stored: dict[str, Any]) -> str | None:
    """Its dotted key. A setting that came later counts only if it is not at its default."""
    return _difference(settings, dumped(settings), stored, "")


def _difference(value: Any, dump: Any, stored: Any, at: str) -> str | None:
    parts: dict[Any, Any]
    if isinstance(value, BaseModel) and isinstance(stored, dict):
        for key in [*stored, *dump]:
            if key not in dump or not (key in stored or is_default(value, key)):
                return join_key(at, key)
        parts = {key: getattr(value, key) for key in stored}
    elif isinstance(value, dict) and isinstance(stored, dict):
        if list(dump) != list(stored):  # the order of the boxes gives them their numbers
            return at
        parts = dict(zip(dump, value.values(), strict=True))
    elif isinstance(value, list | tuple) and isinstance(stored, list) and len(dump) == len(stored):
        parts = dict(enumerate(value))
    else:
        return None if dump == stored else at
    found = (_difference(part, dump[k], stored[k], join_key(at, k)) for k, part in parts.items())
    return next(filter(None, found), None)
