"""The force models of the paper's table 3."""

import itertools
import math
from collections.abc import Callable, Iterator
from functools import cache

import numpy as np
from numpy.typing import NDArray

from astro.constants import (
    AU_M,
    EARTH_RADIUS_M,
    EARTH_RATE_RAD_S,
    SOLAR_PRESSURE_AT_1_AU_PA,
)
from astro.gravity import gravity_m_s2, orbit_step, sun_and_moon_m_s2
from astro.light import sunlit_fraction
from astro.vector import ZERO, Vec3, add, add_scaled, cross, norm, scale, sub
from ground.orbit.earth import Frame, frame_at
from ground.orbit.setup import Burn, Setup, State, Variant

Array = NDArray[np.float64]
LONGEST_STEP_S = 5.0
_ZONAL_DEGREE = 4
_DRAG_COEFFICIENT = 2.2
_REFLECTIVITY = 1.3
_HEIGHTS_KM = np.arange(0.0, 2001.0, 10.0)
_NUDGES_M = ((100.0, 0.0, 0.0), (0.0, 100.0, 0.0), (0.0, 0.0, 100.0))


@cache
def _log_densities() -> Array:
    """NRLMSIS at an equinox, around the equator, for moderate solar activity."""
    import pymsis

    day, longitudes = np.datetime64("2005-03-20T12:00"), [0.0, 90.0, 180.0, 270.0]
    air = pymsis.calculate(day, longitudes, 0.0, _HEIGHTS_KM, 150.0, 150.0, [[15.0] * 7])
    densities = air[..., pymsis.Variable.MASS_DENSITY].reshape(len(longitudes), -1)
    return np.array(np.log(densities.mean(axis=0)), np.float64)


class Forces:
    """All but thrust: `coarse` is a point mass; `precise` adds J2 to J4, the Sun and the Moon;
    and `relay` adds drag and light pressure on a sphere."""

    def __init__(self, setup: Setup, variant: Variant) -> None:
        self._epoch_tt_s = setup.epoch_tt_s
        self._degree = 0 if variant == "coarse" else _ZONAL_DEGREE
        self._area_m2_kg = setup.area_m2_kg if variant == "relay" else 0.0

    def push_m_s2(self, state: State, time_s: float) -> Vec3:
        """What is not the Earth's gravity."""
        if not self._degree:
            return ZERO
        frame = frame_at(self._epoch_tt_s, time_s)
        pull = _sun_and_moon_m_s2(state[0], frame)
        return add(pull, self._surface_m_s2(state, frame)) if self._area_m2_kg else pull

    def missing_m_s2(self, position_m: Vec3, time_s: float) -> Vec3:
        """The gravity that this model leaves out, which must not be taken for thrust."""
        if self._degree:
            return ZERO
        frame = frame_at(self._epoch_tt_s, time_s)
        full, point = (gravity_m_s2(position_m, frame.pole, n) for n in (_ZONAL_DEGREE, 0))
        return add(sub(full, point), _sun_and_moon_m_s2(position_m, frame))

    def step(self, state: State, time_s: float, dt_s: float, thrust_m_s2: Vec3) -> State:
        """Of no more than LONGEST_STEP_S, over which `thrust_m_s2` is the mean."""
        middle = (add_scaled(state[0], 0.5 * dt_s, state[1]), state[1])
        push_m_s2 = add(thrust_m_s2, self.push_m_s2(middle, time_s + 0.5 * dt_s))
        pole = frame_at(self._epoch_tt_s, time_s).pole
        return orbit_step(state[0], state[1], push_m_s2, pole, self._degree, dt_s)

    def fly(self, state: State, from_s: float, to_s: float, burn: Burn | None = None) -> State:
        for start_s, dt_s in steps(from_s, to_s, burn):
            thrust_m_s2 = burn.thrust_m_s2(start_s + 0.5 * dt_s) if burn else ZERO
            state = self.step(state, start_s, dt_s, thrust_m_s2)
        return state

    def track(self, state: State, time_s: float, thrust_m_s2: Vec3) -> Callable[[float], Vec3]:
        """The position at any time near `time_s`, under a steady thrust."""
        push_m_s2 = add(thrust_m_s2, self.push_m_s2(state, time_s))
        pole, degree = frame_at(self._epoch_tt_s, time_s).pole, self._degree

        def position_m(at_s: float) -> Vec3:
            count = 1 + int(abs(at_s - time_s) / LONGEST_STEP_S)
            r, v = state
            for _ in range(count):
                r, v = orbit_step(r, v, push_m_s2, pole, degree, (at_s - time_s) / count)
            return r

        return position_m

    def gradient_per_s2(self, position_m: Vec3, time_s: float) -> list[Vec3]:
        """Of the Earth's gravity, which is symmetric."""
        pole = frame_at(self._epoch_tt_s, time_s).pole
        return [
            scale(
                0.5 / norm(nudge),
                sub(
                    gravity_m_s2(add(position_m, nudge), pole, self._degree),
                    gravity_m_s2(sub(position_m, nudge), pole, self._degree),
                ),
            )
            for nudge in _NUDGES_M
        ]

    def _surface_m_s2(self, state: State, frame: Frame) -> Vec3:
        position_m, velocity_m_s = state
        height_km = (norm(position_m) - EARTH_RADIUS_M) / 1e3
        density = math.exp(np.interp(height_km, _HEIGHTS_KM, _log_densities(), right=-np.inf))
        air_m_s = add_scaled(velocity_m_s, -EARTH_RATE_RAD_S, cross(frame.pole, position_m))
        drag_pa = scale(-0.5 * _DRAG_COEFFICIENT * density * norm(air_m_s), air_m_s)
        away_m = sub(position_m, frame.sun_m)
        light_pa = SOLAR_PRESSURE_AT_1_AU_PA * (AU_M / norm(away_m)) ** 2
        light_pa *= _REFLECTIVITY * sunlit_fraction(position_m, frame.sun_m)
        return scale(self._area_m2_kg, add_scaled(drag_pa, light_pa / norm(away_m), away_m))


def steps(
    from_s: float, to_s: float, burn: Burn | None, longest_s: float = LONGEST_STEP_S
) -> Iterator[tuple[float, float]]:
    """Starts and lengths, of which none lies across an end of the burn."""
    edges_s = [s for s in ((burn.start_s, burn.end_s) if burn else ()) if from_s < s < to_s]
    for start_s, end_s in itertools.pairwise([from_s, *edges_s, to_s]):
        count = math.ceil((end_s - start_s) / longest_s)
        for k in range(count):
            yield start_s + k * (end_s - start_s) / count, (end_s - start_s) / count


def _sun_and_moon_m_s2(position_m: Vec3, frame: Frame) -> Vec3:
    return sun_and_moon_m_s2(position_m, frame.sun_m, frame.moon_m)
