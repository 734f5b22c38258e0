# Every value is assumed: they are typical of data sheets, and of no one product.
# +Z faces the Earth, and the wings turn about Y.
description: A small geostationary satellite; four wheels, which six thrusters unload
mass_kg: 400
propellant_kg: 20
inertia_kg_m2: [[620, 2, -3], [2, 130, 1], [-3, 1, 600]]
inertia_sigma_percent: 3
residual_dipole_am2: [0.5, -0.5, 1]
arrays:
  WINGS: {axis: [0, 1, 0], normal: [0, 0, -1], inertia_kg_m2: [[480, 0, 0], [0, 8, 0], [0, 0, 488]]}
surfaces:
  - {area_m2: 6, normal: [0, 0, -1], centre_m: [0, 3.3, 0], specular: 0.15, turns_with: WINGS, cells_w: 1200}
  - {area_m2: 6, normal: [0, 0, -1], centre_m: [0, -3.1, 0], specular: 0.15, turns_with: WINGS, cells_w: 1200}
  - {area_m2: 1.5, normal: [1, 0, 0], centre_m: [0.6, 0.1, 0.1], diffuse: 0.4}
  - {area_m2: 1.5, normal: [-1, 0, 0], centre_m: [-0.6, 0.1, 0.1], diffuse: 0.4}
  - {area_m2: 2.5, normal: [0, 0, 1], centre_m: [0.1, 0.1, 0.7], diffuse: 0.4}
  - {area_m2: 1.5, normal: [0, 0, -1], centre_m: [0, 0.1, -0.5], diffuse: 0.4}
power: {battery_wh: 4500, platform_w: 1500}

gyros:
  GYRO-X: &gyro
    axis: [1, 0, 0]
    narrow: {pulse_arcsec: 0.1, limit_deg_s: 10}
    angle_walk_deg_sqrt_h: 0.005
    bias_sigma_deg_h: 1
    bias_walk_deg_h_sqrt_h: 0.05
    scale_sigma_percent: 0.02
    alignment_sigma_arcsec: 30
    power_w: 3
  GYRO-Y: {<<: *gyro, axis: [0, 1, 0]}
  GYRO-Z: {<<: *gyro, axis: [0, 0, 1]}

attitude_trackers:  # it looks north, where the Sun never is
  ST:
    z_axis: [0.3, -0.95, 0]
    x_axis: [0, 0, 1]
    period_s: 2
    latency_s: 0.25
    noise_arcsec: 3
    roll_noise_arcsec: 25
    sun_keep_out_deg: 30
    earth_keep_out_deg: 20
    moon_keep_out_deg: 5
    max_rate_deg_s: 2
    alignment_sigma_arcsec: 30
    power_w: 6

wheels:
  RW-1: &wheel
    model: speed
    axis: [1, 1, 1]
    inertia_kg_m2: 0.008
    max_torque_nm: 0.05
    max_speed_rpm: 5000
    lag_s: 0.01
    coulomb_friction_nm: 0.002
    viscous_friction_nm_s: 1.0e-5
    noise_rpm: 0.2
    inertia_sigma_percent: 1
    torque_sigma_percent: 3
    friction_sigma_percent: 15
    alignment_sigma_deg: 0.1
    power_w: 5
    full_drive_w: 40
  RW-2: {<<: *wheel, axis: [-1, 1, 1]}
  RW-3: {<<: *wheel, axis: [-1, -1, 1]}
  RW-4: {<<: *wheel, axis: [1, -1, 1]}

thrusters:  # two for each axis, one each way
  ROLL-P: &jet {direction: [0, 0, 1], position_m: [0, 0.55, -0.5], force_n: 1, min_pulse_s: 0.02, repeatability_percent: 3, force_sigma_percent: 3, direction_sigma_deg: 0.5, position_sigma_m: 0.005}
  ROLL-M: {<<: *jet, position_m: [0, -0.55, -0.5]}
  PITCH-P: {<<: *jet, position_m: [-0.55, 0, -0.5]}
  PITCH-M: {<<: *jet, position_m: [0.55, 0, -0.5]}
  YAW-P: {<<: *jet, direction: [1, 0, 0], position_m: [-0.6, -0.55, 0]}
  YAW-M: {<<: *jet, direction: [-1, 0, 0], position_m: [0.6, -0.55, 0]}

flight:
  rate_hz: 4
  estimator: {starts_itself: true}
  momentum:
    thrusters_above_nms: 1
    null_bias_rpm: {RW-1: 2000, RW-2: -2000, RW-3: 2000, RW-4: -2000}
  modes:
    nadir: {law: nadir_pointing, bandwidth_hz: 0.02, max_rate_deg_s: 0.1}
