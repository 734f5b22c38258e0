"""Gives a user's driver its serial port."""

import time

from astro.clock import Clock
from dynamics.signals import Probe
from hil.errors import InputError, LinkError
from hil.files.user_code import blaming, plugin_class, started
from hil.rig.plant.assembly import Plant
from hil.rig.plugins.box_hosts import PluginTap, plugin_probes
from hil.rig.ports.port import Port
from hil.rig.real_boxes.part import Part, PartSettings
from hil.scenario.spacecraft import Spacecraft

_LISTEN_S = 1 / 32


class UserDriverSettings(PartSettings):
    box: str
    """The spacecraft's box that it stands in for."""

    @property
    def line_baud(self) -> int:
        return self.baud or int(plugin_class(self).baud)

    def needed_baud(self, clock: Clock) -> float:
        return 0.0

    def stands_for(self) -> list[str]:
        return [self.box]

    def check(self, spacecraft: Spacecraft) -> None:
        spacecraft.require_box(self.box, "", "box")

    def build(self, name: str, spacecraft: Spacecraft, plant: Plant) -> Part:
        return DriverHost(name, self, plant)

    def identify(self, port: Port, wait_s: float) -> str | None:
        """It only listens: what the driver would write might set something moving."""
        plugin, deadline = started(self), time.monotonic() + wait_s
        while time.monotonic() < deadline:
            data = port.read(_LISTEN_S)
            with blaming(self.driver):
                if plugin.receive(data):
                    return f"data that {self.driver} accepts"
        return None


class DriverHost(Part):
    def __init__(self, name: str, settings: UserDriverSettings, plant: Plant) -> None:
        super().__init__(name, settings, plant.clock)
        self._plugin = started(settings)
        self._box = settings.box
        plant.boxes[settings.box].taps.append(
            PluginTap(self._plugin, name, plant.seed, plant.clock, has_probes=False)
        )

    def prepare(self) -> str:
        self.read(0)
        self.write(0)
        return "to answer" if self._heard_at is None else ""

    def read(self, tick: int) -> None:
        data = self._receive()
        with blaming(f"{type(self._plugin).__name__}.receive", self.clock.seconds(tick)):
            is_usable = bool(self._plugin.receive(data))
        self._note_heard(is_usable)

    def write(self, tick: int) -> None:
        if data := bytes(self._plugin._outgoing):
            self._plugin._outgoing.clear()
            self._send(data)

    def make_safe(self) -> None:
        self._plugin._outgoing.clear()
        try:
            with blaming(f"{type(self._plugin).__name__}.idle"):
                self._plugin.idle()
        except InputError as error:
            raise LinkError(f"{error} {self.name} may not be idle.") from None
        self.write(0)

    def probes(self) -> list[tuple[str, Probe]]:
        return [(self._box, probe) for probe in plugin_probes(self._plugin)]
