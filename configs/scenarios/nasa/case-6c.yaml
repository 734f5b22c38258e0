extends: nasa/case-2
description: "NASA's check case 6C: a burn that changes the orbit's plane"
spacecraft:
  mass_kg: 1000
  inertia_kg_m2: [[500, 0, 0], [0, 12250, 0], [0, 0, 12250]]
  propellant_kg: 1
  thrusters:  # NASA's mass stays the same, hence the specific impulse
    F: {direction: [0, -1, 0], position_m: [0, 0, 0], force_n: 29000, specific_impulse_s: 1.0e+12}
initial:
  attitude: {quaternion: [0.690533130241567, -0.6348755833018082, 0.29996759358457065, -0.1735408671323669]}
timeline:
  - {at_s: 1000, until_s: 1093, fault: stuck_open, device: F}  # the times are inferred from NASA's orbit
requirements:
  - {id: POSITION-X, signal: truth.position_m.x, from_s: 28800, min: 3766003.8927, max: 3766004.4527}
  - {id: POSITION-Y, signal: truth.position_m.y, from_s: 28800, min: -5980524.9303, max: -5980524.3703}
  - {id: POSITION-Z, signal: truth.position_m.z, from_s: 28800, min: -335358.2661, max: -335357.7061}
  - {id: ATTITUDE-X, signal: truth.attitude.x, from_s: 28800, min: -0.73500245, max: -0.73498245}
  - {id: ATTITUDE-Y, signal: truth.attitude.y, from_s: 28800, min: 0.41168239, max: 0.41170239}
  - {id: ATTITUDE-Z, signal: truth.attitude.z, from_s: 28800, min: 0.16309323, max: 0.16311323}
  - {id: ATTITUDE-W, signal: truth.attitude.w, from_s: 28800, min: 0.51350028, max: 0.51352028}
