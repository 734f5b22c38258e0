# Tables 7-1 and 7-2 of ISAS Report 121, without the waits between ground passes.
description: From 120 rpm, by yo-yo, rods and wheels, to the Sun and to observation
tags: [long]
spacecraft: asca
epoch: 1993-02-20T02:08:00Z
duration_s: 250760
orbit: {perigee_km: 520, apogee_km: 620, inclination_deg: 31.1, raan_deg: 300}
initial:  # the attitude and the node are assumed
  mode: standby
  attitude: {ra_deg: 240, dec_deg: -10}
  attitude_known: false
  rate_deg_s: [0.8, 0, 720]
  wheels_rpm: 0
  stowed: [yo-yo, paddles, EOB]
timeline:
  - {at_s: 60, command: deploy, device: yo-yo}
  - {at_s: 600, command: set_mode, mode: magnetic_nutation, settings: {duration_s: 5100}}
  - {at_s: 6000, command: set_mode, mode: magnetic_spin_rate, settings: {to_rpm: 2.8, damps_nutation: true}}
  - {at_s: 42000, command: plan_spin_axis, to: {ra_deg: 275, dec_deg: -41}}  # about 77°
  - {at_s: 110000, command: plan_spin_axis, to: {ra_deg: 265, dec_deg: -5}}  # about 37°
  - {at_s: 145000, command: set_mode, mode: magnetic_spin_rate, settings: {to_rpm: 1.3, damps_nutation: true}}
  - {at_s: 160000, command: set_mode, mode: magnetic_spin_rate, settings: {to_rpm: 0.85, damps_nutation: true}}
  - {at_s: 171000, command: plan_spin_axis, to: {sun_angle_deg: 83}}
  - {at_s: 177760, command: set_mode, mode: axis_change}
  - {at_s: 178360, command: set_mode, mode: sun_capture}
  - {at_s: 184760, command: deploy, device: paddles}
  - {at_s: 227760, command: safe_hold}
  - {at_s: 231760, command: recover}
  - {at_s: 236760, command: upload_attitude}
  - {at_s: 236860, command: slew, to: {ra_b1950_deg: 82.88, dec_b1950_deg: 21.98}}
  - {at_s: 238760, command: deploy, device: EOB}
events:
  first_move: {signal: flight.mode, equals: magnetic_precession}
  first_moved: {signal: flight.mode, after: first_move, equals: standby}
  second_moved: {signal: flight.mode, from_s: 110010, equals: standby}
  slowed: {signal: flight.mode, from_s: 145001, equals: standby}
  axis_changed: {signal: flight.mode, equals: at_rest}
  captured: {signal: truth.sun_angle_deg, after: axis_changed, max: 8}
  star_a: {signal: flight.stars_tracked.STT-A, min: 1, from_s: 238960}
  both_stars: {signal: flight.stars_tracked.STT-B, min: 1, after: star_a}
requirements:
  - {id: YO-YO, signal: truth.spin_rpm, from_s: 70, to_s: 600, min: 5, max: 9}  # table 4-3
  - {id: NUTATION, signal: truth.nutation_deg, from_s: 70, to_s: 177760, max: 20}
  # Each pair of limits keeps the axis within 10° of its plan.
  - {id: FIRST-RA, signal: truth.spin_axis_deg.ra, after: first_moved, to_s: 10, min: 266, max: 284}
  - {id: FIRST-DEC, signal: truth.spin_axis_deg.dec, after: first_moved, to_s: 10, min: -48, max: -34}
  - {id: SECOND-RA, signal: truth.spin_axis_deg.ra, after: second_moved, to_s: 10, min: 258, max: 272}
  - {id: SECOND-DEC, signal: truth.spin_axis_deg.dec, after: second_moved, to_s: 10, min: -12, max: 2}
  - {id: SPIN-DOWN, signal: truth.spin_rpm, from_s: 145000, within_s: 14400, max: 1.35}
  - {id: AXIS-CHANGE, signal: flight.mode, from_s: 177760, within_s: 600, equals: at_rest}
  - {id: SUN-FAR, signal: truth.sun_angle_deg, from_s: 178360, to_s: 178460, min: 70}
  - {id: SUN, signal: truth.sun_angle_deg, from_s: 178360, within_s: 53000, max: 8}
  - {id: HYBRID-SPIN, signal: truth.rate_deg_s.y, from_s: 185760, to_s: 231760, min: 0.75, max: 1.2}
  - {id: POWER, signal: truth.sun_angle_deg, after: captured, max: 30}
  - &settled {id: POINT-X, signal: truth.pointing_error_arcmin.x, after: both_stars, from_s: 600, measure: three_sigma, max: 1}
  - {<<: *settled, id: POINT-Y, signal: truth.pointing_error_arcmin.y}
  - {<<: *settled, id: POINT-Z, signal: truth.pointing_error_arcmin.z, max: 10}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
campaign:
  vary_is_inherited: false
  vary:
    initial.rate_deg_s.0: {uniform: [0.7, 1.1]}
    initial.rate_deg_s.1: {uniform: [-0.5, 0.5]}
    initial.attitude: {attitudes_within_deg: 3}
    environment.f107_sfu: {uniform: [70, 220]}
