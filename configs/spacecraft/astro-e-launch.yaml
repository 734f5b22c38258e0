# Tables and sections are those of ISAS Report 121. "assumed" marks what the report does not give.
extends: astro-e
description: ASTRO-E as launched, with its thrusters, its propellant, and paddles and telescope to deploy

# With the tanks and the two changes below, these give each row of table 1-2.
mass_kg: 1667.81
propellant_kg: 100
inertia_kg_m2: [[3793.35, 2.01, 5.38], [2.01, 3744.71, -56.78], [5.38, -56.78, 914.22]]
deployables:  # the times are assumed
  paddles: {duration_s: 20, inertia_change_kg_m2: [[87.43, 0.19, -3.39], [0.19, 142.93, -18.52], [-3.39, -18.52, 102.55]]}
  EOB: {duration_s: 240, inertia_change_kg_m2: [[1282.75, 0, -0.24], [0, 1283.65, -10.96], [-0.24, -10.96, 0.7]]}
tanks:
  RCS:  # 146.4 l in all; app. D
    positions_m: [[0.3, 0.3, -1.50281], [-0.3, 0.3, -1.50281], [-0.3, -0.3, -1.50281], [0.3, -0.3, -1.50281]]  # fitted to table 1-2
    gas_m3: 0.0464
    radius_m: 0.18
    gauge_noise_percent: 0.03  # assumed
    gauge_sigma_percent: 0.3  # assumed

surfaces:  # assumed: astro-e's, with the telescope's part apart
  - &side {area_m2: 7.5, normal: [1, 0, 0], centre_m: [0.95, 0, 0.15], specular: 0.3, diffuse: 0.3}
  - {<<: *side, normal: [-1, 0, 0], centre_m: [-0.95, 0, 0.15]}
  - {<<: *side, normal: [0, 1, 0], centre_m: [0, 0.95, 0.15]}
  - {<<: *side, normal: [0, -1, 0], centre_m: [0, -0.95, 0.15]}
  - {<<: *side, area_m2: 3.0, normal: [0, 0, 1], centre_m: [0, 0, 4.5]}
  - {<<: *side, area_m2: 3.0, normal: [0, 0, -1], centre_m: [0, 0, -2.0]}
  - &bench {<<: *side, area_m2: 2.5, centre_m: [0.95, 0, 3.15], while_deployed: EOB}
  - {<<: *bench, normal: [-1, 0, 0], centre_m: [-0.95, 0, 3.15]}
  - {<<: *bench, normal: [0, 1, 0], centre_m: [0, 0.95, 3.15]}
  - {<<: *bench, normal: [0, -1, 0], centre_m: [0, -0.95, 3.15]}
  - &paddles {area_m2: 10.5, normal: [0, 1, 0], centre_m: [0, 0.95, 0.9], specular: 0.15, diffuse: 0.05, while_deployed: paddles}
  - {<<: *paddles, normal: [0, -1, 0]}
flex_modes:
  - {frequency_hz: 1.1, coupling_sqrt_kg_m2: [0, 0, 7], while_deployed: paddles}
  - {frequency_hz: 1.8, coupling_sqrt_kg_m2: [0, 8, 0], while_deployed: paddles}

accelerometers:  # its errors are assumed
  ACM: {z_axis: [0, 0, 1], x_axis: [1, 0, 0], pulse_m_s: 1.0e-4, walk_m_s_sqrt_s: 5.0e-5, bias_sigma_m_s2: 2.0e-4, scale_sigma_percent: 1}

thrusters:  # tables 5-17 to 5-19; distances, delays and direction errors are assumed
  A1: &large
    direction: [0, 0, 1]
    position_m: [0.7, 0.7, -1.8]
    force_n: 23
    min_pulse_s: 0.05
    delay_s: 0.02
    force_sigma_percent: 1.67
    repeatability_percent: 1
    direction_sigma_deg: 0.1
    position_sigma_m: 0.003
  A2: {<<: *large, position_m: [-0.7, 0.7, -1.8]}
  A3: {<<: *large, position_m: [-0.7, -0.7, -1.8]}
  A4: {<<: *large, position_m: [0.7, -0.7, -1.8]}
  C1: &small {<<: *large, direction: [-0.624, 0.624, 0.469], force_n: 3, min_pulse_s: 0.1}
  C2: {<<: *small, direction: [0.624, 0.624, 0.469], position_m: [-0.7, 0.7, -1.8]}
  C3: {<<: *small, direction: [0.624, -0.624, 0.469], position_m: [-0.7, -0.7, -1.8]}
  C4: {<<: *small, direction: [-0.624, -0.624, 0.469], position_m: [0.7, -0.7, -1.8]}

flight:
  modes:  # table 4-2
    magnetic_nutation: {law: magnetic_nutation}
    magnetic_spin_rate: {law: magnetic_spin_rate, rods: [MTQ-X, MTQ-Y]}
    magnetic_precession: {law: magnetic_precession}
    rcs_nutation: {law: jet_nutation, thrusters: &turning [C1, C2, C3, C4]}
    rcs_spin_rate: {law: jet_spin_rate, thrusters: *turning}
    rhumb_line: {law: rhumb_line, thrusters: *turning, pulse_s: 1}
    sun_search: {law: spin_sun_search, thrusters: *turning, pulse_s: 1.5}
    spin_burn: {law: spin_burn, thrusters: &pushing [A1, A2, A3, A4]}
    three_axis_burn: {law: off_modulated_burn, thrusters: *pushing, turning_thrusters: *turning}
    rcs_acquisition_0: {law: jet_acquisition, phase: 0, thrusters: *turning}
    rcs_acquisition_1: {law: jet_acquisition, phase: 1, thrusters: *turning}
    rcs_acquisition_2: {law: jet_acquisition, phase: 2, thrusters: *turning}
    wheel_acquisition_1: {law: wheel_acquisition, phase: 1, wheels: [MW-A, MW-D]}
    wheel_acquisition_2: {law: wheel_acquisition, phase: 2, wheels: [MW-A, MW-D]}
    sun_pointing: {law: sun_pointing, bandwidth_hz: 0.02, max_rate_deg_s: 0.1}  # phase 3 of both
  transitions:  # the first six are astro-e's
    - {from: [coarse_1, coarse_2, pointing, sun_pointing], event: slew, to: coarse_1}
    - {from: [coarse_1, coarse_2], event: abort_slew, to: coarse_1}
    - {from: [coarse_1], event: settled, to: coarse_2}
    - {from: [coarse_2], event: arrived, to: pointing}
    - {from: [pointing], event: off_target, to: coarse_1}
    - {from: [coarse_0], event: balanced, to: coarse_1}
    - {from: [magnetic_nutation, magnetic_spin_rate, magnetic_precession, rcs_nutation, rcs_spin_rate], event: done, to: standby}
    - {from: [rhumb_line, sun_search, spin_burn], event: done, to: rcs_nutation}
    - {from: [spin_burn], event: inhibited, to: standby}
    - {from: [three_axis_burn], event: done, to: coarse_1}
    - {from: [rcs_acquisition_0], event: done, to: rcs_acquisition_1}
    - {from: [rcs_acquisition_1], event: done, to: rcs_acquisition_2}
    - {from: [wheel_acquisition_1], event: done, to: wheel_acquisition_2}
    - {from: [rcs_acquisition_2, wheel_acquisition_2], event: done, to: sun_pointing}
