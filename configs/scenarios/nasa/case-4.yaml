extends: nasa/case-2
description: "NASA's check case 4: the pull of the Sun and the Moon"
environment: {sun_and_moon: true}
requirements:
  - {id: POSITION-X, signal: truth.position_m.x, from_s: 28800, min: -1024259.8950, max: -1024259.3350}
  - {id: POSITION-Y, signal: truth.position_m.y, from_s: 28800, min: -6151102.4027, max: -6151101.8427}
  - {id: POSITION-Z, signal: truth.position_m.z, from_s: 28800, min: 2599955.7033, max: 2599956.2633}
