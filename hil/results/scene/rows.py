"""The signals that say where things are, at some of a recording's moments."""

from dataclasses import dataclass

import numpy as np

from astro.rotations import Array
from hil.scenario.signals import SignalTable

MOST_ROWS = 6000  # that a page keeps: an orbit at one a second
# Each in the order of preference. Only a simulated run has truth.
ATTITUDES = ("truth.attitude", "ground.attitude", "flight.attitude", "flight.tracker_attitude")
POSITIONS = ("truth.position_m", "ground.position_m", "flight.position_m")
VELOCITIES = ("truth.velocity_m_s", "ground.velocity_m_s", "flight.velocity_m_s")
_OTHERS = (
    "truth.array_angle_deg",
    "truth.deployed",
    "truth.impulse_ns",
    "truth.joint_deg",
    "truth.pointing_error_arcmin",
    "truth.port_position_m",
    "truth.range_m",
    "truth.relative_attitude_deg",
    "truth.sunlit",
    "truth.tracker_view",
)


def scene_signals(signals: SignalTable) -> SignalTable:
    """Those that a scene reads."""
    stems = (*ATTITUDES, *POSITIONS, *VELOCITIES, *_OTHERS)
    return SignalTable(
        signals[name] for stem in stems for name in [stem, *signals.under(stem)] if name in signals
    )


def first_of(signals: SignalTable, stems: tuple[str, ...], components: str) -> str:
    """The first that has all these components; empty if none has."""
    return next((s for s in stems if all(f"{s}.{part}" in signals for part in components)), "")


@dataclass(frozen=True)
class Rows:
    signals: SignalTable
    times_s: Array
    values: Array

    def column(self, name: str) -> Array:
        """NaN for a signal that the recording lacks."""
        if name not in self.signals:
            return np.full(len(self.times_s), np.nan)
        return self.values[:, self.signals.column(name)]

    def vectors(self, stems: tuple[str, ...], components: str = "xyz") -> Array:
        stem = first_of(self.signals, stems, components)
        return np.column_stack([self.column(f"{stem}.{part}") for part in components])
