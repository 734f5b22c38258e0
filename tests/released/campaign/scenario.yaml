extends: astro-e/wheel-monte-carlo
duration_s: 4
timeline:
  - {at_s: 2, fault: motor_off, device: MW-A}
requirements:
  - {id: POWER, signal: truth.sun_angle_deg, max: 30}
  - {id: SINKING, signal: truth.altitude_km, change_over_s: 2, min: -1}
campaign:
  vary:
    timeline.0.at_s: {uniform: [1, 3]}
