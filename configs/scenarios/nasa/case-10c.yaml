extends: nasa/case-10a
description: "NASA's check case 10C: that cylinder, in an elliptical orbit"
orbit:
  position_m: [-4315967.74, 960356.2, 5167269.53]
  velocity_m_s: [129.091037, -7491.513855, 1452.515654]
initial:
  attitude: {quaternion: [0.3013397570548775, -0.5879739299692612, 0.6902769524985717, 0.29495548366472946]}
  rate_deg_s: [-0.0011221730566076445, -0.06428925135612398, 0]
requirements:
  - {id: POSITION-X, signal: truth.position_m.x, from_s: 28800, min: -1051399.1427, max: -1051398.5827}
  - {id: POSITION-Y, signal: truth.position_m.y, from_s: 28800, min: -6116651.3106, max: -6116650.7506}
  - {id: POSITION-Z, signal: truth.position_m.z, from_s: 28800, min: 2626347.0430, max: 2626347.6030}
  - {id: ATTITUDE-X, signal: truth.attitude.x, from_s: 28800, min: -0.64981364, max: -0.64979364}
  - {id: ATTITUDE-Y, signal: truth.attitude.y, from_s: 28800, min: 0.73044333, max: 0.73046333}
  - {id: ATTITUDE-Z, signal: truth.attitude.z, from_s: 28800, min: -0.19301110, max: -0.19299110}
  - {id: ATTITUDE-W, signal: truth.attitude.w, from_s: 28800, min: -0.08333914, max: -0.08331914}
