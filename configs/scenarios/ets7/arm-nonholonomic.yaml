# Yoshida et al. 2002, 3.6.
extends: ets7/arm-inertial
description: Bring the joints to zero in free drift, by a detour that leaves the base as it was
duration_s: 150
initial: {joints_deg: [9.6, -2.0, 2.0, 0, -13.6, 0]}
timeline:
  - {at_s: 10, command: plan_arm_nonholonomic, to_deg: [0, 0, 0, 0, 0, 0], rate_deg_s: 4}  # any slower, and the base can outdrift the arm
events:
  moving: {signal: flight.arm_moving.ERA, equals: 1}
  arrived: {signal: flight.arm_moving.ERA, after: moving, equals: 0}
requirements:
  - {id: BASE-BACK, signal: truth.base_turn_size_deg, after: arrived, to_s: 10, max: 0.2}
  - {id: BEATS-STRAIGHT, signal: truth.base_turn_size_deg, after: arrived, to_s: 10, max: 0.1,
     description: A straight move leaves 0.14°}
  - &home {id: J1, signal: truth.joint_deg.J1, after: arrived, from_s: 2, measure: peak, max: 0.01}
  - {<<: *home, id: J2, signal: truth.joint_deg.J2}
  - {<<: *home, id: J3, signal: truth.joint_deg.J3}
  - {<<: *home, id: J4, signal: truth.joint_deg.J4}
  - {<<: *home, id: J5, signal: truth.joint_deg.J5}
  - {<<: *home, id: J6, signal: truth.joint_deg.J6}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [1999-01-01, 2000-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.knowledge_error_deg: {any_direction: [0, 0.035]}
    initial.wheels_rpm: {uniform: [200, 1500]}
