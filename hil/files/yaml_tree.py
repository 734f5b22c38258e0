"""YAML as a tree in which every value knows where it was written.

Scalars follow YAML 1.2, as people expect: `1e-3` is a number, and `on` and `no` are words.
"""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml

from hil.errors import InputError
from hil.files.text import read_text

_MAX_BYTES = 4 << 20
_MAX_DEPTH = 40
_MAX_VALUES = 200_000  # after aliases are expanded
_INTEGER = re.compile(r"[-+]?[0-9][0-9_]{0,40}")
_HEXADECIMAL = re.compile(r"0x[0-9a-fA-F]{1,16}")
_REAL = re.compile(r"[-+]?([0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*)([eE][-+]?[0-9]+)?")
_NOT_FINITE = re.compile(r"[-+]?\.(inf|nan)")
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}

Scalar = str | float | int | bool | None


@dataclass(frozen=True)
class Node:
    value: "dict[str, Node] | list[Node] | Scalar"
    place: str  # file and line, or the argument that set it
    key: str  # dotted, within that file
    folder: Path  # where a relative path in it starts
    replaces: bool = False  # rather than merges with, what it is laid over

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items()}
        if isinstance(self.value, list):
            return [node.plain() for node in self.value]
        return self.value

    def child(self, step: str | int) -> "Node | None":
        if isinstance(self.value, dict):
            return self.value.get(str(step))
        if isinstance(self.value, list) and isinstance(step, int) and step < len(self.value):
            return self.value[step]
        return None

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.place}: {self.key or 'the file'} {problem}")


def join_key(key: str, step: str | int) -> str:
    return f"{key}.{step}" if key else str(step)


def read_yaml(path: Path) -> Node:
    return parse_yaml(read_text(path, _MAX_BYTES), str(path), path.parent)


def parse_yaml(text: str, source: str, folder: Path, key: str = "") -> Node:
    """With a `key`, the text is that one setting's value, and places have no line."""
    try:
        root = yaml.compose(text, Loader=yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        problem = ", ".join(part for part in (error.context, error.problem) if part)
        fix = "Check brackets, quotes and indents."
        if "'\\t'" in problem:
            fix = "Use spaces, not tabs."
        elif re.search("[\u00a0\u3000]", text):
            fix = "The file has no-break or full-width spaces. Replace them with plain ones."
        place = source if key else f"{source}:{line}"
        raise InputError(f"{place}: is not valid YAML: {problem}. {fix}") from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"{source}:{line}: holds a control character. Remove it.") from None
    except RecursionError:
        raise InputError(f"{source}: is nested more than {_MAX_DEPTH} deep. Flatten it.") from None
    if root is None:
        return Node(None, source, key, folder)
    return _Builder(source, folder, with_lines=not key).build(root, key, 0)


def from_plain(value: Any, place: str, key: str) -> Node:
    """A tree for values that come from a program, not a file."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, dict):
        value = {str(k): from_plain(v, place, join_key(key, k)) for k, v in value.items()}
    elif isinstance(value, list | tuple):
        value = [from_plain(v, place, join_key(key, i)) for i, v in enumerate(value)]
    elif not isinstance(value, Scalar):
        value = str(value)
    return Node(value, place, key, Path())


class _Builder:
    def __init__(self, source: str, folder: Path, with_lines: bool) -> None:
        self._source = source
        self._folder = folder
        self._with_lines = with_lines
        self._values = 0

    def build(self, item: yaml.Node, key: str, depth: int) -> Node:
        node = Node(None, self._place(item), key, self._folder)
        self._values += 1
        if depth > _MAX_DEPTH or self._values > _MAX_VALUES:
            raise InputError(
                f"{node.place}: is nested more than {_MAX_DEPTH} deep, or has more than "
                f"{_MAX_VALUES:,} values. Look for an alias that refers to itself."
            )
        if isinstance(item, yaml.MappingNode):
            return replace(node, value=self._mapping(item, key, depth))
        if isinstance(item, yaml.SequenceNode):
            entries = [self.build(v, join_key(key, i), depth + 1) for i, v in enumerate(item.value)]
            return replace(node, value=entries)
        quoted = isinstance(item, yaml.ScalarNode) and item.style is not None
        return replace(node, value=item.value if quoted else _scalar(item.value))

    def _mapping(self, item: yaml.MappingNode, key: str, depth: int) -> dict[str, Node]:
        merged: dict[str, Node] = {}
        own: dict[str, Node] = {}
        for name_item, value_item in item.value:
            place, name = self._place(name_item), name_item.value
            if not isinstance(name, str):
                raise InputError(f"{place}: a key must be a single word. Check the brackets.")
            if name == "<<":
                shared = self.build(value_item, key, depth + 1)
                for part in shared.value if isinstance(shared.value, list) else [shared]:
                    if not isinstance(part.value, dict):
                        raise InputError(f"{place}: << takes a mapping, such as <<: *name.")
                    merged = part.value | merged
            elif name in own:
                raise InputError(
                    f"{place}: {join_key(key, name)} is already set at {own[name].place}. "
                    "Remove one of the two."
                )
            else:
                own[name] = replace(
                    self.build(value_item, join_key(key, name), depth + 1), place=place
                )
        return merged | own

    def _place(self, item: yaml.Node) -> str:
        return f"{self._source}:{item.start_mark.line + 1}" if self._with_lines else self._source


def _scalar(text: str) -> Scalar:
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if _INTEGER.fullmatch(text):
        return int(text.replace("_", ""))
    if _HEXADECIMAL.fullmatch(text):
        return int(text, 16)
    if _REAL.fullmatch(text):
        return float(text.replace("_", ""))
    if _NOT_FINITE.fullmatch(text.lower()):
        return float(text.replace(".", ""))
    return text
