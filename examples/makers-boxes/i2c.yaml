description: The CubeSat's magnetometer and rods, as boxes on an I2C bus
emulated:
  compass: {speaks: rm3100, magnetometer: MAG}
  torquer: {speaks: imtq, rods: {x: MTQ-X, y: MTQ-Y, z: MTQ-Z}}
