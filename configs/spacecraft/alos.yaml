# Every value is assumed. It carries only what it needs to hold an attitude while it is tracked.
extends: drts
description: A 4 t Earth observer with a large solar wing, to be tracked through a relay
mass_kg: 4000
propellant_kg: 0
inertia_kg_m2: [[14000, 50, 100], [50, 12000, -80], [100, -80, 13000]]
surfaces:
  - &side {area_m2: 14, normal: [1, 0, 0], centre_m: [1.7, 0, 0.05], specular: 0.3, diffuse: 0.3}
  - {<<: *side, normal: [-1, 0, 0], centre_m: [-1.7, 0, 0.05]}
  - {<<: *side, normal: [0, 0, 1], centre_m: [0, 0, 2]}
  - {<<: *side, normal: [0, 0, -1], centre_m: [0, 0, -2]}
  - &wing {area_m2: 80, normal: [0, 1, 0], centre_m: [1, 0, 0], specular: 0.15, diffuse: 0.05}
  - {<<: *wing, normal: [0, -1, 0]}
thrusters: null
magnetometers:
  MAG: {z_axis: [0, 0, 1], x_axis: [1, 0, 0], position_m: [1.5, 1.5, 2], range_nt: 60000, resolution_nt: 30, noise_nt: 20}
rods:
  MTQ-X: &rod {axis: [1, 0, 0], position_m: [0, 0, -1.5], max_dipole_am2: 600}
  MTQ-Y: {<<: *rod, axis: [0, 1, 0]}
  MTQ-Z: {<<: *rod, axis: [0, 0, 1]}
flight:
  momentum: null
  modes: {apogee_burn: null, small_burn: null}
  transitions: []
