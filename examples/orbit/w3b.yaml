# For the ranges and angles that Telespazio gave to the Orekit project (W3B.aer). Each range bias is the station's
# and the transponder's 5,969 m together.
description: Eutelsat W3B in its transfer orbit, leaking propellant
epoch: 2010-11-02T02:56:15.690
orbit: {position_m: [-40517522.9, -10003079.9, 166792.8], velocity_m_s: [762.559, -1474.468, 55.430]}
tracking:
  filters: [precise]
  guess_sigma_m: 100000
  guess_sigma_m_s: 10
  acceleration_sigma_m_s2: 1.0e-5  # room for a leak
  correlation_time_s: 1.0e+6
  stations:
    Fucino: &site {latitude_deg: 41.9774962512, longitude_deg: 13.6004229863, height_m: 671.354, range_bias_m: 19436.84, range_noise_m: 20, range_bias_sigma_m: 20, angle_noise_deg: 0.02, angle_bias_sigma_deg: 0.1, mask_deg: 0}
    Kumsan: {<<: *site, latitude_deg: 36.1247623774, longitude_deg: 127.4871671976, height_m: 180.549, range_bias_m: 19481.49}
    Uralla: {<<: *site, latitude_deg: -30.632947613, longitude_deg: 151.5650529068, height_m: 1163.267, range_bias_m: 19419.23}
    Pretoria: {<<: *site, latitude_deg: -25.8854896226, longitude_deg: 27.7074493158, height_m: 1566.633, range_bias_m: 19563.18}
    CastleRock: {<<: *site, latitude_deg: 39.2764477379, longitude_deg: -104.8063531025, height_m: 2095.377, range_bias_m: 17243.42}
