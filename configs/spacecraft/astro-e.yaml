# Tables and sections are those of ISAS Report 121. "assumed" marks what the report does not give.
# A data sheet's limit is taken as 3σ.
description: ISAS X-ray observatory, telescope extended; four biased wheels, two star trackers
mass_kg: 1567.81  # table 1-2
inertia_kg_m2: [[3544.10, 2.01, 5.38], [2.01, 3495.46, -56.78], [5.38, -56.78, 896.22]]
inertia_sigma_percent: 2  # assumed

# Sizes from 1.1. Centres, optics and the dipole are assumed, to give the torques of table 2-6.
residual_dipole_am2: [2.5, -2.0, 3.0]
surfaces:
  - &side {area_m2: 10.0, normal: [1, 0, 0], centre_m: [0.95, 0, 0.9], specular: 0.3, diffuse: 0.3}
  - {<<: *side, normal: [-1, 0, 0], centre_m: [-0.95, 0, 0.9]}
  - {<<: *side, normal: [0, 1, 0], centre_m: [0, 0.95, 0.9]}
  - {<<: *side, normal: [0, -1, 0], centre_m: [0, -0.95, 0.9]}
  - {<<: *side, area_m2: 3.0, normal: [0, 0, 1], centre_m: [0, 0, 4.5]}
  - {<<: *side, area_m2: 3.0, normal: [0, 0, -1], centre_m: [0, 0, -2.0]}
  - &paddles {area_m2: 10.5, normal: [0, 1, 0], centre_m: [0, 0.95, 0.9], specular: 0.15, diffuse: 0.05}
  - {<<: *paddles, normal: [0, -1, 0]}

flex_modes:  # the paddles; the report gives only that they are above 1 Hz
  - {frequency_hz: 1.1, coupling_sqrt_kg_m2: [0, 0, 7]}
  - {frequency_hz: 1.8, coupling_sqrt_kg_m2: [0, 8, 0]}

gyros:  # tables 5-8 to 5-10
  IRU-X: &gyro
    axis: [1, 0, 0]
    narrow: {pulse_arcsec: 0.16, limit_deg_s: 0.32}
    wide: {pulse_arcsec: 1.6, limit_deg_s: 3.2}
    # These two are fitted to the noise-equivalent angles: 2″ peak to peak in a minute, 2.5″ in an hour.
    angle_noise_arcsec: 0.27
    angle_walk_deg_sqrt_h: 1.0e-4
    bias_walk_deg_h_sqrt_h: 6.7e-4  # 0.001°/h in 8000 s
    bias_sigma_deg_h: 0.033  # as delivered: the filter starts with no calibration
    scale_sigma_percent: 0.025  # stability and linearity together
    alignment_sigma_arcsec: 20  # assumed
  IRU-Y: {<<: *gyro, axis: [0, 1, 0]}
  IRU-Z: {<<: *gyro, axis: [0, 0, 1]}
  IRU-S1: {<<: *gyro, axis: [1, 1, 1]}
  IRU-S2: {<<: *gyro, axis: [0.3420201, -0.3971313, 0.8516507], wide: null}

star_trackers:  # table 5-7
  STT-A: &tracker
    z_axis: [0.7071068, -0.5, 0.5]  # 60° from +Z; the azimuth is assumed, for heads 90° apart
    x_axis: [0, 0, 1]  # assumed
    field_deg: [9.8, 5.0]
    magnitudes: [2.0, 6.5]
    period_s: 2
    latency_s: 0.5  # assumed
    window_deg: 0.08
    blend_arcsec: 70  # assumed: two pixels
    track_noise_arcsec: 2.33  # 7.0″ (3σ), the figure for the faintest star
    acquire_noise_arcsec: 6.6  # 19.8″, without the centroid correction
    magnitude_noise: 0.1  # assumed
    false_stars_per_frame: 0.3  # assumed
    sun_keep_out_deg: 48
    earth_keep_out_deg: 20  # assumed
    moon_keep_out_deg: 10  # assumed
    max_rate_deg_s: 0.05  # assumed
    match_tolerance_deg: 0.01  # eq. 4.100
    alignment_sigma_arcsec: 1.5  # assumed: what is left after calibration in orbit
  STT-B: {<<: *tracker, z_axis: [-0.7071068, -0.5, 0.5]}

