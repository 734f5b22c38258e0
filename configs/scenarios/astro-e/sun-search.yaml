# Test 5 of ISAS Report 121, 6.3.
extends: astro-e/separation
description: With the Sun on +Z, precess until it is seen and square to the spin axis
duration_s: 6500
orbit: {altitude_km: 550, inclination_deg: 31.1, latitude_argument_deg: -90}
initial:
  attitude: {ra_deg: 0, dec_deg: 0}
  rate_deg_s: [0, 0, 30]
timeline:
  - {at_s: 60, command: set_mode, mode: sun_search}
events:
  found: {signal: flight.mode, from_s: 61, equals: standby}
requirements:
  - {id: HIDDEN, signal: flight.sun_present.NSAS-A, to_s: 60, equals: 0}
  - {id: SQUARE, signal: truth.to_sun_deg.z, after: found, min: 80, max: 100}
  - {id: NUTATION, signal: truth.nutation_deg, after: found, max: 1}
  - {id: PROPELLANT, signal: truth.propellant_kg, min: 99}
campaign:
  vary_is_inherited: false
  vary:
    initial.attitude: {attitudes_within_deg: 20}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
