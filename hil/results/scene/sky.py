"""The Sun's direction and the Earth's turn at many moments, well enough to draw."""

import numpy as np

from astro.constants import DAY_S, EARTH_RATE_RAD_S
from astro.ephemeris import ephemeris_at
from astro.matrix import transpose
from astro.quaternion import from_matrix
from astro.rotations import Array, from_rotation_vectors, normalised, product

_MOST_KNOTS = 64


def sun_and_earth(epoch_tt_s: float, times_s: Array) -> tuple[Array, Array]:
    """Unit vectors to the Sun in J2000, and quaternions from Earth-fixed axes to J2000."""
    count = min(2 + int(np.ptp(times_s) / DAY_S), _MOST_KNOTS)
    knots_s = np.linspace(times_s.min(), times_s.max(), count)
    known = [ephemeris_at(epoch_tt_s + time_s) for time_s in knots_s.tolist()]
    sun_m = np.array([each.sun_position_m for each in known])
    sun = normalised(np.column_stack([np.interp(times_s, knots_s, part) for part in sun_m.T]))
    turns = np.array([from_matrix(transpose(each.earth_fixed_from_inertial)) for each in known])
    before = np.searchsorted(knots_s, times_s, "right") - 1
    since_rad = np.outer(times_s - knots_s[before], [0.0, 0.0, EARTH_RATE_RAD_S])
    return sun, product(turns[before], from_rotation_vectors(since_rad))
