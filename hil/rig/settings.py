"""A rig file: what is real, and on which ports. A new driver joins `DRIVERS`."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from hil.files.family import Family
from hil.files.plugin_settings import Socket
from hil.files.settings import Flag, Name, SettingError, Settings, Text
from hil.rig.links.settings import FlightPorts
from hil.rig.ports.settings import Timeout
from hil.rig.real_boxes.nsp_wheel import NspWheelSettings
from hil.rig.real_boxes.part import PartSettings
from hil.rig.real_boxes.stim300 import Stim300Settings
from hil.rig.real_boxes.user_driver import UserDriverSettings
from hil.rig.real_boxes.vn100 import Vn100Settings
from hil.scenario.spacecraft import Spacecraft

DRIVERS = Family(
    "driver",
    [NspWheelSettings, Stim300Settings, Vn100Settings],
    plugins=Socket("driver", UserDriverSettings),
)
DriverSettings = Annotated[PartSettings, DRIVERS]


_PortNumber = Annotated[int, Field(strict=True, ge=1, le=65535)]


class Udp(Settings):
    """Plain CCSDS packets, one in each datagram, for a mission-control system."""

    telemetry_port: _PortNumber | None = None
    """Telemetry and reports are sent to this port."""
    telemetry_host: Text = "127.0.0.1"
    """Of this machine."""
    command_port: _PortNumber | None = None
    """Ground commands are taken on this port."""
    command_host: Text = "127.0.0.1"
    """At this address. Whoever can reach it can command the spacecraft."""


class Rig(Settings):
    description: Text = ""
    """Shown by `hil list`."""
    realtime: Flag = False
    """Paces the run by the clock. Real boxes, `free_running` and a `speed` all imply it."""
    speed: Annotated[float, Field(strict=True, ge=0.01, le=1000)] = 1.0
    """Simulated seconds for each real one."""
    spin_ms: Annotated[float, Field(strict=True, ge=0, le=32)] = 10.0
    """The last part of each wait is busy, since a sleeping core can take milliseconds to wake."""
    abort_after_overruns: Annotated[int, Field(strict=True, ge=1)] | None = None
    """Stops the run after this many in a row. They are only counted if it is left out."""
    wait_s: Timeout | None = None
    """How long a port may take to appear and to answer: 5 s, or 60 s if the rig makes it."""
    flight_computer: FlightPorts | None = None
    """In this process if left out."""
    boxes: dict[Name, DriverSettings] = Field(default_factory=dict)
    """Real boxes, by names of your choice."""
    udp: Udp | None = None
    """Off if left out."""

    @property
    def is_free_running(self) -> bool:
        return self.flight_computer is not None and self.flight_computer.sync == "free_running"

    @property
    def is_paced(self) -> bool:
        return self.realtime or self.speed != 1.0 or bool(self.boxes) or self.is_free_running

    @model_validator(mode="after")
    def _check_sharing(self) -> Self:
        computer = self.flight_computer
        lines = [computer, *computer.box_ports.values()] if computer else []
        users = {line.port: "the flight computer" for line in lines}
        replaced: dict[str, str] = {}
        for name, box in self.boxes.items():
            if users.setdefault(box.port, name) != name:
                raise SettingError(f"is also used by {users[box.port]}.", "boxes", name, "port")
            if name == "flight_computer" or (computer and name in computer.box_ports):
                raise SettingError("is also the name of another link. Rename it.", "boxes", name)
            for emulated in box.stands_for():
                if emulated in replaced:
                    problem = f"stands in for {emulated}, as {replaced[emulated]} does. Remove one."
                    raise SettingError(problem, "boxes", name)
                replaced[emulated] = name
        return self

    def check(self, spacecraft: Spacecraft) -> None:
        for name in self.flight_computer.box_ports if self.flight_computer else ():
            spacecraft.require_box(name, "", "flight_computer", "box_ports", name)
        for name, box in self.boxes.items():
            with SettingError.under("boxes", name):
                box.check(spacecraft)
