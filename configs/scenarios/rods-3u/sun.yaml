description: From a 10°/s tumble to a spin with the panel on the Sun, on rods alone
spacecraft: rods-3u
epoch: 2026-06-01T00:00:00Z
duration_s: 17000
orbit: {altitude_km: 550, inclination_deg: 97.6, raan_deg: 47}
initial:
  attitude: {quaternion: [0.5, -0.5, 0.1, 0.7]}
  attitude_known: false
  rate_deg_s: [6, -6, 5.3]
  charge_percent: 75
requirements:
  - {id: SUN, signal: truth.sun_angle_deg, from_s: 11000, while: {signal: truth.sunlit, min: 1}, measure: mean, max: 20}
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
    spacecraft.residual_dipole_am2: {any_direction: [0.004, 0.004]}
