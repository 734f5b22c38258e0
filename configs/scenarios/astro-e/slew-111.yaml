# Test 8 of ISAS Report 121, 6.3.
extends: astro-e/slew-x50
description: Slew 30° about (1, 1, 1), then observe for an orbit
initial:
  attitude: {ra_deg: 83.63, dec_deg: 22.01}
timeline:
  - {at_s: 1800, command: slew, to: {axis: [1, 1, 1], angle_deg: 30}}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [2005-01-01, 2006-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [70, 94]}}  # so that the slew keeps the Sun limit
