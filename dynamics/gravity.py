"""The gravity that truth feels: its large terms at every step, and its small ones now and then."""

from typing import Final, final

from astro.egm2008 import beyond_j2_m_s2
from astro.gravity import orbit_step, sun_and_moon_m_s2
from astro.hill import State
from astro.vector import ZERO, Vec3, add, add_scaled
from dynamics.environment import Environment

# The shortest wave of degree 70 takes 75 s to pass in the lowest orbit.
_SAMPLE_PERIOD_S: Final = 5


@final
class Gravity:
    """`field_degree` is that of EGM2008, or 0 for the zonal terms to `zonal_degree` alone."""

    def __init__(
        self, *, mu_m3_s2: float, zonal_degree: int, field_degree: int, sun_and_moon: bool
    ) -> None:
        self.mu_m3_s2 = mu_m3_s2
        self.zonal_degree = zonal_degree
        self.field_degree = field_degree
        self.sun_and_moon = sun_and_moon


@final
class Fall:
    """One spacecraft's motion in that gravity. Call `sample` after each `Environment.update`."""

    def __init__(self, gravity: Gravity) -> None:
        self.gravity = gravity
        self._small_m_s2 = ZERO

    def sample(self, environment: Environment, second: int, state: State) -> None:
        """The small terms are held at their value in the middle of the coming period."""
        if second % _SAMPLE_PERIOD_S != 0:
            return
        gravity, ahead_s = self.gravity, 0.5 * _SAMPLE_PERIOD_S
        middle_m, small_m_s2 = add_scaled(state[0], ahead_s, state[1]), ZERO
        if gravity.field_degree:
            small_m_s2 = beyond_j2_m_s2(
                middle_m,
                environment.fixed_from_inertial(second + ahead_s),
                environment.pole,
                gravity.field_degree,
                gravity.mu_m3_s2,
            )
        if gravity.sun_and_moon:
            sun_m, moon_m = environment.sun_and_moon_m(second + ahead_s)
            small_m_s2 = add(small_m_s2, sun_and_moon_m_s2(middle_m, sun_m, moon_m))
        self._small_m_s2 = small_m_s2

    def step(self, state: State, push_m_s2: Vec3, pole: Vec3, dt_s: float) -> State:
        """`push_m_s2` is all that is not gravity."""
        return orbit_step(
            state[0],
            state[1],
            add(push_m_s2, self._small_m_s2),
            pole,
            self.gravity.zonal_degree,
            dt_s,
            self.gravity.mu_m3_s2,
        )
