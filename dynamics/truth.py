"""What really happens: one spacecraft's body and orbit under every outside force and torque."""

from typing import Final, final

from astro.constants import (
    AU_M,
    EARTH_RATE_RAD_S,
    SOLAR_PRESSURE_AT_1_AU_PA,
)
from astro.geomagnetism import dipole_field_t
from astro.gravity import gravity_gradient_torque_nm
from astro.matrix import Mat3, diagonal, matrix_plus
from astro.quaternion import Quat, rotate, unrotate
from astro.vector import ZERO, Vec3, add, add_scaled, cross, dot, scale, sub, unit
from dynamics.appendage import Appendage
from dynamics.arm import Arm
from dynamics.body import Body
from dynamics.environment import Environment
from dynamics.gravity import Fall, Gravity
from dynamics.surfaces import Panel, air_load, light_load
from dynamics.tanks import Tanks
from dynamics.target import Target

# Surface loads are small and smooth, so they are held for this many steps.
_SURFACE_STEPS: Final = 4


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
        appendages: list[Appendage],
        arm: Arm | None,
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
        self.site_fixed_m = ZERO  # the ground target, once there is one
        self.target = target
        self.propellant_kg = self._weighed_kg = propellant_kg
        self.tanks = tanks
        self.appendages = appendages
        self.arm = arm
        self._slosh_nms = ZERO
        self.felt_m_s = ZERO  # ∫ of all but gravity, in body axes, which accelerometers count
        self.jets = jets
        self._magnets = magnets
        self._loads = loads
        self._steps_per_second = steps_per_second
        self._dt_s = 1.0 / steps_per_second
        self._second = 0
        self._step_in_second = 0
        self._push_m_s2 = self._push_body_m_s2 = ZERO
        self._fall = Fall(loads.gravity)
        self._begin_second()
        self._update_torques(body.attitude, 0.0)

    def step(self) -> None:
        dt_s = self._dt_s
        # Torques are taken at the middle of the step, which makes them second-order accurate.
        attitude = self.body.attitude_after(0.5 * dt_s)
        self._update_torques(attitude, 0.5 * dt_s)
        magnetic = add(add(self.residual_dipole_nm, self.rods_nm), self.user_torque_nm)
        torque_nm = add(add(self.gravity_gradient_nm, magnetic), add(self.air_nm, self.light_nm))
        push_m_s2 = self._push_m_s2
        felt_before_m_s = self.felt_m_s
        self.felt_m_s = add_scaled(self.felt_m_s, dt_s, self._push_body_m_s2)
        for jet in self.jets:
            if jet.force_n > 0.0 and self.propellant_kg > 0.0:
                felt_m_s2 = scale(jet.force_n / self._loads.mass_kg, jet.direction_body)
                push_m_s2 = add(push_m_s2, rotate(attitude, felt_m_s2))
                torque_nm = add_scaled(torque_nm, jet.force_n, jet.arm_m)
                self.felt_m_s = add_scaled(self.felt_m_s, dt_s, felt_m_s2)
                spent_kg = min(jet.force_n * dt_s / jet.exhaust_m_s, self.propellant_kg)
                self.propellant_kg -= spent_kg
                self._loads.mass_kg -= spent_kg
        if self.tanks is not None:
            self._update_liquid(self.tanks)
        if self.arm is not None:
            self.arm.step(self.body, dt_s)
            self.body.carry(add(self._slosh_nms, self.arm.reaction_nms))
            # Lever arms are given from the base's centre of mass, which is not that of the whole.
            force_n = scale(self._loads.mass_kg / dt_s, sub(self.felt_m_s, felt_before_m_s))
            torque_nm = sub(torque_nm, cross(self.arm.shape.centre_m, force_n))
        self.body.step(torque_nm, dt_s)
        self.position_m, self.velocity_m_s = self._fall.step(
            self.state(), push_m_s2, self.environment.pole, dt_s
        )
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

    def fixed_from_inertial(self) -> Mat3:
        return self.environment.fixed_from_inertial(
            self._second + self._step_in_second * self._dt_s
        )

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
        field = ZERO
        for magnet in self._magnets:
            moment = scale(magnet.moment_am2, magnet.axis_body)
            field = add(field, dipole_field_t(moment, sub(position_body_m, magnet.position_body_m)))
        return field

    def _begin_second(self) -> None:
        self.environment.update(self._second, self.position_m, self.velocity_m_s)
        self._fall.sample(self.environment, self._second, self.state())
        if self.target is not None:
            self.target.fall.sample(self.environment, self._second, self.target.state())

    def _update_liquid(self, tanks: Tanks) -> None:
        if self.propellant_kg < self._weighed_kg:
            spent_kg, self._weighed_kg = self._weighed_kg - self.propellant_kg, self.propellant_kg
            self.body.shed(matrix_plus(diagonal(0.0), spent_kg, tanks.blow_down.inertia_m2))
        if tanks.slosh_model:
            self._slosh_nms = tanks.slosh_nms(self.body, self.propellant_kg)
            if self.arm is None:
                self.body.carry(self._slosh_nms)

    def _update_torques(self, attitude: Quat, ahead_s: float) -> None:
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
        if self._step_in_second % _SURFACE_STEPS == 0:
            self._update_surface_loads(attitude)

    def _update_surface_loads(self, attitude: Quat) -> None:
        loads, environment = self._loads, self.environment
        wind_m_s = scale(EARTH_RATE_RAD_S, cross(environment.pole, self.position_m))
        air_n, self.air_nm = air_load(
            loads.panels,
            unrotate(attitude, sub(self.velocity_m_s, wind_m_s)),
            environment.density_kg_m3,
            loads.drag_coefficient,
        )
        light_n = ZERO
        if loads.solar_pressure:
            to_sun_m = sub(environment.sun_position_m, self.position_m)
            pressure_pa = SOLAR_PRESSURE_AT_1_AU_PA * AU_M * AU_M / dot(to_sun_m, to_sun_m)
            light_n, self.light_nm = light_load(
                loads.panels, unrotate(attitude, to_sun_m), environment.sunlit * pressure_pa
            )
        self._push_body_m_s2 = scale(1.0 / loads.mass_kg, add(air_n, light_n))
        self._push_m_s2 = rotate(attitude, self._push_body_m_s2)
