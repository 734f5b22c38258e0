# Test 11 of ISAS Report 121, 6.3.
extends: astro-e/pointing
description: Two orbits at an attitude where the gravity gradient builds up most; the wheels stay near their bias
duration_s: 11500
initial:
  attitude: {ra_deg: 270, dec_deg: 14}  # 45° from the orbit's pole
requirements:
  - &held {id: POINT-X, signal: truth.pointing_error_arcmin.x, after: first_star, from_s: 600, measure: three_sigma, max: 0.3}
  - {<<: *held, id: POINT-Y, signal: truth.pointing_error_arcmin.y}
  - &speed {id: MW-A, signal: truth.wheel_speed_rpm.MW-A, min: 3000, max: 4600}
  - {<<: *speed, id: MW-B, signal: truth.wheel_speed_rpm.MW-B}
  - {<<: *speed, id: MW-C, signal: truth.wheel_speed_rpm.MW-C}
  - {<<: *speed, id: MW-D, signal: truth.wheel_speed_rpm.MW-D}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [2005-01-01, 2006-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [85, 95]}}  # the wheels are at their bias only with the Sun near +Y
