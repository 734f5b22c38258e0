extends: astro-e/separation
description: The rocket leaves +Z 25° from its plan, and the on-board check refuses the first burn
duration_s: 3300
initial:
  attitude: {ra_deg: 275.5, dec_deg: -29.03}
timeline:
  - {at_s: 120, command: set_mode, mode: rcs_nutation}
  - {upload_s: 0, at_s: 2470, command: set_mode, mode: spin_burn, settings: {duration_s: 620, least_rpm: 2, least_sun_deg: 100, most_sun_deg: 120}}
requirements:
  - {id: INHIBITED, signal: flight.burns_inhibited, from_s: 2471, equals: 1}
  - {id: NO-BURN, signal: truth.impulse_ns.A1, max: 0}
campaign:
  vary_is_inherited: false
  vary:
    initial.rate_deg_s.0: {uniform: [0.7, 1.1]}
    initial.rate_deg_s.1: {uniform: [-0.5, 0.5]}
    initial.attitude: {attitudes_within_deg: 5}
    environment.f107_sfu: {uniform: [70, 220]}
