"""The shapes of a program's variables, whether they are declared or read from debug information."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from hil.errors import suggest
from hil.files.settings import SettingError

STRUCT_CODES = {"f16": "e", "f32": "f", "f64": "d", "bool": "?"}
STRUCT_CODES |= {"i8": "b", "i16": "h", "i32": "i", "i64": "q"}
STRUCT_CODES |= {"u8": "B", "u16": "H", "u32": "I", "u64": "Q"}
_C_NAMES = {"float": "f32", "double": "f64"}
_C_NAMES |= {f"{u}int{n}_t": f"{u or 'i'}{n}" for u in ("", "u") for n in (8, 16, 32, 64)}
_LARGEST = {"f16": 65504.0, "f32": 3.4028234e38}
_DECLARED = re.compile(r"([^\[\]\s]+)((?:\[[1-9][0-9]{0,5}\])*)")
_STEP = re.compile(r"\.([^.\[\]]+)|\[([0-9]{1,9})\]")
_MOST_NUMBERS = 4096
_MOST_HINTS = 2000


@dataclass(frozen=True)
class Number:
    """`kind` is `f`, `i`, `u` or `bool`. A bit field has fewer `bits` than its bytes hold."""

    kind: str
    size: int
    bits: int = 0
    first_bit: int = 0
    scale: float = 1.0  # its value is its count times this
    states: Mapping[int, str] = field(default_factory=dict)

    @property
    def type(self) -> str:
        return "bool" if self.kind == "bool" else f"{self.kind}{self.bits or 8 * self.size}"

    @property
    def code(self) -> str:
        """For `struct`; empty if it has none."""
        return "" if self.bits else STRUCT_CODES.get(self.type, "")

    def span(self) -> tuple[float, float]:
        """The lowest and the highest count, as floats that it can hold."""
        if self.kind == "f":
            return -_LARGEST.get(self.type, math.inf), _LARGEST.get(self.type, math.inf)
        bits = 1 if self.kind == "bool" else self.bits or 8 * self.size
        beyond = 2.0 ** (bits - (self.kind == "i"))
        return -beyond * (self.kind == "i"), min(beyond - 1.0, math.nextafter(beyond, 0.0))


@dataclass(frozen=True)
class Array:
    item: "Shape"
    count: int

    @property
    def size(self) -> int:
        return self.count * self.item.size


@dataclass(frozen=True)
class Record:
    members: Mapping[str, tuple[int, "Shape"]]  # each with its offset
    size: int


@dataclass(frozen=True)
class Opaque:
    """What holds no number, such as a pointer."""

    what: str
    size: int


Shape = Number | Array | Record | Opaque


@dataclass(frozen=True)
class Variable:
    """Numbers of one type that follow each other, `offset` bytes into the variable `root`."""

    name: str
    root: str
    offset: int
    number: Number
    count: int

    def numbers_for(self, value: Any) -> list[float]:
        """From a value in a file. Raises SettingError unless it fits."""
        given = list(_flattened(value))
        if len(given) != self.count:
            raise SettingError(
                f"has {len(given)} numbers, but {self.describe()}. Give {self.count}."
            )
        codes = {name: code for code, name in self.number.states.items()}
        for word in (each for each in given if isinstance(each, str) and each not in codes):
            raise SettingError(f"cannot be {word}. {suggest(word, codes, 'named states')}")
        numbers = [float(codes.get(each, each)) for each in given]
        low, high = self.number.span()
        for number in numbers:
            count = number / self.number.scale
            is_whole = self.number.kind == "f" or self.number.scale != 1.0 or count.is_integer()
            if not (low <= count <= high and is_whole and math.isfinite(number)):
                raise SettingError(
                    f"cannot be {number:g}: {self.describe()}. Give what that holds."
                )
        return numbers

    def counts(self, number: float) -> float | int:
        count = number / self.number.scale
        return count if self.number.kind == "f" else round(count)

    def describe(self) -> str:
        return f"{self.name} is {self.number.type}{f'[{self.count}]' * (self.count > 1)}"


def find(name: str, roots: Mapping[str, Shape], what: str) -> Variable:
    """Follows a name such as `in.wheels[2].speed`. Raises SettingError."""
    root = re.split(r"[.\[]", name)[0]
    shape, offset, at = roots.get(root), 0, len(root)
    while shape and (step := _STEP.match(name, at)):
        at = step.end()
        if step[1] and isinstance(shape, Record) and step[1] in shape.members:
            offset, shape = offset + shape.members[step[1]][0], shape.members[step[1]][1]
        elif step[2] and isinstance(shape, Array) and int(step[2]) < shape.count:
            offset, shape = offset + int(step[2]) * shape.item.size, shape.item
        elif step[2] and isinstance(shape, Array):
            raise SettingError(f"is past the end of an array of {shape.count}. Count from 0.")
        elif isinstance(shape, Opaque):
            break
        else:
            shape = None
    if isinstance(shape, Opaque):
        raise SettingError(f"is, or is behind, {shape.what}. Name a variable that holds numbers.")
    if shape is None or at < len(name):
        known = list(_names(root, roots[root])) if root in roots else list(roots)
        fix = suggest(name if root in roots else root, known[:_MOST_HINTS], "variables")
        raise SettingError(f"is not a variable of {what}. {fix}")
    if (flat := _flat(shape)) is None:
        inside = ", ".join(list(_names(name, shape))[:8])
        raise SettingError(f"holds several types, or padding. Map its members: {inside}.")
    if flat[1] > _MOST_NUMBERS:
        raise SettingError(f"holds more than {_MOST_NUMBERS} numbers. Name a part of it.")
    return Variable(name, root, offset, *flat)


def declared(given: Any, is_packed: bool) -> Shape:
    """From a type such as `f32[3]`, `type` with `scale`, or members. Raises SettingError."""
    if isinstance(given, dict) and given.keys() == {"type", "scale"}:
        scale = given["scale"]
        if type(scale) not in (int, float) or not 0.0 < abs(scale) < math.inf:
            raise SettingError("must be a number other than 0.", "scale")
        with SettingError.under("type"):
            return _typed(given["type"], float(scale))
    if not (isinstance(given, dict) and given):
        return _typed(given, 1.0)
    members, size, widest = {}, 0, 1
    for key, inner in given.items():
        with SettingError.under(key):
            name, shape = named(key, inner, is_packed)
        alignment = 1 if is_packed else _alignment(shape)
        members[name] = (size := size + -size % alignment), shape
        size, widest = size + shape.size, max(widest, alignment)
    return Record(members, size + -size % widest)


def named(key: str, given: Any, is_packed: bool) -> tuple[str, Shape]:
    """A key such as `wheels[4]` makes an array of what it declares."""
    if not (parts := _DECLARED.fullmatch(key)) or "." in key:
        raise SettingError("cannot be a name. Write it as `speed` or `wheels[4]`.")
    return parts[1], _arrayed(declared(given, is_packed), parts[2])


def _typed(given: Any, scale: float) -> Shape:
    parts = _DECLARED.fullmatch(given) if isinstance(given, str) else None
    word = _C_NAMES.get(parts[1], parts[1]) if parts else str(given)
    if not parts or word not in STRUCT_CODES:
        raise SettingError(f"cannot be {given}. {suggest(word, STRUCT_CODES, 'types')}")
    kind, size = ("bool", 1) if word == "bool" else (word[0], int(word[1:]) // 8)
    return _arrayed(Number(kind, size, scale=scale), parts[2])


def _arrayed(shape: Shape, brackets: str) -> Shape:
    for count in reversed(re.findall(r"[0-9]+", brackets)):
        shape = Array(shape, int(count))
    if shape.size > 1 << 26:
        raise SettingError("is larger than 64 MB. Check its sizes.")
    return shape


def _alignment(shape: Shape) -> int:
    if isinstance(shape, Record):
        return max(_alignment(member) for _, member in shape.members.values())
    return _alignment(shape.item) if isinstance(shape, Array) else shape.size


def _flat(shape: Shape) -> tuple[Number, int] | None:
    """Its one type of number and their count, if nothing lies between them."""
    if isinstance(shape, Number):
        return shape, 1
    if isinstance(shape, Array):
        inner = _flat(shape.item)
        return inner and (inner[0], inner[1] * shape.count)
    if isinstance(shape, Opaque) or not shape.members:
        return None
    parts = [_flat(member) for _, member in shape.members.values()]
    if not parts[0] or parts[0][0].bits or any(not p or p[0] != parts[0][0] for p in parts):
        return None
    count = sum(part[1] for part in parts if part)
    return (parts[0][0], count) if count * parts[0][0].size == shape.size else None


def _names(name: str, shape: Shape) -> Iterator[str]:
    if isinstance(shape, Record):
        for key, (_, member) in shape.members.items():
            yield from _names(f"{name}.{key}", member)
    elif isinstance(shape, Array) and isinstance(shape.item, Record):
        yield from _names(f"{name}[0]", shape.item)
    elif not isinstance(shape, Opaque):
        yield name


def _flattened(value: Any) -> Iterator[Any]:
    if isinstance(value, list):
        for each in value:
            yield from _flattened(each)
    else:
        yield value
