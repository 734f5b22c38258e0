extends: astro-e/pointing
description: Enter safe-hold by command with the Sun 25° off, and stay there for three days
tags: [long]
duration_s: 259800
initial:
  attitude: {ra_deg: 115, dec_deg: 0}
timeline:
  - {at_s: 600, command: safe_hold}
events: null
requirements:
  - {id: MODE, signal: flight.mode, from_s: 600, equals: safe_hold}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
  - {id: POWER, signal: truth.sun_angle_deg, max: 30}
  - {id: MOMENTUM, signal: truth.momentum_size_nms, min: 30, max: 50}
  - {id: SPIN, signal: truth.rate_deg_s.y, from_s: 12000, min: 0.25, max: 0.38}
  - {id: COASTED, signal: truth.wheel_speed_rpm.MW-C, from_s: 12000, measure: peak, max: 1}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [2005-01-01, 2006-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [61, 119]}}
