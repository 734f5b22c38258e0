# What is real, and on which port. Without hardware, `hil box` plays the gyro:
#   hil box stim300 --port listen://:7102 &
#   hil run scenarios/nadir.yaml --rig rig.yaml --set duration_s=60
description: A STIM300 in place of the three gyros
boxes:
  imu:
    driver: stim300
    port: socket://127.0.0.1:7102  # or /dev/ttyUSB0, or COM3
    gyros: {x: GYRO-X, y: GYRO-Y, z: GYRO-Z}
    standing_s: 5
