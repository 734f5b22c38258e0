"""The truth signals of a rendezvous."""

import math
from collections.abc import Callable
from typing import final

from astro.angles import small_rotation_vector
from astro.constants import DEG
from astro.hill import State, into_frame
from astro.quaternion import conjugate, multiply, rotate, unrotate
from astro.vector import Vec3, add, norm, scale, sub
from dynamics.signals import Gauge, Named, Probe, Samples
from dynamics.target import Target
from dynamics.truth import Truth
from icd.schema import VECTOR


@final
class TargetGauge(Gauge):
    def __init__(self, truth: Truth, target: Target) -> None:
        super().__init__(
            [
                Named("range_m", "The distance between the two docking ports."),
                Named(
                    "port_position_m",
                    "The position of the chaser's port from the target's, in the target's axes.",
                    VECTOR,
                ),
                Named(
                    "off_axis",
                    "The chaser port's distance from the docking axis, divided by the range.",
                ),
                Named(
                    "clearance_m",
                    "The gap between two spheres, each about a spacecraft's centre of mass "
                    "and reaching to its port. They touch at 0.",
                ),
                Named(
                    "relative_attitude_deg",
                    "The rotation vector from the target's attitude to the chaser's.",
                    VECTOR,
                ),
            ]
        )
        self._truth = truth
        self._target = target

    def measure(self, out: Samples) -> None:
        truth, target = self._truth, self._target
        attitude = target.attitude()[0]
        lever_m = sub(target.chaser_port_m, truth.body.whole_centre_m())
        port_m = add(truth.position_m, rotate(truth.body.attitude, lever_m))
        x, y, z = sub(unrotate(attitude, sub(port_m, target.position_m)), target.port_m)
        range_m = math.sqrt(x * x + y * y + z * z)
        reach_m = abs(target.port_m[0]) + abs(target.chaser_port_m[0])
        out.add(range_m)
        out.add_vector((x, y, z))
        out.add(math.sqrt(y * y + z * z) / max(range_m, 1e-9))
        out.add(norm(sub(truth.position_m, target.position_m)) - reach_m)
        turn = multiply(conjugate(attitude), truth.body.attitude)
        out.add_vector(scale(1.0 / DEG, small_rotation_vector(turn)))


def target_probes(truth: Truth, target: Target) -> list[Probe]:
    def in_hill() -> State:
        frame, rate_rad_s = target.hill()
        offset_m, offset_m_s = target.between_ports(truth.body, truth.state())
        return into_frame(frame, rate_rad_s, offset_m, offset_m_s)

    def at_capture(name: str, what: str, read: Callable[[], Vec3]) -> Probe:
        meaning = f"The relative {what} at capture, in the target's axes; NaN until then."
        return Probe(name, meaning, read, components=VECTOR)

    return [
        Probe(
            "relative_position_m",
            "The position of the chaser's port from the target's, in Hill axes.",
            lambda: in_hill()[0],
            components=VECTOR,
        ),
        Probe(
            "relative_velocity_m_s",
            "The velocity of the chaser's port relative to the target's, in Hill axes.",
            lambda: in_hill()[1],
            components=VECTOR,
        ),
        Probe(
            "captured", "1 while the latch holds the target.", lambda: (float(target.is_captured),)
        ),
        at_capture("docking_position_m", "position", lambda: target.at_capture.position_m),
        at_capture("docking_velocity_m_s", "velocity", lambda: target.at_capture.velocity_m_s),
        at_capture(
            "docking_attitude_deg",
            "attitude",
            lambda: scale(1.0 / DEG, target.at_capture.attitude_rad),
        ),
        at_capture(
            "docking_rate_deg_s", "rate", lambda: scale(1.0 / DEG, target.at_capture.rate_rad_s)
        ),
    ]
