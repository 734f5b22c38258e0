"""Filter updates from a tracker that gives whole attitudes."""

import math
from typing import Final

from astro.quaternion import Quat, rotate, rotation_between
from astro.vector import X_AXIS, Y_AXIS, Z_AXIS, norm
from gnc.devices.attitude_tracker import AttitudeTrackerDevice
from gnc.estimation.attitude_filter import AttitudeFilter
from gnc.estimation.coarse_updates import GATE_SIGMAS

_LARGE_RESIDUALS_TO_RESET: Final = 3


def update_from_solution(
    estimate: AttitudeFilter, tracker: AttitudeTrackerDevice, measured: Quat, limit_rad: float
) -> bool:
    """Returns False once too many in a row have been too far off to use."""
    turn_rad, (across_rad, roll_rad) = (
        rotation_between(estimate.attitude, measured),
        tracker.noise_rad,
    )
    tracker.residual_rad = norm(turn_rad)
    sigma_rad = math.hypot(norm(estimate.attitude_sigma_rad()), max(across_rad, roll_rad))
    if tracker.residual_rad > max(limit_rad, GATE_SIGMAS * sigma_rad):
        tracker.large_residuals += 1
        return tracker.large_residuals < _LARGE_RESIDUALS_TO_RESET
    tracker.large_residuals = 0
    estimate.observe_turn(rotate(tracker.mounting, X_AXIS), turn_rad, across_rad)
    estimate.observe_turn(rotate(tracker.mounting, Y_AXIS), turn_rad, across_rad)
    estimate.observe_turn(rotate(tracker.mounting, Z_AXIS), turn_rad, roll_rad)
    estimate.correct()
    return True
