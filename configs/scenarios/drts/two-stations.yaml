# Ogawa et al., section 2.1: a burn needs three stations.
extends: drts/apogee-burn
description: With two stations one direction of the thrust is unseen, and the covariance says so
duration_s: 600
tracking:
  stations: {Okinawa: null, Canberra: null}
timeline:
  - {at_s: 120, command: set_mode, mode: apogee_burn, settings: {duration_s: 3600}}
requirements:
  - {id: UNSEEN, signal: ground.velocity_sigma_m_s.coarse, from_s: 590, min: 5}
  - {id: HONEST, signal: truth.orbit_error_chi2.coarse, from_s: 590, measure: mean, max: 22.5, description: The 99.9% point}
campaign:
  vary_is_inherited: false
  vary:
    initial.knowledge_error_deg: {any_direction: [0, 0.25]}
    orbit.latitude_argument_deg: {uniform: [-3, 0]}
    orbit.raan_deg: {uniform: [172, 178]}
