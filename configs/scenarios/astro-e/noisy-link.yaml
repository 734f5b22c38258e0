extends: astro-e/pointing
description: Observe for an orbit while 1% of the frames on every box's link are corrupted
timeline:
  - {at_s: 0, fault: corrupt, device: boxes, probability: 0.01}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [2005-01-01, 2006-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [61, 119]}}
    initial.knowledge_error_deg: {any_direction: [0, 0.08]}
