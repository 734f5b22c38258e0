"""A box that streams a plain frame, or takes one, as the rig file declares it."""

import struct
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from hil.files.settings import SettingError
from hil.rig.own_software.box_ends import Narrowing
from hil.rig.own_software.program import find_field, frame_record
from hil.rig.own_software.variables import Record, Variable
from hil.rig.played.settings import OnSerial
from hil.rig.plugins.protocol import Protocol
from hil.rig.ports.frames import Framer
from hil.rig.roles import Role
from hil.scenario.flight_software import Framing, Names
from hil.scenario.quantity_names import COMPUTER, Catalogue
from hil.scenario.spacecraft import Spacecraft

_SIDES = {"inputs": "to_software", "outputs": "from_software"}


class BoxFrame(Framing):
    """What a box streams, and what it takes."""

    to_software: dict[str, Any] = Field(default_factory=dict)
    """The fields in order, each with a type such as `f32[3]`, or with `type` and `scale`."""
    from_software: dict[str, Any] = Field(default_factory=dict)
    """The fields of a command to the box."""


class DeclaredFrame(Protocol):
    settings: "FramePlayed"

    def start(self) -> None:
        own = self.settings
        self._order = "<" if own.frame.byte_order == "little" else ">"
        self._size, self._sent = own.record("inputs").size, own.mapped("inputs")
        self._taken = own.mapped("outputs")
        self._framer = Framer(own.frame, own.record("outputs").size)
        self._cuts: list[str] = []
        self._narrowings = [
            Narrowing(
                v.name, 1.0 / v.number.scale, v.number.span(), v.number.kind != "f", self._cuts
            )
            for v, _ in self._sent
        ]
        if self._size and own.rate_hz:
            self.period_s = 1.0 / own.rate_hz

    def stream(self) -> None:
        fields = bytearray(self._size)
        for (variable, names), narrowing in zip(self._sent, self._narrowings, strict=True):
            values = np.hstack([self.boxes[name] for name in names]).tolist()
            counts = map(narrowing.counts, values)
            struct.pack_into(self._layout(variable), fields, variable.offset, *counts)
        self.write(self._framer.frame(bytes(fields)))
        while self._cuts:
            self.warn(self._cuts.pop(0))

    def receive(self, data: bytes) -> None:
        for fields in self._framer.feed(data) if self._taken else ():
            for variable, names in self._taken:
                counts = struct.unpack_from(self._layout(variable), fields, variable.offset)
                values = variable.number.scale * np.array(counts, float)
                for name, part in zip(names, np.array_split(values, len(names)), strict=True):
                    self.boxes[name] = part

    def _layout(self, variable: Variable) -> str:
        return f"{self._order}{variable.count}{variable.number.code}"


class FramePlayed(OnSerial):
    """Any box with a plain frame, which is declared and mapped as for `flight_software`."""

    plugin_class = DeclaredFrame

    speaks: Literal["frame"]
    frame: BoxFrame
    """The layout of the box's frames. A field that is not mapped is sent as zero."""
    rate_hz: Annotated[float, Field(strict=True, ge=0.01, le=2000)] | None = None
    """The rate at which the box streams its frames."""
    inputs: dict[str, Names] = Field(default_factory=dict)
    """The quantities of each field that it sends."""
    outputs: dict[str, Names] = Field(default_factory=dict)
    """The commands of each field that it takes."""

    @model_validator(mode="after")
    def _check_frame(self) -> Self:
        if self.frame.to_software and self.rate_hz is None:
            raise SettingError("is missing. Give its frames in a second.", "rate_hz")
        for side in _SIDES:
            self.mapped(side)
        return self

    def record(self, side: str) -> Record:
        with SettingError.under("frame", _SIDES[side]):
            fields = getattr(self.frame, _SIDES[side])
            return frame_record(fields) if fields else Record({}, 0)

    def mapped(self, side: str) -> list[tuple[Variable, list[str]]]:
        record, found = self.record(side), []
        for name, quantities in getattr(self, side).items():
            with SettingError.under(side, name):
                found.append((find_field(name, record, f"frame.{_SIDES[side]}"), quantities))
        return found

    def full_name(self, name: str) -> str:
        return name

    def roles(self) -> dict[str, Role]:
        return {
            box: Role(box, "", (side, field))
            for side in _SIDES
            for field, names in getattr(self, side).items()
            for name in names
            if (box := name.partition(".")[0]) != COMPUTER
        }

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        catalogue = Catalogue(spacecraft, spacecraft.clock)
        for side in _SIDES:
            for variable, names in self.mapped(side):
                with SettingError.under(side, variable.name):
                    sizes = [len(catalogue.find(name, side == "outputs")) for name in names]
                    if sum(sizes) != variable.count:
                        raise SettingError(f"has {sum(sizes)} numbers, but {variable.describe()}.")
                    if side == "outputs" and len(set(sizes)) > 1:
                        raise SettingError("mixes commands of different sizes. Map each by itself.")
