description: From a 10°/s tumble to the nadir, with one wheel and the rods
spacecraft: wheel-3u
epoch: 2026-06-01T00:00:00Z
duration_s: 20000
orbit: {altitude_km: 550, inclination_deg: 97.6, raan_deg: 47}
initial:
  attitude: {quaternion: [0.5, -0.5, 0.1, 0.7]}
  attitude_known: false
  rate_deg_s: [6, -6, 5.3]
requirements:
  - {id: NADIR, signal: truth.to_nadir_deg.z, from_s: 14000, max: 5}
