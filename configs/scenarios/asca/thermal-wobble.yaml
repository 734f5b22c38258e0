# ISAS Report 121, 7.5 (2).
extends: asca/pointing
description: Sunlight bends the trackers' legs by 0.015°, and the attitude follows once an orbit
duration_s: 20000
spacecraft:
  star_trackers:
    STT-A: {thermal_nod_deg: 0.015}
    STT-B: {thermal_nod_deg: 0.015}
requirements:  # 0.015° is 0.9′. The filter smooths it, and misses what happens behind the Earth.
  - {id: WOBBLES, signal: truth.pointing_error_arcmin.z, from_s: 8500, change_over_s: 2870, measure: peak, min: 0.45, max: 1.1}
  - {id: STABLE-Z, signal: truth.pointing_error_arcmin.z, from_s: 8500, change_over_s: 32, measure: three_sigma, max: 2}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
campaign:
  vary_is_inherited: false
  vary:
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
