description: A program that speaks only its boxes' protocols damps a tumble, in real time
spacecraft: cubesat
epoch: 2026-06-01T00:00:00Z
duration_s: 20
orbit: {altitude_km: 500, inclination_deg: 97.4, raan_deg: 160}
initial:
  attitude: {quaternion: [0.5, -0.5, 0.1, 0.7]}
  rate_deg_s: [2, -2, 1.5]
requirements:
  - {id: STILL, signal: truth.rate_size_deg_s, from_s: 15, max: 0.2}
