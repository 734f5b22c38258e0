description: Observe the Crab Nebula for one orbit, from a first estimate that is 0.08° off
spacecraft: astro-e
epoch: 2005-03-20T12:00:00Z
duration_s: 5740
orbit: {altitude_km: 550, inclination_deg: 31.1, raan_deg: 0, latitude_argument_deg: 0}
initial:
  mode: pointing
  attitude: {ra_deg: 83.63, dec_deg: 22.01}
  knowledge_error_deg: [0.08, 0, 0]  # as in test 6 of ISAS Report 121, 6.3
events:
  on_target: {signal: flight.mode, equals: pointing}
  first_star: {signal: truth.stars_seen, min: 1, after: on_target}
# Table 2-2, from ten minutes after the first star. Knowledge is held to table 2-4 on all three axes.
requirements:
  - &settled {id: POINT-X, signal: truth.pointing_error_arcmin.x, after: first_star, from_s: 600, measure: three_sigma, max: 0.3}
  - {<<: *settled, id: POINT-Y, signal: truth.pointing_error_arcmin.y}
  - {<<: *settled, id: POINT-Z, signal: truth.pointing_error_arcmin.z, max: 3.0}
  - {<<: *settled, id: KNOW-X, signal: truth.knowledge_error_arcmin.x, max: 0.23}
  - {<<: *settled, id: KNOW-Y, signal: truth.knowledge_error_arcmin.y, max: 0.23}
  - {<<: *settled, id: KNOW-Z, signal: truth.knowledge_error_arcmin.z, max: 0.23}
  - {<<: *settled, id: STABLE-X, signal: truth.pointing_error_arcmin.x, change_over_s: 4}
  - {<<: *settled, id: STABLE-Y, signal: truth.pointing_error_arcmin.y, change_over_s: 4}
  - {<<: *settled, id: STABLE-Z, signal: truth.pointing_error_arcmin.z, change_over_s: 4, max: 3.0}
  # A late start could hide in a long window's 3σ, so every sample must be inside the limit too.
  - {<<: *settled, id: SETTLE-X, signal: truth.pointing_error_arcmin.x, measure: peak}
  - {<<: *settled, id: SETTLE-Y, signal: truth.pointing_error_arcmin.y, measure: peak}
  - {<<: *settled, id: SETTLE-Z, signal: truth.pointing_error_arcmin.z, measure: peak, max: 3.0}
  - {id: MODE, signal: flight.mode, after: on_target, equals: pointing}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
  - {id: POWER, signal: truth.sun_angle_deg, max: 30}
  - {id: MOMENTUM-SUN, signal: truth.momentum_sun_angle_deg, from_s: 3600, max: 5}
  - {id: MOMENTUM-SIZE, signal: truth.momentum_size_nms, from_s: 3600, min: 35, max: 45}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [2005-01-01, 2006-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [61, 119]}}
    initial.knowledge_error_deg: {any_direction: [0, 0.08]}
