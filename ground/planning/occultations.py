"""When the Earth, the Moon or the Sun spoils a tracker's view of the present target."""

from astro.constants import DEG
from astro.ephemeris import ephemeris_at
from astro.light import earth_angular_radius_rad
from astro.quaternion import rotate
from astro.vector import angle_between, scale, sub
from ground.guide_stars import Head
from ground.planning.situation import Situation

_STEP_S = 10.0
_FRESH_S = 600.0


def occultations(now: Situation, head: Head, span_s: float) -> list[tuple[float, float, str]]:
    """Start and end in seconds from now, each a step to the safe side, and the first cause."""
    boresight, windows = (
        rotate(now.known_target(), head.head_from_body[2]),
        list[tuple[float, float, str]](),
    )
    sun_rad, limb_rad, moon_rad = head.keep_out_rad
    for ahead_s, position_m, _ in now.orbit_ahead(_STEP_S, span_s):
        if ahead_s % _FRESH_S == 0.0:
            sky = ephemeris_at(now.tt_s + ahead_s + 0.5 * _FRESH_S)
        down, earth_rad = scale(-1.0, position_m), earth_angular_radius_rad(position_m)
        causes = ["earth"] * (angle_between(boresight, down) < earth_rad + limb_rad)
        for name, body_m, keep_out_rad in (
            ("sun", sky.sun_position_m, sun_rad),
            ("moon", sky.moon_position_m, moon_rad),
        ):
            sight = sub(body_m, position_m)
            is_up = angle_between(sight, down) > earth_rad - 0.3 * DEG
            causes += [name] * (is_up and angle_between(boresight, sight) < keep_out_rad)
        if causes and windows and windows[-1][1] >= ahead_s - _STEP_S:
            windows[-1] = (windows[-1][0], ahead_s + _STEP_S, windows[-1][2])
        elif causes:
            windows.append((max(ahead_s - _STEP_S, 0.0), ahead_s + _STEP_S, causes[0]))
    return windows
