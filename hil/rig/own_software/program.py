"""Flight software as a program or a board, which exchanges a declared frame at each step."""

import struct
import time
from typing import Any

from librt.vecs import vec

from hil.errors import SoftwareError
from hil.files.settings import SettingError
from hil.rig.own_software.child import hung
from hil.rig.own_software.program_port import START_S, ProgramPort
from hil.rig.own_software.software import Running, Software
from hil.rig.own_software.variables import Record, Variable, declared, find
from hil.rig.ports.frames import Framer
from hil.scenario.flight_software import FlightSoftware, Frame

_LOOK_S = 0.1


class Program(Software):
    def __init__(self, settings: FlightSoftware) -> None:
        assert settings.frame
        self._settings, self._frame = settings, settings.frame
        self._records: dict[str, Record] = {}
        for key in ("to_software", "from_software"):
            with SettingError.under("frame", key):
                self._records[key] = frame_record(getattr(settings.frame, key))

    def find(self, name: str, is_written: bool, count: int) -> Variable:
        key = "to_software" if is_written else "from_software"
        return find_field(name, self._records[key], f"frame.{key}")

    def start(self, inputs: list[Variable], outputs: list[Variable]) -> Running:
        sizes = self._records["to_software"].size, self._records["from_software"].size
        return _Exchanging(self._settings, self._frame, sizes, inputs, outputs)


def frame_record(fields: dict[str, Any]) -> Record:
    record = declared(fields, is_packed=True)
    if not isinstance(record, Record):
        raise SettingError("must be fields, each with its type.")
    return record


def find_field(name: str, record: Record, what: str) -> Variable:
    found = find(name, {key: shape for key, (_, shape) in record.members.items()}, what)
    offset = record.members[found.root][0] + found.offset
    return Variable(name, "", offset, found.number, found.count)


class _Exchanging(Running):
    """A field that is neither an input nor a value is sent as zero."""

    def __init__(
        self,
        settings: FlightSoftware,
        frame: Frame,
        sizes: tuple[int, int],
        inputs: list[Variable],
        outputs: list[Variable],
    ) -> None:
        self._order = "<" if frame.byte_order == "little" else ">"
        self._inputs, self._outputs = (
            [(struct.Struct(f"{self._order}{v.count}{v.number.code}"), v) for v in variables]
            for variables in (inputs, outputs)
        )
        self._fields = bytearray(sizes[0])
        self._framer = Framer(frame, sizes[1])
        self._waits = settings.timing == "lockstep"
        self._timeout_s = settings.timeout_s
        self._allowed_s = max(settings.timeout_s, START_S)
        self._asked_at: float | None = None  # of the oldest step that has no answer
        self._port = ProgramPort(settings)

    def set(self, variable: Variable, element: int, value: float) -> None:
        offset = variable.offset + element * variable.number.size
        code = self._order + variable.number.code
        struct.pack_into(code, self._fields, offset, variable.counts(value))

    def step(self, time_s: float, inputs: vec[float]) -> vec[float] | None:
        at = 0
        for layout, variable in self._inputs:
            numbers = map(
                float if variable.number.kind == "f" else int, inputs[at : at + variable.count]
            )
            layout.pack_into(self._fields, variable.offset, *numbers)
            at += variable.count
        self._port.write(self._framer.frame(bytes(self._fields)))
        self._asked_at = self._asked_at or time.monotonic()
        while self._waits:
            answers = self._listen(_LOOK_S)
            if len(answers) > 1:
                raise SoftwareError(f"answered one step with {len(answers)} frames")
            if answers:
                return answers[0]
        return None

    def poll(self) -> list[vec[float]]:
        return self._listen(0.0)

    def printed(self) -> list[str]:
        return self._port.printed()

    def close(self) -> None:
        self._port.close()

    def _listen(self, timeout_s: float) -> list[vec[float]]:
        framer = self._framer
        frames = framer.feed(self._port.read(timeout_s))
        if frames:
            self._asked_at, self._allowed_s, framer.skipped_bytes = None, self._timeout_s, 0
        elif self._asked_at and time.monotonic() - self._asked_at > self._patience_s():
            if count := framer.skipped_bytes + framer.waiting_bytes:
                raise SoftwareError(
                    f"sent {count} bytes that make no frame of {framer.frame_size}. Check the "
                    "fields, the sync word and the checksum"
                )
            raise hung(self._allowed_s)
        return [
            vec[float](
                [n for layout, v in self._outputs for n in layout.unpack_from(fields, v.offset)]
            )
            for fields in frames
        ]

    def _patience_s(self) -> float:
        has_spoken = self._framer.skipped_bytes or self._framer.waiting_bytes
        return self._timeout_s if has_spoken else self._allowed_s
