extends: astro-e/separation
description: With no thruster, reach the Sun from separation by the rods and the wheels
tags: [long]
duration_s: 88000
timeline:
  - {at_s: 0, fault: no_thrust, device: thrusters}
  - {at_s: 120, command: set_mode, mode: magnetic_spin_rate, settings: {to_rpm: 1.2, damps_nutation: true}}
  - {at_s: 43000, command: plan_spin_axis, to: {sun_angle_deg: 80}}
  - {at_s: 54000, command: set_mode, mode: magnetic_spin_rate, settings: {to_rpm: 0.47, damps_nutation: true}}
  - {at_s: 68000, command: set_mode, mode: wheel_acquisition_1}
events:
  on_sun: {signal: flight.mode, equals: sun_pointing}
requirements:
  - {id: NO-THRUST, signal: truth.propellant_kg, min: 100}
  - {id: SUN, signal: truth.sun_angle_deg, after: on_sun, from_s: 1800, max: 5}
  - {id: MOMENTUM, signal: truth.momentum_size_nms, from_s: 82000, min: 30, max: 50}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
campaign:
  vary_is_inherited: false
  vary:
    initial.rate_deg_s.0: {uniform: [0.7, 1.1]}
    initial.rate_deg_s.1: {uniform: [-0.5, 0.5]}
    initial.attitude: {attitudes_within_deg: 3}
    environment.f107_sfu: {uniform: [70, 220]}
