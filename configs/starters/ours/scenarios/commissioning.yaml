# `hil run scenarios/commissioning.yaml` runs this one. Add --console to watch it.
description: From a tumble, through Sun pointing, to nadir pointing
spacecraft: ../spacecraft.yaml
epoch: 2026-06-01T00:00:00Z
duration_s: 9000
orbit: {altitude_km: 500, inclination_deg: 97.4, raan_deg: 47}
initial:
  mode: detumble
  attitude: {quaternion: [0, 0, 0, 1]}
  attitude_known: false
  rate_deg_s: [3, -3, 2]
events:  # named moments, from which a requirement's window can count
  turning_down: {signal: flight.mode, equals: nadir}
requirements:  # `hil list signals scenarios/commissioning.yaml` shows what can be judged
  - {id: DETUMBLE, signal: truth.rate_size_deg_s, within_s: 5700, max: 1}
  - {id: NADIR, signal: truth.to_nadir_deg.z, after: turning_down, from_s: 600, max: 0.2}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
