"""What really happens: one spacecraft's body and orbit under every outside force and torque."""

from typing import Final, final

from astro.constants import (
    AU_M,
    EARTH_RATE_RAD_S,
    SOLAR_PRESSURE_AT_1_AU_PA,
)
from astro.geomagnetism import dipole_field_t
from astro.gravity import gravity_gradient_torque_nm
from astro.matrix import Mat3
from astro.quaternion import Quat, rotate, unrotate
from astro.site import NO_SITE
from astro.vector import ZERO, Vec3, add, add_scaled, cross, dot, norm, scale, sub, unit
from dynamics.appendage import Appendage
from dynamics.arm import Arm
from dynamics.body import Body
from dynamics.environment import Environment
from dynamics.gravity import Fall, Gravity
from dynamics.jitter import Jitter
from dynamics.masses import Masses
from dynamics.passive_magnets import PassiveMagnets
from dynamics.solar_array import SolarArray
from dynamics.surfaces import Panel, air_load, light_load
from dynamics.tanks import Tanks
from dynamics.target import Target

# Surface loads are small and smooth, so they are held for this many steps, unless the body turns
# by more than this in each.
_SURFACE_STEPS: Final = 4
_STILL_RAD: Final = 0.002
# The most that it may turn under one set of torques, and in one swing of the pendulums.
_TURN_RAD: Final = 0.4
_SLOSHING_TURN_RAD: Final = 0.03
_MOST_PARTS: Final = 64.0


@final
class Magnet:
    """A torque rod's core. Its emulator sets `moment_am2`."""

    def __init__(self, axis_body: Vec3, position_body_m: Vec3) -> None:
        self.axis_body = axis_body
        self.position_body_m = position_body_m
        self.moment_am2 = 0.0


@final
class Jet:
    """A thruster's nozzle. Its emulator sets `force_n`, the mean over the coming step."""

    def __init__(self, direction_body: Vec3, position_body_m: Vec3, exhaust_m_s: float) -> None:
        self.direction_body = direction_body
        self.arm_m = cross(position_body_m, direction_body)
        self.exhaust_m_s = exhaust_m_s
        self.force_n = 0.0
        self.impulse_ns = 0.0  # so far


@final
class Loads:
    """What outside forces act on, and which of them act."""

    def __init__(
        self,
        *,
        mass_kg: float,
        panels: list[Panel],
        drag_coefficient: float,
        residual_dipole_am2: Vec3,
        gravity: Gravity,
        gravity_gradient: bool,
        solar_pressure: bool,
    ) -> None:
        self.mass_kg = mass_kg
        self.panels = panels
        self.drag_coefficient = drag_coefficient
        self.residual_dipole_am2 = residual_dipole_am2
        self.gravity = gravity
        self.gravity_gradient = gravity_gradient
        self.solar_pressure = solar_pressure


