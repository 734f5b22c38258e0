"""What surrounds the spacecraft. Costly models are sampled ahead and interpolated."""

import math
from typing import Final, final

from astro.constants import EARTH_RATE_RAD_S, LIGHT_SPEED_M_S
from astro.ephemeris import ephemeris_at
from astro.geomagnetism import FieldModel
from astro.gravity import orbit_step
from astro.igrf import gauss_coefficients_nt
from astro.light import past_the_moon_fraction, sunlit_fraction
from astro.matrix import Mat3, apply, apply_transposed, product, turned_about_z
from astro.time import utc_seconds
from astro.vector import ZERO, Vec3, add_scaled, blend, norm
from dynamics.atmosphere import Atmosphere

_EPHEMERIS_PERIOD_S: Final = 600
_DENSITY_PERIOD_S: Final = 20
_DENSITY_POINTS: Final = 10  # at once, along the orbit ahead


@final
class Environment:
    """All vectors are geocentric and in J2000. Call `update` at every whole second."""

    def __init__(self, epoch_tt_s: float, atmosphere: Atmosphere | None) -> None:
        self._epoch_tt_s = epoch_tt_s
        self._epoch_utc_s = utc_seconds(epoch_tt_s)
        self._atmosphere = atmosphere
        self._field_model = FieldModel(gauss_coefficients_nt(epoch_tt_s))
        self._ephemeris_second = 0
        self._ephemeris_next = ephemeris_at(epoch_tt_s)
        self._turning_from_inertial: Mat3 = self._ephemeris_next.turning_from_inertial
        self._fixed_from_turning: Mat3 = self._ephemeris_next.fixed_from_turning
        self._sun_span = self._moon_span = self._field_span = (ZERO, ZERO)
        self._log_densities: list[float] = []
        self.pole: Vec3 = self._turning_from_inertial[2]
        self.sun_position_m = self.moon_position_m = self.earth_velocity_m_s = ZERO
        self.sunlit = 1.0
        self.density_kg_m3 = 0.0
        self.density_factor = 1.0

    def update(self, second: int, position_m: Vec3, velocity_m_s: Vec3) -> None:
        if second % _EPHEMERIS_PERIOD_S == 0:
            self._advance_ephemeris(second)
        self.sun_position_m, self.moon_position_m = self.sun_and_moon_m(float(second))
        self.sunlit = self._sunlit(position_m)

        field_now = self._field_span[1] if second > 0 else self._field_t(0, position_m)
        ahead_m = orbit_step(position_m, velocity_m_s, ZERO, self.pole, 0, 1.0)[0]
        self._field_span = (field_now, self._field_t(second + 1, ahead_m))
        if self._atmosphere is not None:
            self._update_density(self._atmosphere, second, position_m, velocity_m_s)

    def field_t(self, into_second_s: float) -> Vec3:
        """The geomagnetic field at the spacecraft, this long after the last `update`."""
        return blend(self._field_span[0], self._field_span[1], into_second_s)

    def sun_and_moon_m(self, time_s: float) -> tuple[Vec3, Vec3]:
        fraction = (time_s - self._ephemeris_second) / _EPHEMERIS_PERIOD_S
        return (
            blend(self._sun_span[0], self._sun_span[1], fraction),
            blend(self._moon_span[0], self._moon_span[1], fraction),
        )

    def _sunlit(self, position_m: Vec3) -> float:
        # Shadows lie along the light as it arrives, which moves the Moon's by 37 km.
        light_s = norm(self.sun_position_m) / LIGHT_SPEED_M_S
        sun_m = add_scaled(self.sun_position_m, light_s, self.earth_velocity_m_s)
        past_the_earth = sunlit_fraction(position_m, sun_m, self.pole)
        return past_the_earth * past_the_moon_fraction(position_m, sun_m, self.moon_position_m)

    def _advance_ephemeris(self, second: int) -> None:
        now = self._ephemeris_next
        then = ephemeris_at(self._epoch_tt_s + float(second + _EPHEMERIS_PERIOD_S))
        self._ephemeris_second = second
        self._ephemeris_next = then
        self._sun_span = (now.sun_position_m, then.sun_position_m)
        self._moon_span = (now.moon_position_m, then.moon_position_m)
        self.earth_velocity_m_s = blend(now.earth_velocity_m_s, then.earth_velocity_m_s, 0.5)
        self._turning_from_inertial = now.turning_from_inertial
        self._fixed_from_turning = now.fixed_from_turning
        self.pole = self._turning_from_inertial[2]

    def fixed_from_inertial(self, time_s: float) -> Mat3:
        spin = turned_about_z(EARTH_RATE_RAD_S * (time_s - self._ephemeris_second))
        return product(self._fixed_from_turning, product(spin, self._turning_from_inertial))

    def _field_t(self, second: int, position_m: Vec3) -> Vec3:
        to_fixed = self.fixed_from_inertial(float(second))
        return apply_transposed(to_fixed, self._field_model.field_t(apply(to_fixed, position_m)))

    def _update_density(
        self, atmosphere: Atmosphere, second: int, position_m: Vec3, velocity_m_s: Vec3
    ) -> None:
        point, into_period_s = divmod(
            second % (_DENSITY_POINTS * _DENSITY_PERIOD_S), _DENSITY_PERIOD_S
        )
        if point == 0 and into_period_s == 0:
            self._sample_density(atmosphere, second, position_m, velocity_m_s)
        start, end = self._log_densities[point], self._log_densities[point + 1]
        log_density = start + (end - start) * (into_period_s / _DENSITY_PERIOD_S)
        self.density_kg_m3 = self.density_factor * math.exp(log_density)

    def _sample_density(
        self, atmosphere: Atmosphere, second: int, position_m: Vec3, velocity_m_s: Vec3
    ) -> None:
        times_s = [float(second + k * _DENSITY_PERIOD_S) for k in range(_DENSITY_POINTS + 1)]
        places_m: list[Vec3] = []
        for time_s in times_s:
            places_m.append(apply(self.fixed_from_inertial(time_s), position_m))
            position_m, velocity_m_s = orbit_step(
                position_m, velocity_m_s, ZERO, self.pole, 2, float(_DENSITY_PERIOD_S)
            )
        densities = atmosphere.densities_kg_m3([self._epoch_utc_s + t for t in times_s], places_m)
        self._log_densities = [math.log(max(density, 1e-30)) for density in densities]
