description: Spin at 5 rpm after separation, and damp the nutation with the thrusters
spacecraft: astro-e-launch
epoch: 2005-03-20T12:00:00Z
duration_s: 900
orbit: {perigee_km: 250, apogee_km: 550, inclination_deg: 31.1, perigee_argument_deg: -20, latitude_argument_deg: -20}
initial:  # table 4-5: +Z is along the velocity at apogee, and 110° from the Sun
  mode: standby
  attitude: {ra_deg: 247.0, dec_deg: -29.03}
  attitude_known: false
  rate_deg_s: [0.8, 0, 30]
  wheels_rpm: 0
  stowed: [paddles, EOB]
timeline:
  - {at_s: 120, command: set_mode, mode: rcs_nutation}
requirements:
  - {id: NUTATED, signal: truth.nutation_deg, to_s: 120, min: 3}
  - {id: DAMPED, signal: truth.nutation_deg, from_s: 600, max: 1}
  - {id: ENDED, signal: flight.mode, from_s: 600, equals: standby}
  - {id: SPIN-KNOWN, signal: flight.spin_rpm, from_s: 600, min: 4.9, max: 5.1}
campaign:
  vary_is_inherited: false
  vary:
    initial.rate_deg_s.0: {uniform: [0.7, 1.1]}
    initial.rate_deg_s.1: {uniform: [-0.5, 0.5]}
    initial.attitude: {attitudes_within_deg: 5}
    environment.f107_sfu: {uniform: [70, 220]}
