# Every value is assumed: they are typical of data sheets, and of no one product.
extends: rods-3u
description: A momentum-biased 3U CubeSat; one pitch wheel, and the rest of rods-3u
wheels:
  WHEEL:
    model: speed
    axis: [0, 1, 0]
    inertia_kg_m2: 2.0e-6
    max_torque_nm: 0.00023
    max_speed_rpm: 8000
    lag_s: 0.01
    coulomb_friction_nm: 5.0e-6
    viscous_friction_nm_s: 2.0e-8
    noise_rpm: 2
    inertia_sigma_percent: 1
    torque_sigma_percent: 3
    friction_sigma_percent: 15
    alignment_sigma_deg: 0.3
    power_w: 0.1
    full_drive_w: 0.5
flight:
  modes:
    sun: {on_target_deg: 5}
    nadir: {on_target_deg: 5}
  transitions:
    - {from: [detumble], event: settled, to: nadir}
