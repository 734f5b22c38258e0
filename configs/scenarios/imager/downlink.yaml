extends: imager/site
description: Plan a ground station's pass, and hold the antenna on it
duration_s: 1400
ground:
  stations:
    KUSHIRO: &station {latitude_deg: 42.9, longitude_deg: 145.6, mask_deg: 10}
timeline:
  - {at_s: 10, command: plan_pass, mode: downlink, <<: *station}
requirements:
  - {id: ANTENNA, signal: truth.pointing_error_arcmin, across: [0, 0, 1], while: {signal: truth.elevation_deg.KUSHIRO, min: 10}, measure: ape, max: 10}
  - {id: MODE, signal: flight.mode, while: {signal: truth.elevation_deg.KUSHIRO, min: 10}, equals: downlink}
  - {id: NADIR, signal: truth.to_nadir_deg.z, from_s: 1300, max: 0.05}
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
