"""Writes the packets as XTCE 1.2: commands as meta-commands, and all others as containers."""

import struct
from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from icd.ccsds import UNITS, make_apid
from icd.definitions import PACKETS
from icd.definitions.commands import TIME_TAG
from icd.schema import STRUCT_CODES, Field, Packet, Route, unit_in_name

_NAMESPACE = "http://www.omg.org/spec/XTCE/20180204"
# With the names that `space_packet_parser` and the CCSDS examples use.
_HEADER_BITS = {
    "VERSION": 3,
    "TYPE": 1,
    "SEC_HDR_FLG": 1,
    "PKT_APID": 11,
    "SEQ_FLGS": 2,
    "SRC_SEQ_CTR": 14,
    "PKT_LEN": 16,
    "TICK": 32,
}
_STAMP_BITS = {"unit": 4, "sequence": 14, "tick": 32, "crc": 16}

Names = Mapping[str, Sequence[str]]


def xtce(names: Names) -> str:
    """`names` are the labels that a spacecraft gives to codes. Without them, those are numbers."""
    root = _root()
    telemetry = _Telemetry(root, names)
    telemetry.add_header(_HEADER_BITS)
    for packet in PACKETS:
        if not packet.is_command:
            telemetry.add(packet, range(UNITS if packet.section else 1))
    commands = _Commands(root, names)
    for packet in PACKETS:
        if packet.is_command:
            commands.add_whole(packet)
    return _text(root)


def ground_xtce(names: Names, units: Names) -> str:
    """What mission control hears and sends by UDP, with a space system for each box.

    `units` names the boxes of each section. Telemetry comes after a time stamp, and a command
    leaves its count and its CRC to those who send it on.
    """
    root = _root()
    heard = [packet for packet in PACKETS if packet.route in (Route.TELEMETRY, Route.REPORT)]
    common, commands = _Telemetry(root, names), _Commands(root, names)
    common.add_header({"UNIX_TIME_MS": 64} | _HEADER_BITS)
    boxes: dict[str, _Telemetry] = {}
    for packet in heard:
        if not packet.section:
            common.add(packet, range(1))
        for unit, box in enumerate(units.get(packet.section, ())):
            if box not in boxes:
                boxes[box] = _Telemetry(_add(root, "SpaceSystem", name=box), names, "../")
            boxes[box].add(packet, range(unit, unit + 1))
    for packet in PACKETS:
        if packet.route is Route.GROUND_COMMAND and units.get(packet.section, not packet.section):
            commands.add_for_ground(packet, units.get(packet.section, ()))
    return _text(root)


def _root() -> Element:
    return Element("xtce:SpaceSystem", {"name": "gnc_hil", "xmlns:xtce": _NAMESPACE})


def _text(root: Element) -> str:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _add(parent: Element, tag: str, **attributes: object) -> Element:
    return SubElement(parent, f"xtce:{tag}", {k: str(v) for k, v in attributes.items()})


class _Telemetry:
    """That of one space system. `to_header` is the path to the one that has the header."""

    def __init__(self, system: Element, names: Names, to_header: str = "") -> None:
        section = _add(system, "TelemetryMetaData")
        self._types = _add(section, "ParameterTypeSet")
        self._parameters = _add(section, "ParameterSet")
        self._containers = _add(section, "ContainerSet")
        self._names = names
        self._to_header = to_header

    def add_header(self, sizes_bits: Mapping[str, int]) -> None:
        container = _add(self._containers, "SequenceContainer", name="CCSDSPacket", abstract="true")
        entries = _add(container, "EntryList")
        for name, bits in {**sizes_bits, "CRC": 16}.items():
            _unsigned_type(self._types, "Parameter", name, bits)
            _add(self._parameters, "Parameter", name=name, parameterTypeRef=name)
        for name in sizes_bits:
            _add(entries, "ParameterRefEntry", parameterRef=name)

    def add(self, packet: Packet, units: range) -> None:
        about = {"name": packet.name, "shortDescription": packet.description}
        container = _add(self._containers, "SequenceContainer", **about)
        entries = _add(container, "EntryList")
        for field in packet.fields:
            kind = _field_type(self._types, "Parameter", packet, field, field.labels(self._names))
            for name in _names(kind, field):
                about = {"parameterTypeRef": kind, "shortDescription": field.description}
                _add(self._parameters, "Parameter", name=name, **about)
                _add(entries, "ParameterRefEntry", parameterRef=name)
        _add(entries, "ParameterRefEntry", parameterRef=f"{self._to_header}CRC")
        base = _add(container, "BaseContainer", containerRef=f"{self._to_header}CCSDSPacket")
        tests = _add(_add(base, "RestrictionCriteria"), "ComparisonList")
        first, apid = make_apid(packet.kind, units.start), f"{self._to_header}PKT_APID"
        span = {">=": first, "<": first + len(units)} if len(units) > 1 else {"==": first}
        for operator, value in span.items():
            _add(tests, "Comparison", parameterRef=apid, comparisonOperator=operator, value=value)


