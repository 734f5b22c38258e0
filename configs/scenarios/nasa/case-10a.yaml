extends: nasa/case-2
description: "NASA's check case 10A: a cylinder swings in the gravity gradient"
spacecraft:
  mass_kg: 1000
  inertia_kg_m2: [[500, 0, 0], [0, 12250, 0], [0, 0, 12250]]
environment: {disturbances: [gravity_gradient]}
initial:
  attitude: {quaternion: [0.3013397571377722, -0.5879739300516263, 0.6902769524808207, 0.2949554834573937]}
  rate_deg_s: [-0.0011343966796723878, -0.06498954225249198, 0]
requirements:
  - {id: POSITION-X, signal: truth.position_m.x, from_s: 28800, min: -1024266.3512, max: -1024265.7912}
  - {id: POSITION-Y, signal: truth.position_m.y, from_s: 28800, min: -6151091.5960, max: -6151091.0360}
  - {id: POSITION-Z, signal: truth.position_m.z, from_s: 28800, min: 2599978.8553, max: 2599979.4153}
  - {id: ATTITUDE-X, signal: truth.attitude.x, from_s: 28800, min: -0.65442459, max: -0.65440459}
  - {id: ATTITUDE-Y, signal: truth.attitude.y, from_s: 28800, min: 0.72854889, max: 0.72856889}
  - {id: ATTITUDE-Z, signal: truth.attitude.z, from_s: 28800, min: -0.18548538, max: -0.18546538}
  - {id: ATTITUDE-W, signal: truth.attitude.w, from_s: 28800, min: -0.08089490, max: -0.08087490}
