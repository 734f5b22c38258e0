# Every value is assumed: they are typical of data sheets, and of no one product.
description: A 1U CubeSat; three on-off air coils and a magnetometer
mass_kg: 1.3
inertia_kg_m2: [[0.002, 0.00002, 0], [0.00002, 0.0021, -0.00003], [0, -0.00003, 0.0023]]
inertia_sigma_percent: 3
residual_dipole_am2: [0.001, -0.001, 0.0015]
surfaces:
  - {area_m2: 0.01, normal: [1, 0, 0], centre_m: [0.05, 0, 0.004], cells_w: 2.1}
  - {area_m2: 0.01, normal: [-1, 0, 0], centre_m: [-0.05, 0, 0.004], cells_w: 2.1}
  - {area_m2: 0.01, normal: [0, 1, 0], centre_m: [0, 0.05, 0.004], cells_w: 2.1}
  - {area_m2: 0.01, normal: [0, -1, 0], centre_m: [0, -0.05, 0.004], cells_w: 2.1}
  - {area_m2: 0.01, normal: [0, 0, 1], centre_m: [0, 0, 0.054], cells_w: 2.1}
  - {area_m2: 0.01, normal: [0, 0, -1], centre_m: [0, 0, -0.046]}
power: {battery_wh: 10, platform_w: 0.7}

magnetometers:
  MAG:
    z_axis: [0, 0, 1]
    x_axis: [1, 0, 0]
    position_m: [0.03, 0.03, 0.03]
    range_nt: 400000
    resolution_nt: 15
    noise_nt: 100
    bias_sigma_nt: 500
    scale_sigma_percent: 1
    alignment_sigma_deg: 0.5
    power_w: 0.02

rods:
  COIL-X: &coil {axis: [1, 0, 0], position_m: [-0.05, 0, 0], max_dipole_am2: 0.1, drive: on_off, lag_s: 0.002, scale_sigma_percent: 5, full_drive_w: 0.2}
  COIL-Y: {<<: *coil, axis: [0, 1, 0], position_m: [0, -0.05, 0]}
  COIL-Z: {<<: *coil, axis: [0, 0, 1], position_m: [0, 0, -0.046]}

flight:
  modes:
    detumble: {law: b_dot}
