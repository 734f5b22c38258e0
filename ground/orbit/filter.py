"""The extended Kalman filter of the paper's section 2.2, in UD form.

The state is position, velocity, three unmodelled accelerations and the logarithms of their
correlation times; then the relay's position and velocity, the stations' biases, and the part
by which drag exceeds its model, where there are any.
"""

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from astro.constants import EARTH_RADIUS_M, TURN
from astro.ephemeris import as_vector
from astro.gravity import apsides_m
from astro.vector import (
    X_AXIS,
    Y_AXIS,
    Z_AXIS,
    ZERO,
    Vec3,
    add,
    add_scaled,
    cross,
    dot,
    norm,
    perpendicular,
    scale,
)
from gnc.estimation.ud import UDCovariance
from ground.orbit.estimate import Estimate, Residual, Verdict, state_in
from ground.orbit.forces import Array, Forces, beyond_the_field_m_s2, steps
from ground.orbit.measurements import Measurement, Prediction, predict
from ground.orbit.setup import Burn, Setup, Variant
from ground.orbit.step_test import Shift, Step, StepTest, Surprise

_OWN = 12
_COVARIANCE_STEP_S = 30.0
_REFUSED_RANGES = 4  # running, after which it is the position that is doubted
_LOG_TIME_SIGMA = 1.0
_LOG_TIME_LIMITS = (math.log(10.0), math.log(1e8))
# What an acceleration wanders by in a second, as a part of itself.
_UNPLANNED_WALK = 1e-3
_PLANNED_WALK = 1e-4
_MISSING_WALK = 1e-2
_ROUGHNESS = 2e-3  # white, likewise
_COARSE_WALK_M_S2 = 5e-5
_COARSE_SIGMA_M_S2 = 1e-3
_LASTING = 10.0  # an error common to a hundred measurements counts as this much more noise
_PASS_LONG = 3.0  # likewise, for the errors of a site and its weather
_UNSEEN = 3.0  # how much larger a shift may be than the part of it that shows
_LIKELY_STEP = 2.5  # in its σ on each axis; chance gives a larger size once in ten
_STEP_FOUND_S = 120.0  # in which the size of a step shows
_AIRY_PERIGEE_M = 1e6
_DRAG_SIGMA = 1.0  # as a part of the model's drag, since the Sun's activity is not known
_UNKNOWN_AREA_DRAG_SIGMA = 5.0
_DRAG_WALK = 1e-3  # a third in a day
_GUSTS = 0.3  # what the drag differs by along an orbit, as a part of itself
_GUST_S = 1000.0
_FIELD_WAVE_S = 30.0  # in which the gravity above the model's degree changes
_TIDES_M_S2 = 3e-7  # with the Earth's light and relativity
_NO_STEP = (-math.inf, 0.0, np.zeros(3))
_AXES = (X_AXIS, Y_AXIS, Z_AXIS)

Drive = tuple[Vec3, tuple[float, float, float], float]  # axis; weights on r, v and a; 1σ


class LostError(ArithmeticError):
    """The estimate is no longer an orbit."""


LOST = (ArithmeticError, np.linalg.LinAlgError)  # all the ways in which that shows


class _Innovation(NamedTuple):
    measurement: Measurement
    is_in_view: bool
    h: list[float]
    value: float
    variance: float  # of the measurement
    sigma: float  # of `value`


