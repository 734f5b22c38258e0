extends: sun.yaml  # mappings merge, lists are replaced, and null removes a key
description: Detumble with the rods, then find the Sun
duration_s: 6000
initial: {rate_deg_s: [3, -3, 2]}
events:  # named moments, from which a requirement's window can count
  calm: {signal: flight.mode, equals: SUN_POINTING, to_s: 5000}  # any later fails
requirements:
  - {id: DETUMBLE, signal: truth.rate_size_deg_s, within_s: 5000, max: 1.5}
  - {id: SUN, signal: truth.sun_angle_deg, after: calm, from_s: 400, max: 20}
