"""The C-W sums, against a numerical integration and the papers' printed figures."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.linalg import expm
from scipy.optimize import brentq

from astro import hill
from gnc.rendezvous.trajectory_fit import TrajectoryFit

from support import command_line, vector

N = 1.0948e-3
ORBIT_S = 2 * np.pi / N
HILL = np.zeros((6, 6))
HILL[:3, 3:] = np.eye(3)
HILL[3, 5], HILL[4, 1], HILL[5, 2], HILL[5, 3] = 2 * N, -(N**2), 3 * N**2, -2 * N
places = st.tuples(*[st.floats(-5000, 5000)] * 3)


def flown(position, velocity, time_s):
    return expm(HILL * time_s) @ np.r_[position, velocity]


def test_the_closed_form_solves_hills_equations():
    start = [300, -40, 120, 0.2, 0.05, -0.1]
    end = solve_ivp(lambda t, x: HILL @ x, (0, 7000), start, rtol=1e-11, atol=1e-11).y[:, -1]
    assert np.ravel(hill.coasted(vector(start[:3]), vector(start[3:]), N, 7000.0)) == approx(end)


@given(places, places, st.floats(0.02, 0.45))
def test_a_transfer_arrives(start, end, orbits):
    velocity = hill.transfer_velocity_m_s(start, end, N, orbits * ORBIT_S)
    assert flown(start, velocity, orbits * ORBIT_S)[:3] == approx(end, abs=1e-6)


@pytest.mark.parametrize(
    ("time_s", "cause"), [(2870, "across"), (5739, "in the"), (8073, "in the")]
)
def test_a_singular_transfer_is_refused(time_s, cause):
    done = command_line("plan", "transfer", "--from=-900,0,0", "--to=250,9,0", f"--time-s={time_s}")
    assert (done.returncode, f"singular {cause} " in done.stderr) == (2, True)


def test_a_hop_along_the_orbit_takes_n_x_over_4_each_way():
    done = command_line("plan", "transfer", "--from=0,0,0", "--to=1000,0,0", "--time-s=2869.5")
    assert done.stdout.count(f"{N * 1000 / 4:.4f}") == 4


@pytest.mark.parametrize(
    ("options", "printed_m"),
    [
        ("--position-m=21 --velocity-m-s=0.05 --control-m-s=0.02", approx(60.8, abs=0.05)),
        ("", approx(32.8, abs=0.05)),
        ("--orbits=0.1666667", approx(47, abs=0.5)),
        ("--orbits=0.25", approx(83, abs=0.5)),
    ],
)
def test_the_budget_is_that_of_table_3(options, printed_m):
    assert float(command_line("plan", "budget", *options.split()).stdout.split()[-2]) == printed_m


def test_the_recovery_constants_and_the_sensitivity_peak():
    angle = brentq(lambda a: 4 * np.sin(a) - 3 * a, 1, 2)
    said = command_line("plan", "recovery", "--error-m-s=-0.27").stdout
    for text in (f"{angle / 2 / np.pi:.7f}", f"{3 * angle:.7f}", "41.4°", "436 m for each m/s"):
        assert text in said


def test_two_recovery_burns_leave_no_trace_of_the_error():
    step_s, (first, second) = hill.recovery_angle_rad() / N, hill.recovery_burns_m_s(-0.3)
    state = flown([0, 0, 0], [-0.3, 0, 0], step_s)
    state = flown(state[:3], state[3:] + first, step_s)
    assert state + np.r_[0, 0, 0, second] == approx(np.zeros(6), abs=1e-9)


def test_the_fit_is_equation_16():
    rng, plane = np.random.default_rng(1), [0, 2, 3, 5]
    fit, normal, right = TrajectoryFit(N), np.zeros((4, 4)), np.zeros(4)
    weights = np.diag([1, 1, N**-2, N**-2])
    for time_s in np.arange(30.0, 660.0, 5.0):
        seen = flown([-9000, 0, 10], [0.3, 0, 0], time_s) + rng.normal(size=6) * np.repeat(
            [4, 0.02], 3
        )
        fit.add(float(time_s), (vector(seen[:3]), vector(seen[3:])))
        phi = expm(HILL * time_s)[np.ix_(plane, plane)]
        normal += phi.T @ weights @ phi
        right += phi.T @ weights @ seen[plane]
    assert np.ravel(fit.first_state())[plane] == approx(np.linalg.solve(normal, right), rel=1e-6)
