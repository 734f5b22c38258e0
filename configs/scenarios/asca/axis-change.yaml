extends: asca/pointing
description: From 0.85 rpm about Z to rest with +Y on the momentum; then into safe-hold
epoch: 1993-02-24T22:40:00Z
duration_s: 6500
initial:
  mode: standby
  attitude: {ra_deg: 60, dec_deg: -30}
  attitude_known: false
  rate_deg_s: [0, 0, 5.1]
  wheels_rpm: 0
  stowed: [paddles, EOB]
timeline:
  - {at_s: 120, command: set_mode, mode: axis_change}
  - {at_s: 900, command: set_mode, mode: sun_capture}
  - {at_s: 0, command: disable, function: momentum_control}  # ASCA did not unload here (4.3.1)
events: null
requirements:
  - {id: IN-TIME, signal: flight.mode, from_s: 120, within_s: 600, equals: at_rest}
  - {id: ALONG-Y, signal: truth.momentum_nms.y, from_s: 900, min: 8.5}
  - {id: AT-REST, signal: truth.rate_size_deg_s, from_s: 890, to_s: 900, max: 0.01}
  - {id: HYBRID-SPIN, signal: truth.rate_deg_s.y, from_s: 1800, min: 0.85, max: 1.1}
  - {id: SUN-COMES-IN, signal: truth.sun_angle_deg, from_s: 6500, change_over_s: 5000, max: -8}
campaign:
  vary_is_inherited: false
  vary:
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    initial.attitude: {attitudes_within_deg: 10}
    initial.rate_deg_s.2: {uniform: [5, 5.3]}
