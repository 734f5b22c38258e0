# ISAS Report 121, 7.5 (2). astro-e/false-star takes the same hit.
extends: asca/pointing
description: A radiation hit is taken for the guide star, and leads the attitude away into safe-hold
duration_s: 29000
initial:
  attitude: {ra_deg: 83.63, dec_deg: 22.01}
timeline:
  - {at_s: 1200, fault: radiation_hit, device: STT-A, offset_arcsec: 120}
events: null
requirements:
  - {id: QUIET-BEFORE, signal: flight.alarms, before: fault, max: 0}
  - {id: SAFE-HOLD, signal: flight.mode, after: fault, within_s: 27000, equals: safe_hold}
  - {id: POWER, signal: truth.sun_angle_deg, max: 35}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [1994-01-01, 1995-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [61, 119]}}
