# NASA's field is GEM-T1 and ours EGM2008. The limits allow for that, as docs/validation.md explains.
extends: nasa/case-2
description: "NASA's check case 3B: gravity to degree and order 8"
environment: {gravity: {degree: 8}, sun_and_moon: false}
requirements:
  - {id: POSITION-X, signal: truth.position_m.x, from_s: 28800, min: -1255262.6738, max: -1255259.6738}
  - {id: POSITION-Y, signal: truth.position_m.y, from_s: 28800, min: -6089430.7113, max: -6089427.7113}
  - {id: POSITION-Z, signal: truth.position_m.z, from_s: 28800, min: 2656934.4660, max: 2656937.4660}
