extends: imager/site
description: Scan a strip that lies across the ground track
duration_s: 700
timeline:
  - at_s: 450
    command: scan
    start: {latitude_deg: 38, longitude_deg: 146}
    end: {latitude_deg: 39, longitude_deg: 147.5}
    start_s: 600
    duration_s: 60
requirements:
  - {id: STRIP, signal: truth.to_site_deg.z, from_s: 600, to_s: 660, max: 0.04166}
  - {id: YAW, signal: truth.pointing_error_arcmin.z, from_s: 600, to_s: 660, measure: peak, max: 5}
campaign:
  runs: 30
  vary_is_inherited: false
  vary:
    epoch:  # each month, by day. At dusk the site can lie in the cone about the Sun.
      choice: [
        2026-01-21T01:00:00Z, 2026-02-21T04:00:00Z, 2026-03-21T00:00:00Z, 2026-04-21T05:00:00Z,
        2026-05-21T02:00:00Z, 2026-06-21T06:00:00Z, 2026-07-21T00:00:00Z, 2026-08-21T03:00:00Z,
        2026-09-21T05:00:00Z, 2026-10-21T01:00:00Z, 2026-11-21T03:00:00Z, 2026-12-21T02:00:00Z,
      ]
    orbit.node_longitude_deg: {uniform: [154, 162]}  # the site is up to 350 km off the track
    initial.rate_deg_s: {any_direction: [0.5, 0.5]}
    spacecraft.residual_dipole_am2: {any_direction: [0.27, 0.27]}
