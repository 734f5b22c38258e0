"""The truth signals of a spacecraft that spins."""

import math
from functools import lru_cache

import numpy as np

from astro.constants import DEG, RPM
from astro.ephemeris import as_vector
from astro.matrix import Mat3
from astro.quaternion import rotate
from astro.vector import Vec3, angle_between, to_ra_dec
from dynamics.box import Probe
from dynamics.truth import Truth


def spin_probes(truth: Truth) -> list[Probe]:
    body = truth.body

    def momentum_deg() -> tuple[float, float]:
        ra_rad, dec_rad = to_ra_dec(rotate(body.attitude, body.momentum_body_nms))
        return ra_rad / DEG, dec_rad / DEG

    def nutation_deg() -> tuple[float]:
        angle_rad = angle_between(_axis_nearest_z(body.inertia_kg_m2), body.momentum_body_nms)
        return (min(angle_rad, math.pi - angle_rad) / DEG,)

    return [
        Probe("spin_rpm", "The rate about Z.", lambda: (body.rate_rad_s[2] / RPM,)),
        Probe("nutation_deg", "From the principal axis nearest Z to the momentum.", nutation_deg),
        Probe(
            "spin_axis_deg", "The total momentum, in J2000.", momentum_deg, components=("ra", "dec")
        ),
    ]


@lru_cache(maxsize=1)
def _axis_nearest_z(inertia_kg_m2: Mat3) -> Vec3:
    axes = np.linalg.eigh(inertia_kg_m2)[1]
    return as_vector(axes[:, np.argmax(abs(axes[2]))].tolist())
