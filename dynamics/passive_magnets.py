"""Magnetic control with no power: permanent magnets, and rods of soft alloy that damp."""

import math
from typing import Final, final

from astro.geomagnetism import dipole_field_t
from astro.vector import ZERO, Vec3, add, add_scaled, clamp, cross, dot, scale, sub

MU_0_T_M_A: Final = 4e-7 * math.pi


@final
class HysteresisRod:
    """Flatley and Henretty's model (1995), with p = 2 and q0 = 0.

    The flux density is (2/π) Bs atan(k Y), where Y trails the field H by up to the coercivity.
    In Y their equation has a closed solution, so the loop does not depend on the step.
    """

    def __init__(
        self,
        *,
        name: str,
        axis_body: Vec3,
        position_body_m: Vec3,
        volume_m3: float,
        coercivity_a_m: float,
        remanence_t: float,
        saturation_t: float,
    ) -> None:
        self.name = name
        self.axis_body = axis_body
        self.position_body_m = position_body_m
        self.moment_am2 = 0.0
        self._am2_per_rad = 2.0 / math.pi * saturation_t * volume_m3 / MU_0_T_M_A
        self._coercivity_a_m = coercivity_a_m
        self._k_m_a = math.tan(0.5 * math.pi * remanence_t / saturation_t) / coercivity_a_m
        self._field_a_m = self._trail_a_m = 0.0

    def magnetise(self, field_a_m: float) -> None:
        """Takes the field along its axis from its last value straight to this one."""
        change_a_m, width_a_m = field_a_m - self._field_a_m, 2.0 * self._coercivity_a_m
        sense = 1.0 if change_a_m > 0.0 else -1.0
        across = 0.5 + sense * self._trail_a_m / width_a_m  # 1 on the branch that it is heading for
        step = math.tanh(abs(change_a_m) / width_a_m)
        across = (across + step) / (1.0 + across * step)
        self._field_a_m = field_a_m
        self._trail_a_m = sense * clamp(across - 0.5, 0.5) * width_a_m
        self.moment_am2 = self._am2_per_rad * math.atan(self._k_m_a * (field_a_m - self._trail_a_m))


@final
class PassiveMagnets:
    """`magnets` are each permanent magnet's dipole and position. The rods feel only the Earth."""

    def __init__(self, magnets: list[tuple[Vec3, Vec3]], rods: list[HysteresisRod]) -> None:
        self.rods = rods
        self.permanent_am2 = self.torque_nm = ZERO
        self._magnets = magnets
        for dipole_am2, _ in magnets:
            self.permanent_am2 = add(self.permanent_am2, dipole_am2)

    def turn_in(self, field_body_t: Vec3) -> None:
        dipole_am2 = self.permanent_am2
        for rod in self.rods:
            rod.magnetise(dot(rod.axis_body, field_body_t) / MU_0_T_M_A)
            dipole_am2 = add_scaled(dipole_am2, rod.moment_am2, rod.axis_body)
        self.torque_nm = cross(dipole_am2, field_body_t)

    def own_field_t(self, position_body_m: Vec3) -> Vec3:
        field_t = ZERO
        for dipole_am2, at_m in self._magnets:
            field_t = add(field_t, dipole_field_t(dipole_am2, sub(position_body_m, at_m)))
        for rod in self.rods:
            offset_m = sub(position_body_m, rod.position_body_m)
            field_t = add(field_t, dipole_field_t(scale(rod.moment_am2, rod.axis_body), offset_m))
        return field_t
