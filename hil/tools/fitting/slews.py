"""An import's gyros, tracker and wheels, for the fits that need slews."""

import numpy as np

from astro.constants import DEG, RPM
from ground.gyro_fit import FEWEST_INTERVALS, GyroFit, fit_gyros
from ground.inertia_fit import Rotor, SlewFit, fit_slews
from ground.turns import rates_at
from hil.errors import InputError
from hil.results.recording.reader import Array, Recording
from hil.tools.fitting.sources import tracker_of


def calibrate_gyros(recording: Recording) -> GyroFit:
    tracker = tracker_of(recording) if recording.start.kind == "import" else None
    if tracker is None:
        raise InputError(
            f"{recording.path}: is not an import with a tracker, which --gyro needs. "
            "Import the telemetry with gyro, and with tracker or attitude."
        )
    has_raw = recording.signals.columns("flight.raw_rate_deg_s")
    reading = "flight.raw_rate_deg_s" if has_raw else "flight.rate_deg_s"
    recording.require(reading, use="the gyros' calibration")
    (times_s, rates), attitudes = _measured(
        recording, (reading, "gyro"), (tracker.signal, tracker.name)
    )
    max_gap_s = recording.start.scenario["max_gap_s"]
    fit = fit_gyros((times_s, DEG * rates), attitudes, np.array(tracker.axes[2]), max_gap_s)
    if fit is None:
        raise InputError(
            f"{recording.path}: has fewer than {FEWEST_INTERVALS} attitudes with gyro rates "
            "between them. Import more, or check that both have the same time."
        )
    return fit


def calibrate_inertia(recording: Recording) -> SlewFit:
    wheels = recording.start.scenario.get("wheels")
    if not wheels or not all(each["axis"] and each["inertia_kg_m2"] for each in wheels.values()):
        raise InputError(
            f"{recording.path}: has no wheels with axis and inertia_kg_m2, which --inertia needs. "
            "Add them to the mapping, and import it again."
        )
    recording.require("flight.rate_deg_s", use="the inertia's fit")
    speeds = [(f"flight.wheel_speed_rpm.{name}", f"wheels.{name}") for name in wheels]
    series = _measured(recording, ("flight.rate_deg_s", "gyro"), *speeds)
    times_s, max_gap_s = series[0][0], recording.start.scenario["max_gap_s"]
    for own_s, _ in series[1:]:
        before = np.searchsorted(own_s, times_s, "right") - 1
        spans_s = np.append(np.diff(own_s), np.inf)[before]
        times_s = times_s[(spans_s <= max_gap_s) | (own_s[before] == times_s)]
    rotors = [
        Rotor(
            np.array(each["axis"]),
            each["inertia_kg_m2"],
            0.01 * each["inertia_sigma_percent"],
            DEG * each["alignment_sigma_deg"],
        )
        for each in wheels.values()
    ]
    rates, *each_rpm = (rates_at(times_s, *each) for each in series)
    fit = None
    if len(times_s) > 2:
        fit = fit_slews(times_s, DEG * rates, RPM * np.hstack(each_rpm), rotors, max_gap_s)
    if fit is None:
        raise InputError(
            f"{recording.path}: has too few rows with both rates and wheel speeds. Import more."
        )
    return fit


def _measured(recording: Recording, *wanted: tuple[str, str]) -> list[tuple[Array, Array]]:
    """For each signal and its quantity: the times at which it was measured, and its values."""
    signals, parts = recording.signals, [list[Array]() for _ in wanted]
    for times_s, rows in recording.blocks():
        for own, (signal, quantity) in zip(parts, wanted, strict=True):
            block = np.column_stack([times_s, rows[:, signals.columns(signal)]])
            is_measured = rows[:, signals.column(f"ground.measured.{quantity}")] == 1.0
            own.append(block[is_measured & np.isfinite(block).all(axis=1)])
    return [(table[:, 0], table[:, 1:]) for table in map(np.concatenate, parts)]
