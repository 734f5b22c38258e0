"""Checks a tree against its settings, and words each fault as place, cause and fix."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from hil.errors import InputError, suggest
from hil.files.settings import SettingError, Settings
from hil.files.yaml_tree import Node, join_key

_MAX_PROBLEMS = 10
_EXPECTED = {
    "float_type": "a number, without quotes or a unit",
    "int_type": "a whole number",
    "bool_type": "true or false",
    "string_type": "text",
    "finite_number": "a finite number",
    "list_type": "a list",
    "tuple_type": "a list",
    "dict_type": "settings, written as `key: value`",
    "model_type": "settings, written as `key: value`",
    "model_attributes_type": "settings, written as `key: value`",
    "greater_than": "more than {gt:g}",
    "greater_than_equal": "at least {ge:g}",
    "less_than": "less than {lt:g}",
    "less_than_equal": "at most {le:g}",
    "too_short": "at least {min_length} long",
    "too_long": "at most {max_length} long",
}

S = TypeVar("S", bound=Settings)


def validate(model: type[S], tree: Node) -> S:
    try:
        return model.model_validate(tree.plain())
    except ValidationError as failure:
        problems = [str(error_at(tree, e.at, e.problem)) for e in map(_explain, failure.errors())]
        raise InputError("\n".join(list(dict.fromkeys(problems))[:_MAX_PROBLEMS])) from None


def error_at(tree: Node, path: Sequence[str | int], problem: str) -> InputError:
    """Names the deepest part of the path that some file wrote."""
    node, missing = tree, ""
    for index, step in enumerate(path):
        child = node.child(step)
        if child is not None:
            node = child
        elif index == len(path) - 1 and step != "[key]":
            missing = str(step)  # earlier strays are pydantic's names for union members
    if missing:
        return InputError(f"{node.place}: {join_key(node.key, missing)} {problem}")
    return node.error(problem)


def revalidated(settings: S, changes: dict[str, Any]) -> S:
    """Raises SettingError."""
    try:
        return settings.model_validate(settings.model_dump() | changes) if changes else settings
    except ValidationError as failure:
        problem = _explain(failure.errors()[0])
        raise SettingError(problem.problem, *problem.at[:1]) from None


def _explain(error: ErrorDetails) -> SettingError:
    kind, path, context, given = error["type"], error["loc"], error.get("ctx", {}), error["input"]
    cause = context.get("error")
    if isinstance(cause, SettingError):
        return SettingError(cause.problem, *path, *cause.at)
    if kind == "missing":
        return SettingError("is missing. Add it.", *path)
    if kind == "literal_error":
        word = str(given)
        choices = re.findall(r"'([^']*)'", context["expected"])
        return SettingError(f"cannot be {word}. {suggest(word, choices)}", *path)
    if isinstance(given, float) and given != given:
        kind = "finite_number"
    if kind in _EXPECTED:
        return SettingError(
            f"must be {_EXPECTED[kind].format(**context)}, not {_show(given)}.", *path
        )
    return SettingError(f"is wrong: {error['msg']}.", *path)


def _show(given: object) -> str:
    if isinstance(given, dict | list):
        return f"a {'mapping' if isinstance(given, dict) else 'list'} of {len(given)}"
    if given is None or isinstance(given, bool):
        return {None: "empty", True: "true", False: "false"}[given]
    return repr(given)[:60]


@dataclass(frozen=True)
class Loaded:
    tree: Node

    @contextmanager
    def placing_errors(self) -> Iterator[None]:
        """For checks that need more than the files: their errors still name file and line."""
        try:
            yield
        except SettingError as error:
            raise error_at(self.tree, error.at, error.problem) from None
