"""The Nanosatellite Protocol of Sinclair (Rocket Lab) wheels.

The maker's document is not public. The frames were checked against a real RW4-12's; the modes and
file numbers come from one open-source driver for each model.
"""

import struct
from dataclasses import dataclass
from enum import IntEnum

from icd import slip
from icd.makers_crc import crc16_mcrf4xx

HOST_ADDRESS = 0x11
_POLL, _ACK, _COMMAND_BITS = 0x80, 0x20, 0x1F
_SHORTEST_BYTES = 5
IDLE_MODE = 0x00
MODE_FILE = 0x00


class Command(IntEnum):
    PING = 0x00
    INIT = 0x01
    READ_FILE = 0x07
    WRITE_FILE = 0x08


@dataclass(frozen=True)
class Model:
    """The numbers that differ between wheels."""

    address: int
    baud: int
    start_address: int
    speed_mode: int
    torque_mode: int
    speed_file: int
    inertia_file: int
    momentum_mode: int
    momentum_file: int  # -1 where no source gives it


MODELS = {
    "rw4-12": Model(0x20, 115200, 0x20050000, 0x03, 0x12, 0x15, 0x28, 0x11, 0x16),
    "legacy": Model(0x3E, 57600, 0x00001000, 0x05, 0x16, 0x05, 0x1A, 0x15, -1),
}


@dataclass(frozen=True)
class Message:
    destination: int
    source: int
    command: int
    data: bytes = b""
    poll: bool = True  # asks for a reply; in a reply, marks the last packet
    ack: bool = False

    def encode(self) -> bytes:
        control = self.command | _POLL * self.poll | _ACK * self.ack
        body = bytes([self.destination, self.source, control]) + self.data
        return slip.frame(body + crc16_mcrf4xx(body).to_bytes(2, "little"))

    def reply(self, data: bytes | None = None, ack: bool = True) -> "Message":
        """Without `data`, it echoes this message's."""
        content = self.data if data is None else data
        return Message(self.source, self.destination, self.command, content, ack=ack)


def mode_data(mode: int, value: float) -> bytes:
    return struct.pack("<BBf", MODE_FILE, mode, value)


def file_data(file: int, value: float) -> bytes:
    return struct.pack("<Bf", file, value)


def mode_in(data: bytes) -> tuple[int, float] | None:
    return struct.unpack("<xBf", data) if len(data) == 6 and data[0] == MODE_FILE else None


def file_in(data: bytes) -> tuple[int, float] | None:
    return struct.unpack("<Bf", data) if len(data) == 5 else None


class NspDecoder:
    def __init__(self) -> None:
        self.errors = 0
        self._deframer = slip.Deframer()

    def feed(self, data: bytes) -> list[Message]:
        messages = []
        for frame in self._deframer.feed(data):
            if len(frame) < _SHORTEST_BYTES or crc16_mcrf4xx(frame) != 0:
                self.errors += 1
                continue
            destination, source, control = frame[:3]
            poll, ack = bool(control & _POLL), bool(control & _ACK)
            messages.append(
                Message(destination, source, control & _COMMAND_BITS, frame[3:-2], poll, ack)
            )
        return messages
