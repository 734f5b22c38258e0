extends: asca/pointing
description: Three orbits with a slew; `hil campaign` tries every fault on it
duration_s: 17300
timeline:  # the slew brings out faults that do nothing while the body is at rest
  - &slew {at_s: 2400, command: slew, to: {ra_deg: 83.63, dec_deg: 22.01}}
events: null
requirements:
  - {id: NO-FALSE-ALARM, signal: flight.alarms, to_s: 1199, max: 0}
  - {id: POWER-SAFE, signal: truth.sun_angle_deg, from_s: 12700, max: 30}
campaign:
  each_fault:
    at_s: 1200
    devices: [IRU-Z, STT-A, NSAS, GAS, RW-C, MTQ-Y, computer, environment]
  cases:
    RW-A motor_off: {timeline: [*slew, {at_s: 1200, fault: motor_off, device: RW-A}]}
    IRU-X stuck_output: {timeline: [*slew, {at_s: 1200, fault: stuck_output, device: IRU-X}]}
    computer three bits: {timeline: [*slew, {at_s: 1200, fault: memory_corruption, bits: 3}]}
    # Safe-hold leans on boxes that observation can do without.
    SSAS-SA off in safe-hold: {timeline: [&safe {at_s: 300, command: safe_hold}, {at_s: 1200, fault: power_off, device: SSAS-SA}]}
    RW-C motor off in safe-hold: {timeline: [*safe, {at_s: 4500, fault: motor_off, device: RW-C}]}
    one winding of MTQ-Y in safe-hold: {timeline: [*safe, {at_s: 1200, fault: open_circuit, device: MTQ-Y, windings: 1}]}
  may_fail: [GAS *, MTQ-*, SSAS-*]  # these have no spare (table 1-3), beyond a rod's second winding
  peaks: [truth.sun_angle_deg]
  finals: [truth.sun_angle_deg, flight.mode]
