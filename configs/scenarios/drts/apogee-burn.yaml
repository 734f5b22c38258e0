# After Ogawa et al., section 3.1. The orbit, the burn, the sites and their errors are assumed.
description: Four stations watch an apogee burn whose engine gives 97%
spacecraft: {extends: drts, thrusters: {AKE: {force_n: 485}}}  # the ground plans for 500
epoch: 2002-09-11T03:00:00Z
duration_s: 1620
orbit: {perigee_km: 450, apogee_km: 35786, inclination_deg: 28.5, raan_deg: 175, perigee_argument_deg: 180, latitude_argument_deg: -1.6}
initial: {mode: hold, attitude: {ra_deg: 265, dec_deg: -25}, knowledge_error_deg: [0.2, -0.1, 0]}
tracking:
  stations:
    Masuda: &site
      latitude_deg: 30.556
      longitude_deg: 131.016
      height_m: 140
      range_period_s: 10
      range_bias_sigma_m: 20
      outlier_percent: 0.2
    Katsuura: &listening {<<: *site, latitude_deg: 35.211, longitude_deg: 140.299, height_m: 180, transmitter: Masuda, range_period_s: 0, range_bias_sigma_m: 0, doppler_bias_sigma_m_s: 0.001}
    Okinawa: {<<: *listening, latitude_deg: 26.499, longitude_deg: 127.900, height_m: 120, gaps_s: [[600, 660]]}
    Canberra: {<<: *listening, latitude_deg: -35.398, longitude_deg: 148.982, height_m: 690}
  burn: {at_s: 120, duration_s: 1200, force_n: 520, specific_impulse_s: 315, ra_deg: 265, dec_deg: -25}  # with A1 to A4
timeline:
  - {at_s: 120, command: set_mode, mode: apogee_burn, settings: {duration_s: 3600}}
  - {at_s: 1320, command: set_mode, mode: hold}
requirements:
  - {id: ENGINE, signal: truth.efficiency_percent, from_s: 1320, min: 96, max: 98}
  - {id: EFFICIENCY, signal: truth.efficiency_error_percent, from_s: 240, measure: peak, max: 1}
  - {id: LOW-THRUST, signal: ground.alarm, from_s: 120, within_s: 180, equals: low_thrust}
  - {id: NO-OTHER-ALARM, signal: ground.alarm, from_s: 300, equals: low_thrust}
  - {id: AXIS, signal: truth.semi_major_axis_error_km.precise, from_s: 1320, measure: peak, max: 3.4}
  - {id: AXIS-AVERAGED, signal: truth.semi_major_axis_error_km.precise, from_s: 1320, measure: mean, min: -1, max: 1}
  # At the end. Just after cut-off its 1σ is 0.001°, since the moment of cut-off is not yet known.
  - {id: INCLINATION, signal: truth.inclination_error_deg.precise, from_s: 1560, measure: peak, max: 0.002}
campaign:
  vary_is_inherited: false
  vary:
    initial.knowledge_error_deg: {any_direction: [0, 0.25]}
    orbit.latitude_argument_deg: {uniform: [-3, 0]}
    orbit.raan_deg: {uniform: [172, 178]}
