extends: cubesat/commissioning
description: Follow a site on the ground through a pass
duration_s: 1200
initial: {mode: nadir, attitude: {hill_deg: [0, 0, 0]}, attitude_known: true, rate_deg_s: [0, 0, 0]}
timeline:
  - {at_s: 300, command: point_at, latitude_deg: 42.9, longitude_deg: 145.6}
events: null
requirements:
  - {id: SITE, signal: truth.to_site_deg.z, from_s: 480, to_s: 900, max: 0.3}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
campaign:
  vary_is_inherited: false
  vary:
    orbit.raan_deg: {uniform: [43, 51]}  # the site is up to 330 km further off the track
    environment.f107_sfu: {uniform: [70, 220]}
    initial.rate_deg_s: {any_direction: [0, 0.5]}
