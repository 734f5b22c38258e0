"""The on-board models of time, orbit, Sun and geomagnetic field, all loaded by command."""

from typing import Final, final

from astro.constants import DAY_S, TURN
from astro.geomagnetism import FieldModel
from astro.gravity import orbit_step
from astro.light import approximate_earth_velocity_m_s, approximate_sun_position_m
from astro.matrix import apply, apply_transposed, turned_about_z
from astro.vector import Z_AXIS, ZERO, Vec3, add, unit
from icd.clock import TICK_S

GRAVITY_DEGREE: Final = 2


@final
class World:
    """J2000 throughout. The Earth turns about Z: precession would move the field by under 0.3°."""

    def __init__(self) -> None:
        self.has_clock = False
        self.has_orbit = False
        self.position_m = self.velocity_m_s = ZERO
        self.sun_inertial = self.field_inertial_t = self.observer_velocity_m_s = ZERO
        self._tick = 0
        self._tt_s = self._ut1_s = 0.0
        self._field_model = FieldModel([0.0, 0.0, 0.0])

    def set_clock(self, tt_s: float, ut1_s: float, tick: int) -> None:
        self._tt_s, self._ut1_s, self.has_clock = tt_s, ut1_s, True
        self.advance(tick)

    def set_orbit(self, position_m: Vec3, velocity_m_s: Vec3, state_tick: int) -> None:
        self.position_m, self.velocity_m_s, self.has_orbit = position_m, velocity_m_s, True
        self._tick = state_tick

    def set_field_model(self, gauss_nt: list[float]) -> None:
        self._field_model = FieldModel(gauss_nt)

    def advance(self, tick: int) -> None:
        if self.has_orbit:
            elapsed_s = (tick - self._tick) * TICK_S
            self.position_m, self.velocity_m_s = coast(
                self.position_m, self.velocity_m_s, elapsed_s
            )
        self._tick = tick
        if self.has_clock:
            tt_s = self.tt_s()
            self.sun_inertial = unit(approximate_sun_position_m(tt_s))
            self.observer_velocity_m_s = add(
                approximate_earth_velocity_m_s(tt_s), self.velocity_m_s
            )
            if self.has_orbit:
                self.field_inertial_t = self.field_ahead_t(self.position_m, 0.0)

    def tt_s(self) -> float:
        return self._tt_s + self._tick * TICK_S

    def field_ahead_t(self, position_m: Vec3, ahead_s: float) -> Vec3:
        days = (self._ut1_s + self._tick * TICK_S + ahead_s) / DAY_S
        to_fixed = turned_about_z(TURN * (0.7790572732640 + 1.00273781191135448 * days))
        return apply_transposed(to_fixed, self._field_model.field_t(apply(to_fixed, position_m)))


def coast(position_m: Vec3, velocity_m_s: Vec3, duration_s: float) -> tuple[Vec3, Vec3]:
    """The state after this long under J2 gravity, in steps of at most a minute."""
    steps = int(duration_s / 60.0) + 1
    for _ in range(steps):
        position_m, velocity_m_s = orbit_step(
            position_m, velocity_m_s, ZERO, Z_AXIS, GRAVITY_DEGREE, duration_s / steps
        )
    return position_m, velocity_m_s
