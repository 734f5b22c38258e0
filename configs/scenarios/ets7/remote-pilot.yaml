# Kawano et al. 2003, the third flight. The paper gives the ranges; the delay, the pilot and the
# limits are assumed.
extends: ets7/separation
description: A pilot on the ground, 6 s behind, flies from 2 m out to 12 m, and back in to 6 m
duration_s: 1400
spacecraft:
  flight:
    modes:
      remote: {law: piloted, turn_time_s: 15}
    transitions:
      - {from: [separation], event: arrived, to: departure}
      - {from: [departure], event: arrived, to: hold}
      - {from: [remote], event: hold, to: hold}
      - {from: [avoidance], event: done, to: drift}
    fault_rules:
      corridor_mild: &piloted {modes: [remote]}
      lost_target_mild: *piloted
      corridor: &near {modes: [separation, departure, hold, remote]}
      lost_target: *near
      stale_gyro: *near
timeline:
  - {at_s: 120, command: set_mode, mode: separation}
  - {at_s: 250, command: set_mode, mode: remote}
  - {at_s: 260, command: pilot, to_m: [12, 0, 0], delay_s: 6}
  - {at_s: 900, command: pilot, to_m: [6, 0, 0], delay_s: 6}
events: null
requirements:
  - {id: NO-CONTACT, signal: truth.clearance_m, min: 0}
  - {id: CORRIDOR, signal: truth.off_axis, from_s: 120, max: 0.05}
  - {id: PILOTED, signal: flight.mode, from_s: 250, equals: remote}
  - {id: FROM-2, signal: truth.range_m, from_s: 250, to_s: 260, min: 1.7, max: 2.3}
  - {id: STOPS-AT-12, signal: truth.range_m, from_s: 750, to_s: 900, min: 11.7, max: 12.3}
  - {id: STOPS-AT-6, signal: truth.range_m, from_s: 1250, min: 5.7, max: 6.3}
  - {id: NO-OVERSHOOT, signal: truth.range_m, from_s: 900, min: 5.7}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
campaign:
  vary:
    timeline.2.delay_s: {uniform: [4, 10]}
    timeline.3.delay_s: {uniform: [4, 10]}
