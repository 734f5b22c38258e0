"""Nutation, spin-rate and spin-axis control, and the Sun search, by thrusters: 4.2.5 to 4.2.8."""

import math
from collections import deque

from astro.constants import AU_M, DEG, TURN
from astro.light import sunlit_fraction
from astro.vector import ZERO, Vec3, blend, scale, sub
from gnc.control.torque_jets import TorqueJets
from gnc.estimation.spin import Pulses, SpinEstimate
from gnc.modes.tuned_law import RateGoal, SpinLaw
from gnc.state import FlightState

_X, _Z = 0, 2
_BIAS_MEMORY_S = 600.0
_LEARNING_S = 60.0
_CROSSING_HYSTERESIS_RAD_S = 0.005 * DEG
_SEARCH_GOAL_RAD = 3.0 * DEG
_PATIENCE_TURNS = 3
_AVERAGED_TURNS = 3


class JetSpin(SpinLaw):
    def __init__(self, settings: dict[str, float], jets: TorqueJets) -> None:
        super().__init__(settings)
        self._jets = jets

    def begin(self, state: FlightState) -> None:
        assert state.spin is not None
        self._fired = 0
        self._counts = {pulses: pulses.count for pulses in (state.spin.sun, state.spin.field)}
        self._busy_until_s = 0.0
        self._mean_rad_s = ZERO

    def _swing_rad_s(self, state: FlightState) -> Vec3:
        """The rate less its mean, which is not zero, since Z is not quite a principal axis."""
        cycle_s, rate_rad_s = state.clock.cycle_s, state.estimator.rate_rad_s
        weight = cycle_s / min(self.elapsed_s(state) + cycle_s, _BIAS_MEMORY_S)
        self._mean_rad_s = blend(self._mean_rad_s, rate_rad_s, weight)
        return sub(rate_rad_s, self._mean_rad_s)

    def _is_new(self, pulses: Pulses, state: FlightState) -> bool:
        is_new, self._counts[pulses] = pulses.count != self._counts[pulses], pulses.count
        return is_new and pulses.is_fresh(state.clock.seconds(state.tick))

    def _fire(self, state: FlightState, axis: int, sign: float, at_s: float = 0.0) -> None:
        self._jets.pulse(state, axis, sign, self.given["pulse_s"], at_s)
        self._busy_until_s = max(at_s, state.clock.seconds(state.tick)) + self.given["pulse_s"]
        self._fired += 1

    def _is_busy(self, state: FlightState) -> bool:
        return state.clock.seconds(state.tick) < self._busy_until_s

    def _precess(self, state: FlightState, pulses: Pulses, phase_rad: float) -> None:
        """A torque about X, whose middle comes this far into the turn after the pulse.

        The opposite torque does the same half a turn on. One that is near a pulse would be late.
        """
        period_s, margin_s = TURN / abs(pulses.rate_rad_s), 2.0 * state.clock.cycle_s
        start_s = (phase_rad / pulses.rate_rad_s - 0.5 * self.given["pulse_s"]) % period_s
        ways = [(start_s, 1.0), ((start_s + 0.5 * period_s) % period_s, -1.0)]
        in_time = [way for way in ways if margin_s <= way[0] <= period_s - margin_s] or ways[1:]
        start_s, sign = min(
            in_time, key=lambda way: way[1] * self._swing_x_ahead(state, pulses.rate_rad_s, way[0])
        )
        self._fire(state, _X, sign, pulses.time_s + start_s)

    def _swing_x_ahead(self, state: FlightState, spin_rad_s: float, start_s: float) -> float:
        """The nutation's rate about X at a pulse that starts then, if this law follows it."""
        return 0.0


class JetNutation(JetSpin):
    """As the rate about Y crosses its mean, that about X is at its peak, and a pulse opposes it."""

    def begin(self, state: FlightState) -> None:
        super().begin(state)
        self._peak_rad_s = self._side = self._judged_s = 0.0

    def fly(self, state: FlightState, spin: SpinEstimate) -> str:
        if not state.estimator.has_rate:
            return ""
        elapsed_s, swing_rad_s = self.elapsed_s(state), self._swing_rad_s(state)[1]
        self._peak_rad_s = max(self._peak_rad_s, abs(swing_rad_s))
        (along_x, _, _), (_, along_y, _), (_, _, along_z) = state.inertia_kg_m2
        crosses = swing_rad_s * self._side <= 0.0 and abs(swing_rad_s) >= _CROSSING_HYSTERESIS_RAD_S
        # A pulse can leave too little nutation to cross, so a whole cycle without one counts too.
        cycle_rad_s = abs(spin.rate_rad_s * (1.0 - along_z / along_y))
        if not (crosses or (elapsed_s - self._judged_s) * cycle_rad_s > TURN):
            return ""
        peak_rad_s, self._peak_rad_s, self._judged_s = self._peak_rad_s, 0.0, elapsed_s
        if crosses:
            self._side = math.copysign(1.0, swing_rad_s)
        if elapsed_s < _LEARNING_S or math.isnan(spin.rate_rad_s):
            return ""
        nutation_rad = math.atan2(along_y * peak_rad_s, along_z * abs(spin.rate_rad_s))
        if nutation_rad < self.given["settled_deg"] * DEG:
            return "done"
        if crosses:
            sign = math.copysign(1.0, self._side * spin.rate_rad_s * (along_x - along_z))
            self._fire(state, _X, sign)
        return ""