sun_sensors:  # tables 5-4 and 5-5
  NSAS-A: &sun_sensor
    z_axis: [0, 1, 0]
    x_axis: [1, 0, 0]  # assumed
    half_field_deg: 50
    a: [74.24375, 1.050627, -39.27003, -2.784799, 32.55549, 4.389931, -22.01707, -3.984543, 7.329469, 1.530850]
    b: [74.24347, 0.9843506, -39.16546, -2.370831, 32.14696, 3.039257, -21.43140, -2.155437, 7.045041, 0.6686290]
    c: [0.02049895, -0.009697213]
    centre_px: [1041.309, 1045.893]
    noise_px: 0.03  # the resolution, which 5.3 gives as its upper bound
    bias_sigma_deg: 0.0167
  NSAS-B:
    <<: *sun_sensor
    a: [74.03947, 1.022511, -39.19425, -2.828624, 32.89515, 5.092193, -22.66562, -5.501377, 7.671501, 2.476434]
    b: [73.11408, 1.015550, -37.57935, -2.848448, 30.25976, 4.922320, -19.98436, -4.774833, 6.548040, 1.887037]
    c: [0.02765088, -0.01240108]
    centre_px: [1049.163, 1063.671]

magnetometers:  # table 5-11
  GAS:
    z_axis: [0, 0, 1]
    x_axis: [1, 0, 0]
    position_m: [0.6, -0.7, 1.8]  # assumed
    range_nt: 50000
    resolution_nt: 390
    noise_nt: 33
    bias_sigma_nt: 67
    scale_sigma_percent: 0.26  # the calibration error, 390 nT at full scale
    alignment_sigma_deg: 0.047  # for 0.2° (3σ) between two axes

wheels:  # table 5-13; 20° out of the XZ plane (5.7), with A-B and C-D the opposed pairs
  MW-A: &wheel
    axis: [0.6644630, 0.3420201, 0.6644630]
    inertia_kg_m2: 0.0734
    max_torque_nm: 0.06  # 2.0 A at 0.03 N m/A
    max_speed_rpm: 6500
    cutoff_speed_rpm: 7000
    lag_s: 0.02
    coulomb_friction_nm: 0.003
    viscous_friction_nm_s: 2.19e-5
    static_friction_nm: 0.018  # assumed: 600 mA. The table's 6000 mA is three times the full drive.
    static_imbalance_g_cm: 1.5  # assumed: the report gives none
    dynamic_imbalance_g_cm2: 40  # assumed
    position_m: [0.5, 0, -1.2]  # assumed
    tacho_clock_hz: 2.0e6  # assumed
    tacho_jitter_percent: 0.0033  # assumed: that of ASCA's wheels, table 5-12
    inertia_sigma_percent: 0.5
    torque_sigma_percent: 3.3
    friction_sigma_percent: 10  # assumed
    alignment_sigma_deg: 0.05  # assumed
  MW-B: {<<: *wheel, axis: [-0.6644630, 0.3420201, -0.6644630], position_m: [-0.5, 0, -1.2]}
  MW-C: {<<: *wheel, axis: [0.6644630, 0.3420201, -0.6644630], position_m: [0, 0.5, -1.2]}
  MW-D: {<<: *wheel, axis: [-0.6644630, 0.3420201, 0.6644630], position_m: [0, -0.5, -1.2]}

rods:  # table 5-15; positions are assumed
  MTQ-X: &rod
    axis: [1, 0, 0]
    position_m: [0, 0.8, -1.2]
    max_dipole_am2: 300
    linear_dipole_am2: 250
    unsaturated_dipole_am2: 301.4  # 1.1 A at 274 A m²/A
    windings: 2  # table 1-4: it survives one break. That half of the current remains is assumed.
    lag_s: 0.18  # a rise from 10 to 90% in 400 ms
    scale_sigma_percent: 10
  MTQ-Y: {<<: *rod, axis: [0, 1, 0], position_m: [-0.8, 0, -1.2]}
  MTQ-Z: {<<: *rod, axis: [0, 0, 1], position_m: [-0.6, 0.6, -0.6]}

