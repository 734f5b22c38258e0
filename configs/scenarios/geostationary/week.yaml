description: A week on the nadir, while the thrusters unload what sunlight winds up
spacecraft: geostationary
epoch: 2026-03-17T00:00:00Z
duration_s: 604800
orbit: {altitude_km: 35786, inclination_deg: 0.05, raan_deg: 90}
initial: {attitude: {hill_deg: [0, 0, 0]}, rate_deg_s: [0.05, -0.05, 0.05]}
requirements:
  - {id: NADIR, signal: truth.to_nadir_deg.z, from_s: 900, max: 0.05}
  - {id: MOMENTUM, signal: truth.momentum_size_nms, max: 1.2}
  - {id: BATTERY, signal: truth.charge_percent, min: 50}
campaign:
  runs: 30
  vary_is_inherited: false
  vary:
    epoch: {dates: [2026-01-01, 2027-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    initial.rate_deg_s: {any_direction: [0.087, 0.087]}
    spacecraft.residual_dipole_am2: {any_direction: [1.2, 1.2]}
