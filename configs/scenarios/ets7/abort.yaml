extends: ets7/thruster-failure
description: Lose the radar in final approach, hold, make the avoidance burn, and drift for six orbits
tags: [long]
duration_s: 36000
timeline:
  - {at_s: 200, command: approach}
  - {at_s: 1400, fault: power_off, device: RVR}
events:
  avoiding: {signal: flight.mode, equals: avoidance}
  clear: {signal: truth.range_m, after: avoiding, min: 200}
requirements:
  - {id: CORRIDOR, signal: truth.off_axis, after: closing, before: avoiding, max: 0.05}
  - {id: HOLDS, signal: flight.mode, after: fault, within_s: 15, equals: hold}
  - {id: AVOIDS, signal: flight.mode, after: fault, within_s: 60, equals: avoidance}
  - {id: NO-CONTACT, signal: truth.clearance_m, min: 0}
  - {id: LEAVES, signal: truth.range_m, after: avoiding, within_s: 5740, min: 200}
  - {id: STAYS-AWAY, signal: truth.range_m, after: clear, min: 200}
