description: A flat 140 kg satellite, with boxes unlike the CubeSat's and no star tracker
extends: cubesat/commissioning
duration_s: 16000
orbit: {altitude_km: 620, inclination_deg: 55}
ground: {uploads_orbit: true}
spacecraft:
  extends: cubesat
  mass_kg: 140
  inertia_kg_m2: [[19, 1.1, -0.6], [1.1, 9, 0.4], [-0.6, 0.4, 14]]
  residual_dipole_am2: [0.3, 0.2, -0.4]
  surfaces: [{area_m2: 2, normal: [-1, 0, 0], centre_m: [-0.3, 0.1, 0]}, {area_m2: 2, normal: [1, 0, 0], centre_m: [0.3, 0.1, 0]}]
  flex_modes: [{frequency_hz: 1.2, coupling_sqrt_kg_m2: [0, 0.8, 0.5]}]
  attitude_trackers: null
  gps_receivers: null
  coarse_sun_sensors: null
  sun_sensors:
    A: {z_axis: [-1, 0.1, 0], x_axis: [0, 0, 1], half_field_deg: 60, noise_px: 0.1, bias_sigma_deg: 0.1}
    B: {z_axis: [0, -1, 0.3], x_axis: [1, 0, 0], half_field_deg: 60, noise_px: 0.1, bias_sigma_deg: 0.1}
  magnetometers: {MAG: {z_axis: [1, 2, 0], x_axis: [0, 0, 1], position_m: [0, 1.5, 0], bias_sigma_nt: 100, alignment_sigma_deg: 0.1}}
  gyros:
    GYRO-X: null
    GYRO-Y: null
    GYRO-Z: null
    G1: &gyro {axis: [1, 1, 0], narrow: {pulse_arcsec: 1, limit_deg_s: 30}, angle_walk_deg_sqrt_h: 0.02, bias_sigma_deg_h: 1, bias_walk_deg_h_sqrt_h: 0.1}
    G2: {<<: *gyro, axis: [0, 1, 1]}
    G3: {<<: *gyro, axis: [1, 0, 1]}
    G4: {<<: *gyro, axis: [1, -1, 1]}
  wheels:  # five with tachometers, which pass through zero
    RW-1: null
    RW-2: null
    RW-3: null
    RW-4: null
    W1: &wheel {axis: [1, 0, 0.3], inertia_kg_m2: 0.003, max_torque_nm: 0.025, max_speed_rpm: 5000, lag_s: 0.02, coulomb_friction_nm: 5e-4, static_friction_nm: 7e-4, viscous_friction_nm_s: 3e-6, friction_sigma_percent: 10, torque_sigma_percent: 3}
    W2: {<<: *wheel, axis: [0.3, 1, 0]}
    W3: {<<: *wheel, axis: [0, 0.3, 1]}
    W4: {<<: *wheel, axis: [1, -1, 1]}
    W5: {<<: *wheel, axis: [-1, -1, 1]}
  rods:
    MTQ-X: &rod {axis: [1, 1, 0], position_m: [0, -0.3, 0], max_dipole_am2: 30}
    MTQ-Y: {<<: *rod, axis: [-1, 1, 0]}
    MTQ-Z: {<<: *rod, axis: [0, 0.5, 1]}
    MTQ-S: {<<: *rod, axis: [1, -1, 1]}
  flight:
    estimator: {gyros: [G1, G2, G3, G4], field_sigma_deg: 0.7}
    modes:
      sun: {axis: [-1, 0, 0], bandwidth_hz: 0.03}
      nadir: {axis: [0, 1, 0], ahead_axis: [0, 0, -1], bandwidth_hz: 0.03}
requirements:
  - {id: DETUMBLE, signal: truth.rate_size_deg_s, within_s: 8000, max: 1}
  - {id: SUN, signal: truth.to_sun_deg.x, after: lit, from_s: 1200, before: leaving_sun, min: 177}
  - {id: NADIR, signal: truth.to_nadir_deg.y, after: leaving_sun, from_s: 900, max: 2}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
