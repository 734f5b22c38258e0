"""A rig file: what is real, and on which ports. A new driver joins `DRIVERS`."""

import itertools
from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import Field, model_validator

from hil.files.family import Family
from hil.files.plugin_settings import Socket
from hil.files.settings import Flag, Name, SettingError, Settings, Text, added
from hil.rig.links.settings import FlightPorts
from hil.rig.played.registry import PlayedSettings, check_lines
from hil.rig.played.settings import OnSerial
from hil.rig.ports.settings import Timeout
from hil.rig.real_boxes.nsp_wheel import NspWheelSettings
from hil.rig.real_boxes.settings import PartSettings, UsersDriver, base_for
from hil.rig.real_boxes.stim300 import Stim300Settings
from hil.rig.real_boxes.vn100 import Vn100Settings
from hil.rig.roles import Cast
from hil.scenario.spacecraft import Spacecraft

DRIVERS = Family(
    "driver",
    [NspWheelSettings, Stim300Settings, Vn100Settings],
    plugins=Socket("driver", UsersDriver, base_for),
)
DriverSettings = Annotated[PartSettings, DRIVERS]


_PortNumber = Annotated[int, Field(strict=True, ge=1, le=65535)]


class Udp(Settings):
    """Plain CCSDS packets, one in each datagram, for a mission-control system."""

    telemetry_port: _PortNumber | None = None
    """Telemetry and reports are sent to this port."""
    telemetry_host: Text = "127.0.0.1"
    """The address that telemetry and reports are sent to."""
    stamps_time: Flag = added(False)
    """Each packet that is sent comes after its UTC: 8 bytes of Unix milliseconds, big-endian."""
    command_port: _PortNumber | None = None
    """Ground commands are taken on this port."""
    command_host: Text = "127.0.0.1"
    """The address on which to listen for commands. Whoever can reach it can command the
    spacecraft."""


class Rig(Settings):
    description: Text = ""
    """Shown by `hil list`."""
    realtime: Flag = False
    """Paces the run by the clock. Any box on a port, `free_running` and a `speed` imply it."""
    speed: Annotated[float, Field(strict=True, ge=0.01, le=1000)] = 1.0
    """Simulated seconds for each real one."""
    spin_ms: Annotated[float, Field(strict=True, ge=0, le=32)] = 10.0
    """How much of the end of each wait is a busy wait, since a sleeping core can take milliseconds
    to wake."""
    abort_after_overruns: Annotated[int, Field(strict=True, ge=1)] | None = None
    """Stops the run after this many overruns in a row. They are only counted if it is left out."""
    wait_s: Timeout | None = None
    """How long a port may take to appear and to answer: 5 s, or 60 s if the rig makes it."""
    flight_computer: FlightPorts | None = None
    """The link to an external flight computer. If left out, it runs in this process."""
    boxes: dict[Name, DriverSettings] = Field(default_factory=dict)
    """Real boxes, by names of your choice."""
    emulated: dict[Name, PlayedSettings] = Field(default_factory=dict)
    """Emulated boxes that speak their makers' protocols, by names of your choice."""
    udp: Udp | None = None
    """Telemetry and commands over UDP. Off if left out."""

    @property
    def is_free_running(self) -> bool:
        return self.flight_computer is not None and self.flight_computer.sync == "free_running"

    @property
    def is_paced(self) -> bool:
        is_real = bool(self.boxes or self.played_ports())
        return self.realtime or self.speed != 1.0 or is_real or self.is_free_running

    def played_ports(self) -> dict[str, str]:
        """Each port under `emulated`, with the name of an entry that uses it."""
        serial = {name: own for name, own in self.emulated.items() if isinstance(own, OnSerial)}
        return {own.port: name for name, own in serial.items() if own.port}

    @model_validator(mode="after")
    def _check_sharing(self) -> Self:
        computer = self.flight_computer
        lines = [computer, *computer.box_ports.values()] if computer else []
        users = {line.port: "the flight computer" for line in lines}
        for port, name in self.played_ports().items():
            if users.setdefault(port, name) != name:
                raise SettingError(f"is also used by {users[port]}.", "emulated", name, "port")
        for name, box in self.boxes.items():
            if box.port in users and users[box.port] not in self.boxes:
                raise SettingError(f"is also used by {users[box.port]}.", "boxes", name, "port")
            if name == "flight_computer" or (computer and name in computer.box_ports):
                raise SettingError("is also the name of another link. Rename it.", "boxes", name)
            with SettingError.under("boxes", name):
                self._check_line(name, box)
        with SettingError.under("emulated"):
            check_lines(self.emulated)
        _check_casts("boxes", self.boxes)
        _check_casts("emulated", self.emulated)
        return self

    def _check_line(self, name: str, box: PartSettings) -> None:
        for other_name, other in itertools.takewhile(lambda e: e[0] != name, self.boxes.items()):
            if other.port != box.port:
                continue
            if not (box.can_share and other.can_share):
                raise SettingError(f"is also used by {other_name}.", "port")
            if box.line_baud != other.line_baud:
                raise SettingError(f"differs from that of {other_name}, on its port.", "baud")
            if box.line_address is not None and box.line_address == other.line_address:
                raise SettingError(f"is also that of {other_name}, on its port.", "address")

    def check(self, spacecraft: Spacecraft) -> None:
        for name in self.flight_computer.box_ports if self.flight_computer else ():
            spacecraft.require_box(name, "", "flight_computer", "box_ports", name)
        for section in ("boxes", "emulated"):
            for name, entry in getattr(self, section).items():
                with SettingError.under(section, name):
                    entry.check(spacecraft)


def _check_casts(section: str, entries: Mapping[str, Cast]) -> None:
    taken: dict[str, str] = {}
    for name, entry in entries.items():
        for box in entry.stands_for():
            if box in taken:
                problem = f"stands in for {box}, as {taken[box]} does. Remove one."
                raise SettingError(problem, section, name)
            taken[box] = name
