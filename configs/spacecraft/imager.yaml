# Every value is assumed: they are typical of data sheets, and of no one product.
# +Z is the camera and the antenna, and -Z the solar panel.
description: An agile 110 kg imager; four unbalanced wheels, fibre gyros, two star trackers and GPS
mass_kg: 110
inertia_kg_m2: [[7.07, 0.47, 0.13], [0.47, 6.95, 0.21], [0.13, 0.21, 8.56]]
inertia_sigma_percent: 3
residual_dipole_am2: [0.1, -0.15, 0.2]
panel_axis: [0, 0, -1]
surfaces:
  - {area_m2: 0.42, normal: [1, 0, 0], centre_m: [0.3, 0.01, 0.02], cells_w: 50}
  - {area_m2: 0.42, normal: [-1, 0, 0], centre_m: [-0.3, 0.01, 0.02], cells_w: 50}
  - {area_m2: 0.42, normal: [0, 1, 0], centre_m: [0, 0.31, 0.02], cells_w: 50}
  - {area_m2: 0.42, normal: [0, -1, 0], centre_m: [0, -0.29, 0.02], cells_w: 50}
  - {area_m2: 0.36, normal: [0, 0, 1], centre_m: [0, 0.01, 0.37]}
  - {area_m2: 0.36, normal: [0, 0, -1], centre_m: [0, 0.01, -0.33], cells_w: 70}
  - {area_m2: 0.36, normal: [0, 0, -1], centre_m: [0, 0.62, -0.33], cells_w: 80}  # two wings
  - {area_m2: 0.36, normal: [0, 0, 1], centre_m: [0, 0.62, -0.33]}
  - {area_m2: 0.36, normal: [0, 0, -1], centre_m: [0, -0.6, -0.33], cells_w: 80}
  - {area_m2: 0.36, normal: [0, 0, 1], centre_m: [0, -0.6, -0.33]}
flex_modes:  # the panels, and the camera's mount
  - {frequency_hz: 1.8, damping: 0.005, coupling_sqrt_kg_m2: [0.9, 0, 0]}
  - {frequency_hz: 22, damping: 0.005, coupling_sqrt_kg_m2: [0, 0.5, 0]}
power: {battery_wh: 300, platform_w: 35}

gyros:
  GYRO-X: &gyro
    axis: [1, 0, 0]
    narrow: {pulse_arcsec: 0.1, limit_deg_s: 20}
    angle_walk_deg_sqrt_h: 0.02
    bias_sigma_deg_h: 1
    bias_walk_deg_h_sqrt_h: 0.1
    scale_sigma_percent: 0.01
    alignment_sigma_arcsec: 20
    power_w: 1.5
  GYRO-Y: {<<: *gyro, axis: [0, 1, 0]}
  GYRO-Z: {<<: *gyro, axis: [0, 0, 1]}

attitude_trackers:  # far enough apart that the Sun cannot blind both
  ST-A: &tracker
    z_axis: [0, -0.64, -0.77]
    x_axis: [1, 0, 0]
    period_s: 0.2
    latency_s: 0.1
    noise_arcsec: 2
    roll_noise_arcsec: 15
    sun_keep_out_deg: 30
    earth_keep_out_deg: 20
    moon_keep_out_deg: 5
    max_rate_deg_s: 2
    alignment_sigma_arcsec: 10
    power_w: 1.5
  ST-B: {<<: *tracker, z_axis: [0, 0.64, -0.77]}

gps_receivers:
  GPS: {noise_m: 5, noise_m_s: 0.05, power_w: 1.5}

magnetometers:
  MAG: {z_axis: [0, 0, 1], x_axis: [1, 0, 0], position_m: [0.3, 0.3, 0.3], range_nt: 100000, resolution_nt: 8.5, noise_nt: 20, bias_sigma_nt: 200, power_w: 0.3}

wheels:
  RW-1: &wheel
    model: speed
    axis: [1, 1, 1]
    position_m: [0.15, 0.15, -0.2]
    inertia_kg_m2: 0.00159
    max_torque_nm: 0.1
    max_speed_rpm: 6000
    lag_s: 0.005
    coulomb_friction_nm: 0.001
    viscous_friction_nm_s: 5.0e-6
    static_friction_nm: 0.0015
    noise_rpm: 0.2
    static_imbalance_g_cm: 0.2
    dynamic_imbalance_g_cm2: 2
    inertia_sigma_percent: 1
    torque_sigma_percent: 3
    friction_sigma_percent: 15
    alignment_sigma_deg: 0.1
    power_w: 2
    full_drive_w: 25
  RW-2: {<<: *wheel, axis: [-1, 1, 1], position_m: [-0.15, 0.15, -0.2]}
  RW-3: {<<: *wheel, axis: [-1, -1, 1], position_m: [-0.15, -0.15, -0.2]}
  RW-4: {<<: *wheel, axis: [1, -1, 1], position_m: [0.15, -0.15, -0.2]}

rods:
  MTQ-X: &rod {axis: [1, 0, 0], position_m: [0, -0.25, -0.25], max_dipole_am2: 6, lag_s: 0.05, scale_sigma_percent: 5, full_drive_w: 0.8}
  MTQ-Y: {<<: *rod, axis: [0, 1, 0], position_m: [-0.25, 0, -0.25]}
  MTQ-Z: {<<: *rod, axis: [0, 0, 1], position_m: [-0.25, -0.25, 0]}

flight:
  rate_hz: 10
  estimator: {starts_itself: true}
  keep_out: {axis: [0, 0, 1], sun_deg: 30}
  momentum:
    null_bias_rpm: {RW-1: 2000, RW-2: -2000, RW-3: 2000, RW-4: -2000}
  modes:
    nadir: {law: nadir_pointing, bandwidth_hz: 0.15, max_rate_deg_s: 3}
    target: {law: site_pointing, bandwidth_hz: 0.15, max_rate_deg_s: 3}
    downlink: {law: site_pointing, bandwidth_hz: 0.1, max_rate_deg_s: 2}
    sun: {law: sun_pointing, bandwidth_hz: 0.1, max_rate_deg_s: 2}
  transitions:
    - {from: [nadir, target, downlink, sun], event: point_at, to: target}
  safe_mode: sun
  recovery_mode: nadir
