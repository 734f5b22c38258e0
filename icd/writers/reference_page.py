"""Writes the packet reference, in Markdown."""

from icd.ccsds import HEADER_BYTES, UNITS
from icd.definitions import PACKETS
from icd.schema import Field, Packet, Route

_INTRODUCTION = """\
# Packets

Every link carries the same CCSDS 133.0 space packets. All numbers are big-endian.

| bytes | content |
| --- | --- |
| 0-1 | Version 0; type, 1 for a command; secondary header flag 1; APID, 11 bits |
| 2-3 | Sequence flags 3; a 14-bit count, kept for each APID |
| 4-5 | The packet's length less 7 |
| 6-9 | The sender's tick: 1/32 s since the start of the run |
| 10- | The fields below |
| last 2 | CRC-16/CCITT-FALSE of all that comes before |

The APID is 16 × kind + unit. The unit counts the boxes of one section of the spacecraft file,
from 0, in the order in which they are written.

On a serial line each packet is a SLIP frame (RFC 1055), with `C0` on both sides.
"""


def reference_page() -> str:
    parts = [_INTRODUCTION]
    for route in Route:
        parts.append(f"## {route.value[0].upper()}{route.value[1:]}\n")
        parts += [_packet(packet) for packet in PACKETS if packet.route is route]
    return "\n".join(parts)


def _packet(packet: Packet) -> str:
    unit = f" + the unit among `{packet.section}`" if packet.section else ""
    lines = [f"### {packet.name}", "", packet.description]
    lines += [f"APID {packet.kind * UNITS:#05x}{unit}; {packet.size} bytes.", ""]
    if packet.fields:
        lines += ["| byte | field | type | meaning |", "| --- | --- | --- | --- |"]
        offset = HEADER_BYTES
        for field in packet.fields:
            lines.append(f"| {offset} | `{field.name}` | {_type(field)} | {_meaning(field)} |")
            offset += field.size
        lines.append("")
    return "\n".join(lines)


def _type(field: Field) -> str:
    if field.components:
        return f"{field.type} × {''.join(field.components)}"
    return f"{field.type} × {field.count}" if field.count else field.type


def _meaning(field: Field) -> str:
    codes = enumerate(field.choice.labels) if field.choice else ()
    return f"{field.description} {', '.join(f'{code} `{label}`' for code, label in codes)}".strip()
