"""Picks the guide stars that go up with a target: ISAS Report 121, 4.4.1 (3)."""

import math
from dataclasses import dataclass
from itertools import combinations

from astro.constants import DEG
from astro.matrix import Mat3, apply
from astro.quaternion import Quat, rotate, unrotate
from astro.stars import Sky
from astro.vector import Vec3, angle_between, norm, sub
from icd.limits import GUIDE_STARS, TRACK_WINDOWS

_EDGE_MARGIN_RAD = 0.02 * DEG
# A star this far inside the magnitude range and the field is seen in every frame.
_SURE_MAGNITUDE_MARGIN = 0.3
_SURE_EDGE_MARGIN_RAD = 0.2 * DEG


@dataclass(frozen=True)
class Head:
    """What the ground knows of a tracker head: its nominal values."""

    name: str
    head_from_body: Mat3
    half_field_rad: tuple[float, float]
    magnitudes: tuple[float, float]
    window_rad: float


def pick_guide_stars(sky: Sky, head: Head, attitude: Quat) -> list[Vec3]:
    """Inertial directions. The first three are the widest triangle of stars that are sure to show.

    A star with a neighbour within one track window is left out: the two would blend or swap.
    """
    boresight = rotate(attitude, head.head_from_body[2])
    stars = sky.near(boresight, math.hypot(*head.half_field_rad) + head.window_rad)
    brightest, faintest = head.magnitudes
    usable, sure = [], []
    for index, direction, magnitude in stars:
        x, y, z = apply(head.head_from_body, unrotate(attitude, direction))
        to_edge_rad = min(
            head.half_field_rad[0] - abs(math.atan2(x, z)),
            head.half_field_rad[1] - abs(math.atan2(y, z)),
        )
        to_limit = min(magnitude - brightest, faintest - magnitude)
        crowded = any(
            other != index and angle_between(direction, place) < head.window_rad
            for other, place, _ in stars
        )
        if to_edge_rad > _EDGE_MARGIN_RAD and to_limit >= 0.0 and not crowded:
            usable.append(direction)
            if to_edge_rad > _SURE_EDGE_MARGIN_RAD and to_limit > _SURE_MAGNITUDE_MARGIN:
                sure.append(direction)
    sure = sure[:GUIDE_STARS]
    best = max(combinations(sure, min(len(sure), TRACK_WINDOWS)), key=_spread)
    return list(dict.fromkeys([*best, *sure, *usable]))[:GUIDE_STARS]


def _spread(stars: tuple[Vec3, ...]) -> float:
    """In proportion to what the stars tell of the roll about the boresight."""
    return math.fsum(norm(sub(a, b)) ** 2 for a, b in combinations(stars, 2))
