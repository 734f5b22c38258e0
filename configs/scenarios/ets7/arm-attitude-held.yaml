# Yoshida et al. 2002, 3.3, as it was flown: from B up to C and back, with the hand's attitude held.
extends: ets7/arm-reactionless
description: Raise the hand by 0.35 m along the curve on which neither it nor the base turns
duration_s: 1400
timeline:
  - {at_s: 10, command: plan_arm_joints, to_deg: [31.63, 21.43, -8.80, 77.36, 0, 68.63]}
  - {at_s: 1190, command: plan_arm_reactionless, by_m: [0, 0, 0.35], turn_deg: [0, 0, 0], speed_m_s: 0.015}
  - {at_s: 1290, command: plan_arm_reactionless, by_m: [0, 0, -0.35], turn_deg: [0, 0, 0], speed_m_s: 0.0075}
requirements:  # the base's limit is that of ets7/arm-reactionless
  - &calm {id: REACTIONLESS-UP, signal: truth.base_turn_size_deg, from_s: 1201, to_s: 1299, max: 0.004}
  - {<<: *calm, id: REACTIONLESS-DOWN, from_s: 1301, to_s: 1400}
  - {id: HELD, signal: truth.hand_turn_on_base_deg, from_s: 1201, max: 0.1}
  - {id: AT-C, signal: truth.hand_position_m.z, from_s: 1230, to_s: 1299, min: 1.839, max: 1.841}
  - {id: BACK-AT-B, signal: truth.hand_position_m.z, from_s: 1355, min: 1.489, max: 1.491}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [1999-01-01, 2000-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.knowledge_error_deg: {any_direction: [0, 0.035]}
    initial.wheels_rpm: {uniform: [200, 1500]}
