extends: astro-e/pointing
description: Five orbits with a slew; `hil campaign` tries every fault on it
duration_s: 28700
timeline:  # the slew brings out faults that do nothing while the body is at rest
  - &slew {at_s: 2400, command: slew, to: {ra_deg: 110, dec_deg: -30}}
events: null
requirements:
  - {id: NO-FALSE-ALARM, signal: flight.alarms, to_s: 1199, max: 0}
  - {id: POWER-SAFE, signal: truth.sun_angle_deg, from_s: 12700, max: 30}
campaign:
  each_fault:
    at_s: 1200
    devices: [IRU-X, IRU-Y, IRU-S1, STT-A, NSAS-A, GAS, MW-A, MTQ-X, computer, environment]
    links: [MW-C]
  cases:
    computer one bit: {timeline: [*slew, {at_s: 1200, fault: memory_corruption, bits: 1}]}
    computer three bits: {timeline: [*slew, {at_s: 1200, fault: memory_corruption, bits: 3}]}
    computer hung monitor: {timeline: [*slew, {at_s: 1200, fault: hung_task, task: monitor}]}
    MW-D runaway downward: {timeline: [*slew, {at_s: 1200, fault: runaway, device: MW-D, drive: -1}]}
    MW-B seizure in the slew: {timeline: [*slew, {at_s: 2700, fault: seizure, device: MW-B}]}
    # Safe-hold leans on boxes that observation can do without.
    IRU-Y stuck in safe-hold: {timeline: [&safe {at_s: 300, command: safe_hold}, {at_s: 9000, fault: stuck_output, device: IRU-Y}]}
    NSAS-B stuck in safe-hold: {timeline: [*safe, {at_s: 1200, fault: stuck_output, device: NSAS-B}]}
    MW-A motor off in safe-hold: {timeline: [*safe, {at_s: 4500, fault: motor_off, device: MW-A}]}
    GAS off in safe-hold: {timeline: [*safe, {at_s: 1200, fault: power_off, device: GAS}]}
    MTQ-Y open in safe-hold: {timeline: [*safe, {at_s: 1200, fault: open_circuit, device: MTQ-Y}]}
    MTQ-Y reversed in safe-hold: {timeline: [*safe, {at_s: 1200, fault: reversed_polarity, device: MTQ-Y}]}
    one winding of MTQ-X: {timeline: [*slew, {at_s: 1200, fault: open_circuit, device: MTQ-X, windings: 1}]}
    one winding of MTQ-Y in safe-hold: {timeline: [*safe, {at_s: 1200, fault: open_circuit, device: MTQ-Y, windings: 1}]}
  may_fail: [GAS *, MTQ-*]  # these have no spare, beyond a rod's second winding
  peaks: [truth.sun_angle_deg]
  finals: [truth.sun_angle_deg, flight.mode]
