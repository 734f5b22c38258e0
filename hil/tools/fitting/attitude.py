"""Writes a recording that has another's signals, and the ground's estimate of its attitude."""

import math
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from astro.constants import ARCMIN, DEG, DEG_H
from astro.quaternion import Quat, rotation_between, unrotate
from astro.vector import angle_between, scale, sub
from ground.log import LogEntry
from ground.smoother import Estimate, ForwardPass, smoothed
from hil.errors import DivergenceError, InputError
from hil.results.recording.layout import RunStart
from hil.results.recording.reader import CUT_SHORT, Recording
from hil.results.recording.writer import recording_to
from hil.scenario.signals import expand
from hil.tools.fitting.sources import Source, vector_reader
from icd.schema import QUATERNION, VECTOR

# Each added signal's name, description and components, and the signal that it needs.
_ADDED = (
    ("attitude", "The ground's estimate, body to J2000.", QUATERNION, ""),
    ("gyro_bias_deg_h", "The estimated gyro bias, body axes.", VECTOR, ""),
    ("attitude_sigma_arcmin", "The estimate's 1σ error.", VECTOR, ""),
    ("knowledge_error_arcmin", "From the true attitude to the ground's.", VECTOR, "truth.attitude"),
    (
        "flight_difference_arcmin",
        "From the flight's estimate to the ground's.",
        VECTOR,
        "flight.attitude",
    ),
    (
        "tracker_residual_arcmin",
        "From the predicted attitude to the tracker's.",
        VECTOR,
        "flight.tracker_attitude",
    ),
    ("field_residual_nt", "The measured field less the predicted.", VECTOR, "flight.raw_field_nt"),
    ("field_residual_deg", "From the predicted field to the measured.", (), "flight.raw_field_nt"),
)
_LIKELY_CAUSES = (
    "Likely causes are a wrong unit, axis, sign or quaternion order; sensors whose times disagree; "
    "a sensor that needs `hil calibrate`; or noise figures that are too small"
)


def write_estimate(recording: Recording, source: Source, is_smoothed: bool, path: Path) -> None:
    """A filter's residuals are from before each update, and a smoother's from after all of them."""
    added = [each for each in _ADDED if not each[3] or recording.signals.columns(each[3])]
    signals = [
        s for name, text, parts, _ in added for s in expand("ground", name, text, components=parts)
    ]
    old, word = recording.start, "smoothed" if is_smoothed else "filtered"
    start = RunStart(
        name=f"{old.name}, {word}",
        link="",
        scenario=old.scenario | source.settings,
        signals=[*old.signals, *map(asdict, signals)],
        dispersions=old.dispersions,
        known_events=old.known_events,
        kind="estimate",
    )
    forward, reader = ForwardPass(source.filter), _RowReader(recording)
    estimates = smoothed(forward, source.steps) if is_smoothed else map(forward.step, source.steps)
    # The steps read the recording too, so the rows come from a reader of their own.
    rows = Recording(recording.path)
    with suppress(DivergenceError), recording_to(path, start, recording.epoch) as writer:
        for (time_s, row), estimate in zip(rows.rows(), estimates, strict=False):
            predicted = estimate.attitude if is_smoothed else forward.predicted_attitude
            values = reader.values(row, estimate, predicted)
            writer.write_row(time_s, row + [part for name, *_ in added for part in values[name]])
        for entry in rows.log:
            writer.write_log(entry)
        if not forward.used:
            raise InputError(
                f"{recording.path}: has no star, attitude, field or Sun that could be used."
            )
        text = f"{forward.used} measurements were used, and {forward.rejected} left out as outliers"
        writer.write_log(LogEntry(0.0, text, warning=forward.rejected > 0))
        # An estimate must not pass where the run that it comes from did not finish.
        if stopped := rows.end.stopped if rows.end else CUT_SHORT:
            raise DivergenceError(stopped)
        if forward.is_lost:
            raise DivergenceError(f"the filter is lost: {text}. {_LIKELY_CAUSES}")


class _RowReader:
    def __init__(self, recording: Recording) -> None:
        self._attitudes = [recording.signals.columns(f"{s}.attitude") for s in ("truth", "flight")]
        self._tracker = recording.signals.columns("flight.tracker_attitude")
        self._field = vector_reader(recording, "flight.measured_field_nt")
        self._model = vector_reader(recording, "ground.model_field_nt")

    def values(
        self, row: list[float], estimate: Estimate, predicted: Quat
    ) -> dict[str, tuple[float, ...]]:
        def arcmin_from(columns: list[int], to: Quat = estimate.attitude) -> tuple[float, ...]:
            x, y, z, w = [row[column] for column in columns] or [math.nan] * 4
            return scale(1.0 / ARCMIN, rotation_between((x, y, z, w), to))

        measured_nt, expected_nt = self._field(row), unrotate(predicted, self._model(row))
        return {
            "attitude": estimate.attitude,
            "gyro_bias_deg_h": scale(1.0 / DEG_H, estimate.bias_rad_s),
            "attitude_sigma_arcmin": scale(1.0 / ARCMIN, estimate.sigma_rad),
            "knowledge_error_arcmin": arcmin_from(self._attitudes[0]),
            "flight_difference_arcmin": arcmin_from(self._attitudes[1]),
            "tracker_residual_arcmin": tuple(
                -part for part in arcmin_from(self._tracker, predicted)
            ),
            "field_residual_nt": sub(measured_nt, expected_nt),
            "field_residual_deg": (angle_between(measured_nt, expected_nt) / DEG,),
        }
