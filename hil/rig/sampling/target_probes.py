"""The truth signals of a rendezvous."""

import math

from astro.constants import DEG
from astro.hill import State, into_frame
from astro.vector import norm, scale, sub
from dynamics.box import Probe
from dynamics.target import Target
from dynamics.truth import Truth
from icd.schema import VECTOR


def target_probes(truth: Truth, target: Target) -> list[Probe]:
    def in_hill() -> State:
        frame, rate_rad_s = target.hill()
        offset_m, offset_m_s = target.between_ports(truth.body, truth.state())
        return into_frame(frame, rate_rad_s, offset_m, offset_m_s)

    def off_axis() -> tuple[float]:
        x, y, z = target.docking(truth.body, truth.state()).position_m
        return (math.hypot(y, z) / max(math.sqrt(x * x + y * y + z * z), 1e-9),)

    def clearance() -> tuple[float]:
        reach_m = abs(target.port_m[0]) + abs(target.chaser_port_m[0])
        return (norm(sub(truth.position_m, target.position_m)) - reach_m,)

    at_capture = "At capture, in the target's axes; NaN until then."
    return [
        Probe(
            "relative_position_m",
            "Port to port, Hill axes.",
            lambda: in_hill()[0],
            components=VECTOR,
        ),
        Probe(
            "relative_velocity_m_s",
            "Its rate in those axes.",
            lambda: in_hill()[1],
            components=VECTOR,
        ),
        Probe("range_m", "Port to port.", lambda: (norm(in_hill()[0]),)),
        Probe(
            "port_position_m",
            "Port to port, in the target's axes.",
            lambda: target.docking(truth.body, truth.state()).position_m,
            components=VECTOR,
        ),
        Probe("off_axis", "The distance from the target's axis, over the range.", off_axis),
        Probe(
            "clearance_m",
            "Between two spheres that reach to the ports. They touch at 0.",
            clearance,
        ),
        Probe(
            "relative_attitude_deg",
            "From the target's attitude to ours.",
            lambda: scale(1.0 / DEG, target.docking(truth.body, truth.state()).attitude_rad),
            components=VECTOR,
        ),
        Probe(
            "captured", "1 while the latch holds the target.", lambda: (float(target.is_captured),)
        ),
        Probe(
            "docking_position_m",
            at_capture,
            lambda: target.at_capture.position_m,
            components=VECTOR,
        ),
        Probe(
            "docking_velocity_m_s",
            at_capture,
            lambda: target.at_capture.velocity_m_s,
            components=VECTOR,
        ),
        Probe(
            "docking_attitude_deg",
            at_capture,
            lambda: scale(1.0 / DEG, target.at_capture.attitude_rad),
            components=VECTOR,
        ),
        Probe(
            "docking_rate_deg_s",
            at_capture,
            lambda: scale(1.0 / DEG, target.at_capture.rate_rad_s),
            components=VECTOR,
        ),
    ]
