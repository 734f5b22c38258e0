extends: nadir.yaml
description: A wheel runs away; turn to the Sun on the other three
duration_s: 900
timeline:  # `hil list faults` shows them all
  - {at_s: 100, fault: runaway, device: RW-2}
requirements:
  - {id: SAFE, signal: flight.mode, after: fault, within_s: 10, equals: safe}
  - {id: CAUSE, signal: flight.first_cause_box, from_s: 200, equals: RW-2}
  - {id: POWER, signal: truth.sun_angle_deg, from_s: 700, max: 10}
