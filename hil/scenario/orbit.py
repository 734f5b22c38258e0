"""The `orbit` of a scenario."""

import math
import re
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator
from sgp4.api import Satrec
from sgp4.io import compute_checksum

from astro.constants import DEG, EARTH_MU_M3_S2, EARTH_RADIUS_M
from astro.elements import age_days, state_from_elements, state_from_mean_elements
from astro.ephemeris import ephemeris_at
from astro.gravity import apsides_m
from astro.matrix import apply_transposed
from astro.sun_synchronous import sun_synchronous_state
from astro.vector import Vec3, dot, from_ra_dec, norm
from ground.orbit_data.oem import Ephemeris
from ground.orbit_data.tle import TleError, element_sets, elements_from
from ground.tracking_data.fields import FieldError
from hil.files.layers import with_override
from hil.files.settings import Number, SettingError, Settings, Vector, added
from hil.files.yaml_tree import Node
from hil.scenario.orbit_file import read_orbit_file

LOWEST_ALTITUDE_KM = 100.0
_HIGHEST_ALTITUDE_KM = 200_000.0
_ANGLES = ("inclination_deg", "raan_deg", "perigee_argument_deg", "latitude_argument_deg")
_STALE_DAYS = 7.0
_CLOCK_TIME = re.compile(r"(\d\d?):([0-5]\d)(?::([0-5]\d))?", re.ASCII)


def _hours(given: Any) -> Any:
    if not isinstance(given, str):
        return given
    if not (parts := _CLOCK_TIME.fullmatch(given.strip())):
        raise SettingError(f"is not a time of day: {given}. Write it as 10:30, or as 10.5.")
    return sum(int(part) / 60**place for place, part in enumerate(parts.groups("0")))


def _tle_lines(given: Any) -> Any:
    lines = given.splitlines() if isinstance(given, str) else given
    if not isinstance(lines, list):
        return given
    try:
        first, *others = element_sets([str(line) for line in lines])
    except TleError as error:
        raise SettingError(str(error), *[error.index] * (lines is given and bool(lines))) from None
    if others:
        raise SettingError("holds several element sets. Keep one, or give them as a `file`.")
    return list(first)


LocalTime = Annotated[
    float,
    Field(strict=True, ge=0, le=24),
    BeforeValidator(_hours, json_schema_input_type=float | str),
]
Tle = Annotated[list[str], BeforeValidator(_tle_lines, json_schema_input_type=list[str] | str)]
Altitude = Annotated[float, Field(strict=True, gt=LOWEST_ALTITUDE_KM, le=_HIGHEST_ALTITUDE_KM)]


