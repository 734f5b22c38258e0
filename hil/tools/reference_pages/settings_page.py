"""A reference page for a kind of file, from its settings classes."""

import inspect
import json
from collections.abc import Iterator
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from hil.files.family import Family
from hil.files.meanings import meanings
from hil.files.settings import Settings
from hil.scenario.boxes.box import BoxSettings
from hil.scenario.boxes.other_box import OtherBoxSettings

_TAGS = ("law", "command", "fault", "check", "driver", "model", "speaks")


def settings_page(title: str, root: type[Settings], elsewhere: tuple[type, ...] = ()) -> str:
    """`elsewhere` lists the groups that have a page of their own."""
    lines = [f"# {title}", ""]
    done: dict[type, str] = {}

    def describe(model: type[Settings], path: str) -> None:
        heading = _heading(model, path)
        if done.get(model) == heading:
            return
        if model in done:
            lines.extend([f"## {heading}", "", f"As {done[model]}.", ""])
            return
        done[model] = heading
        lines.extend([f"## {heading}", ""] if path else [])
        lines.extend([_one_line(model.__doc__), ""] if model.__doc__ else [])
        lines.extend(["| key | default | meaning |", "| --- | --- | --- |"])
        fields = {field.alias or name: field for name, field in model.model_fields.items()}
        # Every box can have a plug-in, so it is shown for the one kind that needs it.
        hidden = issubclass(model, BoxSettings) and model is not OtherBoxSettings
        fields = {k: f for k, f in fields.items() if not (hidden and k == "plugin")}
        lines.extend(
            _row(key, field, meanings(model)[key])
            for key, field in fields.items()
            if not _tag(key, field)
        )
        lines.append("")
        for key, field in fields.items():
            for inner, suffix in _inner_settings(field.annotation, ""):
                if inner not in elsewhere:
                    describe(inner, f"{path}.{key}{suffix}".lstrip("."))

    describe(root, "")
    return "\n".join(lines)


def _heading(model: type[Settings], path: str) -> str:
    tags = [tag for key, field in model.model_fields.items() if (tag := _tag(key, field))]
    return f"`{path}`" + "".join(f" with {tag}" for tag in tags)


def _tag(key: str, field: FieldInfo) -> str:
    if key not in _TAGS or get_origin(field.annotation) is not Literal:
        return ""
    return " or ".join(f"`{key}: {word}`" for word in get_args(field.annotation))


def _inner_settings(annotation: Any, suffix: str) -> Iterator[tuple[type[Settings], str]]:
    origin = get_origin(annotation)
    for family in (each for each in get_args(annotation) if isinstance(each, Family)):
        yield from ((kind, suffix) for kind in dict.fromkeys(family.members().values()))
        return
    if origin is None and inspect.isclass(annotation) and issubclass(annotation, Settings):
        yield annotation, suffix
    for argument in get_args(annotation):
        yield from _inner_settings(argument, suffix + {dict: ".NAME", list: ".N"}.get(origin, ""))


def _words(annotation: Any) -> list[str]:
    if get_origin(annotation) is Literal:
        return [f"`{word}`" for word in get_args(annotation)]
    return [word for argument in get_args(annotation) for word in _words(argument)]


def _row(key: str, field: FieldInfo, meaning: str) -> str:
    default = "needed"
    if not field.is_required():
        shown = field.default_factory is None and field.default not in (None, "")
        default = f"`{json.dumps(field.default).strip(chr(34))}`" if shown else ""
    has_groups = any(_inner_settings(field.annotation, ""))
    words = [] if has_groups else _words(field.annotation)
    choices = f" Choices: {', '.join(words)}." if words else ""
    meaning = _one_line(meaning).replace("|", "\\|")
    return f"| `{key}` | {default} | {meaning}{choices} |"


def _one_line(text: str) -> str:
    return " ".join(text.split())
