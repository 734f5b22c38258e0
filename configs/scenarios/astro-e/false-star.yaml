extends: astro-e/pointing
description: The hit of asca/false-star; the second spot in the window gives it away, and observation goes on
duration_s: 11500
timeline:
  - {at_s: 1200, fault: radiation_hit, device: STT-A, offset_arcsec: 120}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [2005-01-01, 2006-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [61, 119]}}
    timeline.0.at_s: {uniform: [600, 6000]}
    timeline.0.device: {choice: [STT-A, STT-B]}
    timeline.0.offset_arcsec: {uniform: [60, 140]}
