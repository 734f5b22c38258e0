"""A recording's magnetometer readings, beside the size that IGRF gives the field."""

import numpy as np

from astro.constants import NANOTESLA
from astro.ephemeris import as_vector
from astro.time import tt_from_datetime
from astro.vector import norm
from ground.magnetometer_fit import FEWEST_SAMPLES, MagnetometerFit, fit_magnetometer
from ground.surroundings import Surroundings
from hil.errors import InputError, suggest
from hil.results.recording.reader import Recording

_MOST_SAMPLES = 20_000


def calibrate(recording: Recording, box: str | None) -> tuple[MagnetometerFit, int]:
    """The fit, and how many samples it had. A long recording is thinned evenly."""
    signals = recording.signals
    is_import = "ground.measured.magnetometer" in signals
    reading, position = "flight.raw_field_nt", "ground.position_m"
    if not is_import:
        boxes = list(
            {name.split(".")[2]: None for name in signals.under("flight.measured_field_nt")}
        )
        if box is not None and box not in boxes:
            raise InputError(
                f"--box {box}: is no magnetometer. {suggest(box, boxes, 'magnetometers')}"
            )
        recording.require("flight.measured_field_nt", use="a calibration")
        reading, position = f"flight.measured_field_nt.{box or boxes[0]}", "truth.position_m"
    recording.require(position, use="a calibration")
    columns, stride = signals.columns(reading) + signals.columns(position), 1
    kept = np.empty((0, 7))
    for times, rows in recording.blocks():
        block = np.column_stack([times, rows[:, columns]])
        usable = np.isfinite(block).all(axis=1)
        if is_import:
            usable &= rows[:, signals.column("ground.measured.magnetometer")] == 1.0
        kept = np.concatenate([kept, block[usable][::stride]])
        if len(kept) > _MOST_SAMPLES:
            kept, stride = kept[::2], 2 * stride
    if len(kept) < FEWEST_SAMPLES:
        raise InputError(
            f"{recording.path}: has {len(kept)} readings, and a fit needs {FEWEST_SAMPLES}."
        )
    epoch_tt_s = tt_from_datetime(recording.epoch)
    surroundings, sizes_nt = Surroundings(epoch_tt_s), []
    for time_s, *values in kept.tolist():
        surroundings.move_to(epoch_tt_s + time_s)
        sizes_nt.append(norm(surroundings.field_t(as_vector(values[3:]))) / NANOTESLA)
    return fit_magnetometer(kept[:, 1:4], np.array(sizes_nt)), len(kept)
