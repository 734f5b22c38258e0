# Every value is assumed: they are typical of data sheets, and of no one product.
# Values are nominal. A `sigma` is the 1σ by which each run's truth differs from them.
# +Y is the solar panel, and +Z the camera.
description: A 6U CubeSat; four wheels, three rods, MEMS gyros, a star tracker, photocells and GPS
mass_kg: 11
inertia_kg_m2: [[0.13, 0.001, -0.002], [0.001, 0.16, 0.001], [-0.002, 0.001, 0.06]]
inertia_sigma_percent: 3
residual_dipole_am2: [0.01, -0.015, 0.02]
surfaces:  # flat panels for air and light; centres are from the centre of mass
  - {area_m2: 0.034, normal: [1, 0, 0], centre_m: [0.113, 0.005, 0.015]}
  - {area_m2: 0.034, normal: [-1, 0, 0], centre_m: [-0.113, 0.005, 0.015]}
  - {area_m2: 0.23, normal: [0, 1, 0], centre_m: [0, 0.055, 0.015], specular: 0.15}
  - {area_m2: 0.23, normal: [0, -1, 0], centre_m: [0, -0.045, 0.015], diffuse: 0.4}
  - {area_m2: 0.023, normal: [0, 0, 1], centre_m: [0, 0.005, 0.185]}
  - {area_m2: 0.023, normal: [0, 0, -1], centre_m: [0, 0.005, -0.155]}
flex_modes:  # the two wings flapping
  - {frequency_hz: 4, damping: 0.01, coupling_sqrt_kg_m2: [0, 0, 0.1]}

# `&name` marks a box, and `<<: *name` copies it.
gyros:
  GYRO-X: &gyro
    model: mems
    axis: [1, 0, 0]
    range_deg_s: 125
    angle_walk_deg_sqrt_h: 0.2
    instability_deg_h: 3
    thermal_swing_deg_h: 15
    bias_sigma_deg_h: 100
    scale_sigma_percent: 0.1
    alignment_sigma_arcsec: 150
  GYRO-Y: {<<: *gyro, axis: [0, 1, 0]}
  GYRO-Z: {<<: *gyro, axis: [0, 0, 1]}

attitude_trackers:
  ST:
    z_axis: [0, -0.7, -0.7]  # away from both the Sun and the Earth
    x_axis: [1, 0, 0]
    period_s: 0.5
    latency_s: 0.125
    noise_arcsec: 8
    roll_noise_arcsec: 60
    sun_keep_out_deg: 35
    earth_keep_out_deg: 20
    moon_keep_out_deg: 5
    max_rate_deg_s: 1.5
    alignment_sigma_arcsec: 40

coarse_sun_sensors:
  CSS-XP: &cell {normal: [1, 0, 0], noise_percent: 0.5, scale_sigma_percent: 2, alignment_sigma_deg: 1}
  CSS-XM: {<<: *cell, normal: [-1, 0, 0]}
  CSS-YP: {<<: *cell, normal: [0, 1, 0]}
  CSS-YM: {<<: *cell, normal: [0, -1, 0]}
  CSS-ZP: {<<: *cell, normal: [0, 0, 1]}
  CSS-ZM: {<<: *cell, normal: [0, 0, -1]}

magnetometers:
  MAG:
    z_axis: [0, 0, 1]
    x_axis: [1, 0, 0]
    position_m: [0.09, 0.03, 0.16]
    range_nt: 200000
    resolution_nt: 13
    noise_nt: 50
    bias_sigma_nt: 300
    scale_sigma_percent: 0.5
    alignment_sigma_deg: 0.3

gps_receivers:
  GPS: {noise_m: 5, noise_m_s: 0.05, first_fix_s: 90}

wheels:  # a pyramid: any three will do
  RW-1: &wheel
    model: speed
    axis: [1, 1, 1]
    inertia_kg_m2: 3.0e-5
    max_torque_nm: 0.003
    max_speed_rpm: 6000
    lag_s: 0.01
    coulomb_friction_nm: 4.0e-5
    viscous_friction_nm_s: 1.5e-7
    static_friction_nm: 6.0e-5
    noise_rpm: 0.5
    inertia_sigma_percent: 1
    torque_sigma_percent: 3
    friction_sigma_percent: 15
    alignment_sigma_deg: 0.3
  RW-2: {<<: *wheel, axis: [-1, 1, 1]}
  RW-3: {<<: *wheel, axis: [-1, -1, 1]}
  RW-4: {<<: *wheel, axis: [1, -1, 1]}

rods:
  MTQ-X: &rod {axis: [1, 0, 0], position_m: [0, 0, -0.12], max_dipole_am2: 0.6, lag_s: 0.03, scale_sigma_percent: 5}
  MTQ-Y: {<<: *rod, axis: [0, 1, 0], position_m: [-0.09, 0, -0.1]}
  MTQ-Z: {<<: *rod, axis: [0, 0, 1], position_m: [-0.09, -0.03, -0.05]}

flight:  # the gains follow from the inertia and each law's bandwidth_hz
  estimator: {starts_itself: true, field_sigma_deg: 2}
  modes:  # the computer wakes in the first
    detumble: {law: b_dot, settled_rate_deg_s: 1}
    sun: {law: sun_pointing, bandwidth_hz: 0.1, dwell_s: 1800}
    nadir: {law: nadir_pointing, bandwidth_hz: 0.1}
    target: {law: site_pointing, bandwidth_hz: 0.1}
    safe: {law: sun_pointing, bandwidth_hz: 0.05}
  transitions:
    - {from: [detumble], event: settled, to: sun}
    - {from: [sun], event: on_target, to: nadir}
    - {from: [nadir], event: point_at, to: target}
  safe_mode: safe
  recovery_mode: nadir
  fault_rules:
    wheel_speed: {check: wheel_speed, limit_rpm: 200, response: safe_hold}
    stale_link: {check: stale_link, sections: [gyros, wheels], response: safe_hold}
    stale_sensor: {check: stale_link, sections: [attitude_trackers, magnetometers, gps_receivers], persistence_s: 10, response: report, marks_failed: false}
    stuck_tracker: {check: stuck_output, sections: [attitude_trackers], limit_s: 1, persistence_s: 1, response: report}
