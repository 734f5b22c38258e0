# For `hil calibrate --inertia`. The wheels set the scale, so the base is under control.
extends: ets7/arm-inertial
description: Rock the base about every axis with the arm, to find an inertia that is far from nominal
duration_s: 480
spacecraft: {inertia_sigma_percent: 10}
initial: {mode: arm_feedback, joints_deg: [0, 0, 0, 0, 0, 0]}
timeline:
  - at_s: 10
    command: move_arm
    path:
      - {after_s: 30, joints_deg: [45, 0, 0, 0, 0, 0]}
      - {after_s: 60, joints_deg: [90, 10, 0, 0, 0, 0]}
      - {after_s: 90, joints_deg: [90, -10, 0, 0, 0, 0]}
      - {after_s: 120, joints_deg: [90, 20, 0, 0, 0, 0]}
      - {after_s: 150, joints_deg: [90, 0, 20, 0, 0, 0]}
      - {after_s: 180, joints_deg: [45, 20, 20, 0, 0, 0]}
      - {after_s: 210, joints_deg: [90, 30, 10, 0, 0, 0]}
      - {after_s: 240, joints_deg: [45, 30, 10, 0, 0, 0]}
      - {after_s: 270, joints_deg: [0, 30, 0, 0, 0, 0]}
      - {after_s: 300, joints_deg: [0, 10, 0, 0, 0, 0]}
      - {after_s: 330, joints_deg: [0, 30, 0, 0, 0, 0]}
      - {after_s: 360, joints_deg: [0, 0, 0, 0, 0, 0]}
requirements:
  - {id: FOLLOWED, signal: flight.commands_rejected, max: 0}
  - {id: HELD, signal: truth.to_nadir_deg.z, max: 2}
  - {id: STOWED, signal: truth.joint_deg.J2, from_s: 375, measure: peak, max: 0.01}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [1999-01-01, 2000-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.knowledge_error_deg: {any_direction: [0, 0.035]}
    initial.wheels_rpm: {uniform: [200, 1500]}
