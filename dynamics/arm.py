"""A robot arm on the body. Its emulator sets the joints' rates, and the body reacts."""

from typing import final

from astro.arm import Chain, Shape
from astro.matrix import matrix_plus, matrix_sum
from astro.vector import ZERO
from dynamics.body import Body


@final
class Arm:
    """`shape` and `reaction_nms` are those at the middle of the last step."""

    def __init__(self, chain: Chain, joint_names: list[str], angles_rad: list[float]) -> None:
        self.chain = chain
        self.joint_names = joint_names
        self.angles_rad = angles_rad
        self.rates_rad_s = [0.0 for _ in angles_rad]
        self.shape = Shape(chain, angles_rad)
        self.reaction_nms = ZERO
        self._was_moving = False

    def step(self, body: Body, dt_s: float) -> None:
        """The body is given the shape at the middle of its step, which is second-order accurate."""
        is_moving = any(rate != 0.0 for rate in self.rates_rad_s)
        if not (is_moving or self._was_moving):
            return
        self._was_moving = is_moving
        middle_rad: list[float] = []
        for i, rate_rad_s in enumerate(self.rates_rad_s):
            middle_rad.append(self.angles_rad[i] + 0.5 * dt_s * rate_rad_s)
            self.angles_rad[i] += dt_s * rate_rad_s
        rest_kg_m2 = matrix_plus(body.inertia_kg_m2, -1.0, self.shape.inertia_kg_m2)
        self.shape = Shape(self.chain, middle_rad)
        self.reaction_nms = self.shape.reaction_nms(self.rates_rad_s)
        body.arm_centre_m = self.shape.centre_m
        body.reshape(matrix_sum(rest_kg_m2, self.shape.inertia_kg_m2))
