extends: astro-e/bench
description: Four seconds with stars, a command, a damaged link and a fault
duration_s: 4
timeline:
  - {at_s: 0, fault: corrupt, device: GAS, probability: 0.2}
  - {at_s: 1, fault: memory_corruption, bits: 2, name: upset}
  - {at_s: 3, command: reset_filter}
requirements:
  - {id: POWER, signal: truth.sun_angle_deg, max: 30}
  - {id: SAFE, signal: flight.mode, after: upset, within_s: 2, equals: safe_hold}
