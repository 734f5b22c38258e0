# After Ogawa et al., section 4.3, case 7. The node, the relay's place and all errors are assumed.
description: One pass of four-way range and Doppler through a geostationary relay
spacecraft: alos
epoch: 2006-03-02T07:31:00Z
duration_s: 1860
orbit: {altitude_km: 692, inclination_deg: 98.2, raan_deg: 139, latitude_argument_deg: 120}
initial: {mode: hold, attitude: {ra_deg: 70, dec_deg: 0}}
tracking:
  filters: [relay]
  stations:
    Tsukuba: {latitude_deg: 36.066, longitude_deg: 140.128, height_m: 70, through_relay: true, range_period_s: 1, range_noise_m: 5, range_bias_sigma_m: 20, doppler_noise_m_s: 0.01, outlier_percent: 0.2}
  relay:
    name: DRTS
    orbit: {altitude_km: 35786, inclination_deg: 0.05, latitude_argument_deg: 3.4}  # over 90.75° E
  area_m2: 55
  guess_sigma_m: 1000
  guess_sigma_m_s: 1
  acceleration_sigma_m_s2: 2.0e-5  # room for forces that the model lacks
  correlation_time_s: 600
requirements:
  - {id: AXIS, signal: truth.semi_major_axis_error_km.relay, from_s: 1800, measure: peak, max: 0.5, description: "The first guess is 2.7 km off, rms"}
  # One relay cannot see a turn of the orbit about its own line to the Earth. That keeps the radius,
  # so the radius is judged, and HONEST bounds the rest by the filter's own covariance.
  - {id: RADIUS, signal: truth.radial_error_m.relay, from_s: 1800, measure: peak, max: 400, description: "The paper's 400 m. The first guess is 1 km off, rms, and drifts"}
  - {id: HONEST, signal: truth.orbit_error_chi2.relay, from_s: 1800, measure: mean, max: 22.5, description: The 99.9% point}
campaign:
  vary_is_inherited: false
  vary:
    orbit.raan_deg: {uniform: [137, 141]}
    orbit.latitude_argument_deg: {uniform: [118, 122]}
    environment.f107_sfu: {uniform: [70, 220]}
