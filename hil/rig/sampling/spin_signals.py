"""The truth signals of a spacecraft that spins."""

import math
from collections.abc import Callable
from typing import final

from astro.angles import FollowedAngle
from astro.constants import DEG, RPM
from astro.matrix import Mat3
from astro.quaternion import rotate
from astro.vector import Vec3, norm, sub, to_ra_dec, unit
from dynamics.signals import Gauge, Named, Probe, Samples
from dynamics.truth import Truth


@final
class SpinGauge(Gauge):
    """`axis_nearest_z` gives the principal axis of an inertia."""

    def __init__(self, truth: Truth, axis_nearest_z: Callable[[Mat3], Vec3]) -> None:
        super().__init__(
            [
                Named("spin_rpm", "The body rate about Z."),
                Named(
                    "nutation_deg",
                    "The angle between the principal axis nearest Z and the angular momentum.",
                ),
            ]
        )
        self._body = truth.body
        self._axis_nearest_z = axis_nearest_z
        self._inertia_kg_m2 = truth.body.inertia_kg_m2
        self._axis = axis_nearest_z(truth.body.inertia_kg_m2)
        self._nutation = FollowedAngle()

    def measure(self, out: Samples) -> None:
        body = self._body
        if _has_changed(self._inertia_kg_m2, body.inertia_kg_m2):
            self._inertia_kg_m2 = body.inertia_kg_m2
            self._axis = self._axis_nearest_z(body.inertia_kg_m2)
        angle_rad = self._nutation.between_rad(self._axis, unit(body.momentum_body_nms))
        out.add(body.rate_rad_s[2] / RPM)
        out.add(min(angle_rad, math.pi - angle_rad) / DEG)


def _has_changed(old: Mat3, new: Mat3) -> bool:
    """By enough to turn a principal axis. A draining tank changes it a little at every tick."""
    change = norm(sub(new[0], old[0])) + norm(sub(new[1], old[1])) + norm(sub(new[2], old[2]))
    return change > 1e-6 * old[2][2]


def spin_axis_probe(truth: Truth) -> Probe:
    def momentum_deg() -> tuple[float, float]:
        ra_rad, dec_rad = to_ra_dec(rotate(truth.body.attitude, truth.body.momentum_body_nms))
        return ra_rad / DEG, dec_rad / DEG

    meaning = "The right ascension and declination of the total angular momentum, in J2000."
    return Probe("spin_axis_deg", meaning, momentum_deg, components=("ra", "dec"))
