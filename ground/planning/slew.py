"""Where the Sun will be during a slew."""

from astro.constants import DEG
from astro.quaternion import Quat, rotation_between, turned
from astro.vector import Vec3, scale
from gnc.guidance.sun_limit import sun_angle_rad, sun_violation_rad
from ground.planning.situation import PlanError, Situation

_STEPS = 200


def sun_angles_deg(now: Situation, target: Quat, panel_body: Vec3, limit_deg: float) -> list[float]:
    """From the panel, on the way. Raises PlanError if the flight software would refuse."""
    start, sun = now.known_target(), now.sun_inertial()
    rotation_rad = rotation_between(start, target)
    way = (turned(start, scale(step / _STEPS, rotation_rad)) for step in range(_STEPS + 1))
    angles_deg = [sun_angle_rad(attitude, panel_body, sun) / DEG for attitude in way]
    if (
        angles_deg[-1] > limit_deg
        or sun_violation_rad(start, target, panel_body, sun, limit_deg * DEG) > 0.0
    ):
        raise PlanError(
            f"the Sun would be {max(angles_deg):.1f}° from the panel, past {limit_deg:g}°"
        )
    return angles_deg
