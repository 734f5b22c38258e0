"""The `orbit` of a scenario."""

from typing import Annotated, Self

from pydantic import Field, model_validator
from sgp4.io import compute_checksum

from astro.constants import DEG, EARTH_MU_M3_S2, EARTH_RADIUS_M
from astro.elements import state_from_elements, state_from_tle
from astro.gravity import apsides_m
from astro.vector import Vec3, dot, norm
from hil.files.settings import Number, SettingError, Settings, Vector

LOWEST_ALTITUDE_KM = 100.0
_HIGHEST_ALTITUDE_KM = 200_000.0
_ANGLES = ("inclination_deg", "raan_deg", "perigee_argument_deg", "latitude_argument_deg")

Altitude = Annotated[float, Field(strict=True, gt=LOWEST_ALTITUDE_KM, le=_HIGHEST_ALTITUDE_KM)]


class Orbit(Settings):
    """Elements (osculating, at the epoch), a state, or a two-line element set."""

    altitude_km: Altitude | None = None
    """Of a circular orbit, above the equatorial radius."""
    perigee_km: Altitude | None = None
    """The lowest altitude of an elliptical orbit."""
    apogee_km: Altitude | None = None
    """Its highest altitude."""
    inclination_deg: Annotated[float, Field(strict=True, ge=0, le=180)] | None = None
    """Needed with altitudes."""
    raan_deg: Number | None = None
    """Right ascension of the ascending node; 0 if left out."""
    perigee_argument_deg: Number | None = None
    """From the node to the perigee; 0 if left out."""
    latitude_argument_deg: Number | None = None
    """From the node to the spacecraft; 0 if left out."""
    position_m: Vector | None = None
    """In J2000."""
    velocity_m_s: Vector | None = None
    """In J2000."""
    tle: Annotated[list[str], Field(min_length=2, max_length=2)] | None = None
    """The two lines. SGP4 gives the state at the epoch, and the truth model goes on from there."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(
            ("altitude_km",), ("perigee_km", "apogee_km"), ("position_m", "velocity_m_s"), ("tle",)
        )
        if self.given("altitude_km", "perigee_km"):
            if self.inclination_deg is None:
                raise SettingError(
                    "is missing. An orbit given by altitude needs it.", "inclination_deg"
                )
        elif self.given(*_ANGLES):
            raise SettingError(
                "has no use beside a state or a TLE. Remove it.", self.given(*_ANGLES)[0]
            )
        if self.perigee_km and self.apogee_km and self.apogee_km < self.perigee_km:
            raise SettingError("is below the perigee. Swap the two.", "apogee_km")
        for index, line in enumerate(self.tle or ()):
            check_tle_line(line.strip(), index)
        return self

    def state(self, epoch_tt_s: float) -> tuple[Vec3, Vec3]:
        """Position (m) and velocity (m/s). Raises SettingError if they are no Earth orbit."""
        if self.tle:
            try:
                state = state_from_tle(self.tle[0].strip(), self.tle[1].strip(), epoch_tt_s)
            except ValueError as error:
                problem = f"has no orbit at the epoch: {error}. Use a TLE from near that date."
                raise SettingError(problem, "tle") from None
        elif self.position_m and self.velocity_m_s:
            state = (self.position_m, self.velocity_m_s)
        else:
            state = self._state_from_elements()
        _check_state(*state)
        return state

    def _state_from_elements(self) -> tuple[Vec3, Vec3]:
        low_m, high_m = (
            EARTH_RADIUS_M + 1e3 * (altitude_km or self.altitude_km or 0.0)
            for altitude_km in (self.perigee_km, self.apogee_km)
        )
        inclination, raan, perigee, latitude = (
            DEG * (getattr(self, name) or 0.0) for name in _ANGLES
        )
        eccentricity = (high_m - low_m) / (high_m + low_m)
        return state_from_elements(
            0.5 * (low_m + high_m), eccentricity, inclination, raan, perigee, latitude - perigee
        )


def check_tle_line(line: str, index: int) -> None:
    if len(line) != 69 or not line.startswith(f"{index + 1} ") or not line.isascii():
        problem = f"must be 69 characters that start with '{index + 1} '. Copy the line again."
        raise SettingError(problem, "tle", index)
    if line[-1] != str(compute_checksum(line)):
        raise SettingError("fails its checksum. Copy the line again.", "tle", index)


def _check_state(position_m: Vec3, velocity_m_s: Vec3) -> None:
    radius_m = norm(position_m)
    if not LOWEST_ALTITUDE_KM < (radius_m - EARTH_RADIUS_M) / 1e3 <= _HIGHEST_ALTITUDE_KM + 1.0:
        raise SettingError(
            f"starts {radius_m / 1e3:.6g} km from the Earth's centre. Give the position in metres."
        )
    energy = 0.5 * dot(velocity_m_s, velocity_m_s) - EARTH_MU_M3_S2 / radius_m
    if energy >= 0.0:
        raise SettingError("escapes from the Earth. Check the velocity, which is in m/s.")
    if apsides_m(position_m, velocity_m_s)[0] < 0.0:
        raise SettingError("runs into the Earth. Check the velocity, which is in m/s.")
