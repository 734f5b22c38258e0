# Yoshida et al. 2002, 3.5: 0.2 m along X at 0.006 m/s and back, under each control in turn.
extends: ets7/arm-inertial
description: The same 0.2 m move under feedback, momentum feed-forward and an offset target
duration_s: 1300
spacecraft:  # These two are fitted, so that the controls rank as in flight: see docs/validation.md.
  wheels: {RW-Y: {max_torque_nm: 0.06}}
  flight: {modes: {arm_offset: {offset_time_s: 8}}}
initial: {mode: arm_feedback, joints_deg: [0, 0, 0, 0, 0, 0]}
timeline:
  - &out {at_s: 90, command: plan_arm_line, by_m: [0.2, 0, 0], speed_m_s: 0.006}
  - &back {at_s: 290, command: plan_arm_line, by_m: [-0.2, 0, 0], speed_m_s: 0.006}
  - {at_s: 480, command: set_mode, mode: arm_momentum}
  - {<<: *out, at_s: 490}
  - {<<: *back, at_s: 690}
  - {at_s: 880, command: set_mode, mode: arm_offset}
  - {<<: *out, at_s: 890}
  - {<<: *back, at_s: 1090}
requirements:  # The flight's pitch in each move out bounds ours. A test compares the three controls.
  - {id: FEEDBACK, signal: truth.base_turn_deg.y, from_s: 101, to_s: 299, min: -0.5, max: 0.4}
  - {id: MOMENTUM, signal: truth.base_turn_deg.y, from_s: 501, to_s: 699, min: -0.3, max: 0.4}
  - {id: OFFSET, signal: truth.base_turn_deg.y, from_s: 901, to_s: 1099, min: -0.5, max: 0.4}
  - &moved {id: FEEDBACK-MOVED, signal: truth.hand_position_m.x, from_s: 140, to_s: 299, min: 0.571, max: 0.573}
  - {<<: *moved, id: MOMENTUM-MOVED, from_s: 540, to_s: 699}
  - {<<: *moved, id: OFFSET-MOVED, from_s: 940, to_s: 1099}
  - {id: ALL-MOVED, signal: flight.commands_rejected, max: 0}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [1999-01-01, 2000-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.knowledge_error_deg: {any_direction: [0, 0.035]}
    initial.wheels_rpm: {uniform: [200, 1500]}
