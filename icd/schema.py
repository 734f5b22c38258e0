"""The words in which `definitions` describes a packet."""

import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum

from icd.ccsds import CRC_BYTES, HEADER_BYTES

STRUCT_CODES = {"u8": "B", "i8": "b", "u16": "H", "i16": "h", "u32": "I", "i32": "i"}
STRUCT_CODES |= {"f32": "f", "f64": "d"}
VECTOR = ("x", "y", "z")
QUATERNION = ("x", "y", "z", "w")

# A name ends in its unit. The first suffix that fits wins, so longer ones come first.
_UNITS = {
    "deg_s": "deg/s",
    "deg_h": "deg/h",
    "rad_s": "rad/s",
    "m_s2": "m/s²",
    "m_s": "m/s",
    "rad": "rad",
    "kg_m3": "kg/m³",
    "arcmin": "arcmin",
    "arcsec": "arcsec",
    "deg": "deg",
    "rpm": "rpm",
    "nms": "N m s",
    "nm": "N m",
    "am2": "A m²",
    "ns": "N s",
    "nt": "nT",
    "percent": "%",
    "ms": "ms",
    "kg": "kg",
    "km": "km",
    "n": "N",
    "w": "W",
    "m": "m",
    "s": "s",
}


def unit_in_name(name: str) -> str:
    return next((unit for suffix, unit in _UNITS.items() if name.endswith(f"_{suffix}")), "")


class Route(Enum):
    BOX_DATA = "box to flight computer"
    BOX_COMMAND = "flight computer to box"
    GROUND_COMMAND = "ground to flight computer"
    TELEMETRY = "flight computer to ground, once a second"
    REPORT = "flight computer to ground, when something happens"
    TEST = "rig to flight computer, to upset its hardware"
    LINK = "between the two ends of a serial link"
    PLAYED = "only in recordings, of boxes that speak their makers' protocols"


@dataclass(frozen=True)
class Choice:
    """Named codes, counted from zero. Add new labels at the end: recordings hold the codes."""

    name: str
    labels: tuple[str, ...]


@dataclass(frozen=True)
class Field:
    name: str
    type: str  # a key of STRUCT_CODES
    description: str
    components: tuple[str, ...] = ()  # VECTOR or QUATERNION
    count: int = 0  # the length of an array, whose unused end is zero
    choice: Choice | None = None
    names: str = ""  # "modes", "causes" or "boxes", if the spacecraft file labels its codes
    most: int | None = None  # the largest whole number that means something, if the type holds more

    def labels(self, names: Mapping[str, Sequence[str]]) -> tuple[str, ...]:
        return self.choice.labels if self.choice else tuple(names.get(self.names, ()))

    @property
    def suffixes(self) -> tuple[str, ...]:
        """One for each number on the wire; none for a scalar."""
        return self.components or tuple(str(index) for index in range(self.count))

    @property
    def struct_format(self) -> str:
        return STRUCT_CODES[self.type] * max(len(self.suffixes), 1)

    @property
    def size(self) -> int:
        return struct.calcsize(">" + self.struct_format)


@dataclass(frozen=True)
class Packet:
    name: str
    kind: int
    route: Route
    section: str  # of the spacecraft file, whose boxes the unit counts; empty if the unit is 0
    description: str
    fields: tuple[Field, ...]
    needs: str = ""  # a setting of the spacecraft file, without which it is never sent

    @property
    def is_command(self) -> bool:
        return self.route in (Route.BOX_COMMAND, Route.GROUND_COMMAND, Route.TEST)

    @property
    def struct_format(self) -> str:
        return ">" + "".join(field.struct_format for field in self.fields)

    @property
    def size(self) -> int:
        return HEADER_BYTES + struct.calcsize(self.struct_format) + CRC_BYTES
