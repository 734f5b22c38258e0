extends: astro-e/pointing
description: A wheel's motor dies; `hil campaign` varies which, when, and the surroundings
duration_s: 1500
timeline:
  - {at_s: 600, fault: motor_off, device: MW-A}
events: null
requirements:
  - {id: NO-FALSE-ALARM, signal: flight.alarms, before: fault, max: 0}
  - {id: SAFE, signal: flight.mode, after: fault, within_s: 120, equals: safe_hold}
  - {id: POWER, signal: truth.sun_angle_deg, max: 30}
campaign:
  vary:
    timeline.0.at_s: {uniform: [100, 900]}
    timeline.0.device: {choice: [MW-A, MW-B, MW-C, MW-D]}
    initial.attitude.ra_deg: {uniform: [70, 110]}
    environment.f107_sfu: {normal_percent: 15}
