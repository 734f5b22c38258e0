extends: astro-e/pointing
description: Lose a wheel, go to safe-hold, and return to the Crab on three wheels
tags: [long]
duration_s: 43000
timeline:
  - {at_s: 1200, fault: motor_off, device: MW-A}
  - {at_s: 14000, command: recover}
  - {at_s: 29000, command: upload_attitude}
  - {at_s: 30500, command: slew, to: {ra_deg: 83.63, dec_deg: 22.01}}
events:
  despinning: {signal: flight.mode, equals: coarse_0}
  at_rest: {signal: flight.mode, after: despinning, equals: pointing}
  on_target: {signal: flight.mode, from_s: 30501, equals: pointing}
  first_star: {signal: truth.stars_seen, min: 1, after: on_target}
requirements:
  - {id: SAFE, signal: flight.mode, after: fault, within_s: 120, equals: safe_hold}
  - {id: CAUSE, signal: flight.first_cause_box, after: despinning, equals: MW-A}
  - {id: ONE-ALARM, signal: flight.alarms, max: 1}
  - {id: ONE-COMMAND, signal: flight.mode, after: despinning, within_s: 14400, equals: pointing}
  - &settled {id: POINT-X, signal: truth.pointing_error_arcmin.x, after: first_star, from_s: 600, measure: three_sigma, max: 0.3}
  - {<<: *settled, id: POINT-Y, signal: truth.pointing_error_arcmin.y}
  - {<<: *settled, id: POINT-Z, signal: truth.pointing_error_arcmin.z, max: 3.0}
  - {id: MODE, signal: flight.mode, after: first_star, from_s: 600, equals: pointing}
  - {id: POWER, signal: truth.sun_angle_deg, max: 30}
campaign:
  vary_is_inherited: false
  vary:
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
