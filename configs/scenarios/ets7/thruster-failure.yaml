extends: ets7/rendezvous
description: Lose a thruster about 35 m out, as the third flight did, and dock without it
duration_s: 3000
target:
  chaser_position_m: [250, 5, -8]
timeline:
  - {at_s: 200, command: approach}
  - {at_s: 1230, fault: no_thrust, device: ZM1}
requirements:
  - include: ets7/rendezvous
  - {id: ISOLATES, signal: flight.failed.ZM1, after: fault, within_s: 120, equals: 1}
  - {id: ONE-ALARM, signal: flight.alarms, max: 1}
campaign:
  vary:  # that of ets7/rendezvous, but it starts where the relative approach ends
    target.chaser_position_m.0: {normal: 5}
    target.chaser_position_m.1: {normal: 3}
    target.chaser_position_m.2: {normal: 3}
