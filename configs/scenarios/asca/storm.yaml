# ISAS Report 121, chapter 8. The altitude and the storm's size are assumed.
extends: asca/pointing
description: July 2000; a magnetic storm thickens the air, and the momentum outgrows safe-hold
epoch: 2000-07-15T12:00:00Z
tags: [long]
duration_s: 45000
orbit: {altitude_km: 420, inclination_deg: 31.1}
environment: {f107_sfu: 210}
initial:
  attitude: {ra_deg: 200, dec_deg: -20}
timeline:
  - {at_s: 8000, fault: density_storm, factor: 10}
events:
  safe_hold: {signal: flight.mode, equals: safe_hold}
  on_target: null
  star_a: null
  both_stars: null
requirements:
  - {id: QUIET-BEFORE, signal: flight.alarms, before: fault, max: 0}
  - {id: SAFE-HOLD, signal: flight.mode, after: fault, within_s: 8000, equals: safe_hold}
  - {id: SUN-LOST, signal: truth.sun_angle_deg, after: safe_hold, within_s: 36000, min: 90}
campaign:
  vary_is_inherited: false
  vary:
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    timeline.0.at_s: {uniform: [7000, 9000]}
