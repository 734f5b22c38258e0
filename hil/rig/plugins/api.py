"""The classes that users extend. docs/extending.md shows how."""

import math
import re
from typing import Any, ClassVar

from numpy.typing import ArrayLike

from hil.errors import InputError
from hil.files.plugin_registry import register
from hil.files.settings import Settings
from hil.rig.plugins.flight import Flight
from hil.rig.plugins.truth import Truth
from icd.limits import USER_SIGNALS

Packet = dict[str, Any]
"""A packet's fields as the packet reference names them, and its name under `packet`."""


class Plugin:
    """A subclass with a `name` becomes usable in files. Put set-up in `start`, not `__init__`."""

    _kind: ClassVar[str]
    Settings: ClassVar[type[Settings]] = Settings
    signals: ClassVar[dict[str, str]] = {}
    """Each signal's name, which ends in its unit, and its meaning."""

    def __init_subclass__(cls, name: str = "") -> None:
        if len(cls.signals) > USER_SIGNALS or not all(
            re.fullmatch(r"[a-z]\w*", s) for s in cls.signals
        ):
            raise InputError(
                f"{cls.__name__}.signals: must be up to {USER_SIGNALS} names like error_deg."
            )
        if not issubclass(cls.Settings, Settings):
            raise InputError(f"{cls.__name__}.Settings: must be a subclass of hil.Settings.")
        if name:
            register(cls._kind, name, cls)

    def __init__(self, settings: Any) -> None:
        self.settings = settings
        self._values = dict.fromkeys(self.signals, math.nan)

    def start(self) -> None:
        """Called once, before anything else."""

    def report(self, signal: str, value: float) -> None:
        if signal not in self._values:
            raise KeyError(f"{signal} is not among the class's `signals`")
        self._values[signal] = float(value)


class Law(Plugin):
    """A mode's control law."""

    _kind = "law"
    events: ClassVar[tuple[str, ...]] = ()
    """Those that `step` can return, for the spacecraft's transitions."""
    manages_momentum: ClassVar[bool] = True
    """Whether the rods unload the wheels. If not, they are the law's to command."""

    def enter(self, flight: Flight) -> None:
        """Called each time the mode begins."""

    def step(self, flight: Flight) -> str | None:
        """Called at `flight.rate_hz`."""
        raise NotImplementedError("a law needs a step method")


class Estimator(Plugin):
    """It takes the place of the attitude filter's updates."""

    _kind = "estimator"

    def step(self, flight: Flight) -> tuple[ArrayLike, ArrayLike] | None:
        """Called each cycle. Returns the attitude and the body rate, or None to keep the gyros'."""
        raise NotImplementedError("an estimator needs a step method")


class FlightSoftware(Plugin):
    """The whole of the flight software. A scenario names it under `flight_software.plugin`."""

    _kind = "software"
    boxes: Any
    """Reads or commands any named quantity, as in `self.boxes["RW-1.speed_rpm"] = 100`."""

    def step(self) -> None:
        """Called at `rate_hz`, after its `inputs` are set and before its `outputs` are read."""
        raise NotImplementedError("flight software needs a step method")


class _OnAWire(Plugin):
    def step(self, truth: Truth) -> None:
        """Called at the box's own rate, before `measure`."""

    def measure(self, packet: Packet, truth: Truth) -> Packet | None:
        """Gets what the built-in emulator would send. Returns what is sent, if anything."""
        return packet

    def command(self, packet: Packet) -> Packet | None:
        """Gets a command for the box. Returns what the built-in emulator gets, if anything."""
        return packet


class Emulator(_OnAWire):
    """It sits between a box's built-in emulator and the wire."""

    _kind = "emulator"


class Driver(_OnAWire):
    """An emulator with a serial port to a real box. None of its methods may wait."""

    _kind = "driver"
    baud: ClassVar[int] = 115200
    """Unless the rig file gives another."""

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        self._outgoing = bytearray()

    def write(self, data: bytes) -> None:
        """Sends these bytes to the box at the end of the tick."""
        self._outgoing += data

    def receive(self, data: bytes) -> bool:
        """Called each tick with what has come, if anything. Returns whether it was usable."""
        raise NotImplementedError("a driver needs a receive method")

    def idle(self) -> None:
        """Called however the run ends. An actuator's driver must write its idle command."""
