"""A spacecraft that is only a point, flown by truth's models and not by the filters'."""

from astro.constants import AU_M, EARTH_RATE_RAD_S, SOLAR_PRESSURE_AT_1_AU_PA
from astro.vector import ZERO, Vec3, add, add_scaled, cross, norm, scale, sub
from dynamics.atmosphere import Atmosphere
from dynamics.environment import Environment
from dynamics.gravity import Fall
from ground.orbit.forces import steps
from ground.orbit.setup import Burn, State
from hil.scenario.environment import Environment as Models

_DRAG_COEFFICIENT = 2.2
_REFLECTIVITY = 1.3


class PointFlight:
    """A relay, or the spacecraft of a predicted pass. Air and light press on it as on a sphere."""

    def __init__(
        self, epoch_tt_s: float, state: State, area_m2_kg: float = 0.0, burn: Burn | None = None
    ) -> None:
        models = Models()
        self.state = state
        self._area_m2_kg, self._burn = area_m2_kg, burn
        air = Atmosphere(models.f107_sfu, models.ap) if area_m2_kg else None
        self._environment, self._fall = Environment(epoch_tt_s, air), Fall(models.true_gravity())
        self._second = 0

    def advance(self) -> None:
        """By one second."""
        environment, burn = self._environment, self._burn
        environment.update(self._second, *self.state)
        self._fall.sample(environment, self._second, self.state)
        surface_m_s2 = scale(self._area_m2_kg, self._pressure_pa())
        for start_s, dt_s in steps(self._second, self._second + 1.0, burn):
            push_m_s2 = add(surface_m_s2, burn.thrust_m_s2(start_s + 0.5 * dt_s) if burn else ZERO)
            self.state = self._fall.step(self.state, push_m_s2, environment.pole, dt_s)
        self._second += 1

    def _pressure_pa(self) -> Vec3:
        environment, (position_m, velocity_m_s) = self._environment, self.state
        air_m_s = add_scaled(velocity_m_s, -EARTH_RATE_RAD_S, cross(environment.pole, position_m))
        drag_pa = scale(
            -0.5 * _DRAG_COEFFICIENT * environment.density_kg_m3 * norm(air_m_s), air_m_s
        )
        away_m = sub(position_m, environment.sun_position_m)
        light_pa = _REFLECTIVITY * environment.sunlit * SOLAR_PRESSURE_AT_1_AU_PA
        return add_scaled(drag_pa, light_pa * AU_M**2 / norm(away_m) ** 3, away_m)
