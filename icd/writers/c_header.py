"""Writes the packets as one C99 header, with no allocation and no assumed byte order."""

import re
import struct

from icd.ccsds import CRC_BYTES, HEADER_BYTES, UNITS
from icd.definitions import CHOICES, PACKETS
from icd.schema import STRUCT_CODES, Field, Packet

_C_TYPES = {"f32": "float", "f64": "double"}
_C_TYPES |= {
    f"{sign}{bits}": f"{'u' * (sign == 'u')}int{bits}_t" for sign in "ui" for bits in (8, 16, 32)
}

_COMMON = f"""\
/* The packets of gnc-hil, written by `hil icd`. packets.md describes them.
 *
 * Each packet has a struct, NAME_encode, which returns the packet's size, and NAME_decode, which
 * needs a packet that hil_is_valid accepts and whose hil_kind is NAME_KIND.
 */
#ifndef GNC_HIL_H
#define GNC_HIL_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define HIL_TICK_HZ @TICK_HZ@
#define HIL_MAX_PACKET {max(packet.size for packet in PACKETS)}
#define HIL_MAX_FRAME (2 * HIL_MAX_PACKET + 2)

typedef char hil_needs_ieee_sizes[sizeof(float) == 4 && sizeof(double) == 8 ? 1 : -1];

static inline void hil_put(uint8_t *p, uint64_t value, int size) {{
    for (; size--; value >>= 8) p[size] = (uint8_t)value;
}}

static inline uint64_t hil_get(const uint8_t *p, int size) {{
    uint64_t value = 0;
    while (size--) value = value << 8 | *p++;
    return value;
}}

static inline uint32_t hil_from_f32(float v) {{ uint32_t u; memcpy(&u, &v, 4); return u; }}
static inline uint64_t hil_from_f64(double v) {{ uint64_t u; memcpy(&u, &v, 8); return u; }}
static inline float hil_to_f32(uint32_t u) {{ float v; memcpy(&v, &u, 4); return v; }}
static inline double hil_to_f64(uint64_t u) {{ double v; memcpy(&v, &u, 8); return v; }}

/* CRC-16/CCITT-FALSE */
static inline uint16_t hil_crc(const uint8_t *p, size_t size) {{
    uint16_t crc = 0xFFFF;
    while (size--) {{
        crc = (uint16_t)(crc ^ (unsigned)*p++ << 8);
        for (int bit = 0; bit < 8; bit++)
            crc = (uint16_t)((unsigned)crc << 1 ^ (crc & 0x8000 ? 0x1021u : 0u));
    }}
    return crc;
}}

static inline unsigned hil_kind(const uint8_t *p) {{ return (hil_get(p, 2) & 0x7FF) / {UNITS}; }}
static inline unsigned hil_unit(const uint8_t *p) {{ return p[1] % {UNITS}u; }}
static inline unsigned hil_sequence(const uint8_t *p) {{ return hil_get(p + 2, 2) & 0x3FFF; }}
static inline uint32_t hil_tick(const uint8_t *p) {{ return (uint32_t)hil_get(p + 6, 4); }}

/* The sequence count is kept for each kind and unit, and wraps at 14 bits. */
typedef struct {{ unsigned unit, sequence; uint32_t tick; }} hil_stamp;

static inline size_t hil_finish(uint8_t *p, unsigned identity, size_t size, hil_stamp stamp) {{
    hil_put(p, identity + stamp.unit % {UNITS}, 2);
    hil_put(p + 2, 0xC000 | (stamp.sequence & 0x3FFF), 2);
    hil_put(p + 4, size - 7, 2);
    hil_put(p + 6, stamp.tick, 4);
    hil_put(p + size - {CRC_BYTES}, hil_crc(p, size - {CRC_BYTES}), {CRC_BYTES});
    return size;
}}

/* Wraps a packet for a serial line (SLIP). `frame` must hold HIL_MAX_FRAME bytes. */
static inline size_t hil_frame(uint8_t *frame, const uint8_t *p, size_t size) {{
    size_t used = 0;
    frame[used++] = 0xC0;
    for (; size--; p++) {{
        if (*p == 0xC0 || *p == 0xDB) frame[used++] = 0xDB;
        frame[used++] = *p == 0xC0 ? 0xDC : *p == 0xDB ? 0xDD : *p;
    }}
    frame[used++] = 0xC0;
    return used;
}}

/* Start it as all zeros. */
typedef struct {{ uint8_t packet[HIL_MAX_PACKET]; size_t used; int escaped; }} hil_deframer;

/* Takes one byte. At a frame's end, returns the size of `packet`, which may be damaged; else 0. */
static inline size_t hil_deframe(hil_deframer *d, uint8_t byte) {{
    size_t used = d->used;
    int escaped = d->escaped;
    d->escaped = byte == 0xDB;
    if (byte == 0xC0) {{
        d->used = 0;
        return used <= HIL_MAX_PACKET ? used : 0;
    }}
    if (d->escaped || used > HIL_MAX_PACKET) return 0;
    if (used < HIL_MAX_PACKET) d->packet[used] = !escaped ? byte : byte == 0xDC ? 0xC0 : 0xDB;
    d->used++;
    return 0;
}}
"""


