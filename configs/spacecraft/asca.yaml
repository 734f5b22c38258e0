# Tables and sections are those of ISAS Report 121. "assumed" marks what the report does not give.
# A data sheet's limit is taken as 3σ.
description: ISAS X-ray observatory of 1993; a yo-yo, on-off rods, and trackers that identify no star

mass_kg: 420  # table 1-1
inertia_kg_m2: [[618, 0, 0.8], [0, 632, 3.6], [0.8, 3.6, 129]]
inertia_sigma_percent: 0.5  # assumed
deployables:
  # The mass is that which gives the design's 130 to 7 rpm. Two of 200 g, as in 5.1, would leave 40 rpm.
  yo-yo: {model: yo_yo, mass_kg: 0.793, radius_m: 0.637, cable_m: 10}
  paddles: {duration_s: 10, inertia_change_kg_m2: [[3, 0, 0], [0, 22, 0.9], [0, 0.9, 29]]}
  EOB: {duration_s: 180, inertia_change_kg_m2: [[302, 0, 0.8], [0, 301, 2.7], [0.8, 2.7, 0]]}

# These are assumed, to give the torques of table 2-5.
residual_dipole_am2: [0.7, -0.9, 0.6]
surfaces:
  - &side {area_m2: 3.6, normal: [1, 0, 0], centre_m: [0.65, 0, 0.2], specular: 0.3, diffuse: 0.3}
  - {<<: *side, normal: [-1, 0, 0], centre_m: [-0.65, 0, 0.2]}
  - {<<: *side, normal: [0, 1, 0], centre_m: [0, 0.65, 0.2]}
  - {<<: *side, normal: [0, -1, 0], centre_m: [0, -0.65, 0.2]}
  - {<<: *side, area_m2: 1.3, normal: [0, 0, 1], centre_m: [0, 0, 3.2]}
  - {<<: *side, area_m2: 1.3, normal: [0, 0, -1], centre_m: [0, 0, -1.5]}
  - &bench {<<: *side, area_m2: 1.2, centre_m: [0.5, 0, 2.6], while_deployed: EOB}
  - {<<: *bench, normal: [-1, 0, 0], centre_m: [-0.5, 0, 2.6]}
  - {<<: *bench, normal: [0, 1, 0], centre_m: [0, 0.5, 2.6]}
  - {<<: *bench, normal: [0, -1, 0], centre_m: [0, -0.5, 2.6]}
  - &paddles {area_m2: 4.0, normal: [0, 1, 0], centre_m: [0, 0.65, 0.2], specular: 0.15, diffuse: 0.05, while_deployed: paddles}
  - {<<: *paddles, normal: [0, -1, 0]}

gyros:  # the noise is taken to be that of ASTRO-E's
  IRU-X: &gyro
    axis: [1, 0, 0]
    narrow: {pulse_arcsec: 0.16, limit_deg_s: 0.32}
    wide: {pulse_arcsec: 1.6, limit_deg_s: 6.4}  # that of the analogue output, which the axis change used
    angle_noise_arcsec: 0.27
    angle_walk_deg_sqrt_h: 1.0e-4
    bias_walk_deg_h_sqrt_h: 6.7e-4
    bias_sigma_deg_h: 0.033
    scale_sigma_percent: 0.025
    alignment_sigma_arcsec: 20  # assumed
  IRU-Y: {<<: *gyro, axis: [0, 1, 0]}
  IRU-Z: {<<: *gyro, axis: [0, 0, 1]}
  IRU-S1: {<<: *gyro, axis: [1, 1, 1]}
  IRU-S2: {<<: *gyro, axis: [-1, 1, 0.4636]}  # 5.5

star_trackers:  # table 5-6
  STT-A: &tracker
    z_axis: [0.7071068, -0.7071068, 0]  # the side is assumed
    x_axis: [0, 0, 1]  # assumed
    field_deg: [10, 5]
    magnitudes: [2.0, 6.0]
    period_s: 32
    latency_s: 4  # assumed
    identifies: false
    window_deg: 0.5
    blend_arcsec: 140  # assumed
    track_noise_arcsec: 6  # 0.3′ (3σ)
    acquire_noise_arcsec: 20  # assumed
    magnitude_noise: 0.1  # assumed
    sun_keep_out_deg: 52
    earth_keep_out_deg: 20  # assumed
    moon_keep_out_deg: 10  # assumed
    alignment_sigma_arcsec: 1.5  # assumed: what is left after calibration in orbit
  STT-B: {<<: *tracker, z_axis: [-0.7071068, -0.7071068, 0]}

sun_sensors:  # tables 5-2 and 5-3
  NSAS:
    model: refracting
    z_axis: [0, 1, 0]
    x_axis: [1, 0, 0]  # assumed
    half_field_deg: 50
    plates: [[18.30, 1.46088], [2.00, 1.578], [0.70, 1.522], [1.174, 1.0]]
    pixel_mm: 0.014
    centre_px: [1022.70, 1024.30]
    resolution_px: 0.5
    noise_px: 0.1  # assumed
    bias_sigma_deg: 0.0167

spin_sun_sensors:  # 5.2
  SSAS-SA: &fan {z_axis: [0, 0, 1], x_axis: [1, 0, 0], field_deg: [27.5, 153.5], noise_deg: 0.1, alignment_sigma_deg: 0.05}
  SSAS-SB: {<<: *fan, field_deg: [97.5, 223.5]}

