"""All that a program can lean on, as lines of text. `released/surface.txt` has them as released."""

import inspect
import json

import typer.main

import hil
from hil.cli.app import app

from support import command_line

_SCENARIOS = [
    "astro-e/pointing",
    "astro-e/separation",
    "cubesat/commissioning",
    "drts/apogee-burn",
    "ets7/arm-inertial",
    "ets7/rendezvous",
]


def flags(command=None, name="hil"):
    command = command or typer.main.get_command(app)
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for place, each in enumerate(arguments):
        yield f"{name} argument {place}"
        if not each.required:
            yield f"{name} argument {place} can be left out"
    for each in (each for each in command.params if each not in arguments):
        for flag in each.opts:
            yield f"{name} {flag}{'' if each.is_flag else ' VALUE'}"
            if not each.required:
                yield f"{name} {flag} can be left out"
    for word, inner in getattr(command, "commands", {}).items():
        yield from flags(inner, f"{name} {word}")


def python_names():
    for name in hil.__all__:
        thing = getattr(hil, name)
        yield f"hil.{name}"
        yield from _arguments(f"hil.{name}", thing)
        if inspect.isclass(thing) and name != "Settings":
            for member in {*dir(thing), *getattr(thing, "__annotations__", ())}:
                if not member.startswith("_") and not hasattr(Exception, member):
                    yield f"hil.{name}.{member}"
                    yield from _arguments(f"hil.{name}.{member}", getattr(thing, member, None))


def _arguments(name, function):
    parameters = inspect.signature(function).parameters if inspect.isfunction(function) else {}
    for place, each in enumerate(parameters.values()):
        where = "by name" if each.kind is each.KEYWORD_ONLY else f"at {place}"
        yield f"{name}({each.name} {where})"
        if each.default is not each.empty:
            yield f"{name}({each.name}={each.default!r})"


def file_keys():
    for kind in ("scenario", "spacecraft", "rig", "mapping", "orbit"):
        schema = json.loads(command_line("schema", kind).stdout)
        yield from _keys(schema, schema.get("$defs", {}), kind)


def _keys(schema, definitions, path):
    if not isinstance(schema, dict):
        return
    if "$ref" in schema:
        schema = definitions[schema["$ref"].rpartition("/")[2]]
    for word in [*schema.get("enum", ()), *([schema["const"]] if "const" in schema else ())]:
        yield f"{path}: {word}"
    for key, inner in schema.get("properties", {}).items():
        yield f"{path}.{key}"
        if f"{path}.{key}" != "scenario.spacecraft":
            yield from _keys(inner, definitions, f"{path}.{key}")
    for inner in (schema.get("items"), schema.get("additionalProperties")):
        yield from _keys(inner, definitions, f"{path}.*")
    for inner in [*schema.get("anyOf", ()), *schema.get("oneOf", ())]:
        yield from _keys(inner, definitions, path)


def signal_names():
    for name in _SCENARIOS:
        with hil.start(name) as spacecraft:
            pass
        yield from (f"signal {signal}" for signal in spacecraft.result.signals)


def surface():
    return sorted({*flags(), *python_names(), *file_keys(), *signal_names()})
