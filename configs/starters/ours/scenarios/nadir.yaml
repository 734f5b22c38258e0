extends: commissioning.yaml  # mappings merge, lists are replaced, and null removes a key
description: Hold the nadir for ten minutes
duration_s: 600
initial: {mode: nadir, attitude: {hill_deg: [0, 0, 0]}, attitude_known: true, rate_deg_s: [0, 0, 0]}
events: null
requirements:
  - {id: NADIR, signal: truth.to_nadir_deg.z, from_s: 30, max: 0.2}
