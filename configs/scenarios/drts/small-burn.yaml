# Ogawa et al., table 1: the 20 N burn that made up for the third.
extends: drts/apogee-burn
description: The coarse filter, which knows no plan, sees a burn of 20 N
spacecraft: drts
duration_s: 660
tracking: {burn: {duration_s: 360, force_n: 20, low_thrust_percent: 90}}
timeline:
  - {at_s: 120, command: set_mode, mode: small_burn, settings: {duration_s: 3600}}
  - {at_s: 480, command: set_mode, mode: hold}
requirements:
  - {id: NOT-BEFORE, signal: ground.burning, to_s: 120, equals: 0}
  - {id: SEEN, signal: ground.burning, from_s: 120, within_s: 120, equals: 1}
  - {id: SIZE, signal: ground.thrust_n.coarse, from_s: 240, to_s: 480, measure: mean, min: 18, max: 22}
  - {id: NOT-AFTER, signal: ground.burning, from_s: 600, equals: 0}
  - {id: NO-ALARM, signal: ground.alarm, equals: none}
campaign:
  vary_is_inherited: false
  vary:
    initial.knowledge_error_deg: {any_direction: [0, 0.25]}
    orbit.latitude_argument_deg: {uniform: [-3, 0]}
    orbit.raan_deg: {uniform: [172, 178]}
