# Every value is assumed: they are typical of data sheets, and of no one product.
description: A passive 1U CubeSat; a permanent magnet and hysteresis rods
mass_kg: 1.2
inertia_kg_m2: [[0.002, 0.00002, 0], [0.00002, 0.0021, -0.00003], [0, -0.00003, 0.0023]]
inertia_sigma_percent: 3
residual_dipole_am2: [0.001, -0.001, 0.0015]
surfaces:
  - {area_m2: 0.01, normal: [1, 0, 0], centre_m: [0.05, 0, 0.004], cells_w: 2.1}
  - {area_m2: 0.01, normal: [-1, 0, 0], centre_m: [-0.05, 0, 0.004], cells_w: 2.1}
  - {area_m2: 0.01, normal: [0, 1, 0], centre_m: [0, 0.05, 0.004], cells_w: 2.1}
  - {area_m2: 0.01, normal: [0, -1, 0], centre_m: [0, -0.05, 0.004], cells_w: 2.1}
  - {area_m2: 0.01, normal: [0, 0, 1], centre_m: [0, 0, 0.054], cells_w: 2.1}
  - {area_m2: 0.01, normal: [0, 0, -1], centre_m: [0, 0, -0.046], cells_w: 2.1}
power: {battery_wh: 10, platform_w: 0.7}

# On the axis of greatest inertia. On the least, a spin about the field can hold it 50° off.
magnets:
  MAGNET: {axis: [0, 0, 1], dipole_am2: 0.5, scale_sigma_percent: 5, alignment_sigma_deg: 1}

# Real rods differ tenfold in their loss, and the time to settle with them. Measure yours.
hysteresis_rods:
  HYST-X: &rod {axis: [1, 0, 0], volume_cm3: 0.2, coercivity_a_m: 2, remanence_t: 0.01, saturation_t: 0.1, scale_sigma_percent: 10, alignment_sigma_deg: 1}
  HYST-Y: {<<: *rod, axis: [0, 1, 0]}

flight:
  modes:
    passive: {law: idle}
