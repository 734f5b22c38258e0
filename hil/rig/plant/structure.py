"""Builds a run's body, with its parameter errors: its masses, outside, modes and moving parts."""

import math

import numpy as np

from astro.constants import DEG
from astro.ephemeris import as_matrix
from astro.matrix import Mat3, matrix_sum
from astro.quaternion import Quat, unrotate
from astro.vector import ZERO, Vec3, add_scaled, norm, unit
from dynamics.appendage import Appendage
from dynamics.arm import Arm
from dynamics.body import Body, Rotor
from dynamics.masses import Masses
from dynamics.solar_array import SolarArray
from hil.scenario.boxes.draws import Draws
from hil.scenario.scenario import Scenario
from hil.scenario.structure import ArraySettings


class Structure:
    def __init__(
        self,
        scenario: Scenario,
        draws: Draws,
        rotors: list[Rotor],
        arm: Arm | None,
        motion: tuple[Quat, Vec3],
        sun_inertial: Vec3,
    ) -> None:
        """`motion` is the attitude and the rate at the start."""
        spacecraft, stowed = scenario.spacecraft, scenario.initial.stowed
        percent, used_kg = spacecraft.inertia_sigma_percent, scenario.initial.used_kg(spacecraft)
        self._stretch = [
            math.sqrt(draws.factor(f"{axis}_second_moment", percent)) for axis in "xyz"
        ]
        self._surfaces = [(s, s.panel()) for s in spacecraft.surfaces]
        self._modes = [(m, m.mode()) for m in spacecraft.flex_modes if scenario.environment.flex]
        self.panels = [panel for _, panel in self._surfaces]

        inertia_kg_m2 = self._stretched(spacecraft.inertia_with(stowed, used_kg))
        if arm:
            inertia_kg_m2 = matrix_sum(inertia_kg_m2, arm.shape.inertia_kg_m2)
        free_modes = [mode for m, mode in self._modes if m.while_deployed not in stowed]
        self.body = Body(inertia_kg_m2, rotors, *motion, free_modes, scenario.mass_kg)
        self.body.arm_centre_m = arm.shape.centre_m if arm else ZERO
        tanks, sloshes = next(iter(spacecraft.tanks.values()), None), scenario.environment.slosh
        self.tanks = tanks.liquid(spacecraft.propellant_kg, sloshes) if tanks else None
        self.masses = Masses(
            self.body,
            full_kg=spacecraft.mass_kg,
            full_centre_m=spacecraft.full_centre_m(stowed),
            tanks=tanks.blow_down() if tanks else None,
            propellant_kg=spacecraft.propellant_kg,
            used_kg=used_kg,
            pendulums=tanks.pendulums(_settled(scenario)) if tanks and sloshes else [],
        )
        self.appendages = {
            name: Appendage(
                self.masses,
                part.centre_shift_m,
                self._stretched(part.inertia_change_kg_m2),
                [(p, 0.0, s.area_m2) for s, p in self._surfaces if s.while_deployed == name]
                + [(p, s.area_m2, 0.0) for s, p in self._surfaces if s.while_stowed == name],
                [mode for m, mode in self._modes if m.while_deployed == name],
                name not in stowed,
            )
            for name, part in spacecraft.deployables.items()
        }
        sun_body = unrotate(motion[0], sun_inertial)
        self.arrays = [self._array(*each, sun_body) for each in spacecraft.arrays.items()]

    def _array(self, name: str, given: ArraySettings, sun_body: Vec3) -> SolarArray:
        array = SolarArray(
            name=name,
            axis_body=given.axis,
            pivot_m=given.pivot_m,
            normal_body=given.normal,
            inertia_kg_m2=given.inertia_kg_m2,
            max_rate_rad_s=given.max_rate_deg_s * DEG,
            stops_rad=[DEG * stop for stop in given.stops_deg or ()],
            panels=[panel for s, panel in self._surfaces if s.turns_with == name],
            modes=[mode for m, mode in self._modes if m.turns_with == name],
            appendage=self.appendages.get(given.while_deployed or ""),
        )
        if given.start_deg is not None:
            array.start_at(self.body, given.start_deg * DEG)
        elif array.is_out():
            array.start_at(self.body, array.wanted_rad(sun_body))
        return array

    def _stretched(self, nominal: Mat3) -> Mat3:
        """Along each axis, which can only give an inertia that a body could have."""
        inertia = np.array(nominal)
        second_moments = 0.5 * np.trace(inertia) * np.eye(3) - inertia
        change = second_moments * (np.outer(self._stretch, self._stretch) - 1.0)
        return as_matrix((inertia + np.trace(change) * np.eye(3) - change).tolist())


def _settled(scenario: Scenario) -> Vec3:
    """Where all the thrusters together would settle a liquid."""
    back_n = ZERO
    for thruster in scenario.spacecraft.thrusters.values():
        back_n = add_scaled(back_n, -thruster.force_n, thruster.direction)
    return unit(back_n) if norm(back_n) > 1e-9 else (0.0, 0.0, -1.0)
