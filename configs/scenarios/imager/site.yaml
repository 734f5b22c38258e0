description: Turn to a site and follow it through a pass, with every wheel away from zero
spacecraft: imager
epoch: 2026-06-01T00:00:00Z
duration_s: 900
orbit: {altitude_km: 600, inclination_deg: 97.6, node_longitude_deg: 158}
initial: {mode: nadir, attitude: {hill_deg: [0, 0, 0]}, rate_deg_s: [0.3, -0.3, 0.3]}
timeline:
  - {at_s: 300, command: point_at, latitude_deg: 42.9, longitude_deg: 145.6}
requirements:
  - {id: SITE, text: The camera shall be within 150″ of the site., signal: truth.to_site_deg.z, from_s: 480, max: 0.04166}
  - {id: RW-1, signal: truth.wheel_speed_rpm.RW-1, min: 300}
  - {id: RW-2, signal: truth.wheel_speed_rpm.RW-2, max: -300}
  - {id: RW-3, signal: truth.wheel_speed_rpm.RW-3, min: 300}
  - {id: RW-4, signal: truth.wheel_speed_rpm.RW-4, max: -300}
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
