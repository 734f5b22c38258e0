# Test 8 of ISAS Report 121, 6.3. The Sun crosses from 25° on one side of +Y to 25° on the other.
extends: astro-e/pointing
description: Slew 50° about X, then observe for an orbit
duration_s: 8700
initial:
  attitude: {ra_deg: 115, dec_deg: 0}
timeline:
  - {at_s: 1800, command: slew, to: {axis: [1, 0, 0], angle_deg: -50}}
events:
  on_target: {from_s: 1801, to_s: 3000}  # every requirement fails if the slew takes over 20 minutes
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [2005-01-01, 2006-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [111, 119]}}  # so that the slew keeps the Sun limit
