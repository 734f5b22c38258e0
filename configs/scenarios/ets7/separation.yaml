extends: ets7/rendezvous
description: Let go of the target, back off to 2 m, and depart to 150 m
duration_s: 2800
target:
  chaser_position_m: [0.532, 0, 0]
  is_captured: true
initial: {mode: docked}
timeline:
  - {at_s: 120, command: set_mode, mode: separation}
events:
  parted: {signal: flight.mode, equals: hold}
requirements:
  - {id: NO-CONTACT, signal: truth.clearance_m, min: 0}
  - {id: CORRIDOR, signal: truth.off_axis, from_s: 120, max: 0.05}
  - {id: PARTED, signal: truth.range_m, after: parted, min: 145, max: 155}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
campaign:
  vary:  # that of ets7/rendezvous, but it starts docked
    target.chaser_position_m.0: null
    target.chaser_position_m.1: null
    target.chaser_position_m.2: null
