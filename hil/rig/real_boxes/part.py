"""The base of every real box, and of its settings in a rig file."""

import time

from astro.clock import Clock
from dynamics.signals import Probe
from hil.errors import LinkError
from hil.files.settings import Settings
from hil.rig.plant.assembly import Plant
from hil.rig.ports.meter import LinkMeter
from hil.rig.ports.opening import open_port
from hil.rig.ports.patience import Patience, wait_for_port_s
from hil.rig.ports.port import Port
from hil.rig.ports.settings import Baud, PortName, Timeout
from hil.scenario.spacecraft import Spacecraft


class PartSettings(Settings):
    driver: str
    port: PortName
    """Any name that pyserial takes."""
    baud: Baud | None = None
    """The maker's usual rate if left out."""
    timeout_s: Timeout = 1.0
    """The run stops if the box gives no usable data for this long."""

    @property
    def line_baud(self) -> int:
        raise NotImplementedError

    def needed_baud(self, clock: Clock) -> float:
        """In real time."""
        raise NotImplementedError

    def other_ports(self) -> list[tuple[str, int]]:
        """Each one's name and baud rate."""
        return []

    def stands_for(self) -> list[str]:
        """Names of the spacecraft's boxes."""
        raise NotImplementedError

    def check(self, spacecraft: Spacecraft) -> None:
        """Raises SettingError if it names what this spacecraft does not have."""

    def build(self, name: str, spacecraft: Spacecraft, plant: Plant) -> "Part":
        raise NotImplementedError

    def identify(self, port: Port, wait_s: float) -> str | None:
        """What answers on this port, in words. It must set nothing moving."""
        raise NotImplementedError


class Part:
    """After `open`, `prepare` runs at the tick rate until the run starts.

    Then `read` and `write` run before and after each tick. None of the three may wait.
    """

    def __init__(self, name: str, settings: PartSettings, clock: Clock) -> None:
        self.clock = clock
        self.name = name
        self.meter = LinkMeter(name, settings.port, settings.line_baud)
        self._timeout_s = settings.timeout_s
        self._heard_at: float | None = None

    def open(self, wait_s: float | None) -> None:
        self._port = open_port(self.meter.port, self.meter.baud, wait_for_port_s(wait_s))
        self._patience = Patience(self._port, wait_s, self.name)

    def prepare(self) -> str:
        """What it is still waiting for, in words. Empty once it is ready."""
        raise NotImplementedError

    def read(self, tick: int) -> None:
        raise NotImplementedError

    def write(self, tick: int) -> None:
        pass

    def make_safe(self) -> None:
        """Raises LinkError if an actuator may still be driven."""

    def close(self) -> None:
        self._port.close()

    def probes(self) -> list[tuple[str, Probe]]:
        return []

    def _receive(self, timeout_s: float = 0.0) -> bytes:
        data = self._port.read(timeout_s)
        self.meter.received_bytes += len(data)
        return data

    def _send(self, data: bytes) -> None:
        self.meter.sent_bytes += len(data)
        self._port.write(data)

    def _note_heard(self, is_heard: bool) -> None:
        if is_heard:
            self._heard_at = time.monotonic()
        elif self._heard_at is None:
            self._patience.check(self.meter.received_bytes)
        elif time.monotonic() - self._heard_at > self._timeout_s:
            raise self._failure(
                f"has given no usable data for {self._timeout_s:g} s. Check its power and cable."
            )

    def _failure(self, problem: str) -> LinkError:
        return LinkError(f"{self._port.name}: {self.name} {problem}")
