# `hil run scenarios/sun.yaml` runs this one. Add --console to watch it.
extends: ../software.yaml
description: Turn the solar panel to the Sun
spacecraft: ../spacecraft.yaml
epoch: 2026-06-01T00:00:00Z
duration_s: 600
orbit: {altitude_km: 500, inclination_deg: 97.4, raan_deg: 160}  # always in sunlight
initial:
  attitude: {quaternion: [0.5, -0.5, 0.1, 0.7]}
  rate_deg_s: [0.5, -0.5, 0.5]
requirements:  # `hil list signals scenarios/sun.yaml` shows what can be judged
  - {id: SUN, signal: truth.sun_angle_deg, from_s: 300, max: 20}  # the cells also see the Earth
  - {id: STILL, signal: truth.rate_size_deg_s, from_s: 300, max: 0.3}
