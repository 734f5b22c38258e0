"""A shared library's variables and functions, from its ELF symbols and DWARF. It runs nothing."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from io import BytesIO
from typing import Any

from elftools.elf.elffile import ELFFile

from hil.rig.own_software.variables import Array, Number, Opaque, Record, Shape

_ALIASES = ("typedef", "const_type", "volatile_type", "restrict_type", "atomic_type")
_KINDS = {2: "bool", 4: "f", 5: "i", 6: "i", 7: "u", 8: "u", 16: "u"}  # by DW_ATE
_ADDRESS, _INDEXED_ADDRESS = 0x03, 0xA1  # DW_OP_addr and DW_OP_addrx
_WRITABLE = 2  # PF_W


@dataclass(frozen=True)
class Symbol:
    address: int
    size: int
    is_function: bool


class DebugInfo(Mapping[str, Shape]):
    """The shapes of its variables, by name, each read when it is first asked for."""

    def __init__(self, content: bytes) -> None:
        elf: Any = ELFFile(BytesIO(content))
        self.is_shared = elf["e_type"] == "ET_DYN"
        self.exported = _symbols(elf.get_section_by_name(".dynsym"))
        self.symbols = _symbols(elf.get_section_by_name(".symtab")) | self.exported
        self.has_types = elf.get_section_by_name(".debug_info") is not None
        self._writable = [
            range(part["p_vaddr"], part["p_vaddr"] + part["p_memsz"])
            for part in elf.iter_segments("PT_LOAD")
            if part["p_flags"] & _WRITABLE
        ]
        self._variables: dict[str, Any] = {}
        self._functions: dict[str, Any] = {}
        self.addresses: dict[str, int] = {}
        self.ambiguous: set[str] = set()
        for unit in elf.get_dwarf_info().iter_CUs() if self.has_types else ():
            self._index(unit.get_top_DIE())

    def __getitem__(self, name: str) -> Shape:
        entry = self._variables[name]
        if name not in self.addresses:
            return Opaque("a variable that the compiler has optimised away", 0)
        if name in self.ambiguous:
            return Opaque("a static variable whose name several source files use", 0)
        return _shape(_follow(entry, "type"))

    def __iter__(self) -> Iterator[str]:
        return iter(self._variables)

    def __len__(self) -> int:
        return len(self._variables)

    def is_writable(self, address: int) -> bool:
        return any(address in span for span in self._writable)

    def parameters(self, function: str) -> list[tuple[str, Shape | None]] | None:
        """Each one's name, and what it points at, if it is a pointer. None if they are unknown."""
        if function not in self._functions:
            return None
        found: list[tuple[str, Shape | None]] = []
        for child in self._functions[function].iter_children():
            if child.tag == "DW_TAG_formal_parameter":
                kind = _plain(_follow(child, "type"))
                is_pointer = kind.tag in ("DW_TAG_pointer_type", "DW_TAG_reference_type")
                found.append((_name(child), _shape(_follow(kind, "type")) if is_pointer else None))
        return found

    def _index(self, scope: Any) -> None:
        for entry in scope.iter_children():
            if entry.tag == "DW_TAG_namespace":
                self._index(entry)
            elif entry.tag == "DW_TAG_subprogram" and not _value(entry, "declaration"):
                self._functions.setdefault(_name(entry), entry)
            elif entry.tag == "DW_TAG_variable" and not _value(entry, "declaration"):
                self._add_variable(_name(entry), entry)

    def _add_variable(self, name: str, entry: Any) -> None:
        address = _address(entry)
        exported = self.exported.get(name)
        if address is None or (exported and exported.address != address):
            self._variables.setdefault(name, entry)
            return
        if self.addresses.setdefault(name, address) != address:
            self.ambiguous.add(name)
        self._variables[name] = entry


def _symbols(table: Any) -> dict[str, Symbol]:
    return {
        each.name: Symbol(each["st_value"], each["st_size"], each["st_info"]["type"] == "STT_FUNC")
        for each in (table.iter_symbols() if table else ())
        if each["st_shndx"] != "SHN_UNDEF" and each["st_info"]["type"] in ("STT_FUNC", "STT_OBJECT")
    }


