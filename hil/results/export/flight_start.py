"""A scenario that starts from one moment of an imported flight."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from astro.time import tt_from_datetime, utc_texts
from hil.errors import InputError, suggest
from hil.files.library import is_scenario, locate, shipped
from hil.results.export.scenario_file import yaml_text
from hil.results.recording.reader import Recording
from hil.scenario.loading import load_scenario, load_spacecraft
from hil.scenario.spacecraft import Spacecraft

_ATTITUDES = ("ground.attitude", "flight.attitude", "flight.tracker_attitude")
_RATE, _WHEELS, _MODE = "flight.rate_deg_s", "flight.wheel_speed_rpm", "flight.mode"
_POSITION, _VELOCITY = "ground.position_m", "ground.velocity_m_s"
_NEEDS = {
    _RATE: "gyro",
    _POSITION: "position and velocity, or a TLE",
    _VELOCITY: "velocity, or a TLE in place of the position",
}


def flight_start_text(
    recording: Recording, source: str, at_s: float | None, folder: Path
) -> tuple[str, list[str]]:
    """The scenario, for a file in this folder, and what its user should know of it."""
    signals = recording.signals
    attitude = next((name for name in _ATTITUDES if signals.columns(name)), _ATTITUDES[1])
    for name, sections in (_NEEDS | {attitude: "attitude or tracker"}).items():
        if not signals.columns(name):
            raise InputError(f"{recording.path}: has no {name} to start from. Map {sections}.")
    flown, spacecraft = _flown(source, folder)
    wheels = {name: f"{_WHEELS}.{name}" for name in spacecraft.wheels if signals.under(_WHEELS)}
    for name, signal in wheels.items():
        if signal not in signals:
            fix = suggest(
                name, [each.rpartition(".")[2] for each in signals.under(_WHEELS)], "wheels"
            )
            raise InputError(f"{recording.path}: has no wheel {name}, as {source} has. {fix}")
    time_s, row, end_s = _first_known(recording, [attitude, *_NEEDS, *wheels.values()], at_s)

    def value(name: str) -> list[float]:
        return [row[column] for column in signals.columns(name)]

    initial: dict[str, Any] = {"attitude": {"quaternion": value(attitude)}}
    initial["rate_deg_s"] = value(_RATE)
    initial["wheels_rpm"] = {name: value(signal)[0] for name, signal in wheels.items()} or None
    words = enumerate(signals[_MODE].labels if _MODE in signals else ())
    mode = next((word for code, word in words if [code] == value(_MODE)), None)
    initial["mode"] = mode if mode in spacecraft.flight.modes else None
    [epoch] = utc_texts(np.array([tt_from_datetime(recording.epoch) + time_s]))
    settings = {
        "description": f"{recording.start.name}, flown again from {time_s:g} s",
        "epoch": f"{epoch}Z",
        "duration_s": max(int(end_s - time_s), 1),
        "orbit": {"position_m": value(_POSITION), "velocity_m_s": value(_VELOCITY)},
        "initial": initial,
        "overlay": os.path.relpath(recording.path, folder),
    }
    notes = [f"It starts at {time_s:g} s of the flight, and has none of the ground's commands."]
    if spacecraft.wheels and not wheels:
        notes.append("The flight has no `wheels`, so set initial.wheels_rpm.")
    if spacecraft.flight.modes and not initial["mode"]:
        notes.append("The flight names none of the spacecraft's modes then, so set initial.mode.")
    return yaml_text(settings | flown), notes


def _flown(source: str, folder: Path) -> tuple[dict[str, Any], Spacecraft]:
    """A scenario brings its flight software too."""
    if source in shipped("spacecraft"):
        return {"spacecraft": source}, load_spacecraft(source)
    if not is_scenario(path := locate(source, "scenarios", Path())):
        return {"spacecraft": os.path.relpath(path, folder)}, load_spacecraft(source)
    scenario = load_scenario(path).scenario
    kept = {"spacecraft", "flight_software", "environment", "ground"}
    return scenario.model_dump(mode="json", by_alias=True, include=kept), scenario.spacecraft


def _first_known(
    recording: Recording, names: list[str], at_s: float | None
) -> tuple[float, list[float], float]:
    """The time and row at which all these are known, and the recording's last time."""
    columns = [column for name in names for column in recording.signals.columns(name)]
    found, end_s = None, 0.0
    for times, rows in recording.blocks():
        is_known = (times >= (at_s or 0.0)) & np.isfinite(rows[:, columns]).all(axis=1)
        if found is None and is_known.any():
            found = float(times[is_known.argmax()]), rows[is_known.argmax()].tolist()
        end_s = float(times[-1])
    if found is None:
        raise InputError(
            f"{recording.path}: has no row from {at_s or 0:g} s to its end, at {end_s:g} s, in "
            f"which all of {', '.join(names)} are known. Give an earlier --at."
        )
    return *found, end_s
