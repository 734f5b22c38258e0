"""The solar cells, the battery, and all that draws on them."""

from typing import final

from astro.constants import AU_M
from astro.vector import dot, sub
from dynamics.body import Rotor
from dynamics.box import Box
from dynamics.surfaces import Panel
from dynamics.truth import Magnet, Truth


@final
class Consumers:
    """Each comes with its power: a box's in W, and a coil's in W for a unit of effort squared."""

    def __init__(self, platform_w: float) -> None:
        self.boxes: list[tuple[Box, float]] = []
        self.rods: list[tuple[Magnet, float]] = []
        self.wheels: list[tuple[Rotor, float]] = []
        self._platform_w = platform_w

    def load_w(self) -> float:
        total_w = self._platform_w
        for box, box_w in self.boxes:
            total_w += 0.0 if box.is_off else box_w
        for magnet, per_square in self.rods:
            total_w += per_square * magnet.moment_am2 * magnet.moment_am2
        for rotor, per_square in self.wheels:
            shaft_w = rotor.motor_nm * rotor.speed_rad_s  # braking gives nothing back
            total_w += per_square * rotor.motor_nm * rotor.motor_nm + max(shaft_w, 0.0)
        return total_w


@final
class Power:
    """An empty battery switches every load off, until it has charged to `restart_j`.

    `cells` are panels, each with the W/m² that it gives square to the Sun at 1 AU.
    """

    def __init__(
        self,
        *,
        cells: list[tuple[Panel, float]],
        consumers: Consumers,
        capacity_j: float,
        stored_j: float,
        restart_j: float,
        charge_efficiency: float,
    ) -> None:
        self.capacity_j = capacity_j
        self.stored_j = stored_j
        self.is_on = stored_j > 0.0
        self.solar_w = self.load_w = 0.0
        self._cells = cells
        self._consumers = consumers
        self._restart_j = restart_j
        self._charge_efficiency = charge_efficiency

    def measure(self, truth: Truth) -> None:
        """Sets both powers for the coming step, once the boxes have set their drives."""
        sun, facing_w = truth.sun_body(), 0.0
        for panel, w_m2 in self._cells:
            facing_w += w_m2 * panel.area_m2 * max(dot(panel.normal_body, sun), 0.0)
        to_sun_m = sub(truth.environment.sun_position_m, truth.position_m)
        self.solar_w = facing_w * truth.environment.sunlit * AU_M * AU_M / dot(to_sun_m, to_sun_m)
        self.load_w = self._consumers.load_w() if self.is_on else 0.0

    def step(self, dt_s: float) -> None:
        spare_w = self.solar_w - self.load_w
        gained_j = dt_s * spare_w * (self._charge_efficiency if spare_w > 0.0 else 1.0)
        self.stored_j = min(max(self.stored_j + gained_j, 0.0), self.capacity_j)
        self.is_on = self.stored_j > 0.0 if self.is_on else self.stored_j >= self._restart_j