def _address(entry: Any) -> int | None:
    location, size = _value(entry, "location"), entry.cu["address_size"]
    if not isinstance(location, list) or not location:
        return None
    if location[0] == _ADDRESS and len(location) == 1 + size:
        return int.from_bytes(bytes(location[1:]), "little")
    if location[0] == _INDEXED_ADDRESS and all(byte & 0x80 for byte in location[1:-1]):
        index = sum((byte & 0x7F) << 7 * place for place, byte in enumerate(location[1:]))
        return int(entry.dwarfinfo.get_addr(entry.cu, index))
    return None


def _value(entry: Any, attribute: str) -> Any:
    found = entry.attributes.get(f"DW_AT_{attribute}")
    return None if found is None else found.value


def _owner(entry: Any, attribute: str) -> Any:
    """A definition can leave an attribute to its declaration."""
    for link in ("DW_AT_specification", "DW_AT_abstract_origin"):
        if f"DW_AT_{attribute}" not in entry.attributes and link in entry.attributes:
            return _owner(entry.get_DIE_from_attribute(link), attribute)
    return entry


def _name(entry: Any) -> str:
    return bytes(_value(_owner(entry, "name"), "name") or b"").decode(errors="replace")


def _follow(entry: Any, attribute: str) -> Any:
    owner, key = _owner(entry, attribute), f"DW_AT_{attribute}"
    return owner.get_DIE_from_attribute(key) if key in owner.attributes else None


def _plain(entry: Any) -> Any:
    while entry is not None and entry.tag.removeprefix("DW_TAG_") in _ALIASES:
        entry = _follow(entry, "type")
    return entry


def _shape(entry: Any) -> Shape:
    if (entry := _plain(entry)) is None:
        return Opaque("void", 0)
    tag, size = entry.tag.removeprefix("DW_TAG_"), _value(entry, "byte_size") or 0
    if tag == "base_type" and _value(entry, "encoding") in _KINDS:
        kind = _KINDS[_value(entry, "encoding")]
        if kind != "f" or size <= 8 or _name(entry) == "long double":
            return Number(kind, size)
    if tag == "enumeration_type":
        states = {_value(each, "const_value"): _name(each) for each in entry.iter_children()}
        return Number("i" if min(states, default=0) < 0 else "u", size, states=states)
    if tag == "array_type":
        shape = _shape(_follow(entry, "type"))
        for bound in reversed(list(entry.iter_children())):
            count, last = _value(bound, "count"), _value(bound, "upper_bound")
            count = last + 1 if isinstance(last, int) else count
            shape = Array(shape, count) if isinstance(count, int) else Opaque("an open array", 0)
        return shape
    if tag in ("structure_type", "class_type", "union_type") and size:
        return Record(dict(_members(entry)), size)
    what = "a pointer" if tag == "pointer_type" else f"the type {_name(entry) or tag}"
    return Opaque(what, size or entry.cu["address_size"])


def _members(record: Any) -> Iterator[tuple[str, tuple[int, Shape]]]:
    for member in record.iter_children():
        offset = _value(member, "data_member_location") or 0
        if member.tag not in ("DW_TAG_member", "DW_TAG_inheritance") or _value(member, "external"):
            continue
        if isinstance(offset, list):  # DWARF 2 adds a constant
            offset = sum((byte & 0x7F) << 7 * place for place, byte in enumerate(offset[1:]))
        shape, bits = _shape(_follow(member, "type")), _value(member, "bit_size")
        if bits and isinstance(shape, Number):
            first = _value(member, "data_bit_offset")
            if first is None:  # before DWARF 4, it counts from the most significant bit
                unit_bits = 8 * (_value(member, "byte_size") or shape.size)
                first = 8 * offset + unit_bits - (_value(member, "bit_offset") or 0) - bits
            offset, first = divmod(first, 8)
            shape = replace(shape, size=(first + bits + 7) // 8, bits=bits, first_bit=first)
        if name := _name(member):
            yield name, (offset, shape)
        elif isinstance(shape, Record):
            yield from ((key, (offset + at, inner)) for key, (at, inner) in shape.members.items())