magnetometers:  # table 5-11
  GAS:
    z_axis: [0, 0, 1]
    x_axis: [1, 0, 0]
    position_m: [0.4, -0.5, 1.3]  # assumed
    range_nt: 50000
    resolution_nt: 390
    noise_nt: 33
    bias_sigma_nt: 67
    scale_sigma_percent: 0.26
    alignment_sigma_deg: 0.047

wheels:  # table 5-12; 30° out of the XZ plane
  RW-A: &wheel
    axis: [0.6123724, 0.5, 0.6123724]
    inertia_kg_m2: 0.0164
    max_torque_nm: 0.066
    max_speed_rpm: 3500
    lag_s: 0.02  # assumed
    coulomb_friction_nm: 0.005
    viscous_friction_nm_s: 3.5e-5
    static_friction_nm: 0.0099  # 180 mA at 0.055 N m/A
    tacho_jitter_percent: 0.0033
    period_loop_rpm: 2184  # the speed at the bias
    inertia_sigma_percent: 0.5
    torque_sigma_percent: 3.3
    friction_sigma_percent: 10  # assumed
    alignment_sigma_deg: 0.05  # assumed
  RW-B: {<<: *wheel, axis: [-0.6123724, 0.5, -0.6123724]}
  RW-C: {<<: *wheel, axis: [0.6123724, 0.5, -0.6123724]}
  RW-D: {<<: *wheel, axis: [-0.6123724, 0.5, 0.6123724]}

rods:  # table 5-14, and the double winding of table 1-3; positions, lag and error are assumed
  MTQ-X: &rod {axis: [1, 0, 0], position_m: [0, 0.5, -1.0], max_dipole_am2: 60, drive: on_off, windings: 2, lag_s: 0.05, scale_sigma_percent: 2}
  MTQ-Y: {<<: *rod, axis: [0, 1, 0], position_m: [-0.5, 0, -1.0]}
  MTQ-Z: {<<: *rod, axis: [0, 0, 1], position_m: [-0.4, 0.4, -0.6]}

flight:  # gains and limits are assumed
  sun_limit_deg: 30
  estimator:
    gyros: [IRU-X, IRU-Y, IRU-Z]
    attitude_sigma_deg: 0.3
    residual_limit_arcsec: 3600  # nothing in a window is doubted
  momentum: {bias_nms: 7.5, predicts: false, cycle_s: 32, dipole_per_error: 150}
  modes:  # table 4-1
    standby: {law: idle}
    magnetic_nutation: {law: magnetic_nutation}
    magnetic_spin_rate: {law: magnetic_spin_rate, rods: [MTQ-X, MTQ-Y]}
    magnetic_precession: {law: magnetic_precession}
    axis_change: {law: axis_change, body_gain_nms: 3.5, wheel_gain_nms: 3.5e-4}
    at_rest: {law: rate_damping, bandwidth_hz: 0.02}
    slew: {law: sine_slew, bandwidth_hz: 0.05, max_rate_deg_s: 0.21}  # table 2-1 asks for 0.2 or more
    pointing: {law: fine_pointing, bandwidth_hz: 0.05, off_target_deg: 0.8}
    safe_hold: &safe {law: pulse_spin, pairs: [[RW-C, RW-D], [RW-A, RW-B]], gyros: [IRU-Z, IRU-X], wheel_speed_rpm: 2184, sensor: SSAS-SA, dead_zone_deg: 7.5}
    sun_capture: {<<: *safe, sensor: SSAS-SB, dead_zone_deg: 0}  # for a Sun that is far from +Y
  transitions:
    - {from: [magnetic_nutation, magnetic_spin_rate, magnetic_precession], event: done, to: standby}
    - {from: [axis_change], event: done, to: at_rest}
    - {from: [at_rest, slew, pointing], event: slew, to: slew}
    - {from: [slew], event: abort_slew, to: slew}
    - {from: [slew], event: arrived, to: pointing}
    - {from: [pointing], event: off_target, to: slew}
  safe_mode: safe_hold
  recovery_mode: axis_change
  standby_computer: true  # table 1-3
  fault_rules:  # 2.2.7 (1)
    wheel_speed: {check: wheel_speed, limit_rpm: 60, persistence_s: 5, response: safe_hold, modes: &observing [slew, pointing]}
    sun_angle: {check: measured_sun_angle, limit_deg: 35, persistence_s: 5, response: safe_hold, modes: *observing}
    sun_direction: {check: sun_direction, limit_deg: 2, persistence_s: 5, response: safe_hold, modes: *observing}
    momentum_direction: {check: momentum_direction, limit_deg: 30, persistence_s: 10, response: safe_hold, modes: *observing}
    momentum_size: {check: momentum_size, limit_nms: 3, persistence_s: 10, response: safe_hold, modes: *observing}
    stale_link: {check: stale_link, sections: [gyros, wheels], persistence_s: 3, response: safe_hold, modes: *observing}
    momentum_rate: {check: momentum_rate, limit_nm: 0.015, persistence_s: 10, response: safe_hold, modes: *observing}
    # ASCA's safe-hold was wired, and needed no processor. Here the standby runs it, in any mode.
    software_watchdog: {check: software_watchdog, limit_s: 1, persistence_s: 2, response: switch_computer}
    hardware_watchdog: {check: hardware_watchdog, limit_s: 2, persistence_s: 1, response: switch_computer}
    memory_error: {check: memory_error, persistence_s: 1, response: switch_computer}
    memory_checksum: {check: memory_checksum, persistence_s: 2, response: switch_computer}
    # This one is our addition. It marks the wheel as failed, so that safe-hold takes the other pair.
    pair_speed: {check: wheel_speed, limit_rpm: 60, persistence_s: 5, response: report, modes: [safe_hold, sun_capture]}
