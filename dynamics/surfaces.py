"""Air and light pressure on flat, one-sided panels that do not shade each other."""

from typing import final

from astro.vector import ZERO, Vec3, add, add_scaled, cross, dot, norm, scale


@final
class Panel:
    """The centre is from the origin of the body's axes. Light that is not reflected is absorbed."""

    def __init__(
        self,
        area_m2: float,
        normal_body: Vec3,
        centre_body_m: Vec3,
        specular: float,
        diffuse: float,
    ) -> None:
        self.area_m2 = area_m2
        self.normal_body = normal_body
        self.centre_body_m = centre_body_m
        self.specular = specular
        self.diffuse = diffuse


def air_load(
    panels: list[Panel], velocity_body_m_s: Vec3, density_kg_m3: float, drag_coefficient: float
) -> tuple[Vec3, Vec3]:
    """Force (N) and torque (N m) in body axes, for this velocity through the air. No lift."""
    per_flux = -0.5 * density_kg_m3 * drag_coefficient
    force = torque = ZERO
    for panel in panels:
        closing_m_s = dot(panel.normal_body, velocity_body_m_s)
        if closing_m_s > 0.0:
            push = scale(per_flux * panel.area_m2 * closing_m_s, velocity_body_m_s)
            force, torque = add(force, push), add(torque, cross(panel.centre_body_m, push))
    return force, torque


def light_load(panels: list[Panel], to_sun_body: Vec3, pressure_pa: float) -> tuple[Vec3, Vec3]:
    """Force (N) and torque (N m) in body axes."""
    sun = scale(1.0 / norm(to_sun_body), to_sun_body)
    force = torque = ZERO
    for panel in panels:
        cosine = dot(panel.normal_body, sun)
        if cosine > 0.0:
            caught_n = pressure_pa * panel.area_m2 * cosine
            reflected = 2.0 * (panel.specular * cosine + panel.diffuse / 3.0)
            push = add_scaled(
                scale(-caught_n * (1.0 - panel.specular), sun),
                -caught_n * reflected,
                panel.normal_body,
            )
            force, torque = add(force, push), add(torque, cross(panel.centre_body_m, push))
    return force, torque
