"""The truth signals of the body, its orbit and its surroundings."""

import math
from typing import Final, final

from astro.angles import FollowedAngle
from astro.constants import DEG, EARTH_RADIUS_M, NANOTESLA
from astro.gravity import apsides_m
from astro.matrix import apply, apply_transposed, inverse
from astro.quaternion import from_rotation_vector, multiply, unrotate
from astro.vector import ZERO, Vec3, add, add_scaled, angle_between, cross, norm, scale, sub, unit
from dynamics.signals import Gauge, Named, Probe, Samples
from dynamics.truth import Truth
from icd.schema import QUATERNION, VECTOR

_PER_RAD: Final = 1.0 / DEG


@final
class _AxisAngles:
    def __init__(self) -> None:
        self._x, self._y, self._z = FollowedAngle(), FollowedAngle(), FollowedAngle()

    def to_deg(self, unit_body: Vec3) -> Vec3:
        x, y, z = unit_body
        return (
            _PER_RAD * self._x.from_axis_rad(x, y, z),
            _PER_RAD * self._y.from_axis_rad(y, z, x),
            _PER_RAD * self._z.from_axis_rad(z, x, y),
        )


@final
class BodyGauge(Gauge):
    """The attitude comes first, where the sampler looks for it."""

    def __init__(self, truth: Truth, panel_body: Vec3) -> None:
        super().__init__(
            [
                Named("attitude", "The quaternion from body axes to J2000.", QUATERNION),
                Named("rate_deg_s", "The body rate, in body axes.", VECTOR),
                Named("rate_size_deg_s", "The magnitude of the body rate."),
                Named("momentum_nms", "The total angular momentum, in body axes.", VECTOR),
                Named("momentum_size_nms", "The magnitude of the total angular momentum."),
                Named(
                    "momentum_sun_angle_deg",
                    "The angle between the total angular momentum and the Sun.",
                ),
                Named(
                    "sun_angle_deg", "The angle between `panel_axis` (+Y by default) and the Sun."
                ),
                Named("to_sun_deg", "The angle between each body axis and the Sun.", VECTOR),
                Named("to_nadir_deg", "The angle between each body axis and the nadir.", VECTOR),
                Named(
                    "to_site_deg",
                    "The angle between each body axis and the goal's site; NaN with no site.",
                    VECTOR,
                ),
                Named(
                    "gravity_gradient_torque_nm",
                    "The gravity-gradient torque, in body axes.",
                    VECTOR,
                ),
                Named("aerodynamic_torque_nm", "The aerodynamic torque, in body axes.", VECTOR),
                Named(
                    "solar_pressure_torque_nm",
                    "The torque of solar radiation pressure, in body axes.",
                    VECTOR,
                ),
                Named(
                    "residual_dipole_torque_nm",
                    "The torque of the body's residual magnetic dipole, in body axes.",
                    VECTOR,
                ),
                Named("rod_torque_nm", "The torque of all the rods, in body axes.", VECTOR),
            ]
        )
        self._truth = truth
        self._sun, self._nadir, self._site = _AxisAngles(), _AxisAngles(), _AxisAngles()
        self._momentum_sun, self._panel_sun = FollowedAngle(), FollowedAngle()
        self._panel_body = panel_body

    def measure(self, out: Samples) -> None:
        truth = self._truth
        body = truth.body
        q, rate_rad_s, momentum_nms = body.attitude, body.rate_rad_s, body.momentum_body_nms
        if truth.jitter is not None:
            shake = from_rotation_vector(truth.jitter.angle_rad)
            q, momentum_nms = multiply(q, shake), unrotate(shake, momentum_nms)
            rate_rad_s = add(rate_rad_s, truth.jitter.rate_rad_s)
        sun = unrotate(q, truth.sun_inertial())
        out.add_vector((q[0], q[1], q[2]))
        out.add(q[3])
        out.add_vector(scale(_PER_RAD, rate_rad_s))
        out.add(norm(rate_rad_s) / DEG)
        out.add_vector(momentum_nms)
        size_nms = norm(momentum_nms)
        out.add(size_nms)
        if size_nms > 0.0:
            along = scale(1.0 / size_nms, momentum_nms)
            out.add(_PER_RAD * self._momentum_sun.between_rad(along, sun))
        else:
            out.add(0.0)
        to_sun_deg = self._sun.to_deg(sun)
        if self._panel_body[1] == 1.0:
            out.add(to_sun_deg[1])
        else:
            out.add(_PER_RAD * self._panel_sun.between_rad(self._panel_body, sun))
        out.add_vector(to_sun_deg)
        out.add_vector(self._nadir.to_deg(unit(unrotate(q, scale(-1.0, truth.position_m)))))
        if not truth.site.exists:
            out.add_vector((math.nan, math.nan, math.nan))
        else:
            site_m = apply_transposed(
                truth.fixed_from_inertial(), truth.site.fixed_m(truth.time_s())
            )
            out.add_vector(self._site.to_deg(unit(unrotate(q, sub(site_m, truth.position_m)))))
        out.add_vector(truth.gravity_gradient_nm)
        out.add_vector(truth.air_nm)
        out.add_vector(truth.light_nm)
        out.add_vector(truth.residual_dipole_nm)
        out.add_vector(truth.rods_nm)


