# After Ogawa et al., section 3.3.
extends: drts/apogee-burn
description: The propellant runs out half way through a burn
spacecraft: drts
duration_s: 900
tracking: {burn: {duration_s: 720}}
timeline:
  - {at_s: 120, command: set_mode, mode: apogee_burn, settings: {duration_s: 3600}}
  - {at_s: 480, fault: no_thrust, device: thrusters}
  - {at_s: 840, command: set_mode, mode: hold}
requirements:
  - {id: ALARM, signal: ground.alarm, after: fault, within_s: 30, equals: early_cutoff}
  - {id: NOT-BEFORE, signal: ground.alarm, before: fault, equals: none}
  - {id: POSITION, signal: truth.orbit_error_m.coarse, measure: peak, max: 2500, description: "The first guess is 870 m off, rms"}
  - {id: AXIS, signal: truth.semi_major_axis_error_km.coarse, after: fault, from_s: 30, measure: peak, max: 3.4}
campaign:
  vary_is_inherited: false
  vary:
    initial.knowledge_error_deg: {any_direction: [0, 0.25]}
    orbit.latitude_argument_deg: {uniform: [-3, 0]}
    orbit.raan_deg: {uniform: [172, 178]}
    timeline.1.at_s: {uniform: [300, 700]}
