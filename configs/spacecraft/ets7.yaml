# Tables are those of Kawano et al. 2003. The papers give few of the spacecraft's values: all that
# has no source beside it is assumed.
description: ETS-VII's chaser, Hikoboshi; sixteen thrusters, GPS, laser radar and docking camera
mass_kg: 2550
propellant_kg: 150
inertia_kg_m2: [[6200, 48.2, 78.5], [48.2, 3540, -29.2], [78.5, -29.2, 7090]]
inertia_sigma_percent: 2
surfaces:
  - &side {area_m2: 5.0, normal: [1, 0, 0], centre_m: [1.2, 0, 0.1], specular: 0.3, diffuse: 0.3}
  - {<<: *side, normal: [-1, 0, 0], centre_m: [-1.2, 0, 0.1]}
  - {<<: *side, normal: [0, 1, 0], centre_m: [0, 1.1, 0.1]}
  - {<<: *side, normal: [0, -1, 0], centre_m: [0, -1.1, 0.1]}
  - &paddles {area_m2: 25.0, normal: [0.7, 0, -0.7], centre_m: [0, 0, -0.1], specular: 0.15, diffuse: 0.05}
  - {<<: *paddles, normal: [-0.7, 0, 0.7]}
docking: {port_m: [-1.6, 0, -0.3], target_port_m: [0.7, 0, 0.1]}

gyros:
  IRU-X: &gyro
    axis: [1, 0, 0]
    narrow: {pulse_arcsec: 0.16, limit_deg_s: 4}
    angle_noise_arcsec: 0.1
    angle_walk_deg_sqrt_h: 5.0e-4
    bias_walk_deg_h_sqrt_h: 0.002
    bias_sigma_deg_h: 0.05
    scale_sigma_percent: 0.025
    alignment_sigma_arcsec: 20
  IRU-Y: {<<: *gyro, axis: [0, 1, 0]}
  IRU-Z: {<<: *gyro, axis: [0, 0, 1]}

earth_sensors:
  ESA-Z: &earth {z_axis: [0, 0, 1], x_axis: [1, 0, 0], half_field_deg: 20, noise_deg: 0.03, alignment_sigma_deg: 0.02}
  ESA-X: {<<: *earth, z_axis: [1, 0, 0], x_axis: [0, 1, 0]}  # for the attitude of an R-bar approach

accelerometers:
  ACM:
    z_axis: [0, 0, 1]
    x_axis: [1, 0, 0]
    pulse_m_s: 1.0e-5
    walk_m_s_sqrt_s: 1.0e-5
    bias_sigma_m_s2: 1.0e-4
    scale_sigma_percent: 1.7  # for the 5% of table 4, as 3σ
    alignment_sigma_deg: 0.1

gps_receivers:  # for relative errors near the 3 to 5 m seen in flight
  C-GPSR: &gps
    model: raw
    range_noise_m: 6
    rate_noise_m_s: 0.03
    multipath_m: 2.5
    common_error_m: 25
    clock_sigma_m: 3000
    clock_sigma_m_s: 3
    clock_walk_m_s_sqrt_s: 0.02
  T-GPSR: {<<: *gps, carried_by: target}

radars:
  RVR:
    z_axis: [-1, 0, 0]
    x_axis: [0, 1, 0]
    half_field_deg: 4
    range_m: [0.3, 660]
    noise_m: 0.01  # 3.3.2
    noise_deg: 0.01  # 3.3.2
    bias_sigma_m: 0.027  # 3.3.3: up to 8 cm
    scale_sigma_percent: 0.03  # with the next, 3.3.2: 20 cm at 150 m
    alignment_sigma_deg: 0.025

proximity_sensors:
  PXS:
    z_axis: [-1, 0, 0]
    x_axis: [0, 1, 0]
    half_field_deg: 15
    range_m: [0.3, 10]
    noise_percent: 0.1
    noise_deg: 0.05
    bias_sigma_m: 0.00033  # 3.4.3: up to 1 mm
    bias_sigma_deg: 0.08  # 3.4.3: up to 0.24°
    alignment_sigma_deg: 0.02

latches:
  DM: {distance_m: 0.532, reach_m: 0.05}  # table 6; 3.4.3 gives a capture region of about 10 cm

