"""An import's signals: what was measured, and what the ground's models add to it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from astro import rotations
from astro.constants import NANOTESLA
from astro.ephemeris import as_vector
from astro.light import sunlit_fraction
from astro.vector import X_AXIS, Y_AXIS, Z_AXIS, ZERO
from ground.surroundings import Surroundings
from hil.results.recording.reader import Array
from hil.scenario.boxes.quantities import numbered
from hil.scenario.signals import Signal, expand
from hil.tools.importing.bound import Input, signal_of, unit_of
from hil.tools.importing.mapping import Mapping
from hil.tools.importing.merging import Merged
from hil.tools.importing.notes import Notes
from hil.tools.importing.orbits import TleOrbit
from hil.tools.importing.sections import Attitude
from icd.schema import QUATERNION, VECTOR

_MEASURED = "Whether each quantity was measured (1), or carried over or unknown (0)."


@dataclass(frozen=True)
class _Value:
    name: str
    description: str
    values: Array
    source: str = ""  # the quantity at whose times it counts as measured


@dataclass(frozen=True)
class _Orbit:
    """In J2000, a row for each time."""

    position_m: Array
    velocity_m_s: Array
    sun_m: Array
    field_nt: Array
    sunlit: Array
    fixed_axes: Array  # the Earth's, as columns


def flag_of(quantity: str) -> str:
    return f"ground.measured.{quantity.removeprefix('other.')}"


class RowMaker:
    """The same steps name the columns and fill them, so the two cannot differ."""

    def __init__(
        self,
        mapping: Mapping,
        widths: dict[str, int],
        units: dict[str, str],
        tt_s: float,
        notes: Notes,
    ) -> None:
        self._mapping, self._notes, self._tt_s = mapping, notes, tt_s
        self._tle = TleOrbit(mapping, notes) if mapping.given("tle", "tle_file") else None
        self._surroundings: Surroundings | None = None
        self.signals: list[Signal] = []
        self.measured_when: dict[str, str] = {}  # for each signal, its flag
        quantities = dict(mapping.quantities())
        empty = {n: Merged(np.empty((0, w)), np.empty(0, bool)) for n, w in widths.items()}
        for value in self._values(np.empty(0), empty):
            source, stem, *box = value.name.split(".", 2)
            width, quantity = value.values.shape[1], quantities.get(value.source)
            parts = {1: (), 3: VECTOR, 4: QUATERNION}.get(width, numbered(width))
            if width == 4 and isinstance(quantity, Input):  # which may be in either order
                parts = numbered(width)
            signals = expand(source, stem, value.description, box="".join(box), components=parts)
            if value.source.startswith("other."):
                labels = tuple(mapping.other[stem].state_names.values())
                unit = "" if labels else units[value.source] or signals[0].unit
                signals = [replace(signals[0], unit=unit, labels=labels)]
            elif isinstance(quantity, Input):
                labels, unit = tuple(quantity.state_names.values()), unit_of(value.source)
                signals = [replace(s, unit=unit * (unit != "1"), labels=labels) for s in signals]
            self.signals += signals
            if value.source:
                self.measured_when |= {signal.name: flag_of(value.source) for signal in signals}

    def rows(self, times_s: Array, merged: dict[str, Merged]) -> Array:
        return np.hstack([value.values for value in self._values(times_s, merged)])

    def _values(self, times_s: Array, merged: dict[str, Merged]) -> Iterator[_Value]:
        mapping, read = self._mapping, {name: each.values for name, each in merged.items()}
        has_orbit = bool(mapping.position or self._tle)
        attitudes = {key: getattr(mapping, key) for key in mapping.given("attitude", "tracker")}
        orbit = None
        if has_orbit or any(each.reference != "j2000" for each in attitudes.values()):
            orbit = self._orbit(times_s, read)
            read |= {key: _in_j2000(read[key], each, orbit) for key, each in attitudes.items()}
        yield from self._readings(read)
        for name, each in merged.items():
            yield _Value(flag_of(name), _MEASURED, each.is_measured[:, None].astype(np.float64))
        if orbit and has_orbit:
            yield from self._from_orbit(orbit, read, merged)

    def _readings(self, read: dict[str, Array]) -> Iterator[_Value]:
        mapping = self._mapping

        def value(name: str, text: str, source: str, values: Array | None = None) -> _Value:
            return _Value(
                f"flight.{name}", text, read[source] if values is None else values, source
            )

        if mapping.attitude:
            yield value("attitude", "The spacecraft's own attitude, body to J2000.", "attitude")
        if mapping.tracker:
            yield value("tracker_attitude", "The tracker's attitude, body to J2000.", "tracker")
        if mapping.gyro and (gyro := mapping.gyro.calibration):
            rates = (read["gyro"] - gyro.bias_deg_s) @ np.array(gyro.matrix).T
            yield value("raw_rate_deg_s", "The gyros' reading.", "gyro")
            yield value("rate_deg_s", "The body rate, calibrated.", "gyro", rates)
        elif mapping.gyro:
            yield value("rate_deg_s", "The body rate.", "gyro")
        if mapping.magnetometer:
            yield value("raw_field_nt", "The magnetometer's reading.", "magnetometer")
            field_nt = self._field_nt(read)
            yield value("measured_field_nt", "The field, calibrated.", "magnetometer", field_nt)
        if mapping.sun:
            yield value("measured_sun", "The direction to the Sun, body axes.", "sun")
        for name in mapping.wheels:
            yield value(f"wheel_speed_rpm.{name}", "Wheel speed.", f"wheels.{name}")
        for name, other in mapping.other.items():
            yield value(name, f"{other.column}.", f"other.{name}")
        for name, bound in mapping.quantities():
            if isinstance(bound, Input):
                side, _, stem, *_ = name.split(".")
                yield _Value(signal_of(name), f"The software's {side}: {stem}.", read[name], name)

    def _field_nt(self, read: dict[str, Array]) -> Array:
        assert self._mapping.magnetometer is not None
        calibration = self._mapping.magnetometer.calibration
        return np.asarray(
            (read["magnetometer"] - calibration.bias_nt) @ np.array(calibration.matrix).T
        )

    def _from_orbit(
        self, orbit: _Orbit, read: dict[str, Array], merged: dict[str, Merged]
    ) -> Iterator[_Value]:
        mapping, fix = self._mapping, "" if self._tle else "position"
        yield _Value("ground.position_m", "The position, in J2000.", orbit.position_m, fix)
        if mapping.velocity or self._tle:
            source = fix and "velocity"
            yield _Value(
                "ground.velocity_m_s", "The velocity, in J2000.", orbit.velocity_m_s, source
            )
        yield _Value("ground.sunlit", "The part of the Sun's disc in view.", orbit.sunlit, fix)
        sun = rotations.normalised(orbit.sun_m)
        yield _Value("ground.model_sun", "The direction to the Sun, in J2000.", sun)
        yield _Value("ground.model_field_nt", "The IGRF field, in J2000.", orbit.field_nt, fix)
        if mapping.magnetometer:
            text = "The calibrated field's size less IGRF's."
            error_nt = _sizes(self._field_nt(read)) - _sizes(orbit.field_nt)
            yield _Value("ground.field_size_error_nt", text, error_nt, "magnetometer")
        for source in mapping.given("attitude", "tracker")[:1]:
            nadir_deg = _angles_deg(rotations.turned_axis(read[source], 2), -orbit.position_m)
            sun_deg = _angles_deg(rotations.turned_axis(read[source], 1), sun)
            yield _Value(
                "ground.nadir_angle_deg", "From +Z to the Earth's centre.", nadir_deg, source
            )
            yield _Value("ground.sun_angle_deg", "From +Y to the Sun.", sun_deg, source)
        for name in mapping.given("attitude", "tracker", "magnetometer"):
            if count := int((merged[name].is_measured & np.isnan(orbit.position_m[:, 0])).sum()):
                what = f"{name} has no position at its time, so what needs both is not judged there"
                self._notes.add(what, "position", count)

    def _orbit(self, times_s: Array, read: dict[str, Array]) -> _Orbit:
        unknown, rows = np.full((len(times_s), 3), np.nan), np.full((len(times_s), 22), np.nan)
        states = np.hstack([read.get("position", unknown), read.get("velocity", unknown)])
        is_fixed = self._mapping.position and self._mapping.position.frame != "j2000"
        attitudes = (self._mapping.attitude, self._mapping.tracker)
        needs_axes = any(each and each.reference == "earth_fixed" for each in attitudes)
        for row, time_s, state in zip(rows, times_s.tolist(), states.tolist(), strict=True):
            world = self._surroundings = self._surroundings or Surroundings(self._tt_s)
            world.move_to(self._tt_s + time_s)
            position_m, velocity_m_s = as_vector(state), as_vector(state[3:])
            if self._tle:
                position_m, velocity_m_s = self._tle.state(self._tt_s + time_s)
            elif is_fixed:
                position_m, velocity_m_s = world.inertial_state(position_m, velocity_m_s)
            row[:9] = (*position_m, *velocity_m_s, *world.sun_position_m)
            if position_m[0] == position_m[0]:
                sunlit = sunlit_fraction(position_m, world.sun_position_m)
                row[9:13] = (*world.field_t(position_m), sunlit)
            if needs_axes:
                axes = [world.inertial_state(axis, ZERO)[0] for axis in (X_AXIS, Y_AXIS, Z_AXIS)]
                row[13:] = np.transpose(axes).ravel()
        position, velocity, sun, field, light, fixed = np.split(rows, [3, 6, 9, 12, 13], axis=1)
        return _Orbit(position, velocity, sun, field / NANOTESLA, light, fixed.reshape(-1, 3, 3))


def _in_j2000(quaternions: Array, attitude: Attitude, orbit: _Orbit) -> Array:
    if attitude.reference == "j2000":
        return quaternions
    axes = orbit.fixed_axes
    if attitude.reference != "earth_fixed":
        up = rotations.normalised(orbit.position_m)
        normal = rotations.normalised(np.cross(up, orbit.velocity_m_s))
        ahead = np.cross(normal, up)
        is_rtn = attitude.reference == "rtn"
        axes = np.stack([up, ahead, normal] if is_rtn else [ahead, -normal, -up], axis=2)
    return rotations.product(rotations.from_matrices(axes), quaternions)


def _sizes(vectors: Array) -> Array:
    return np.asarray(np.linalg.norm(vectors, axis=1, keepdims=True))


def _angles_deg(a: Array, b: Array) -> Array:
    sines, cosines = _sizes(np.cross(a, b)), (a * b).sum(axis=1, keepdims=True)
    return np.asarray(np.degrees(np.arctan2(sines, cosines)))