def c_header(tick_hz: int = 32, own: str = "") -> str:
    """`own` is what belongs to one spacecraft."""
    codes = [
        "enum {\n"
        + ",\n".join(f"    {_name(choice.name).upper()}_{x.upper()}" for x in choice.labels)
        + "\n};\n"
        for choice in CHOICES
    ]
    sizes = "".join(f"    case {packet.kind:#04x}: return {packet.size};\n" for packet in PACKETS)
    check = f"""\
static inline size_t hil_size_of(unsigned kind) {{
    switch (kind) {{
{sizes}    default: return 0;
    }}
}}

static inline int hil_is_valid(const uint8_t *p, size_t size) {{
    return size >= {HEADER_BYTES + CRC_BYTES} && size == hil_size_of(hil_kind(p))
        && hil_get(p + 4, 2) + 7 == size && hil_crc(p, size) == 0;
}}
"""
    return "\n".join(
        [
            _COMMON.replace("@TICK_HZ@", str(tick_hz)),
            check,
            *codes,
            *map(_packet, PACKETS),
            own + "#endif\n",
        ]
    )


def _name(camel_case: str) -> str:
    return "hil" + re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", camel_case)


def _packet(packet: Packet) -> str:
    name = _name(packet.name)
    lines = [f"/* {packet.description} */"]
    lines += [f"#define {name.upper()}_KIND {packet.kind:#04x}"]
    lines += [f"#define {name.upper()}_SIZE {packet.size}"]
    identity = 0x800 + 0x1000 * packet.is_command + packet.kind * UNITS
    finish = f"    return hil_finish(p, {identity:#06x}, {packet.size}, stamp);\n}}\n"
    if not packet.fields:
        encode = f"static inline size_t {name}_encode(uint8_t *p, hil_stamp stamp) {{"
        return "\n".join([*lines, encode, finish])
    members, writes, reads, offset = [], [], [], HEADER_BYTES
    for field in packet.fields:
        length = f"[{len(field.suffixes)}]" if field.suffixes else ""
        members.append(
            f"    {_C_TYPES[field.type]} {field.name}{length}; /* {field.description} */"
        )
        write, read = _statements(field, offset)
        writes.append(write)
        reads.append(read)
        offset += field.size
    lines += ["typedef struct {", *members, f"}} {name};", ""]
    lines += [
        f"static inline size_t {name}_encode(uint8_t *p, hil_stamp stamp, const {name} *v) {{"
    ]
    lines += [*writes, finish]
    lines += [f"static inline void {name}_decode(const uint8_t *p, {name} *v) {{", *reads, "}", ""]
    return "\n".join(lines)


def _statements(field: Field, offset: int) -> tuple[str, str]:
    """The one that writes the field, and the one that reads it."""
    size = struct.calcsize(">" + STRUCT_CODES[field.type])
    start, member, place = "    ", f"v->{field.name}", f"p + {offset}"
    if field.suffixes:
        start += f"for (int i = 0; i < {len(field.suffixes)}; i++) "
        member, place = f"{member}[i]", f"{place} + {size} * i"
    bits = f"hil_get({place}, {size})"
    if field.type.startswith("f"):
        value = f"hil_to_{field.type}((uint{8 * size}_t){bits})"
        written = f"hil_from_{field.type}({member})"
    else:
        value, written = f"({_C_TYPES[field.type]}){bits}", f"(uint64_t){member}"
    return f"{start}hil_put({place}, {written}, {size});", f"{start}{member} = {value};"
