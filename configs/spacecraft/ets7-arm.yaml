# Masses and inertias are those of Yoshida et al. 2002, table 1. All that has no source beside it
# is assumed.
extends: ets7
description: ETS-VII with its six-joint robot arm, and three wheels
inertia_kg_m2: [[6200, 48.2, 120], [48.2, 3540, -29.2], [120, -29.2, 7090]]  # of the base

wheels:
  RW-X: &wheel
    model: speed
    axis: [1, 0, 0]
    inertia_kg_m2: 0.04
    max_torque_nm: 0.1
    max_speed_rpm: 5000
    lag_s: 0.02
    coulomb_friction_nm: 0.003
    viscous_friction_nm_s: 1.5e-5
    noise_rpm: 0.05
    inertia_sigma_percent: 0.5
    torque_sigma_percent: 3
    friction_sigma_percent: 15
    alignment_sigma_deg: 0.1
  RW-Y: {<<: *wheel, axis: [0, 1, 0]}
  RW-Z: {<<: *wheel, axis: [0, 0, 1]}

arms:
  ERA:  # At zero angles the hand is at (1.162, -0.267, 1.497) m from the mount, as in 3.3.
    position_m: [-0.79, -0.29, 1.0]
    hand_m: [0.532, 0, 0]
    lag_s: 0.3
    lag_sigma_percent: 10
    mass_sigma_percent: 1
    unchecked_inertias: [J1, J2, J3]  # as published, they break the triangle inequality
    joints:  # Every frame has the body's axes at zero angles. Each centre is halfway along its link.
      J1:
        <<: &servo {limits_deg: [-150, 150], max_rate_deg_s: 5}
        axis: [0, 0, 1]
        mass_kg: 35.0
        centre_m: [0, 0, 0.175]
        inertia_kg_m2: [[0.25, 0, 0], [0, 0.25, 0], [0, 0, 1.69]]
      J2:
        <<: *servo
        origin_m: [0, -0.267, 0.35]
        axis: [0, 1, 0]
        limits_deg: [-100, 100]
        mass_kg: 22.5
        centre_m: [0, 0, 0.435]
        inertia_kg_m2: [[1.31, 0, 0], [0, 3.75, 0], [0, 0, 0.10]]
      J3:
        <<: *servo
        origin_m: [0, 0, 0.87]
        axis: [0, 1, 0]
        limits_deg: [-150, 70]
        mass_kg: 21.9
        centre_m: [0.315, 0, 0]
        inertia_kg_m2: [[0.10, 0, 0], [0, 2.53, 0], [0, 0, 0.71]]
      J4:
        <<: *servo
        origin_m: [0.63, 0, 0]
        axis: [0, 1, 0]
        mass_kg: 16.5
        centre_m: [0, 0, 0.1385]
        inertia_kg_m2: [[0.15, 0, 0], [0, 0.07, 0], [0, 0, 0.15]]
      J5:
        <<: *servo
        origin_m: [0, 0, 0.277]
        axis: [0, 0, 1]
        mass_kg: 26.0
        inertia_kg_m2: [[0.15, 0, 0], [0, 0.15, 0], [0, 0, 0.13]]
      J6:
        <<: *servo
        axis: [1, 0, 0]
        mass_kg: 18.5
        centre_m: [0.266, 0, 0]
        inertia_kg_m2: [[0.26, 0, 0], [0, 0.97, 0], [0, 0, 0.97]]

flight:
  momentum: {thrusters_above_nms: 20}
  modes:  # The bandwidth is chosen to settle in about 100 s, as in 3.3.
    arm_feedback: &base {law: arm_pointing, bandwidth_hz: 0.01, damping: 0.7}
    arm_momentum: {<<: *base, feed_forward: momentum}
    arm_offset: {<<: *base, feed_forward: offset}
    free_drift: {law: free_drift}
