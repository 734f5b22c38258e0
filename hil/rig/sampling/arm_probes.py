"""The truth signals of an arm, and of what it does to its base."""

from collections.abc import Callable

from astro.arm import Shape
from astro.constants import DEG
from astro.hill import hill_frame, hill_rate_rad_s
from astro.quaternion import (
    Quat,
    conjugate,
    multiply,
    rotate,
    rotation_between,
    to_rotation_vector,
    unrotate,
)
from astro.vector import ZERO, Vec3, add_scaled, norm, scale, sub
from dynamics.arm import Arm
from dynamics.box import Probe
from dynamics.truth import Truth
from icd.schema import VECTOR

_GRAVITY_DEGREE = 2  # for the turning of the orbit's plane


def arm_probes(truth: Truth, arm: Arm) -> list[Probe]:
    body = truth.body

    def in_hill() -> Quat:
        return multiply(conjugate(hill_frame(*truth.state())), body.attitude)

    def base_rate_deg_s() -> Vec3:
        hill_rad_s = unrotate(body.attitude, hill_rate_rad_s(*truth.state(), _GRAVITY_DEGREE))
        return scale(1.0 / DEG, sub(body.rate_rad_s, hill_rad_s))

    def base_turn_deg() -> Vec3:
        start = multiply(conjugate(arm.start_hill), arm.start_attitude)
        return scale(1.0 / DEG, rotation_between(start, in_hill()))

    def hand_speed_m_s() -> float:
        velocity_m_s = ZERO
        for rate_rad_s, shift_m in zip(arm.rates_rad_s, arm.shape.hand_shifts_m(), strict=True):
            velocity_m_s = add_scaled(velocity_m_s, rate_rad_s, shift_m)
        return norm(velocity_m_s)

    def hand_in_space(attitude: Quat, angles_rad: list[float]) -> tuple[Vec3, Quat]:
        shape = Shape(arm.chain, angles_rad)
        position_m = rotate(attitude, sub(shape.hand_m, shape.centre_m))
        return position_m, multiply(attitude, shape.hand_attitude)

    def hand_change() -> tuple[Vec3, float]:
        start_m, start = hand_in_space(arm.start_attitude, arm.start_angles_rad)
        now_m, now = hand_in_space(body.attitude, arm.angles_rad)
        shift_m = unrotate(arm.start_attitude, sub(now_m, start_m))
        return shift_m, norm(rotation_between(start, now)) / DEG

    def vector(name: str, description: str, read: Callable[[], Vec3]) -> Probe:
        return Probe(name, description, read, components=VECTOR)

    return [
        Probe(
            "joint_deg",
            "Each joint of the arm.",
            lambda: tuple(angle_rad / DEG for angle_rad in arm.angles_rad),
            components=tuple(arm.joint_names),
        ),
        vector(
            "hand_position_m",
            "From the base's centre of mass, body axes.",
            lambda: Shape(arm.chain, arm.angles_rad).hand_m,
        ),
        Probe("hand_speed_m_s", "Against the base.", lambda: (hand_speed_m_s(),)),
        vector(
            "hand_shift_m",
            "In inertial space since the arm's latest move began, in the body axes of that moment.",
            lambda: hand_change()[0],
        ),
        Probe(
            "hand_turn_deg",
            "In inertial space, since the arm's latest move began.",
            lambda: (hand_change()[1],),
        ),
        vector(
            "reaction_momentum_nms",
            "The arm's against the base, body axes.",
            lambda: arm.reaction_nms,
        ),
        vector(
            "base_attitude_deg",
            "From the Hill axes, as a rotation vector: roll, pitch and yaw while it is small.",
            lambda: scale(1.0 / DEG, to_rotation_vector(in_hill())),
        ),
        vector("base_rate_deg_s", "Against the Hill axes.", base_rate_deg_s),
        vector(
            "base_turn_deg",
            "Against the Hill axes, since the arm's latest move began.",
            base_turn_deg,
        ),
        Probe("base_turn_size_deg", "Its size.", lambda: (norm(base_turn_deg()),)),
    ]
