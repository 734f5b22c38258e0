import math

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from astro.clock import Clock
from gnc.control.wheel_array import WheelArray
from gnc.guidance.rate_profile import plan_profile

from support import scenario, unit_vectors, vector

SPACECRAFT = scenario().spacecraft
TOP_RAD_S = math.radians(0.2)


def planned(axis, angle_deg, momentum_nms):
    return plan_profile(
        axis_body=vector(axis),
        angle_rad=math.radians(angle_deg),
        momentum_body_nms=vector(momentum_nms),
        inertia_kg_m2=SPACECRAFT.inertia_kg_m2,
        array=WheelArray(SPACECRAFT.equipment(Clock()).wheels, (-math.inf, math.inf), []),
        max_rate_rad_s=TOP_RAD_S,
        torque_fraction=0.85,
        unloading_nm=0.0,
    )


@pytest.mark.parametrize("seed", range(12))
def test_a_profile_uses_the_torque_that_there_is_and_no_more(seed):
    """The motors' torques are found here from the change of the wheels' momentum."""
    rng = np.random.default_rng(seed)
    (axis,), angle_deg, momentum_nms = unit_vectors(rng, 1), rng.uniform(0.5, 30), [0, 40, 0]
    profile = planned(axis, angle_deg, momentum_nms)
    times_s = np.linspace(0, profile.duration_s, 2001)
    angles, rates, _ = np.array([profile.at(time_s) for time_s in times_s.tolist()]).T
    assert [np.trapezoid(rates, times_s), angles[-1]] == approx(np.radians([angle_deg] * 2), 1e-3)
    assert rates.max() <= TOP_RAD_S * (1 + 1e-12)
    stored = Rotation.from_rotvec(np.outer(angles, axis)).apply(momentum_nms, inverse=True)
    stored -= np.outer(rates, np.dot(SPACECRAFT.inertia_kg_m2, axis))
    shares = stored @ np.linalg.pinv([wheel.axis for wheel in SPACECRAFT.wheels.values()])
    motors_nm = np.gradient(shares, times_s, axis=0) + 0.003 + 2.19e-5 * shares / 0.0734
    load = abs(motors_nm).max(axis=1) / 0.06
    assert load.max() < 0.88  # it is planned at 64 points, and can pass 85% between them
    assert np.percentile(load[rates < 0.99 * TOP_RAD_S], 25) > 0.8


def test_50_degrees_about_x_take_little_more_than_the_least_time():
    """A separate time-optimal calculation, with the same reserve, gives 531 s."""
    momentum_nms = 40 * np.array([0, np.cos(np.radians(25)), -np.sin(np.radians(25))])
    assert 525 < planned([-1, 0, 0], 50, momentum_nms).duration_s < 545


def test_a_slew_of_nothing_takes_no_time():
    assert planned([0, 0, 0], 0, [0, 40, 0]).at(0.0) == (0, 0, 0)