@final
class Truth:
    """Position and velocity are J2000; torques are in body axes, as they were in the last step."""

    def __init__(
        self,
        *,
        body: Body,
        magnets: list[Magnet],
        jets: list[Jet],
        propellant_kg: float,
        tanks: Tanks | None,
        masses: Masses,
        appendages: list[Appendage],
        arrays: list[SolarArray],
        arm: Arm | None,
        jitter: Jitter | None,
        passive: PassiveMagnets | None,
        target: Target | None,
        loads: Loads,
        environment: Environment,
        position_m: Vec3,
        velocity_m_s: Vec3,
        steps_per_second: int,
    ) -> None:
        self.body = body
        self.environment = environment
        self.position_m = position_m
        self.velocity_m_s = velocity_m_s
        self.gravity_gradient_nm = self.air_nm = self.light_nm = ZERO
        self.residual_dipole_nm = self.rods_nm = ZERO
        self.user_torque_nm = ZERO  # of users' own boxes
        self.site = NO_SITE  # the ground target, once there is one
        self.target = target
        self.propellant_kg = propellant_kg
        self.tanks = tanks
        self.masses = masses
        self.appendages = appendages
        self.arrays = arrays
        self.arm = arm
        self.jitter = jitter
        self.passive = passive
        self.felt_m_s = ZERO  # ∫ of all but gravity, in body axes, which accelerometers count
        self.jets = jets
        self._magnets = magnets
        self._loads = loads
        self._steps_per_second = steps_per_second
        self._dt_s = 1.0 / steps_per_second
        self._second = 0
        self._step_in_second = 0
        self._surface_n = self._surface_inertial_n = ZERO
        self._turn_rad = _SLOSHING_TURN_RAD if masses.pendulums else _TURN_RAD
        self._has_moving_parts = tanks is not None or arm is not None or len(arrays) > 0
        self._fall = Fall(loads.gravity)
        self._begin_second()
        self._update_torques(body.attitude, 0.0, True)

    def step(self) -> None:
        dt_s, body, per_kg = self._dt_s, self.body, 1.0 / self._loads.mass_kg
        thrust_n, thrust_nm = self._fire(dt_s)
        if self._has_moving_parts:
            self._move_parts(dt_s)
        turn_rad = dt_s * norm(body.rate_rad_s)
        parts = 1 + int(min(turn_rad / self._turn_rad, _MOST_PARTS))
        part_s, push_m_s2 = dt_s / parts, ZERO
        for part in range(parts):
            # Torques are taken at the middle, which makes them second-order accurate.
            attitude = body.attitude_after(0.5 * part_s)
            self._update_torques(attitude, (part + 0.5) * part_s, turn_rad > _STILL_RAD)
            force_n = add(thrust_n, self._surface_n)
            self.felt_m_s = add_scaled(self.felt_m_s, part_s * per_kg, force_n)
            inertial_n = add(rotate(attitude, thrust_n), self._surface_inertial_n)
            push_m_s2 = add_scaled(push_m_s2, per_kg / parts, inertial_n)
            self._turn_body(force_n, thrust_n, thrust_nm, part_s)
        self.position_m, self.velocity_m_s = self._fall.step(
            self.state(), push_m_s2, self.environment.pole, dt_s
        )
        if self.jitter is not None:
            self.jitter.step()
        if self.target is not None:
            self.target.step(self.environment, self.state(), dt_s)
        self._step_in_second += 1
        if self._step_in_second == self._steps_per_second:
            self._step_in_second = 0
            self._second += 1
            self._begin_second()

    def feed(self) -> float:
        """The thrusters' force, as a part of that with full tanks."""
        return 1.0 if self.tanks is None else self.tanks.pressure(self.propellant_kg)

    def state(self) -> tuple[Vec3, Vec3]:
        return self.position_m, self.velocity_m_s

    def time_s(self) -> float:
        return self._second + self._step_in_second * self._dt_s

    def fixed_from_inertial(self) -> Mat3:
        return self.environment.fixed_from_inertial(self.time_s())

    def cut_drives(self) -> None:
        """For the coming step, whatever the boxes have set."""
        for magnet in self._magnets:
            magnet.moment_am2 = 0.0
        for rotor in self.body.rotors:
            rotor.motor_nm = 0.0
        for jet in self.jets:
            jet.force_n = 0.0

    def sun_inertial(self) -> Vec3:
        """The unit vector to the Sun, whether or not the Earth hides it."""
        return unit(sub(self.environment.sun_position_m, self.position_m))

    def sun_body(self) -> Vec3:
        return unrotate(self.body.attitude, self.sun_inertial())

    def field_body_t(self) -> Vec3:
        """The Earth's field alone."""
        return unrotate(
            self.body.attitude, self.environment.field_t(self._step_in_second * self._dt_s)
        )

    def rod_field_body_t(self, position_body_m: Vec3) -> Vec3:
        field = ZERO if self.passive is None else self.passive.own_field_t(position_body_m)
        for magnet in self._magnets:
            moment = scale(magnet.moment_am2, magnet.axis_body)
            field = add(field, dipole_field_t(moment, sub(position_body_m, magnet.position_body_m)))
        return field

    def _begin_second(self) -> None:
        self.environment.update(self._second, self.position_m, self.velocity_m_s)
        self._fall.sample(self.environment, self._second, self.state())
        if self.target is not None:
            self.target.fall.sample(self.environment, self._second, self.target.state())

    def _fire(self, dt_s: float) -> tuple[Vec3, Vec3]:
        """The jets' force, and their torque about the origin of the body's axes."""
        force_n, torque_nm, before_kg = ZERO, ZERO, self.propellant_kg
        for jet in self.jets:
            if jet.force_n > 0.0 and self.propellant_kg > 0.0:
                jet.force_n = min(jet.force_n, self.propellant_kg * jet.exhaust_m_s / dt_s)
                jet.impulse_ns += jet.force_n * dt_s
                force_n = add_scaled(force_n, jet.force_n, jet.direction_body)
                torque_nm = add_scaled(torque_nm, jet.force_n, jet.arm_m)
                self.propellant_kg -= min(jet.force_n * dt_s / jet.exhaust_m_s, self.propellant_kg)
        if self.propellant_kg < before_kg:
            self._loads.mass_kg -= before_kg - self.propellant_kg
            shift_m = self.masses.drain(before_kg - self.propellant_kg)
            self.position_m = add(self.position_m, rotate(self.body.attitude, shift_m))
        return force_n, torque_nm

    def _move_parts(self, dt_s: float) -> None:
        body, inner_nms = self.body, ZERO
        if self.tanks is not None and self.tanks.slosh_model:
            inner_nms = self.tanks.slosh_nms(body, self.propellant_kg)
        if self.arm is not None:
            self.arm.step(body, dt_s)
            inner_nms = add(inner_nms, self.arm.reaction_nms)
        for array in self.arrays:
            array.step(body, self.sun_body(), dt_s)
            inner_nms = add(inner_nms, array.reaction_nms)
        body.carry(inner_nms)

    def _turn_body(self, force_n: Vec3, thrust_n: Vec3, thrust_nm: Vec3, dt_s: float) -> None:
        masses = self.masses
        if masses.pendulums:
            force_n = masses.begin_swing(force_n, dt_s)
        magnetic = add(add(self.residual_dipole_nm, self.rods_nm), self.user_torque_nm)
        if self.passive is not None:
            magnetic = add(magnetic, self.passive.torque_nm)
        torque_nm = add(add(self.gravity_gradient_nm, magnetic), add(self.air_nm, self.light_nm))
        torque_nm = add(torque_nm, self._about_centre(thrust_n, thrust_nm))
        self.body.step(torque_nm, dt_s, force_n)
        if masses.pendulums:
            masses.end_swing(dt_s)

    def _about_centre(self, force_n: Vec3, about_origin_nm: Vec3) -> Vec3:
        return sub(about_origin_nm, cross(self.body.whole_centre_m(), force_n))

    def _update_torques(self, attitude: Quat, ahead_s: float, is_turning: bool) -> None:
        if self._loads.gravity_gradient:
            position_body_m = unrotate(
                attitude, add_scaled(self.position_m, ahead_s, self.velocity_m_s)
            )
            self.gravity_gradient_nm = gravity_gradient_torque_nm(
                position_body_m, self.body.inertia_kg_m2
            )
        field_t = unrotate(
            attitude, self.environment.field_t(self._step_in_second * self._dt_s + ahead_s)
        )
        rods_am2 = ZERO
        for magnet in self._magnets:
            rods_am2 = add_scaled(rods_am2, magnet.moment_am2, magnet.axis_body)
        self.rods_nm = cross(rods_am2, field_t)
        self.residual_dipole_nm = cross(self._loads.residual_dipole_am2, field_t)
        if self.passive is not None:
            self.passive.turn_in(field_t)
        if is_turning or self._step_in_second % _SURFACE_STEPS == 0:
            self._update_surface_loads(attitude)

    def _update_surface_loads(self, attitude: Quat) -> None:
        loads, environment = self._loads, self.environment
        wind_m_s = scale(EARTH_RATE_RAD_S, cross(environment.pole, self.position_m))
        air_n, air_nm = air_load(
            loads.panels,
            unrotate(attitude, sub(self.velocity_m_s, wind_m_s)),
            environment.density_kg_m3,
            loads.drag_coefficient,
        )
        self.air_nm, light_n = self._about_centre(air_n, air_nm), ZERO
        if loads.solar_pressure:
            to_sun_m = sub(environment.sun_position_m, self.position_m)
            pressure_pa = SOLAR_PRESSURE_AT_1_AU_PA * AU_M * AU_M / dot(to_sun_m, to_sun_m)
            light_n, light_nm = light_load(
                loads.panels, unrotate(attitude, to_sun_m), environment.sunlit * pressure_pa
            )
            self.light_nm = self._about_centre(light_n, light_nm)
        self._surface_n = add(air_n, light_n)
        self._surface_inertial_n = rotate(attitude, self._surface_n)
