# Yoshida et al. 2002, 3.4: the hand is pitched by -23°, and goes out and back in 20 s each way.
# The paper gives no distance. It is taken as the 0.2 m of 3.5.
description: Hold the hand's attitude in inertial space, while its reaction turns the drifting base
spacecraft: ets7-arm
epoch: 1999-09-30T00:00:00Z
duration_s: 130
orbit: {altitude_km: 550, inclination_deg: 35}
initial:
  mode: free_drift
  attitude: {hill_deg: [0, 0, 0]}
  knowledge_error_deg: [0.02, -0.02, 0.02]
  wheels_rpm: 500
  joints_deg: [0, 0, 0, -23, 0, 0]
timeline:
  - {at_s: 20, command: plan_arm_inertial, by_m: [0.184, 0, 0.078], speed_m_s: 0.01, hold_s: 20}
  - {at_s: 85, command: plan_arm_inertial, by_m: [-0.184, 0, -0.078], speed_m_s: 0.01}
requirements:
  - {id: HAND-OUT, signal: truth.hand_turn_deg, from_s: 31, to_s: 72, max: 0.1}
  - {id: HAND-BACK, signal: truth.hand_turn_deg, from_s: 96, to_s: 117, max: 0.1}
  - {id: BASE-OUT, signal: truth.base_turn_deg.y, from_s: 53, to_s: 53, max: -0.3}
  - {id: BASE-BACK, signal: truth.base_turn_deg.y, from_s: 117, to_s: 117, min: 0.3}
  # To 1.5%. The path is open loop, and the base's inertia is known to 2% (1σ).
  - {id: REACHED-X, signal: truth.hand_shift_m.x, from_s: 54, to_s: 72, min: 0.1813, max: 0.1867}
  - {id: REACHED-Z, signal: truth.hand_shift_m.z, from_s: 54, to_s: 72, min: 0.076, max: 0.080}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [1999-01-01, 2000-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.knowledge_error_deg: {any_direction: [0, 0.035]}
    initial.wheels_rpm: {uniform: [200, 1500]}
