"""Picks the guide stars that go up with a target: ISAS Report 121, 4.4.1 (3)."""

import math
from dataclasses import dataclass
from itertools import combinations

from astro.constants import DEG
from astro.matrix import Mat3, apply
from astro.quaternion import Quat, rotate, unrotate
from astro.stars import Sky
from astro.vector import Vec3, angle_between, norm, sub
from gnc.estimation.star_identification import StarIdentifier
from icd.limits import FRAME_STARS, GUIDE_STARS, TRACK_WINDOWS

_EDGE_MARGIN_RAD = 0.02 * DEG
# A star this far inside the magnitude range and the field is seen in every frame.
_SURE_MAGNITUDE_MARGIN = 0.3
_SURE_EDGE_MARGIN_RAD = 0.2 * DEG
_SEARCH_WINDOWS = 2.5


@dataclass(frozen=True)
class Head:
    """What the ground knows of a tracker head: its nominal values."""

    name: str
    head_from_body: Mat3
    half_field_rad: tuple[float, float]
    magnitudes: tuple[float, float]
    window_rad: float
    match_tolerance_rad: float | None  # None if it does not identify its stars
    keep_out_rad: tuple[float, float, float]  # from the Sun, the Earth's limb and the Moon

    @property
    def fewest_stars(self) -> int:
        return 1 if self.match_tolerance_rad is None else 3


def pick_guide_stars(sky: Sky, head: Head, attitude: Quat) -> list[Vec3]:
    """Inertial directions. The first three are the widest triangle of stars that are sure to show.

    A star with a neighbour within one track window is left out: the two would blend or swap.
    """
    boresight = rotate(attitude, head.head_from_body[2])
    # A head that does not identify must find no other star in the nine windows that it may try.
    lone_rad = head.window_rad * (_SEARCH_WINDOWS if head.match_tolerance_rad is None else 1.0)
    stars = sky.near(boresight, math.hypot(*head.half_field_rad) + lone_rad)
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
            other != index
            and angle_between(direction, place) < lone_rad
            and (lone_rad == head.window_rad or other_magnitude < faintest + _SURE_MAGNITUDE_MARGIN)
            for other, place, other_magnitude in stars
        )
        if to_edge_rad > _EDGE_MARGIN_RAD and to_limit >= 0.0 and not crowded:
            usable.append(direction)
            if to_edge_rad > _SURE_EDGE_MARGIN_RAD and to_limit > _SURE_MAGNITUDE_MARGIN:
                sure.append(direction)
    if head.match_tolerance_rad is None:
        return [*sure, *usable][:1]
    sure = sure[:GUIDE_STARS]
    best = max(combinations(sure, min(len(sure), TRACK_WINDOWS)), key=_spread)
    return list(dict.fromkeys([*best, *sure, *usable]))[:GUIDE_STARS]


def _spread(stars: tuple[Vec3, ...]) -> float:
    """In proportion to what the stars tell of the roll about the boresight."""
    return math.fsum(norm(sub(a, b)) ** 2 for a, b in combinations(stars, 2))


def rehearse(sky: Sky, head: Head, attitude: Quat, guides: list[Vec3]) -> tuple[int, int]:
    """How many guide stars the flight software names rightly, and how many wrongly."""
    if head.match_tolerance_rad is None:
        return len(guides), 0
    shown = []
    boresight = rotate(attitude, head.head_from_body[2])
    for _, direction, magnitude in sky.near(boresight, math.hypot(*head.half_field_rad)):
        x, y, z = apply(head.head_from_body, unrotate(attitude, direction))
        is_inside = (
            abs(math.atan2(x, z)) < head.half_field_rad[0]
            and abs(math.atan2(y, z)) < head.half_field_rad[1]
        )
        if is_inside and head.magnitudes[0] <= magnitude <= head.magnitudes[1]:
            shown.append((direction, (x, y, z)))
    seen = [in_head for _, in_head in shown[:FRAME_STARS]]
    matches = StarIdentifier(guides, head.match_tolerance_rad).identify(seen)
    right = sum(
        angle_between(guides[g], shown[s][0]) < head.match_tolerance_rad for g, s in matches
    )
    return right, len(matches) - right
