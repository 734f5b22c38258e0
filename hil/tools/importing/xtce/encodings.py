"""From a field's bits to its raw value."""

import math
import struct
from collections.abc import Callable

from hil.tools.importing.xtce.document import Element

Raw = int | float | str
Decode = Callable[[int], Raw]
_CALIBRATORS = ("DefaultCalibrator", "ContextCalibratorList")
_USUAL = ("ByteOrderList", "ErrorDetectCorrect")
_IEEE_CODES = {16: ">e", 32: ">f", 64: ">d"}
_MOST_BITS = 8 << 16


def encoding_in(element: Element) -> Element | None:
    return next((child for child in element.children if child.tag.endswith("DataEncoding")), None)


def size_in_bits(encoding: Element) -> int:
    if encoding.tag in ("IntegerDataEncoding", "FloatDataEncoding"):
        bits = encoding.number("sizeInBits", "8" if encoding.tag.startswith("Integer") else "32")
    else:
        for variable in encoding.each("Variable"):
            raise variable.unhandled(f"in {encoding.tag}")
        size = encoding.need("SizeInBits")
        if encoding.tag == "StringDataEncoding":
            size.only("Fixed", "TerminationChar")
            size = size.need("Fixed")
        size.only("FixedValue")
        bits = size.need("FixedValue").number(None)
    if not (0 < bits <= _MOST_BITS and bits.is_integer()):
        raise encoding.error(f"has a size of {bits:g} bits. Mend it")
    return int(bits)


def decoder(encoding: Element) -> Decode:
    bits = size_in_bits(encoding)
    if encoding.tag == "StringDataEncoding":
        return _string(encoding, bits)
    if bits > 64 or encoding.tag not in ("IntegerDataEncoding", "FloatDataEncoding"):
        raise encoding.unhandled(f"of {bits} bits, as a value,")
    encoding.only(*_CALIBRATORS, *_USUAL)
    encoding.choice("bitOrder", "mostSignificantBitFirst")
    number = (_integer if encoding.tag.startswith("Integer") else _float)(encoding, bits)
    order = _significances(encoding, bits)
    if order is None:
        return number

    def reordered(field: int) -> Raw:
        parts = zip(field.to_bytes(len(order), "big"), order, strict=True)
        return number(sum(byte << 8 * significance for byte, significance in parts))

    return reordered


def _significances(encoding: Element, bits: int) -> list[int] | None:
    """Of each byte as it comes; None if the most significant is first."""
    count, text = math.ceil(bits / 8), encoding.word("byteOrder", "mostSignificantByteFirst")
    if listed := encoding.child("ByteOrderList"):
        text = ",".join(byte.word("byteSignificance") for byte in listed.each("Byte"))
    usual = list(reversed(range(count)))
    named = {"mostSignificantByteFirst": usual, "leastSignificantByteFirst": usual[::-1]}
    order = named.get(text) or [int(p) if p.strip().isdecimal() else -1 for p in text.split(",")]
    if order == usual:
        return None
    if sorted(order) != usual[::-1] or bits % 8:
        raise encoding.unhandled(f"of {bits} bits with the byte order {text}")
    return order


def _integer(encoding: Element, bits: int) -> Decode:
    sign, whole = 1 << bits - 1, 1 << bits

    def decimal(field: int, digit_bits: int) -> Raw:
        digits = [field >> at & (1 << digit_bits) - 1 for at in range(0, bits, digit_bits)]
        factor = 1
        if digit_bits == 4 and digits[0] > 9:  # packed decimal may end in its sign
            factor = -1 if digits.pop(0) in (0xB, 0xD) else 1
        if max(digits, default=10) > 9:
            return math.nan
        return factor * sum(digit * int(10**place) for place, digit in enumerate(digits))

    ways: dict[str, Decode] = {
        "unsigned": lambda field: field,
        "twosComplement": lambda field: field - whole if field & sign else field,
        "onesComplement": lambda field: field - whole + 1 if field & sign else field,
        "signMagnitude": lambda field: sign - field if field & sign else field,
        "BCD": lambda field: decimal(field, 8),
        "packedBCD": lambda field: decimal(field, 4),
    }
    # Version 1.1 spells them so, and some tools write `signed`.
    ways |= {"twosCompliment": ways["twosComplement"], "onesCompliment": ways["onesComplement"]}
    ways["signed"] = ways["twosComplement"]
    return ways[encoding.choice("encoding", *ways)]


def _float(encoding: Element, bits: int) -> Decode:
    kind = encoding.choice("encoding", "IEEE754_1985", "IEEE754", "MILSTD_1750A")
    if kind == "MILSTD_1750A" and bits == 32:
        # A 24-bit fraction and an 8-bit exponent, both in two's complement.
        return lambda field: math.ldexp(
            ((field >> 8) ^ 0x800000) - 0x800000, ((field & 0xFF) ^ 0x80) - 0x80 - 23
        )
    if kind == "MILSTD_1750A" or bits not in _IEEE_CODES:
        raise encoding.unhandled(f"of {bits} bits in {kind}")
    unpack = struct.Struct(_IEEE_CODES[bits]).unpack
    return lambda field: unpack(field.to_bytes(bits // 8, "big"))[0]


def _string(encoding: Element, bits: int) -> Decode:
    encoding.only("SizeInBits")
    codec = encoding.choice("encoding", "UTF-8", "US-ASCII", "ISO-8859-1", "Windows-1252")
    mark = encoding.need("SizeInBits").child("TerminationChar")
    try:
        end = bytes.fromhex(mark.text if mark else "") or b"\0"
    except ValueError:
        raise encoding.error("has a TerminationChar that is not hexadecimal. Mend it") from None
    size = math.ceil(bits / 8)
    return lambda field: field.to_bytes(size, "big").partition(end)[0].decode(codec, "replace")