class OrbitFilter:
    """`predict`, then `update`. Each takes a state to linearise about, which a smoother gives."""

    def __init__(self, setup: Setup, variant: Variant) -> None:
        self.time_s = 0.0
        self._setup = setup
        self._is_coarse = variant == "coarse"
        self._burn = None if self._is_coarse else setup.burn
        self._forces, self._relay_forces = Forces(setup, variant), Forces(setup, "precise", True)
        position_m, velocity_m_s = setup.guess.state
        sigma_m_s2 = setup.acceleration_sigma_m_s2
        if self._is_coarse:
            sigma_m_s2 = _COARSE_SIGMA_M_S2 + norm(self._forces.missing_m_s2(position_m, 0.0))
        x = [*position_m, *velocity_m_s, *ZERO, *[math.log(setup.correlation_time_s)] * 3]
        variances = setup.guess.variances + [sigma_m_s2**2] * 3 + [_LOG_TIME_SIGMA**2] * 3
        if setup.relay:
            x += [*setup.relay.state[0], *setup.relay.state[1]]
            variances += setup.relay.variances
        self._biases: dict[tuple[str, str], int] = {}
        for name, station in setup.stations.items():
            for kind, channel in station.channels.items():
                if channel.bias_sigma:
                    self._biases[name, kind] = len(x)
                    x.append(0.0)
                    variances.append(channel.bias_sigma**2)
        self._drag = 0  # its index
        if apsides_m(position_m, velocity_m_s)[0] < _AIRY_PERIGEE_M and not self._is_coarse:
            self._drag = len(x)
            x.append(0.0)
            variances.append((_DRAG_SIGMA if setup.area_m2_kg else _UNKNOWN_AREA_DRAG_SIGMA) ** 2)
        self.x: Array = np.array(x)
        self._ud = UDCovariance(variances)
        self._identity = np.eye(len(x))
        # Of the last step, for a smoother: its transition, and x, U and D before its update.
        self.transition: Array = self._identity
        self.prior = (self.x, *self._ud.factors())
        self._refusals = 0
        self._step_test = StepTest(setup.gate_sigmas)
        self._last_step = _NO_STEP  # when, its 1σ, and the thrust before it
        self._edge = (-math.inf, ZERO)  # when the thrust last changed, and by how much

    def predict(self, to_s: float, about: Array | None = None) -> None:
        if to_s < self.time_s:
            self._go_back(to_s)
        start = self.x if about is None else about
        x, burn = start.copy(), self._burn
        self.transition = self._identity
        for time_s, dt_s in steps(self.time_s, to_s, burn, _COVARIANCE_STEP_S):
            if burn and (time_s == burn.start_s or time_s == burn.end_s):
                self._cross_edge(burn, x, time_s)
            drives = self._drives(x, time_s, dt_s)
            moves = [self._move(x, *step) for step in steps(time_s, time_s + dt_s, None)]
            drag_sigma = _DRAG_WALK * math.sqrt(dt_s) * max(self._forces.drag_factor, 1.0)
            self._propagate(reduce(np.matmul, reversed(moves)), drives, drag_sigma)
        self.x, self.time_s = x + self.transition @ (self.x - start), to_s

    def update(self, measurements: Sequence[Measurement], about: Array | None = None) -> Estimate:
        innovations = self._innovations(measurements, about)
        seen = [
            Surprise(each.measurement, each.value, each.sigma)
            for each in innovations
            if each.is_in_view and not each.measurement.axes
        ]
        step = self._step_test.check(self.time_s, seen)
        if isinstance(step, Step):
            self._allow_step(*step)
        elif isinstance(step, Shift):
            self._allow_shift(step)
        is_widened = step is None and self._widen_step()
        if has_reopened := step is not None or is_widened or self._reopen_position(innovations):
            innovations = self._innovations(measurements, about)
        self.prior = (self.x, *self._ud.factors())

        change, residuals = [0.0] * len(self.x), []
        for each in innovations:
            is_outlier = abs(each.value) > self._setup.gate_sigmas * each.sigma
            verdict: Verdict = (
                "masked" if not each.is_in_view else "outlier" if is_outlier else "used"
            )
            if verdict == "used":
                self._ud.update(change, each.h, each.value, each.variance)
            residuals.append(
                Residual(each.measurement, each.value, verdict, each.value / each.sigma)
            )
        self.x = self.x + change
        self.x[9:_OWN] = np.clip(self.x[9:_OWN], *_LOG_TIME_LIMITS)
        if not 0.5 * EARTH_RADIUS_M < math.hypot(*self.x[:3]) < 1e10:
            raise LostError(f"at {self.time_s:g} s the estimate is no longer an Earth orbit")
        u, d = map(np.array, self._ud.factors())
        covariance = (u * d) @ u.T
        self._take_drag(self.x)
        thrust_m_s2 = self.thrust_m_s2(self.x, self.time_s)
        return Estimate(
            self.time_s,
            self.x,
            covariance,
            thrust_m_s2,
            residuals,
            isinstance(step, Step),
            isinstance(step, Shift),
            has_reopened,
            self._natural_m_s2(self.x, self.time_s),
            self._forces.drag_factor,
        )

    def thrust_m_s2(self, x: Array, time_s: float) -> Vec3:
        missing_m_s2 = self._forces.missing_m_s2(state_in(x)[0], time_s)
        return add_scaled(self._push_m_s2(x, time_s), -1.0, missing_m_s2)

    def compare(
        self, measurements: Sequence[Measurement], x: Array, time_s: float
    ) -> Iterator[tuple[float, Prediction, list[float]]]:
        """For each: the measured less the predicted, the prediction, and its row of H."""
        setup = self._setup
        self._take_drag(x)
        spacecraft = self._forces.track(state_in(x), time_s, self._push_m_s2(x, time_s))
        relay = self._relay_forces.track(state_in(x, _OWN), time_s, ZERO) if setup.relay else None
        for measurement in measurements:
            predicted = predict(setup, measurement, time_s, spacecraft, relay)
            h = predicted.slopes[:9] + [0.0] * (len(x) - 9)
            if relay:
                h[_OWN : _OWN + 6] = predicted.slopes[9:15]
            bias = setup.stations[measurement.station].channels[measurement.kind].bias
            if index := self._biases.get((measurement.station, measurement.kind)):
                h[index] = 1.0
                bias += float(x[index])
            value = measurement.value - bias - predicted.value
            if modulus := TURN if measurement.axes else measurement.modulus_m:
                value = math.remainder(value, modulus)
            yield value, predicted, h

    def _go_back(self, to_s: float) -> None:
        """Carries the first guess to data from before its epoch.

        Only the orbits move: what is known of the other states holds at any time.
        """
        x, transition = self.x.copy(), self._identity
        for step in steps(self.time_s, to_s, None):
            transition = self._move(x, *step, is_orbit_alone=True) @ transition
        self._propagate(transition, [])
        self.x, self.time_s = x, to_s
        # The guess has spread along a curve, which a covariance cannot follow.
        self._widen(sum(self._ud.variance(axis) for axis in range(3)) / math.hypot(*x[:3]))

    def _widen(self, sigma_m: float) -> None:
        """The position, and the velocity by as much as goes with that along an orbit."""
        weights = ((1.0, 0.0, 0.0), (0.0, self._turn_rad_s(), 0.0))
        self._propagate(self._identity, [(axis, w, sigma_m) for w in weights for axis in _AXES])

    def _turn_rad_s(self) -> float:
        return math.hypot(*self.x[3:6]) / math.hypot(*self.x[:3])

    def _take_drag(self, x: Array) -> None:
        if self._drag:
            self._forces.drag_factor = 1.0 + float(x[self._drag])

    def _gusts_m_s2(self, x: Array, time_s: float) -> float:
        factor = max(1.0 + float(x[self._drag]), 0.3) if self._drag else 1.0
        return _GUSTS * factor * norm(self._forces.drag_m_s2(state_in(x), time_s))

    def _natural_m_s2(self, x: Array, time_s: float) -> float:
        position_m = state_in(x)[0]
        light_m_s2 = norm(self._forces.light_m_s2(position_m, time_s))
        field_m_s2 = beyond_the_field_m_s2(position_m)
        return math.hypot(self._gusts_m_s2(x, time_s), light_m_s2, field_m_s2, _TIDES_M_S2)

    def _push_m_s2(self, x: Array, time_s: float) -> Vec3:
        return add(
            as_vector(x[6:9].tolist()), self._burn.thrust_m_s2(time_s) if self._burn else ZERO
        )

    def _move(self, x: Array, time_s: float, dt_s: float, is_orbit_alone: bool = False) -> Array:
        """Advances `x` in place, and returns the transition matrix."""
        middle_s, rates = time_s + 0.5 * dt_s, np.zeros_like(self._identity)
        per_s = np.exp(-np.clip(x[9:_OWN], *_LOG_TIME_LIMITS))
        half_decay = np.exp(-0.5 * dt_s * per_s)
        x[6:9] *= half_decay
        self._take_drag(x)
        if self._drag:
            rates[3:6, self._drag] = self._forces.drag_m_s2(state_in(x), time_s)
        bodies = [(0, self._forces, self._push_m_s2(x, middle_s))]
        if self._setup.relay:
            bodies.append((_OWN, self._relay_forces, ZERO))
        for first, forces, push_m_s2 in bodies:
            state = state_in(x, first)
            r, v = slice(first, first + 3), slice(first + 3, first + 6)
            rates[r, v] = _AXES
            rates[v, r] = forces.gradient_per_s2(
                add_scaled(state[0], 0.5 * dt_s, state[1]), middle_s
            )
            x[r], x[v] = forces.step(state, time_s, dt_s, push_m_s2)
        for axis in range(3):
            rates[3 + axis, 6 + axis] = 1.0
            rates[6 + axis, 6 + axis] = -per_s[axis]
            rates[6 + axis, 9 + axis] = per_s[axis] * x[6 + axis]
        x[6:9] *= half_decay
        if is_orbit_alone:
            rates[:9, 6:] = 0.0
        rates *= dt_s
        one = self._identity
        return one + rates @ (one + rates @ (one + rates / 3.0) / 2.0)

    def _drives(self, x: Array, time_s: float, dt_s: float) -> list[Drive]:
        setup, middle_s = self._setup, time_s + 0.5 * dt_s
        walks_m_s2 = [
            setup.acceleration_sigma_m_s2 * math.sqrt(2.0 / setup.correlation_time_s),
            _UNPLANNED_WALK * math.hypot(*x[6:9]),
        ]
        if self._is_coarse:
            missing_m_s2 = norm(self._forces.missing_m_s2(state_in(x)[0], time_s))
            walks_m_s2 += [_COARSE_WALK_M_S2, _MISSING_WALK * missing_m_s2]
        elif self._burn:
            walks_m_s2.append(_PLANNED_WALK * norm(self._burn.thrust_m_s2(middle_s)))
        walk_m_s2 = math.hypot(*walks_m_s2) * math.sqrt(dt_s)
        rough_m_s = _ROUGHNESS * norm(self._push_m_s2(x, middle_s)) * math.sqrt(dt_s)
        rough_m_s = math.hypot(
            rough_m_s,
            walk_m_s2 * dt_s / math.sqrt(12.0),
            self._gusts_m_s2(x, time_s) * math.sqrt(_GUST_S * dt_s),
            beyond_the_field_m_s2(state_in(x)[0]) * math.sqrt(_FIELD_WAVE_S * dt_s),
        )
        return [
            *((axis, (dt_s * dt_s / 6.0, 0.5 * dt_s, 1.0), walk_m_s2) for axis in _AXES),
            *((axis, (0.5 * dt_s, 1.0, 0.0), rough_m_s) for axis in _AXES),
        ]

    def _cross_edge(self, burn: Burn, x: Array, time_s: float) -> None:
        """The engine's errors begin at ignition and end at cut-off. Neither is quite on time."""
        size_m_s2, transition = burn.size_m_s2(time_s), self._identity.copy()
        drives: list[Drive] = [(burn.direction, (0.0, 1.0, 0.0), size_m_s2 * burn.timing_sigma_s)]
        if time_s == burn.start_s:
            across = perpendicular(burn.direction)
            sigmas = [burn.force_sigma * size_m_s2, *[burn.direction_sigma_rad * size_m_s2] * 2]
            axes = (burn.direction, across, cross(burn.direction, across))
        else:
            x[6:9] = transition[6:9] = 0.0
            sigmas, axes = [self._setup.acceleration_sigma_m_s2] * 3, _AXES
        drives += [(axis, (0.0, 0.0, 1.0), s) for axis, s in zip(axes, sigmas, strict=True)]
        self._propagate(transition, drives)
        self._edge = (time_s, scale(size_m_s2, burn.direction))

    def _allow_step(self, step_m_s2: float, span_s: float) -> None:
        """Of thrust, in any direction, at some time in the span that has just ended."""
        weights = ((0.5 * span_s**2, span_s, 1.0), (0.25 * span_s**2, 0.5 * span_s, 0.0))
        self._propagate(self._identity, [(axis, w, step_m_s2) for w in weights for axis in _AXES])
        self._last_step = (self.time_s - span_s, step_m_s2, self.x[6:9].copy())

    def _widen_step(self) -> bool:
        """A step across the line of sight can turn out larger than was allowed for.

        Its part that no station sees may then be as large, and the covariance must say so.
        """
        began_s, allowed_m_s2, before_m_s2 = self._last_step
        span_s, found_m_s2 = self.time_s - began_s, math.hypot(*(self.x[6:9] - before_m_s2))
        if span_s > _STEP_FOUND_S or found_m_s2 <= _LIKELY_STEP * allowed_m_s2:
            return False
        self._allow_step(_UNSEEN * found_m_s2, span_s)
        self._last_step = _NO_STEP  # or wild data could widen it again and again, and hide in it
        return True

    def _allow_shift(self, shift: Shift) -> None:
        misses_m = [
            abs(value) / (self._turn_rad_s() if measurement.kind == "doppler" else 1.0)
            for measurement, value, _ in shift.signs
        ]
        self._widen(_UNSEEN * max(misses_m))

    def _reopen_position(self, innovations: list[_Innovation]) -> bool:
        """An outlier that comes first passes the gate, and would then shut out every good range."""
        ranges = [e for e in innovations if e.is_in_view and e.measurement.kind == "range"]
        if any(abs(each.value) <= self._setup.gate_sigmas * each.sigma for each in ranges):
            self._refusals = 0
        elif ranges:
            self._refusals += 1
        if self._refusals < _REFUSED_RANGES:
            return False
        self._refusals = 0
        self._propagate(
            self._identity, [(as_vector(e.h), (1.0, 0.0, 0.0), 3.0 * e.value) for e in ranges]
        )
        return True

    def _propagate(self, transition: Array, drives: list[Drive], drag_sigma: float = 0.0) -> None:
        rows = [[w[k] * axis[i] for axis, w, _ in drives] for k in range(3) for i in range(3)]
        rows += [[0.0] * len(drives)] * (len(self.x) - 9)
        variances = [sigma * sigma for *_, sigma in drives]
        if self._drag and drag_sigma:
            rows = [[*row, float(index == self._drag)] for index, row in enumerate(rows)]
            variances.append(drag_sigma**2)
        self._ud.propagate(transition.tolist(), rows, variances)
        self.transition = transition @ self.transition

    def _innovations(
        self, measurements: Sequence[Measurement], about: Array | None
    ) -> list[_Innovation]:
        if not measurements:
            return []
        variances = [self._ud.variance(i) if about is None else 0.0 for i in range(6)]
        spread_m, spread_m_s = math.sqrt(sum(variances[:3])), math.sqrt(sum(variances[3:]))
        compared = self.compare(measurements, self.x if about is None else about, self.time_s)
        innovations = []
        for measurement, (value, predicted, h) in zip(measurements, compared, strict=True):
            if about is not None:
                value -= float((self.x - about) @ h)
            noise = self._setup.stations[measurement.station].channels[measurement.kind].noise
            variance = (noise * predicted.noise_factor) ** 2
            variance += (_PASS_LONG * math.hypot(*predicted.errors)) ** 2
            edge_s, edge_m_s2 = self._edge
            # The terms of second order, which matter while some direction is poorly known.
            spread = spread_m if measurement.kind == "range" else _LASTING * spread_m_s
            if measurement.axes:
                spread = predicted.noise_factor * spread_m / predicted.distance_m
            variance += (spread * spread_m / predicted.distance_m) ** 2
            if (
                measurement.kind == "doppler"
                and measurement.time_s - measurement.count_s < edge_s + 1.0
            ):
                # The model has one thrust for the whole count.
                along_m_s2 = dot(edge_m_s2, as_vector(h[3:6]))
                variance += (0.5 * along_m_s2 * max(measurement.count_s, 1.0)) ** 2
            sigma = math.sqrt(variance + self._ud.variance_of(h))
            is_ambiguous = 0.0 < measurement.modulus_m < 2.0 * self._setup.gate_sigmas * sigma
            is_usable = predicted.is_in_view and not is_ambiguous
            innovations.append(_Innovation(measurement, is_usable, h, value, variance, sigma))
        return innovations


def step_all(
    filters: Sequence[OrbitFilter], time_s: float, measurements: Sequence[Measurement]
) -> list[Estimate]:
    """Side by side, on the same data."""
    for each in filters:
        each.predict(time_s)
    return [each.update(measurements) for each in filters]
