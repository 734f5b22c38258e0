"""Picks the guide stars that go up with a target: ISAS Report 121, 4.4.1 (3)."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from astro.constants import ARCSEC, DEG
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
_MOST_PULL_RAD = 3.0 * ARCSEC


@dataclass(frozen=True)
class Head:
    """What the ground knows of a tracker head: its nominal values."""

    name: str
    head_from_body: Mat3
    half_field_rad: tuple[float, float]
    magnitudes: tuple[float, float]
    window_rad: float
    blend_rad: float
    match_tolerance_rad: float | None  # None if it does not identify its stars
    keep_out_rad: tuple[float, float, float]  # from the Sun, the Earth's limb and the Moon

    @property
    def fewest_stars(self) -> int:
        return 1 if self.match_tolerance_rad is None else 2


class _Candidate(NamedTuple):
    direction: Vec3
    magnitude: float
    is_sure: bool
    neighbours: list[tuple[float, float]]  # the angle to each other star, and its magnitude


def pick_guide_stars(sky: Sky, head: Head, attitude: Quat) -> list[Vec3]:
    """Inertial directions. The first three are the widest triangle of stars that are sure to show.

    A star with a neighbour within one track window is left out: the two would blend or swap.
    """
    candidates = _candidates(sky, head, attitude)
    if head.match_tolerance_rad is None:
        return _loneliest(candidates, head)
    lone = [c for c in candidates if all(angle >= head.window_rad for angle, _ in c.neighbours)]
    sure = [c.direction for c in lone if c.is_sure][:GUIDE_STARS]
    best = max(combinations(sure, min(len(sure), TRACK_WINDOWS)), key=_spread)
    return list(dict.fromkeys([*best, *sure, *(c.direction for c in lone)]))[:GUIDE_STARS]


def _candidates(sky: Sky, head: Head, attitude: Quat) -> list[_Candidate]:
    """The stars in the field and in the range of magnitudes, brightest first."""
    boresight = rotate(attitude, head.head_from_body[2])
    stars = sky.near(
        boresight, math.hypot(*head.half_field_rad) + _SEARCH_WINDOWS * head.window_rad
    )
    (brightest, faintest), candidates = head.magnitudes, []
    for index, direction, magnitude in stars:
        x, y, z = apply(head.head_from_body, unrotate(attitude, direction))
        to_edge_rad = min(
            head.half_field_rad[0] - abs(math.atan2(x, z)),
            head.half_field_rad[1] - abs(math.atan2(y, z)),
        )
        to_limit = min(magnitude - brightest, faintest - magnitude)
        if to_edge_rad > _EDGE_MARGIN_RAD and to_limit >= 0.0:
            is_sure = to_edge_rad > _SURE_EDGE_MARGIN_RAD and to_limit > _SURE_MAGNITUDE_MARGIN
            others = [(angle_between(direction, at), m) for i, at, m in stars if i != index]
            candidates.append(_Candidate(direction, magnitude, is_sure, others))
    return candidates


def _loneliest(candidates: list[_Candidate], head: Head) -> list[Vec3]:
    """One star for a head that does not identify, and takes the brightest spot in its window.

    The best has no other in the nine windows that the head may try. Failing that, it is the most
    isolated of those that the first window cannot mistake, and that no companion pulls aside.
    """
    ranked = []
    for star in candidates:
        seen = [
            (a, m) for a, m in star.neighbours if m < head.magnitudes[1] + _SURE_MAGNITUDE_MARGIN
        ]
        has_rival = any(
            angle < head.window_rad and magnitude < star.magnitude + 2.0 * _SURE_MAGNITUDE_MARGIN
            for angle, magnitude in seen
        )
        pull_rad = sum(
            angle / (1.0 + 10.0 ** (0.4 * (magnitude - star.magnitude)))
            for angle, magnitude in star.neighbours
            if angle < math.sqrt(2.0) * head.blend_rad  # the detector's blend is a square
        )
        if not has_rival and pull_rad < _MOST_PULL_RAD:
            nearest_rad = min((angle for angle, _ in seen), default=math.pi)
            crowding_rad = max(_SEARCH_WINDOWS * head.window_rad - nearest_rad, 0.0)
            ranked.append((not star.is_sure, crowding_rad, star.magnitude, star.direction))
    return [min(ranked)[-1]] if ranked else []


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
            shown.append(direction)
    seen = [unrotate(attitude, direction) for direction in shown[:FRAME_STARS]]
    identifier = StarIdentifier(guides, head.match_tolerance_rad)
    matches = identifier.identify(seen) or identifier.identify_sparse(seen, attitude)
    right = sum(angle_between(guides[g], shown[s]) < head.match_tolerance_rad for g, s in matches)
    return right, len(matches) - right


def least_roll_deg(sky: Sky, heads: Sequence[Head], rolls: Iterable[tuple[int, Quat]]) -> int:
    """The first of these rolls at which no star is misnamed and the most heads have stars."""
    best_deg, most = 0, 0
    for roll_deg, attitude in rolls:
        named = [rehearse(sky, h, attitude, pick_guide_stars(sky, h, attitude)) for h in heads]
        count = sum(right > 0 for right, _ in named)
        if count > most and not any(wrong for _, wrong in named):
            best_deg, most = roll_deg, count
        if most == len(heads):
            break
    return best_deg
