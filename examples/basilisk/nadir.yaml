# It needs a Python that has bsk, pyerfa and scipy. Name it with --set flight_software.command.0=PATH
description: Basilisk's hillPoint, attTrackingError, mrpFeedback and rwMotorTorque hold the nadir
spacecraft: cubesat
epoch: 2026-06-01T00:00:00Z
duration_s: 5700
orbit: {altitude_km: 500, inclination_deg: 97.4, raan_deg: 47}
initial: {attitude: {hill_deg: [5, -5, 10]}}
flight_software:
  command: [python3, nadir.py]
  rate_hz: 10
  frame:
    to_software:
      time: f64
      rate: f64[3]
      wheels: f64[4]
      tracker: f64[7]
      gps: f64[10]
    from_software:
      torques: f64[4]
  inputs:
    time: computer.time_s
    rate: [GYRO-X.rate_rad_s, GYRO-Y.rate_rad_s, GYRO-Z.rate_rad_s]
    wheels: [RW-1.speed_rad_s, RW-2.speed_rad_s, RW-3.speed_rad_s, RW-4.speed_rad_s]
    tracker: [ST.valid, ST.new, ST.age_s, ST.body_to_inertial_xyzw]
    gps: [GPS.valid, GPS.new, GPS.position_m, GPS.velocity_m_s, GPS.gps_time_s, GPS.leap_s]
  outputs:
    torques: [RW-1.torque_nm, RW-2.torque_nm, RW-3.torque_nm, RW-4.torque_nm]
requirements:  # the first GPS fix comes at 90 s
  - {id: NADIR, signal: truth.to_nadir_deg.z, from_s: 200, max: 0.2}
