"""The truth signals of an arm, and of what it does to its base."""

from typing import Final, final

from astro.angles import small_rotation_vector
from astro.arm import Shape
from astro.constants import DEG
from astro.hill import hill_frame, hill_rate_rad_s
from astro.quaternion import Quat, conjugate, multiply, rotate, unrotate
from astro.vector import ZERO, Vec3, add_scaled, norm, scale, sub
from dynamics.arm import Arm
from dynamics.signals import Gauge, Named, Samples
from dynamics.truth import Truth
from icd.schema import VECTOR

_GRAVITY_DEGREE: Final = 2  # for the turning of the orbit's plane


@final
class MoveStart:
    """How things stand as a move is due. The scenario says when, not the flight software."""

    def __init__(self, truth: Truth, arm: Arm) -> None:
        shape, attitude = Shape(arm.chain, arm.angles_rad), truth.body.attitude
        self.attitude = attitude
        self.in_hill = _in_hill(truth)
        self.hand_m = rotate(attitude, sub(shape.hand_m, shape.centre_m))
        self.hand_in_base = shape.hand_attitude
        self.hand_attitude = multiply(attitude, shape.hand_attitude)


@final
class ArmGauge(Gauge):
    def __init__(self, truth: Truth, arm: Arm) -> None:
        since = "since the arm's latest move was due"
        super().__init__(
            [
                Named("joint_deg", "The angle of the arm's joint.", tuple(arm.joint_names)),
                Named(
                    "hand_position_m",
                    "The hand's position from the base's centre of mass, in body axes.",
                    VECTOR,
                ),
                Named("hand_speed_m_s", "The hand's speed relative to the base."),
                Named(
                    "hand_shift_m",
                    f"The hand's inertial displacement {since}, in the body axes of that moment.",
                    VECTOR,
                ),
                Named("hand_turn_deg", f"The hand's inertial rotation angle {since}."),
                Named(
                    "reaction_momentum_nms",
                    "The angular momentum of the arm's motion relative to the base, in body axes.",
                    VECTOR,
                ),
                Named(
                    "base_attitude_deg",
                    "The rotation vector from the Hill axes to the base's axes.",
                    VECTOR,
                ),
                Named(
                    "base_rate_deg_s",
                    "The base's angular rate relative to the Hill axes, in body axes.",
                    VECTOR,
                ),
                Named(
                    "base_turn_deg",
                    f"The base's rotation vector relative to the Hill axes, {since}.",
                    VECTOR,
                ),
                Named(
                    "base_turn_size_deg",
                    f"The base's rotation angle relative to the Hill axes, {since}.",
                ),
                Named(
                    "hand_turn_on_base_deg",
                    f"The hand's rotation angle relative to the base, {since}.",
                ),
            ]
        )
        self.start = MoveStart(truth, arm)
        self._truth = truth
        self._arm = arm
        self._angles_rad = arm.angles_rad.copy()
        self._shape = Shape(arm.chain, arm.angles_rad)

    def note_start(self) -> None:
        self.start = MoveStart(self._truth, self._arm)

    def measure(self, out: Samples) -> None:
        truth, arm, start = self._truth, self._arm, self.start
        q, in_hill = truth.body.attitude, _in_hill(truth)
        if arm.angles_rad != self._angles_rad:
            self._angles_rad, self._shape = arm.angles_rad.copy(), Shape(arm.chain, arm.angles_rad)
        shape = self._shape
        for angle_rad in arm.angles_rad:
            out.add(angle_rad / DEG)
        out.add_vector(shape.hand_m)
        out.add(self._hand_speed_m_s())
        hand_m = rotate(q, sub(shape.hand_m, shape.centre_m))
        out.add_vector(unrotate(start.attitude, sub(hand_m, start.hand_m)))
        out.add(norm(_turn_deg(start.hand_attitude, multiply(q, shape.hand_attitude))))
        out.add_vector(arm.reaction_nms)
        out.add_vector(scale(1.0 / DEG, small_rotation_vector(in_hill)))
        hill_rad_s = hill_rate_rad_s(truth.position_m, truth.velocity_m_s, _GRAVITY_DEGREE)
        out.add_vector(scale(1.0 / DEG, sub(truth.body.rate_rad_s, unrotate(q, hill_rad_s))))
        turn_deg = _turn_deg(start.in_hill, in_hill)
        out.add_vector(turn_deg)
        out.add(norm(turn_deg))
        out.add(norm(_turn_deg(start.hand_in_base, shape.hand_attitude)))

    def _hand_speed_m_s(self) -> float:
        rates_rad_s, velocity_m_s = self._arm.rates_rad_s, ZERO
        if any(rate_rad_s != 0.0 for rate_rad_s in rates_rad_s):
            for i, shift_m in enumerate(self._arm.shape.hand_shifts_m()):
                velocity_m_s = add_scaled(velocity_m_s, rates_rad_s[i], shift_m)
        return norm(velocity_m_s)


def _in_hill(truth: Truth) -> Quat:
    return multiply(
        conjugate(hill_frame(truth.position_m, truth.velocity_m_s)), truth.body.attitude
    )


def _turn_deg(start: Quat, end: Quat) -> Vec3:
    return scale(1.0 / DEG, small_rotation_vector(multiply(conjugate(start), end)))
