# Test 1 of ISAS Report 121, 6.3.
extends: astro-e/separation
description: Speed up the spin at each Sun pulse, then slow it by timed pulses
duration_s: 1500
timeline:
  - {at_s: 60, command: set_mode, mode: rcs_spin_rate, settings: {to_rpm: 5.5}}
  - {at_s: 500, command: set_mode, mode: rcs_spin_rate, settings: {to_rpm: 0, period_s: 3, pulses: 40, pulse_s: 1}}
  - {at_s: 700, command: set_mode, mode: rcs_spin_rate, settings: {to_rpm: 0.4, period_s: 4, pulse_s: 1}}
requirements:
  - {id: UP, signal: truth.spin_rpm, from_s: 450, to_s: 500, min: 5.45, max: 5.65}
  # 40 s of 5.24 N m on 811 kg m² is 2.47 rpm.
  - {id: COUNTED, signal: truth.spin_rpm, from_s: 650, to_s: 700, min: 2.8, max: 3.35}
  - {id: DOWN, signal: truth.spin_rpm, from_s: 1200, min: 0.3, max: 0.42}
campaign:
  vary_is_inherited: false
  vary:
    initial.rate_deg_s.0: {uniform: [0.7, 1.1]}
    initial.rate_deg_s.1: {uniform: [-0.5, 0.5]}
    initial.attitude: {attitudes_within_deg: 5}
    environment.f107_sfu: {uniform: [70, 220]}
