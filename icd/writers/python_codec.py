"""Writes `icd/packets/`: straight-line typed code, which compiles to a few stores a packet."""

import struct
from types import ModuleType

from icd.ccsds import HEADER_BYTES
from icd.definitions import CHOICES, GROUPS, PACKETS
from icd.schema import QUATERNION, STRUCT_CODES, Choice, Field, Packet

_GENERATED = "Generated from `icd.definitions` by `scripts/generate`: do not edit."

_IMPORTS = """
from typing import Final, final

from librt import strings
from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish
"""

_CHECK = f'''\
"""Packet sizes. {_GENERATED}"""

from icd.ccsds import is_intact, kind_of


def is_valid(packet: bytes) -> bool:
    """Whether the packet is intact and of a known kind and size."""
    return is_intact(packet) and len(packet) == _size_of(kind_of(packet))


def _size_of(kind: int) -> int:
'''


def python_codec() -> dict[str, str]:
    """Each file's name and text, before formatting."""
    files = {_module_name(group): _module(group) for group in GROUPS}
    codes = [f'"""Named codes. {_GENERATED}"""', "from typing import Final, final"]
    files["codes"] = "\n".join([*codes, *map(_choice_class, CHOICES)])
    sizes = [f"    if kind == {p.kind:#04x}:\n        return {p.size}\n" for p in PACKETS]
    files["sizes"] = "".join([_CHECK, *sizes, "    return 0\n"])
    names = {_module_name(group): [packet.name for packet in group.PACKETS] for group in GROUPS}
    names |= {"codes": [choice.name for choice in CHOICES], "sizes": ["is_valid"]}
    files["__init__"] = "\n".join(
        [
            f'"""The packet codec. {_GENERATED}"""',
            *(f"from icd.packets.{file} import {', '.join(each)}" for file, each in names.items()),
            f"__all__ = {sorted(name for each in names.values() for name in each)}",
        ]
    )
    return {f"{name}.py": text for name, text in files.items()}


def _module_name(group: ModuleType) -> str:
    return group.__name__.rpartition(".")[2]


def _module(group: ModuleType) -> str:
    return "\n".join([f'"""{_GENERATED}"""', _IMPORTS, *map(_packet_class, group.PACKETS)])


def _choice_class(choice: Choice) -> str:
    codes = [f"    {label.upper()}: Final = {code}" for code, label in enumerate(choice.labels)]
    return "\n".join(["", "@final", f"class {choice.name}:", *codes, ""])


def _packet_class(packet: Packet) -> str:
    arguments = "".join(f", {field.name}: {_annotation(field)}" for field in packet.fields)
    # One is made and dropped for every packet, so the last one's memory is kept for the next.
    decorators = ["@final", "@mypyc_attr(acyclic=True, free_list_len=1)"]
    lines = ["", *decorators, f"class {packet.name}:", f'    """{packet.description}"""', ""]
    lines += [f"    KIND: Final = {packet.kind:#04x}", ""]
    if packet.fields:
        lines += [f"    def __init__(self{arguments}) -> None:"]
        lines += [f"        self.{field.name} = {field.name}" for field in packet.fields] + [""]
    lines += [
        "    def encode(self, sender: Sender, tick: int) -> bytes:",
        f"        w = sender.begin({packet.kind:#04x}, {packet.is_command}, {packet.size}, tick)",
        *(f"        {line}" for field in packet.fields for line in _writes(field)),
        "        return finish(w)",
        "",
        "    @staticmethod",
        f'    def decode(p: bytes) -> "{packet.name}":',
        f"        return {packet.name}(",
    ]
    offset = HEADER_BYTES
    for field in packet.fields:
        lines.append(f"            {_read(field, offset)},")
        offset += field.size
    return "\n".join([*lines, "        )", ""])


def _annotation(field: Field) -> str:
    number = "float" if field.type.startswith("f") else "int"
    if field.components:
        return f"tuple[{', '.join([number] * len(field.components))}]"
    return f"list[{number}]" if field.count else number


def _writes(field: Field) -> list[str]:
    def write(value: str) -> str:
        if field.type == "u8":
            return f"w.append({value})"
        return f"strings.write_{_librt_name(field)}(w, {value})"

    name = f"self.{field.name}"
    if field.components:
        return [write(f"{name}[{QUATERNION.index(part)}]") for part in field.components]
    if field.count:
        zero = "0.0" if field.type.startswith("f") else "0"
        padded = f"{name}[i] if i < len({name}) else {zero}"
        return [f"for i in range({field.count}):", f"    {write(padded)}"]
    return [write(name)]


def _read(field: Field, offset: int) -> str:
    def read(at: object) -> str:
        if field.type == "u8":
            return f"p[{at}]"
        value = f"strings.read_{_librt_name(field)}(p, {at})"
        return value if field.type.startswith("f") else f"int({value})"

    step = struct.calcsize(">" + STRUCT_CODES[field.type])
    if field.components:
        return f"({', '.join(read(offset + step * i) for i in range(len(field.components)))})"
    if field.count:
        return f"[{read(f'{offset} + {step} * i')} for i in range({field.count})]"
    return read(offset)


def _librt_name(field: Field) -> str:
    return field.type if field.type == "i8" else f"{field.type}_be"
