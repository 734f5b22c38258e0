"""Runs a `hil.Driver`, which edits one box's packets, as a driver of any other kind."""

import copy
from typing import Self

from hil.rig.plant.assembly import Plant
from hil.rig.plugins.api import Driver
from hil.rig.plugins.box_driver import BoxDriver
from hil.rig.plugins.box_hosts import PluginTap


class PacketDriver(BoxDriver):
    def __init__(self, plugin: Driver) -> None:
        super().__init__(plugin.settings)
        self.plugin = plugin

    def __copy__(self) -> Self:
        spare = copy.copy(self.plugin)
        spare._outgoing = bytearray()
        return type(self)(spare)

    def tap(self, plant: Plant, name: str, box: str) -> None:
        tap = PluginTap(self.plugin, name, plant.seed, plant.clock, has_probes=False)
        plant.boxes[box].taps.append(tap)

    def receive(self, data: bytes) -> bool:
        return bool(self.plugin.receive(data))

    def step(self) -> None:
        if self.plugin._outgoing:
            self.write(bytes(self.plugin._outgoing))
            self.plugin._outgoing.clear()

    def idle(self) -> None:
        self.plugin._outgoing.clear()
        self.plugin.idle()
        self.step()
