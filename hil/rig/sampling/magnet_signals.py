"""The truth signals of permanent magnets and hysteresis rods."""

import math
from typing import final

from astro.constants import DEG
from astro.vector import angle_between, norm
from dynamics.passive_magnets import HysteresisRod, PassiveMagnets
from dynamics.signals import Gauge, Named, Samples
from dynamics.truth import Truth
from icd.schema import VECTOR


@final
class MagnetGauge(Gauge):
    def __init__(self, truth: Truth, passive: PassiveMagnets) -> None:
        super().__init__(
            [
                Named(
                    "magnet_angle_deg",
                    "The angle between the permanent magnets' dipole and the geomagnetic field.",
                ),
                Named(
                    "magnet_torque_nm",
                    "The torque of the permanent magnets and the hysteresis rods, in body axes.",
                    VECTOR,
                ),
            ]
        )
        self._truth = truth
        self._passive = passive

    def measure(self, out: Samples) -> None:
        dipole_am2 = self._passive.permanent_am2
        angle_rad = angle_between(dipole_am2, self._truth.field_body_t())
        out.add(angle_rad / DEG if norm(dipole_am2) > 0.0 else math.nan)
        out.add_vector(self._passive.torque_nm)


@final
class HysteresisGauge(Gauge):
    def __init__(self, rod: HysteresisRod) -> None:
        super().__init__([Named("hysteresis_dipole_am2", "The hysteresis rod's dipole.")])
        self._rod = rod

    def measure(self, out: Samples) -> None:
        out.add(self._rod.moment_am2)
