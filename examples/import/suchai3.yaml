description: SUCHAI-3 tumbling at 30°/s (data from SPEL, University of Chile)
time: {column: timestamp, format: unix}
gyro: {columns: [acc_x, acc_y, acc_z], unit: deg/s}  # rates, despite the name
magnetometer:
  columns: [mag_x, mag_y, mag_z]
  unit: mG
  calibration:  # as `hil calibrate` prints it
    bias_nt: [99475.9, -29970.5, -28119.5]
    matrix:
      - [1.133665, 0.048484, 0.008272]
      - [0.048484, 1.014062, 0.034593]
      - [0.008272, 0.034593, 1.033978]
filter:
  bias_sigma_deg_s: 5  # the X gyro is off by about 4.5°/s
  angle_walk_deg_sqrt_s: 0.5  # whole-second stamps on a body that turns 30° in one
