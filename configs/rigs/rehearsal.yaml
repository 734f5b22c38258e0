description: One wheel and one gyro behind their drivers, played by `hil box` on this machine
boxes:
  wheel:
    driver: sinclair_nsp
    port: socket://127.0.0.1:7101
    wheel: MW-A
    max_torque_nm: 0.06
    max_speed_rpm: 5000
  imu:
    driver: stim300
    port: socket://127.0.0.1:7102
    gyros: {x: IRU-X}
