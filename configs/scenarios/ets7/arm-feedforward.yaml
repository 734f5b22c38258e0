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
requirements: []
