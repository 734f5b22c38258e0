extends: astro-e/pointing
description: Hold the Crab for five minutes with a STIM300 in place of IRU-X, emulated or real
duration_s: 300
spacecraft:
  gyros:  # the flight software must know how noisy its gyro is
    IRU-X: {angle_noise_arcsec: 0, angle_walk_deg_sqrt_h: 0.15, bias_walk_deg_h_sqrt_h: 1.5, bias_sigma_deg_h: 2}
  flight:
    estimator: {bias_sigma_deg_h: 2}
    modes: {pointing: {bandwidth_hz: 0.08}}  # the body follows the gyro's walk until this loop undoes it
orbit: {latitude_argument_deg: 50}  # both trackers are clear of the Earth
initial:
  knowledge_error_deg: [0, 0, 0]
events: null
# This gyro's angle walks by 0.2′ between two star frames, so table 2-2's 0.3′ (3σ) is out of reach.
requirements:
  - &held {id: HOLD-X, signal: truth.pointing_error_arcmin.x, from_s: 60, measure: three_sigma, max: 2}
  - {<<: *held, id: HOLD-Y, signal: truth.pointing_error_arcmin.y}
  - {<<: *held, id: HOLD-Z, signal: truth.pointing_error_arcmin.z}
  - {id: MODE, signal: flight.mode, equals: pointing}
campaign:
  vary_is_inherited: false
  vary:
    orbit.latitude_argument_deg: {uniform: [45, 55]}
    initial.knowledge_error_deg: {any_direction: [0, 0.02]}
    environment.f107_sfu: {uniform: [70, 220]}
