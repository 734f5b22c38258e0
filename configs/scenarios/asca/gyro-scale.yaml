# ISAS Report 121, 7.5 (1). The size of the change, and the ground's delay, are assumed.
extends: asca/pointing
description: IRU-S1's scale factor changes, a slew misses its target, and the ground turns to IRU-S2
duration_s: 16000
spacecraft: {flight: {estimator: {gyros: [IRU-X, IRU-Y, IRU-S1]}}}  # IRU-Z is kept for safe-hold
initial:
  attitude: {ra_deg: 83.63, dec_deg: 22.01}
timeline:
  - {at_s: 300, fault: scale_change, device: IRU-S1, change_percent: -2}
  - {at_s: 3000, command: slew, to: {axis: [0, 1, 0], angle_deg: 30}}
  - {at_s: 5000, command: select_gyros, gyros: [IRU-X, IRU-Y, IRU-S2]}
  - {at_s: 9000, command: slew, to: {axis: [0, 1, 0], angle_deg: -30}}
events:
  on_target: null
  star_a: null
  both_stars: null
  missed: {signal: flight.mode, from_s: 3001, equals: pointing}
  returned: {signal: flight.mode, from_s: 9001, equals: pointing}
requirements:
  - {id: HIDDEN-AT-REST, signal: truth.pointing_error_arcmin.z, from_s: 300, to_s: 3000, measure: peak, max: 10}
  # S1 feels 1/√3 of a turn about Y, and Z is √3 S1 − X − Y: so 2% of 30°, or 36′, goes into Z.
  - {id: MISSES, signal: truth.pointing_error_arcmin, across: [0, 1, 0], after: missed, to_s: 0, measure: peak, min: 28, max: 44}
  - {id: ARRIVES-ON-S2, signal: truth.pointing_error_arcmin, across: [0, 1, 0], after: returned, to_s: 0, measure: peak, max: 6}
  - &settles {id: SETTLE-X, signal: truth.pointing_error_arcmin.x, after: returned, settles_within_s: 5760, min: -1, max: 1}
  - {<<: *settles, id: SETTLE-Y, signal: truth.pointing_error_arcmin.y}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [1994-01-01, 1995-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [80, 100]}}
