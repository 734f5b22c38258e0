"""Filter updates from sensors whose errors do not average out, and a first attitude from them."""

import math
from typing import Final, final

from astro.matrix import frame_from
from astro.quaternion import Quat, triad, unrotate
from astro.vector import Vec3, angle_between, cross, norm, perpendicular, sub, unit
from gnc.estimation.attitude_filter import AttitudeFilter

GATE_SIGMAS: Final = 5.0
_LEAST_SINE: Final = 0.35


@final
class CoarseTuning:
    """The accuracies of the photocells' Sun and of the field; 0 if the field is not to be used."""

    def __init__(self, sun_rad: float, field_rad: float, starts_itself: bool) -> None:
        self.sun_rad = sun_rad
        self.field_rad = field_rad
        self.starts_itself = starts_itself


@final
class Direction:
    """As measured, and as the on-board model has it. `accuracy_rad` is 1σ on each axis."""

    def __init__(self, body: Vec3, inertial: Vec3, accuracy_rad: float) -> None:
        self.body = unit(body)
        self.inertial = unit(inertial)
        self.accuracy_rad = accuracy_rad


def first_attitude(a: Direction, b: Direction) -> Quat | None:
    """By TRIAD, with the better direction exact. None if the two are in line, or disagree."""
    apart_rad = angle_between(a.body, b.body) - angle_between(a.inertial, b.inertial)
    if norm(cross(a.inertial, b.inertial)) < _LEAST_SINE or abs(apart_rad) > 3.0 * (
        a.accuracy_rad + b.accuracy_rad
    ):
        return None
    best = a if a.accuracy_rad <= b.accuracy_rad else b
    return triad(
        best.body, unit(cross(a.body, b.body)), best.inertial, unit(cross(a.inertial, b.inertial))
    )


def update_to_floor(estimate: AttitudeFilter, seen: Direction) -> bool:
    """Only while the sensor knows better than the filter. Returns whether the two agree."""
    predicted = unrotate(estimate.attitude, seen.inertial)
    axes = frame_from(predicted, perpendicular(predicted))
    variance = max(
        estimate.predicted_variance(axes[0], predicted),
        estimate.predicted_variance(axes[1], predicted),
    )
    floor = seen.accuracy_rad * seen.accuracy_rad
    if not norm(sub(seen.body, predicted)) < GATE_SIGMAS * math.sqrt(variance + floor):
        return False
    if variance > 2.0 * floor:
        # Weighted so that the variance comes down to the sensor's own, and no further.
        estimate.observe(
            axes, seen.body, predicted, math.sqrt(floor * variance / (variance - floor))
        )
        estimate.correct()
    return True
