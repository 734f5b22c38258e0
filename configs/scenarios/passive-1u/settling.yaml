description: From a 10°/s tumble until the magnet follows the field
spacecraft: passive-1u
epoch: 2026-03-20T12:00:00Z
duration_s: 43200
orbit: {altitude_km: 500, inclination_deg: 51.6, raan_deg: 0}
initial:
  attitude: {quaternion: [0.5, -0.5, 0.1, 0.7]}
  attitude_known: false
  rate_deg_s: [6, -6, 5.3]
requirements:
  - {id: FIELD, signal: truth.magnet_angle_deg, from_s: 36000, max: 20}
  - {id: BATTERY, signal: truth.charge_percent, min: 50}
campaign:
  runs: 30
  vary_is_inherited: false
  vary:
    epoch: {dates: [2026-01-01, 2027-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    initial.attitude: {attitudes_within_deg: 180}
    initial.rate_deg_s: {any_direction: [10, 10]}
    spacecraft.residual_dipole_am2: {any_direction: [0.002, 0.002]}
