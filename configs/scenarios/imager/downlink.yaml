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
