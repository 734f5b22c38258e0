"""Tanks whose gas expands at a constant temperature as the propellant goes."""

from typing import final

from astro.matrix import Mat3, add_point_mass, diagonal
from astro.vector import ZERO, Vec3, add_scaled


@final
class BlowDown:
    """`gas_kg` is the mass of propellant that would fill the gas's room in the full tanks."""

    def __init__(self, gas_kg: float, positions_m: list[Vec3]) -> None:
        self.gas_kg = gas_kg
        self.count = len(positions_m)
        inertia, centre_m = diagonal(0.0), ZERO
        for position_m in positions_m:
            inertia = add_point_mass(inertia, 1.0 / self.count, position_m)
            centre_m = add_scaled(centre_m, 1.0 / self.count, position_m)
        self.centre_m: Vec3 = centre_m
        self.inertia_m2: Mat3 = inertia  # of each kilogram

    def pressure(self, used_kg: float) -> float:
        """As a part of the full tanks'. Thrust is in proportion to it."""
        return self.gas_kg / (self.gas_kg + used_kg)

    def used_kg(self, pressure: float) -> float:
        return self.gas_kg * (1.0 / pressure - 1.0)
