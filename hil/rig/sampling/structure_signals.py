"""The truth signals of what moves in the body: its centre of mass, its arrays and its shake."""

from typing import final

from astro.constants import ARCSEC, DEG
from astro.vector import angle_between, scale
from dynamics.jitter import Jitter
from dynamics.signals import Gauge, Named, Probe, Samples
from dynamics.solar_array import SolarArray
from dynamics.truth import Truth
from icd.schema import VECTOR


@final
class JitterGauge(Gauge):
    def __init__(self, jitter: Jitter) -> None:
        meaning = "The amplitude of the wheels' jitter about each body axis, with all in phase."
        super().__init__([Named("jitter_arcsec", meaning, VECTOR)])
        self._jitter = jitter

    def measure(self, out: Samples) -> None:
        out.add_vector(scale(1.0 / ARCSEC, self._jitter.amplitude_rad))


@final
class CentreGauge(Gauge):
    def __init__(self, truth: Truth) -> None:
        meaning = "The centre of mass's offset from its place with full tanks and all deployed."
        super().__init__([Named("centre_of_mass_m", meaning, VECTOR)])
        self._body = truth.body

    def measure(self, out: Samples) -> None:
        out.add_vector(self._body.whole_centre_m())


def array_probes(truth: Truth, array: SolarArray) -> list[Probe]:
    return [
        Probe(
            "array_angle_deg", "The angle of an array's drive.", lambda: (array.angle_rad / DEG,)
        ),
        Probe(
            "array_sun_angle_deg",
            "The angle between the normal of an array's cells and the Sun.",
            lambda: (angle_between(array.normal_body, truth.sun_body()) / DEG,),
        ),
    ]
