extends: scenarios/nadir.yaml
description: Turn to the Sun with my own law
spacecraft:
  flight:
    modes:
      my_sun: {law: my_sun, frequency_rad_s: 0.05}
initial: {mode: my_sun}
requirements:
  - {id: BELIEVED, signal: flight.sun_error_deg.my_sun, from_s: 300, measure: rms, max: 2}
  - {id: REAL, signal: truth.sun_angle_deg, from_s: 300, max: 20}
