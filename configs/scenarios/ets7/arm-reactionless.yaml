# Yoshida et al. 2002, 3.3. A is the pose at zero angles, B is over the grapple fixture, and C is
# 0.35 m above B. Unlike the flight, it also goes from B to C from point to point, in the same time.
# The moves from B wait for the filter to find the yaw, whose first corrections turn the base too.
extends: ets7/arm-inertial
description: Raise the hand by 0.35 m without turning the base, and then from point to point
duration_s: 1800
initial: {mode: arm_feedback, joints_deg: [0, 0, 0, 0, 0, 0]}
timeline:
  - {at_s: 10, command: plan_arm_joints, to_deg: &B [31.63, 21.43, -8.80, 77.36, 0, 68.63]}
  - {at_s: 1190, command: plan_arm_reactionless, by_m: [0, 0, 0.35], speed_m_s: 0.015}
  - {at_s: 1290, command: plan_arm_reactionless, by_m: [0, 0, -0.35], speed_m_s: 0.0075}
  - {at_s: 1390, command: plan_arm_joints, to_deg: [30.8, 28.3, -54.3, 120.5, 2.0, 100.8], rate_deg_s: 1.95}
  - {at_s: 1490, command: plan_arm_joints, to_deg: *B}
  - {at_s: 1690, command: plan_arm_line, by_m: [0, 0, 0.35], speed_m_s: 0.015}
requirements:  # each window runs on until the base has come back
  - &calm {id: REACTIONLESS-UP, signal: truth.base_turn_size_deg, from_s: 1201, to_s: 1299, max: 0.004}
  - {<<: *calm, id: REACTIONLESS-DOWN, from_s: 1301, to_s: 1399}
  - &tenfold {id: TENFOLD-BY-JOINTS, signal: truth.base_turn_size_deg, from_s: 1401, to_s: 1499, measure: peak, min: 0.04}
  - {<<: *tenfold, id: TENFOLD-BY-LINE, from_s: 1701, to_s: 1800}
  - &at_c {id: AT-C, signal: truth.hand_position_m.z, from_s: 1230, to_s: 1299, min: 1.839, max: 1.841}
  - {<<: *at_c, id: AT-C-BY-JOINTS, from_s: 1430, to_s: 1499}
  - {<<: *at_c, id: AT-C-BY-LINE, from_s: 1730, to_s: 1800}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [1999-01-01, 2000-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.knowledge_error_deg: {any_direction: [0, 0.035]}
    initial.wheels_rpm: {uniform: [200, 1500]}
