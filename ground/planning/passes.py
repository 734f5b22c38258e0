"""When the spacecraft is above a station's horizon."""

from typing import NamedTuple

from astro.constants import DEG, EARTH_RATE_RAD_S
from astro.ephemeris import ephemeris_at
from astro.matrix import apply, product, turned_about_z
from astro.vector import Vec3, angle_between, sub
from ground.planning.situation import PlanError, Situation

_STEP_S = 5.0


class Horizon(NamedTuple):
    """Earth-fixed."""

    position_m: Vec3
    up: Vec3

    def elevation_deg(self, fixed_m: Vec3) -> float:
        """Along a straight line, with no refraction."""
        return 90.0 - angle_between(self.up, sub(fixed_m, self.position_m)) / DEG


def next_pass(
    now: Situation, horizon: Horizon, mask_deg: float, span_s: float
) -> tuple[float, float, float]:
    """Its start and end in seconds from now, each a step to the safe side, and its elevation."""
    sky, seen = ephemeris_at(now.tt_s), list[tuple[float, float]]()
    for ahead_s, position_m, _ in now.orbit_ahead(_STEP_S, span_s):
        spin = product(turned_about_z(EARTH_RATE_RAD_S * ahead_s), sky.turning_from_inertial)
        fixed_m = apply(sky.fixed_from_turning, apply(spin, position_m))
        if (elevation_deg := horizon.elevation_deg(fixed_m)) >= mask_deg:
            seen.append((ahead_s, elevation_deg))
        elif seen:
            break
    if not seen:
        raise PlanError(f"the site has no pass above {mask_deg:g}° in the next {span_s:g} s")
    return max(seen[0][0] - _STEP_S, 0.0), seen[-1][0] + _STEP_S, max(deg for _, deg in seen)
