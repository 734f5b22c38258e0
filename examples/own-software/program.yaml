extends: project/scenarios/sun.yaml
description: The controller as a program
flight_software:
  command: [./program]
  states: {flight.mode: [DETUMBLE, SUN_POINTING]}
  frame:
    sync: [0xEB, 0x90]
    checksum: crc16_ccitt
    to_software:
      controller_in:
        rate_rad_s: f64[3]
        field_t: f32[3]
        light: f32[6]
        wheel_rad_s: f32[4]
        padding: u8[4]
      controller_frequency_rad_s: f64
    from_software:
      controller_out:
        wheel_nm: f64[4]
        dipole_am2: f32[3]
        mode: u8
