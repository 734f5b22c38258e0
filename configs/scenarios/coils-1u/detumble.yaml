description: From a 200°/s tumble to under 1°/s, on coils that are only on or off
spacecraft: coils-1u
epoch: 2026-03-20T12:00:00Z
duration_s: 17000
orbit: {altitude_km: 500, inclination_deg: 51.6, raan_deg: 0}
initial:
  attitude: {quaternion: [0.5, -0.5, 0.1, 0.7]}
  attitude_known: false
  rate_deg_s: [80, -100, 153.7]
requirements:
  - {id: DETUMBLE, signal: truth.rate_size_deg_s, from_s: 15000, max: 1}
  - {id: BATTERY, signal: truth.charge_percent, min: 50}
campaign:
  runs: 30
  vary_is_inherited: false
  vary:
    epoch: {dates: [2026-01-01, 2027-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    initial.attitude: {attitudes_within_deg: 180}
    initial.rate_deg_s: {any_direction: [200, 200]}
    spacecraft.residual_dipole_am2: {any_direction: [0.002, 0.002]}
