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
