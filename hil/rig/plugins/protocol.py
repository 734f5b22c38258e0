"""A box's own side of its maker's protocol. Ours are written on this class too."""

import math
from typing import Any, ClassVar, Literal

from hil.errors import InputError
from hil.rig.plugins.api import Plugin


class Protocol(Plugin):
    """A rig names it under `emulated`, and `hil box` plays it as a stand-in.

    A box that has been without power is made anew. To replay, it must use no clock but `time_s`.
    """

    _kind = "protocol"
    bus: ClassVar[Literal["serial", "i2c", "pins"]] = "serial"
    baud: ClassVar[int] = 115200
    address: ClassVar[int | None] = None
    """Its usual one, on I2C."""
    is_addressed: ClassVar[bool] = False
    """Whether it speaks only when it is asked by its address, and so can share a serial line."""
    period_s: float = math.inf
    """From one call of `stream` to the next. It can change at any time."""
    time_s: float = 0.0
    boxes: Any
    """Named quantities by role, as in `self.boxes["gyro_x.rate_deg_s"]`. A command is held."""

    def __init_subclass__(cls, name: str = "") -> None:
        if cls.signals:
            raise InputError(f"{cls.__name__}.signals: a protocol has none. Log with `warn`.")
        super().__init_subclass__(name)

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        self._frames: list[bytes] = []
        self._notes: list[tuple[str, bool]] = []

    def step(self) -> None:
        """Called at every tick, once that tick's readings have come."""

    def stream(self) -> None:
        """Called every `period_s`, to write what the box sends unasked."""

    def receive(self, data: bytes) -> None:
        """Bytes from the flight computer: any piece of a serial stream, or one whole I2C write."""

    def read(self, count: int) -> bytes:
        """An I2C read. What is missing reads as 0xFF."""
        return b""

    def pin(self, place: int, level: float) -> None:
        """One of its `pins` has a new level: 0 or 1, or a duty cycle."""

    def write(self, frame: bytes) -> None:
        """Sends one frame on its serial line."""
        self._frames.append(bytes(frame))

    def warn(self, text: str) -> None:
        """Logs a warning, once, such as for a request that is not played."""
        self._notes.append((text, True))
