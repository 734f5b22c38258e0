"""Fast spin, the yo-yo, deployment, slosh and the critical nutation angles."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from astro.constants import DEG, RPM
from dynamics.body import Body, Rotor
from gnc.estimation.spin import Pulses
from hil.tools.design.warnings import disturbances_nm
from icd.packets.early_orbit import DeployCommand

from support import Stand, run, scenario, vector

ASTRO_E_TABLE_1_2 = [
    (["paddles", "EOB"], 100, (2423.17, 2318.13, 810.97)),
    ([], 0, (3544.10, 3495.46, 896.22)),
]


def coast(body, seconds, each=lambda: None):
    for _ in range(round(seconds * 32)):
        body.step((0.0, 0.0, 0.0), 1 / 32)
        each()


def inertial_momentum(body):
    return Rotation.from_quat(body.attitude).apply(body.momentum_body_nms)


def test_at_130_rpm_the_nutation_turns_as_euler_says():
    inertia, spin = ((311.0, 0.0, 0.0), (0.0, 311.0, 0.0), (0.0, 0.0, 100.0)), 130 * RPM
    body = Body(inertia, [], (0.0, 0.0, 0.0, 1.0), (0.1, 0.0, spin))
    before = inertial_momentum(body)
    coast(body, 20)
    phase = (100 - 311) / 311 * spin * 20
    assert body.rate_rad_s[:2] == pytest.approx(
        (0.1 * np.cos(phase), 0.1 * np.sin(phase)), abs=1e-5
    )
    assert inertial_momentum(body) == pytest.approx(before, abs=1e-3)


@pytest.mark.parametrize(("stowed", "propellant_kg", "moments"), ASTRO_E_TABLE_1_2)
def test_astro_e_has_the_published_inertias(stowed, propellant_kg, moments):
    stand = Stand(
        name="astro-e/separation", initial__stowed=stowed, initial__propellant_kg=propellant_kg
    )
    assert np.diag(stand.truth.body.inertia_kg_m2) == pytest.approx(moments, abs=0.01)


def test_the_yo_yo_leaves_the_spin_of_the_radial_release_formula():
    stand = Stand(name="asca/launch", initial__rate_deg_s=[0, 0, 780])
    stand.send("yo-yo", DeployCommand())
    stand.advance(["yo-yo"], 96)
    weights = 0.793 * (10 + 0.637) ** 2
    assert stand.truth.body.rate_rad_s[2] / RPM == pytest.approx(
        130 * (100 - weights) / (100 + weights), abs=0.35
    )


def test_paddles_slow_the_spin_and_keep_the_momentum():
    stand = Stand(
        name="astro-e/separation", initial__rate_deg_s=[0, 0, 30], environment__slosh=False
    )
    before = inertial_momentum(stand.truth.body)
    stand.send("paddles", DeployCommand())
    stand.advance(["paddles"], 32 * 60)
    assert inertial_momentum(stand.truth.body) == pytest.approx(before, abs=1e-6)
    assert stand.truth.body.rate_rad_s[2] / DEG == pytest.approx(30 * 810.97 / 913.52, rel=0.01)
    assert len(stand.truth.body.modes) == 2


def test_a_burn_follows_the_rocket_equation_and_boyles_law():
    burn = [
        {"at_s": 60, "command": "set_mode", "mode": "spin_burn", "settings": {"duration_s": 400}}
    ]
    s = run("astro-e/separation", timeline=burn, duration_s=470, dispersions=False).signals
    used = 100 - s["truth.propellant_kg"][-1]
    # dm/dt = flow · gas / (gas + m), so that gas·m + m²/2 = flow·gas·t.
    exhaust, gas = 220 * 9.80665, 46.4
    assert gas * used + used**2 / 2 == pytest.approx(92 / exhaust * gas * 400, rel=0.003)
    assert s["flight.propellant_used_kg.RCS"][-1] == pytest.approx(used, abs=0.1)
    assert s["flight.felt_m_s2.ACM.z"].sum() == pytest.approx(
        exhaust * np.log(1667.81 / (1667.81 - used)), rel=0.003
    )


SIGMA = 810.97 / 2370.07


@pytest.mark.parametrize(
    ("model", "alpha"),
    [
        ("pendulum", (1 - SIGMA) / SIGMA**2),
        ("oscillating_surface", 2 * (1 - SIGMA) / SIGMA**2),
        ("rigid_interior", (1 - SIGMA) ** -0.5),
        ("metzer", 1 / (1 - SIGMA)),
    ],
)
def test_slosh_makes_the_nutation_grow_with_the_time_constant_of_eq_d_12(model, alpha):
    stand = Stand(
        name="astro-e/separation",
        spacecraft__tanks__RCS__slosh_model=model,
        spacecraft__inertia_kg_m2=[
            [3740.25, 0.19, -3.63],
            [0.19, 3796.65, -29.48],
            [-3.63, -29.48, 914.22],
        ],
    )
    body = stand.truth.body
    before, first = inertial_momentum(body), np.hypot(*body.momentum_body_nms[:2])
    stand.advance([], 32 * 300)
    time_constant = 300 / np.log(np.hypot(*body.momentum_body_nms[:2]) / first)
    nutation_rad_s = (1 - SIGMA) * 5 * RPM
    one_tank = alpha * 810.97 / (25 * 0.18 * np.sqrt(2 * nutation_rad_s * 0.97e-6))
    assert time_constant == pytest.approx(one_tank / 4, rel=0.02)
    assert inertial_momentum(body) == pytest.approx(before, abs=1e-4)


def circles_y(tilt_deg, in_wheels):
    """Whether ASCA's momentum, this far from +Y toward +Z, goes round +Y and not round Z."""
    moments, tilt, along_z = np.array([618.0, 632.0, 129.0]), np.radians(tilt_deg), []
    momentum = 750 * np.array([0, np.cos(tilt), np.sin(tilt)])  # scaled up, to be quick
    wheel = Rotor(
        axis_body=(0.0, 1.0, 0.0),
        inertia_kg_m2=1e-3,
        coulomb_nm=0.0,
        viscous_nm_s=0.0,
        static_nm=0.0,
        speed_rad_s=750e3 * in_wheels + 1.0,
    )
    rate = vector((momentum - [0, 750 * in_wheels, 0]) / moments)
    body = Body(tuple(map(vector, np.diag(moments))), [wheel], (0.0, 0.0, 0.0, 1.0), rate)
    coast(body, 100, lambda: along_z.append(body.momentum_body_nms[2]))
    return min(along_z) < 0


