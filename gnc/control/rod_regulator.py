"""Three-axis control on rods alone: a linear-quadratic regulator along the predicted field."""

import math
from typing import Final, final

from astro.constants import EARTH_MU_M3_S2
from astro.matrix import Mat3, apply, apply_transposed, frame_from, inverse
from astro.vector import (
    Vec3,
    add,
    add_scaled,
    cross,
    dot,
    norm,
    perpendicular,
    scale,
    sub,
    unit,
)
from gnc.estimation.ud import UDCovariance
from gnc.estimation.world import World, coast

# Both are tuned on rods-3u.
_BANDWIDTH_PER_ORBIT_RATE: Final = 2.7
_YAW_WEIGHT: Final = 0.03  # the turn about the nadir matters least
_STEP_S: Final = 30.0
_KEPT_STEPS: Final = 20  # the plan is used for these, and then made again
_HORIZON_STEPS: Final = 140
_STATES: Final = 9  # the angle error, the rate error, and a steady torque


@final
class RodRegulator:
    """Rods give no torque along the field, but the field turns, and the orbit tells how.

    The model is linear about the nadir attitude, with the gravity gradient and the orbit's rate.
    The Riccati recursion runs back from the horizon. It is a Kalman filter's with the transition
    transposed, and so uses that code.
    """

    def __init__(self, axes_body: Mat3) -> None:
        """The rows of `axes_body` go ahead, against the orbit's normal, and to the nadir."""
        self._axes_body = axes_body
        self._gains: list[list[list[float]]] = []
        self._planned_s = -math.inf

    def torque_nm(
        self, world: World, inertia_kg_m2: Mat3, time_s: float, errors: tuple[Vec3, Vec3, Vec3]
    ) -> Vec3:
        """The rods are to give its part across the field. `errors` are the states, in body axes."""
        if time_s >= self._planned_s + _KEPT_STEPS * _STEP_S:
            self._plan(world, inertia_kg_m2)
            self._planned_s = time_s
        rows = self._gains[int((time_s - self._planned_s) / _STEP_S)]
        states = [*errors[0], *errors[1], *errors[2]]
        x, y, z = [sum([row[j] * states[j] for j in range(_STATES)]) for row in rows]
        return scale(-1.0, apply(inverse(inertia_kg_m2), (x, y, z)))

    def _plan(self, world: World, inertia_kg_m2: Mat3) -> None:
        position_m, velocity_m_s = world.position_m, world.velocity_m_s
        orbit_rad_s = math.sqrt(EARTH_MU_M3_S2 / norm(position_m)) / norm(position_m)
        fields: list[Vec3] = []
        for k in range(_HORIZON_STEPS):
            orbit_axes = frame_from(scale(-1.0, position_m), velocity_m_s)
            field_t = apply(orbit_axes, world.field_ahead_t(position_m, k * _STEP_S))
            fields.append(unit(apply_transposed(self._axes_body, field_t)))
            position_m, velocity_m_s = coast(position_m, velocity_m_s, _STEP_S)
        bandwidth_rad_s = _BANDWIDTH_PER_ORBIT_RATE * orbit_rad_s
        largest_kg_m2 = max([norm(row) for row in inertia_kg_m2])
        unit_nm = largest_kg_m2 * bandwidth_rad_s * bandwidth_rad_s  # costs as much as a radian
        weights = [_STEP_S * unit_nm * unit_nm * each for each in [1.0, 1.0, _YAW_WEIGHT]]
        weights += [each / (bandwidth_rad_s * bandwidth_rad_s) for each in weights]
        axes = self._axes_body
        weighed = [[axes[0][i], axes[1][i], axes[2][i]] for i in range(3)]
        drive = [[*row, 0.0, 0.0, 0.0] for row in weighed]
        drive += [[0.0, 0.0, 0.0, *row] for row in weighed]
        drive += [[0.0] * 6] * 3
        transposed = self._transition_columns(inertia_kg_m2, orbit_rad_s)
        cost, unused = UDCovariance([0.0] * _STATES), [0.0] * _STATES
        per_nm = inverse(inertia_kg_m2)
        self._gains = []
        for k in range(_HORIZON_STEPS - 1, -1, -1):
            cost.propagate(transposed, drive, weights)
            across = perpendicular(fields[k])
            for way in [across, cross(fields[k], across)]:
                x, y, z = apply(per_nm, way)
                cost.update(unused, [0.0, 0.0, 0.0, x, y, z, 0.0, 0.0, 0.0], 0.0, 1.0 / _STEP_S)
            if k < _KEPT_STEPS:
                self._gains.insert(0, _rate_rows(cost))

    def _transition_columns(self, inertia_kg_m2: Mat3, orbit_rad_s: float) -> list[list[float]]:
        """Over one step, to second order."""
        down, turning = self._axes_body[2], scale(-orbit_rad_s, self._axes_body[1])
        columns: list[list[float]] = []
        for j in range(_STATES):
            e = [1.0 if i == j else 0.0 for i in range(_STATES)]
            angle, rate, torque = (e[0], e[1], e[2]), (e[3], e[4], e[5]), (e[6], e[7], e[8])
            first = _slopes(inertia_kg_m2, down, turning, (angle, rate, torque))
            halfway = (
                add_scaled(angle, 0.5 * _STEP_S, first[0]),
                add_scaled(rate, 0.5 * _STEP_S, first[1]),
                torque,
            )
            mean = _slopes(inertia_kg_m2, down, turning, halfway)
            angle, rate = add_scaled(angle, _STEP_S, mean[0]), add_scaled(rate, _STEP_S, mean[1])
            columns.append([*angle, *rate, *torque])
        return columns


def _slopes(
    inertia_kg_m2: Mat3, down: Vec3, turning_rad_s: Vec3, states: tuple[Vec3, Vec3, Vec3]
) -> tuple[Vec3, Vec3]:
    """Of the angle error and of the rate error."""
    angle_rad, rate_rad_s, torque_nm = states
    moved = cross(down, angle_rad)
    gradient = add(
        cross(moved, apply(inertia_kg_m2, down)), cross(down, apply(inertia_kg_m2, moved))
    )
    gyroscopic_nm = sub(
        cross(apply(inertia_kg_m2, turning_rad_s), rate_rad_s),
        cross(turning_rad_s, apply(inertia_kg_m2, rate_rad_s)),
    )
    torque_nm = add_scaled(
        add(torque_nm, gyroscopic_nm), 3.0 * dot(turning_rad_s, turning_rad_s), gradient
    )
    angle_slope_rad_s = sub(rate_rad_s, cross(turning_rad_s, angle_rad))
    return angle_slope_rad_s, apply(inverse(inertia_kg_m2), torque_nm)


def _rate_rows(cost: UDCovariance) -> list[list[float]]:
    """The rows of U D Uᵀ that give the cost's gradient in the rate."""
    u, d = cost.factors()
    return [
        [sum([u[i][k] * d[k] * u[j][k] for k in range(_STATES)]) for j in range(_STATES)]
        for i in range(3, 6)
    ]
