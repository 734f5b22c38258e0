import math

import numpy as np
import pymsis
from pytest import approx
from scipy.special import eval_legendre

from astro.constants import EARTH_MU_M3_S2 as MU
from astro.constants import EARTH_RADIUS_M, EARTH_ZONALS
from astro.elements import state_from_elements
from astro.gravity import gravity_m_s2, orbit_step

from support import run, scenario, unit_vectors, vector

POLE = (0.0, 0.0, 1.0)


def test_gravity_is_the_gradient_of_the_zonal_potential():
    def beyond_point_mass(position):
        r = np.linalg.norm(position)
        terms = enumerate(EARTH_ZONALS, start=2)
        return -sum(
            MU / r * j * (EARTH_RADIUS_M / r) ** n * eval_legendre(n, position[2] / r)
            for n, j in terms
        )

    for p in 7e6 * unit_vectors(np.random.default_rng(1), 10):
        slope = [(beyond_point_mass(p + d) - beyond_point_mass(p - d)) / 20 for d in 10 * np.eye(3)]
        expected = slope - MU * p / 7e6**3
        assert gravity_m_s2(vector(p), POLE, 6) == approx(expected, abs=1e-10)


def test_the_node_regresses_at_the_j2_rate():
    a, inclination = 6928137.0, math.radians(31.1)
    position, velocity = state_from_elements(a, 0.0, inclination, 0.0, 0.0, 0.0)
    for _ in range(5 * 8640):
        position, velocity = orbit_step(position, velocity, (0.0, 0.0, 0.0), POLE, 2, 10.0)
    normal = np.cross(position, velocity)
    rate = -1.5 * EARTH_ZONALS[0] * (EARTH_RADIUS_M / a) ** 2 * math.sqrt(MU / a**3)
    expected = rate * math.cos(inclination) * 5 * 86400
    assert math.atan2(normal[0], -normal[1]) == approx(expected, rel=0.01)


def test_elements_give_the_state_of_vallados_example_2_6():
    p_m, e = 11067790.0, 0.83285
    angles = map(math.radians, (87.87, 227.89, 53.38, 92.335))
    position, velocity = state_from_elements(p_m / (1 - e * e), e, *angles)
    assert position == approx((6525368, 6861532, 6449119), abs=30)
    assert velocity == approx((4902.279, 5533.140, -1975.710), abs=0.05)


def test_a_tle_gives_the_j2000_state_of_vallados_revisiting_spacetrack_report_3():
    tle = [
        "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753",
        "2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667",
    ]
    vanguard = scenario(orbit={"tle": tle}, epoch="2000-06-30T18:50:19.733568Z")
    position, velocity = vanguard.orbit.state(vanguard.epoch_tt_s)
    assert position == approx((-9059941.4, 4659697.2, 813958.9), abs=5.0)
    assert velocity == approx((-2233.348, -4110.136, -3157.394), abs=0.01)


def test_the_air_has_the_density_of_msis_and_takes_energy_from_the_orbit():
    orbit = {"altitude_km": 300, "inclination_deg": 0}
    environment = {"gravity": "point_mass", "disturbances": ["aerodynamic"]}
    signals = run(duration_s=600, orbit=orbit, environment=environment).signals
    # The run starts at right ascension 0, and Greenwich is then at 358.1°.
    msis = pymsis.calculate(np.datetime64("2005-03-20T12:00"), 1.9, 0, 300, 150, 150, [[15] * 7])
    assert signals["truth.density_kg_m3"][0] == approx(msis[0, 0], rel=0.01)
    speed = np.linalg.norm(signals["truth.velocity_m_s"], axis=1)
    energy = 0.5 * speed**2 - MU / np.linalg.norm(signals["truth.position_m"], axis=1)
    work_per_area = np.sum(0.5 * 2.2 * signals["truth.density_kg_m3"] * speed**3) / 1567.81
    # No face of the spacecraft is under 3 m², and all that one side can see is under 24 m².
    assert 3.0 < (energy[0] - energy[-1]) / work_per_area < 24.0
