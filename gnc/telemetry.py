"""The packets that tell the ground, once a second, what the flight software believes."""

import math
from typing import Final

from astro.constants import ARCMIN, ARCSEC, DEG, DEG_H, NANOTESLA, RPM
from astro.quaternion import unrotate
from astro.vector import Vec3, angle_between, dot, scale
from gnc.commands import Commands
from gnc.faults.monitor import FaultLatch
from gnc.guidance.sun_limit import sun_angle_rad
from gnc.state import FlightState
from icd import packets

_UNKNOWN: Final[Vec3] = (math.nan, math.nan, math.nan)


def send_attitude(state: FlightState, mode: int) -> None:
    estimate, world = state.estimator.filter, state.world
    sun_rad = (
        sun_angle_rad(estimate.attitude, state.panel_body, world.sun_inertial)
        if state.knows_sun()
        else math.nan
    )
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


def send_safety(state: FlightState, latch: FaultLatch) -> None:
    rate_rad_s, state.safe_hold_rate_rad_s = state.safe_hold_rate_rad_s, None
    telemetry = packets.SafetyTelemetry(
        alarms=latch.alarms,
        first_cause=latch.first_cause,
        first_cause_box=latch.first_cause_box,
        safe_hold_cause=latch.safe_hold_cause,
        processor=latch.processor,
        corrected_bits=state.memory.corrected_bits,
        attitude_known=int(state.estimator.attitude_known),
        star_updates=int(state.estimator.star_updates),
        safe_hold_rate_deg_s=_UNKNOWN if rate_rad_s is None else scale(1.0 / DEG, rate_rad_s),
    )
    state.reports.out.append(telemetry.encode(state.reports.sender, state.tick))


def send_rendezvous(state: FlightState) -> None:
    chaser, tick, out = state.chaser, state.tick, state.reports.out
    if chaser is None:
        return
    telemetry = packets.RendezvousTelemetry(
        navigation=chaser.source,
        relative_position_m=chaser.between_ports_m() if chaser.is_located() else _UNKNOWN,
        relative_velocity_m_s=chaser.port_state(chaser.hill)[1]
        if chaser.is_located()
        else _UNKNOWN,
        guidance_error_m=chaser.guidance_error_m,
        burn_planned_m_s=chaser.burn_planned_m_s,
        burn_achieved_m_s=chaser.burn_achieved_m_s,
        recoveries=chaser.recoveries,
    )
    out.append(telemetry.encode(state.reports.sender, tick))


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
            failed=int(gyro.failed),
        )
        out.append(about_gyro.encode(gyro.sender, tick))
    for tracker in equipment.trackers:
        about_tracker = packets.TrackerTelemetry(
            star_state=tracker.state,
            stars_tracked=tracker.stars_tracked,
            star_residual_arcsec=tracker.residual_rad / ARCSEC,
            stale=int(tracker.is_stale(tick)),
            failed=int(tracker.failed),
        )
        out.append(about_tracker.encode(tracker.sender, tick))
    for sensor in equipment.sun_sensors:
        present = sensor.sees_sun(tick)
        sun = sensor.sun_body() if present else _UNKNOWN
        about_sun = packets.SunTelemetry(
            sun_present=int(present),
            measured_sun_angle_deg=angle_between(state.panel_body, sun) / DEG,
            measured_sun=sun,
            stale=int(sensor.is_stale(tick)),
            failed=int(sensor.failed),
        )
        out.append(about_sun.encode(sensor.sender, tick))
    for cell in equipment.photocells:
        light = math.nan if cell.is_stale(tick) else cell.light
        out.append(packets.LightTelemetry(light).encode(cell.sender, tick))
    for solver in equipment.attitude_trackers:
        has_solution = solver.has_solution and not solver.is_stale(tick)
        about_solver = packets.SolutionTelemetry(
            int(has_solution), solver.residual_rad / ARCSEC, int(solver.failed)
        )
        out.append(about_solver.encode(solver.sender, tick))
    for magnetometer in equipment.magnetometers:
        per_tesla = math.nan if magnetometer.is_stale(tick) else 1.0 / NANOTESLA
        field_nt = scale(per_tesla, magnetometer.field_body_t(equipment.rods))
        about_field = packets.MagnetometerTelemetry(
            field_nt, int(magnetometer.is_stale(tick)), int(magnetometer.failed)
        )
        out.append(about_field.encode(magnetometer.sender, tick))


def send_spin(state: FlightState) -> None:
    spin, tick, out = state.spin, state.tick, state.reports.out
    if spin is not None:
        telemetry = packets.SpinTelemetry(
            spin.rate_rad_s / RPM, spin.sun_angle_rad / DEG, spin.burns_inhibited
        )
        out.append(telemetry.encode(state.reports.sender, tick))
