"""The on-board models of time, orbit, Sun and geomagnetic field, all loaded by command."""

from typing import Final, final

from astro.clock import Clock
from astro.constants import ARCSEC, DAY_S, EARTH_RATE_RAD_S, TURN
from astro.geomagnetism import FieldModel
from astro.gravity import orbit_step
from astro.light import approximate_earth_velocity_m_s, approximate_sun_position_m
from astro.matrix import Mat3, apply, apply_transposed, product, turned_about_z
from astro.site import NO_SITE
from astro.vector import Z_AXIS, ZERO, Vec3, add, add_scaled, cross, unit
from icd.limits import GPS_AT_J2000_S, TT_LESS_GPS_S
from icd.packets import GpsFix

GRAVITY_DEGREE: Final = 2


@final
class World:
    """J2000 throughout. The Earth's pole precesses; its nutation, under 10″, is left out."""

    def __init__(
        self,
        clock: Clock,
    ) -> None:
        self._clock = clock
        self.has_clock = False
        self.has_orbit = False
        self.position_m = self.velocity_m_s = ZERO
        self.sun_inertial = self.field_inertial_t = self.observer_velocity_m_s = ZERO
        self.site = NO_SITE  # the ground target, once there is one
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
            elapsed_s = (tick - self._tick) * self._clock.tick_s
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
        return self._tt_s + self._clock.seconds(self._tick)

    def site_ahead_m(self, ahead_s: float) -> Vec3:
        fixed_m = self.site.fixed_m(self._clock.seconds(self._tick) + ahead_s)
        return apply_transposed(self.fixed_from_inertial(ahead_s), fixed_m)

    def fixed_from_inertial(self, ahead_s: float) -> Mat3:
        days = (self._ut1_s + self._clock.seconds(self._tick) + ahead_s) / DAY_S
        centuries = days / 36525.0
        x, y = 2004.19 * ARCSEC * centuries, -22.41 * ARCSEC * centuries * centuries
        c = 1.0 - 0.5 * x * x
        spin = turned_about_z(TURN * (0.7790572732640 + 1.00273781191135448 * days))
        return product(spin, ((c, 0.0, -x), (0.0, 1.0, -y), (x, y, c)))

    def take_fix(self, fix: GpsFix, tick: int) -> None:
        """It sets the clock too. The orbit must have been advanced to this tick."""
        tt_s = fix.gps_time_s - GPS_AT_J2000_S - self._clock.seconds(tick)
        self._tt_s, self._ut1_s, self.has_clock = tt_s, tt_s - TT_LESS_GPS_S - fix.leap_s, True
        to_fixed = self.fixed_from_inertial(0.0)
        carried_m_s = add_scaled(fix.velocity_m_s, EARTH_RATE_RAD_S, cross(Z_AXIS, fix.position_m))
        self.set_orbit(
            apply_transposed(to_fixed, fix.position_m),
            apply_transposed(to_fixed, carried_m_s),
            tick,
        )
        self.advance(tick)

    def field_ahead_t(self, position_m: Vec3, ahead_s: float) -> Vec3:
        to_fixed = self.fixed_from_inertial(ahead_s)
        return apply_transposed(to_fixed, self._field_model.field_t(apply(to_fixed, position_m)))


def coast(position_m: Vec3, velocity_m_s: Vec3, duration_s: float) -> tuple[Vec3, Vec3]:
    """The state after this long under J2 gravity, in steps of at most a minute."""
    steps = int(duration_s / 60.0) + 1
    for _ in range(steps):
        position_m, velocity_m_s = orbit_step(
            position_m, velocity_m_s, ZERO, Z_AXIS, GRAVITY_DEGREE, duration_s / steps
        )
    return position_m, velocity_m_s
