# Yoshida et al. 2002, 3.5: 0.2 m along X at 0.006 m/s and back, under each control in turn.
extends: ets7/arm-inertial
description: The same 0.2 m move under feedback, momentum feed-forward and an offset target
duration_s: 1300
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
requirements:  # of the pitch in each move out: as the arm starts, and as the base swings back
  - &pitch {id: FEEDBACK-START, signal: truth.base_turn_deg.y, from_s: 101, to_s: 299, min: -0.5}
  - {id: FEEDBACK-SWING, signal: truth.base_turn_deg.y, from_s: 150, to_s: 299, measure: peak, min: 0.1, max: 0.4}
  - {<<: *pitch, id: MOMENTUM-START, from_s: 501, to_s: 699, min: -0.12}
  - {id: MOMENTUM-SWING, signal: truth.base_turn_deg.y, from_s: 501, to_s: 699, max: 0.15}
  - {<<: *pitch, id: OFFSET-START, from_s: 901, to_s: 1099}
  - {id: OFFSET-SWING, signal: truth.base_turn_deg.y, from_s: 901, to_s: 1099, max: 0.06}
  - {id: ALL-MOVED, signal: flight.commands_rejected, max: 0}
