# Every value is assumed. Each wing is 60 kg and 6 m long, on a hinge 1.2 m out along Y.
description: An apogee burn with a tank off the axis, slosh, and wings that flap and follow the Sun
spacecraft:
  extends: drts
  tanks:
    MAIN: {positions_m: [[0.05, 0, -0.3]], gas_m3: 0.6, radius_m: 0.77, lateral_slosh: {hanging: [0.3, 0, -1]}}
  arrays:
    NORTH: &array {axis: [0, 1, 0], normal: [0, 0, 1], inertia_kg_m2: [[180, 0, 0], [0, 40, 0], [0, 0, 220]]}
    SOUTH: *array
  flex_modes:
    - &flap {frequency_hz: 0.4, coupling_sqrt_kg_m2: [34.9, 0, 0], translation_sqrt_kg: [0, 0, 6.7], turns_with: NORTH}
    - {<<: *flap, frequency_hz: 0.41, coupling_sqrt_kg_m2: [-34.9, 0, 0], turns_with: SOUTH}
  inertia_kg_m2: [[6500, 5, 10], [5, 5000, -8], [10, -8, 6200]]
  surfaces:
    - &cells {area_m2: 17, normal: [0, 0, 1], centre_m: [0, 4.2, 0], specular: 0.15, diffuse: 0.05, turns_with: NORTH}
    - {<<: *cells, centre_m: [0, -4.2, 0], turns_with: SOUTH}
epoch: 2002-09-11T03:00:00Z
duration_s: 900
orbit: {perigee_km: 450, apogee_km: 35786, inclination_deg: 28.5, raan_deg: 175, perigee_argument_deg: 180}
initial: {mode: hold, attitude: {quaternion: [0, 0, 0, 1]}}
timeline:
  - {at_s: 60, command: set_mode, mode: apogee_burn, settings: {duration_s: 600}}
requirements:
  - {id: BURNT, signal: truth.propellant_kg, from_s: 900, max: 1220}
  - {id: STEERED, signal: truth.pointing_error_arcmin, across: [0, 0, 1], from_s: 60, to_s: 660, measure: peak, max: 60}
  - {id: POWER, signal: truth.array_sun_angle_deg.NORTH, max: 20}
campaign:
  vary_is_inherited: false
  vary:
    initial.knowledge_error_deg: {any_direction: [0, 0.25]}
    spacecraft.tanks.MAIN.positions_m.0.0: {uniform: [-0.05, 0.05]}
    spacecraft.flex_modes.0.frequency_hz: {uniform: [0.3, 0.5]}
