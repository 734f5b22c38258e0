# The 20 N is from Ogawa et al., The Real Time Trajectory Estimation Program. All else is assumed.
description: A geostationary relay satellite in its transfer orbit, with a 500 N apogee engine
mass_kg: 2650
propellant_kg: 1300
inertia_kg_m2: [[3000, 5, 10], [5, 2600, -8], [10, -8, 2200]]
inertia_sigma_percent: 2
surfaces:
  - &side {area_m2: 5.3, normal: [1, 0, 0], centre_m: [1.1, 0, 0.05], specular: 0.3, diffuse: 0.3}
  - {<<: *side, normal: [-1, 0, 0], centre_m: [-1.1, 0, 0.05]}
  - {<<: *side, normal: [0, 0, 1], centre_m: [0, 0, 1.25]}
  - {<<: *side, normal: [0, 0, -1], centre_m: [0, 0, -1.15]}
  - &wings {area_m2: 35, normal: [0, 1, 0], centre_m: [0, 0, 0.05], specular: 0.15, diffuse: 0.05}
  - {<<: *wings, normal: [0, -1, 0]}
gyros:
  IRU-X: &gyro
    axis: [1, 0, 0]
    narrow: {pulse_arcsec: 0.16, limit_deg_s: 4}
    angle_noise_arcsec: 0.1
    angle_walk_deg_sqrt_h: 5.0e-4
    bias_walk_deg_h_sqrt_h: 0.002
    bias_sigma_deg_h: 0.1
    scale_sigma_percent: 0.025
    alignment_sigma_arcsec: 20
  IRU-Y: {<<: *gyro, axis: [0, 1, 0]}
  IRU-Z: {<<: *gyro, axis: [0, 0, 1]}
wheels:
  RW-1: &wheel
    model: speed
    axis: [1, 1, 1]
    inertia_kg_m2: 0.08
    max_torque_nm: 0.2
    max_speed_rpm: 6000
    coulomb_friction_nm: 0.004
    noise_rpm: 0.1
    torque_sigma_percent: 3
  RW-2: {<<: *wheel, axis: [-1, 1, 1]}
  RW-3: {<<: *wheel, axis: [-1, -1, 1]}
  RW-4: {<<: *wheel, axis: [1, -1, 1]}
thrusters:
  AKE:
    direction: [0, 0, 1]
    position_m: [0, 0, -1.2]
    force_n: 500
    specific_impulse_s: 315
    force_sigma_percent: 0.33  # the paper's 1%, as 3σ
    repeatability_percent: 0.3
    direction_sigma_deg: 0.05
    position_sigma_m: 0.001
  A1: &axial  # the four give 20 N, and steer by resting
    direction: [0, 0, 1]
    position_m: [1, 1, -1.2]
    force_n: 5
    specific_impulse_s: 315
    force_sigma_percent: 1
    repeatability_percent: 0.5
    direction_sigma_deg: 0.1
    position_sigma_m: 0.003
  A2: {<<: *axial, position_m: [-1, 1, -1.2]}
  A3: {<<: *axial, position_m: [-1, -1, -1.2]}
  A4: {<<: *axial, position_m: [1, -1, -1.2]}
  C1: &canted {<<: *axial, direction: [-0.624, 0.624, 0.469], force_n: 1, specific_impulse_s: 200}
  C2: {<<: *canted, direction: [0.624, 0.624, 0.469], position_m: [-1, 1, -1.2]}
  C3: {<<: *canted, direction: [0.624, -0.624, 0.469], position_m: [-1, -1, -1.2]}
  C4: {<<: *canted, direction: [-0.624, -0.624, 0.469], position_m: [1, -1, -1.2]}
flight:
  momentum: {thrusters_above_nms: 45, thrusters: [C1, C2, C3, C4]}
  modes:
    hold: {law: fine_pointing, bandwidth_hz: 0.02, off_target_deg: 5}
    apogee_burn: {law: off_modulated_burn, thrusters: [AKE, A1, A2, A3, A4], turning_thrusters: &turning [C1, C2, C3, C4]}
    small_burn: {law: off_modulated_burn, thrusters: [A1, A2, A3, A4], turning_thrusters: *turning}
  transitions:
    - {from: [apogee_burn, small_burn], event: done, to: hold}
