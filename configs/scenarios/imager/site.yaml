description: Turn to a site and follow it through a pass, with every wheel away from zero
spacecraft: imager
epoch: 2026-06-01T00:00:00Z
duration_s: 900
orbit: {altitude_km: 600, inclination_deg: 97.6, raan_deg: 47}
initial: {mode: nadir, attitude: {hill_deg: [0, 0, 0]}, rate_deg_s: [0.3, -0.3, 0.3]}
timeline:
  - {at_s: 300, command: point_at, latitude_deg: 42.9, longitude_deg: 145.6}
requirements:
  - {id: SITE, text: The camera shall be within 150″ of the site., signal: truth.to_site_deg.z, from_s: 480, max: 0.04166}
  - {id: RW-1, signal: truth.wheel_speed_rpm.RW-1, min: 300}
  - {id: RW-2, signal: truth.wheel_speed_rpm.RW-2, max: -300}
  - {id: RW-3, signal: truth.wheel_speed_rpm.RW-3, min: 300}
  - {id: RW-4, signal: truth.wheel_speed_rpm.RW-4, max: -300}
