"""The truth signals of the body, its orbit and its surroundings."""

from astro.constants import DEG, EARTH_RADIUS_M, NANOTESLA
from astro.vector import Y_AXIS, angle_between, norm, scale
from dynamics.box import Probe
from dynamics.truth import Truth
from hil.rig.target_probes import target_probes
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
    if truth.jets:
        probes.append(Probe("propellant_kg", "What is left.", lambda: (truth.propellant_kg,)))
    return probes if truth.target is None else probes + target_probes(truth, truth.target)
