"""The base of the laws whose numbers can come with the command that starts them."""

import math
from collections import deque

from astro.constants import RPM
from gnc.estimation.spin import SpinEstimate
from gnc.modes.mode import Law
from gnc.state import FlightState


class TunedLaw(Law):
    """`settings` is in the order of a `StartMode` packet's values. NaN stands for "not given"."""

    def __init__(self, settings: dict[str, float], *, drives_rods: bool = False) -> None:
        super().__init__(updates_filter=False, manages_momentum=False, drives_rods=drives_rods)
        self.given = self._own = settings
        self._began_tick = 0

    def enter(self, state: FlightState) -> None:
        sent = zip(self._own, state.mode_arguments, strict=False)
        self.given = self._own | {name: value for name, value in sent if not math.isnan(value)}
        self._began_tick = state.tick
        self.begin(state)

    def begin(self, state: FlightState) -> None:
        pass

    def elapsed_s(self, state: FlightState) -> float:
        return (state.tick - self._began_tick) * state.clock.tick_s


class SpinLaw(TunedLaw):
    """For a spin about Z, which is too fast for the gyros. Signals `done`."""

    def step(self, state: FlightState) -> str:
        assert state.spin is not None
        state.wheels.release(state.tick, state.reports.out)
        state.estimator.attitude_known = False
        if self.elapsed_s(state) >= self.given.get("duration_s", math.nan):
            return "done"
        return self.fly(state, state.spin)

    def fly(self, state: FlightState, spin: SpinEstimate) -> str:
        raise NotImplementedError


class RateGoal:
    """Which way the spin must change, and whether it has got there.

    Nutation makes Sun pulses early and late, so it can judge the mean of the last few `readings`.
    """

    def __init__(self, to_rpm: float, readings: int = 1) -> None:
        self.sense = 0.0  # until there is a rate
        self._to_rad_s = to_rpm * RPM
        self._rates_rad_s: deque[float] = deque(maxlen=readings)

    def is_reached(self, spin: SpinEstimate) -> bool:
        rates_rad_s = self._rates_rad_s
        if math.isnan(self._to_rad_s - spin.rate_rad_s):
            return False
        if not rates_rad_s or spin.rate_rad_s != rates_rad_s[-1]:
            rates_rad_s.append(spin.rate_rad_s)
        short_rad_s = self._to_rad_s - sum(rates_rad_s) / len(rates_rad_s)
        self.sense = self.sense or math.copysign(1.0, short_rad_s)
        return self.sense * short_rad_s <= 0.0
