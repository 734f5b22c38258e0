"""A spacecraft without its flight software, and the checks that its parts fit together."""

from collections.abc import Iterable
from typing import Self

import numpy as np
from pydantic import model_validator

from astro.matrix import Mat3, matrix_plus, matrix_sum, spans_space
from astro.vector import ZERO, Vec3, sub
from dynamics.masses import drained
from hil.files.settings import (
    NonNegative,
    SettingError,
)
from hil.scenario.boxes.arm import ArmSettings
from hil.scenario.boxes.registry import Boxes
from hil.scenario.rendezvous import Docking
from hil.scenario.structure import Structure
from icd.ccsds import UNITS

# Faults and links use these beside the boxes' names.
_RESERVED_NAMES = (
    "boxes",
    "ground",
    "flight_computer",
    "computer",
    "environment",
    "thrusters",
    "none",
)


class Hardware(Boxes, Structure):
    propellant_kg: NonNegative = 0.0
    """The propellant's mass, which is part of `mass_kg`. The thrusters stop when it is spent."""
    docking: Docking | None = None
    """The docking ports and navigation of a spacecraft that flies to another."""

    @property
    def arm(self) -> ArmSettings | None:
        return next(iter(self.arms.values()), None)

    @property
    def joints(self) -> list[str]:
        return list(self.arm.joints) if self.arm else []

    def spans_space(self, section: str) -> bool:
        """Whether the gyros, the wheels or the rods reach all three axes."""
        return spans_space([box.axis for box in getattr(self, section).values()])

    def require_arm(self, *at: str | int) -> ArmSettings:
        if self.arm is None:
            raise SettingError("needs a spacecraft with an arm, such as ets7-arm.", *at)
        return self.arm

    def inertia_with(self, stowed: Iterable[str], used_kg: float) -> Mat3:
        inertia, stowed = self.inertia_kg_m2, dict.fromkeys(stowed)
        for name in stowed:
            inertia = matrix_plus(inertia, -1.0, self.deployables[name].inertia_change_kg_m2)
        for tanks in self.tanks.values():
            full = (self.mass_kg, self.full_centre_m(stowed))
            inertia = matrix_sum(inertia, drained(*full, tanks.blow_down(), used_kg)[1])
        return inertia

    def full_centre_m(self, stowed: Iterable[str]) -> Vec3:
        """The centre of mass with the tanks full."""
        centre_m = ZERO
        for name in dict.fromkeys(stowed):
            centre_m = sub(centre_m, self.deployables[name].centre_shift_m)
        return centre_m

    @model_validator(mode="after")
    def _check_hardware(self) -> Self:
        self._check_inertia()
        self._check_boxes()
        if self.propellant_kg >= self.mass_kg:
            raise SettingError("must be less than mass_kg, which includes it.", "propellant_kg")
        self._check_deployables()
        self.check_moving_parts(self.mass_kg - self.propellant_kg)
        if self.docking and not self.thrusters:
            raise SettingError("is missing. Docking needs them.", "thrusters")
        return self

    def _check_inertia(self) -> None:
        inertia = np.array(self.inertia_kg_m2)
        if not np.allclose(inertia, inertia.T, rtol=0.0, atol=1e-9 * np.abs(inertia).max()):
            raise SettingError("is not symmetric. Check the products of inertia.", "inertia_kg_m2")
        small, middle, large = np.linalg.eigvalsh(inertia)
        if small <= 1e-9 or large > (small + middle) * (1.0 + 1e-9):
            raise SettingError(
                f"is impossible: its principal moments are {small:.6g}, {middle:.6g} and "
                f"{large:.6g}. Each must be above zero, and at most the sum of the other two.",
                "inertia_kg_m2",
            )
        for index, mode in enumerate(self.flex_modes):
            inertia -= np.outer(mode.coupling_sqrt_kg_m2, mode.coupling_sqrt_kg_m2)
            if np.linalg.eigvalsh(inertia)[0] < 0.55 * small:
                problem = (
                    "takes too much of the spacecraft's inertia, which includes it. Check both."
                )
                raise SettingError(problem, "flex_modes", index, "coupling_sqrt_kg_m2")
        for name, wheel in self.wheels.items():
            inertia -= wheel.inertia_kg_m2 * np.outer(wheel.axis, wheel.axis)
            if np.linalg.eigvalsh(inertia)[0] < 0.5 * small:
                problem = (
                    "is too large for the spacecraft's inertia, which includes it. Check both."
                )
                raise SettingError(problem, "wheels", name, "inertia_kg_m2")

    def _check_deployables(self) -> None:
        for section in ("surfaces", "flex_modes"):
            for index, part in enumerate(getattr(self, section)):
                for key in ("while_deployed", "while_stowed"):
                    if name := getattr(part, key, None):
                        self.require_box(name, "deployables", section, index, key)
        for name, array in self.arrays.items():
            if array.while_deployed:
                self.require_box(
                    array.while_deployed, "deployables", "arrays", name, "while_deployed"
                )
        for name, part in self.deployables.items():
            if not np.allclose(part.inertia_change_kg_m2, np.transpose(part.inertia_change_kg_m2)):
                raise SettingError("is not symmetric.", "deployables", name, "inertia_change_kg_m2")
        least = np.linalg.eigvalsh(self.inertia_with(self.deployables, self.propellant_kg))[0]
        if least < 0.05 * np.linalg.eigvalsh(self.inertia_kg_m2)[0]:
            problem = (
                "leaves next to nothing once all is stowed and the tanks are empty. Check them."
            )
            raise SettingError(problem, "inertia_kg_m2")

    def _check_boxes(self) -> None:
        sections: dict[str, str] = {}
        for section, unit, name, _ in self.boxes():
            if unit >= UNITS:
                raise SettingError(f"holds more than {UNITS} boxes. Remove some.", section)
            if name in _RESERVED_NAMES:
                raise SettingError("is a reserved name. Choose another.", section, name)
            if sections.setdefault(name, section) != section:
                raise SettingError(
                    f"is also among the {sections[name]}. Rename one.", section, name
                )
        for section in ("magnets", "hysteresis_rods"):
            for name in getattr(self, section):
                if sections.setdefault(name, section) != section:
                    raise SettingError(
                        f"is also among the {sections[name]}. Rename one.", section, name
                    )
        parts = (self.rods, self.magnets, self.hysteresis_rods)
        places = {name: part.position_m for each in parts for name, part in each.items()}
        for name, magnetometer in self.magnetometers.items():
            for rod_name, position_m in places.items():
                if np.linalg.norm(np.subtract(magnetometer.position_m, position_m)) < 0.005:
                    problem = f"is inside {rod_name}. Move one of them."
                    raise SettingError(problem, "magnetometers", name, "position_m")
