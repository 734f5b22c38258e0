"""The arm's mechanics against Pinocchio, which reads the same URDF by itself."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

from astro.arm import Shape
from ground.arm.model import generalized_jacobian
from icd.packets import ArmCommand

from support import Stand

pin = pytest.importorskip("pinocchio")
MOUNT_M, MOUNT_DEG = [-0.8, 0.3, 1.0], [20, -35, 50]


class Pair:
    """One random arm on the ETS-VII base: ours on a stand, and Pinocchio's."""

    def __init__(self, text, folder, **more):
        (folder / "arm.urdf").write_text(text)
        arm = {"urdf": str(folder / "arm.urdf"), "position_m": MOUNT_M, "rpy_deg": MOUNT_DEG}
        self.stand = Stand(
            name="ets7/arm-inertial",
            spacecraft={"extends": "ets7", "arms": {"ARM": arm | {"lag_s": 0.3}}},
            initial__mode="standby",
            initial__joints_deg=None,
            timeline=[],
            **more,
        )
        self.spacecraft = spacecraft = self.stand.scenario.spacecraft
        (xx, xy, xz), (_, yy, yz), (*_, zz) = spacecraft.inertia_kg_m2
        base = f"""<link name="base"><inertial><mass value="{spacecraft.mass_kg}"/>
            <inertia ixx="{xx}" ixy="{xy}" ixz="{xz}" iyy="{yy}" iyz="{yz}" izz="{zz}"/></inertial>
            </link><joint name="mount" type="fixed"><parent link="base"/><child link="L0"/>
            <origin xyz="{" ".join(map(str, MOUNT_M))}"
            rpy="{" ".join(map(str, np.radians(MOUNT_DEG)))}"/></joint></robot>"""
        whole = text.replace("</robot>", base)
        self.model = pin.buildModelFromXML(whole, pin.JointModelFreeFlyer())
        self.data = self.model.createData()

    def pose(self, angles_rad):
        return np.array([0, 0, 0, 0, 0, 0, 1, *angles_rad], float)

    def momentum_terms(self, angles_rad):
        """Eq. 3's two matrices: the angular rows of the centroidal momentum matrix."""
        matrix = pin.computeCentroidalMap(self.model, self.data, self.pose(angles_rad))
        return matrix[3:, 3:6].copy(), matrix[3:, 6:].copy()

    def generalized_jacobian(self, angles_rad):
        """Eq. 8 as printed, from the mass matrix."""
        pose, hand = self.pose(angles_rad), self.model.getFrameId("hand")
        mass = np.triu(pin.crba(self.model, self.data, pose))
        mass += np.triu(mass, 1).T
        jacobian = pin.computeFrameJacobian(
            self.model, self.data, pose, hand, pin.LOCAL_WORLD_ALIGNED
        )
        return jacobian[:, 6:] - jacobian[:, :6] @ np.linalg.solve(mass[:6, :6], mass[:6, 6:])


@pytest.mark.parametrize("count", [2, 6, 7, 16])
def test_coupling_and_generalized_jacobian_agree_with_pinocchio(count, random_urdf, tmp_path):
    rng = np.random.default_rng(count)
    pair = Pair(random_urdf(rng, count), tmp_path)
    for angles_rad in rng.uniform(-np.pi, np.pi, (25, count)):
        shape = Shape(pair.stand.truth.arm.chain, angles_rad.tolist())
        whole = np.add(pair.spacecraft.inertia_kg_m2, shape.inertia_kg_m2)
        inertia, coupling = pair.momentum_terms(angles_rad)
        assert whole == approx(inertia, abs=1e-8)
        assert np.transpose(shape.coupling_kg_m2) == approx(coupling, abs=1e-8)
        expected = pair.generalized_jacobian(angles_rad)
        assert generalized_jacobian(shape, whole) == approx(expected, abs=1e-11)


def swing(stand, seconds):
    """Commands every joint along a sine of its own, and yields after each tick."""
    for tick in range(32 * seconds):
        if tick % 8 == 0:
            angles_rad = 0.5 * np.sin(np.linspace(0.2, 0.7, 6) * (tick + 8) / 32)
            stand.advance(["ARM"], int(tick == 0))
            stand.send("ARM", ArmCommand([round(angle * 1e7) for angle in angles_rad]))
        stand.advance(["ARM"])
        yield stand.truth


@pytest.mark.parametrize("rate_deg_s", [[0, 0, 0], [0.3, -0.5, 0.2]])
def test_momentum_is_conserved_to_a_billionth_of_the_arms(rate_deg_s, random_urdf, tmp_path):
    still = {"initial__attitude": {"quaternion": [0, 0, 0, 1]}, "initial__rate_deg_s": rate_deg_s}
    pair = Pair(random_urdf(np.random.default_rng(1), 6), tmp_path, **still)
    first_nms = pair.momentum_terms(np.zeros(6))[0] @ np.radians(rate_deg_s)
    errors_nms, own_nms = [], []
    for truth in swing(pair.stand, 20):
        rates = np.array(truth.arm.rates_rad_s)
        # A step is taken with the shape at its middle.
        inertia, coupling = pair.momentum_terms(truth.arm.angles_rad - rates / 64)
        whole_nms = inertia @ truth.body.rate_rad_s + coupling @ rates
        errors_nms.append(Rotation.from_quat(truth.body.attitude).apply(whole_nms) - first_nms)
        own_nms.append(coupling @ rates)
    assert np.abs(own_nms).max() > 10
    assert np.abs(errors_nms).max() < 1e-9 * np.abs(own_nms).max()


def test_the_base_turns_as_a_fine_integration_of_eq_9_says(random_urdf, tmp_path):
    still = {"initial__attitude": {"quaternion": [0, 0, 0, 1]}}
    pair = Pair(random_urdf(np.random.default_rng(2), 6), tmp_path, **still)
    path = [np.zeros(6), *(np.array(truth.arm.angles_rad) for truth in swing(pair.stand, 4))]
    attitude = Rotation.identity()
    for start, end in pairwise(path):

        def turning(part, turn, start=start, end=end):
            inertia, coupling = pair.momentum_terms(start + part * (end - start))
            rate = -np.linalg.solve(inertia, coupling @ (end - start))
            return rate + 0.5 * np.cross(turn, rate)

        attitude *= Rotation.from_rotvec(
            solve_ivp(turning, (0, 1), np.zeros(3), rtol=1e-10, atol=1e-13).y[:, -1]
        )
    miss = attitude.inv() * Rotation.from_quat(pair.stand.truth.body.attitude)
    assert attitude.magnitude() > 0.01
    assert miss.magnitude() < 1e-4 * attitude.magnitude()
