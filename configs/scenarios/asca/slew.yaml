# The slew rate and the settling time of ISAS Report 121, table 2-1.
extends: asca/pointing
description: Slew 30° at 0.2°/s or more, and settle within an orbit
duration_s: 8000
initial:
  attitude: {ra_deg: 83.63, dec_deg: 22.01}
timeline:
  - {at_s: 600, command: slew, to: {axis: [1, 1, 1], angle_deg: 30}}
events: {star_a: null, both_stars: null}
requirements:
  # The mean of half a minute, so that the overshoot at the start cannot meet it.
  - {id: SLEW-RATE, signal: truth.rate_size_deg_s, from_s: 640, to_s: 670, measure: mean, min: 0.2}
  - &settles {id: SETTLE-X, signal: truth.pointing_error_arcmin.x, after: on_target, settles_within_s: 5760, min: -1, max: 1}
  - {<<: *settles, id: SETTLE-Y, signal: truth.pointing_error_arcmin.y}
  - {<<: *settles, id: SETTLE-Z, signal: truth.pointing_error_arcmin.z, min: -10, max: 10}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
  - {id: POWER, signal: truth.sun_angle_deg, max: 30}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [1994-01-01, 1995-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [70, 94]}}  # so that the slew keeps the Sun limit
    initial.knowledge_error_deg: {any_direction: [0, 0.08]}
