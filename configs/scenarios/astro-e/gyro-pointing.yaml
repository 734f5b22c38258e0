# Test 7 of ISAS Report 121, 6.3.
extends: astro-e/pointing
description: Hold the attitude on the gyros alone, with no star or Sun update
duration_s: 3000
initial: {knowledge_error_deg: [0, 0, 0]}
timeline:
  - {at_s: 0, command: disable, function: star_updates}
  - {at_s: 0, command: disable, function: sun_updates}
events: null
requirements:  # table 2-2's stability; the attitude itself drifts with the gyros' bias
  - &stable {id: STABLE-X, signal: truth.pointing_error_arcmin.x, from_s: 300, change_over_s: 4, measure: three_sigma, max: 0.3}
  - {<<: *stable, id: STABLE-Y, signal: truth.pointing_error_arcmin.y}
  - {<<: *stable, id: STABLE-Z, signal: truth.pointing_error_arcmin.z, max: 3.0}
  - {id: NO-STARS, signal: flight.stars_tracked.STT-A, max: 0}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [2005-01-01, 2006-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [61, 119]}}
