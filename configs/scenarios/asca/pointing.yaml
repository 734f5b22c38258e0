description: Slew 20° to the Crab Nebula, given in B1950, and observe it for two orbits
spacecraft: asca
epoch: 1993-03-20T12:00:00Z
duration_s: 14000
orbit: {perigee_km: 520, apogee_km: 620, inclination_deg: 31.1}
initial:
  mode: pointing
  attitude: {ra_deg: 100, dec_deg: 35}
  knowledge_error_deg: [0.08, 0, 0]
timeline:
  - {at_s: 600, command: slew, to: {ra_b1950_deg: 82.88, dec_b1950_deg: 21.98}}
events:
  on_target: {signal: flight.mode, from_s: 601, to_s: 1800, equals: pointing}
  star_a: {signal: flight.stars_tracked.STT-A, min: 1, after: on_target}
  both_stars: {signal: flight.stars_tracked.STT-B, min: 1, after: star_a}
# Table 2-1. One star fixes two axes, so it counts from ten minutes after each head has had its own.
requirements:
  - &settled {id: POINT-X, signal: truth.pointing_error_arcmin.x, after: both_stars, from_s: 600, measure: three_sigma, max: 1}
  - {<<: *settled, id: POINT-Y, signal: truth.pointing_error_arcmin.y}
  - {<<: *settled, id: POINT-Z, signal: truth.pointing_error_arcmin.z, max: 10}
  - {<<: *settled, id: KNOW-X, signal: truth.knowledge_error_arcmin.x, max: 0.3}
  - {<<: *settled, id: KNOW-Y, signal: truth.knowledge_error_arcmin.y, max: 0.3}
  - {<<: *settled, id: KNOW-Z, signal: truth.knowledge_error_arcmin.z, max: 3}
  - {<<: *settled, id: STABLE-X, signal: truth.pointing_error_arcmin.x, change_over_s: 32, max: 0.2}
  - {<<: *settled, id: STABLE-Y, signal: truth.pointing_error_arcmin.y, change_over_s: 32, max: 0.2}
  - {<<: *settled, id: STABLE-Z, signal: truth.pointing_error_arcmin.z, change_over_s: 32, max: 2}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
  - {id: POWER, signal: truth.sun_angle_deg, max: 30}
  - {id: MOMENTUM, signal: truth.momentum_size_nms, min: 6, max: 9}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [1994-01-01, 1995-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [85, 95]}}  # from here, the way to any target keeps the Sun limit
    timeline.0.to: {sky: {sun_angle_deg: [61, 119]}}
    initial.knowledge_error_deg: {any_direction: [0, 0.08]}
