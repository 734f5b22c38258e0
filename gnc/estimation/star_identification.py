"""Which observed star is which guide star: ISAS Report 121, 4.4.1 (3)."""

import math
from typing import Final, final

from astro.constants import DEG
from astro.quaternion import Quat, triad, unrotate
from astro.vector import Vec3, cross, norm, sub

# Besides the two that TRIAD used.
_CONFIRMING_STARS: Final = 2
# In tolerances. A shorter pair cannot fix the roll well enough to place the other stars.
_SHORTEST_BASELINE: Final = 30.0
# With more guide stars than this, the pattern alone is enough.
_SPARSE_STARS: Final = 4
_NEAR_PREDICTION_RAD: Final = 0.25 * DEG


@final
class StarIdentifier:
    """`catalogue` holds inertial unit vectors, the best to track first."""

    def __init__(self, catalogue: list[Vec3], tolerance_rad: float) -> None:
        self.catalogue = catalogue
        self._tolerance_rad = tolerance_rad
        self._pairs = _separations(catalogue)

    def identify(self, seen: list[Vec3]) -> list[tuple[int, int]]:
        """(catalogue index, index in `seen`) for each match, in catalogue order; [] on failure.

        It needs no attitude.
        """
        needed = 3 if len(self.catalogue) == 3 else 2 + _CONFIRMING_STARS
        if len(self.catalogue) < needed or len(seen) < needed:
            return []
        candidates = self._candidates(seen)
        for a, b, separation in self._pairs:
            if separation < _SHORTEST_BASELINE * self._tolerance_rad:
                continue
            for i in candidates[a]:
                for j in candidates[b]:
                    if abs(_separation(seen[i], seen[j]) - separation) < self._tolerance_rad:
                        matches = self._confirm((a, i), (b, j), seen)
                        if len(matches) >= needed:
                            return matches
        return []

    def identify_sparse(self, seen: list[Vec3], attitude: Quat) -> list[tuple[int, int]]:
        """For a field too poor for `identify`: a pair that has the right separation, with each star
        alone near its place. `attitude` is the estimate, from the axes of `seen` to J2000."""
        if len(self.catalogue) > _SPARSE_STARS:
            return []
        spots: list[int] = []
        for star in self.catalogue:
            expected = unrotate(attitude, star)
            near = [
                i for i in range(len(seen)) if norm(sub(seen[i], expected)) < _NEAR_PREDICTION_RAD
            ]
            spots.append(near[0] if len(near) == 1 else -1)
        for a, b, separation in self._pairs:
            i, j = spots[a], spots[b]
            is_pair = min(i, j) >= 0 and separation >= _SHORTEST_BASELINE * self._tolerance_rad
            if is_pair and abs(_separation(seen[i], seen[j]) - separation) < self._tolerance_rad:
                return [(a, i), (b, j)]
        return []

    def _candidates(self, seen: list[Vec3]) -> list[list[int]]:
        """For each catalogue star, the observed stars that got most votes from matching pairs."""
        bins: dict[int, list[tuple[int, int, float]]] = {}
        for pair in _separations(seen):
            bins.setdefault(math.floor(pair[2] / self._tolerance_rad), []).append(pair)
        votes = [[0] * len(seen) for _ in self.catalogue]
        for a, b, separation in self._pairs:
            centre = math.floor(separation / self._tolerance_rad)
            for key in range(centre - 1, centre + 2):
                for i, j, observed in bins.get(key, []):
                    if abs(observed - separation) < self._tolerance_rad:
                        for row in [votes[a], votes[b]]:
                            row[i] += 1
                            row[j] += 1
        candidates: list[list[int]] = []
        for row in votes:
            most = max(max(row), 2)
            candidates.append([i for i in range(len(row)) if row[i] == most])
        return candidates

    def _confirm(
        self, first: tuple[int, int], second: tuple[int, int], seen: list[Vec3]
    ) -> list[tuple[int, int]]:
        """The stars that fall into place under the attitude that these two matches give."""
        catalogue = self.catalogue
        attitude = triad(seen[first[1]], seen[second[1]], catalogue[first[0]], catalogue[second[0]])
        matches: list[tuple[int, int]] = []
        for star in range(len(catalogue)):
            expected = unrotate(attitude, catalogue[star])
            near = [
                i for i in range(len(seen)) if norm(sub(seen[i], expected)) < self._tolerance_rad
            ]
            if len(near) == 1:
                matches.append((star, near[0]))
        spots = [spot for _, spot in matches]
        return [match for match in matches if spots.count(match[1]) == 1]


def _separation(a: Vec3, b: Vec3) -> float:
    """The sine of the angle: eq. 4.100 is a test on this, written for its square."""
    return norm(cross(a, b))


def _separations(stars: list[Vec3]) -> list[tuple[int, int, float]]:
    return [(a, b, _separation(stars[a], stars[b])) for b in range(len(stars)) for a in range(b)]
