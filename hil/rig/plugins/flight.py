"""What a user's law or estimator sees of the flight software, and can command. It has no truth."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from astro.clock import Clock
from astro.ephemeris import as_vector
from astro.quaternion import normalised
from astro.vector import Vec3, add, norm
from gnc.devices.device import Device
from gnc.devices.other_box import OtherDevice
from gnc.devices.thruster import ThrusterDevice
from gnc.state import FlightState
from hil.files.user_code import finite
from hil.scenario.spacecraft import Spacecraft
from icd.limits import USER_BOX_VALUES
from icd.packets import UserCommand

Array = NDArray[np.float64]
_LONGEST_BURN_S = 4e6


class Flight:
    """Vectors are NumPy arrays, in body axes unless named `inertial`. What is unknown is None."""

    dt_s: float = Clock().cycle_s
    """From one step to the next."""

    def __init__(self, state: FlightState, spacecraft: Spacecraft) -> None:
        self.dt_s = state.clock.cycle_s
        self._state = state
        self._cut: set[str] = set()
        self._devices = dict(zip(spacecraft.box_names(), state.equipment.devices, strict=True))
        self._wheels = dict(zip(spacecraft.wheels, state.equipment.wheels, strict=True))

    @property
    def time_s(self) -> float:
        return self._state.clock.seconds(self._state.tick)

    @property
    def attitude(self) -> Array:
        """Body to J2000, as [x, y, z, w]. Unless `attitude_known`, its origin means nothing."""
        return np.array(self._state.estimator.filter.attitude)

    @property
    def attitude_known(self) -> bool:
        return self._state.estimator.attitude_known

    @property
    def target(self) -> Array:
        """The attitude that was last commanded, or set by a law."""
        return np.array(self._state.target)

    @property
    def rate_rad_s(self) -> Array:
        return np.array(self._state.estimator.rate_rad_s)

    @property
    def gyro_rate_rad_s(self) -> Array | None:
        """As measured, with its bias."""
        estimator = self._state.estimator
        return (
            np.array(add(estimator.rate_rad_s, estimator.filter.bias_rad_s))
            if estimator.has_rate
            else None
        )

    @property
    def inertia_kg_m2(self) -> Array:
        return np.array(self._state.inertia_kg_m2)

    @property
    def momentum_nms(self) -> Array:
        """Of the body and the wheels together."""
        return np.array(self._state.momentum_body_nms())

    @property
    def wheel_speeds_rad_s(self) -> dict[str, float]:
        return {name: wheel.speed_rad_s for name, wheel in self._wheels.items()}

    @property
    def measured_sun(self) -> Array | None:
        """At the last whole second."""
        return _unless_zero(self._state.estimator.measured_sun_body)

    @property
    def measured_field_t(self) -> Array | None:
        return _unless_zero(self._state.equipment.field_body_t(self._state.tick))

    @property
    def measured_attitude(self) -> Array | None:
        """An attitude tracker's, if it came in this cycle, carried on to now."""
        solution = self._state.estimator.solution
        return None if solution is None else np.array(solution)

    @property
    def measured_stars(self) -> list[tuple[Array, Array]]:
        """For an estimator: each star that came in this cycle, in body and in inertial axes."""
        return [
            (np.array(body), np.array(inertial)) for body, inertial in self._state.estimator.stars
        ]

    @property
    def sun_inertial(self) -> Array | None:
        """This and the next three are the on-board models', at the last whole second."""
        return _unless_zero(self._state.world.sun_inertial)

    @property
    def field_inertial_t(self) -> Array | None:
        return _unless_zero(self._state.world.field_inertial_t)

    @property
    def position_inertial_m(self) -> Array | None:
        return _unless_zero(self._state.world.position_m)

    @property
    def velocity_inertial_m_s(self) -> Array | None:
        return _unless_zero(self._state.world.velocity_m_s)

    def read(self, box: str) -> Array | None:
        """The last values of one of the `other_boxes`, unless they are stale."""
        device = self._device(box, OtherDevice, "other_boxes")
        assert isinstance(device, OtherDevice)
        return None if device.is_stale(self._state.tick) else np.array(device.values)

    def set_target(self, attitude: ArrayLike) -> None:
        """Unless the scenario gives a goal, pointing errors are then measured from it."""
        x, y, z, w = finite(attitude, 4, "the target")
        self._state.guide_to(normalised((x, y, z, w)))

    def command_torque(self, torque_nm: ArrayLike) -> None:
        """On the body, from the wheels, until the next call. It is cut to what they can give."""
        if self._state.wheels.apply(as_vector(finite(torque_nm, 3, "the torque"))):
            self._note_cut("a torque", "what the wheels can give")

    def command_dipole(self, dipole_am2: ArrayLike) -> None:
        state = self._state
        wanted_am2 = as_vector(finite(dipole_am2, 3, "the dipole"))
        if state.rods.drive(wanted_am2, state.tick, state.reports.out):
            self._note_cut("a dipole", "what the rods can give")

    def fire(self, thruster: str, on_time_s: float) -> None:
        device = self._device(thruster, ThrusterDevice, "thrusters")
        assert isinstance(device, ThrusterDevice)
        (wanted_s,) = finite([on_time_s], 1, "the time")
        device.fire(min(wanted_s, _LONGEST_BURN_S), self._state.tick, self._state.reports.out)
        if abs(device.pulse_s - wanted_s) > 1e-3:
            self._note_cut(f"a pulse of {thruster}", f"{device.pulse_s:g} s from {wanted_s:g} s")

    def command(self, box: str, values: ArrayLike) -> None:
        """Sends up to eight values to one of the `other_boxes`."""
        device, count = (
            self._device(box, OtherDevice, "other_boxes"),
            min(np.size(values), USER_BOX_VALUES),
        )
        order = UserCommand(finite(values, count, "the command"))
        self._state.reports.out.append(order.encode(device.sender, self._state.tick))

    def _note_cut(self, what: str, to: str) -> None:
        if what not in self._cut:
            self._cut.add(what)
            self._state.reports.notes.append(
                f"{what} is cut to {to}. Later cuts of it are not logged"
            )

    def _device(self, name: str, kind: type[Device], section: str) -> Device:
        if not isinstance(self._devices.get(name), kind):
            raise KeyError(f"{name} is not among the spacecraft's {section}")
        return self._devices[name]


def _unless_zero(vector: Vec3) -> Array | None:
    return np.array(vector) if norm(vector) > 0.0 else None
