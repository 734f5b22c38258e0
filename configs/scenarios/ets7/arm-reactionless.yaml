# Yoshida et al. 2002, 3.3. A is the pose at zero angles, B is over the grapple fixture, and C is
# 0.35 m above B. Unlike the flight, it also goes from B to C from point to point.
extends: ets7/arm-inertial
description: Raise the hand by 0.35 m without turning the base, and then from point to point
duration_s: 1000
initial: {mode: arm_feedback, joints_deg: [0, 0, 0, 0, 0, 0]}
timeline:
  - {at_s: 10, command: plan_arm_joints, to_deg: &B [31.63, 21.43, -8.80, 77.36, 0, 68.63]}
  - {at_s: 390, command: plan_arm_reactionless, by_m: [0, 0, 0.35], speed_m_s: 0.015}
  - {at_s: 490, command: plan_arm_reactionless, by_m: [0, 0, -0.35], speed_m_s: 0.0075}
  - {at_s: 590, command: plan_arm_joints, to_deg: [30.8, 28.3, -54.3, 120.5, 2.0, 100.8], rate_deg_s: 1.95}
  - {at_s: 690, command: plan_arm_joints, to_deg: *B}
  - {at_s: 890, command: plan_arm_line, by_m: [0, 0, 0.35], speed_m_s: 0.015}
requirements: []
