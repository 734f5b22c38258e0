"""From what a sensor's columns hold to a vector or a quaternion in body axes.

Rows with no solution are left out here, and counted.
"""

from collections.abc import Iterable, Iterator

import erfa
import numpy as np

from astro import rotations
from hil.errors import InputError
from hil.files.units import conversion
from hil.results.recording.reader import Array
from hil.tools.importing.notes import Notes
from hil.tools.importing.quantity import Quantity
from hil.tools.importing.sections import Attitude, Direction, Gyro, Position, Sun, Velocity
from hil.tools.importing.tracks import Samples, samples_of

_POLAR_RADIUS_M = 6_356_752.0
_WGS_84 = 1


def interpreted(
    chunks: Iterable[Samples], name: str, quantity: Quantity, max_gap_s: float, notes: Notes
) -> Iterator[Samples]:
    if isinstance(quantity, Gyro) and quantity.reads != "rate":
        chunks = _rates(chunks, quantity, max_gap_s, notes)
    for chunk in chunks:
        values, why = chunk["values"], "has no solution"
        if isinstance(quantity, Attitude):
            values = _attitudes(chunk, name, quantity, notes)
        elif isinstance(quantity, Direction):
            values = _vectors(chunk, quantity, notes)
            why = "shows no Sun" if isinstance(quantity, Sun) else "has no fix"
        is_known = ~np.isnan(values).any(axis=1)
        notes.add_rows(f"{name} {why} in a row, which was left out", chunk["spot"][~is_known])
        yield samples_of(chunk["tai_us"], chunk["spot"], values)[is_known]


def _rates(
    chunks: Iterable[Samples], gyro: Gyro, max_gap_s: float, notes: Notes
) -> Iterator[Samples]:
    """Each interval's mean rate, at its middle."""
    last: list[Samples] = []
    for chunk in chunks:
        rows = np.concatenate([*last, chunk])
        last = [rows[-1:]]
        if len(rows) < 2:
            continue
        spans_us, spots = np.diff(rows["tai_us"]), rows["spot"][1:]
        is_known = spans_us <= 1e6 * max_gap_s
        if gyro.reads == "increment":
            # After a lost row, an increment covers only a part of the interval.
            turns_deg = rows["values"][1:]
            is_known &= spans_us < 1.5 * np.quantile(spans_us, 0.5, method="lower")
        else:
            turns_deg = np.diff(rows["values"], axis=0)
        if gyro.wraps_at:
            factor = conversion(gyro.unit, "deg").factor
            whole_deg = gyro.wraps_at * abs(factor * np.array(gyro.scale or [1.0]))
            turns_deg -= whole_deg * np.rint(turns_deg / whole_deg)
        elif (
            gyro.reads == "angle"
            and (jumps := (abs(turns_deg) > 180.0).any(axis=1) & is_known).any()
        ):
            raise InputError(
                f"{notes.place(int(spots[jumps.argmax()]))}: a gyro's angle jumps by over 180°. "
                "If it starts again there, set gyro.wraps_at."
            )
        notes.add_rows("gyro follows a gap, and gives no rate", spots[~is_known])
        middles_us = rows["tai_us"][:-1] + spans_us // 2
        yield samples_of(middles_us, spots, turns_deg / (1e-6 * spans_us[:, None]))[is_known]


def _vectors(chunk: Samples, quantity: Direction, notes: Notes) -> Array:
    values: Array = chunk["values"]
    is_zero = ~values.any(axis=1)
    if isinstance(quantity, Sun) and quantity.normals:
        values = _sun_from_cells(values, np.array(quantity.normals), quantity.dark_below or 0.0)
    signs = [-1.0 if axis[0] == "-" else 1.0 for axis in quantity.axes]
    values = values[:, ["xyz".index(axis[-1]) for axis in quantity.axes]] * signs
    if isinstance(quantity, Position) and quantity.frame == "geodetic":
        if (beyond := abs(values[:, 0]) > 90.0).any():
            raise InputError(
                f"{notes.place(int(chunk['spot'][beyond.argmax()]))}: has a latitude beyond 90°. "
                "The columns are latitude, longitude and height, in that order."
            )
        latitudes, longitudes = np.radians(values[:, :2]).T
        values = erfa.gd2gc(_WGS_84, longitudes, latitudes, values[:, 2])
    if quantity.mounting:
        values = values @ np.array(quantity.mounting).T
    if isinstance(quantity, Position | Velocity | Sun):
        values[is_zero] = np.nan
    if isinstance(quantity, Position):
        values[np.linalg.norm(values, axis=1) < _POLAR_RADIUS_M] = np.nan
    return rotations.normalised(values) if isinstance(quantity, Sun) else values


def _sun_from_cells(readings: Array, normals: Array, dark_below: float) -> Array:
    """Least squares on the cosine law. It is NaN where the lit cells leave the direction open."""
    suns = np.full((len(readings), 3), np.nan)
    are_opposite = normals @ normals.T < -0.99
    patterns, which = np.unique(readings > dark_below, axis=0, return_inverse=True)
    for index, is_lit in enumerate(patterns):
        # Two dark cells back to back put the Sun near their plane.
        is_used = is_lit | (are_opposite & ~is_lit).any(axis=1)
        if is_lit.any() and np.linalg.matrix_rank(normals[is_used], tol=0.05) == 3:
            rows = which.ravel() == index
            heights = readings[rows][:, is_used]
            # Of two cells back to back, one sees the Sun and one does not: take their difference.
            pairs = are_opposite[is_used][:, is_used]
            backs = pairs / np.maximum(pairs.sum(axis=1, keepdims=True), 1)
            suns[rows] = (heights - heights @ backs.T) @ np.linalg.pinv(normals[is_used]).T
    return suns


def _attitudes(chunk: Samples, name: str, attitude: Attitude, notes: Notes) -> Array:
    """Body to the attitude's own reference."""
    values: Array = chunk["values"]
    if attitude.euler:
        quaternions = rotations.from_euler(attitude.euler.lower(), np.radians(values))
    else:
        lengths = np.linalg.norm(values, axis=1)
        if (is_odd := (abs(lengths - 1.0) > 0.01) & (lengths > 0.0)).any():
            row = int(is_odd.argmax())
            raise InputError(
                f"{notes.place(int(chunk['spot'][row]))}: {name} is a quaternion of length "
                f"{lengths[row]:.3g}. Check its columns and `scale`, or name a flag in `valid`."
            )
        order = [(attitude.order or "").index(part) for part in "xyzw"]
        quaternions = rotations.normalised(values[:, order])
    if attitude.direction.endswith("to_body"):
        quaternions = rotations.inverse(quaternions)
    if attitude.mounting:
        sensor_to_body = rotations.from_matrices(np.array([attitude.mounting]))
        quaternions = rotations.product(quaternions, rotations.inverse(sensor_to_body))
    return quaternions