thrusters:  # any fifteen give force and torque about every axis
  XP1: &thruster
    direction: [1, 0, 0]
    position_m: [-1.2, 0.9, 0.9]
    force_n: 20
    min_pulse_s: 0.02
    delay_s: 0.015
    repeatability_percent: 2
    force_sigma_percent: 3
    direction_sigma_deg: 0.5
    position_sigma_m: 0.01
  XP2: {<<: *thruster, direction: [1, 0, 0], position_m: [-1.2, -0.9, -0.9]}
  XP3: {<<: *thruster, direction: [1, 0, 0], position_m: [-1.2, 0.9, -0.9]}
  XP4: {<<: *thruster, direction: [1, 0, 0], position_m: [-1.2, -0.9, 0.9]}
  XM1: {<<: *thruster, direction: [-1, 0, 0], position_m: [1.2, 0.9, 0.9]}
  XM2: {<<: *thruster, direction: [-1, 0, 0], position_m: [1.2, -0.9, -0.9]}
  XM3: {<<: *thruster, direction: [-1, 0, 0], position_m: [1.2, 0.9, -0.9]}
  XM4: {<<: *thruster, direction: [-1, 0, 0], position_m: [1.2, -0.9, 0.9]}
  YP1: {<<: *thruster, direction: [0, 1, 0], position_m: [0, -1.1, 0.9]}
  YP2: {<<: *thruster, direction: [0, 1, 0], position_m: [0, -1.1, -0.9]}
  YM1: {<<: *thruster, direction: [0, -1, 0], position_m: [0, 1.1, 0.9]}
  YM2: {<<: *thruster, direction: [0, -1, 0], position_m: [0, 1.1, -0.9]}
  ZP1: {<<: *thruster, direction: [0, 0, 1], position_m: [0, 0.9, -1.1]}
  ZP2: {<<: *thruster, direction: [0, 0, 1], position_m: [0, -0.9, -1.1]}
  ZM1: {<<: *thruster, direction: [0, 0, -1], position_m: [0, 0.9, 1.1]}
  ZM2: {<<: *thruster, direction: [0, 0, -1], position_m: [0, -0.9, 1.1]}

flight:
  modes:
    drift: {law: earth_pointing}
    relative_approach: {law: route_following}
    tf_hold: {law: axis_flight, dwell_s: 60}
    final_approach: {law: axis_flight, to_m: 2, turn_time_s: 30}
    vp_hold: {law: axis_flight, to_m: 2, dwell_s: 300, <<: &close {attitude: relative, turn_time_s: 8, deadband_per_m: 0.002}}
    docking: {law: axis_flight, to_m: 0.4, max_speed_m_s: 0.01, arms_latch: true, <<: *close}
    docked: {law: earth_pointing, keeps_approach: true, turn_time_s: 8}
    separation: {law: axis_flight, to_m: 2, max_speed_m_s: 0.02, dwell_s: 60, <<: *close}
    departure: {law: axis_flight, to_m: 150, turn_time_s: 30}
    retreat: {law: axis_flight, to_m: 150, turn_time_s: 30}
    hold: {law: axis_flight, turn_time_s: 30}
    avoidance: {law: avoidance, turn_time_s: 10}
    standby: {law: idle}
  transitions:
    - {from: [drift, relative_approach, hold], event: approach, to: relative_approach}
    - {from: [relative_approach], event: arrived, to: tf_hold}
    - {from: [tf_hold], event: arrived, to: final_approach}
    - {from: [final_approach], event: arrived, to: vp_hold}
    - {from: [vp_hold], event: arrived, to: docking}
    - {from: [docking], event: captured, to: docked}
    - {from: [docking], event: arrived, to: retreat}  # the latch has missed
    - {from: [separation], event: arrived, to: departure}
    - {from: [departure, retreat], event: arrived, to: hold}
    - {from: [final_approach, vp_hold], event: hold, to: hold}
    - {from: [docking], event: hold, to: retreat}
    - {from: [avoidance], event: done, to: drift}
  safe_mode: avoidance
  fault_rules:
    thruster: {check: thruster_response, limit: 2, persistence_s: 1, response: report}
    corridor_mild: {check: corridor, limit: 0.05, persistence_s: 5, response: hold, modes: &closing [final_approach, vp_hold, docking]}
    corridor: {check: corridor, limit: 0.15, persistence_s: 3, response: safe_hold, modes: &near [final_approach, vp_hold, docking, hold, retreat, separation, departure]}
    lost_target_mild: {check: lost_target, persistence_s: 3, response: hold, modes: *closing}
    lost_target: {check: lost_target, persistence_s: 30, response: safe_hold, modes: *near}
    stale_gyro: {check: stale_link, sections: [gyros], persistence_s: 3, response: safe_hold, modes: *near}
    stale_sensor: {check: stale_link, sections: [earth_sensors, accelerometers, radars, proximity_sensors], persistence_s: 10, response: report, marks_failed: false}
    stuck_sensor: {check: stuck_output, sections: [earth_sensors, radars, proximity_sensors], limit_s: 2, persistence_s: 1, response: report}
