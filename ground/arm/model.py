"""The ground's model of the arm and its base."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from astro.arm import Chain, Shape
from astro.gravity import gravity_gradient_torque_nm
from astro.hill import hill_frame
from astro.matrix import Mat3, apply, inverse, matrix_sum
from astro.quaternion import Quat, conjugate, multiply, rotate, turned, unrotate
from astro.vector import ZERO, Vec3, add, add_scaled, blend, scale, sub
from gnc.arm.joints import JointLimits
from gnc.estimation.world import coast

Array = NDArray[np.float64]
_LONGEST_STEP_S = 2.0


@dataclass(frozen=True)
class ArmSituation:
    """Nominal parameters, and the state as the ground knows it. The arm is at rest."""

    chain: Chain
    limits: list[JointLimits]
    base_inertia_kg_m2: Mat3
    angles_rad: Array
    attitude: Quat
    rate_rad_s: Vec3
    wheels_nms: Vec3
    position_m: Vec3
    velocity_m_s: Vec3

    def shape(self, angles_rad: Array) -> Shape:
        return Shape(self.chain, angles_rad.tolist())

    def inertia_kg_m2(self, shape: Shape) -> Mat3:
        return matrix_sum(self.base_inertia_kg_m2, shape.inertia_kg_m2)

    def recoil_rad(self, from_rad: Array, to_rad: Array) -> Vec3:
        """Eq. 10, over one short step of the joints."""
        shape = self.shape(0.5 * (from_rad + to_rad))
        reaction = shape.reaction_nms((from_rad - to_rad).tolist())
        return apply(inverse(self.inertia_kg_m2(shape)), reaction)


def fixed_jacobian(shape: Shape) -> Array:
    """From joint rates to the hand's velocity and rate against the base."""
    return np.hstack([shape.hand_shifts_m(), shape.axes]).T


def generalized_jacobian(shape: Shape, whole_inertia_kg_m2: Mat3) -> Array:
    """Eq. 8: the same in inertial space, for a free base. Both are in body axes."""
    base_rates = -np.linalg.solve(whole_inertia_kg_m2, np.transpose(shape.coupling_kg_m2)).T
    carried = np.cross(base_rates, sub(shape.hand_m, shape.centre_m)) - shape.centre_shifts_m
    jacobian: Array = fixed_jacobian(shape) + np.hstack([carried, base_rates]).T
    return jacobian


@dataclass(frozen=True)
class FreeBase:
    """A base in free drift, under the gravity gradient. Its momentum is in inertial axes."""

    now: ArmSituation
    angles_rad: Array
    attitude: Quat
    momentum_nms: Vec3
    orbit: tuple[Vec3, Vec3]

    @staticmethod
    def after(now: ArmSituation, wait_s: float) -> "FreeBase":
        inertia = now.inertia_kg_m2(now.shape(now.angles_rad))
        momentum_nms = rotate(now.attitude, add(apply(inertia, now.rate_rad_s), now.wheels_nms))
        orbit = (now.position_m, now.velocity_m_s)
        base = FreeBase(now, now.angles_rad, now.attitude, momentum_nms, orbit)
        return base.moved(now.angles_rad, wait_s)

    def moved(self, to_rad: Array, duration_s: float) -> "FreeBase":
        """After the joints have gone there at an even rate."""
        base, steps = self, math.ceil(duration_s / _LONGEST_STEP_S)
        for step in range(1, steps + 1):
            angles_rad = self.angles_rad + step / steps * (to_rad - self.angles_rad)
            base = base._step(angles_rad, duration_s / steps)
        return base

    def in_hill(self) -> Quat:
        return multiply(conjugate(hill_frame(*self.orbit)), self.attitude)

    def _step(self, to_rad: Array, dt_s: float) -> "FreeBase":
        """Eq. 3 and 11, by the midpoint rule."""
        shape = self.now.shape(0.5 * (self.angles_rad + to_rad))
        inertia, orbit = self.now.inertia_kg_m2(shape), coast(*self.orbit, dt_s)
        reaction_nms = shape.reaction_nms(((to_rad - self.angles_rad) / dt_s).tolist())
        inner_nms, position_m = (
            add(reaction_nms, self.now.wheels_nms),
            blend(self.orbit[0], orbit[0], 0.5),
        )
        rate_rad_s = torque_nm = ZERO
        for _ in range(2):
            middle = turned(self.attitude, scale(0.5 * dt_s, rate_rad_s))
            torque_nm = rotate(
                middle, gravity_gradient_torque_nm(unrotate(middle, position_m), inertia)
            )
            momentum_nms = unrotate(middle, add_scaled(self.momentum_nms, 0.5 * dt_s, torque_nm))
            rate_rad_s = apply(inverse(inertia), sub(momentum_nms, inner_nms))
        attitude = turned(self.attitude, scale(dt_s, rate_rad_s))
        return FreeBase(
            self.now, to_rad, attitude, add_scaled(self.momentum_nms, dt_s, torque_nm), orbit
        )
