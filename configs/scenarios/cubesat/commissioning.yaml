description: From a 10°/s tumble, with no attitude or orbit, through Sun pointing to nadir pointing
spacecraft: cubesat
epoch: 2026-06-01T00:00:00Z
duration_s: 14000
orbit: {altitude_km: 500, inclination_deg: 97.4, raan_deg: 47}
ground: {uploads_orbit: false}
initial:
  mode: detumble
  attitude: {quaternion: [0.5, -0.5, 0.1, 0.7]}
  attitude_known: false
  rate_deg_s: [6, -6, 5.3]
events:
  detumbled: {signal: flight.mode, equals: sun}
  lit: {signal: truth.sunlit, after: detumbled, min: 1}  # for scenarios that extend this one
  leaving_sun: {signal: flight.mode, equals: nadir}
requirements:
  - {id: DETUMBLE, signal: truth.rate_size_deg_s, within_s: 5700, max: 1}
  - {id: SUN, signal: truth.sun_angle_deg, after: detumbled, from_s: 900, before: leaving_sun, max: 10}
  - {id: NADIR, signal: truth.to_nadir_deg.z, after: leaving_sun, from_s: 600, max: 0.2}
  - {id: MODE, signal: flight.mode, after: leaving_sun, equals: nadir}
  - {id: MOMENTUM, signal: truth.momentum_size_nms, after: leaving_sun, max: 0.005}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [2026-01-01, 2027-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {attitudes_within_deg: 180}
    initial.rate_deg_s: {any_direction: [10, 10]}
