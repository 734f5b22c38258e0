# The orbital check cases of NASA/TM-2015-218675. Each limit lies around the state of NASA's simulation B
# at the end: 0.28 m on each axis, which is 0.5 m in all, and 1e-5 in each part of the quaternion.
# This attitude is that of case 8B, from simulation D.
description: "NASA's check cases 2 and 8B: a space station tumbles around a spherical Earth"
spacecraft:
  mass_kg: 400000
  inertia_kg_m2: [[1.02e+8, -6.96e+6, -5.48e+6], [-6.96e+6, 9.1e+7, 5.9e+5], [-5.48e+6, 5.9e+5, 1.64e+8]]
  flight: {modes: {idle: {law: idle}}}
epoch: 2007-11-20T00:00:00Z
duration_s: 28800
dispersions: false
orbit:
  position_m: [-4292653.41, 955168.47, 5139356.57]
  velocity_m_s: [109.649663, -7527.72649, 1484.521489]
environment: {gravity: point_mass, mu_m3_s2: 3.98600436e+14, disturbances: []}
initial:
  mode: idle
  attitude: {quaternion: [0.7173117043670278, -0.6140880728910786, 0.22864925090672153, -0.23681063652375567]}
  rate_deg_s: [0, -0.06499944198233777, 0]
requirements:
  - {id: POSITION-X, signal: truth.position_m.x, from_s: 28800, min: -1024266.3512, max: -1024265.7912}
  - {id: POSITION-Y, signal: truth.position_m.y, from_s: 28800, min: -6151091.5960, max: -6151091.0360}
  - {id: POSITION-Z, signal: truth.position_m.z, from_s: 28800, min: 2599978.8553, max: 2599979.4153}
  - {id: ATTITUDE-X, signal: truth.attitude.x, from_s: 28800, min: -0.55890025, max: -0.55888025}
  - {id: ATTITUDE-Y, signal: truth.attitude.y, from_s: 28800, min: 0.36481924, max: 0.36483924}
  - {id: ATTITUDE-Z, signal: truth.attitude.z, from_s: 28800, min: 0.65869257, max: 0.65871257}
  - {id: ATTITUDE-W, signal: truth.attitude.w, from_s: 28800, min: 0.34734031, max: 0.34736031}