flight:  # the gains are assumed: the report gives only a bandwidth of 0.1 Hz at most (2.1.4)
  sun_limit_deg: 30
  estimator:
    gyros: [IRU-X, IRU-Y, IRU-Z]
    bias_sigma_deg_h: 0.033
  # The range matters on three wheels, which cannot hold 40 N m s and must not run through zero.
  momentum: {bias_nms: 40, dipole_per_error: 150, horizon_s: 1800, wheel_range_rpm: [1400, 4900]}
  modes:  # 4.4.2 (2); `pointing` is the report's fine mode
    standby: {law: idle}
    coarse_1: {law: rate_damping, bandwidth_hz: 0.05, settled_rate_deg_s: 0.01, settled_wheel_error_rpm: 2}
    coarse_2: {law: profile_slew, bandwidth_hz: 0.05, max_rate_deg_s: 0.2, arrived_deg: 0.01}
    pointing: {law: fine_pointing, bandwidth_hz: 0.05, off_target_deg: 0.4}
    safe_hold:  # 4.5.2
      law: hybrid_spin
      pairs: [[MW-A, MW-B], [MW-C, MW-D]]
      gyros: [IRU-Y, IRU-S1, IRU-S2]
      sun_sensors: [NSAS-B, NSAS-A]
      spin_deg_s: 0.3136  # assumed: five turns an orbit, which is about half of the bias
    coarse_0: {law: despin, bandwidth_hz: 0.02}  # 4.3.2
  transitions:  # fig. 4-35
    - {from: [coarse_1, coarse_2, pointing], event: slew, to: coarse_1}
    - {from: [coarse_1, coarse_2], event: abort_slew, to: coarse_1}
    - {from: [coarse_1], event: settled, to: coarse_2}
    - {from: [coarse_2], event: arrived, to: pointing}
    - {from: [pointing], event: off_target, to: coarse_1}
    - {from: [coarse_0], event: balanced, to: coarse_1}
  safe_mode: safe_hold
  recovery_mode: coarse_0
  standby_computer: true
  fault_rules:  # 2.2.7 (2) names most of the checks; every limit is assumed
    wheel_speed: {check: wheel_speed, limit_rpm: 20, persistence_s: 3, response: safe_hold}
    gyro_parity: {check: gyro_parity, limit_deg_s: 0.01, persistence_s: 5, response: safe_hold, modes: &steered [coarse_0, coarse_1, coarse_2, pointing, safe_hold]}
    stale_link: {check: stale_link, sections: [gyros, wheels], persistence_s: 3, response: safe_hold, modes: *steered}
    stale_sensor: {check: stale_link, sections: [star_trackers, sun_sensors, magnetometers], persistence_s: 10, response: report, marks_failed: false}
    stuck_sensor: {check: stuck_output, sections: [star_trackers, sun_sensors], limit_s: 10, persistence_s: 1, response: report}
    stuck_magnetometer: {check: stuck_output, sections: [magnetometers], limit_s: 120, persistence_s: 1, response: report}
    sun_angle_mild: {check: rising_sun_angle, limit_deg: 32, persistence_s: 3, response: hold, modes: [coarse_2]}
    sun_angle: {check: sun_angle, limit_deg: 35, persistence_s: 5, response: safe_hold, modes: &observing [coarse_1, coarse_2, pointing]}
    measured_sun_angle: {check: measured_sun_angle, limit_deg: 40, persistence_s: 5, response: safe_hold, modes: *observing}
    sun_direction_mild: {check: sun_direction, limit_deg: 2, persistence_s: 5, response: hold, modes: *observing}
    sun_direction: {check: sun_direction, limit_deg: 5, persistence_s: 5, response: safe_hold, modes: *observing}
    momentum_direction: {check: momentum_direction, limit_deg: 25, persistence_s: 10, response: safe_hold, modes: *observing}
    momentum_size: {check: momentum_size, limit_nms: 15, persistence_s: 10, response: safe_hold, modes: *observing}
    momentum_rate: {check: momentum_rate, limit_nm: 0.05, persistence_s: 10, response: safe_hold, modes: *observing}
    software_watchdog: {check: software_watchdog, limit_s: 1, persistence_s: 2, response: switch_computer}
    hardware_watchdog: {check: hardware_watchdog, limit_s: 2, persistence_s: 1, response: switch_computer}
    memory_error: {check: memory_error, persistence_s: 1, response: switch_computer}
    memory_checksum: {check: memory_checksum, persistence_s: 2, response: switch_computer}
