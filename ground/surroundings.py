"""The ground's models of the Earth's turning, the Sun and the field, at any date."""

from astro.constants import EARTH_RATE_RAD_S
from astro.ephemeris import ephemeris_at
from astro.geomagnetism import FieldModel
from astro.igrf import gauss_coefficients_nt
from astro.matrix import apply, apply_transposed, product, turned_about_z
from astro.vector import Z_AXIS, Vec3, add_scaled, cross

_FRESH_S = 300.0  # in which the Sun moves by 0.003°


class Surroundings:
    """Vectors are in J2000, at the time of the last `move_to`."""

    def __init__(self, tt_s: float) -> None:
        self._field = FieldModel(gauss_coefficients_nt(tt_s))
        self._sampled_s, self._ephemeris = tt_s, ephemeris_at(tt_s)
        self.move_to(tt_s)

    def move_to(self, tt_s: float) -> None:
        if abs(tt_s - self._sampled_s) > _FRESH_S:
            self._sampled_s, self._ephemeris = tt_s, ephemeris_at(tt_s)
        spin = turned_about_z(EARTH_RATE_RAD_S * (tt_s - self._sampled_s))
        self._to_fixed = product(spin, self._ephemeris.earth_fixed_from_inertial)
        self.sun_position_m = self._ephemeris.sun_position_m

    def field_t(self, position_m: Vec3) -> Vec3:
        fixed_t = self._field.field_t(apply(self._to_fixed, position_m))
        return apply_transposed(self._to_fixed, fixed_t)

    def inertial_state(self, fixed_m: Vec3, fixed_m_s: Vec3) -> tuple[Vec3, Vec3]:
        carried_m_s = add_scaled(fixed_m_s, EARTH_RATE_RAD_S, cross(Z_AXIS, fixed_m))
        return apply_transposed(self._to_fixed, fixed_m), apply_transposed(
            self._to_fixed, carried_m_s
        )
