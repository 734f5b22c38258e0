"""The ports of a flight computer, in a rig file."""

from typing import Literal

from pydantic import Field

from hil.files.settings import Settings
from hil.rig.ports.settings import Baud, PortName, Timeout


class Line(Settings):
    port: PortName
    """Any name that pyserial takes; or `pty:PATH` or `listen://:NUMBER`, which make a port."""
    baud: Baud = 921600
    """The line's speed. In real time, the busiest tick's packets must pass within one tick."""


class FlightPorts(Line):
    """A flight computer outside this process. `port` carries all that has no port of its own."""

    box_ports: dict[str, Line] = Field(default_factory=dict)
    """Boxes that have their own port. Several can name the same one."""
    sync: Literal["lockstep", "free_running"] = "lockstep"
    """`free_running` is in real time, and never waits beyond a tick's end for an answer."""
    timeout_s: Timeout = 5.0
    """The run stops if the other end is silent for this long."""