class Orbit(Settings):
    """Elements (osculating, at the epoch), a state, a two-line element set, or a file."""

    altitude_km: Altitude | None = None
    """The altitude of a circular orbit, above the equatorial radius."""
    perigee_km: Altitude | None = None
    """The lowest altitude of an elliptical orbit."""
    apogee_km: Altitude | None = None
    """The highest altitude of an elliptical orbit."""
    inclination_deg: Annotated[float, Field(strict=True, ge=0, le=180)] | None = None
    """The inclination. It is needed with altitudes, unless `ltan` or `ltdn` sets it."""
    raan_deg: Number | None = None
    """Right ascension of the ascending node; 0 if left out."""
    perigee_argument_deg: Number | None = None
    """The angle from the ascending node to the perigee; 0 if left out."""
    latitude_argument_deg: Number | None = None
    """The angle from the ascending node to the spacecraft; 0 if left out."""
    position_m: Vector | None = None
    """The position, in J2000."""
    velocity_m_s: Vector | None = None
    """The velocity, in J2000."""
    tle: Tle | None = None
    """The two lines, with or without a name before them, as a list or as one text. SGP4 gives the
    state at the epoch, and the truth model goes on from there."""
    file: str | None = added(None)
    """A file of TLEs, an OMM or an OEM. The elements nearest to the epoch are used, and an OEM is
    interpolated to it."""
    ltan: LocalTime | None = added(None)
    """With altitudes, it makes the orbit Sun-synchronous: the mean local time of the ascending
    node, as `10:30` or in hours."""
    ltdn: LocalTime | None = added(None)
    """As `ltan`, but the mean local time of the descending node."""
    node_longitude_deg: Number | None = added(None)
    """In place of `raan_deg`: the east longitude under the ascending node at the epoch. The ground
    track is then the same at any epoch."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(
            ("altitude_km",),
            ("perigee_km", "apogee_km"),
            ("position_m", "velocity_m_s"),
            ("tle",),
            ("file",),
        )
        times, longitude = self.given("ltan", "ltdn"), self.given("node_longitude_deg")
        if not self.given("altitude_km", "perigee_km"):
            if spare := self.given(*_ANGLES) + times + longitude:
                raise SettingError(
                    "has no use beside a state, a TLE or a file. Remove it.", spare[0]
                )
        elif times:
            if spare := self.given("inclination_deg", "raan_deg") + times[1:] + longitude:
                raise SettingError(f"follows from {times[0]}. Remove one of the two.", spare[0])
        elif self.inclination_deg is None:
            raise SettingError(
                "is missing. An orbit given by altitude needs it, or `ltan`.", "inclination_deg"
            )
        if longitude and self.raan_deg is not None:
            raise SettingError("sets the node, as raan_deg does. Remove one.", longitude[0])
        if self.perigee_km and self.apogee_km and self.apogee_km < self.perigee_km:
            raise SettingError("is below the perigee. Swap the two.", "apogee_km")
        return self

    def state(self, epoch_tt_s: float, mu_m3_s2: float = EARTH_MU_M3_S2) -> tuple[Vec3, Vec3]:
        """Position (m) and velocity (m/s). Raises SettingError if they are no Earth orbit."""
        source = self._source(epoch_tt_s)
        if isinstance(source, Ephemeris):
            try:
                state = source.state(epoch_tt_s)
            except FieldError as error:
                raise SettingError(str(error), "file") from None
        elif source is not None:
            try:
                state = state_from_mean_elements(source, epoch_tt_s)
            except ValueError as error:
                problem = f"has no orbit at the epoch: {error}. Use elements from near that date."
                raise SettingError(problem, *self.given("tle", "file")) from None
        elif self.position_m and self.velocity_m_s:
            state = (self.position_m, self.velocity_m_s)
        else:
            state = self._state_from_elements(epoch_tt_s, mu_m3_s2)
        _check_state(*state)
        return state

    def doubts(self, epoch_tt_s: float) -> list[str]:
        """Warnings, each of which follows the setting's name."""
        source = self._source(epoch_tt_s)
        if source is None or isinstance(source, Ephemeris):
            return []
        days = age_days(source, epoch_tt_s)
        side = "before" if days > 0.0 else "after"
        text = (
            f"has elements from {abs(days):.0f} days {side} the epoch, "
            "so the position may be hundreds of kilometres off. Use elements from near that date."
        )
        return [text] * (abs(days) > _STALE_DAYS)

    def _source(self, epoch_tt_s: float) -> "Satrec | Ephemeris | None":
        if self.file is None:
            return elements_from(self.tle) if self.tle else None
        with SettingError.under("file"):
            held = read_orbit_file(Path(self.file))
        if isinstance(held, Ephemeris):
            return held
        return min(held, key=lambda elements: abs(age_days(elements, epoch_tt_s)))

    def _state_from_elements(self, epoch_tt_s: float, mu_m3_s2: float) -> tuple[Vec3, Vec3]:
        low_m, high_m = (
            EARTH_RADIUS_M + 1e3 * (altitude_km or self.altitude_km or 0.0)
            for altitude_km in (self.perigee_km, self.apogee_km)
        )
        inclination, raan, perigee, latitude = (
            DEG * (getattr(self, name) or 0.0) for name in _ANGLES
        )
        if self.node_longitude_deg is not None:
            raan = _right_ascension_rad(self.node_longitude_deg * DEG, epoch_tt_s)
        shape = (0.5 * (low_m + high_m), (high_m - low_m) / (high_m + low_m))
        hours = self.ltan if self.ltdn is None else self.ltdn + 12.0
        if hours is None:
            return state_from_elements(
                *shape, inclination, raan, perigee, latitude - perigee, mu_m3_s2
            )
        try:
            return sun_synchronous_state(*shape, perigee, latitude - perigee, hours, epoch_tt_s)
        except ValueError as error:
            problem = f"cannot be kept: {error}. Lower the orbit, to under 5,900 km if circular."
            raise SettingError(problem, *self.given("ltan", "ltdn")) from None


def _right_ascension_rad(longitude_rad: float, tt_s: float) -> float:
    to_fixed = ephemeris_at(tt_s).earth_fixed_from_inertial
    x, y, _ = apply_transposed(to_fixed, from_ra_dec(longitude_rad, 0.0))
    return math.atan2(y, x)


def with_orbit_files(tree: Node) -> Node:
    """Each orbit's `file` becomes an absolute path, from the folder of the file that names it."""
    for key in ("orbit.file", "tracking.relay.orbit.file"):
        node: Node | None = tree
        for step in key.split("."):
            node = node and node.child(step)
        if node and isinstance(node.value, str):
            whole = replace(node, value=str((node.folder / node.value).absolute()), key=key)
            tree = replace(with_override(tree, whole), place=tree.place)
    return tree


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
