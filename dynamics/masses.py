"""Where the mass is: the centre of mass and the inertia, as liquid moves and parts unfold."""

from typing import final

from astro.blow_down import BlowDown
from astro.matrix import Mat3, add_point_mass, diagonal, matrix_plus, matrix_sum
from astro.vector import ZERO, Vec3, add, add_scaled, scale, sub
from dynamics.body import Body
from dynamics.slosh import Pendulum


def drained(
    full_kg: float, full_centre_m: Vec3, tanks: BlowDown | None, used_kg: float
) -> tuple[Vec3, Mat3]:
    """The centre of mass with this much propellant gone, and the change in the inertia about it."""
    return _placed(full_kg, full_centre_m, tanks, used_kg, [])


def _placed(
    full_kg: float,
    full_centre_m: Vec3,
    tanks: BlowDown | None,
    used_kg: float,
    bobs: list[Pendulum],
) -> tuple[Vec3, Mat3]:
    if tanks is None:  # the propellant is then at the centre of mass
        return full_centre_m, diagonal(0.0)
    moment_kg_m = add_scaled(scale(full_kg, full_centre_m), -used_kg, tanks.centre_m)
    change_kg_m2 = add_point_mass(diagonal(0.0), full_kg, full_centre_m)
    change_kg_m2 = matrix_plus(change_kg_m2, -used_kg, tanks.inertia_m2)
    for bob in bobs:
        moment_kg_m = add_scaled(moment_kg_m, bob.mass_kg * bob.length_m, bob.hanging)
        change_kg_m2 = add_point_mass(change_kg_m2, -bob.mass_kg, bob.pivot_m)
        change_kg_m2 = add_point_mass(change_kg_m2, bob.mass_kg, bob.place_m())
    centre_m = scale(1.0 / (full_kg - used_kg), moment_kg_m)
    return centre_m, add_point_mass(change_kg_m2, used_kg - full_kg, centre_m)


@final
class Masses:
    """It keeps the body's centre of mass and inertia true.

    `full_centre_m` is the centre of mass if the tanks were full. The body's inertia must already
    allow for `used_kg`.
    """

    def __init__(
        self,
        body: Body,
        *,
        full_kg: float,
        full_centre_m: Vec3,
        tanks: BlowDown | None,
        propellant_kg: float,
        used_kg: float,
        pendulums: list[Pendulum],
    ) -> None:
        self.pendulums = pendulums
        self._body = body
        self._full_kg = full_kg
        self._full_centre_m = full_centre_m
        self._tanks = tanks
        self._propellant_kg = propellant_kg  # when full
        self._used_kg = used_kg
        self._change_kg_m2 = drained(full_kg, full_centre_m, tanks, used_kg)[1]
        self._before_rad_s = self._gained_rad_s = ZERO  # in the body's last step
        body.mass_kg = full_kg - used_kg
        body.add_modes([mode for pendulum in pendulums for mode in pendulum.modes])
        self.drain(0.0)

    def drain(self, spent_kg: float) -> Vec3:
        """Returns how far the centre of mass has moved in the body."""
        body, before_m = self._body, self._body.centre_m
        self._used_kg += spent_kg
        body.mass_kg = self._full_kg - self._used_kg
        if self._tanks is not None:
            left_kg = max(self._propellant_kg - self._used_kg, 0.0)
            fill = left_kg / (self._propellant_kg + self._tanks.gas_kg)
            for pendulum in self.pendulums:
                pendulum.fill(body, left_kg / self._tanks.count, fill)
        body.shed(self._place())
        return sub(body.centre_m, before_m)

    def unfold(self, centre_shift_m: Vec3, inertia_change_kg_m2: Mat3) -> None:
        """Both are as they would be with full tanks."""
        self._full_centre_m = add(self._full_centre_m, centre_shift_m)
        self._body.reshape(matrix_sum(self._place(), inertia_change_kg_m2))

    def begin_swing(self, force_body_n: Vec3, dt_s: float) -> Vec3:
        """Before the body's step. Returns the force with the pendulums' own added."""
        self._swing(0.5 * dt_s)
        body, own_n = self._body, ZERO
        self._before_rad_s, felt_m_s2 = body.rate_rad_s, scale(1.0 / body.mass_kg, force_body_n)
        middle_rad_s = add_scaled(body.rate_rad_s, 0.5, self._gained_rad_s)
        for pendulum in self.pendulums:
            own_n = add(own_n, pendulum.drive(body.centre_m, middle_rad_s, felt_m_s2))
        return add(force_body_n, own_n)

    def end_swing(self, dt_s: float) -> None:
        self._gained_rad_s = sub(self._body.rate_rad_s, self._before_rad_s)
        for pendulum in self.pendulums:
            pendulum.end_step()
        self._swing(0.5 * dt_s)

    def _swing(self, dt_s: float) -> None:
        for pendulum in self.pendulums:
            pendulum.swing(dt_s)
        self._body.reshape(self._place())

    def _place(self) -> Mat3:
        """Moves the body's centre of mass, and returns the inertia that it should now have."""
        rest_kg_m2 = matrix_plus(self._body.inertia_kg_m2, -1.0, self._change_kg_m2)
        self._body.centre_m, self._change_kg_m2 = _placed(
            self._full_kg, self._full_centre_m, self._tanks, self._used_kg, self.pendulums
        )
        return matrix_sum(rest_kg_m2, self._change_kg_m2)
