"""Propellant that feeds the thrusters, and sloshes: ISAS Report 121, app. D."""

import math
from typing import final

from astro.blow_down import BlowDown
from astro.matrix import apply
from astro.vector import ZERO, Vec3, cross, dot, scale
from dynamics.body import Body


@final
class Tanks:
    """Equal spheres. `slosh_model` is empty if the liquid is to lose no energy."""

    def __init__(
        self,
        *,
        blow_down: BlowDown,
        full_kg: float,
        radius_m: float,
        viscosity_m2_s: float,
        slosh_model: str,
    ) -> None:
        self.blow_down = blow_down
        self.full_kg = full_kg
        self.slosh_model = slosh_model
        self._radius_m = radius_m
        self._viscosity_m2_s = viscosity_m2_s

    def pressure(self, propellant_kg: float) -> float:
        return self.blow_down.pressure(self.full_kg - propellant_kg)

    def slosh_nms(self, body: Body, propellant_kg: float) -> Vec3:
        """The liquid's momentum against the body, as an energy sink for a spin about Z.

        It takes energy and no momentum, so that the nutation changes at the rate of eq. D.12.
        """
        inertia, rate_rad_s = body.inertia_kg_m2, body.rate_rad_s
        axial, across = inertia[2][2], math.sqrt(inertia[0][0] * inertia[1][1])
        ratio, momentum_nms = axial / across, apply(inertia, rate_rad_s)
        gap, square = abs(1.0 - ratio), dot(momentum_nms, momentum_nms)
        if gap < 1e-3 or square < 1e-12:
            return ZERO
        layer_m_s = math.sqrt(2.0 * gap * abs(rate_rad_s[2]) * self._viscosity_m2_s)
        per_s = propellant_kg * self._radius_m * layer_m_s / (self._alpha(ratio, gap) * axial)
        return scale(
            per_s * axial / (gap * square), apply(inertia, cross(rate_rad_s, momentum_nms))
        )

    def _alpha(self, ratio: float, gap: float) -> float:
        """Eq. D.14 to D.17."""
        if self.slosh_model == "metzer":
            return 1.0 / gap
        if self.slosh_model == "rigid_interior":
            return 1.0 / math.sqrt(gap)
        return (1.0 if self.slosh_model == "pendulum" else 2.0) * gap / (ratio * ratio)
