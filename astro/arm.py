"""A serial arm on a free base: its kinematics, and the terms of Yoshida et al. 2002, eq. 3."""

from typing import final

from astro.matrix import Mat3, add_point_mass, apply, diagonal, matrix_sum, product, transpose
from astro.quaternion import NO_ROTATION, Quat, from_rotation_vector, multiply, rotate
from astro.vector import X_AXIS, Y_AXIS, Z_AXIS, ZERO, Vec3, add, add_scaled, cross, scale, sub


@final
class Segment:
    """A revolute joint and the link that it turns. The origin is in the frame of the one before."""

    def __init__(
        self,
        origin_m: Vec3,
        origin_turn: Quat,
        axis: Vec3,
        mass_kg: float,
        centre_m: Vec3,
        inertia_kg_m2: Mat3,
    ) -> None:
        self.origin_m = origin_m
        self.origin_turn = origin_turn
        self.axis = axis
        self.mass_kg = mass_kg
        self.centre_m = centre_m
        self.inertia_kg_m2 = inertia_kg_m2


@final
class Chain:
    """The first segment starts from body axes, at the base's own centre of mass."""

    def __init__(self, segments: list[Segment], hand_m: Vec3, base_mass_kg: float) -> None:
        self.segments = segments
        self.hand_m = hand_m
        self.whole_mass_kg = base_mass_kg
        for segment in segments:
            self.whole_mass_kg += segment.mass_kg


@final
class Shape:
    """A chain at some joint angles, in body axes.

    The base's inertia plus `inertia_kg_m2` is that of the whole about its centre of mass, which is
    at `centre_m`. `coupling_kg_m2` has the momentum about that point for 1 rad/s of each joint, and
    `centre_shifts_m` the speed that it gives that point.
    """

    def __init__(self, chain: Chain, angles_rad: list[float]) -> None:
        self.origins_m: list[Vec3] = []
        self.axes: list[Vec3] = []
        moments_kg_m: list[Vec3] = []
        inertias_kg_m2: list[Mat3] = []
        origin_m, frame, whole_kg_m = ZERO, NO_ROTATION, ZERO
        for i, segment in enumerate(chain.segments):
            origin_m = add(origin_m, rotate(frame, segment.origin_m))
            turn = from_rotation_vector(scale(angles_rad[i], segment.axis))
            frame = multiply(multiply(frame, segment.origin_turn), turn)
            centre_m = add(origin_m, rotate(frame, segment.centre_m))
            own_kg_m2 = turned_inertia(frame, segment.inertia_kg_m2)
            self.origins_m.append(origin_m)
            self.axes.append(rotate(frame, segment.axis))
            moments_kg_m.append(scale(segment.mass_kg, centre_m))
            inertias_kg_m2.append(add_point_mass(own_kg_m2, segment.mass_kg, centre_m))
            whole_kg_m = add(whole_kg_m, moments_kg_m[i])
        self.hand_m = add(origin_m, rotate(frame, chain.hand_m))
        self.hand_attitude = frame
        self.centre_m = scale(1.0 / chain.whole_mass_kg, whole_kg_m)

        # From the hand inward: each joint turns all that lies beyond it as one rigid body.
        self.coupling_kg_m2: list[Vec3] = []
        self.centre_shifts_m: list[Vec3] = []
        mass_kg, moment_kg_m, inertia_kg_m2 = 0.0, ZERO, diagonal(0.0)
        for i in range(len(chain.segments) - 1, -1, -1):
            mass_kg += chain.segments[i].mass_kg
            moment_kg_m = add(moment_kg_m, moments_kg_m[i])
            inertia_kg_m2 = matrix_sum(inertia_kg_m2, inertias_kg_m2[i])
            axis, origin_m = self.axes[i], self.origins_m[i]
            linear = cross(axis, add_scaled(moment_kg_m, -mass_kg, origin_m))
            angular = sub(apply(inertia_kg_m2, axis), cross(moment_kg_m, cross(axis, origin_m)))
            self.coupling_kg_m2.insert(0, sub(angular, cross(self.centre_m, linear)))
            self.centre_shifts_m.insert(0, scale(1.0 / chain.whole_mass_kg, linear))
        self.inertia_kg_m2 = add_point_mass(inertia_kg_m2, -chain.whole_mass_kg, self.centre_m)

    def reaction_nms(self, rates_rad_s: list[float]) -> Vec3:
        """The momentum that the arm has against the base."""
        total = ZERO
        for i, column in enumerate(self.coupling_kg_m2):
            total = add_scaled(total, rates_rad_s[i], column)
        return total

    def hand_shifts_m(self) -> list[Vec3]:
        """The hand's velocity against the base, for 1 rad/s of each joint."""
        return [cross(a, sub(self.hand_m, self.origins_m[i])) for i, a in enumerate(self.axes)]


def turned_inertia(turn: Quat, inertia_kg_m2: Mat3) -> Mat3:
    """R I Rᵀ"""
    back = (rotate(turn, X_AXIS), rotate(turn, Y_AXIS), rotate(turn, Z_AXIS))
    return product(transpose(back), product(inertia_kg_m2, back))


def from_roll_pitch_yaw(angles_rad: Vec3) -> Quat:
    """About fixed X, then Y, then Z, as in a URDF."""
    roll, pitch, yaw = angles_rad
    about_z, about_y = (
        from_rotation_vector((0.0, 0.0, yaw)),
        from_rotation_vector((0.0, pitch, 0.0)),
    )
    return multiply(multiply(about_z, about_y), from_rotation_vector((roll, 0.0, 0.0)))
