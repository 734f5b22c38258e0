# Test 4 of ISAS Report 121, 6.3.
extends: astro-e/sun-search
description: From a slow spin square to the Sun, find it with two wheels, and bring the momentum round by the rods
duration_s: 20000
initial:
  attitude: {ra_deg: 270, dec_deg: -29}
  rate_deg_s: [0, 0, 2.8]
timeline:
  - {at_s: 60, command: set_mode, mode: wheel_acquisition_1}
events:
  found: {equals: sun_pointing}
requirements:
  - {id: STOPPED, signal: flight.mode, within_s: 7200, equals: wheel_acquisition_2}
  - {id: SUN, signal: truth.sun_angle_deg, after: found, from_s: 600, max: 3}
  - {id: MOMENTUM-SUN, signal: truth.momentum_sun_angle_deg, from_s: 19000, max: 5}
  - {id: MOMENTUM-SIZE, signal: truth.momentum_size_nms, from_s: 19000, min: 35, max: 45}
  - {id: NO-THRUST, signal: truth.propellant_kg, min: 100}
campaign:
  vary_is_inherited: false
  vary:
    initial.attitude: {attitudes_within_deg: 10}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
