extends: rods-3u/sun
description: From a 10°/s tumble to the nadir, on rods alone
duration_s: 30000
spacecraft:
  flight:
    transitions:
      - {from: [detumble], event: settled, to: nadir}
requirements:
  - {id: NADIR, signal: truth.to_nadir_deg.z, from_s: 18500, max: 20}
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
