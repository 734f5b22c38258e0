"""Small steps that several of these laws take."""

from astro.vector import Y_AXIS, ZERO, Vec3, angle_between, clamp, cross, scale, unit
from gnc.devices.wheel import WheelDevice
from gnc.state import FlightState


def forget_attitude(state: FlightState) -> None:
    state.estimator.attitude_known, state.estimator.seen_sun_inertial = False, ZERO


def turn_to_sun_rad(state: FlightState) -> Vec3:
    """The shortest that brings +Y to the Sun."""
    sun = state.sun_body()
    return scale(angle_between(Y_AXIS, sun), unit(cross(Y_AXIS, sun)))


def drive_within_limits(wheel: WheelDevice, torque_nm: float) -> None:
    wheel.drive(clamp(torque_nm, wheel.room_nm(torque_nm)))


def run_up(wheel: WheelDevice, speed_rad_s: float, time_s: float, more_nm: float = 0.0) -> None:
    short_nms = wheel.inertia_kg_m2 * (speed_rad_s - wheel.speed_rad_s)
    drive_within_limits(wheel, short_nms / time_s + more_nm)
