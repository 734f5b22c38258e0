"""The Earth's gravity field EGM2008 (Pavlis et al. 2012), tide-free, which satkit has built in."""

import numpy as np
import satkit

from astro.constants import EARTH_MU_M3_S2, EGM2008_MU_M3_S2
from astro.gravity import gravity_m_s2
from astro.matrix import Mat3, apply, apply_transposed
from astro.vector import Vec3, add_scaled, scale

MOST_DEGREE = 70


def beyond_j2_m_s2(
    position_m: Vec3, fixed_from_inertial: Mat3, pole: Vec3, degree: int, mu_m3_s2: float
) -> Vec3:
    """The field to this degree and order, less the point mass and J2 that `orbit_step` gives."""
    x, y, z = satkit.gravity(
        np.array(apply(fixed_from_inertial, position_m)),
        model=satkit.gravmodel.egm2008,
        degree=degree,
        order=degree,
    ).tolist()
    whole_m_s2 = scale(
        mu_m3_s2 / EGM2008_MU_M3_S2, apply_transposed(fixed_from_inertial, (x, y, z))
    )
    return add_scaled(whole_m_s2, -mu_m3_s2 / EARTH_MU_M3_S2, gravity_m_s2(position_m, pole, 2))
