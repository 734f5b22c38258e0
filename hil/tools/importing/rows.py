"""An import's signals: what was measured, and what the ground's models add to it."""

import math
from collections.abc import Iterator
from typing import Any

from astro.constants import DEG, EARTH_RADIUS_M, NANOTESLA
from astro.ephemeris import as_vector
from astro.light import sunlit_fraction
from astro.matrix import apply
from astro.quaternion import rotate
from astro.vector import Y_AXIS, Z_AXIS, Vec3, angle_between, norm, scale, sub, unit
from ground.surroundings import Surroundings
from hil.errors import InputError
from hil.scenario.signals import Signal, expand
from hil.tools.importing.mapping import Mapping
from hil.tools.importing.merging import Merged
from hil.tools.importing.notes import Notes
from hil.tools.importing.orbits import TleOrbit
from icd.schema import QUATERNION, VECTOR

_UNKNOWN = (math.nan, math.nan, math.nan)
_Value = tuple[str, str, Any]  # name, description, and one number or several


class RowMaker:
    """The same steps name the columns and fill them, so the two cannot differ."""

    def __init__(self, mapping: Mapping, tt_s: float, notes: Notes) -> None:
        self._mapping = mapping
        self._surroundings = Surroundings(tt_s)
        self._tle = TleOrbit(mapping, notes) if mapping.given("tle", "tle_file") else None
        self.signals: list[Signal] = []
        empty: Merged = {name: (None, False) for name, _ in mapping.quantities()}
        for name, description, value in self._values(tt_s, empty):
            source, _, stem = name.partition(".")
            parts = {3: VECTOR, 4: QUATERNION}[len(value)] if isinstance(value, tuple) else ()
            self.signals += expand(source, stem, description, components=parts)

    def row(self, tt_s: float, merged: Merged) -> list[float]:
        values = (value for _, _, value in self._values(tt_s, merged))
        return [
            part for value in values for part in (value if isinstance(value, tuple) else [value])
        ]

    def _values(self, tt_s: float, merged: Merged) -> Iterator[_Value]:
        def vector(name: str) -> Vec3:
            return as_vector(merged.get(name, (None,))[0] or _UNKNOWN)

        mapping = self._mapping
        x, y, z, w = merged.get("attitude", (None,))[0] or [math.nan] * 4
        field_nt = _UNKNOWN
        if mapping.attitude:
            yield "flight.attitude", "The spacecraft's own attitude, body to J2000.", (x, y, z, w)
        if mapping.gyro:
            yield "flight.rate_deg_s", "The body rate.", vector("gyro")
        if mapping.magnetometer:
            calibration = mapping.magnetometer.calibration
            field_nt = apply(calibration.matrix, sub(vector("magnetometer"), calibration.bias_nt))
            yield "flight.raw_field_nt", "The magnetometer's reading.", vector("magnetometer")
            yield "flight.measured_field_nt", "The same, calibrated.", field_nt
        if mapping.sun:
            sun = unit(vector("sun")) if norm(vector("sun")) > 0.0 else _UNKNOWN
            yield "flight.measured_sun", "The direction to the Sun, body axes.", sun
        for name, other in mapping.other.items():
            yield f"flight.{name}", f"{other.column}.", (merged[f"other.{name}"][0] or _UNKNOWN)[0]
        for name, (_, is_measured) in merged.items():
            text = "Whether each quantity was measured (1), or interpolated or unknown (0)."
            yield f"ground.measured.{name.removeprefix('other.')}", text, float(is_measured)
        if not (mapping.position or self._tle):
            return
        self._surroundings.move_to(tt_s)
        position_m, velocity_m_s = self._state(tt_s, vector("position"), vector("velocity"))
        yield "ground.position_m", "The position, in J2000.", position_m
        if mapping.velocity or self._tle:
            yield "ground.velocity_m_s", "The velocity, in J2000.", velocity_m_s
        is_known, sun_m = math.isfinite(position_m[0]), self._surroundings.sun_position_m
        model_nt = (
            scale(1 / NANOTESLA, self._surroundings.field_t(position_m)) if is_known else _UNKNOWN
        )
        sunlit = sunlit_fraction(position_m, sun_m) if is_known else math.nan
        yield "ground.sunlit", "The part of the Sun's disc in view.", sunlit
        yield "ground.model_sun", "The direction to the Sun, in J2000.", unit(sun_m)
        yield "ground.model_field_nt", "The IGRF field, in J2000.", model_nt
        if mapping.magnetometer:
            text = "The calibrated field's size less IGRF's."
            yield "ground.field_size_error_nt", text, norm(field_nt) - norm(model_nt)
        if mapping.attitude:
            nadir_rad = angle_between(rotate((x, y, z, w), Z_AXIS), scale(-1.0, position_m))
            sun_rad = angle_between(rotate((x, y, z, w), Y_AXIS), sun_m)
            yield "ground.nadir_angle_deg", "From +Z to the Earth's centre.", nadir_rad / DEG
            yield "ground.sun_angle_deg", "From +Y to the Sun.", sun_rad / DEG

    def _state(self, tt_s: float, position_m: Vec3, velocity_m_s: Vec3) -> tuple[Vec3, Vec3]:
        if self._tle:
            return self._tle.state(tt_s)
        if norm(position_m) < EARTH_RADIUS_M:
            raise InputError(
                f"a position is {norm(position_m):.6g} m from the Earth's centre. "
                "Check position.unit, and empty the cells that have no fix."
            )
        if self._mapping.position and self._mapping.position.frame == "earth_fixed":
            return self._surroundings.inertial_state(position_m, velocity_m_s)
        return position_m, velocity_m_s
