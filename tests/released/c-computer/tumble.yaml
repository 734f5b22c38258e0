# For detumble.c, which sends no telemetry: only truth can be judged.
extends: astro-e/pointing
description: Damp a tumble of 0.3°/s, with a flight computer written in C
duration_s: 600
initial:
  mode: coarse_1
  rate_deg_s: [0.12, -0.1, 0.25]
  wheels_rpm: 1000
events: null
requirements:
  - {id: TUMBLING, signal: truth.rate_size_deg_s, to_s: 5, min: 0.25}
  - {id: DAMPED, signal: truth.rate_size_deg_s, from_s: 400, max: 0.005}
