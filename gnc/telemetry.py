"""The packets that tell the ground, once a second, what the flight software believes."""

import math

from astro.constants import ARCMIN, ARCSEC, DEG, DEG_H, NANOTESLA, RPM
from astro.quaternion import unrotate
from astro.vector import Y_AXIS, angle_between, dot, scale
from gnc.commands import Commands
from gnc.guidance.sun_limit import sun_angle_rad
from gnc.state import FlightState
from icd import packets


def send_attitude(state: FlightState, mode: int) -> None:
    estimate, world = state.estimator.filter, state.world
    sun_rad = sun_angle_rad(estimate.attitude, world.sun_inertial) if world.has_clock else math.nan
    telemetry = packets.AttitudeTelemetry(
        mode=mode,
        attitude=estimate.attitude,
        target=state.target,
        rate_deg_s=scale(1.0 / DEG, state.estimator.rate_rad_s),
        control_error_arcmin=scale(-1.0 / ARCMIN, state.to_target_rad()),
        attitude_sigma_arcmin=scale(1.0 / ARCMIN, estimate.attitude_sigma_rad()),
        bias_sigma_deg_h=scale(1.0 / DEG_H, estimate.bias_sigma_rad_s()),
        momentum_nms=state.momentum_body_nms(),
        sun_angle_deg=sun_rad / DEG,
        field_nt=scale(1.0 / NANOTESLA, unrotate(estimate.attitude, world.field_inertial_t)),
    )
    state.reports.out.append(telemetry.encode(state.reports.sender, state.tick))


def send_housekeeping(state: FlightState, commands: Commands, bad_packets: int) -> None:
    telemetry = packets.HousekeepingTelemetry(
        commands_executed=commands.executed,
        commands_rejected=commands.rejected,
        commands_queued=len(commands.queue),
        last_rejection=commands.last_rejection,
        filter_resets=state.estimator.resets,
        bad_packets=bad_packets,
    )
    state.reports.out.append(telemetry.encode(state.reports.sender, state.tick))


def send_sensors(state: FlightState) -> None:
    equipment, estimator, tick, out = (
        state.equipment,
        state.estimator,
        state.tick,
        state.reports.out,
    )
    for gyro in equipment.gyros:
        about_gyro = packets.GyroTelemetry(
            gyro_rate_deg_s=math.nan if gyro.is_stale(tick) else gyro.rate_rad_s / DEG,
            gyro_bias_deg_h=dot(gyro.axis_body, estimator.filter.bias_rad_s) / DEG_H,
            gyro_range=gyro.range,
            gyro_in_use=int(gyro in estimator.gyros),
            stale=int(gyro.is_stale(tick)),
        )
        out.append(about_gyro.encode(gyro.sender, tick))
    for tracker in equipment.trackers:
        about_tracker = packets.TrackerTelemetry(
            star_state=tracker.state,
            stars_tracked=tracker.stars_tracked,
            star_residual_arcsec=tracker.residual_rad / ARCSEC,
            stale=int(tracker.is_stale(tick)),
        )
        out.append(about_tracker.encode(tracker.sender, tick))
    for sensor in equipment.sun_sensors:
        present = sensor.sees_sun(tick)
        angle_deg = angle_between(Y_AXIS, sensor.sun_body()) / DEG if present else math.nan
        about_sun = packets.SunTelemetry(int(present), angle_deg, int(sensor.is_stale(tick)))
        out.append(about_sun.encode(sensor.sender, tick))
    for magnetometer in equipment.magnetometers:
        per_tesla = math.nan if magnetometer.is_stale(tick) else 1.0 / NANOTESLA
        field_nt = scale(per_tesla, magnetometer.field_body_t(equipment.rods))
        about_field = packets.MagnetometerTelemetry(field_nt, int(magnetometer.is_stale(tick)))
        out.append(about_field.encode(magnetometer.sender, tick))


def send_actuators(state: FlightState) -> None:
    tick, out = state.tick, state.reports.out
    for wheel in state.equipment.wheels:
        about_wheel = packets.WheelTelemetry(
            wheel_speed_rpm=wheel.speed_rad_s / RPM,
            wheel_target_rpm=wheel.target_rad_s / RPM,
            motor_torque_nm=wheel.motor_nm,
            stale=int(wheel.is_stale(tick)),
        )
        out.append(about_wheel.encode(wheel.sender, tick))
    for rod in state.equipment.rods:
        out.append(packets.RodTelemetry(rod.dipole_am2).encode(rod.sender, tick))
