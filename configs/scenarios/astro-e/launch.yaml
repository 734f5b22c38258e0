extends: astro-e/separation
description: From separation, through three burns, to a circular orbit and the Crab
tags: [long]
duration_s: 40000
timeline:
  - {at_s: 120, command: set_mode, mode: rcs_nutation}
  # The first burn is loaded before launch, and the spacecraft must check its own attitude.
  - {upload_s: 0, at_s: 2470, command: set_mode, mode: spin_burn, settings: {duration_s: 620, least_rpm: 2, least_sun_deg: 100, most_sun_deg: 120}}
  - {at_s: 4000, command: upload_orbit}
  - {at_s: 5500, command: plan_perigee, mode: spin_burn, perigee_km: 450}
  - {at_s: 10000, command: plan_rhumb_line, to: {sun_angle_deg: 90}}
  - {at_s: 11000, command: set_mode, mode: rcs_spin_rate, settings: {to_rpm: 0.4, period_s: 4, pulse_s: 2}}
  - {at_s: 11900, command: set_mode, mode: rcs_acquisition_0}
  - {at_s: 16500, command: deploy, device: paddles}
  - {at_s: 18000, command: upload_attitude}
  - {at_s: 21500, command: plan_perigee, mode: three_axis_burn, perigee_km: 550, lead_s: 3000}
  - {at_s: 28000, command: deploy, device: EOB}
  - {at_s: 29000, command: slew, to: {ra_deg: 83.63, dec_deg: 22.01}}
events:
  on_sun: {signal: flight.mode, equals: sun_pointing}
  third_burn: {signal: flight.mode, equals: three_axis_burn}
  burnt: {signal: flight.mode, after: third_burn, equals: coarse_1}
  on_target: {signal: flight.mode, from_s: 29001, equals: pointing}
  first_star: {signal: truth.stars_seen, min: 1, after: on_target}
requirements:
  - {id: GO, signal: flight.burns_inhibited, max: 0}
  - {id: RHUMB-LINE, signal: truth.momentum_sun_angle_deg, from_s: 10900, to_s: 11000, min: 87, max: 93}
  - {id: POWER, signal: truth.sun_angle_deg, after: on_sun, max: 30}
  - {id: BURN-X, signal: truth.pointing_error_arcmin.x, after: third_burn, before: burnt, measure: peak, max: 60}
  - {id: BURN-Y, signal: truth.pointing_error_arcmin.y, after: third_burn, before: burnt, measure: peak, max: 60}
  - {id: ORBIT, signal: truth.altitude_km, after: burnt, min: 525, max: 575}
  - {id: PROPELLANT, signal: truth.propellant_kg, min: 20}  # table 1-2 leaves this much
  - {id: DEPLOYED, signal: truth.deployed.EOB, from_s: 29000, equals: 1}
  - &settled {id: POINT-X, signal: truth.pointing_error_arcmin.x, after: first_star, from_s: 600, measure: three_sigma, max: 0.3}
  - {<<: *settled, id: POINT-Y, signal: truth.pointing_error_arcmin.y}
  - {<<: *settled, id: POINT-Z, signal: truth.pointing_error_arcmin.z, max: 3.0}
  - {id: NO-ALARM, signal: flight.alarms, max: 0}
campaign:
  vary_is_inherited: false
  vary:
    initial.rate_deg_s.0: {uniform: [0.7, 1.1]}
    initial.rate_deg_s.1: {uniform: [-0.5, 0.5]}
    initial.attitude: {attitudes_within_deg: 3}
    environment.f107_sfu: {uniform: [70, 220]}