@final
class FlexGauge(Gauge):
    def __init__(self, truth: Truth) -> None:
        meaning = "What the flexible modes add to the body rate."
        super().__init__([Named("flex_rate_deg_s", meaning, VECTOR)])
        self._body = truth.body

    def measure(self, out: Samples) -> None:
        momentum_nms = ZERO
        for mode in self._body.modes:
            momentum_nms = add_scaled(momentum_nms, mode.speed, mode.coupling_body)
        out.add_vector(scale(-_PER_RAD, apply(inverse(self._body.inertia_kg_m2), momentum_nms)))


def _beta_angle_deg(truth: Truth) -> float:
    normal = cross(truth.position_m, truth.velocity_m_s)
    return 90.0 - _PER_RAD * angle_between(normal, truth.environment.sun_position_m)


def orbit_probes(truth: Truth) -> list[Probe]:
    environment = truth.environment
    probes = [
        Probe("position_m", "The position, in J2000.", lambda: truth.position_m, components=VECTOR),
        Probe(
            "velocity_m_s", "The velocity, in J2000.", lambda: truth.velocity_m_s, components=VECTOR
        ),
        Probe(
            "altitude_km",
            "The height above the equatorial radius.",
            lambda: ((norm(truth.position_m) - EARTH_RADIUS_M) / 1e3,),
        ),
        Probe("sunlit", "The fraction of the Sun's disc in view.", lambda: (environment.sunlit,)),
        Probe(
            "beta_angle_deg",
            "The Sun's angle from the orbit's plane, positive on the side of its normal.",
            lambda: (_beta_angle_deg(truth),),
        ),
        Probe("density_kg_m3", "The density of the air.", lambda: (environment.density_kg_m3,)),
        Probe(
            "field_nt",
            "The geomagnetic field, in body axes.",
            lambda: scale(1.0 / NANOTESLA, truth.field_body_t()),
            components=VECTOR,
        ),
    ]
    if truth.jets:
        probes += [
            Probe("propellant_kg", "The propellant that is left.", lambda: (truth.propellant_kg,)),
            Probe(
                "perigee_km",
                "The height of the osculating perigee.",
                lambda: (apsides_m(truth.position_m, truth.velocity_m_s)[0] / 1e3,),
            ),
            Probe(
                "apogee_km",
                "The height of the osculating apogee.",
                lambda: (apsides_m(truth.position_m, truth.velocity_m_s)[1] / 1e3,),
            ),
        ]
    return probes
