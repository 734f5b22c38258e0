"""What the engine delivers, against the plan, and the alarms."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from astro.constants import DEG
from astro.vector import ZERO, Vec3, add, cross, dot, norm, sub, to_ra_dec
from ground.log import LogEntry
from ground.orbit.estimate import Estimate
from ground.orbit.forces import Forces
from ground.orbit.setup import Burn, Setup

ALARMS = ("none", "low_thrust", "early_cutoff", "no_ignition", "unplanned_thrust")
# χ² of the thrust, with three degrees of freedom: chance gives the first once in 700,000.
_BURNING, _COASTING = 30.0, 12.0
_TRACKED = 10  # epochs of data, before which it is the first guess that is doubted
_STOPPED, _LIT = 0.5, 0.75  # of the planned thrust
_SURE_S = {"burning": 3.0, "stopped": 3.0, "low": 10.0}
SETTLING_S = 120.0  # after the planned end, while the filters find the last of the ΔV


class Pointing(NamedTuple):
    """The thrust's direction from the plan's, on the sky, and its 1σ error ellipse, in degrees."""

    east: float
    north: float
    major: float
    minor: float
    angle: float  # of the major axis, from east toward north


def thrust_along(estimate: Estimate, direction: Vec3) -> tuple[float, float]:
    """In m/s², and its 1σ."""
    variance = np.dot(direction, estimate.covariance[6:9, 6:9] @ direction)
    return dot(estimate.thrust_m_s2, direction), math.sqrt(abs(variance))


def _chi2(estimate: Estimate, thrust_m_s2: Vec3) -> float:
    gap_m_s2 = sub(estimate.thrust_m_s2, thrust_m_s2)
    covariance = estimate.covariance[6:9, 6:9] + estimate.natural_m_s2**2 * np.eye(3)
    return float(np.dot(gap_m_s2, np.linalg.solve(covariance, gap_m_s2)))


def pointing_of(estimate: Estimate, burn: Burn) -> Pointing | None:
    """None unless there is plainly a thrust, on the planned side."""
    along_m_s2, sigma_m_s2 = thrust_along(estimate, burn.direction)
    if not burn.is_on(estimate.time_s) or along_m_s2 < 5.0 * sigma_m_s2:
        return None
    ra_rad = to_ra_dec(burn.direction)[0]
    east = (-math.sin(ra_rad), math.cos(ra_rad), 0.0)
    axes = np.array([east, cross(burn.direction, east)])
    tangents = axes @ estimate.thrust_m_s2 / along_m_s2
    slopes = (axes - np.outer(tangents, burn.direction)) / along_m_s2
    (a, b), (_, c) = (slopes @ estimate.covariance[6:9, 6:9] @ slopes.T).tolist()
    mean, spread = 0.5 * (a + c), math.hypot(0.5 * (a - c), b)
    sizes = (math.sqrt(mean + spread), math.sqrt(abs(mean - spread)))
    angles = (*map(math.atan, tangents), *sizes, 0.5 * math.atan2(2.0 * b, a - c))
    return Pointing(*(angle / DEG for angle in angles))


class BurnWatch:
    """The first filter measures the burn. The coarse one, which is not told of it, detects it."""

    def __init__(self, setup: Setup) -> None:
        self.alarm = "none"  # the latest
        self.is_burning = False
        self.delta_v_m_s = ZERO
        self._setup = setup
        self._forces = Forces(setup, "precise")
        self._detector = setup.variants.index("coarse") if "coarse" in setup.variants else 0
        self._last: Estimate | None = None
        self._since_s: dict[str, float] = {}
        self._was_lit = False
        self._fits, self._fitted_s = 0, 0.0  # of the epochs whose data were used
        self._seen_m_s2 = ZERO  # the largest thrust of this burn

    @property
    def mass_kg(self) -> float:
        burn = self._setup.burn
        spent = norm(self.delta_v_m_s) / burn.exhaust_m_s if burn else 0.0
        return self._setup.mass_kg * math.exp(-spent)

    def efficiency(self, time_s: float) -> float:
        """The impulse delivered, by the rocket equation, as a part of that planned so far."""
        burn = self._setup.burn
        if not burn or not burn.burnt_s(time_s):
            return math.nan
        impulse_ns = (burn.mass_kg - self.mass_kg) * burn.exhaust_m_s
        return impulse_ns / (burn.force_n * burn.burnt_s(time_s))

    def add(self, estimates: Sequence[Estimate]) -> list[LogEntry]:
        first, detector = estimates[0], estimates[self._detector]
        time_s, burn, log = first.time_s, self._setup.burn, []
        thrust, chi2 = detector.thrust_m_s2, _chi2(detector, ZERO)
        has_changed = chi2 > _BURNING
        if self.is_burning:  # a filter that has only become unsure has not seen the thrust stop
            has_changed = chi2 < _COASTING < _chi2(detector, self._seen_m_s2)
        if chi2 > _BURNING:
            self._seen_m_s2 = max(thrust, self._seen_m_s2, key=norm) if self.is_burning else thrust
        if self._has_held("burning", has_changed, time_s):
            self.is_burning = not self.is_burning
            del self._since_s["burning"]
            log.append(
                LogEntry(time_s, f"orbit: {'a' if self.is_burning else 'no more'} thrust is seen")
            )

        is_planned = burn is not None and burn.start_s < time_s <= burn.end_s + SETTLING_S
        if self._last and (is_planned or (self.is_burning and not burn)):
            self._forces.drag_factor = self._last.drag_factor
            coasted_m_s = self._forces.fly(self._last.state, self._last.time_s, time_s)[1]
            self.delta_v_m_s = add(self.delta_v_m_s, sub(first.state[1], coasted_m_s))
        self._last = first

        alarm, words = "", ""
        if burn and burn.is_on(time_s):
            alarm, words = self._check(burn, first, detector)
        elif self.is_burning and not is_planned:
            alarm, words = "unplanned_thrust", f"{norm(thrust):.2g} m/s², outside any planned burn"
        elif first.has_shifted and self._fits > _TRACKED and not self._has_planned_since(time_s):
            alarm, words = "unplanned_thrust", "the orbit has changed since the pass before"
        if any(each.verdict == "used" for each in first.residuals):
            self._fits, self._fitted_s = self._fits + 1, time_s
        if alarm and alarm != self.alarm:
            self.alarm = alarm
            facts = {"cause": alarm, "box": "", "response": "report"}
            log.append(LogEntry(time_s, f"orbit: alarm {alarm}: {words}", True, facts))
        return log

    def _has_planned_since(self, time_s: float) -> bool:
        """Since the data last fitted."""
        burn = self._setup.burn
        return (
            burn is not None and burn.start_s < time_s and self._fitted_s < burn.end_s + SETTLING_S
        )

    def _check(self, burn: Burn, first: Estimate, detector: Estimate) -> tuple[str, str]:
        time_s, planned_m_s2 = first.time_s, burn.force_n / self.mass_kg
        (part, sigma), (seen, seen_sigma) = (
            [value / planned_m_s2 for value in thrust_along(each, burn.direction)]
            for each in (first, detector)
        )
        self._was_lit |= self.is_burning and seen > _LIT and seen - 3.0 * seen_sigma > _STOPPED
        # The coarse filter is slow to see an ignition, so until then its word does not count.
        most = part + 3.0 * sigma
        least = min(most, seen + 3.0 * seen_sigma) if self._was_lit else most
        is_low = self._has_held("low", least >= _STOPPED and most < burn.low_thrust, time_s)
        if self._has_held("stopped", least < _STOPPED, time_s):
            if self._was_lit:
                return "early_cutoff", f"{burn.end_s - time_s:.0f} s of the planned burn are left"
            return "no_ignition", "less than half of the planned thrust has been seen"
        if is_low:
            return "low_thrust", f"{100 * part:.1f}% of the plan, ± {300 * sigma:.1f} (3σ)"
        return "", ""

    def _has_held(self, name: str, holds: bool, time_s: float) -> bool:
        if not holds:
            self._since_s.pop(name, None)
            return False
        return time_s - self._since_s.setdefault(name, time_s) >= _SURE_S[name]