class JetSpinRate(JetSpin):
    """A pulse every `period_s`, or at each Sun pulse, until `to_rpm` or for `pulses`."""

    def begin(self, state: FlightState) -> None:
        super().begin(state)
        # Timed pulses change the spin too much in a turn to wait for a mean.
        turns = _AVERAGED_TURNS if math.isnan(self.given["period_s"]) else 1
        self._goal = RateGoal(self.given["to_rpm"], turns)

    def fly(self, state: FlightState, spin: SpinEstimate) -> str:
        if self._goal.is_reached(spin) or self._fired >= self.given["pulses"]:
            return "done"
        is_due = self.elapsed_s(state) >= self._fired * self.given["period_s"]
        if math.isnan(self.given["period_s"]):
            is_due = self._is_new(spin.sun, state)
        if is_due and self._goal.sense and not self._is_busy(state):
            self._fire(state, _Z, self._goal.sense)
        return ""


class RhumbLine(JetSpin):
    """One pulse a turn at a fixed phase from the Sun, so the axis keeps its heading to the Sun."""

    def fly(self, state: FlightState, spin: SpinEstimate) -> str:
        if self._fired >= self.given["pulses"]:
            return "" if self._is_busy(state) else "done"
        if self._is_new(spin.sun, state):
            self._precess(state, spin.sun, self.given["phase_deg"] * DEG)
        return ""


class SunSearch(JetSpin):
    """Precesses by the field's pulses until the Sun is seen, then by the Sun's to a right angle.

    Near the edge of a sensor's field, pulses come on one side of the nutation only, and would
    pump it up. So each is fired in the half of the turn in which it does most against it.
    """

    def begin(self, state: FlightState) -> None:
        super().begin(state)
        self._sunless_turns = 0  # by day
        self._angles_rad: deque[float] = deque(maxlen=3)  # their mean hides the nutation
        self._now_rad_s = ZERO

    def _swing_x_ahead(self, state: FlightState, spin_rad_s: float, start_s: float) -> float:
        (along_x, _, _), (_, along_y, _), (_, _, along_z) = state.inertia_kg_m2
        x_per_y = spin_rad_s * (along_y - along_z) / along_x  # Euler's equations
        y_per_x = spin_rad_s * (along_z - along_x) / along_y
        cycle_rad_s = math.sqrt(max(-x_per_y * y_per_x, 1e-12))
        phase_rad = cycle_rad_s * (start_s + 0.5 * self.given["pulse_s"])
        x, y, _ = self._now_rad_s
        return x * math.cos(phase_rad) + x_per_y * y / cycle_rad_s * math.sin(phase_rad)

    def fly(self, state: FlightState, spin: SpinEstimate) -> str:
        world = state.world
        self._now_rad_s = self._swing_rad_s(state) if state.estimator.has_rate else ZERO
        if self._is_new(spin.sun, state):
            self._sunless_turns = 0
            self._angles_rad.append(spin.sun_angle_rad)
            beyond_rad = sum(self._angles_rad) / len(self._angles_rad) - 0.5 * math.pi
            if abs(beyond_rad) < _SEARCH_GOAL_RAD:
                return "done"
            self._precess(state, spin.sun, math.copysign(0.5 * math.pi, beyond_rad))
        elif self._is_new(spin.field, state):
            sun_m = scale(AU_M, world.sun_inertial)
            is_dark = (
                world.has_orbit
                and world.has_clock
                and sunlit_fraction(world.position_m, sun_m) < 0.5
            )
            self._sunless_turns = 0 if is_dark else self._sunless_turns + 1
            if self._sunless_turns > _PATIENCE_TURNS:
                self._precess(state, spin.field, 0.0)
        return ""