class _Commands:
    def __init__(self, system: Element, names: Names) -> None:
        section = _add(system, "CommandMetaData")
        self._types = _add(section, "ArgumentTypeSet")
        self._commands = _add(section, "MetaCommandSet")
        self._names = names
        for name, bits in _STAMP_BITS.items():
            _unsigned_type(self._types, "Argument", name, bits)

    def add_whole(self, packet: Packet) -> None:
        """The sender fills in every byte."""
        given = {name: {"argumentTypeRef": name, "initialValue": "0"} for name in _STAMP_BITS}
        self._add(packet, given)

    def add_for_ground(self, packet: Packet, boxes: Sequence[str]) -> None:
        given = {}
        if boxes:
            kind = _add(self._types, "EnumeratedArgumentType", name=f"{packet.name}_unit")
            _add(kind, "IntegerDataEncoding", sizeInBits=_STAMP_BITS["unit"], encoding="unsigned")
            _enumerate(kind, boxes)
            default = {"initialValue": boxes[0]} if len(boxes) == 1 else {}
            given["unit"] = {"argumentTypeRef": f"{packet.name}_unit", **default}
        self._add(packet, given)

    def _add(self, packet: Packet, stamp: Mapping[str, Mapping[str, str]]) -> None:
        """The parts of the header that are not arguments in `stamp` are 0; the CRC is left out."""
        about = {"name": packet.name, "shortDescription": packet.description}
        command = _add(self._commands, "MetaCommand", **about)
        arguments = _add(command, "ArgumentList")
        for name, attributes in stamp.items():
            _add(arguments, "Argument", name=name, **attributes)
        entries = _add(_add(command, "CommandContainer", name=packet.name), "EntryList")

        def add_stamp(name: str) -> None:
            if name in stamp:
                _add(entries, "ArgumentRefEntry", argumentRef=name)
            else:
                _fixed(entries, name, 0, _STAMP_BITS[name])

        _fixed(entries, "version_type_flag_kind", 0b00011 << 7 | packet.kind, 12)
        add_stamp("unit")
        _fixed(entries, "sequence_flags", 0b11, 2)
        add_stamp("sequence")
        _fixed(entries, "length", packet.size - 7, 16)
        add_stamp("tick")
        for field in packet.fields:
            kind = _field_type(self._types, "Argument", packet, field, field.labels(self._names))
            about = {"argumentTypeRef": kind, "shortDescription": field.description}
            for name in _names(field.name, field):
                default = {"initialValue": 0} if field == TIME_TAG else {}
                _add(arguments, "Argument", name=name, **about, **default)
                _add(entries, "ArgumentRefEntry", argumentRef=name)
        if "crc" in stamp:
            add_stamp("crc")


def _fixed(entries: Element, name: str, value: int, bits: int) -> None:
    digits = value.to_bytes(max(2, -(-bits // 8)), "big").hex().upper()
    _add(entries, "FixedValueEntry", name=name, binaryValue=digits, sizeInBits=bits)


def _names(stem: str, field: Field) -> list[str]:
    return [f"{stem}_{suffix}" for suffix in field.suffixes] or [stem]


def _unsigned_type(types: Element, role: str, name: str, bits: int) -> None:
    kind = _add(types, f"Integer{role}Type", name=name, signed="false", sizeInBits=max(bits, 32))
    _add(kind, "IntegerDataEncoding", sizeInBits=bits, encoding="unsigned")
    if role == "Argument":
        _limit(kind, 0, 2**bits - 1)


def _field_type(
    types: Element, role: str, packet: Packet, field: Field, labels: Sequence[str]
) -> str:
    name, bits = f"{packet.name}_{field.name}", 8 * struct.calcsize(">" + STRUCT_CODES[field.type])
    is_real, is_signed = field.type.startswith("f"), field.type.startswith("i")
    if is_real:
        kind = _add(types, f"Float{role}Type", name=name, sizeInBits=bits)
    elif labels:
        kind = _add(types, f"Enumerated{role}Type", name=name)
    else:
        kind = _add(types, f"Integer{role}Type", name=name, signed=str(is_signed).lower())
    if unit := unit_in_name(field.name):
        _add(_add(kind, "UnitSet"), "Unit").text = unit
    if is_real:
        _add(kind, "FloatDataEncoding", sizeInBits=bits)
        return name
    encoding = "twosComplement" if is_signed else "unsigned"
    _add(kind, "IntegerDataEncoding", sizeInBits=bits, encoding=encoding)
    if labels:
        _enumerate(kind, labels)
    elif role == "Argument":
        lowest = -(2 ** (bits - 1)) if is_signed else 0
        _limit(kind, lowest, lowest + 2**bits - 1 if field.most is None else field.most)
    return name


def _enumerate(kind: Element, labels: Sequence[str]) -> None:
    listed = _add(kind, "EnumerationList")
    for code, label in enumerate(labels):
        _add(listed, "Enumeration", value=code, label=label)


def _limit(kind: Element, lowest: int, highest: int) -> None:
    """Without a range, a sender cuts a number down to its bits, and says nothing."""
    _add(_add(kind, "ValidRangeSet"), "ValidRange", minInclusive=lowest, maxInclusive=highest)
