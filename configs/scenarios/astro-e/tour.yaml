extends: astro-e/pointing
description: Ten orbits and eight long slews, with no fault and so no alarm
tags: [long]
duration_s: 57400
timeline:
  - {at_s: 1800, command: slew, to: {ra_deg: 83.87, dec_deg: -69.27}}
  - {at_s: 8000, command: slew, to: {ra_deg: 116.1, dec_deg: 28.0}}
  - {at_s: 15000, command: slew, to: {ra_deg: 266.4, dec_deg: -29.0}}
  - {at_s: 22000, command: slew, to: {ra_deg: 244.98, dec_deg: -15.64}}
  - {at_s: 29000, command: slew, to: {ra_deg: 100.0, dec_deg: 60.0}}
  - {at_s: 36000, command: slew, to: {ra_deg: 83.63, dec_deg: 22.01}}
  - {at_s: 43000, command: slew, to: {ra_deg: 299.6, dec_deg: 35.2}}
  - {at_s: 50000, command: slew, to: {ra_deg: 83.87, dec_deg: -69.27}}
events: null
requirements:
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
  - {id: ALL-ACCEPTED, signal: flight.commands_rejected, max: 0}
  - {id: ARRIVED, signal: flight.mode, from_s: 54000, equals: pointing}
  - {id: POWER, signal: truth.sun_angle_deg, max: 30}
campaign:
  vary_is_inherited: false
  vary:
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
