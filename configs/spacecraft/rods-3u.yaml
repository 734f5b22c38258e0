# Every value is assumed: they are typical of data sheets, and of no one product.
# +Y has the most cells, and +Z the payload.
description: A 3U CubeSat; three rods, MEMS gyros, photocells and a magnetometer
mass_kg: 3
inertia_kg_m2: [[0.0255, 0.0001, -0.0001], [0.0001, 0.0257, 0.0001], [-0.0001, 0.0001, 0.0055]]
inertia_sigma_percent: 3
residual_dipole_am2: [0.002, -0.002, 0.003]
surfaces:
  - {area_m2: 0.03, normal: [1, 0, 0], centre_m: [0.05, 0, 0.005], cells_w: 2.3}
  - {area_m2: 0.03, normal: [-1, 0, 0], centre_m: [-0.05, 0, 0.005], cells_w: 2.3}
  - {area_m2: 0.03, normal: [0, 1, 0], centre_m: [0, 0.05, 0.005], cells_w: 7}
  - {area_m2: 0.03, normal: [0, -1, 0], centre_m: [0, -0.05, 0.005], cells_w: 2.3}
  - {area_m2: 0.01, normal: [0, 0, 1], centre_m: [0, 0, 0.155]}
  - {area_m2: 0.01, normal: [0, 0, -1], centre_m: [0, 0, -0.145], cells_w: 2.1}
power: {battery_wh: 15, platform_w: 1.7}

gyros:
  GYRO-X: &gyro
    model: mems
    axis: [1, 0, 0]
    range_deg_s: 250
    angle_walk_deg_sqrt_h: 0.6
    instability_deg_h: 20
    thermal_swing_deg_h: 30
    bias_sigma_deg_h: 200
    scale_sigma_percent: 0.3
    alignment_sigma_arcsec: 600
    power_w: 0.03
  GYRO-Y: {<<: *gyro, axis: [0, 1, 0]}
  GYRO-Z: {<<: *gyro, axis: [0, 0, 1]}

coarse_sun_sensors:
  CSS-XP: &cell {normal: [1, 0, 0], noise_percent: 1, scale_sigma_percent: 2, alignment_sigma_deg: 1}
  CSS-XM: {<<: *cell, normal: [-1, 0, 0]}
  CSS-YP: {<<: *cell, normal: [0, 1, 0]}
  CSS-YM: {<<: *cell, normal: [0, -1, 0]}
  CSS-ZP: {<<: *cell, normal: [0, 0, 1]}
  CSS-ZM: {<<: *cell, normal: [0, 0, -1]}

magnetometers:
  MAG:
    z_axis: [0, 0, 1]
    x_axis: [1, 0, 0]
    position_m: [0, 0, 0.12]
    range_nt: 400000
    resolution_nt: 15
    noise_nt: 150
    bias_sigma_nt: 500
    scale_sigma_percent: 0.5
    alignment_sigma_deg: 0.3
    power_w: 0.05

rods:
  MTQ-X: &rod {axis: [1, 0, 0], max_dipole_am2: 0.2, lag_s: 0.02, scale_sigma_percent: 5, full_drive_w: 0.25}
  MTQ-Y: {<<: *rod, axis: [0, 1, 0]}
  MTQ-Z: {<<: *rod, axis: [0, 0, 1]}

flight:  # with no wheels, the laws use the rods
  modes:
    detumble: {law: b_dot, settled_rate_deg_s: 0.5}
    sun: {law: sun_pointing, on_target_deg: 20}
    nadir: {law: nadir_pointing, on_target_deg: 20}
  transitions:
    - {from: [detumble], event: settled, to: sun}
  safe_mode: sun
  recovery_mode: nadir