def test_a_simple_spin_about_y_is_lost_beyond_4_4_degrees():
    critical = np.degrees(np.arctan(np.sqrt((1 / 618 - 1 / 632) / (1 / 129 - 1 / 618))))
    assert critical == pytest.approx(4.4, abs=0.05)
    assert circles_y(critical - 0.2, 0.0)
    assert not circles_y(critical + 0.2, 0.0)


def test_a_hybrid_spin_holds_to_42_degrees():
    """The separatrix has the energy of -Y: (c - 1/2)² / Iy + (1 - c²) / Iz = (3/2)² / Iy."""
    k = 632 / 129
    cosine = max(np.roots([k - 1, 1, 2 - k]))
    critical = np.degrees(np.arccos(cosine))
    assert critical == pytest.approx(42, abs=0.1)
    assert circles_y(critical - 0.5, 0.5)
    assert not circles_y(critical + 0.5, 0.5)


@pytest.mark.parametrize(
    ("name", "published_nm"),
    [
        (
            "asca/pointing",
            {"air": 1e-4, "gravity gradient": 1e-3, "light": 4e-5, "residual dipole": 5e-5},
        ),
        (
            "astro-e/pointing",
            {"air": 5e-4, "gravity gradient": 1e-2, "light": 2e-4, "residual dipole": 2e-4},
        ),
    ],
)
def test_the_disturbances_are_the_size_of_tables_2_5_and_2_6(name, published_nm):
    """The tables give no density. Ours is by day, in a solar cycle's mean activity."""
    ours_nm = disturbances_nm(scenario(name).spacecraft, 6928e3, 120, 15)
    ratios = {cause: ours_nm[cause] / published_nm[cause] for cause in published_nm}
    assert all(0.45 < ratio < 2.2 for ratio in ratios.values()), ratios


def test_a_missed_pulse_does_not_halve_the_spin_but_a_real_slowing_is_followed():
    pulses, time_s, rates_rpm = Pulses(), 0.0, []
    for period_s in (60.0, 60.0, 120.0, 60.0, 120.0, 120.0):
        time_s += period_s
        pulses.note(time_s, period_s, 1.0)
        rates_rpm.append(pulses.rate_rad_s * 30 / np.pi)
    assert rates_rpm == pytest.approx([1, 1, 1, 1, 1, 0.5])


def test_a_spin_down_commanded_at_once_waits_for_a_rate_and_goes_the_right_way():
    slow = {"at_s": 0, "command": "set_mode", "mode": "rcs_spin_rate"}
    slow["settings"] = {"to_rpm": 3, "period_s": 4}
    signals = run("astro-e/separation", timeline=[slow], requirements=[]).signals
    assert signals["truth.spin_rpm"].max() < 5.1
    assert 2.7 < signals["truth.spin_rpm"][-1] < 3.1


def test_nutation_control_ends_though_its_last_pulse_leaves_almost_none():
    result = run(
        "astro-e/separation",
        3000016,
        initial__rate_deg_s=[1.0294270918563873, -0.48385006013411885, 30],
        initial__attitude={"quaternion": [0.635864, 0.561873, -0.462123, 0.257719]},
    )
    assert result.signals["truth.nutation_deg"][-1] < 0.05
    assert result.signals["flight.mode"][420] == "standby"
