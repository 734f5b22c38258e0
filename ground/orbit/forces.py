"""The force models of the paper's table 3, with the gravity and the air that a low orbit needs."""

import itertools
import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from astro.constants import (
    AU_M,
    EARTH_MU_M3_S2,
    EARTH_RADIUS_M,
    EARTH_RATE_RAD_S,
    SOLAR_PRESSURE_AT_1_AU_PA,
)
from astro.egm2008 import MOST_DEGREE, beyond_j2_m_s2
from astro.gravity import apsides_m, gravity_m_s2, orbit_step, sun_and_moon_m_s2
from astro.light import sunlit_fraction
from astro.vector import ZERO, Vec3, add, add_scaled, cross, norm, scale, sub
from ground.orbit.air import density_kg_m3
from ground.orbit.earth import frame_at
from ground.orbit.setup import Burn, Setup, State, Variant

Array = NDArray[np.float64]
LONGEST_STEP_S = 5.0
USUAL_AREA_M2_KG = 0.01
_DRAG_COEFFICIENT = 2.2
_REFLECTIVITY = 1.3
_LOW_APOGEE_M = 1e7  # below it, J2 turns too fast for an unmodelled acceleration to follow
_BEYOND_THE_FIELD_M_S2 = 7e-5  # at the surface, by Kaula's rule
_NUDGES_M = ((100.0, 0.0, 0.0), (0.0, 100.0, 0.0), (0.0, 0.0, 100.0))


class Forces:
    """All but thrust: EGM2008, the Sun, the Moon, and drag and light pressure on a sphere.

    `coarse` in a high orbit is a point mass. A relay satellite feels only gravity.
    """

    def __init__(self, setup: Setup, variant: Variant, is_of_relay: bool = False) -> None:
        is_point = variant == "coarse" and apsides_m(*setup.guess.state)[1] > _LOW_APOGEE_M
        self.drag_factor = 1.0  # as a filter finds it
        self._epoch_tt_s = setup.epoch_tt_s
        self._degree = 0 if is_point else 2
        self._area_m2_kg = 0.0 if is_point or is_of_relay else setup.area_m2_kg or USUAL_AREA_M2_KG

    def push_m_s2(self, state: State, time_s: float) -> Vec3:
        """All but the point mass and J2."""
        if not self._degree:
            return ZERO
        surface_m_s2 = add_scaled(
            self.light_m_s2(state[0], time_s), self.drag_factor, self.drag_m_s2(state, time_s)
        )
        return add(self._small_gravity_m_s2(state[0], time_s), surface_m_s2)

    def missing_m_s2(self, position_m: Vec3, time_s: float) -> Vec3:
        """The gravity that this model leaves out, which must not be taken for thrust."""
        if self._degree:
            return ZERO
        pole = frame_at(self._epoch_tt_s, time_s).pole
        flattened, point = (gravity_m_s2(position_m, pole, n) for n in (2, 0))
        return add(sub(flattened, point), self._small_gravity_m_s2(position_m, time_s))

    def drag_m_s2(self, state: State, time_s: float) -> Vec3:
        """Without `drag_factor`."""
        (position_m, velocity_m_s), frame = state, frame_at(self._epoch_tt_s, time_s)
        air_m_s = add_scaled(velocity_m_s, -EARTH_RATE_RAD_S, cross(frame.pole, position_m))
        per_m = self._area_m2_kg * density_kg_m3(position_m, frame.sun_m, frame.pole)
        return scale(-0.5 * _DRAG_COEFFICIENT * per_m * norm(air_m_s), air_m_s)

    def light_m_s2(self, position_m: Vec3, time_s: float) -> Vec3:
        frame = frame_at(self._epoch_tt_s, time_s)
        away_m = sub(position_m, frame.sun_m)
        light_pa = SOLAR_PRESSURE_AT_1_AU_PA * (AU_M / norm(away_m)) ** 2
        light_pa *= _REFLECTIVITY * sunlit_fraction(position_m, frame.sun_m, frame.pole)
        return scale(self._area_m2_kg * light_pa / norm(away_m), away_m)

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
            if abs(at_s - time_s) <= LONGEST_STEP_S:
                return orbit_step(*state, push_m_s2, pole, degree, at_s - time_s)[0]
            moved = state
            for step in steps(time_s, at_s, None):
                moved = self.step(moved, *step, thrust_m_s2)
            return moved[0]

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

    def _small_gravity_m_s2(self, position_m: Vec3, time_s: float) -> Vec3:
        frame = frame_at(self._epoch_tt_s, time_s)
        field_m_s2 = beyond_j2_m_s2(
            position_m, frame.fixed_from_inertial(time_s), frame.pole, MOST_DEGREE, EARTH_MU_M3_S2
        )
        return add(field_m_s2, sun_and_moon_m_s2(position_m, frame.sun_m, frame.moon_m))


def beyond_the_field_m_s2(position_m: Vec3) -> float:
    """The size of the Earth's gravity above the model's degree."""
    ratio = min(EARTH_RADIUS_M / norm(position_m), 1.0)
    return _BEYOND_THE_FIELD_M_S2 * ratio ** (MOST_DEGREE + 3)


def steps(
    from_s: float, to_s: float, burn: Burn | None, longest_s: float = LONGEST_STEP_S
) -> Iterator[tuple[float, float]]:
    """Starts and lengths, of which none lies across an end of the burn. They may go back."""
    edges_s = [s for s in ((burn.start_s, burn.end_s) if burn else ()) if from_s < s < to_s]
    for start_s, end_s in itertools.pairwise([from_s, *edges_s, to_s]):
        count = math.ceil(abs(end_s - start_s) / longest_s)
        for k in range(count):
            yield start_s + k * (end_s - start_s) / count, (end_s - start_s) / count
