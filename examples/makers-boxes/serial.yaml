description: A STIM300, and four Sinclair wheels on one line, on pseudo-terminals
emulated:
  imu: {speaks: stim300, port: "pty:gyro", gyros: {x: GYRO-X, y: GYRO-Y, z: GYRO-Z}}
  wheel1: &wheel {speaks: sinclair_nsp, port: "pty:wheels", wheel: RW-1, address: 0x20, cancels_friction: true}
  wheel2: {<<: *wheel, wheel: RW-2, address: 0x21}
  wheel3: {<<: *wheel, wheel: RW-3, address: 0x22}
  wheel4: {<<: *wheel, wheel: RW-4, address: 0x23}
