"""Writes the packets as XTCE 1.2: commands as meta-commands, and all others as containers."""

import struct
from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from icd.ccsds import UNITS
from icd.definitions import PACKETS
from icd.schema import STRUCT_CODES, Field, Packet, unit_in_name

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

Names = Mapping[str, Sequence[str]]


def xtce(names: Names) -> str:
    """`names` are the labels that a spacecraft gives to codes. Without them, those are numbers."""
    root = Element("xtce:SpaceSystem", {"name": "gnc_hil", "xmlns:xtce": _NAMESPACE})
    _telemetry(_add(root, "TelemetryMetaData"), names)
    _commands(_add(root, "CommandMetaData"), names)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _add(parent: Element, tag: str, **attributes: object) -> Element:
    return SubElement(parent, f"xtce:{tag}", {k: str(v) for k, v in attributes.items()})


def _telemetry(section: Element, names: Names) -> None:
    types, parameters = _add(section, "ParameterTypeSet"), _add(section, "ParameterSet")
    containers = _add(section, "ContainerSet")
    header = _add(
        _add(containers, "SequenceContainer", name="CCSDSPacket", abstract="true"), "EntryList"
    )
    for name, bits in (_HEADER_BITS | {"CRC": 16}).items():
        _unsigned_type(types, "Parameter", name, bits)
        _add(parameters, "Parameter", name=name, parameterTypeRef=name)
    for name in _HEADER_BITS:
        _add(header, "ParameterRefEntry", parameterRef=name)
    for packet in PACKETS:
        if packet.is_command:
            continue
        container = _add(
            containers, "SequenceContainer", name=packet.name, shortDescription=packet.description
        )
        entries = _add(container, "EntryList")
        for field in packet.fields:
            kind = _field_type(types, "Parameter", packet, field, names)
            for name in _names(kind, field):
                about = {"parameterTypeRef": kind, "shortDescription": field.description}
                _add(parameters, "Parameter", name=name, **about)
                _add(entries, "ParameterRefEntry", parameterRef=name)
        _add(entries, "ParameterRefEntry", parameterRef="CRC")
        base = _add(container, "BaseContainer", containerRef="CCSDSPacket")
        tests = _add(_add(base, "RestrictionCriteria"), "ComparisonList")
        first = packet.kind * UNITS
        span = {">=": first, "<": first + UNITS} if packet.section else {"==": first}
        for operator, value in span.items():
            _add(
                tests,
                "Comparison",
                parameterRef="PKT_APID",
                comparisonOperator=operator,
                value=value,
            )


def _commands(section: Element, names: Names) -> None:
    types, commands = _add(section, "ArgumentTypeSet"), _add(section, "MetaCommandSet")
    stamp = {"unit": 4, "sequence": 14, "tick": 32, "crc": 16}
    for name, bits in stamp.items():
        _unsigned_type(types, "Argument", name, bits)
    for packet in PACKETS:
        if not packet.is_command:
            continue
        command = _add(
            commands, "MetaCommand", name=packet.name, shortDescription=packet.description
        )
        arguments = _add(command, "ArgumentList")
        for name in stamp:
            _add(arguments, "Argument", name=name, argumentTypeRef=name, initialValue=0)
        entries = _add(_add(command, "CommandContainer", name=packet.name), "EntryList")
        _fixed(entries, "version_type_flag_kind", 0b00011 << 7 | packet.kind, 12)
        _add(entries, "ArgumentRefEntry", argumentRef="unit")
        _fixed(entries, "sequence_flags", 0b11, 2)
        _add(entries, "ArgumentRefEntry", argumentRef="sequence")
        _fixed(entries, "length", packet.size - 7, 16)
        _add(entries, "ArgumentRefEntry", argumentRef="tick")
        for field in packet.fields:
            kind = _field_type(types, "Argument", packet, field, names)
            for name in _names(field.name, field):
                about = {"argumentTypeRef": kind, "shortDescription": field.description}
                _add(arguments, "Argument", name=name, **about)
                _add(entries, "ArgumentRefEntry", argumentRef=name)
        _add(entries, "ArgumentRefEntry", argumentRef="crc")


def _fixed(entries: Element, name: str, value: int, bits: int) -> None:
    _add(entries, "FixedValueEntry", name=name, binaryValue=f"{value:04X}", sizeInBits=bits)


def _names(stem: str, field: Field) -> list[str]:
    return [f"{stem}_{suffix}" for suffix in field.suffixes] or [stem]


def _unsigned_type(types: Element, role: str, name: str, bits: int) -> None:
    kind = _add(types, f"Integer{role}Type", name=name, signed="false")
    _add(kind, "IntegerDataEncoding", sizeInBits=bits, encoding="unsigned")


def _field_type(types: Element, role: str, packet: Packet, field: Field, names: Names) -> str:
    name, bits = f"{packet.name}_{field.name}", 8 * struct.calcsize(">" + STRUCT_CODES[field.type])
    labels = field.labels(names)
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
    else:
        encoding = "twosComplement" if is_signed else "unsigned"
        _add(kind, "IntegerDataEncoding", sizeInBits=bits, encoding=encoding)
    if labels:
        listed = _add(kind, "EnumerationList")
        for code, label in enumerate(labels):
            _add(listed, "Enumeration", value=code, label=label)
    return name
