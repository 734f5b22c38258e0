extends: rods-3u/sun
description: The same with no gyro; the attitude and the rate come from the field and the Sun
spacecraft: {gyros: null}
requirements:
  - {id: SUN, signal: truth.sun_angle_deg, from_s: 11000, while: {signal: truth.sunlit, min: 1}, measure: mean, max: 20}
  - {id: KNOWLEDGE, signal: truth.knowledge_error_size_deg, from_s: 11000, while: {signal: truth.sunlit, min: 1}, measure: rms, max: 5}
campaign:
  runs: 30
  vary_is_inherited: false
  vary:
    epoch: {dates: [2026-01-01, 2027-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    initial.attitude: {attitudes_within_deg: 180}
    initial.rate_deg_s: {any_direction: [10, 10]}
    spacecraft.residual_dipole_am2: {any_direction: [0.004, 0.004]}
