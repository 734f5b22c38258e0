# Test 3 of ISAS Report 121, 6.3.
extends: astro-e/sun-search
description: From a slow spin with the Sun on +Z, find the Sun by thrusters and hand over to the wheels
duration_s: 6000
initial:
  rate_deg_s: [0, 0, 2.4]
timeline:
  - {at_s: 60, command: set_mode, mode: rcs_acquisition_0}
events:
  found: {equals: sun_pointing}
requirements:
  - {id: HIDDEN, signal: flight.sun_present.NSAS-A, to_s: 60, equals: 0}
  - {id: IN-TIME, signal: flight.mode, within_s: 3600, equals: sun_pointing}
  - {id: SUN, signal: truth.sun_angle_deg, after: found, max: 3}
  - {id: BIAS, signal: truth.momentum_size_nms, after: found, min: 35, max: 45}
  - {id: PROPELLANT, signal: truth.propellant_kg, min: 99}
campaign:
  vary_is_inherited: false
  vary:
    initial.attitude: {attitudes_within_deg: 20}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    initial.rate_deg_s.2: {uniform: [1.8, 3]}
