"""Packet sizes. Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from icd.ccsds import is_intact, kind_of


def is_valid(packet: bytes) -> bool:
    """Whether the packet is intact and of a known kind and size."""
    return is_intact(packet) and len(packet) == _size_of(kind_of(packet))


def _size_of(kind: int) -> int:
    if kind == 0x01:
        return 18
    if kind == 0x02:
        return 13
    if kind == 0x03:
        return 217
    if kind == 0x04:
        return 38
    if kind == 0x05:
        return 17
    if kind == 0x06:
        return 18
    if kind == 0x07:
        return 22
    if kind == 0x08:
        return 14
    if kind == 0x09:
        return 13
    if kind == 0x0A:
        return 13
    if kind == 0x30:
        return 32
    if kind == 0x31:
        return 64
    if kind == 0x32:
        return 208
    if kind == 0x33:
        return 48
    if kind == 0x34:
        return 377
    if kind == 0x35:
        return 48
    if kind == 0x36:
        return 48
    if kind == 0x37:
        return 16
    if kind == 0x38:
        return 17
    if kind == 0x39:
        return 16
    if kind == 0x3A:
        return 18
    if kind == 0x3B:
        return 18
    if kind == 0x3C:
        return 18
    if kind == 0x3D:
        return 18
    if kind == 0x3E:
        return 16
    if kind == 0x2F:
        return 20
    if kind == 0x50:
        return 153
    if kind == 0x51:
        return 31
    if kind == 0x52:
        return 24
    if kind == 0x53:
        return 20
    if kind == 0x54:
        return 31
    if kind == 0x55:
        return 26
    if kind == 0x56:
        return 27
    if kind == 0x57:
        return 16
    if kind == 0x58:
        return 38
    if kind == 0x70:
        return 22
    if kind == 0x71:
        return 18
    if kind == 0x72:
        return 19
    if kind == 0x0B:
        return 15
    if kind == 0x21:
        return 17
    if kind == 0x0C:
        return 24
    if kind == 0x0D:
        return 21
    if kind == 0x0E:
        return 67
    if kind == 0x0F:
        return 25
    if kind == 0x10:
        return 37
    if kind == 0x11:
        return 13
    if kind == 0x12:
        return 13
    if kind == 0x40:
        return 213
    if kind == 0x4F:
        return 28
    if kind == 0x59:
        return 71
    if kind == 0x5A:
        return 17
    if kind == 0x13:
        return 14
    if kind == 0x14:
        return 14
    if kind == 0x15:
        return 31
    if kind == 0x16:
        return 58
    if kind == 0x17:
        return 16
    if kind == 0x18:
        return 16
    if kind == 0x19:
        return 76
    if kind == 0x1A:
        return 76
    if kind == 0x41:
        return 40
    if kind == 0x4E:
        return 76
    if kind == 0x48:
        return 154
    if kind == 0x5B:
        return 16
    if kind == 0x5C:
        return 18
    if kind == 0x68:
        return 48
    if kind == 0x5D:
        return 140
    if kind == 0x1B:
        return 24
    if kind == 0x1C:
        return 12
    if kind == 0x1D:
        return 13
    if kind == 0x1E:
        return 14
    if kind == 0x42:
        return 81
    if kind == 0x43:
        return 16
    if kind == 0x44:
        return 17
    if kind == 0x5E:
        return 22
    if kind == 0x5F:
        return 16
    if kind == 0x60:
        return 16
    if kind == 0x61:
        return 24
    if kind == 0x1F:
        return 76
    if kind == 0x20:
        return 76
    if kind == 0x45:
        return 90
    if kind == 0x46:
        return 18
    if kind == 0x47:
        return 16
    if kind == 0x62:
        return 26
    if kind == 0x63:
        return 24
    if kind == 0x7C:
        return 24
    if kind == 0x7D:
        return 12
    if kind == 0x7E:
        return 12
    if kind == 0x7F:
        return 13
    if kind == 0x7A:
        return 40
    if kind == 0x7B:
        return 28
    return 0
