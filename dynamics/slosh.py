"""Lateral slosh in a spherical tank, as a pendulum that hangs from the tank's centre."""

import math
from typing import Final, final

from astro.quaternion import from_rotation_vector, rotate
from astro.vector import (
    ZERO,
    Vec3,
    add,
    add_scaled,
    cross,
    dot,
    norm,
    perpendicular,
    scale,
    sub,
    unit,
)
from dynamics.body import Body
from dynamics.flex import FlexMode

# The first mode of an ideal liquid has ω² R/g = this over √(2 − depth/R), at depths of 0, 0.2 R, …
_FIRST_MODE: Final = [1.414, 1.439, 1.465, 1.494, 1.525, 1.560, 1.599, 1.645, 1.699, 1.771, 1.948]
_DEEPEST: Final = 1.98
_LEAST_KG: Final = 1e-9


def sphere_pendulum(fill: float) -> tuple[float, float]:
    """For this part of the volume: the length in radii, and the part of the liquid that swings.

    The length gives the first mode's frequency. The mass then puts the centre of a steadily tilted
    liquid where it is.
    """
    depth = min(1.0 - 2.0 * math.sin(math.asin(1.0 - 2.0 * fill) / 3.0), _DEEPEST)
    index = int(5.0 * depth)
    low, high = _FIRST_MODE[index], _FIRST_MODE[index + 1]
    length = math.sqrt(2.0 - depth) / (low + (high - low) * (5.0 * depth - index))
    centroid = 0.75 * (2.0 - depth) * (2.0 - depth) / (3.0 - depth)
    return length, centroid / length


@final
class Pendulum:
    """It swings through any angle. To the body it is two modes across its rod, which turn with it.

    A `length_m` or a `swinging` part of 0 follows from the fill.
    """

    def __init__(
        self,
        *,
        pivot_m: Vec3,
        hanging: Vec3,
        radius_m: float,
        damping: float,
        length_m: float,
        swinging: float,
    ) -> None:
        self.pivot_m = pivot_m
        self.hanging = hanging
        self.mass_kg = _LEAST_KG
        self.length_m = radius_m
        self.modes = [FlexMode(ZERO, 0.0, 0.0), FlexMode(ZERO, 0.0, 0.0)]
        self._across = perpendicular(hanging)
        self._radius_m = radius_m
        self._damping = damping
        self._given_length_m = length_m
        self._given_swinging = swinging
        self._before_m_s = self._gained_m_s = ZERO  # in the body's last step

    def place_m(self) -> Vec3:
        return add_scaled(self.pivot_m, self.length_m, self.hanging)

    def velocity_m_s(self) -> Vec3:
        """Against the body."""
        first, second = self.modes[0], self.modes[1]
        momentum = add_scaled(
            scale(first.speed, first.moving_body), second.speed, second.moving_body
        )
        return scale(1.0 / self.mass_kg, momentum)

    def fill(self, body: Body, liquid_kg: float, fill: float) -> None:
        """What is left keeps its speed."""
        length, swinging = sphere_pendulum(fill)
        mass_kg = max((self._given_swinging or swinging) * liquid_kg, _LEAST_KG)
        for mode in self.modes:
            change = mode.speed * (math.sqrt(mass_kg / self.mass_kg) - 1.0)
            mode.speed += change
            body.momentum_body_nms = add_scaled(body.momentum_body_nms, change, mode.coupling_body)
        self.mass_kg, self.length_m = mass_kg, self._given_length_m or length * self._radius_m
        self._shape_modes()

    def swing(self, dt_s: float) -> None:
        turn_rad = scale(dt_s / self.length_m, cross(self.hanging, self.velocity_m_s()))
        turn = from_rotation_vector(turn_rad)
        self.hanging = unit(rotate(turn, self.hanging))
        across = rotate(turn, self._across)
        self._across = unit(add_scaled(across, -dot(across, self.hanging), self.hanging))
        self._shape_modes()

    def drive(self, centre_m: Vec3, rate_rad_s: Vec3, felt_m_s2: Vec3) -> Vec3:
        """Sets the forces of a turning frame and of damping, for the middle of the coming step.

        Returns what its motion adds to the force on the whole spacecraft.
        """
        self._before_m_s = self.velocity_m_s()
        middle_m_s = add_scaled(self._before_m_s, 0.5, self._gained_m_s)
        inward_m_s2 = cross(rate_rad_s, cross(rate_rad_s, sub(self.place_m(), centre_m)))
        coriolis_m_s2 = scale(2.0, cross(rate_rad_s, middle_m_s))
        whirl_m_s2 = dot(middle_m_s, middle_m_s) / self.length_m
        frequency_rad_s = math.sqrt(
            (norm(add(felt_m_s2, inward_m_s2)) + whirl_m_s2) / self.length_m
        )
        lag_m_s2 = add_scaled(
            add(inward_m_s2, coriolis_m_s2), 2.0 * self._damping * frequency_rad_s, middle_m_s
        )
        for mode in self.modes:
            mode.drive = -dot(mode.moving_body, lag_m_s2)
        return scale(-self.mass_kg, add_scaled(coriolis_m_s2, -whirl_m_s2, self.hanging))

    def end_step(self) -> None:
        self._gained_m_s = sub(self.velocity_m_s(), self._before_m_s)

    def _shape_modes(self) -> None:
        way, place_m = scale(math.sqrt(self.mass_kg), self._across), self.place_m()
        for mode in self.modes:
            # Its displacement is in `hanging`.
            mode.moving_body, mode.turning_body, mode.displacement = way, cross(place_m, way), 0.0
            way = cross(self.hanging, way)
