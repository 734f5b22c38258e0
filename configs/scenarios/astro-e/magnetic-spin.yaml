# Test 2 of ISAS Report 121, 6.3.
extends: astro-e/separation
description: Slow the spin with MTQ-X, speed it up and slow it with MTQ-Y, then damp the nutation with MTQ-Z
duration_s: 26000
orbit: {altitude_km: 550, inclination_deg: 31.1}
spacecraft:
  flight:
    modes:
      magnetic_spin_rate: {rods: [MTQ-X]}
      by_y: {law: magnetic_spin_rate, rods: [MTQ-Y]}
timeline:
  - {at_s: 60, command: set_mode, mode: magnetic_spin_rate, settings: {to_rpm: 4}}
  - {at_s: 3000, command: set_mode, mode: by_y, settings: {to_rpm: 6}}
  - {at_s: 6000, command: set_mode, mode: by_y, settings: {to_rpm: 4}}
  - {at_s: 9000, command: set_mode, mode: magnetic_nutation}
requirements:  # a rod of 300 A m² in 20 µT changes the spin by 0.13 rpm in 3,000 s
  - {id: X-DOWN, signal: truth.spin_rpm, from_s: 3000, to_s: 3000, change_over_s: 2900, max: -0.08}
  - {id: Y-UP, signal: truth.spin_rpm, from_s: 6000, to_s: 6000, change_over_s: 2900, min: 0.08}
  - {id: Y-DOWN, signal: truth.spin_rpm, from_s: 9000, to_s: 9000, change_over_s: 2900, max: -0.08}
  - {id: NUTATED, signal: truth.nutation_deg, to_s: 9000, min: 3}
  - {id: DAMPED, signal: truth.nutation_deg, from_s: 25500, max: 2}
campaign:
  vary_is_inherited: false
  vary:
    initial.rate_deg_s.0: {uniform: [0.7, 1.1]}
    initial.rate_deg_s.1: {uniform: [-0.5, 0.5]}
    initial.attitude: {attitudes_within_deg: 5}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
