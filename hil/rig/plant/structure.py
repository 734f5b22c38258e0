"""Builds a run's body, with its parameter errors: inertia, outside, modes and appendages."""

import math

import numpy as np

from astro.constants import TURN
from astro.ephemeris import as_matrix
from astro.matrix import Mat3
from dynamics.appendage import Appendage
from dynamics.flex import FlexMode
from hil.scenario.boxes.draws import Draws
from hil.scenario.scenario import Scenario


class Structure:
    def __init__(self, scenario: Scenario, draws: Draws) -> None:
        spacecraft, stowed = scenario.spacecraft, scenario.initial.stowed
        percent = spacecraft.inertia_sigma_percent
        self._stretch = [
            math.sqrt(draws.factor(f"{axis}_second_moment", percent)) for axis in "xyz"
        ]
        self.inertia_kg_m2 = self._stretched(
            spacecraft.inertia_with(stowed, scenario.initial.used_kg(spacecraft))
        )
        surfaces = [(s, s.panel()) for s in spacecraft.surfaces]
        modes = [
            (m.while_deployed, FlexMode(m.coupling_sqrt_kg_m2, TURN * m.frequency_hz, m.damping))
            for m in spacecraft.flex_modes
            if scenario.environment.flex
        ]
        self.panels = [panel for _, panel in surfaces]
        self.free_modes = [mode for owner, mode in modes if owner not in stowed]
        self.appendages = [
            Appendage(
                self._stretched(part.inertia_change_kg_m2),
                [(panel, 0.0, s.area_m2) for s, panel in surfaces if s.while_deployed == name]
                + [(panel, s.area_m2, 0.0) for s, panel in surfaces if s.while_stowed == name],
                [mode for owner, mode in modes if owner == name],
                name not in stowed,
            )
            for name, part in spacecraft.deployables.items()
        ]

    def _stretched(self, nominal: Mat3) -> Mat3:
        """Along each axis, which can only give an inertia that a body could have."""
        inertia = np.array(nominal)
        second_moments = 0.5 * np.trace(inertia) * np.eye(3) - inertia
        change = second_moments * (np.outer(self._stretch, self._stretch) - 1.0)
        return as_matrix((inertia + np.trace(change) * np.eye(3) - change).tolist())
