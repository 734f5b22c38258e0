"""The truth signals of the body, its orbit and its surroundings."""

import math

from astro.constants import DEG, EARTH_RADIUS_M, NANOTESLA
from astro.gravity import apsides_m
from astro.matrix import apply, apply_transposed, inverse
from astro.quaternion import unrotate
from astro.vector import (
    X_AXIS,
    Y_AXIS,
    Z_AXIS,
    ZERO,
    Vec3,
    add_scaled,
    angle_between,
    norm,
    scale,
    sub,
)
from dynamics.box import Probe
from dynamics.truth import Truth
from hil.rig.sampling.arm_probes import arm_probes
from hil.rig.sampling.target_probes import target_probes
from icd.schema import QUATERNION, VECTOR


def truth_probes(truth: Truth) -> list[Probe]:
    body, environment = truth.body, truth.environment
    probes = [
        Probe("attitude", "Body to J2000.", lambda: body.attitude, components=QUATERNION),
        Probe(
            "rate_deg_s", "Body rate.", lambda: scale(1.0 / DEG, body.rate_rad_s), components=VECTOR
        ),
        Probe("rate_size_deg_s", "Its size.", lambda: (norm(body.rate_rad_s) / DEG,)),
        Probe("position_m", "In J2000.", lambda: truth.position_m, components=VECTOR),
        Probe("velocity_m_s", "In J2000.", lambda: truth.velocity_m_s, components=VECTOR),
        Probe(
            "altitude_km",
            "Above the equatorial radius.",
            lambda: ((norm(truth.position_m) - EARTH_RADIUS_M) / 1e3,),
        ),
        Probe(
            "momentum_nms",
            "Total angular momentum, body axes.",
            lambda: body.momentum_body_nms,
            components=VECTOR,
        ),
        Probe("momentum_size_nms", "Its size.", lambda: (norm(body.momentum_body_nms),)),
        Probe(
            "momentum_sun_angle_deg",
            "From the total momentum to the Sun.",
            lambda: (angle_between(body.momentum_body_nms, truth.sun_body()) / DEG,),
        ),
        Probe(
            "sun_angle_deg",
            "From +Y to the Sun.",
            lambda: (angle_between(Y_AXIS, truth.sun_body()) / DEG,),
        ),
        Probe("sunlit", "The part of the Sun's disc in view.", lambda: (environment.sunlit,)),
        Probe("density_kg_m3", "Of the air.", lambda: (environment.density_kg_m3,)),
        Probe(
            "field_nt",
            "The geomagnetic field, body axes.",
            lambda: scale(1.0 / NANOTESLA, truth.field_body_t()),
            components=VECTOR,
        ),
        Probe(
            "gravity_gradient_torque_nm",
            "Body axes.",
            lambda: truth.gravity_gradient_nm,
            components=VECTOR,
        ),
        Probe("aerodynamic_torque_nm", "Body axes.", lambda: truth.air_nm, components=VECTOR),
        Probe("solar_pressure_torque_nm", "Body axes.", lambda: truth.light_nm, components=VECTOR),
        Probe(
            "residual_dipole_torque_nm",
            "Body axes.",
            lambda: truth.residual_dipole_nm,
            components=VECTOR,
        ),
        Probe(
            "rod_torque_nm", "Of all the rods, body axes.", lambda: truth.rods_nm, components=VECTOR
        ),
    ]
    probes += _direction_probes(truth)
    if body.modes or truth.appendages:
        probes.append(
            Probe(
                "flex_rate_deg_s",
                "What the modes add to the body rate.",
                lambda: _flex_rate_deg_s(truth),
                components=VECTOR,
            )
        )
    if truth.arm is not None:
        probes += arm_probes(truth, truth.arm)
    if truth.jets:
        probes.append(Probe("propellant_kg", "What is left.", lambda: (truth.propellant_kg,)))
        probes.append(
            Probe(
                "perigee_km",
                "Osculating.",
                lambda: (apsides_m(truth.position_m, truth.velocity_m_s)[0] / 1e3,),
            )
        )
        probes.append(
            Probe(
                "apogee_km",
                "Osculating.",
                lambda: (apsides_m(truth.position_m, truth.velocity_m_s)[1] / 1e3,),
            )
        )
    return probes if truth.target is None else probes + target_probes(truth, truth.target)


def _direction_probes(truth: Truth) -> list[Probe]:
    def angles_deg(direction_inertial: Vec3) -> Vec3:
        body = unrotate(truth.body.attitude, direction_inertial)
        return (
            angle_between(X_AXIS, body) / DEG,
            angle_between(Y_AXIS, body) / DEG,
            angle_between(Z_AXIS, body) / DEG,
        )

    def to_site_deg() -> Vec3:
        if norm(truth.site_fixed_m) == 0.0:
            return (math.nan, math.nan, math.nan)
        site_m = apply_transposed(truth.fixed_from_inertial(), truth.site_fixed_m)
        return angles_deg(sub(site_m, truth.position_m))

    return [
        Probe(
            "to_sun_deg",
            "From each body axis to the Sun.",
            lambda: angles_deg(truth.sun_inertial()),
            components=VECTOR,
        ),
        Probe(
            "to_nadir_deg",
            "From each body axis to the Earth's centre.",
            lambda: angles_deg(scale(-1.0, truth.position_m)),
            components=VECTOR,
        ),
        Probe(
            "to_site_deg",
            "From each body axis to the ground target; else NaN.",
            to_site_deg,
            components=VECTOR,
        ),
    ]


def _flex_rate_deg_s(truth: Truth) -> Vec3:
    momentum_nms = ZERO
    for mode in truth.body.modes:
        momentum_nms = add_scaled(momentum_nms, mode.speed, mode.coupling_body)
    return scale(-1.0 / DEG, apply(inverse(truth.body.inertia_kg_m2), momentum_nms))
