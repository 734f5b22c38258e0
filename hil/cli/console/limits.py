"""The limits that colour the table of present values."""

import math
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from hil.results.judging.judge import range_text
from hil.results.judging.tally import bounds, meets
from hil.scenario.requirements import Limit, Requirement
from hil.scenario.signals import Signal, SignalTable

STATES = ("idle", "inside", "near", "outside")  # from the mildest
_NEAR = 0.1  # of the limit, or of half the span between two
# A box's own ratings: the section, the key, and the signals that it bounds either way.
_RATINGS = (
    ("wheels", "max_speed_rpm", "wheel_speed_rpm"),
    ("wheels", "max_torque_nm", "motor_torque_nm"),
    ("rods", "max_dipole_am2", "dipole_am2"),
)


@dataclass(frozen=True)
class Bound:
    limit: Limit
    kind: Literal["requirement", "rating", "health"]
    source: str
    requirement: Requirement | None = None  # whose window says when it holds

    @property
    def text(self) -> str:
        return f"{range_text(self.limit)} ({self.source})"

    def state(self, signal: Signal, value: float) -> str:
        if math.isnan(value) and not self.requirement:
            return "idle"
        slack = _NEAR * (self.kind == "rating")  # a box that runs at its rating is not beyond it
        if not meets(self.limit, signal, np.array([value / (1.0 + slack)]))[0]:
            return "outside"
        low, high = bounds(self.limit)
        size = (high - low) / 2 if math.isfinite(high - low) else min(abs(low), abs(high))
        is_near = self.limit.equals is None and min(value - low, high - value) < _NEAR * size
        return "near" if is_near else "inside"


def bounds_of(
    requirements: list[Requirement], spacecraft: dict[str, Any], signals: SignalTable
) -> list[Bound]:
    """Only those that say something of one sample of one signal."""
    found = [
        Bound(limit, "requirement", each.id, each)
        for each in requirements
        if (limit := _of_sample(each))
    ]
    for section, key, stem in _RATINGS:
        for box, settings in (spacecraft.get(section) or {}).items():
            for name in (f"truth.{stem}.{box}", f"flight.{stem}.{box}"):
                if most := settings.get(key):
                    found.append(Bound(Limit(signal=name, min=-most, max=most), "rating", key))
    for name in (*signals.under("flight.stale"), *signals.under("flight.failed")):
        found.append(Bound(Limit(signal=name, equals=0.0), "health", "health"))
    return [bound for bound in found if bound.limit.signal in signals]


def _of_sample(each: Requirement) -> Limit | None:
    if each.change_over_s or each.across or each.window_s or each.within_s is not None:
        return None
    if each.measure is None:
        return each
    if each.measure in ("peak", "three_sigma", "ape", "ake") and each.max is not None:
        return Limit.model_construct(signal=each.signal, min=-each.max, max=each.max, equals=None)
    return None
