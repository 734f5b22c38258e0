"""Numbers to and from bytes. Compiled, it is far faster than `struct`, which boxes each."""

import re
import sys
from struct import Struct
from typing import Final, final

from librt import strings
from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i64

# All that our packets use, and most of what flight software does. `struct` does the others.
_QUICK: Final = (">f", ">d", ">B", ">b", ">H", ">h", ">I", ">i", "<f", "<d", "<i", "<I")


@final
class _Field:
    def __init__(self, code: str) -> None:
        self.layout = Struct(code)
        self.size: i64 = self.layout.size
        self.kind: i64 = _QUICK.index(code) if code in _QUICK else -1
        self.is_whole = code[1] not in "efd"


@final
class Fields:
    """`layout` is a format of `struct`: a byte order with no alignment, then only numbers."""

    def __init__(self, layout: str) -> None:
        order = layout[0].replace("=", "<" if sys.byteorder == "little" else ">")
        fields: list[_Field] = []
        for count, code in re.findall(r"(\d*)(\D)", layout[1:]):
            fields += [_Field(order + code)] * int(count or 1)
        self.count = len(fields)
        self.size: int = Struct(layout).size
        self._fields = vec[_Field](fields)

    def read(self, data: bytes, at: i64, numbers: vec[float], place: i64 = 0) -> None:
        """From byte `at`, into `numbers` from `place` on."""
        for field in self._fields:
            kind = field.kind
            if kind == 0:
                number = strings.read_f32_be(data, at)
            elif kind == 1:
                number = strings.read_f64_be(data, at)
            elif kind == 2:
                number = float(data[at])
            elif kind == 3:
                number = float(strings.read_i8(data, at))
            elif kind == 4:
                number = float(strings.read_u16_be(data, at))
            elif kind == 5:
                number = float(strings.read_i16_be(data, at))
            elif kind == 6:
                number = float(strings.read_u32_be(data, at))
            elif kind == 7:
                number = float(strings.read_i32_be(data, at))
            elif kind == 8:
                number = strings.read_f32_le(data, at)
            elif kind == 9:
                number = strings.read_f64_le(data, at)
            elif kind == 10:
                number = float(strings.read_i32_le(data, at))
            elif kind == 11:
                number = float(strings.read_u32_le(data, at))
            else:
                number = float(field.layout.unpack_from(data, at)[0])
            numbers[place] = number
            at += field.size
            place += 1

    def write(self, numbers: vec[float], out: BytesWriter) -> None:
        """Each must fit its field, and be whole if that is."""
        for place in range(len(self._fields)):
            field, number = self._fields[place], numbers[place]
            kind = field.kind
            if kind == 0:
                strings.write_f32_be(out, number)
            elif kind == 1:
                strings.write_f64_be(out, number)
            elif kind == 2:
                out.append(int(number))
            elif kind == 3:
                strings.write_i8(out, int(number))
            elif kind == 4:
                strings.write_u16_be(out, int(number))
            elif kind == 5:
                strings.write_i16_be(out, int(number))
            elif kind == 6:
                strings.write_u32_be(out, int(number))
            elif kind == 7:
                strings.write_i32_be(out, int(number))
            elif kind == 8:
                strings.write_f32_le(out, number)
            elif kind == 9:
                strings.write_f64_le(out, number)
            elif kind == 10:
                strings.write_i32_le(out, int(number))
            elif kind == 11:
                strings.write_u32_le(out, int(number))
            elif field.is_whole:
                out.write(field.layout.pack(int(number)))
            else:
                out.write(field.layout.pack(number))


def zeros(count: int) -> vec[float]:
    return vec[float]([0.0] * count)
