extends: rods-3u/sun
description: From a 10°/s tumble to the nadir, on rods alone
duration_s: 30000
spacecraft:
  flight:
    transitions:
      - {from: [detumble], event: settled, to: nadir}
requirements:
  - {id: NADIR, signal: truth.to_nadir_deg.z, from_s: 18500, max: 20}
