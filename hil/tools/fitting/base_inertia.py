"""A recording's joint, rate and wheel telemetry, for the identification of the base's inertia."""

import heapq
from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from astro.constants import DEG, RPM
from astro.vector import Vec3, scale
from gnc.estimation.world import coast
from ground.arm.identification import FEWEST_ROWS, STRETCH_S, InertiaFit, Stretch, fit_inertia
from ground.arm.model import Array
from hil.errors import InputError
from hil.files.yaml_tree import Node
from hil.results.recording.reader import Recording
from hil.tools.replay.software import recorded_spacecraft
from icd.ccsds import kind_of
from icd.packets import SetOrbit, is_valid

_MOST_STRETCHES = 200
_SIGNALS = ("attitude", "rate_deg_s", "wheel_speed_rpm", "joint_deg", "joint_rate_deg_s")


def identify(recording: Recording, overrides: Iterable[Node]) -> tuple[InertiaFit, int, bool]:
    """The fit, how many rows it had, and whether the orbit was known for the gravity gradient."""
    recording.require("flight.joint_deg", use="the identification of a base's inertia")
    spacecraft, orbit = recorded_spacecraft(recording, overrides), _first_orbit(recording)
    columns = [recording.signals.columns(f"flight.{name}") for name in _SIGNALS]
    if [len(columns[2]), len(columns[3])] != [len(spacecraft.wheels), len(spacecraft.joints)]:
        raise InputError("--set: cannot add or remove wheels or joints here. Change values only.")
    wheels = np.array([scale(w.inertia_kg_m2 * RPM, w.axis) for w in spacecraft.wheels.values()])
    stretches, orbit_s = [], 0.0
    # Of a long recording, the stretches in which the base's rate changes most.
    kept = heapq.nlargest(
        _MOST_STRETCHES,
        _unbroken(recording, [column for group in columns for column in group]),
        key=lambda part: float(part[1][:, columns[1]].var(axis=0).sum()),
    )
    for times_s, rows in sorted(kept, key=lambda part: float(part[0][0])):
        attitudes, rates, speeds, angles, joint_rates = (rows[:, group] for group in columns)
        positions_m = []
        for time_s in times_s.tolist():
            if orbit is not None:
                orbit, orbit_s = coast(*orbit, time_s - orbit_s), time_s
                positions_m.append(orbit[0])
        stored_nms = speeds @ wheels.reshape(-1, 3)
        places_m = np.array(positions_m) if positions_m else None
        stretches.append(
            Stretch(attitudes, DEG * rates, stored_nms, DEG * angles, DEG * joint_rates, places_m)
        )
    if not stretches:
        raise InputError(
            f"{recording.path}: has no {FEWEST_ROWS} s of whole telemetry without thrust. "
            "Record a longer run, on wheels or in free drift."
        )
    chain = spacecraft.require_arm().chain(spacecraft.mass_kg)
    fit = fit_inertia(stretches, chain, np.array(spacecraft.inertia_kg_m2))
    return fit, sum(len(times_s) for times_s, _ in kept), orbit is not None


def _first_orbit(recording: Recording) -> tuple[Vec3, Vec3] | None:
    """As the ground uploaded it at the start."""
    for exchange in islice(recording.exchanges(), 1):
        for packet in filter(is_valid, exchange.inputs):
            if kind_of(packet) == SetOrbit.KIND:
                order = SetOrbit.decode(packet)
                return order.position_m, order.velocity_m_s
    return None


def _unbroken(recording: Recording, needed: list[int]) -> Iterator[tuple[Array, Array]]:
    firing = recording.signals.columns("flight.on_time_s")
    for times_s, rows in recording.blocks():
        is_usable = np.isfinite(rows[:, needed]).all(axis=1) & (times_s > 0.0)
        fired = np.diff(rows[:, firing], axis=0).any(axis=1)
        is_usable[1:] &= ~fired
        is_usable[:-1] &= ~fired
        usable = np.flatnonzero(is_usable)
        for run in np.split(usable, np.flatnonzero(np.diff(usable) > 1) + 1):
            for part in np.array_split(run, max(round(len(run) / STRETCH_S), 1)):
                if len(part) >= FEWEST_ROWS:
                    yield times_s[part], rows[part]
